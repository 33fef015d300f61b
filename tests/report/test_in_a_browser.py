"""The report, copied to another folder and opened in Chromium."""

import base64
import csv
import json
import os
import shutil
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from chromium import Browser
from commands import epiaudit
from textbook import NAMES, SIR, folder

PAGES = ["index.html", *(f"papers/{name}/{page}.html" for name in NAMES for page in ("index", "notebook"))]
VISIBLE = "[...document.querySelectorAll('[data-verdict]')].filter(e => e.offsetParent)"
CHOOSE = "(f => (f.%s.value = '%s', f.dispatchEvent(new Event('input'))))(document.forms.filter)"


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "Chromium is not installed, so the report was not opened."
        )
    browser = Browser(program, tmp_path_factory.mktemp("profile"))
    yield browser
    browser.close()


@pytest.fixture
def browser(chromium):
    chromium.events.clear()
    yield chromium
    chromium("1")  # collect what is still on its way
    assert chromium.seen("Runtime.exceptionThrown") + chromium.seen("Runtime.consoleAPICalled") == []
    assert [entry for entry in chromium.seen("Log.entryAdded") if entry["entry"]["level"] == "error"] == []
    assert {urlsplit(sent["request"]["url"]).scheme for sent in chromium.seen("Network.requestWillBeSent")} <= {
        "file",
        "data",
    }


@pytest.fixture(scope="module")
def report(results, tmp_path_factory):
    return shutil.copytree(results / "report", tmp_path_factory.mktemp("elsewhere") / "a copy")


@pytest.mark.parametrize("page", PAGES)
def test_links_arrive_images_load_and_nothing_overflows_a_phone(browser, report, page):
    browser.open(report / page, width=360, height=640)
    assert browser("document.documentElement.scrollWidth") <= 360
    assert browser("[...document.images].every(image => image.naturalWidth > 0)")
    identifiers = browser("[...document.querySelectorAll('[id]')].map(e => e.id)")
    assert len(identifiers) == len(set(identifiers))
    texts = {}
    for link in map(urlsplit, browser("[...document.links].map(a => a.href)")):
        target = Path(unquote(link.path))
        assert target.is_relative_to(report)
        assert target.is_file()
        if link.fragment:
            texts[target] = texts.get(target) or target.read_text(encoding="utf-8")
            assert f'id="{unquote(link.fragment)}"' in texts[target]


@pytest.mark.parametrize("name", NAMES)
def test_a_papers_page_has_its_equations_and_every_claim(browser, results, report, name):
    browser.open(report / "papers" / name / "index.html")
    claims = json.loads((results / name / "audit.json").read_text(encoding="utf-8"))["claims"]
    assert dict(browser(f"{VISIBLE}.map(e => [e.id, e.querySelector('.badge').innerText.slice(2)])")) == {
        c["id"]: c["verdict"] for c in claims
    }
    assert browser(
        "(([above, below]) => above.getBoundingClientRect().y < below.getBoundingClientRect().y)"
        "(document.querySelector('mfrac').children)"
    )
    browser(CHOOSE % ("verdict", "differs"))
    assert browser(f"{VISIBLE}.length") == sum(claim["verdict"] == "differs" for claim in claims)


def test_the_filter_and_the_search(browser, report):
    browser.open(report / "index.html")
    browser(CHOOSE % ("paper", "david2015"))
    browser(CHOOSE % ("verdict", "differs"))
    assert {tuple(row) for row in browser(f"{VISIBLE}.map(e => [e.dataset.paper, e.dataset.verdict])")} == {
        ("david2015", "differs")
    }
    browser(CHOOSE % ("search", "SENSITIVITY index"))
    assert browser(f"{VISIBLE}.map(e => e.querySelector('a').innerText)") == ["table4_3-mu"]


def test_the_first_screen_has_every_paper_and_one_click_leads_to_the_evidence(browser, report):
    browser.open(report / "index.html")
    assert (
        browser(
            "[...document.querySelectorAll('.overview')].filter(e => e.getBoundingClientRect().bottom <= 768).length"
        )
        == 5
    )
    assert "model-labelled" in browser("document.querySelector('header').innerText")
    assert browser("[...document.querySelectorAll('.overview')].every(e => e.querySelector('.strip img'))")
    link = "[...document.querySelectorAll('.findings a')].find(a => a.innerText.includes('backward bifurcation'))"
    browser.loading(lambda: browser(f"{link}.click()"))
    assert 0 <= browser("document.querySelector(':target').getBoundingClientRect().top") < 100
    assert "forward at B = 0.17419" in browser("document.querySelector(':target').innerText")


def test_a_table_has_the_papers_symbols_and_one_card_for_its_entries(browser, report):
    browser.open(report / "papers" / "shah2020" / "index.html")
    section = "document.getElementById('item:table2')"
    assert "β<sub>10</sub>" in browser(f"{section}.querySelector('figure').innerHTML")
    assert (
        browser("document.getElementById('table2-mu').closest('article').querySelectorAll('[data-verdict]').length")
        == 11
    )


def test_it_prints(browser, report):
    browser.open(report / "papers" / "ali2018" / "index.html")
    assert base64.b64decode(browser.call("Page.printToPDF")["data"]).count(b"/Subtype /Image") >= 7


def test_a_users_text_stays_text(browser, tmp_path):
    words = "=1+1 </script><img src=x onerror=console.log(1)> $\\frac$ {x} {{7*7}} `a` & | *b*"
    quoted = json.dumps(words)
    model = (
        SIR.replace("SIR with births and deaths", quoted).replace("recovery rate", quoted).replace("flu:", f"{quoted}:")
    )
    model = (
        model.replace("[S, I, R]", f"{{S: {quoted}, I: , R: }}") + f"time_unit: {quoted}\nsymbols: {{beta: {quoted}}}\n"
    )
    claims = f"claims:\n  - {{id: '\"><b>$(x)', says: {quoted}, where: {quoted}, "
    claims += f"cause: {quoted}, kind: reproduction_number, printed: 9}}\n"
    figures = f"items:\n  fig01: {{kind: time_course, until: 9, caption: {quoted}, assumed: {{{quoted}: {quoted}}}}}\n"
    figures += "  fig02: {kind: flow_diagram}\n  table1: {kind: parameter_table}\n"
    paper = folder(tmp_path / "it's {a} $(paper)", model, claims=claims, figures=figures)
    epiaudit("reproduce", paper, "--out", out := tmp_path / "out {x} 'y'", "--draws", 30)

    for page in out.glob("report/**/index.html"):
        browser.open(page)
        assert words in browser("document.querySelector('[data-verdict]').innerText")
        assert browser("document.querySelectorAll('img[src=x]').length") == 0
    for table in out.rglob("*.csv"):
        with table.open(encoding="utf-8", newline="") as file:
            assert not any(field.startswith("=") for row in csv.reader(file) for field in row), table
    for name in ("table1.md", "referee.md"):
        assert "<img" not in next(out.glob(f"*/{name}")).read_text(encoding="utf-8").replace("\\<", "")
