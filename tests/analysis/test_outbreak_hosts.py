"""Whom an outbreak's peak and final size count, and where R0 is taken in groups. SciPy's DOP853 is the reference."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from textbook import folder, load, model_text, verdicts

from epiaudit import analyze
from epiaudit.analysis.ensembles._ensemble import Ensemble


def sizes_by_scipy(model, infected, susceptible):
    def change(_, x):
        return model.system.rhs(x, model.p)

    states = solve_ivp(change, [0, 1000], model.x0, "DOP853", np.linspace(0, 1000, 50_001), rtol=1e-10, atol=1e-14).y
    left = states[model.mask(susceptible)].sum(axis=0)
    return states[model.mask(infected)].sum(axis=0).max(), left[0] - left[-1]


def two_groups(first, second, carriers="I, J", ending="J>Q 0.1*J"):
    flows = f"S>I! S*({first}); I>R 0.1*I; U>J! U*({second}); {ending}"
    return model_text("S, I, R, U, J, Q", "b: 0.4", flows, f"flu: [{carriers}]", "S: 0.6, U: 0.4, I: 0.001, J: 0.001")


@pytest.mark.parametrize(
    ("text", "infected", "susceptible"),
    [
        (two_groups("b*I + 0.2*J", "0.2*I + 0.3*J"), "IJ", "SU"),
        (two_groups("b*J", "b*I"), "IJ", "SU"),
        (two_groups("b*I", "b*I"), "IJ", "SU"),
        (two_groups("b*J", "b*I", "J, I", "J>U 0.1*J"), "I", "S"),
        (two_groups("b*I + 0.2*J", "b*J"), "I", "S"),
        (two_groups("b*J", "b*I", ending="J> 0.1*J").replace("from: I, to: R", "from: I"), "IJ", "SU"),
        (two_groups("b*J", "b*I", ending="J> 0.1*J; >U 0.04; U> 0.1*U; >J! 0.01*J"), "I", "S"),
    ],
    ids=["age groups", "sexes", "a group that infects nobody", "vectors, listed first", "animals", "fatal", "vertical"],
)
def test_every_group_of_hosts_is_counted(tmp_path, text, infected, susceptible):
    result = analyze(folder(tmp_path, text))
    sizes = result["outbreak"]["flu"]
    expected = sizes_by_scipy(load(tmp_path, text), list(infected), list(susceptible))
    assert (sizes["peak"], sizes["final_size"]) == approx(expected, rel=1e-5)
    counted = "I, J" if infected == "IJ" else "I, and not J"
    assert f"The peak and the final size of flu count {counted}." in result["notes"]


def test_germs_are_not_counted_although_they_come_first(tmp_path):
    flows = ">W 10*I; W> 0.05*W; S>I! b*S*W; I>R 0.1*I"
    text = model_text("W, S, I, R", "b: 0.002", flows, "cholera: [W, I]", "S: 0.999, I: 0.001")
    sizes = analyze(folder(tmp_path, text))["outbreak"]["cholera"]
    assert (sizes["peak"], sizes["final_size"]) == approx(sizes_by_scipy(load(tmp_path, text), ["I"], ["S"]), rel=1e-5)


DYING = """
equations:
  S: -b*S*I/N - m*S
  I: b*S*I/N - (g + m)*I
  R: g*I - m*R
  D: m*N
parameters: {b: 0.3, g: 0.1, m: 0.00004}
definitions: {N: S + I + R}
diseases: {flu: [I]}
initial: {S: 999, I: 1}
"""


def test_natural_deaths_without_births_leave_an_outbreak_and_no_settled_number(tmp_path):
    result = analyze(folder(tmp_path, DYING))
    peak, _ = sizes_by_scipy(load(tmp_path, DYING), ["I"], ["S"])
    assert result["outbreak"]["flu"]["peak"] == approx(peak, rel=1e-5)
    assert result["R0"] is None
    assert result["other_conventions"]["start"]["R0"] == approx(0.3 / 0.10004)
    assert verdicts(tmp_path, DYING, "kind: inequality, printed: R() > 1", "kind: inequality, printed: R() < 1") == "ru"


def test_they_leave_a_number_at_the_start_with_mass_action_too(tmp_path):
    result = analyze(folder(tmp_path, DYING.replace("/N", "/1000").replace("  D: m*N\n", "")))
    assert result["other_conventions"]["start"]["R0"] == approx(0.3 / 0.10004)


def test_draws_of_such_a_model_need_a_time(tmp_path):
    model = load(tmp_path, DYING)
    assert Ensemble(model, 4, 0.1, 1, until=500).outputs == ["peak", "final_size"]
    ensemble = Ensemble(model, 4, 0.1, 1)
    assert any("give a time with --until" in note for note in ensemble.notes(*ensemble.run(None, lambda *_: None)))


@pytest.mark.parametrize(
    ("flows", "initial"),
    [
        ("V>I! 1.5*b*V*I; I>V 0.1*I", "S: 0.99"),
        ("V>I! 1.5*b*V*I; I>V 0.1*I", "S: 0.89, V: 0.1"),
        ("V>I! 0.5*b*V*I; I>S 0.1*I", "S: 0.69, V: 0.3"),
        ("V>I! 0.5*b*V*I; I>S 0.1*I", "S: 0.29, V: 0.7"),
        ("V>I! 0.5*b*V*I; I>R 0.1*I; R>S 0.01*R", "S: 0.29, V: 0.7"),
    ],
    ids=["recovery raises the risk", "and some have recovered", "vaccinated, SIS", "most are", "vaccinated, SIRS"],
)
def test_the_naive_are_those_who_were_never_infected_or_vaccinated(tmp_path, flows, initial):
    text = model_text("S, I, V, R", "b: 0.5", f"S>I! b*S*I; {flows}", "flu: [I]", f"{initial}, I: 0.01")
    claims = [f"kind: reproduction_number, printed: {number}" for number in ("5.00", "7.50", "2.50")]
    assert verdicts(tmp_path, text, *claims) == "rdd"


def test_a_patch_with_less_transmission_is_not_partly_immune(tmp_path):
    moves = "; ".join(f"{name}1>{name}2 m*{name}1; {name}2>{name}1 m*{name}2" for name in "SIR")
    flows = f"S1>I1! 0.09*S1*I1/500; S2>I2! 0.08*S2*I2/500; I1>R1 0.1*I1; I2>R2 0.1*I2; {moves}"
    text = model_text("S1, I1, R1, S2, I2, R2", "m: 0.01", flows, "flu: [I1, I2]", "S1: 499, I1: 1, S2: 500")
    result = analyze(folder(tmp_path, text))
    generations = np.diag([0.09, 0.08]) @ np.linalg.inv([[0.11, -0.01], [-0.01, 0.11]])
    assert result["R0"] == approx(np.linalg.eigvals(generations).max())
    assert "naive" not in result["other_conventions"]
    assert verdicts(tmp_path, text, "kind: inequality, printed: R() > 1") == "d"
