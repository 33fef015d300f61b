"""Models and numbers as papers have them, with relations and roundings that nobody spells out."""

import pytest
from pytest import approx
from textbook import SIR, audited, load, model_text, verdicts

from epiaudit import analyze
from epiaudit.analysis.ensembles._ensemble import Ensemble
from epiaudit.model._warnings import warnings_about

TOTAL = "definitions: {N: S + I + R}"
THRESHOLD = "kind: theorem, draws: 15, given: %s, present: [x], printed: exists"


def formulas(*texts, more=""):
    return [f"kind: formula, {more} printed: {{{text}}}" for text in texts]


@pytest.mark.parametrize("initial", ["S: 990, I: 10", "S: 1000, I: 1"])
def test_a_population_size_typed_beside_numeric_initial_values(tmp_path, initial):
    model = model_text("S, I", "b: 0.3, g: 0.2, N: 1000", "S>I! b*S*I/N; I>S g*I", "x: [I]", initial)
    claims = [*formulas("R(): b/g", "R(): b/g/N"), *formulas("I: N*(1 - g/b)", more="present: [x],")]
    claims += [THRESHOLD % "b > g", THRESHOLD % "b > g/2", "kind: sensitivity, parameter: N, printed: 0"]
    assert verdicts(tmp_path, model, *claims) == "rdrrdu"
    assert "N is the size of the population" in " ".join(analyze(tmp_path)["notes"])
    assert list(Ensemble(load(tmp_path, model), 10, 0.2, 1).ranges) == ["b", "g"]


def test_a_rate_that_happens_to_equal_the_population_is_still_varied(tmp_path):
    model = model_text("S, I", "b: 3, g: 1", "S>I! b*S*I; I>S g*I", "x: [I]", "S: 0.9, I: 0.1")
    assert verdicts(tmp_path, model, *formulas("R(): b/g", "R(): b*g")) == "rd"


@pytest.mark.parametrize(
    ("parameters", "flows", "true", "false"),
    [
        ("L: 20, m: 0.02, n: 1000", ">S L; S>I! b*S*I/n", "b/(g + m)", "b/g"),
        ("c: 0.02, m: 0.02", ">S c*N; S>I! b*S*I/N", "b/(g + m)", "b/g"),
        ("L: 20, m: 0.02, p: 0.3, q: 0.7", ">S L; S>I! p*b*S*I/N; S>R q*b*S*I/N", "(1 - q)*b/(g + m)", "q*b/(g + m)"),
    ],
    ids=["N is L/m", "births equal deaths", "p + q = 1"],
)
def test_draws_keep_relations_that_are_typed_only_as_numbers(tmp_path, parameters, flows, true, false):
    flows += "; I>R g*I; S> m*S; I> m*I; R> m*R"
    model = model_text("S, I, R", f"b: 1.5, g: 0.2, {parameters}", flows, "x: [I]", "S: 990, I: 10", TOTAL)
    claims = [*formulas(f"R(): {true}", f"R(): {false}"), THRESHOLD % f"{true} > 1"]
    assert verdicts(tmp_path, model, *claims) == "rdr"


def test_an_exponent_stays_on_its_side_of_one(tmp_path):
    """With p < 1 there is always an endemic state, here at I = (b/g)^(1/(1 - p)), which is 1e-20."""
    model = model_text("S, I", "b: 0.25, g: 1, p: 0.97", "S>I! b*S*I^p; I>S g*I", "x: [I]", "S: 0.9, I: 0.1")
    assert analyze(load(tmp_path, model))["equilibria"][1]["state"]["I"] == approx(0.25 ** (1 / 0.03), rel=1e-6, abs=0)
    assert analyze(tmp_path)["equilibria"][0]["stability"] == "unstable"
    assert verdicts(tmp_path, model, "kind: theorem, draws: 30, printed: p < 1") == "r"


def test_the_partly_protected_count_as_susceptible_by_one_convention(tmp_path):
    flows = "S>I! b*S*I/N; R>I! b*R*I/N/10; I>R g*I"
    model = model_text("S, I, R", "b: 1, g: 0.2", flows, "x: [I]", "S: 490, I: 10, R: 500", TOTAL)
    assert analyze(load(tmp_path, model))["R0"] == approx(5 * 0.55)
    assert verdicts(tmp_path, model, *formulas("R(): b/g", "R(): 0.7*b/g")) == "rd"


@pytest.mark.parametrize("exits", ["I> g*I; >R g*I", "I> (g + d)*I; >R g*I; >D d*I"])
def test_a_closed_model_typed_one_term_at_a_time(tmp_path, exits):
    flows = f"S> b*S*I; >E! b*S*I; E> s*E; >I s*E; {exits}; >C s*E"
    model = model_text(
        "S, E, I, R, D, C", "b: 0.001, s: 1, g: 0.2, d: 1e-9", flows, "x: [E, I]", "S: 900, E: 60, I: 40"
    )
    assert analyze(load(tmp_path, model))["R0"] == approx(5)


