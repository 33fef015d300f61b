"""Trajectories by LSODA."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.integrate import ODEintWarning, odeint

from .._errors import ComputationError
from ..model._model import Model
from ..model._system import Array
from ._faces import closure, size_of

_STEPS = 100_000  # between two output times
# As shares of the population. The infected are followed in relative terms far below one person, because an outbreak
# that regrows from a tiny seed or a deep trough inherits their error.
_FLOOR, _INFECTED_FLOOR, _TROUGH = 1e-16, 1e-40, 1e-33

Field = Callable[[Array, float], Any]


def integrate(model: Model, times: Array, start: Array | None = None, rtol: float = 1e-11) -> Array:
    """The states at `times`, in columns, from `start` at `times[0]`. A failure is an error, never a result."""
    start = model.x0 if start is None else start
    # Troughs are looked for at the output times, so there must be enough of them.
    grid = times if len(times) > 100 else np.union1d(times, np.linspace(times[0], times[-1], 101)[1:-1] * (1 + 1e-7))
    grid = grid[(grid >= times[0]) & (grid <= times[-1])]
    # Compartments that nothing can reach are left out, so that rounding error cannot seed an absent disease.
    face = closure(model, start > 0)
    states = _Problem(model, start, face, rtol).solve(grid)
    if not face.all() and model.system.rhs(states, model.p)[~face].any():
        states = _Problem(model, start, np.ones_like(face), rtol).solve(grid)
    return states if len(grid) == len(times) else states[:, np.searchsorted(grid, times)]


class _Problem:
    def __init__(self, model: Model, start: Array, face: Array, rtol: float) -> None:
        self.model, self.start, self.face, self.rtol = model, start, face, rtol
        self.size, self.infected = float(start.sum()) or size_of(model), model.infected[face]
        self.whole = model.system.field(model.p)
        self.padded, self.rows = np.zeros(len(face)), np.flatnonzero(face).tolist()

    def field(self, x: Array, t: float) -> list[float]:
        self.padded[self.face] = x
        change = self.whole(self.padded, t)
        return [change[row] for row in self.rows]

    def _clipped(self, x: Array, t: float) -> list[float]:
        return self.field(np.where(self.infected & (x < 0), 0, x), t)

    def solve(self, times: Array) -> Array:
        states = np.repeat(self.start[:, None], len(times), axis=1)
        if not self.face.any():
            return states
        # Below the floor only noise is left, which must not grow negative. A rate that cancels to noise cannot be
        # followed so far down at all.
        plain = self.whole if self.face.all() else self.field
        for attempt, (f, floor) in enumerate(
            [(plain, _INFECTED_FLOOR), (self._clipped, _INFECTED_FLOOR), (self._clipped, _FLOOR)]
        ):
            path = self._run(f, self.start[self.face], times, self.size * np.where(self.infected, floor, _FLOOR))
            if len(path) == len(times) and (attempt or path[:, self.infected].min(initial=0) > -1e-12 * self.size):
                states[self.face] = path.T
                if self._can_regrow(states):
                    states[self.face, 1:] = self._in_logarithms(times)[1:].T
                return np.where((states < 0) & (states > -1e-12 * self.size), 0.0, states)
        raise _failure(times[len(path) - 1])

    def _run(self, f: Field, start: Array, times: Array, atol: Array | float, longest: float = 0) -> Array:
        """A row for each time, as far as the integration gets."""
        with warnings.catch_warnings(action="ignore", category=ODEintWarning), np.errstate(all="ignore"):
            path, info = odeint(
                f, start, times, rtol=self.rtol, atol=atol, mxstep=_STEPS, hmax=longest, full_output=True
            )
        good = np.isfinite(path[1:]).all(axis=1) & (info["tcur"] >= times[1:] * (1 - 1e-12))
        if info["message"] == "Integration successful." and good.all():
            return path
        return path[: 1 + np.argmin(good)]

    def _can_regrow(self, states: Array) -> bool:
        """Whether a disease sinks to the floor, and could grow again from there."""
        model = self.model
        for disease in model.present(self.face):
            carriers = model.carriers(disease) & self.face
            low = 1 + np.flatnonzero(states[carriers, 1:].max(axis=0) < _TROUGH * self.size)
            for column in low[:: -max(1, len(low) // 4)]:
                block = model.system.jacobian(states[:, column].clip(0), model.p)[np.ix_(carriers, carriers)]
                if np.isfinite(block).all() and np.linalg.eigvals(block).real.max() > 0:
                    return True
        return False

    def _in_logarithms(self, times: Array) -> Array:
        """The same solution, with the logarithms of the infected as variables, so that no trough is too deep.

        Where a disease is rarer than e⁻¹⁰⁰ its equations are linear, so it is scaled up to that to evaluate them.
        """
        infected, top = self.infected, np.log(self.size) - 100
        members = np.array([self.model.carriers(d)[self.face][infected] for d in self.model.present(self.face)])

        def f(y: Array, t: float) -> Array:
            shifts = np.maximum(0, top - np.where(members, y[infected], -np.inf).max(axis=1))
            x = y.copy()
            x[infected] = np.exp(np.clip(y[infected] + shifts @ members, -600, top + 130))
            return np.array(self.field(x, t)) / np.where(infected, x, 1)

        # A first short step fills the compartments that start empty, and have no logarithm.
        first = times[0] + 1e-6 * (times[1] - times[0])
        y = self._run(self.field, self.start[self.face], np.array([times[0], first]), self.size * _INFECTED_FLOOR)[-1]
        y[infected] = np.log(np.maximum(y[infected], 1e-300))
        grid, atol = np.append(first, times[1:]), np.where(infected, self.rtol, self.size * _FLOOR)
        path = self._run(f, y, grid, atol)
        # After a long quiet stretch a step can land far inside the next outbreak, too far for the solver to recover.
        while (done := len(path)) < len(grid):
            ends = grid[done - 1 : done + 1]
            careful = (self._run(f, path[-1], ends, atol, np.ptp(ends) / parts) for parts in (30, 1000, 30_000))
            if (across := next((rows for rows in careful if len(rows) == 2), None)) is None:
                raise _failure(ends[0])
            rest = self._run(f, across[1], grid[done:], atol) if done + 1 < len(grid) else across[1:]
            path = np.concatenate([path, rest])
        path[:, infected] = np.exp(path[:, infected])
        return path


def _failure(time: float) -> ComputationError:
    return ComputationError(
        f"the integration failed after t = {time:.6g}: the solution blows up or a rate becomes undefined there, "
        "or it needs too many steps. Check the rates, or choose an earlier end."
    )
