"""Peaks, totals and thresholds, against the closed forms of the SIR model."""

import math

import numpy as np
import pandas
import pytest
from commands import as_json
from pytest import approx
from scipy.integrate import quad, solve_ivp
from scipy.special import lambertw
from textbook import SIR as SIR_WITH_BIRTHS
from textbook import age_structured, audited, folder, load, model_text, verdicts

from epiaudit import InputError, analyze
from epiaudit.analysis.ensembles._ensemble import Ensemble

SIR = """
equations:
  S: -beta*S*I/N
  I: beta*S*I/N - gamma*I
  R: gamma*I
parameters: {beta: 0.5, gamma: 0.2}
definitions: {N: S + I + R}
diseases: {flu: [I]}
initial: {S: 990, I: 10}
"""
SIS = "equations: {S: gamma*I - beta*S*I/(S + I), I: beta*S*I/(S + I) - gamma*I}\n"
SIS += "parameters: {beta: 0.5, gamma: 0.2}\ndiseases: {flu: [I]}\ninitial: {S: 990, I: 10}\n"


def infected(s, beta=0.5, gamma=0.2):
    """Along the solution, as a function of S."""
    return 1000 - s + 1000 * gamma / beta * np.log(s / 990)


def time_of(s, beta=0.5, gamma=0.2):
    return quad(lambda x: 1000 / (beta * x * infected(x, beta, gamma)), s, 990, epsrel=1e-12)[0]


def final_susceptible(beta=0.5, gamma=0.2):
    number = beta / gamma
    return -1000 / number * np.real(lambertw(-0.99 * number * np.exp(-number)))


def computed(path, model, quantities, more=""):
    printed = ", ".join(f'"{quantity}": 1.5' for quantity in quantities)
    (row,) = audited(path, model, f"kind: value, printed: {{{printed}}}{more}")
    return [value["computed"] for value in row["values"]]


def test_the_measures_of_the_whole_outbreak(tmp_path):
    expected = {
        "peak(I)": infected(400),
        "peak_time(I)": time_of(400),
        "final(S)": final_susceptible(),
        "total(beta*S*I/N)": 990 - final_susceptible(),
        "total(I)": (1000 - final_susceptible()) / 0.2,
        "first_time(S < 700)": time_of(700),
        "last_time(S >= 200 and I > 0)": time_of(200),
        "first_time(Reff() < 1)": time_of(400),
        "peak(Reff(flu))": 2.5 * 0.99,
        "first_time(I > peak(I)/2 and S < 400)": time_of(400),
        "peak(min(I, 100))": 100,
    }
    assert computed(tmp_path, SIR, expected) == approx(list(expected.values()), rel=1e-6)


def test_a_claims_time_or_its_figure_ends_the_solution(tmp_path):
    time = time_of(700)
    expected = [infected(700), time, 700, 290, 2.5 * 0.7]
    quantities = ["peak(I)", "peak_time(I)", "final(S)", "total(beta*S*I/N)", "Reff()"]
    assert computed(tmp_path, SIR, quantities, f", time: {time}") == approx(expected, rel=1e-6)
    figures = f"items: {{fig01: {{kind: time_course, until: {time}}}}}"
    assert verdicts(tmp_path, SIR, "kind: value, figure: fig01, printed: {final(S): 700.0}", figures=figures) == "r"


def test_what_an_endemic_disease_lacks_is_undefined(tmp_path):
    quantities = ["peak(I)", "final(I)", "peak_time(I)", "total(I)", "last_time(I > 1)", "first_time(I > 700)"]
    assert computed(tmp_path, SIS, quantities) == [approx(600), approx(600), None, None, None, None]
    assert computed(tmp_path, SIS, ["Reff()"], ", present: [flu]") == [approx(1)]


def test_a_second_wave_after_a_late_event_is_part_of_the_outbreak(tmp_path):
    model = SIR.replace("beta: 0.5", "beta: 0.19") + "events: [{at: 3000, set: {S: 990, I: 10, R: 0, beta: 0.5}}]"
    assert computed(tmp_path, model, ["peak(I)", "peak_time(I)"]) == approx([infected(400), 3000 + time_of(400)])


