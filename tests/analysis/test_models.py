"""Kinds of model that none of the five papers has, each against a closed form."""

import numpy as np
import pytest
from pytest import approx
from scipy.special import lambertw
from textbook import CYCLING, SIR, TREATED_SIS, TWO_STRAINS, age_structured, load

from epiaudit import ComputationError, analyze, bifurcate, simulate

CLOSED_SIR = """\
compartments: [S, I, R]
parameters: {beta: 0.3, gamma: 0.1, omega: 0, seed: 10}
definitions: {N: S + I + R}
flows:
  - {from: S, to: I, rate: beta*S*I/N, infection: true}
  - {from: I, to: R, rate: gamma*I}
  - {from: R, to: S, rate: omega*R}
diseases: {flu: [I]}
initial: {S: 1000 - seed, I: seed}
"""

ROSS_MACDONALD = """\
compartments: [S_h, I_h, S_v, I_v]
parameters: {a: 0.3, b: 0.5, c: 0.4, r: 0.02, g: 0.1, births: 1e5}
definitions: {H: S_h + I_h}
flows:
  - {from: S_h, to: I_h, rate: a*b*I_v*S_h/H, infection: true}
  - {from: I_h, to: S_h, rate: r*I_h}
  - {to: S_v, rate: births}
  - {from: S_v, to: I_v, rate: a*c*S_v*I_h/H, infection: true}
  - {from: S_v, rate: g*S_v}
  - {from: I_v, rate: g*I_v}
diseases: {malaria: [I_h, I_v]}
initial: {S_h: 10000, S_v: 500, I_v: 5}
"""

LOGISTIC = """\
compartments: [S, I]
parameters: {b: 0.5, d: 0.1, K: 1000, beta: 0.002, alpha: 0.3}
definitions: {N: S + I, deaths: d + (b - d)*N/K}
flows:
  - {to: S, rate: b*N}
  - {from: S, to: I, rate: beta*S*I, infection: true}
  - {from: S, rate: deaths*S}
  - {from: I, rate: (deaths + alpha)*I}
diseases: {x: [I]}
initial: {S: 50, I: 1}
"""

VERTICAL = """\
compartments: [S, I]
parameters: {mu: 0.1, q: 0.4, beta: 0.5, gamma: 0.2}
definitions: {N: S + I}
flows:
  - {to: S, rate: mu*(N - q*I)}
  - {to: I, rate: mu*q*I, infection: true}
  - {from: S, to: I, rate: beta*S*I/N, infection: true}
  - {from: I, to: S, rate: gamma*I}
  - {from: S, rate: mu*S}
  - {from: I, rate: mu*I}
diseases: {x: [I]}
initial: {S: 99, I: 1}
"""

VACCINATED = """\
compartments: [S, V, I]
parameters: {Lambda: 2, mu: 0.02, v: 0.05, w: 0.03, sigma: 0.2, beta: 0.01, gamma: 0.2}
flows:
  - {to: S, rate: Lambda}
  - {from: S, to: V, rate: v*S}
  - {from: V, to: S, rate: w*V}
  - {from: S, to: I, rate: beta*S*I, infection: true}
  - {from: V, to: I, rate: sigma*beta*V*I, infection: true}
  - {from: I, to: S, rate: gamma*I}
  - {from: S, rate: mu*S}
  - {from: V, rate: mu*V}
  - {from: I, rate: mu*I}
diseases: {x: [I]}
initial: {S: 10, I: 1}
"""


def endemic(result):
    return [equilibrium for equilibrium in result["equilibria"] if equilibrium["present"]]


def test_sir_with_births(tmp_path):
    result = analyze(load(tmp_path))
    free, other = result["equilibria"]
    assert result["R0"] == result["reproduction_numbers"]["flu"] == approx(0.3 / 0.11, rel=1e-12)
    assert result["sensitivity"]["R0"] == approx({"Lambda": 0, "beta": 1, "gamma": -1 / 1.1, "mu": -0.1 / 1.1})
    assert (free["state"], free["stable"]) == (approx({"S": 1000, "I": 0, "R": 0}), False)
    assert free["leading_eigenvalue"] == approx({"re": 0.19, "im": 0})
    assert (other["state"]["S"], other["stable"]) == (approx(1000 * 0.11 / 0.3, rel=1e-12), True)


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_tolerances_follow_the_size_of_the_population(tmp_path, scale):
    model = load(tmp_path, Lambda=10 * scale, S=990 * scale, I=10 * scale)
    assert endemic(analyze(model))[0]["state"]["S"] == approx(scale * 1100 / 3, rel=1e-10)
    assert simulate(model, 50)["state"]["I"][-1] == approx(scale * simulate(load(tmp_path), 50)["state"]["I"][-1], 1e-8)


