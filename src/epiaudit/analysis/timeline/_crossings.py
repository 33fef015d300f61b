"""Integrating up to the first time at which the state throws a switch, by SciPy's LSODA a step at a time."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.integrate import LSODA

from ..._errors import ComputationError
from ...model._model import Model
from ...model._system import Array
from .._budget import spend
from .._tolerances import CANCELLED, DEEP_FLOOR, FLOOR
from ..solutions._trajectory import Field, failure_after, population

_LOOKS = np.linspace(0, 1, 9)[1:]  # in each step
_MOST_STEPS = 200_000
_STALLED_STEPS, _STALLED = 2000, 1e-5  # so many steps in this share of the time so far: it is caught on a switch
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
    solver = LSODA(
        lambda t, x: field(x, t),
        times[0],
        start,
        times[-1],
        rtol=rtol,
        atol=size * np.where(model.infected, DEEP_FLOOR, FLOOR),
    )
    before = watch(start[:, None], times[:1])
    states, done = [start[:, None]], 1
    earlier = times[0]
    for step in range(1, _MOST_STEPS):
        if step % _STALLED_STEPS == 0:
            if solver.t - earlier < _STALLED * solver.t:
                raise without_end(solver.t)
            earlier = solver.t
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
        if crossing is not None or solver.status == "finished":
            found = np.hstack(states)
            return Leg(
                np.where((found < 0) & (found > -CANCELLED * size), 0.0, found), end, path(np.array([end]))[:, 0]
            )
    raise failure_after(solver.t)


def without_end(time: float, event: str = "") -> ComputationError:
    what = "this event fires" if event else "an 'if' switches"
    advice = "A rule that turns on and off at one level does so. Give it one level for on, and another for off."
    return ComputationError.at(event, f"{what} without end near t = {time:.6g}. {advice}")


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
