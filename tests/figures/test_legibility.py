import json
from itertools import combinations

import numpy as np
import pytest
from pytest import approx
from textbook import PAPERS, SIR, age_structured, folder

from epiaudit import InputError
from epiaudit.figures._table import Table
from epiaudit.figures.draw import _bifurcation, _flow_diagram, _phase_plane, _sweep, _time_course
from epiaudit.figures.draw._overlaps import DOTS_LABEL
from epiaudit.figures.draw._scales import STRIP_LABEL
from epiaudit.figures.draw._style import WIDTH, save
from epiaudit.paper._paper import read_paper

pytestmark = pytest.mark.filterwarnings("error")

DRAWERS = {
    "time_course": _time_course,
    "sweep": _sweep,
    "phase_plane": _phase_plane,
    "bifurcation": _bifurcation,
    "flow_diagram": _flow_diagram,
}
TWO_STRAINS = """\
format: 1
name: Two strains that do not meet
compartments: [S, I, U, J]
parameters: {a: 2, b: 3}
flows:
  - {to: S, rate: 1 - S}
  - {to: U, rate: 1 - U}
  - {from: S, to: I, rate: a*S*I, infection: true}
  - {from: U, to: J, rate: b*U*J, infection: true}
  - {from: I, rate: I}
  - {from: J, rate: J}
diseases: {wild_type: [I], new_strain: [J]}
initial: {S: 1, U: 1, I: 0.1, J: 0.1}
"""
STRAIN_ITEMS = ["phase_plane, x: S, y: I, until: 20", "bifurcation, parameter: a, range: [0.5, 2], show: I, points: 11"]
TIMES = np.linspace(0, 1, 101)


def table(path, item, model=SIR):
    return read_paper(folder(path, model, figures=f"items:\n  it: {{kind: {item}}}\n")).table("it")


def picture(path, item, model=SIR):
    stored = json.loads(json.dumps(vars(table(path, item, model))))
    figure = DRAWERS[item.split(",")[0]].draw(Table(**stored))
    save(figure, path / "it.png")
    return figure


def picture_of_curves(path, curves, log):
    data = table(path, f"time_course, until: 1, log: {log}, show: [{', '.join('SIR'[: len(curves)])}]")
    data.rows = [["", "", *row] for row in np.column_stack([TIMES, *curves]).tolist()]
    figure = _time_course.draw(data)
    save(figure, path / "it.png")
    return figure


def legend(figure):
    return [text.get_text() for text in figure.legends[0].get_texts()]


def place(ax, points):
    return (ax.transData - ax.transAxes).transform(points)


@pytest.mark.parametrize("log", ["y", "xy"])
@pytest.mark.parametrize(
    "curves",
    [
        pytest.param([0 * TIMES], id="zero"),
        pytest.param([0 * TIMES + 5], id="constant"),
        pytest.param([0 * TIMES - 5], id="negative constant"),
        pytest.param([1e-300 * (1 + TIMES)], id="tiny"),
        pytest.param([1e200 * TIMES], id="huge"),
        pytest.param([10 ** (-300 * TIMES), 0 * TIMES, 1e6 * TIMES], id="dies out"),
        pytest.param([1e4 * np.sin(9 * TIMES), -TIMES], id="changes sign"),
    ],
)
def test_a_logarithmic_plot_holds_every_point(tmp_path, curves, log):
    (ax,) = picture_of_curves(tmp_path, curves, log).axes
    for curve, line in zip(curves, ax.lines, strict=False):
        assert line.get_ydata() == approx(curve, abs=0)
        assert np.abs(place(ax, line.get_xydata()) - 0.5).max() <= 0.5 + 1e-9
    labels = [label.get_window_extent() for label in ax.get_yticklabels()]
    assert len(labels) >= 2
    assert not any(a.overlaps(b) for a, b in combinations(labels, 2))


def test_a_curve_that_dies_out_leaves_room_for_the_others(tmp_path):
    figure = picture_of_curves(tmp_path, [10 ** (3 - 300 * TIMES)], "y")
    decades = np.diff(place(figure.axes[0], [(0, 1), (0, 10), (0, 100)])[:, 1])
    assert decades[0] == approx(decades[1])
    assert decades[0] > 0.1
    assert STRIP_LABEL in legend(figure)


def test_a_deep_trough_stays_on_the_logarithmic_part(tmp_path):
    (ax,) = picture_of_curves(tmp_path, [10 ** (-9 * np.sin(np.pi * TIMES)), 0 * TIMES], "y").axes
    assert ax.yaxis.get_transform().linthresh <= 1e-9