def test_the_state_of_a_convention_is_the_disease_free_state_of_every_claim(tmp_path):
    model = model_text(
        "S, I, R", "b: 1, g: 0.2, v: 0.01", "S>I! b*S*I/N; I>R g*I; S>R v*S", "x: [I]", "S: 9, I: 1", TOTAL
    )
    assert verdicts(tmp_path, model, *formulas("'F(I, I)': b", "'F(I, I)': 2*b", more="present: [],")) == "rd"
    assert verdicts(tmp_path, model.replace("v: 0.01", "v: 0"), *formulas("R(): b/g", "R(): b/(g + v)")) == "rd"


def test_a_formula_for_the_disease_free_state_is_advised_to_say_so(tmp_path):
    (row,) = audited(tmp_path, SIR, *formulas("'F(I, I)': beta"))
    assert (row["verdict"], "present: []" in row["cause"]) == ("undetermined", True)


def test_a_model_that_writes_the_susceptible_as_the_rest(tmp_path):
    model = model_text("I, R", "b: 1, g: 0.2, N: 50", ">I! b*(N - I - R)*I/N; I>R g*I; R> R/9", "x: [I]", "I: 1")
    assert analyze(load(tmp_path, model))["R0"] == approx(5)


def test_a_growing_population_is_not_accused_through_its_empty_state(tmp_path):
    growing = SIR.replace("rate: Lambda", "rate: 2*mu*N")
    claims = ["kind: stability, set: {beta: 0.05}, present: [], printed: stable"]
    claims += ["kind: equilibrium, present: [], printed: {S: 1000}", "kind: reproduction_number, printed: 2.73"]
    assert verdicts(tmp_path, growing, *claims) == "uur"


def test_r0_and_equilibria_that_rest_on_assumed_initial_values(tmp_path):
    def closed(incidence, initial):
        flows = f"S>I! {incidence}; I>R g*I"
        return model_text("S, I, R", "b: 1, g: 0.2", flows, "x: [I]", initial, TOTAL + "\nassumed: {initial: ours}")

    claims = [f"kind: reproduction_number, printed: {printed}" for printed in ("4.00", "5.00", "7.00")]
    assert verdicts(tmp_path, closed("b*S*I/N", "S: 7, I: 1, R: 2"), *claims) == "uru"
    assert verdicts(tmp_path, closed("b*S*I/N", "S: 9, I: 1"), *claims[1:]) == "rd"
    assert verdicts(tmp_path, closed("b*S*I/10", "S: 9, I: 1"), *claims[1:]) == "ru"


def test_an_assumed_zero_is_tried_off_zero(tmp_path):
    model = SIR.replace("mu: 0.01", "mu: 0.01\n  d: 0").replace("rate: mu*I", "rate: (mu + d)*I")
    assert verdicts(tmp_path, model + "assumed: {d: ours}\n", "kind: reproduction_number, printed: 2.50") == "u"


def test_a_fraction_and_its_decimal(tmp_path):
    pairs = [("1/7", "0.143"), ("3.9e-5", "1/(70*365)"), ("1/7", "0.134"), ("beta/gamma", "3.00"), ("beta/gamma", "3")]
    assert verdicts(tmp_path, SIR, *(f"kind: printed_twice, printed: {a}, again: {b}" for a, b in pairs)) == "rrdrd"


def test_round_figures(tmp_path):
    rows = ("7996: 8000", "25641025.6: 25641000", "7900: 8000", "7996: 8000.0")
    assert verdicts(tmp_path, SIR, *(f"kind: value, printed: {{{row}}}" for row in rows)) == "uudd"


def test_two_digits_that_stand_for_the_inverse_of_a_duration(tmp_path):
    claims = [f"kind: value, printed: {{beta/gamma: {printed}}}" for printed in ("4.200", "4.210")]
    assert verdicts(tmp_path, SIR.replace("1/10", "0.071"), *claims) == "rd"


def test_a_pasted_inverse_is_warned_of_and_days_in_a_year_are_a_product(tmp_path):
    model = load(tmp_path, SIR.replace("1/10", "14−1").replace("mu: 0.01", "mu: 1/(70·365)"))
    (warning,) = warnings_about(model)
    assert "write 1/14" in warning
    assert model.parameters["mu"] == approx(1 / 25550)


def test_the_dead_of_a_closed_population_count_towards_the_whole(tmp_path):
    """R and D fill in a fixed ratio, which is a second conservation law. S ends at 890·exp(-4(900 - S)/1000)."""
    flows = "S>I! b*S*I/1000; I>R g*I; I>D d*I"
    model = model_text("S, I, R, D", "b: 1, g: 0.2, d: 0.05", flows, "x: [I]", "S: 890, I: 10, R: 90, D: 10")
    levels = [f"kind: equilibrium, present: [], printed: {{S: {level}}}" for level in ("900.0", "27.10", "500.0")]
    assert verdicts(tmp_path, model, *formulas("R(): b/(g + d)"), *levels) == "rrrd"