@pytest.mark.parametrize(("beta", "count"), [(0.1, 0), (0.11, 0), (0.110001, 1), (300, 1)])
def test_no_negative_state_is_an_equilibrium_and_none_is_missed_near_the_threshold(tmp_path, beta, count):
    found = endemic(analyze(load(tmp_path, beta=beta)))
    assert [e["state"]["I"] for e in found] == approx([1000 / 11 * (1 - 0.11 / beta)] * count, rel=1e-6)


def test_vector_borne_with_two_populations(tmp_path):
    result = analyze(load(tmp_path, ROSS_MACDONALD))
    squared = 0.3**2 * 0.5 * 0.4 * (1e6 / 1e4) / (0.02 * 0.1)
    assert result["R0"] == approx(squared**0.5)
    assert result["sensitivity"]["R0"] == approx({"a": 1, "b": 0.5, "c": 0.5, "r": -0.5, "g": -1, "births": 0.5})
    (found,) = endemic(result)
    assert found["state"]["I_h"] == approx(1e4 * (squared - 1) / (squared + 0.3 * 0.4 / 0.1))
    assert found["stable"]


def test_density_dependent_deaths(tmp_path):
    result = analyze(load(tmp_path, LOGISTIC))
    assert result["R0"] == approx(0.002 * 1000 / (0.5 + 0.3))
    assert result["sensitivity"]["R0"] == approx({"b": -0.625, "d": 0, "K": 1, "beta": 1, "alpha": -0.375}, abs=1e-9)
    assert [e["state"]["S"] for e in result["equilibria"][:2]] == approx([1000, 0])
    s, i = endemic(result)[0]["state"].values()
    assert 0.002 * s == approx(0.1 + 0.4 * (s + i) / 1000 + 0.3)
    assert 0.4 * (s + i) * (1 - (s + i) / 1000) == approx(0.3 * i)


def test_the_index_counts_the_shift_of_the_disease_free_state(tmp_path):
    def number(Lambda=2, mu=0.02, v=0.05, w=0.03, sigma=0.2, beta=0.01, gamma=0.2):
        return beta * Lambda / mu * (mu + w + sigma * v) / (mu + w + v) / (gamma + mu)

    model = load(tmp_path, VACCINATED)
    result = analyze(model)
    exact = {name: number(**{name: p + 1e-30j}).imag * 1e30 * p / number() for name, p in model.parameters.items()}
    assert result["R0"] == approx(number(), rel=1e-12)
    assert result["sensitivity"]["R0"] == approx(exact, rel=1e-10)


def test_immigration_of_the_infected_leaves_r0_undefined_and_gives_the_rest(tmp_path):
    result = analyze(load(tmp_path, SIR.replace("flows:", "flows:\n  - {to: I, rate: 1}")))
    assert result["R0"] is None
    assert "no disease-free state" in result["notes"][0]
    (found,) = result["equilibria"]
    assert found["stable"]
    # With N = 1100 and S = 1100 - 11 I, the equation for I is a quadratic.
    assert found["state"]["I"] == approx(max(np.roots([-0.003, 0.19, 1])))


def test_vertical_transmission(tmp_path):
    result = analyze(load(tmp_path, VERTICAL))
    assert result["R0"] == approx((0.5 + 0.04) / 0.3)
    (found,) = endemic(result)
    assert (found["state"], found["stable"]) == (approx({"S": 52, "I": 48}), True)