def test_a_comparison_that_holds_only_between_the_solvers_steps_is_found(tmp_path):
    brief = f"I > {infected(400.1)}"
    quantities = [f"first_time({brief} or S < 200)", f"last_time({brief})", "first_time(S < 700 and S > 699.99)"]
    assert computed(tmp_path, SIR, quantities) == approx([time_of(400.1), time_of(399.9), time_of(700)], rel=1e-5)


def test_infected_who_grow_without_bound_have_no_final_size(tmp_path):
    model = "equations: {S: -S*I, I: S*I + I}\ndiseases: {flu: [I]}\ninitial: {S: 1, I: 0.01}\n"
    (row,) = audited(tmp_path, model, "kind: value, printed: {final(S): 0.5}")
    assert "grow without bound" in row["cause"]


def test_max_of_one_quantity_gets_a_hint(tmp_path):
    with pytest.raises(InputError, match=r"write peak\("):
        computed(tmp_path, SIR, ["max(I)"])


def test_analyze_sums_up_an_outbreak_and_nothing_else(tmp_path):
    sizes = {"peak": infected(400), "peak_time": time_of(400), "final_size": 990 - final_susceptible()}
    assert analyze(folder(tmp_path, SIR))["outbreak"] == {"flu": approx(sizes, rel=1e-6)}
    assert analyze(folder(tmp_path, SIR_WITH_BIRTHS))["outbreak"] is None


def test_a_law_whose_weights_follow_the_parameters_ties_none_of_them(tmp_path):
    model = "equations: {S: -b*S*I, I: b*S*I - (g + h)*I, R: g*I, D: h*I}\nparameters: {b: 0.5, g: 0.1, h: 0.1}\n"
    notes = analyze(folder(tmp_path, model + "diseases: {flu: [I]}\ninitial: {S: 0.99, I: 0.01}"))["notes"]
    assert not [note for note in notes if "only while" in note]


def test_thresholds(tmp_path):
    threshold = "kind: threshold, parameter: %s, range: [%s], makes: %s, printed: %s"
    claims = [
        threshold % ("gamma", "0.01, 1", "R() = 1", "0.500"),
        threshold % ("gamma", "0.01, 1", "R() = 1", "0.400"),
        threshold % ("gamma", "0.01, 0.3", "R() = 1", "0.500"),
        threshold % ("gamma", "0.01, 0.3", "R() = 1", "0.200"),
        threshold % ("gamma", "0.01, 1", "(R() - 2)^2 = 0", "0.250"),
        threshold % ("beta", "0.3, 1", f"peak(I) = {infected(250, 0.8)}", "0.800"),
    ]
    assert verdicts(tmp_path, SIR, *claims) == "rdrdrr"


def test_the_place_of_a_bifurcation(tmp_path):
    claim = "kind: bifurcation, parameter: beta, range: [0.05, 0.5], printed: forward, at: %s"
    assert verdicts(tmp_path, SIR_WITH_BIRTHS, claim % "0.11", claim % "0.13", claim % "0.7") == "rdu"


def test_a_prcc_is_judged_within_the_error_of_the_papers_draws(tmp_path):
    rng = np.random.default_rng(5)
    beta, gamma = rng.uniform(0.4, 0.6, 200), rng.uniform(0.16, 0.24, 200)
    ranks = pandas.DataFrame([beta, gamma, infected(1000 * gamma / beta, beta, gamma)]).T.rank()
    inverse = np.linalg.inv(ranks.corr())
    theirs = [-inverse[row, 2] / math.sqrt(inverse[row, row] * inverse[2, 2]) for row in (0, 1)]
    claim = "kind: prcc, of: peak(I), draws: 200, printed: {beta: %.3f, gamma: %.3f}"
    assert verdicts(tmp_path, SIR, claim % tuple(theirs), claim % (0.6, theirs[1])) == "rd"


