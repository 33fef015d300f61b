"""Maps, against closed forms and against the search for equilibria at single points."""

import json

import numpy as np
import pytest
from pytest import approx
from textbook import CYCLING, NAMES, PAPERS, SIR, TREATED_SIS, TWO_STRAINS, folder

from epiaudit import InputError
from epiaudit.analysis._study import Study
from epiaudit.analysis.equilibria._equilibrium import describe
from epiaudit.figures._table import Table
from epiaudit.figures.draw import _map
from epiaudit.figures.draw._style import save
from epiaudit.paper._paper import read_paper, read_table

pytestmark = pytest.mark.filterwarnings("error")

CLOSED_SIR = """\
compartments: [S, I, R]
parameters: {beta: 0.3, gamma: 0.1}
flows:
  - {from: S, to: I, rate: beta*S*I, infection: true}
  - {from: I, to: R, rate: gamma*I}
diseases: {flu: [I]}
initial: {S: 0.99, I: 0.01}
"""
PLANE = "x: beta, x_range: [0, 1], y: gamma, y_range: [0.1, 0.5]"


def mapped(path, keys, model=SIR, others=""):
    paper = folder(path, model, figures=f"items:\n  it: {{kind: map, {keys}}}\n{others}")
    read_paper(paper)
    return read_table(paper, {}, "it")


def legend_of(table, path):
    figure = _map.draw(Table(**json.loads(json.dumps(vars(table), allow_nan=False))))
    save(figure, path / "it.png")
    return [text.get_text() for legend in figure.legends for text in legend.get_texts()]


def test_a_map_of_r0_has_three_columns(tmp_path):
    table = mapped(tmp_path, f"{PLANE}, points: 11, show: R(), levels: [1]")
    beta, gamma, number = np.transpose(table.rows)
    assert table.columns == ["beta", "gamma", "R()"] and len(set(zip(beta, gamma, strict=True))) == 121
    assert number == approx(beta / (gamma + 0.01))
    assert legend_of(table, tmp_path) == []


def test_a_map_of_the_peak_has_the_closed_form(tmp_path):
    table = mapped(tmp_path, "x: beta, x_range: [0.6, 2], y: gamma, y_range: [0.1, 0.5], show: peak(I)", CLOSED_SIR)
    beta, gamma, peak = np.transpose(table.rows)
    assert peak == approx(1 - gamma / beta * (1 + np.log(0.99 * beta / gamma)), rel=1e-5)


def test_a_point_without_a_value_is_empty_and_hatched(tmp_path):
    table = mapped(tmp_path, f"{PLANE}, points: 6, show: sqrt(beta - 0.5)")
    assert all((value is None) == (beta < 0.5) for beta, _, value in table.rows)
    assert table.csv().splitlines()[1] == "0,0.1,"
    assert "no value at 18 of 36" in table.layout["caption"] and legend_of(table, tmp_path) == ["no value"]


@pytest.mark.parametrize("initial", ["{S: 0.8, A: 0.1, B: 0.1}", "{S: 1}"])
def test_the_fitter_strain_wins_whatever_is_there_at_first(tmp_path, initial):
    keys = f"x: beta_A, x_range: [0, 1], y: beta_B, y_range: [0.013, 0.913], points: 21, initial: {initial}"
    table = mapped(tmp_path, f"{keys}, show: outcome", TWO_STRAINS)
    for a, b, outcome in table.rows:  # one column lies on the threshold of 0.2
        assert outcome == ("disease-free" if max(a, b) < 0.2 + 1e-9 else "a only" if a > b else "b only")
    ((line,), _) = table.layout["lines"].values()
    assert np.array(line)[:, 0] == approx(0.2)


def test_bistability_reaches_from_the_fold_to_the_threshold(tmp_path):
    keys = "x: beta, x_range: [0.11, 1.61], y: r, y_range: [0, 1.3], points: 61, show: outcome"
    table = mapped(tmp_path, keys, TREATED_SIS)
    for beta, r, outcome in table.rows:
        roots = np.roots([-10 * beta, 9 * beta - 2, beta - 0.2 - r])
        endemic = sum(root.imag == 0 and root.real > 0 for root in roots)
        assert outcome == ("disease-free", "flu only", "bistable")[endemic], (beta, r)
    assert legend_of(table, tmp_path) == ["disease-free", "flu only", "bistable", "$R_{0}$ = 1"]


