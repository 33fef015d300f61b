"""Models that are common in print and hard on a general engine."""

import io

import numpy as np
import pandas
import pytest
from pytest import approx
from textbook import SIR, folder, load

from epiaudit import ComputationError, analyze, audit, bifurcate, simulate
from epiaudit.analysis.ensembles._ensemble import Ensemble

COUNTING = SIR.replace("[S, I, R]", "[S, I, R, C]").replace("flows:", "flows:\n  - {to: C, rate: beta*S*I/N}")

CAPACITY = """\
compartments: [S, I]
parameters: {A: 20, d: 0.1, beta: 0.01, m: 0.6, k: 2, limit: 3}
flows:
  - {to: S, rate: A}
  - {from: S, to: I, rate: beta*S*I, infection: true}
  - {from: S, rate: d*S}
  - {from: I, rate: "m*I + k*min(I, limit)"}
diseases: {x: [I]}
initial: {S: 190, I: 10}
"""

PROPORTIONS = """\
compartments: [x, y]
parameters: {a: 0.3, m: 5, r: 0.02, g: 0.1}
flows:
  - {to: x, rate: m*a*y*(1 - x), infection: true}
  - {to: y, rate: a*x*(1 - y), infection: true}
  - {from: x, rate: r*x}
  - {from: y, rate: g*y}
diseases: {malaria: [x, y]}
initial: {x: 0.01}
"""


def test_an_epidemic_returns_on_time_from_a_trough_too_deep_for_a_double(tmp_path):
    """Between outbreaks S = S₀ + t, so log I changes by (S₀ - 1)t + t²/2, and is back where it was at t = 2(1 - S₀)."""
    text = """\
compartments: [S, I]
parameters: {speed: 2500}
flows:
  - {to: S, rate: 1}
  - {from: S, rate: S*I}
  - {to: I, rate: speed*S*I, infection: true}
  - {from: I, rate: speed*I}
diseases: {x: [I]}
initial: {I: 1e-12}
"""
    assert simulate(load(tmp_path, text), 2, points=3)["state"]["I"] == approx([1e-12, 0, 1e-12], rel=1e-4, abs=1e-300)


def test_slowly_damped_outbreaks_are_not_taken_for_a_cycle(tmp_path):
    ensemble = Ensemble(load(tmp_path, beta=150, gamma=73, mu=1 / 70, Lambda=1000 / 70), 20, 0.2, 1)
    table = pandas.read_csv(io.StringIO(ensemble.header() + "".join(block.text() for block in ensemble.blocks())))
    np.testing.assert_allclose(table.S, table.Lambda / table.mu / table.R0, rtol=1e-7)


def test_a_count_of_cases_does_not_hide_the_equilibria(tmp_path):
    model = load(tmp_path, COUNTING)
    free, endemic = analyze(model)["equilibria"]
    assert (free["stable"], endemic["stable"]) == (False, True)
    assert endemic["state"] == approx({"S": 1100 / 3, "I": 1900 / 33, "R": 19000 / 33, "C": None})
    assert [point["value"] for point in bifurcate(model, "beta", 0.01, 0.5)["points"]] == approx([0.11])
    assert np.diff(simulate(model, 2000, points=2001)["state"]["C"])[-1] == approx(19 / 3)
    claims = "claims:\n  - {id: a, kind: equilibrium, present: [flu], printed: {S: 366.7, C: 5}}\n"
    (claim,) = audit(folder(tmp_path, COUNTING, claims=claims))["claims"]
    assert [value["verdict"] for value in claim["values"]] == ["reproduced", "undetermined"]


def test_a_compartment_that_grows_for_ever_gives_no_false_equilibrium(tmp_path):
    text = COUNTING.replace("beta*S*I/N}", "Lambda}").replace("N: S + I + R", "N: S + I + R + 0*C")
    assert analyze(load(tmp_path, text))["equilibria"] == []


def test_indices_when_births_equal_deaths(tmp_path):
    model = load(tmp_path, SIR.replace("rate: Lambda", "rate: Lambda*N"), Lambda=0.01)
    assert analyze(model)["sensitivity"]["R0"] == approx({"Lambda": 0, "beta": 1, "gamma": -10 / 11, "mu": -1 / 11})
    crowding = load(tmp_path, SIR.replace("rate: Lambda", "rate: Lambda*N").replace("I/N", "I/1000"), Lambda=0.01)
    assert analyze(crowding)["sensitivity"]["R0"] == approx({"Lambda": None, "beta": 1, "gamma": -10 / 11, "mu": None})


