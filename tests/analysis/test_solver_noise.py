"""What lies below a solver's tolerance is found by a finer one, or is said to be unknown."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.special import lambertw
from textbook import audited, folder, load, model_text, verdicts

from epiaudit import audit
from epiaudit._errors import EpiauditError
from epiaudit.analysis.ensembles._ensemble import Ensemble
from epiaudit.paper._paper import read_table

SIR = model_text("S, I, R", "b: 0.3, g: 0.1", "S>I! b*S*I/1000; I>R g*I", "flu: [I]", "S: 999, I: 1")
SIS = model_text("S, I", "b: 0.3, g: 0.1", "S>I! b*S*I; I>S g*I", "flu: [I]", "S: 0.999, I: 0.001")


def final_susceptible(number):
    return -1000 / number * lambertw(-0.999 * number * np.exp(-number)).real


def table_of(path, model, figure):
    return read_table(folder(path, model, figures=f"items: {{it: {{{figure}}}}}"), {}, "it").rows


@pytest.mark.parametrize("number", [40, 50, 60, 80])
def test_a_true_final_size_below_the_tolerance_never_differs(tmp_path, number):
    claim = f'kind: value, set: {{b: {number / 10}}}, printed: {{"final(S)": "{final_susceptible(number):.3e}"}}'
    assert verdicts(tmp_path, SIR, claim) == "u"


def test_draws_keep_their_accuracy_long_after_the_outbreak(tmp_path):
    def in_logarithms(_, x, b, g):
        return [-b * x[0] * np.exp(x[1]) / 1000, b * x[0] / 1000 - g]

    table, _ = Ensemble(load(tmp_path, SIR), 12, 0.2, 1, ["I"], 400).run(None, lambda *_: None)
    for b, g, cases in zip(table["b"], table["g"], table["I"], strict=True):
        end = solve_ivp(in_logarithms, [0, 400], [999, 0], "DOP853", args=(b, g), rtol=1e-11, atol=1e-11).y[1, -1]
        assert cases == approx(np.exp(end), rel=1e-3, abs=0)


def test_draws_say_when_no_solver_can_tell(tmp_path):
    ensemble = Ensemble(load(tmp_path, SIR), 12, 0.2, 1, ["I", "R"], 4000)
    notes = ensemble.notes(*ensemble.run(None, lambda *_: None))
    assert [note for note in notes if "too small" in note] == [
        "In 12 of 12 draws, I is too small for the solver to tell its value."
    ]


def test_noise_below_zero_is_no_crossing(tmp_path):
    table, _ = Ensemble(load(tmp_path, SIR), 12, 0.2, 1, ["first_time(I < 0)"], 3000).run(None, lambda *_: None)
    assert np.isnan(table["first_time(I < 0)"]).all()


def test_a_rate_of_change_that_has_died_down_is_noise_too(tmp_path):
    model = load(tmp_path, SIS)
    early, late = (Ensemble(model, 12, 0.1, 1, ["ddt(I)"], until) for until in (80, 400))
    table, _ = early.run(None, lambda *_: None)
    growth, level = table["b"] - table["g"], 1 - table["g"] / table["b"]
    odds = (level / 0.001 - 1) * np.exp(-growth * 80)
    assert table["ddt(I)"] == approx(growth * level * odds / (1 + odds) ** 2, rel=1e-3, abs=0)
    assert early.lost_in_the_noise("ddt(I)", table) == 0
    assert late.lost_in_the_noise("ddt(I)", late.run(None, lambda *_: None)[0]) == 12


def test_an_equation_that_holds_on_one_side_of_a_threshold_does_not_judge_it(tmp_path):
    claim = 'kind: threshold, parameter: b, range: [0, 1], makes: "final(I) = 0", printed: "0.100"'
    from_above = 'kind: threshold, parameter: g, range: [0.1, 1.3], makes: "final(I) = 0", printed: "0.300"'
    assert verdicts(tmp_path, SIS, claim, from_above) == "uu"


@pytest.mark.parametrize("until", ["", ", until: 2000"])
def test_a_map_gives_no_peak_time_where_the_curve_only_rises(tmp_path, until):
    figure = "kind: map, x: b, x_range: [0.5, 1], y: g, y_range: [0.05, 0.3], points: 4, show: peak_time(I)"
    falling = "kind: map, x: b, x_range: [0.01, 1], y: g, y_range: [0.05, 0.3], points: 4, show: peak_time(I)"
    for b, g, time in table_of(tmp_path, SIS, falling + until) + table_of(tmp_path, SIS, figure + until):
        assert time in ((0,) if b < g else (None, 2000)), (b, g)


@pytest.mark.parametrize("points", [4, 8, 12])
def test_a_long_step_at_rest_makes_no_peak(tmp_path, points):
    figure = f"kind: map, x: b, x_range: [0.01, 1], y: g, y_range: [0.05, 0.3], points: {points}, show: peak(I)"
    for b, g, peak in table_of(tmp_path, SIS, figure + ", until: 2000"):
        assert b < 1.5 * g or peak == approx(1 - g / b, rel=2e-5), (b, g)


def test_a_map_has_the_limit_of_a_slow_curve(tmp_path):
    figure = "kind: map, x: b, x_range: [0.125, 0.375], y: g, y_range: [0.1, 0.45], points: 8, show: final(I)"
    for b, g, level in table_of(tmp_path, SIS, figure):
        assert level == approx(max(0, 1 - g / b), abs=1e-5) or abs(b / g - 1) < 0.02, (b, g)


def test_a_sweep_names_the_value_at_which_a_quantity_has_none(tmp_path):
    with pytest.raises(EpiauditError, match=r"'first_time\(I > 100\)' has no value at b = 0.1: the comparison"):
        table_of(tmp_path, SIR, 'kind: sweep, parameters: [b], range: [0.1, 1], show: ["first_time(I > 100)"]')


def test_a_threshold_is_as_exact_in_a_wide_range_as_in_a_narrow_one(tmp_path):
    flows = ">S 40000; S> 0.00004*S; S>I! b*S*I; I> 0.10004*I"
    model = model_text("S, I", "b: 0.0000000003", flows, "flu: [I]", "S: 1000000000, I: 1")
    claim = 'kind: threshold, parameter: b, range: [0, 10], makes: "R() = 1", printed: "{}"'
    rows = audited(tmp_path, model, *map(claim.format, ("1.0004e-10", "0.98e-10", "7.000e-11")))
    assert [row["verdict"] for row in rows] == ["reproduced", "differs", "differs"]
    assert [row["values"][0]["computed"] for row in rows] == approx([0.10004 / 1e9] * 3, rel=1e-8, abs=0)


def test_a_map_ends_where_a_rule_switches_without_end(tmp_path):
    """I stays at c if it rises below that level and falls above it."""
    flows = "S>I! b*S*I; I>S 0.1*I + if(I > c, 0.1*I, 0)"
    model = model_text("S, I", "b: 0.3, c: 0.3", flows, "flu: [I]", "S: 0.9, I: 0.1")
    figure = "kind: map, x: b, x_range: [0.03, 0.3], y: c, y_range: [0.11, 0.81], points: 4, show: outcome"
    for b, c, outcome in table_of(tmp_path, model, figure):
        slides = 1 - 0.2 / b < c < 1 - 0.1 / b
        assert outcome == ("failed" if slides else "flu only" if b > 0.1 else "disease-free"), (b, c)


def test_a_typo_is_explained_by_the_results_of_a_whole_outbreak(tmp_path):
    """The search tries a negative recovery rate on its way, with which the outbreak has no end."""
    peak = 1000 - 1000 / 1.5 * (1 + np.log(0.999 * 1.5))
    printed = f'{{"final(S)": "{final_susceptible(1.5):.2f}", "peak(I)": "{peak:.3f}", "total(I)": '
    printed += f'"{(1000 - final_susceptible(1.5)) / 0.2:.1f}"}}'
    result = audit(folder(tmp_path, SIR, claims=f"claims: [{{id: a, kind: value, printed: {printed}}}]"))
    assert result["explanations"][0]["changes"] == {"g": approx(0.2)}