def test_cycles_begin_at_the_hopf_bifurcation(tmp_path):
    keys = "x: K, x_range: [0.33, 5.33], y: d, y_range: [0.4, 0.65], points: 21, show: outcome"
    for capacity, d, outcome in mapped(tmp_path, keys, CYCLING).rows:
        hosts = d / (1 - d)
        assert outcome == ("disease-free", "plague only", "cycles")[(capacity > hosts) + (capacity > 2 * hosts + 1)]


def test_an_outbreak_ends_without_disease(tmp_path):
    keys = "x: beta, x_range: [0.15, 1], y: gamma, y_range: [0.1, 0.5], points: 9, show: outcome"
    assert set(mapped(tmp_path, keys, CLOSED_SIR).at(2)) == {"disease-free"}


def test_values_that_turn_a_flow_negative_have_no_outcome(tmp_path):
    table = mapped(tmp_path, "x: beta, x_range: [0.2, 1], y: gamma, y_range: [-0.15, 0.15], points: 4, show: outcome")
    assert all((outcome == "negative flow") == (gamma < 0) for _, gamma, outcome in table.rows)
    assert "no outcome: negative flow" in legend_of(table, tmp_path)


def test_a_declared_name_outcome_keeps_its_meaning(tmp_path):
    model = SIR.replace("  N: S + I + R", "  N: S + I + R\n  outcome: 2*beta")
    table = mapped(tmp_path, f"{PLANE}, points: 3, show: outcome", model)
    assert table.at(2) == approx([0, 1, 2] * 3)


def test_only_settings_in_the_plane_are_marked(tmp_path):
    others = """\
  fig01: {kind: time_course, until: 1, sweep: {beta: [0.3, 0.6, 2]}}
  fig02: {kind: time_course, until: 1}
  fig03: {kind: time_course, until: 1, set: {beta: 0.5, mu: 0.02}}
"""
    table = mapped(tmp_path, f"{PLANE}, points: 3, show: R(), mark: [fig01, fig02, fig03]", others=others)
    assert table.layout["marks"] == {"Figs. 1, 2": [[0.3, 0.1]], "Fig. 1": [[0.6, 0.1]]}
    assert "Figs. 1, 3" in table.layout["caption"]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("x: betta, x_range: [0, 1], y: gamma, y_range: [0, 1], show: R()", "Did you mean 'beta'"),
        ("x: beta, x_range: [0, 1], y: beta, y_range: [0, 1], show: R()", "Give two parameters"),
        (f"{PLANE}, show: R(), log: x", "must start above 0"),
        (f"{PLANE}, show: R(), mark: [fig09]", "no item 'fig09'"),
        (f"{PLANE}, show: outcome, until: 10", "Remove 'until'"),
        (f"{PLANE}, show: outcome, events: [{{at: 5, set: {{mu: 0.1}}}}]", "the rates change in time"),
    ],
)
def test_a_bad_map_is_refused_with_its_line(tmp_path, keys, message):
    with pytest.raises(InputError, match=f"figures.yaml:2: .*{message}"):
        mapped(tmp_path, keys)


@pytest.mark.parametrize("name", NAMES)
def test_a_papers_recorded_map_agrees_with_a_search_at_points_beside_its_borders(name):
    paper = read_paper(PAPERS / name)
    header, *lines = (PAPERS / name / "reference" / "map.csv").read_text(encoding="utf-8").splitlines()
    rows = [line.split(",") for line in lines]
    borders = [row for i, row in enumerate(rows) if row[2] != rows[i - paper.items["map"].points][2]]
    for *values, outcome in {row[2]: row for row in borders}.values():
        model = paper.model.with_values(dict(zip(header.split(",")[:2], map(float, values), strict=True)))
        stable = [describe(found.present) for found in Study(model).search(None).equilibria if found.stable]
        assert stable == ([] if outcome == "cycles" else [outcome])


@pytest.mark.parametrize("waning", [1, 0.01, 1e-4])
def test_a_point_at_the_threshold_is_disease_free_however_slow_the_other_rates(tmp_path, waning):
    model = CLOSED_SIR.replace("diseases:", f"  - {{from: R, to: S, rate: {waning}*R}}\ndiseases:")
    for beta, gamma, outcome in mapped(tmp_path, f"{PLANE}, points: 11, show: outcome", model).rows:
        assert outcome == ("flu only" if beta > gamma + 1e-9 else "disease-free"), (beta, gamma)