def test_a_model_of_infected_proportions_alone(tmp_path):
    result = analyze(load(tmp_path, PROPORTIONS))
    assert result["R0"] == approx(15)
    assert [e["state"]["x"] for e in result["equilibria"]] == approx([0, 224 / 228])


def test_treatment_with_a_limited_capacity(tmp_path):
    """Below the limit the model is SIR. Above it, beta = d(mI + 6)/(I(A - mI - 6)), which has a minimum: the fold."""
    points = bifurcate(load(tmp_path, CAPACITY), "beta", 0.001, 0.03)["points"]
    at_fold = (120**0.5 - 6) / 0.6

    def beta(i):
        return 0.1 * (0.6 * i + 6) / (i * (14 - 0.6 * i))

    expected = [("transcritical", 0.013), ("fold", beta(at_fold)), ("hopf", 0.02), ("fold", beta(3))]
    assert [(p["kind"], p["value"]) for p in points] == [(kind, approx(value, rel=1e-5)) for kind, value in expected]


def test_a_claim_that_cannot_be_computed_is_undetermined_and_the_rest_are_checked(tmp_path):
    model = "compartments: [X]\nparameters: {a: 1}\nflows: [{to: X, rate: a*X^2}]\ninitial: {X: 1}\n"
    claims = "claims:\n" + "".join(
        f"  - {{id: t{t}, kind: value, time: {t}, printed: {{X: 2.00}}}}\n" for t in (2, 0.5)
    )
    failed, other = audit(folder(tmp_path, model, claims=claims))["claims"]
    assert (failed["verdict"], other["verdict"]) == ("undetermined", "reproduced")
    assert "blows up" in failed["cause"]


@pytest.mark.parametrize(("printed", "hinted"), [("225.0", True), ("200.0", False)])
def test_the_cause_says_when_the_printed_r0_is_the_square(tmp_path, printed, hinted):
    claims = f"claims:\n  - {{id: a, kind: reproduction_number, printed: {printed}}}\n"
    (claim,) = audit(folder(tmp_path, PROPORTIONS, claims=claims))["claims"]
    assert (claim["verdict"], "square" in claim["cause"]) == ("differs", hinted)


def test_an_infected_class_that_the_equations_turn_negative_is_not_held_at_zero(tmp_path):
    model = """\
equations: {S: -b*S*I, I: b*S*I - g*I - h, R: g*I + h}
parameters: {b: 0, g: 0.1, h: 2}
initial: {S: 990, I: 10}
diseases: {flu: [I]}
"""
    solution = simulate(folder(tmp_path, model), 50, 6).to_pandas()
    assert solution.I.tolist() == approx((30 * np.exp(-0.1 * solution.t) - 20).tolist(), rel=1e-6)


def test_a_slip_that_turns_the_infected_negative_and_blows_up_gets_an_error_and_no_solution(tmp_path):
    model = """\
equations: {S: -b*S*I/1000, I: b*S*I/1000 - g*R, R: g*I}
parameters: {b: 0.3, g: 0.1}
initial: {S: 990, I: 10}
diseases: {flu: [I]}
"""
    with pytest.raises(ComputationError, match="I becomes negative"):
        simulate(folder(tmp_path, model), 200, 6)


@pytest.mark.parametrize(
    ("infection", "removal", "wrong"),
    [
        ("b*S*I", "if(I > 0, 1, 0)", "unstable"),  # I' < 0.39 I - 1, so every small outbreak ends
        ("if(I > 0, b*S*I, 0)", "0", "stable"),  # plain SIS for every I > 0, with R0 = 4.5
    ],
)
def test_a_rate_that_switches_with_the_first_case_is_not_linearised(tmp_path, infection, removal, wrong):
    model = f"""\
compartments: [S, I]
parameters: {{b: 0.0005}}
flows:
  - {{to: S, rate: 10}}
  - {{from: S, to: I, rate: "{infection}", infection: true}}
  - {{from: S, rate: 0.01*S}}
  - {{from: I, rate: "0.11*I + {removal}"}}
diseases: {{flu: [I]}}
initial: {{S: 990, I: 10}}
"""
    result = analyze(folder(tmp_path, model))
    assert result["R0"] is None and "switches with the first case" in " ".join(result["notes"])
    disease_free = result.to_pandas("equilibria").iloc[0]
    assert disease_free.I == 0 and disease_free.stability != wrong
