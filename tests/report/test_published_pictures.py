"""From a screenshot to a report: the page for picking ticks, and published pictures beside ours, in Chromium."""

import os
import shutil
import subprocess

import numpy as np
import pytest
from chromium import Browser
from commands import epiaudit
from PIL import Image, ImageDraw
from textbook import ROOT, folder

from epiaudit import audit

DECAY = "compartments: [I]\nparameters: {gamma: 0.2}\nflows: [{from: I, rate: gamma*I}]\ninitial: {I: 100}\n"
FIGURES = "items: {fig01: {kind: time_course, until: 20}, fig02: {kind: time_course, until: 5}}"
TICKS = [(0, (40, 260)), (20, (440, 260)), (1, (40, 260)), (100, (40, 20))]


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed.")
    browser = Browser(program, tmp_path_factory.mktemp("profile"))
    yield browser
    problems = browser.seen("Runtime.exceptionThrown")
    schemes = {sent["request"]["url"].partition(":")[0] for sent in browser.seen("Network.requestWillBeSent")}
    browser.close()
    assert problems == []
    assert schemes <= {"file", "data"}


@pytest.fixture
def paper(tmp_path):
    """I = 100 exp(-0.2 t), which is straight on a logarithmic axis."""
    image = Image.new("RGB", (470, 290), "white")
    pen = ImageDraw.Draw(image)
    pen.line([40, 10, 40, 260, 450, 260], "black")
    pen.line([40, 20, 440, 20 + 120 * 4 / np.log(10)], "red", 2)
    (tmp_path / "paper" / "published").mkdir(parents=True)
    for item in ("fig01", "fig02"):
        image.save(tmp_path / "paper" / "published" / f"{item}.png")
    return folder(tmp_path / "paper", DECAY, figures=FIGURES)


def click(browser, x, y):
    for kind in ("mouseMoved", "mousePressed", "mouseReleased"):
        browser.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)


def click_on(browser, selector):
    centre = "(box => [box.x + box.width / 2, box.y + box.height / 2])"
    click(browser, *browser(f"{centre}(document.querySelector('{selector}').getBoundingClientRect())"))


def wait_for_the_picture(browser):
    shown = "new Promise(done => { const look = () => picture.hidden ? setTimeout(look, 10) : done(); look(); })"
    browser.call("Runtime.evaluate", expression=shown, awaitPromise=True)


def test_four_clicks_give_a_claim_that_is_reproduced(browser, paper):
    epiaudit("ticks", paper / "published" / "fig01.png")
    browser.open(paper / "published" / "fig01.png.html", height=900)
    left, top, scale = browser("(box => [box.x, box.y, box.width / 470])(picture.getBoundingClientRect())")
    assert scale > 1.5
    for value, (x, y) in TICKS:
        assert browser("copy.disabled")
        click(browser, left + scale * (x + 0.5), top + scale * (y + 0.5))
        browser.call("Input.insertText", text=str(value))
    click_on(browser, "[name=logy]")
    click_on(browser, "#copy")
    assert browser("message.value") == "Copied."
    browser("document.body.appendChild(Object.assign(document.createElement('textarea'), {id: 'pasted'})).focus()")
    browser.call("Input.dispatchKeyEvent", type="keyDown", commands=["paste"])
    (paper / "claims.yaml").write_text("claims:\n" + browser("pasted.value"))
    (claim,) = audit(paper)["claims"]
    assert claim["verdict"] == "reproduced"
    assert claim["computed"] <= 1.2

    browser("fields.value[1].value = '1,000'; update()")
    assert "without commas" in browser("message.value")
    assert browser("claim.value") == ""


def test_the_report_has_the_published_pictures_ours_and_the_overlay(browser, paper, tmp_path):
    ticks = "x: [[0, 40], [20, 440]], y: [[1, 260], [100, 20]], log: y"
    claim = f"{{id: a, kind: picture, figure: fig01, printed: published/fig01.png, {ticks}}}"
    (paper / "claims.yaml").write_text(f"claims: [{claim}]")
    epiaudit("reproduce", paper, "--out", tmp_path / "out", "--draws", 0)
    browser.open(shutil.move(tmp_path / "out" / "report", tmp_path / "moved") / "papers" / "paper" / "index.html")
    for item, classes in {"fig01": ["published", "", "overlay"], "fig02": ["published", ""]}.items():
        images = f"[...document.getElementById('item:{item}').querySelectorAll('img')]"
        assert browser(f"{images}.filter(image => image.naturalWidth).map(image => image.className)") == classes

    browser.loading(lambda: browser("document.querySelector('a[href$=\"picture=2\"]').click()"))
    assert browser("[picture.naturalWidth, fields.figure.value]") == [470, "fig02"]
    Image.new("RGB", (99, 50)).save(tmp_path / "fig07.jpg")
    browser("picture.hidden = true")
    chooser = browser.call("Runtime.evaluate", expression="chooser")["result"]["objectId"]
    browser.call("DOM.setFileInputFiles", files=[str(tmp_path / "fig07.jpg")], objectId=chooser)
    wait_for_the_picture(browser)
    assert browser("[picture.naturalWidth, fields.printed.value]") == [99, "published/fig07.jpg"]


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="This is no checkout.")
def test_git_ignores_published_pictures():
    subprocess.run(["git", "-C", ROOT, "check-ignore", "--quiet", "config/papers/any/published/fig01.png"], check=True)
