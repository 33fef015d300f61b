"""Trajectories by LSODA (Petzold, SIAM Journal on Scientific and Statistical Computing 4, 1983), through SciPy."""

import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy.integrate import ODEintWarning, odeint

from ..._errors import ComputationError
from ...model._model import Model
from ...model._system import Array
from .._budget import spend
from .._memory import remembered
from .._tolerances import CANCELLED, DEEP_FLOOR, FLOOR
from ..structure._faces import closure, gains_and_losses, size_of

Field = Callable[[Array, float], Any]
Solver = Callable[[Model, Array, Array, Array, float], Array]
"""From (model, times, start, face, relative tolerance) to the states at those times, which are 0 off the face."""

_STEPS = 100_000  # between two output times
_FEWEST_TIMES = 101  # troughs are looked for at the output times, so there must be enough of them
_OFF_THE_GRID = 1 + 1e-7  # keeps an added time from all but coinciding with one that was asked for
_TYPICAL = 0.4142  # of a stretch: a time at which no wave is likely to be 0
_TROUGH = 1e7  # times the absolute tolerance: near enough to it for its error to matter
_TROUGH_CHECKS = 4
_ACCURACY = 1e-8  # the absolute tolerance is at most this share of any compartment's peak
# In logarithms. A disease rarer than e⁻¹⁰⁰ of the population has linear equations, and is scaled up to evaluate them.
_LINEAR, _LOWEST, _HIGHEST = -100, -600, 200
_FIRST_STEP = 1e-6  # of the first interval: it fills the compartments that start empty, and so have no logarithm
_CAREFUL_PARTS = (30, 1000, 30_000)
_LONG_CHAIN = 5  # classes
_MANY_EQUATIONS = 40  # from here on, the exact Jacobian is much quicker than the solver's finite differences


def integrate_smoothly(
    model: Model, times: Array, start: Array, rtol: float, steps: set[float] | None = None, field: Field | None = None
) -> Array:
    """The states at `times`, in columns, from `start` at `times[0]`, where no switch lies between.

    `field` stands for the model's own where the rates move with the time. `steps` collects the solver's times.
    """
    grid = times
    if len(times) < _FEWEST_TIMES:
        added = times[0] + np.linspace(0, times[-1] - times[0], _FEWEST_TIMES)[1:-1] * _OFF_THE_GRID
        grid = np.union1d(times, added)
    # Compartments that nothing can reach are left out, so that rounding error cannot seed an absent disease.
    if field and not start.all():
        model = replace(model, frozen_at=times[0] + _TYPICAL * (times[-1] - times[0]))
    face = closure(model, start != 0)
    states = _Problem(model, start, face, rtol, FLOOR, steps, field).solve(grid)
    if not face.all():
        changes = np.array(list(map(field, states.T, grid))).T if field else model.system.rhs(states, model.p)
        if changes[~face].any():  # a flow switched on at some threshold
            face = np.ones_like(face)
            states = _Problem(model, start, face, rtol, FLOOR, steps, field).solve(grid)
    peaks = np.abs(states[~_followed_deep(model, start)]).max(axis=1, initial=0) / population(model, start)
    smallest = peaks[peaks > FLOOR].min(initial=1)
    if smallest * _ACCURACY < FLOOR:  # a class so small beside the population that the floor would blur it
        states = _Problem(model, start, face, rtol, smallest * _ACCURACY, steps, field).solve(grid)
    return states[:, np.searchsorted(grid, times)]


def first_solver(model: Model, times: Array, start: Array, face: Array, rtol: float) -> Array:
    """A `Solver` that follows every compartment far below one person, since any may be the one that is asked about."""
    return _Problem(model, start, face, rtol, DEEP_FLOOR).solve(times)


def floors(model: Model, start: Array) -> Array:
    """The absolute tolerance of each compartment in `integrate`."""
    return population(model, start) * np.where(model.infected, DEEP_FLOOR, FLOOR)


def _followed_deep(model: Model, start: Array) -> Array:
    """The infected; and the classes that start empty, if many of them are susceptible, as in an ageing cohort.

    Those fill from next to nothing, and so do the infected whom they feed. With floors 24 orders apart, LSODA would
    take that link for stiffness, and need fifteen times the work.
    """
    is_empty = start == 0
    sources = np.unique(model.system.sources[model.system.infections])
    empty_susceptible = np.isin(np.flatnonzero(is_empty), sources).sum()
    return model.infected | (is_empty & (empty_susceptible >= _LONG_CHAIN))


def population(model: Model, start: Array) -> float:
    """What absolute tolerances are shares of. A growing population must not swamp the classes that stay small."""
    return min(float(np.abs(start).sum()), size_of(model)) or size_of(model)


def fastest_time_scale(model: Model, state: Array, face: Array) -> float:
    rates = np.diag(model.system.gross_jacobian(state, model.p))[face]
    if not model.system.is_smooth(state, model.p):
        rates = np.diag(model.system.gross_jacobian(state + population(model, state) * face, model.p))[face]
    return 1 / float(rates[np.isfinite(rates)].max(initial=0) or 1)


