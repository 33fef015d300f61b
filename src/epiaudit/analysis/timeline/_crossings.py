"""Integrating up to the first time at which the state throws a switch, by SciPy's LSODA a step at a time."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.integrate import LSODA

from ...model._model import Model
from ...model._system import Array
from .._budget import spend
from .._tolerances import CANCELLED, DEEP_FLOOR, FLOOR
from ..solutions._trajectory import Field, failure_after, population

_LOOKS = np.linspace(0, 1, 9)[1:]  # in each step
_SUNK, _DEEPEST = 1e-20, 1e-220
_MOST_STEPS = 200_000
_WORK_PER_STEP = 50  # evaluations of the equations that take as long

Watch = Callable[[Array, Array], Array]
"""From states in columns, and their times, to the value of each switch."""


@dataclass(frozen=True)
class Leg:
    states: Array
    """At those of the wanted times that come before `end`."""
    end: float
    last: Array


def up_to_a_crossing(
    model: Model, field: Field, watch: Watch, start: Array, times: Array, rtol: float, steps: set[float] | None
) -> Leg:
    """From `times[0]` to `times[-1]`, or to just after the first crossing."""
    size = population(model, start)
    # A disease is followed to any depth: the leg ends when it has sunk far, and the next has a lower floor.
    diseases = [model.carriers(name) for name in model.present(start) if start[model.carriers(name)].max() > _DEEPEST]
    levels = np.array([start[group].max() for group in diseases])
    atol = np.where(model.infected, DEEP_FLOOR * min(size, levels.min(initial=size)), FLOOR * size)
    solver = LSODA(lambda t, x: field(x, t), times[0], start, times[-1], rtol=rtol, atol=atol)
    before = watch(start[:, None], times[:1])
    states, done = [start[:, None]], 1
    for _ in range(_MOST_STEPS):
        with warnings.catch_warnings(action="ignore"):
            solver.step()
        spend(_WORK_PER_STEP, len(model.flows))
        if solver.status == "failed" or not np.isfinite(solver.y).all():
            break
        path = solver.dense_output()
        crossing = _first_change(watch, path, before, solver.t_old, solver.t)
        end = solver.t if crossing is None else crossing
        reached = int(np.searchsorted(times, end))
        states.append(path(times[done:reached]) if reached > done else np.empty((len(start), 0)))
        done = max(done, reached)
        if steps is not None:
            steps.add(end)
        has_sunk = any(solver.y[group].max() < _SUNK * level for group, level in zip(diseases, levels, strict=True))
        if crossing is not None or has_sunk or solver.status == "finished":
            found = np.hstack(states)
            return Leg(
                np.where((found < 0) & (found > -CANCELLED * size), 0.0, found), end, path(np.array([end]))[:, 0]
            )
    raise failure_after(solver.t)


def _first_change(
    watch: Watch, path: Callable[[Array], Array], before: Array, start: float, end: float
) -> float | None:
    """By looking at a few times, and then again between the last without a change and the first with one."""
    found = None
    while True:
        looks = np.minimum(start + (end - start) * _LOOKS, end)
        looks[-1] = end
        changed = (watch(path(looks), looks) != before).any(axis=0)
        if not changed.any():
            return found
        first = int(changed.argmax())
        narrower = (looks[first - 1] if first else start), looks[first]
        found = float(looks[first])
        if narrower == (start, end) or narrower[1] - narrower[0] <= np.spacing(found):
            return found
        start, end = narrower
