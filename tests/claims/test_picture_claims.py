"""Picture claims, on plots that are drawn here from SciPy's solutions and from closed forms."""

import struct
import zlib

import numpy as np
import pytest
from drawn_plots import trial
from PIL import Image, ImageDraw
from scipy.integrate import solve_ivp
from textbook import audited

from epiaudit import InputError
from epiaudit.analysis.fitting._progress import reporting
from epiaudit.claims.pictures._image import image_size, read_image
from epiaudit.claims.pictures._points_file import read_points
from epiaudit.paper._paper import read_paper

MODEL = """\
equations: {S: -c*beta*S*I, I: c*beta*S*I - gamma*I, R: gamma*I}
parameters: {beta: 0.5, gamma: 0.2, c: 1, unused: 1}
diseases: {flu: [I]}
initial: {S: 0.99, I: 0.01}
"""
COURSE = "items: {fig01: {kind: time_course, until: 60}}"
TICKS = "x: [[0, 30], [60, 330]], y: [[0, 220], [1, 20]]"
CLAIM = f"kind: picture, figure: fig01, printed: plot.png, {TICKS}"
TIMES = np.linspace(0, 60, 301)
FINER = 3  # plots are drawn this much larger and then reduced, which smooths their lines


def sir(beta=0.5, gamma=0.2, infected=0.01, times=TIMES):
    def rates(_, x):
        return [-beta * x[0] * x[1], beta * x[0] * x[1] - gamma * x[1], gamma * x[1]]

    return solve_ivp(rates, (0, 60), [0.99, infected, 0], t_eval=times, rtol=1e-8, atol=1e-10).y


def plot(path, curves, colours=("red", "green", "blue"), times=TIMES, cover=None):
    """With black axes through 0, and a grey grid."""
    image = Image.new("RGB", (360 * FINER, 250 * FINER), "white")
    pen = ImageDraw.Draw(image)

    def line(t, y, colour, width):
        points = FINER * (np.column_stack([30 + 5 * np.array(t), 220 - 200 * np.array(y)]) + 0.5)
        pen.line(points.ravel().tolist(), colour, width)

    for level in (0.25, 0.5, 0.75, 1):
        line([0, 60], [level, level], "lightgrey", FINER)
    for values, colour in zip(curves, colours, strict=False):
        line(times, values, colour, 2 * FINER - 1)
    line([0, 0, 60], [1, 0, 0], "black", FINER)
    if cover:
        pen.rectangle([FINER * edge for edge in cover[0]], "white", cover[1], FINER)
    path.mkdir(exist_ok=True)
    image.reduce(FINER).save(path / "plot.png")
    return path


def judged(path, *extras, model=MODEL, figures=COURSE, claim=CLAIM):
    return audited(path, model, *(f"{claim}, {extra}" if extra else claim for extra in extras), figures=figures)


def verdicts(*arguments, **options):
    return "".join(claim["verdict"][0] for claim in judged(*arguments, **options))


def test_in_any_style_the_right_model_never_differs_and_a_wrong_one_never_passes(tmp_path):
    trials = [trial(seed, tmp_path / str(seed)) for seed in range(12)]
    for each in trials:
        assert each.right["verdict"] != "differs", each
        assert each.wrong["verdict"] != "reproduced", each
    # Calling everything undetermined would pass those.
    assert sum(each.right["verdict"] == "reproduced" for each in trials) >= 9
    assert sum(each.wrong["verdict"] == "differs" for each in trials) >= 8


def test_the_gap_is_given_in_pixels_and_in_units(tmp_path):
    plot(tmp_path, [0.1 + TIMES * 0], colours=["red"])
    level, higher = judged(tmp_path, "of: ['0.1']", "of: ['0.15']")
    assert (level["verdict"], higher["verdict"]) == ("reproduced", "differs")
    assert higher["computed"] == pytest.approx(0.05 * 200, abs=0.6)
    assert "resolves 2.0 pixels (0.4 in t, or 0.01 in 0.15)" in higher["cause"]


def test_a_curve_does_not_pass_on_an_axis_a_grid_line_or_two_strokes(tmp_path):
    plot(tmp_path, sir())
    assert verdicts(tmp_path, "", "set: {beta: 0.575}") == "rd"
    assert "r" not in verdicts(tmp_path, "of: [I], set: {beta: 0.01}", "of: ['0.5']", "of: ['max(S, R)']")


def test_two_curves_cannot_share_a_stroke_while_another_has_none(tmp_path):
    plot(tmp_path, sir()[1:], colours=["black", "black"])
    assert verdicts(tmp_path, "of: [I, R]", "of: [R, 1.001*R]") == "ru"


def test_a_crowded_picture_decides_nothing(tmp_path):
    plot(tmp_path, [sir(beta)[0] for beta in np.arange(0.26, 0.9, 0.01)], colours=["black"] * 99)
    (claim,) = judged(tmp_path, "of: [S], set: {beta: 0.405}")
    assert claim["verdict"] == "undetermined"
    assert "too crowded" in claim["cause"]