def test_each_draw_of_an_ensemble_has_its_own_peak_and_final_size(tmp_path):
    arguments = ["uncertainty", folder(tmp_path, SIR), "--draws", 300, "--spread", 0.4, "--out", tmp_path / "d.csv"]
    prcc = as_json(*arguments)["prcc"]
    assert prcc["peak"]["beta"]["prcc"] > 0.9 > -0.9 > prcc["final_size"]["gamma"]["prcc"]
    table = pandas.read_csv(tmp_path / "d.csv")
    top = np.minimum(1000 * table.gamma / table.beta, 990)
    assert table.peak.tolist() == approx(infected(top, table.beta, table.gamma).tolist(), rel=1e-6)
    assert table.S.tolist() == approx(final_susceptible(table.beta, table.gamma).tolist(), rel=1e-5)
    assert table.final_size.tolist() == approx((990 - table.S).tolist(), rel=1e-5)


def test_stacked_draws_agree_with_single_ones_across_events_and_for_any_chunks(tmp_path):
    model = load(tmp_path, SIR + "events: [{at: 8, set: {beta: 0.7*beta}}, {at: 12, set: {S: S/2, R: R + S/2}}]")
    quantities = ["peak(I)", "peak_time(I)", "total(gamma*I)", "first_time(I > 50)", "last_time(I >= 60)", "final(S)/2"]
    stacked = Ensemble(model, 12, 0.2, 1, quantities, 40)
    single = Ensemble(model, 12, 0.2, 1, [*quantities, "peak(abs(I))"], 40)
    ours, theirs = (ensemble.run(None, lambda *_: None)[0] for ensemble in (stacked, single))
    for name in (*quantities, "S", "I"):
        assert ours[name] == approx(theirs[name], rel=1e-5, nan_ok=True), name
    stacked.batch.size = 5
    whole = [block.text() for block in stacked.blocks(cores=2)]
    assert whole == [block.text() for chunk in range(2) for block in stacked.blocks(chunk, 2)]


def test_a_stiff_draw_or_one_that_blows_up_spoils_no_other(tmp_path):
    text = "equations: {X: a*X^2, Y: 10^k*(1 - Y)}\ninitial: {X: 1}\n"
    model = load(tmp_path, text + "parameters: {a: {value: 0, range: [0, 1.1]}, k: {value: 0, range: [-1, 6]}}")
    table, _ = Ensemble(model, 12, 0.2, 1, ["peak(X)"], 1).run(None, lambda *_: None)
    finite = table["a"] < 1
    assert 0 < (~finite).sum() == np.isnan(table["peak(X)"]).sum()
    assert table["X"][finite] == approx(1 / (1 - table["a"][finite]), rel=1e-5)
    assert table["Y"][finite] == approx(1 - np.exp(-(10 ** table["k"][finite])), rel=1e-5)


def two_waves(release):
    """A lockdown without transmission from the start, so that the second wave is the first one, delayed and smaller."""
    return SIR + f"events: [{{at: 0, set: {{beta: 0}}}}, {{at: {release}, set: {{beta: 0.5}}}}]\n"


@pytest.mark.parametrize("more", ["", "{when: S < 0, set: {beta: 0}}, "])
def test_a_wave_returns_from_any_trough_that_a_lockdown_makes(tmp_path, more):
    model = two_waves(1000).replace("events: [", "events: [" + more)
    height, time = computed(tmp_path, model, ["peak(I)", "first_time(t > 1000 and I > 1e-6)"], ", time: 3000")
    assert height == approx(590 + 400 * math.log(400 / 990), rel=1e-6)
    assert time == approx(1000 + (200 - math.log(1e7)) / (0.5 * 0.99 - 0.2), rel=1e-6)


@pytest.mark.parametrize("until", [None, 900])
def test_so_it_does_in_each_draw(tmp_path, until):
    table, _ = Ensemble(load(tmp_path, two_waves(200)), 4, 0.1, 1, ["peak(I)"], until).run(None, lambda *_: None)
    top = 1000 * table["gamma"] / 0.5
    assert table["peak(I)"] == approx(990 - top + top * np.log(top / 990), rel=1e-5)