@pytest.mark.parametrize("seed", [10, 1e-7])
def test_a_closed_population_has_a_known_final_size(tmp_path, seed):
    model = load(tmp_path, CLOSED_SIR, seed=seed)
    result = analyze(model)
    left = -1000 / 3 * lambertw(-3 * (1 - seed / 1000) * np.exp(-3)).real
    assert result["R0"] == approx(3)
    assert result["sensitivity"]["flu"] == approx({"beta": 1, "gamma": -1, "omega": 0, "seed": 0})
    assert [e["state"]["S"] for e in result["equilibria"]] == approx([1000, left], rel=1e-6)
    assert not any(e["isolated"] for e in result["equilibria"])
    assert simulate(model, 1000)["state"]["S"][-1] == approx(left, rel=1e-8)


def test_a_closed_population_that_loses_immunity_has_an_isolated_endemic_state(tmp_path):
    model = load(tmp_path, CLOSED_SIR, omega=0.1)
    (found,) = endemic(analyze(model))
    assert (found["state"], found["stable"]) == (approx(dict.fromkeys("SIR", 1000 / 3)), True)
    assert [(p["value"], p["direction"]) for p in bifurcate(model, "beta", 0, 1)["points"]] == [
        (approx(0.1), "forward")
    ]


def test_a_closed_population_has_its_threshold_too(tmp_path):
    assert [p["value"] for p in bifurcate(load(tmp_path, CLOSED_SIR), "beta", 0.0999, 1)["points"]] == approx([0.1])


def test_an_outbreak_seeded_at_1e_10_arrives_on_time(tmp_path):
    """With neither recovery nor deaths it is the logistic curve."""
    run = simulate(load(tmp_path, CLOSED_SIR, gamma=0, seed=1e-7), 150)
    exact = 1000 / (1 + (1e10 - 1) * np.exp(-0.3 * np.array(run["t"])))
    np.testing.assert_allclose(run["state"]["I"], exact, rtol=1e-7)


def test_a_start_with_every_compartment_empty(tmp_path):
    model = load(tmp_path, S=0, I=0)  # where beta*S*I/N is 0/0
    run = simulate(model, 100)
    np.testing.assert_allclose(run["state"]["S"], 1000 * (1 - np.exp(-0.01 * np.array(run["t"]))), rtol=1e-8)
    assert not any(run["state"]["I"])
    result = analyze(model)
    assert (result["R0"], len(result["equilibria"])) == (approx(0.3 / 0.11), 2)


def test_rates_that_span_six_orders_of_magnitude(tmp_path):
    model = load(tmp_path, beta=300, gamma=100, mu=1e-4, Lambda=0.1)
    result = analyze(model)
    (found,) = endemic(result)
    assert found["state"]["I"] == approx(0.1 / 100.0001 * (1 - 100.0001 / 300), rel=1e-9)
    assert found["stable"]
    assert found["leading_eigenvalue"]["re"] == approx(-1e-4, rel=1e-6)
    states = np.array(list(simulate(model, 20_000)["state"].values()))
    assert states.min() >= 0
    np.testing.assert_allclose(states.sum(axis=0), 1000, rtol=1e-8)


def test_parameters_defined_from_others_follow_them(tmp_path):
    text = SIR.replace("beta: 3e-1", "beta: target*(gamma + mu)\n  target: 2.5")
    result = analyze(load(tmp_path, text, gamma=0.5))
    assert result["R0"] == approx(2.5)
    assert result["sensitivity"]["R0"] == approx({"Lambda": 0, "beta": 1, "target": 1, "gamma": 0, "mu": 0}, abs=1e-12)


def test_both_endemic_states_of_a_backward_bifurcation(tmp_path):
    result = analyze(load(tmp_path, TREATED_SIS))
    assert result["R0"] < 1
    assert [e["state"]["I"] for e in result["equilibria"]] == approx([0, *sorted(np.roots([-10, 7, -0.2]))])
    assert [e["stable"] for e in result["equilibria"]] == [True, False, True]


