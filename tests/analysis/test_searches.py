"""The searches for equilibria and bifurcations miss nothing, on models where all answers can be listed."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq
from textbook import SATURATED, load

from epiaudit import analyze, bifurcate

# Incidence in I squared: R0 is 0, and the endemic states form a branch that touches no other.
SQUARED = """\
compartments: [S, I, R]
parameters: {beta: 30, gamma: 1, omega: 0.2}
flows:
  - {from: S, to: I, rate: beta*S*I^2, infection: true}
  - {from: I, to: R, rate: gamma*I}
  - {from: R, to: S, rate: omega*R}
diseases: {x: [I]}
initial: {S: 0.8, I: 0.2}
"""


def infected_levels(A, d, beta, k, r, a, m):
    """The endemic I of SATURATED: with S eliminated, beta*A*(1 + a I) = (d + (d k + beta) I)(m (1 + a I) + r)."""
    roots = np.roots(np.polysub(np.polymul([d * k + beta, d], [m * a, m + r]), [beta * A * a, beta * A]))
    return sorted(roots[(roots.imag == 0) & (roots.real > 0)].real), abs(roots[0] - roots[1]) / abs(roots).max()


@pytest.fixture(scope="module")
def saturated(tmp_path_factory):
    return load(tmp_path_factory.mktemp("saturated"), SATURATED)


@settings(max_examples=60)
@given(st.lists(st.floats(-1.2, 1.2), min_size=7, max_size=7))
def test_every_endemic_state_with_saturated_incidence_and_treatment(saturated, powers):
    values = {
        name: value * 10**power for (name, value), power in zip(saturated.parameters.items(), powers, strict=True)
    }
    levels, separation = infected_levels(**values)
    assume(separation > 1e-3 and min(levels, default=1) > 1e-9)
    found = analyze(saturated.with_values(values))["equilibria"]
    assert [e["state"]["I"] for e in found] == approx([0, *levels], rel=1e-7)


def test_fold_hopf_and_backward_point_with_saturated_incidence_and_treatment(saturated):
    A, d, _, k, r, a, m = saturated.parameters.values()

    def beta(i):
        out = m + r / (1 + a * i)
        return d * (1 + k * i) * out / (A - i * out)

    def trace(i):
        force = beta(i) * i / (1 + k * i)
        return -d - force + beta(i) * A / (d + force) / (1 + k * i) ** 2 - m - r / (1 + a * i) ** 2

    fold = brentq(lambda i: beta(i + 1e-20j).imag, 0.01, 20)
    grid = np.linspace(fold, 25, 2000)
    hopfs = [brentq(trace, *grid[j : j + 2]) for j in np.flatnonzero(np.diff(np.sign(trace(grid))))]
    expected = sorted([(beta(fold), "fold"), *((beta(i), "hopf") for i in hopfs), (beta(0), "transcritical")])
    points = bifurcate(saturated, "beta", 0.001, 0.1)["points"]
    assert hopfs
    assert [(p["value"], p["kind"]) for p in points] == [(approx(value, rel=1e-8), kind) for value, kind in expected]


def test_a_branch_that_touches_no_other(tmp_path):
    """With S = gamma/(beta I), beta I (1 - 6 I) = 1 has a fold at beta = 24. The trace vanishes at beta I² = 0.8."""
    points = bifurcate(load(tmp_path, SQUARED), "beta", 1, 100)["points"]
    hopf = 0.8 * (1 + 6 * 0.8) ** 2 / 0.8**2
    assert [(p["kind"], p["value"]) for p in points] == [("fold", approx(24)), ("hopf", approx(hopf))]