@pytest.mark.parametrize(("frame", "verdict"), [("grey", "r"), ("white", "u")])
def test_what_covers_a_stroke_is_no_difference(tmp_path, frame, verdict):
    assert verdicts(plot(tmp_path, sir(), cover=((230, 25, 300, 70), frame)), "") == verdict


def test_a_stroke_through_few_points_is_no_difference(tmp_path):
    times = np.linspace(0, 60, 9)
    assert verdicts(plot(tmp_path, sir(times=times), times=times), "") == "u"


def test_a_curve_that_is_not_drawn_is_no_difference(tmp_path):
    assert verdicts(plot(tmp_path, sir()[1:2]), "of: [I]", "of: [S, I]") == "ru"


@pytest.mark.parametrize(("assumed", "verdict"), [("initial", "u"), ("gamma", "u"), ("unused", "d")])
def test_a_gap_that_our_own_choice_may_have_made_is_undetermined(tmp_path, assumed, verdict):
    plot(tmp_path, sir())
    assert verdicts(tmp_path, "", "set: {beta: 0.6}", model=f"{MODEL}assumed: {{{assumed}: Ours.}}") == "r" + verdict


def test_an_assumed_horizon_does_not_matter_to_a_time_course(tmp_path):
    figures = "items: {fig01: {kind: time_course, until: 90, assumed: {until: Ours.}}}"
    assert verdicts(plot(tmp_path, sir()), "", "set: {beta: 0.6}", figures=figures) == "rd"


def test_unknowns_are_recovered_and_those_that_the_picture_leaves_open_are_named(tmp_path):
    plot(tmp_path, sir(0.8, infected=0.002))
    found, tied, default = judged(
        tmp_path,
        "unknown: {beta: [0.2, 2], I: [0.0005, 0.05]}",
        "unknown: {beta: [0.2, 2], c: [0.5, 2]}, initial: {S: 0.99, I: 0.002}",
        "",
    )
    assert found["recovered"] == {"beta": pytest.approx(0.8, rel=0.02), "I": pytest.approx(0.002, rel=0.2)}
    assert found["verdict"] == "reproduced"
    assert found["values"][0]["note"].startswith("Hypothesis")
    assert tied["recovered"]["beta"] * tied["recovered"]["c"] == pytest.approx(0.8, rel=0.02)
    assert "does not determine beta, c." in tied["values"][0]["note"]
    assert default["verdict"] == "differs"


def test_a_search_that_fails_accuses_nobody_and_reports_its_progress(tmp_path):
    (claim,) = judged(plot(tmp_path, sir()), "unknown: {beta: [1, 2]}")
    assert claim["verdict"] == "undetermined"
    steps, ledger = [], read_paper(tmp_path).ledger
    with reporting(lambda done, total: steps.append(done / total)):
        ledger.outcome(ledger.file.claims[0])
    assert steps == sorted(steps)
    assert steps[0] < 0.1 < steps[-1] == 1


def test_each_swept_value_is_recovered(tmp_path):
    plot(tmp_path, [sir(beta)[1] for beta in (0.45, 0.7, 1.2)], colours=["black"] * 3)
    figures = "items: {fig01: {kind: time_course, until: 60, show: [I], sweep: {beta: [1, 2, 3]}}}"
    (claim,) = judged(tmp_path, "unknown: {beta: [0.25, 2.5]}", figures=figures)
    assert claim["recovered"] == pytest.approx({"beta[1]": 0.45, "beta[2]": 0.7, "beta[3]": 1.2}, rel=0.03)
    assert claim["verdict"] == "reproduced"


# Files


def test_every_kind_of_picture_is_read_as_a_viewer_shows_it(tmp_path):
    grey = np.kron([[255, 40, 255], [128, 255, 255]], np.ones((16, 16))).astype(np.uint8)
    shown, exif = Image.fromarray(grey), Image.Exif()
    exif[0x0112] = 6  # turn it clockwise
    on_nothing = Image.merge("LA", [Image.new("L", shown.size), Image.fromarray(255 - grey)])
    palette = shown.convert("P")
    palette.putpalette([*np.arange(255).repeat(3).tolist(), 0, 0, 0])
    for name, image, options in [
        ("deep.png", Image.fromarray(grey.astype(np.uint16) * 257), {}),
        ("alpha.png", on_nothing, {}),
        ("palette.png", palette, {"transparency": 255}),
        ("print.jpg", shown.convert("CMYK"), {}),
        ("turned.jpg", shown.rotate(90, expand=True), {"exif": exif}),
        ("turned.png", shown.rotate(90, expand=True), {"exif": exif}),
    ]:
        image.save(tmp_path / name, **options)
        assert image_size(tmp_path / name) == shown.size, name
        assert np.abs(np.asarray(read_image(tmp_path / name), int) - grey[..., None]).max() <= 3, name


def header_of_a_png(width, height):
    chunks = [b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0), b"IDAT"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks
    )


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: data[: len(data) // 2], "damaged or cut short"),
        (lambda data: data[:20], "damaged or cut short"),
        (lambda data: b"%PDF-1.7", "not a PNG or JPEG"),
        (lambda data: header_of_a_png(7100, 7100), "50 megapixels"),
        (lambda data: header_of_a_png(90_000, 90_000), "50 megapixels"),
    ],
)
def test_a_bad_picture_is_refused(tmp_path, spoil, message):
    file = plot(tmp_path, []) / "plot.png"
    file.write_bytes(spoil(file.read_bytes()))
    with pytest.raises(InputError, match=rf"plot\.png: .*{message}"):
        judged(tmp_path, "")