def test_a_panel_overrides_the_items_log_and_the_data_stay(tmp_path):
    plain = "time_course, until: 50, show: [S, I], panels: [{name: a}, {name: b}, {name: c}]"
    item = plain.replace("b}", "b, log: none}").replace("c}", "c, log: x}") + ", log: y"
    scales = [(ax.get_xscale(), ax.get_yscale()) for ax in picture(tmp_path, item).axes]
    assert scales == [("linear", "log"), ("linear", "linear"), ("symlog", "linear")]
    assert table(tmp_path, item).csv() == table(tmp_path, plain).csv()


def test_sweeps_and_phase_planes_take_log(tmp_path):
    (ax,) = picture(tmp_path, "sweep, parameters: beta, range: [0.01, 100], points: 5, show: R(), log: xy").axes
    assert (ax.get_xscale(), ax.get_yscale()) == ("log", "log")
    assert ax.lines[0].get_xdata() == approx([0.01, 0.1, 1, 10, 100])
    (ax,) = picture(tmp_path, "phase_plane, x: S, y: I, until: 500, log: xy").axes
    assert (ax.get_xscale(), ax.get_yscale()) == ("log", "symlog")  # the disease-free state has I = 0


def test_coinciding_curves_get_dots_in_turn_and_crossing_ones_none(tmp_path):
    figure = picture_of_curves(tmp_path, [TIMES, TIMES + 0.001, TIMES], "none")
    first, second, _, *rest = figure.axes[0].lines
    dots = {line.get_color(): line.get_xydata() for line in rest if len(line.get_xydata())}
    assert list(dots) == [first.get_color(), second.get_color()]
    x, y = np.concatenate(list(dots.values())).T
    assert y == approx(x, abs=0.002)
    assert np.diff(np.sort(x)).min() > 0.03
    assert DOTS_LABEL in legend(figure)
    assert DOTS_LABEL not in legend(picture_of_curves(tmp_path, [TIMES, 1 - TIMES], "none"))


def test_coinciding_equilibria_and_branches_differ_in_size(tmp_path):
    plane, diagram = (picture(tmp_path, item, TWO_STRAINS).axes[0] for item in STRAIN_ITEMS)
    at_rest = [line for line in plane.lines if line.get_xydata().tolist() == [approx([1, 0])]]
    assert len({marker.get_markersize() for marker in at_rest}) == 2
    without_wild_type = [line for line in diagram.lines if len(line.get_ydata()) > 1 and not any(line.get_ydata())]
    assert len({line.get_linewidth() for line in without_wild_type}) == 2


@pytest.mark.parametrize("item", STRAIN_ITEMS)
def test_equilibria_are_named_in_words_or_as_the_item_says(tmp_path, item):
    entries = "; ".join(legend(picture(tmp_path, item, TWO_STRAINS)))
    assert "wild type and new strain" in entries
    assert "_" not in entries
    named = item + ', equilibria: {new_strain and wild_type: "`E_2`, at $5 `+`"}'
    assert r"$E_{2}$, at \$5 `+`" in "; ".join(legend(picture(tmp_path, named, TWO_STRAINS)))
    assert table(tmp_path, named, TWO_STRAINS).csv() == table(tmp_path, item, TWO_STRAINS).csv()
    with pytest.raises(InputError, match=r"figures.yaml:2: 'wild_typ' is not a disease.*'wild_type'"):
        table(tmp_path, item + ", equilibria: {wild_typ only: E1}", TWO_STRAINS)


@pytest.mark.parametrize(
    "item", ["flow_diagram", "time_course, until: 9", "time_course, until: 9, separate: true", STRAIN_ITEMS[0]]
)
def test_pictures_have_one_width(tmp_path, item):
    assert picture(tmp_path, item).get_figwidth() == WIDTH


def test_the_heading_of_a_wider_picture_grows_with_it(tmp_path):
    usual = picture(tmp_path, "flow_diagram")
    wide = picture(tmp_path, "flow_diagram, positions: {S: [0, 0], I: [4, 0], R: [8, 0]}")
    assert wide.get_figwidth() > WIDTH
    assert wide.texts[0].get_size() / wide.get_figwidth() == approx(usual.texts[0].get_size() / WIDTH)


def test_long_titles_and_legends_stay_on_the_page(tmp_path):
    title = "A title that is a good deal longer than a third of the picture is wide"
    panels = ", ".join(f"{{name: {name}, title: {title}}}" for name in "abc")
    figure = picture(tmp_path, f"time_course, until: 9, panels: [{panels}]", age_structured(6))
    boxes = [figure.legends[0].get_window_extent(), *(ax.get_tightbbox() for ax in figure.axes)]
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.get_points())
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    looks = [(line.get_color(), line.get_linestyle()) for line in figure.axes[0].lines[:24]]
    assert len(set(looks)) == 24


def test_a_construction_can_give_each_curve_its_own_axes():
    first, second, *_ = _bifurcation.draw(read_paper(PAPERS / "shah2020").table("fig02")).axes
    assert first.get_ylim()[1] > 1
    assert -0.01 < second.get_ylim()[0] < 0