class _DrainedError(ComputationError):
    """A failure that no method which keeps the infected positive may mend."""


class _Problem:
    """The equations of one face, from one start. `floor` is the absolute tolerance of the uninfected."""

    def __init__(
        self,
        model: Model,
        start: Array,
        face: Array,
        rtol: float,
        floor: float,
        steps: set[float] | None = None,
        field: Field | None = None,
    ) -> None:
        self.model, self.start, self.face, self.rtol, self.floor, self.steps = model, start, face, rtol, floor, steps
        self.size, self.infected = population(model, start), model.infected[face]
        self._whole_field = field or model.system.field(model.p, face)
        self._is_repeatable = field is None and steps is None
        self._gives_its_jacobian = field is None and face.sum() >= _MANY_EQUATIONS and model.system.is_analytic
        self._padded, self._rows = np.zeros(len(face)), np.flatnonzero(face).tolist()

    def field(self, x: Array, t: float) -> list[float]:
        self._padded[self.face] = x
        change = self._whole_field(self._padded, t)
        return [change[row] for row in self._rows]

    def _jacobian(self, x: Array, _: float) -> Array:
        self._padded[self.face] = x
        return self.model.system.jacobian(self._padded, self.model.p)[np.ix_(self.face, self.face)]

    def _field_without_negative_infected(self, x: Array, t: float) -> list[float]:
        return self.field(np.where(self.infected & (x < 0), 0, x), t)

    def solve(self, times: Array) -> Array:
        if not self._is_repeatable:
            return self._solve(times)
        model, problem = self.model, (times, self.start, self.face, self.rtol, self.floor)
        return remembered(lambda: self._solve(times), "LSODA", model.system.signature, model.p, model.x0, *problem)

    def _solve(self, times: Array) -> Array:
        states = np.repeat(self.start[:, None], len(times), axis=1)
        if not self.face.any():
            return states
        try:
            states[self.face] = self._path(times).T
            is_too_deep = not self._drained(states[self.face].T, times) and self._has_a_trough(states)
        except ComputationError as failure:
            if isinstance(failure, _DrainedError) or not self._breeders:
                raise
            try:  # noise in a trough may have grown negative
                states[self.face, 1:], is_too_deep = self._in_logarithms(times)[1:].T, False
            except ComputationError:
                raise failure from None
        if is_too_deep:
            states[self.face, 1:] = self._in_logarithms(times)[1:].T
        is_noise = (states < 0) & (states > -CANCELLED * max(self.size, states.max()))
        return np.where(is_noise, 0.0, states)

    def _path(self, times: Array) -> Array:
        start = self.start[self.face]
        deep = self.size * np.where(_followed_deep(self.model, self.start)[self.face], DEEP_FLOOR, self.floor)
        field = self._whole_field if self.face.all() else self.field
        path = self._run(field, start, times, deep, jacobian=self._jacobian if self._gives_its_jacobian else None)
        if len(path) == len(times) and path[:, self.infected].min(initial=0) > -CANCELLED * self.size:
            return path
        if drained := self._drained(path, times):
            if len(path) < len(times):
                raise _DrainedError(
                    f"{drained[0]} becomes negative, and the integration fails after t = {times[len(path) - 1]:.6g}. "
                    "Check the flows out of it, or choose an earlier end."
                )
            return path
        # Below the floor only noise is left, which must not grow negative. And a rate that cancels to noise cannot
        # be followed so far down at all.
        for atol in (self.size * np.where(self.infected, DEEP_FLOOR, FLOOR), self.size * FLOOR):
            path = self._run(self._field_without_negative_infected, start, times, atol)
            if len(path) == len(times):
                return path
        raise failure_after(times[len(path) - 1])

    def _drained(self, path: Array, times: Array) -> list[str]:
        """The infected classes that the equations turn negative, and not noise: they lose even when they are empty."""
        is_negative = (path < -CANCELLED * self.size) & self.infected
        if not is_negative.any():
            return []
        first = is_negative.any(axis=1).argmax()
        change = np.array(self.field(path[first].clip(0), times[first]))
        loss = -change * fastest_time_scale(self.model, self.start, self.face)
        names = np.array(self.model.names_in(self.face))
        return list(names[is_negative[first] & (loss > CANCELLED * self.size)])

    def _run(
        self,
        field: Field,
        start: Array,
        times: Array,
        atol: Array | float,
        longest_step: float = 0,
        jacobian: Field | None = None,
    ) -> Array:
        """A row for each time, as far as the integration gets."""

        def noting_steps(x: Array, t: float) -> Any:
            assert self.steps is not None
            if len(self.steps) <= _STEPS:
                self.steps.add(t)
            return field(x, t)

        f = field if self.steps is None else noting_steps
        limits = {"rtol": self.rtol, "atol": atol, "mxstep": _STEPS, "hmax": longest_step}
        with warnings.catch_warnings(action="ignore", category=ODEintWarning), np.errstate(all="ignore"):
            path, info = odeint(f, start, times, Dfun=jacobian, full_output=True, **limits)
        if self.steps is not None and len(self.steps) > _STEPS:
            raise ComputationError("the solution has too many turns to look at each. Choose a shorter time.")
        reached = np.isfinite(path[1:]).all(axis=1) & (info["tcur"] >= times[1:] * (1 - CANCELLED))
        if info["message"] == "Integration successful." and reached.all():
            spend(int(info["nfe"][-1]), len(self.model.flows))
            return path
        spend(_STEPS, len(self.model.flows))
        return path[: 1 + np.argmin(reached)]

    @cached_property
    def _diseases(self) -> list[Array]:
        return [self.model.carriers(disease) & self.face for disease in self.model.present(self.face)]

    @cached_property
    def _breeders(self) -> list[Array]:
        """The uninfected classes that grow from their own numbers alone, such as logistic hosts or immune cells."""
        alone = np.eye(len(self.face), dtype=bool)[:, self.face & ~self.model.infected & (self.start > 0)]
        if not alone.size:
            return []
        gains, losses = gains_and_losses(self.model, self.face[:, None] & ~alone)
        return list(alone[:, ~((gains | losses) & alone).any(axis=0)].T)

    def _has_a_trough(self, states: Array) -> bool:
        trough = _TROUGH * self.floor * self.size
        deep = _TROUGH * DEEP_FLOOR * self.size
        if any(self._can_regrow(states, group, deep) for group in self._diseases):
            return True
        # In a leg of a model in time, later rates may bring a disease back from any depth.
        if self.model.frozen_at is not None and any(_sinks_below(states[group], deep) for group in self._diseases):
            return True
        is_low = states[self.face & ~self.model.infected, 1:].min(initial=np.inf) < trough
        return bool(is_low) and any(self._can_regrow(states, group, trough) for group in self._breeders)

    def _can_regrow(self, states: Array, group: Array, trough: float) -> bool:
        """Whether a disease, or another group, sinks to the floor and could grow again from there."""
        in_trough = 1 + np.flatnonzero(states[group, 1:].max(axis=0) < trough)
        for column in in_trough[:: -max(1, len(in_trough) // _TROUGH_CHECKS)]:
            invasion = self.model.system.jacobian(states[:, column].clip(0), self.model.p)[np.ix_(group, group)]
            if np.isfinite(invasion).all() and np.linalg.eigvals(invasion).real.max() > 0:
                return True
        return False

    def _in_logarithms(self, times: Array) -> Array:
        """The same solution, with the logarithms of what can regrow as variables, so that no trough is too deep."""
        groups = np.array([*self._diseases, *self._breeders])[:, self.face]
        logged, log_size = groups.any(axis=0), np.log(self.size)
        members, highest = groups[:, logged], np.log(max(self.size, self.start.sum())) + _HIGHEST

        def field(y: Array, t: float) -> Array:
            levels = np.where(members, y[logged], -np.inf).max(axis=1)
            lifts = np.maximum(0, log_size + _LINEAR - levels)
            x = y.copy()
            x[logged] = np.exp(np.clip(y[logged] + lifts @ members, _LOWEST, highest))
            return np.array(self.field(x, t)) / np.where(logged, x, 1)

        first = times[0] + _FIRST_STEP * (times[1] - times[0])
        y = self._run(self.field, self.start[self.face], np.array([times[0], first]), self.size * DEEP_FLOOR)[-1]
        y[logged] = np.log(np.maximum(y[logged], np.exp(_LOWEST)))
        grid = np.append(first, times[1:])
        atol = np.where(logged, self.rtol, self.size * FLOOR)
        path = self._run(field, y, grid, atol)
        while len(path) < len(grid):
            done = len(path)
            rest = self._cross_carefully(field, path[-1], grid[done - 1 : done + 1], atol)[None]
            if done + 1 < len(grid):
                rest = self._run(field, rest[0], grid[done:], atol)
            path = np.concatenate([path, rest])
        if (too_large := (path[:, logged] > highest).any(axis=1)).any():
            raise failure_after(grid[max(too_large.argmax() - 1, 0)])
        path[:, logged] = np.exp(path[:, logged])
        return path

    def _cross_carefully(self, field: Field, start: Array, ends: Array, atol: Array) -> Array:
        """After a long quiet stretch a step can land far inside the next outbreak, too far to recover from."""
        for parts in _CAREFUL_PARTS:
            path = self._run(field, start, ends, atol, np.ptp(ends) / parts)
            if len(path) == len(ends):
                return path[-1]
        raise failure_after(ends[0])


def _sinks_below(states: Array, level: float) -> bool:
    return bool(states.any() and states.max(axis=0).min() < level)


def failure_after(time: float) -> ComputationError:
    return ComputationError(
        f"the integration failed after t = {time:.6g}: the solution blows up or a rate becomes undefined there, "
        "or it needs too many steps. Check the rates, or choose an earlier end."
    )
