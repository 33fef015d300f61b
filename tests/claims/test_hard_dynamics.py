"""Solutions and branches that come very close to zero."""

from math import exp

import pytest
from pytest import approx
from textbook import SIR, audited, load, model_text, verdicts

from epiaudit import analyze, bifurcate, simulate


@pytest.mark.parametrize("force", ["(1 - exp(-beta*I/N))", "0.1*log(1 + beta*I/(0.1*N))"])
def test_an_incidence_that_cancels_where_the_disease_is_rare(tmp_path, force):
    """Both are concave in I, with slope beta/N at 0: one forward bifurcation, and nothing else."""
    model = SIR.replace("beta*S*I/N", f"{force}*S")
    points = bifurcate(load(tmp_path, model), "beta", 0.01, 1)["points"]
    assert [(point["value"], point["direction"]) for point in points] == [(approx(0.11), "forward")]
    claims = ["kind: stability, present: [], printed: unstable", "kind: existence, present: [flu], printed: unique"]
    assert verdicts(tmp_path, model, *claims) == "rr"


def test_a_branch_that_runs_into_the_empty_state_has_no_fold(tmp_path):
    """The endemic population is K(1.1 - b)/0.5, which reaches 0 at b = 1.1. The order of the flows is no matter."""
    flows = ">S 0.5*S*(1 - N/K); S>I! b*S*I/N; I> 0.7*I"
    model = model_text("S, I", "b: 0.9, K: 1000", flows, "x: [I]", "S: 500, I: 5", "definitions: {N: S + I}")
    claims = [
        "kind: bifurcation, parameter: b, range: [0.5, 2], printed: fold",
        "kind: long_run, of: I, printed: persists",
    ]
    assert verdicts(tmp_path, model, *claims) == "dr"


def test_an_uninfected_class_returns_on_time_from_a_trough(tmp_path):
    """log Z = log Z₀ + 2500(t²/2 - t), which is back where it was at t = 2."""
    model = model_text("T, Z", "k: 2500", ">T 1; >Z k*T*Z; Z> k*Z", "", "Z: 1")
    assert simulate(load(tmp_path, model), 2, points=3)["state"]["Z"] == approx([1, 0, 1], rel=1e-4, abs=1e-300)


@pytest.mark.parametrize("number", [24, 200])
def test_an_epidemic_never_exhausts_the_susceptible(tmp_path, number):
    model = model_text("S, I, R", f"b: {number}", "S>I! b*S*I; I>R I", "x: [I]", "S: 0.999, I: 0.001")
    claims = [f"kind: long_run, of: S, printed: {said}" for said in ("persists", "dies out")]
    assert verdicts(tmp_path, model, *claims) == "ru"
    if number == 24:
        (row,) = audited(tmp_path, model, "kind: value, time: long-run, printed: {S: 3.77e-11}")
        assert row["computed"]["S"] == approx(0.999 * exp(-24), rel=1e-5, abs=0)


def test_uniqueness_is_confirmed_although_outbreaks_end_in_deep_troughs(tmp_path):
    flows = ">S 1; S> S/10000; S>I! S*B/(1e6 + B); I> 0.2*I; >B 10*I; B> 0.33*B"
    model = model_text("S, I, B", "", flows, "x: [I, B]", "S: 10000, I: 1")
    assert verdicts(tmp_path, model, "kind: existence, present: [x], printed: unique") == "r"


def test_many_closed_groups_are_searched_completely(tmp_path):
    groups = range(8)
    force = " + ".join(f"I{k}" for k in groups)
    flows = "; ".join(f"S{k}>I{k}! b*S{k}*({force}); I{k}>S{k} I{k}" for k in groups)
    names, initial = (", ".join(pattern.format(k) for k in groups) for pattern in ("S{0}, I{0}", "S{0}: 1"))
    result = analyze(load(tmp_path, model_text(names, "b: 0.5", flows, f"x: [{force.replace(' +', ',')}]", initial)))
    assert result["complete"]
    assert [equilibrium["state"]["I0"] for equilibrium in result["equilibria"]] == approx([0, 0.75])
