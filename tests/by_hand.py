"""A second method for the five papers, sharing no code with the engine.

Each paper's test file types its equations again as `rhs(state, p)`, with `p` a namespace of parameters. Here are
central differences, MINPACK and an explicit Runge-Kutta method to work on them.
"""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import fsolve
from textbook import PAPERS

from epiaudit.model._reader import read_model

# Marks a test as the second method for these claims. Every claim that differs must have one.
confirms = pytest.mark.confirms


class ByHand:
    def __init__(self, rhs, **parameters):
        self._rhs, self.p = rhs, SimpleNamespace(**parameters)

    def at(self, **changes):
        assert changes.keys() <= vars(self.p).keys()
        return ByHand(self._rhs, **vars(self.p) | changes)

    def rhs(self, state):
        return np.array(self._rhs(np.asarray(state, float), self.p))

    def jacobian(self, state):
        state = np.asarray(state, float)
        steps = 1e-6 * np.abs(state).sum() * np.eye(len(state))
        return np.array([(self.rhs(state + h) - self.rhs(state - h)) / (2 * h.sum()) for h in steps]).T

    def growth(self, state):
        return np.linalg.eigvals(self.jacobian(state)).real.max()

    def solve(self, start, times):
        """States in columns, at `times` from `start` at t = 0."""
        times = np.atleast_1d(times).astype(float)
        atol = 1e-20 * np.sum(start)
        run = solve_ivp(lambda _, x: self.rhs(x), (0, times[-1]), start, "DOP853", times, rtol=1e-10, atol=atol)
        assert run.success
        return run.y

    def equilibrium(self, guess):
        """The equilibrium near `guess`. Compartments that are 0 there stay 0."""
        state = np.array(guess, float)
        free = state != 0

        def residual(values):
            state[free] = values
            return self.rhs(state)[free]

        state[free] = fsolve(residual, state[free], xtol=1e-13, full_output=True)[0]
        assert np.abs(self.rhs(state)).max() < 1e-10 * np.abs(state).sum()
        return state

    def assert_is(self, paper):
        """model.yaml has these parameters, and the same right-hand side at random states and parameters."""
        model = read_model(PAPERS / paper)
        assert model.parameters == pytest.approx(vars(self.p), rel=1e-12)
        rng = np.random.default_rng(0)
        for _ in range(25):
            values = {name: value * rng.uniform(0.5, 1.3) for name, value in model.parameters.items()}
            state = model.x0.sum() * rng.uniform(0.01, 0.3, len(model.x0))
            computed = model.system.rhs(state, model.with_values(values).p)
            np.testing.assert_allclose(computed, self.at(**values).rhs(state), rtol=1e-10, atol=1e-13 * state.sum())
