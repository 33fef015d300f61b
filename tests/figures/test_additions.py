"""Tables of quantities, PRCCs, bands and nullclines."""

import json

import numpy as np
import pytest
from pytest import approx
from textbook import CYCLING, SIR, TREATED_SIS, folder

from epiaudit import InputError
from epiaudit.figures._table import Table
from epiaudit.figures.draw import _phase_plane, _prcc, _time_course
from epiaudit.figures.draw._style import save
from epiaudit.paper._paper import read_paper, read_table

pytestmark = pytest.mark.filterwarnings("error")

DECAY = "compartments: [X]\nparameters: {k: 1}\nflows: [{from: X, rate: k*X}]\ninitial: {X: 1}\n"


def table(path, item, model=SIR, claims=()):
    listed = ", ".join(f"{{id: c{number}, {claim}}}" for number, claim in enumerate(claims))
    paper = folder(path, model, figures=f"items:\n  it: {{kind: {item}}}\n", claims=f"claims: [{listed}]")
    read_paper(paper)
    return read_table(paper, {}, "it")


def legend_of(drawer, data, path):
    figure = drawer.draw(Table(**json.loads(json.dumps(vars(data), allow_nan=False))))
    save(figure, path / "it.png")
    return [text.get_text() for text in figure.legends[0].get_texts()]


def test_each_printed_value_stands_in_the_cell_of_its_scenario_and_state(tmp_path):
    rows = "rows: [{name: usual}, {name: low, set: {beta: 0.05}}]"
    claims = [
        "kind: reproduction_number, figure: it, panels: [usual], printed: 2.73",
        "kind: value, items: [it], set: {beta: 0.05}, printed: {R(): 0.7}",
        "kind: equilibrium, figure: it, panels: [usual], present: [flu], printed: {S: 366.7}",
        "kind: equilibrium, figure: it, panels: [usual], present: [], printed: {S: 1000}",
    ]
    data = table(tmp_path, f"quantity_table, show: [R(), S], present: [flu], {rows}", claims=claims)
    assert [row[:6] for row in data.rows] == [
        ["usual", "", "R()", "2.73", approx(0.3 / 0.11), "yes"],
        ["usual", "", "S", "366.7", approx(1100 / 3), "yes"],
        ["low", "beta = 0.05", "R()", "0.7", approx(0.05 / 0.11), "no"],
        ["low", "beta = 0.05", "S", None, None, None],
    ]
    assert "| low | β = 0.05 | S |  | undefined |  | No value: the model has no flu only equilibrium" in data.markdown()


def test_a_value_printed_for_another_time_is_not_set_beside_the_tables(tmp_path):
    claims = [f"kind: value, figure: it, time: {time}, printed: {{X: {x}}}" for time, x in ((1, 0.368), ("end", 0.135))]
    data = table(tmp_path, "quantity_table, show: [X, total(X)], until: 2", DECAY, claims)
    assert [row[3:6] for row in data.rows] == [
        ["0.135", approx(np.exp(-2)), "yes"],
        [None, approx(1 - np.exp(-2)), None],
    ]


def test_of_two_endemic_equilibria_a_table_takes_the_stable_one(tmp_path):
    (row,) = table(tmp_path, "quantity_table, show: I, present: [flu]", TREATED_SIS).rows
    assert row[4] == approx(max(np.roots([-10, 7, -0.2])))
    with pytest.raises(InputError, match="Give the table 'until' or 'present'"):
        table(tmp_path, "quantity_table, show: I", TREATED_SIS)


def test_prccs_have_the_signs_of_r0_and_the_claims_ranges_and_values(tmp_path):
    claim = "kind: prcc, figure: it, of: R(), vary: {gamma: [0.0999, 0.1001]}, printed: {beta: 0.99}"
    data = table(tmp_path, "prcc, of: [R(), mu/mu], draws: 300", claims=[claim])
    found = {row[1]: row for row in data.where(output="R()").rows}
    assert found["beta"][2] > 0.99 and found["mu"][2] < -0.9 and found["Lambda"][3] < 0 < found["Lambda"][4]
    assert abs(found["gamma"][2]) < 0.5  # within ±20% it would be near -1
    assert [row[6] for row in data.rows if row[6]] == [found["beta"][6]] == [0.99]
    assert set(data.where(output="mu/mu").at(2)) == {None}
    assert "printed in the paper" in legend_of(_prcc, data, tmp_path)


def test_a_band_has_the_quantiles_of_exponential_decay(tmp_path):
    data = table(tmp_path, "time_course, until: 2, points: 9, log: y, band: {spread: 0.5, level: 0.8}", DECAY)
    assert data.columns == ["panel", "run", "t", "X", "X low", "X high"]
    t, x, low, high = np.transpose([row[2:] for row in data.rows])
    assert x == approx(np.exp(-t))
    assert low == approx(np.exp(-1.4 * t), rel=0.02) and high == approx(np.exp(-0.6 * t), rel=0.02)
    assert any("central 80% of 200 draws" in label for label in legend_of(_time_course, data, tmp_path))


def test_a_band_leaves_out_and_counts_draws_with_a_negative_flow(tmp_path):
    data = table(tmp_path, "time_course, until: 2, points: 3, band: {draws: 20, vary: {k: [-1, 3]}}", DECAY)
    assert "leaves out 5 of 20 draws" in data.layout["caption"] and max(data.at(5)) == 1


def test_nullclines_of_a_predator_and_its_prey(tmp_path):
    data = table(tmp_path, "phase_plane, x: S, y: I, until: 60, nullclines: true", CYCLING)
    of_s, of_i = (np.array([row[3:] for row in data.where(role="nullcline", series=name).rows]).T for name in "SI")
    assert of_s[1] == approx((1 - of_s[0] / 2) * (1 + of_s[0]), abs=0.01) and of_i[0] == approx(1, abs=1e-3)
    assert sum(label.endswith("= 0") for label in legend_of(_phase_plane, data, tmp_path)) == 2


def test_nullclines_need_a_plane_that_determines_the_rates(tmp_path):
    item = "phase_plane, x: S, y: I, until: 300, nullclines: true"
    assert table(tmp_path, item).where(role="nullcline", series="I").at(3)[0] == approx(1100 / 3)
    with pytest.raises(InputError, match="their rates also depend on R"):
        table(tmp_path, item + ", initial: {S: 500, I: 10}")
