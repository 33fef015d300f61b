"""Markers, legends without a frame and partly digitised curves must not make the right model differ."""

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.integrate import solve_ivp
from textbook import audited

MODEL = """\
equations: {S: -beta*S*I + 0.01*R, I: beta*S*I - 0.1*I, R: 0.1*I - 0.01*R}
parameters: {beta: 0.4}
diseases: {flu: [I]}
initial: {S: 0.99, I: 0.01}
"""
COURSE = "items: {fig01: {kind: time_course, until: 150}}"
TIMES = np.linspace(0, 150, 601)


def solution():
    def rates(_, x):
        return [-0.4 * x[0] * x[1] + 0.01 * x[2], 0.4 * x[0] * x[1] - 0.1 * x[1], 0.1 * x[1] - 0.01 * x[2]]

    return solve_ivp(rates, (0, 150), [0.99, 0.01, 0], t_eval=TIMES, rtol=1e-9, atol=1e-12).y


def right_and_wrong(path, claim):
    claim = f"kind: picture, figure: fig01, {claim}"
    return [each["verdict"] for each in audited(path, MODEL, claim, f"{claim}, set: {{beta: 0.5}}", figures=COURSE)]


def drawn(path, styles, legend, **look):
    figure = Figure((5, 3.6), 100)
    axes = figure.add_axes((0.12, 0.15, 0.84, 0.8))
    for values, style, name in zip(solution(), styles, "SIR", strict=True):
        axes.plot(TIMES, values, style, label=name, **look)
    axes.legend(**legend)
    figure.savefig(path / "plot.png", dpi=100)
    (left, bottom), (right, top) = axes.transData.transform([(0, 0), (140, 1)]) * [1, -1] + [-0.5, 359.5]
    return f"printed: plot.png, x: [[0, {left:.0f}], [140, {right:.0f}]], y: [[0, {bottom:.0f}], [1, {top:.0f}]]"


@pytest.mark.parametrize("styles", [("ko", "k^", "ks"), ("bs", "rx", "gD")])
def test_the_outline_of_a_marker_is_no_stroke_that_leads_away(tmp_path, styles):
    right, wrong = right_and_wrong(tmp_path, drawn(tmp_path, styles, {}, markevery=25, mfc="none"))
    assert right != "differs" and wrong == "differs"


def test_nor_is_a_tick(tmp_path):
    right, wrong = right_and_wrong(tmp_path, drawn(tmp_path, ("k+", "ko", "k^"), {}, markevery=40, mfc="none"))
    assert right != "differs" and wrong != "reproduced"


@pytest.mark.parametrize(("styles", "place"), [("brg", (0.4, 0.02)), (("k-", "k--", "k:"), (0.18, 0.14))])
def test_nor_is_the_sample_in_a_legend_without_a_frame(tmp_path, styles, place):
    legend = {"loc": place, "edgecolor": "white", "framealpha": 1}
    right, wrong = right_and_wrong(tmp_path, drawn(tmp_path, styles, legend))
    assert right != "differs" and wrong == "differs"


@pytest.mark.parametrize("part", [slice(0, 60, 4), slice(300, None, 20)])
def test_points_from_a_part_of_the_plot_are_not_magnified_into_a_difference(tmp_path, part):
    points = np.column_stack([TIMES, solution()[1]])[part]
    points += np.resize([1, -1], len(points))[:, None] * [0.5, -0.003]  # under 1% of each axis
    np.savetxt(tmp_path / "points.csv", points, delimiter=",")
    right, wrong = right_and_wrong(tmp_path, "of: [I], printed: points.csv")
    assert right != "differs" and wrong != "reproduced"