def test_a_picture_cannot_lie_outside_the_folder(tmp_path):
    outside, paper = plot(tmp_path, []) / "plot.png", tmp_path / "paper"
    paper.mkdir()
    (paper / "link.png").symlink_to(outside)
    for name in ("../plot.png", outside, "link.png"):
        with pytest.raises(InputError, match=r"claims\.yaml:2: .*outside the paper's folder"):
            judged(paper, "", claim=CLAIM.replace("plot.png", f"'{name}'"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (f", {TICKS}", "", "needs 'x' and 'y'"),
        ("[60, 330]", "[60, 3300]", "outside the picture"),
        ("[60, 330]", "[0, 330]", "different values"),
        ("kind", "log: y, kind", "not positive on a logarithmic axis"),
        ("kind", "unknown: {betta: [1, 2]}, kind", "Did you mean 'beta'"),
        ("kind", "present: [flu], kind", "bifurcation diagram only"),
        ("fig01", "fig02", "fig02 is none"),
        ("fig01", "fig03", "several panels"),
    ],
)
def test_a_bad_claim_is_refused_with_its_line(tmp_path, old, new, message):
    others = "fig02: {kind: shares, until: 9}, fig03: {kind: time_course, until: 9, panels: [{name: A}, {name: B}]}"
    with pytest.raises(InputError, match=rf"claims\.yaml:2: .*{message}"):
        judged(plot(tmp_path, []), "", claim=CLAIM.replace(old, new), figures=f"{COURSE[:-1]}, {others}}}")


# Digitised points

ONE, TWO = [("", [[1.5, 20], [3, 0.25]])], [("S", [[1.5, 20], [3, 0.25]]), ("I", [[2, 7]])]


@pytest.mark.parametrize(
    ("text", "datasets"),
    [
        ("1.5, 20\n3, 0.25\n", ONE),
        ("1,5; 20\r\n3; 0,25\r\n", ONE),
        ("1,5, 20\n3, 0,25\n", ONE),
        ("\ufeff1.5\t2e1\n\n3\t.25", ONE),
        ("1,5 20\n3 0,25\n", ONE),
        ('X,Y\n"1,5",20\n3,"0,25"\n', ONE),
        ("S,,I,\nX,Y,X,Y\n1.5,20,2,7\n3,0.25,,\n", TWO),
        ("S;;I;\nX;Y;X;Y\n1,5;20;2;7\n3;0,25;;\n", TWO),
        ("Figure 2\nt,S,I\n1.5,20,\n2,,7\n3,0.25,\n", TWO),
        ("2, 7, 1.5, 20\n, , 3, 0.25\n", [("", [[2, 7]]), *ONE]),
    ],
)
def test_points_are_read_as_they_are_saved(tmp_path, text, datasets):
    (tmp_path / "points.csv").write_text(text, encoding="utf-8", newline="")
    assert [(each.name, each.points.tolist()) for each in read_points(tmp_path / "points.csv")] == datasets


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1, 2\n3, four\n", ":2: 'four'"),
        ("1; 2\n3; 1,250\n", ":2: the comma"),
        ("x,y\n", ":1: no row"),
        ("0,99,1,0\n50,20,2,78\n", ":1: these columns"),
    ],
)
def test_unclear_points_are_refused(tmp_path, text, message):
    (tmp_path / "points.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        read_points(tmp_path / "points.csv")


def test_digitised_points(tmp_path):
    times, claim = np.arange(2.0, 60, 4), "kind: picture, figure: fig01, printed: points.csv"
    _, infected, recovered = sir(times=times) + np.random.default_rng(0).uniform(-0.004, 0.004, (3, len(times)))

    def save(header):
        table = np.column_stack([times, recovered, times, infected])
        np.savetxt(tmp_path / "points.csv", table, delimiter=",", header=header, comments="")

    save("Dataset 1,,Dataset 2,\nX,Y,X,Y")
    right, wrong, found = judged(
        tmp_path, "of: [I, R]", "of: [I, R], set: {beta: 0.575}", "of: [I, R], unknown: {gamma: [0.05, 1]}", claim=claim
    )
    assert (right["verdict"], wrong["verdict"]) == ("reproduced", "differs")
    assert found["recovered"]["gamma"] == pytest.approx(0.2, rel=0.02)
    recovered[5] += 0.3
    save("")
    assert verdicts(tmp_path, "of: [I, R]", claim=claim) == "u"
    save("I,,R,\nX,Y,X,Y")
    assert verdicts(tmp_path, "of: [I, R]", claim=claim) == "d"
    np.savetxt(tmp_path / "points.csv", np.column_stack([np.tile(times, 2), [*infected, *recovered]]), delimiter=",")
    assert verdicts(tmp_path, "of: [I]", claim=claim) == "u"