def test_a_draws_crossing_far_below_one_person_is_not_noise(tmp_path):
    model = load(tmp_path, SIR.replace("beta: 0.5", "beta: 0"))
    table, _ = Ensemble(model, 4, 0.2, 1, ["last_time(I > 1e-12)"], 400).run(None, lambda *_: None)
    assert table["last_time(I > 1e-12)"] == approx(math.log(1e13) / table["gamma"], rel=1e-5)


def test_a_level_just_below_the_peak_is_crossed(tmp_path):
    assert computed(tmp_path, SIR, [f"first_time(I > {infected(400) - 1e-6})"]) == [approx(time_of(400), rel=1e-3)]


def test_a_trend_in_what_the_horizon_decides_is_undetermined(tmp_path):
    figures = "items: {fig01: {kind: time_course, until: 5, sweep: {beta: [0.4, 0.5]}}}"
    claims = ["of: peak_time(I), printed: falls", "of: total(I), between: [0, 5], printed: rises"]
    assert (
        verdicts(tmp_path, SIR, *(f"kind: trend, figure: fig01, {claim}" for claim in claims), figures=figures) == "uu"
    )


def test_the_size_of_an_outbreak_counts_neither_germs_nor_counters(tmp_path):
    model = SIR.replace("  R: gamma*I", "  R: gamma*I\n  W: 1000*I - W\n  C: beta*S*I/N").replace("[I]", "[I, W, C]")
    sizes = analyze(folder(tmp_path, model))["outbreak"]["flu"]
    assert (sizes["peak"], sizes["final_size"]) == approx((infected(400), 990 - final_susceptible()))


def test_an_outbreak_below_the_threshold_is_one_too(tmp_path):
    sizes = analyze(folder(tmp_path, SIR.replace("beta: 0.5", "beta: 0.16")))["outbreak"]["flu"]
    assert sizes["final_size"] == approx(990 - final_susceptible(0.16))


def test_the_outbreak_of_a_closed_population_that_ages_is_that_of_one_that_does_not(tmp_path):
    def seir(t, x):
        s, e, i = x
        return [-0.9 * s * i / people, 0.9 * s * i / people - 0.2 * e, 0.2 * e - 0.1 * i]

    def is_at_its_peak(t, x):
        return sum(seir(t, x)[1:])

    people = 1e6 + 10
    plain = solve_ivp(seir, [0, 100], [1e6, 0, 10], events=is_at_its_peak, rtol=1e-11, atol=1e-9)
    left = -people / 9 * lambertw(-9e6 / people * math.exp(-9)).real
    sizes = {"peak": plain.y_events[0][0, 1:].sum(), "peak_time": plain.t_events[0][0], "final_size": 1e6 - left}
    result = analyze(folder(tmp_path, age_structured(12, closed=True)))
    assert result["outbreak"] == {"flu": approx(sizes, rel=1e-6)}


def test_the_last_cases_are_those_of_a_second_wave_from_a_deep_trough(tmp_path):
    """The susceptible return from shelter so slowly that I falls by 30 orders before it can grow."""
    flows = "P>S 0.001*P; S>I! 0.002*S*I; I>R I"
    model = model_text("P, S, I, R", "k: 1", flows, "flu: [I]", "P: 600, S: 300, I: 1")

    def in_logarithms(t, x):
        return [0.6 * math.exp(-0.001 * t) - 0.002 * x[0] * math.exp(x[1]), 0.002 * x[0] - 1]

    left = solve_ivp(in_logarithms, [0, 4e4], [300, 0], "DOP853", rtol=1e-12, atol=1e-12, max_step=5).y[0, -1]
    assert left < 500
    assert analyze(folder(tmp_path, model))["outbreak"]["flu"]["final_size"] == approx(900 - left, rel=1e-5)