@pytest.mark.parametrize("a", [10, 1.3, 1000])
def test_the_detector_sees_a_backward_bifurcation_and_its_fold(tmp_path, a):
    fold, threshold = bifurcate(load(tmp_path, TREATED_SIS, a=a), "beta", 0.1, 3)["points"]
    # The quadratic for I has a double root where (beta*(a + 1) - 0.2a)² = 4 a beta.
    root = (a**0.5 + (a + 0.2 * a * (a + 1)) ** 0.5) / (a + 1)
    assert (fold["kind"], fold["value"]) == ("fold", approx(root**2, rel=1e-8))
    assert fold["state"]["I"] == approx((a**0.5 / root - 1) / a, rel=1e-5)
    assert (threshold["kind"], threshold["value"], threshold["direction"]) == ("transcritical", approx(1.2), "backward")


def test_the_direction_does_not_depend_on_which_way_the_parameter_acts(tmp_path):
    (point,) = bifurcate(load(tmp_path), "gamma", 0.01, 1)["points"]
    assert (point["value"], point["direction"]) == (approx(0.29), "forward")
    (point,) = bifurcate(load(tmp_path, TREATED_SIS, a=1.1), "beta", 0.1, 3)["points"]
    assert point["direction"] == "forward"


def test_a_hopf_point(tmp_path):
    points = bifurcate(load(tmp_path, CYCLING), "K", 0.2, 6)["points"]
    assert [(p["kind"], p["value"]) for p in points] == [("transcritical", approx(1)), ("hopf", approx(3))]
    assert points[1]["state"] == approx({"S": 1, "I": 4 / 3})
    (found,) = endemic(analyze(load(tmp_path, CYCLING, K=4)))
    assert not found["stable"]
    assert found["leading_eigenvalue"]["im"] > 0


def test_each_strain_is_judged_in_the_full_system(tmp_path):
    result = analyze(load(tmp_path, TWO_STRAINS))
    assert result["reproduction_numbers"] == approx({"a": 3, "b": 2})
    assert [(e["present"], e["stable"]) for e in result["equilibria"]] == [([], False), (["a"], True), (["b"], False)]
    assert result["equilibria"][2]["leading_eigenvalue"]["re"] == approx(0.6 / 2 - 0.2)


def test_the_maximum_of_two_equal_numbers_has_no_index(tmp_path):
    indices = analyze(load(tmp_path, TWO_STRAINS, beta_B=0.6))["sensitivity"]["R0"]
    assert (indices["beta_A"], indices["gamma"]) == (None, approx(-0.5))


def test_an_absent_disease_stays_absent(tmp_path):
    assert not any(simulate(load(tmp_path, TWO_STRAINS, A=0), 5000)["state"]["A"])


def test_a_flow_that_switches_on_at_a_threshold(tmp_path):
    text = "compartments: [X, Y]\nflows:\n  - {to: X, rate: 1}\n  - {to: Y, rate: 'max(0, X - 1e6)'}\ninitial: {X: 1}"
    assert simulate(load(tmp_path, text), 2e6 - 1)["state"]["Y"][-1] == approx(5e11)


def test_age_structure(tmp_path):
    """Every age has the same rates, so the classes add up to one SEIR model."""
    result = analyze(load(tmp_path, age_structured(4)))
    assert result["R0"] == approx(0.9 * 0.2 / (0.21 * 0.11))
    (found,) = endemic(result)
    assert sum(value for name, value in found["state"].items() if name[0] == "S") == approx(1e6 / result["R0"])


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("rate: Lambda", "rate: 2*mu*N", "grows without bound"),
        (", infection: true", "", "no flow is marked"),
        ("diseases:\n  flu: [I]\n", "", "no disease is declared"),
        ("beta*S*I/N", "beta*S*I^0.9/N", "no finite derivative"),
        ("rate: Lambda", "rate: 0", "population is empty"),
    ],
)
def test_an_undefined_r0_comes_with_its_reason(tmp_path, old, new, reason):
    result = analyze(load(tmp_path, SIR.replace(old, new)))
    assert result["R0"] is None
    assert reason in result["notes"][0]


def test_a_solution_that_blows_up_is_an_error(tmp_path):
    model = load(tmp_path, "compartments: [X]\nflows: [{to: X, rate: X^2}]\ninitial: {X: 1}")
    assert simulate(model, 0.9)["state"]["X"][-1] == approx(10)
    with pytest.raises(ComputationError, match=r"after t = 0\.99:"):
        simulate(model, 2)
