from itertools import combinations

import numpy as np
import pytest
from pytest import approx
from textbook import NAMES, PAPERS, SIR, TREATED_SIS, folder

from epiaudit import InputError
from epiaudit.figures.draw import _flow_diagram
from epiaudit.paper._paper import read_paper


def table(path, item, model=SIR):
    return read_paper(folder(path, model, figures=f"items:\n  it: {{{item}}}\n")).table("it")


@pytest.mark.parametrize("name", [*NAMES, "a ring"])
def test_in_a_flow_diagram_every_flow_has_a_label_and_none_covers_another(tmp_path, name):
    if name in NAMES:
        paper = read_paper(PAPERS / name)
        data = paper.table(next(key for key, item in paper.items.items() if item.kind == "flow_diagram"))
    else:
        data = table(tmp_path, "kind: flow_diagram", (PAPERS / "david2015" / "model.yaml").read_text(encoding="utf-8"))
    figure = _flow_diagram.draw(data)
    labels = [text.get_window_extent() for text in figure.axes[0].texts if text.get_text()]
    assert len(labels) == len(data.rows) + len(data.layout["boxes"])
    assert not any(a.overlaps(b) for a, b in combinations(labels, 2))
    assert all(figure.bbox.contains(*corner) for label in labels for corner in label.get_points())


def test_a_bifurcation_table_goes_round_the_fold(tmp_path):
    data = table(tmp_path, "kind: bifurcation, parameter: beta, range: [0.3, 2], show: I", TREATED_SIS)
    for role, _, _, beta, i in data.where(series="flu only").rows:
        assert beta * (1 - i) == approx(0.2 + 1 / (1 + 10 * i))
        assert (role == "stable") == (beta > 10 / (1 + 10 * i) ** 2)
    levels = np.array(data.where(series="flu only").at(4))
    assert abs(np.sign(np.diff(levels)).sum()) == len(levels) - 1
    assert set(data.where(series="flu only").at(0)) == {"stable", "unstable"}


def test_curves_that_do_not_cross_at_the_equilibrium_are_refused(tmp_path):
    model = (
        SIR.replace("  N: S + I + R", "  N: S + I + R\n  x: S/N\n  y: I/N") + "formulas: {F: beta*x/%s, G: x + 11*y}\n"
    )
    item = "kind: contours, x: x, y: y, x_range: [0, 1], y_range: [0, 0.2], curves: [F, G]"
    (crossing,) = table(tmp_path, item, model % "(gamma + mu)").where(series="crossing").rows
    assert crossing[2:6] == ["stable", "crossing", approx(11 / 30), approx(19 / 330)]
    with pytest.raises(InputError, match="the curves do not cross there"):
        table(tmp_path, item, model % "gamma")


def test_printed_points_come_from_the_claims():
    (printed,) = read_paper(PAPERS / "kaur2014").table("fig04").where(role="printed").rows
    assert printed[3:] == [9782.609, 1086.957]
