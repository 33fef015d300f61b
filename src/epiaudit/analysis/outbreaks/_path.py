"""A solution that can be asked for at any time, and the time by which an outbreak is over."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.interpolate import CubicHermiteSpline

from ..._errors import Undefined
from ...model._expression import TIME, evaluate
from ...model._model import Model
from ...model._system import Array
from .._budget import OutOfBudget, budget
from ..solutions._run import resolving_times
from ..solutions._trajectory import fastest_time_scale
from ..structure._structure import Structure
from ..timeline._course import Course, course_of
from ..timeline._moments import last_change

STILL = 1e-8  # of its peak: what moves less than this in the second half of the time has come to rest
EXTINCT = 1e-7  # of their peak
_FIRST_SPAN = 100  # time scales
_DOUBLINGS = 40
_WORK = 2e7  # on finding the end: a solution that cycles would take twice as long each time
_LOOKS = 129


class Path:
    """From 0 to `end`. Between the solver's steps it is a cubic with the model's own slopes, and as exact as they."""

    def __init__(self, model: Model, end: float, rtol: float) -> None:
        self.model, self.end = model, end
        self.times = resolving_times(model, 0, end, rtol)
        self.course = course_of(model, self.times, rtol)

    @cached_property
    def _spline(self) -> CubicHermiteSpline:
        states = self.course.states
        slopes = self.model.system.rhs(states, inputs_along(self.model, self.course))
        return CubicHermiteSpline(self.times, states, slopes, axis=1)

    def at(self, times: Array) -> Course:
        before = np.searchsorted(self.times, times, side="right") - 1
        inputs = {name: values[before] for name, values in self.course.inputs.items()}
        inputs |= {TIME: times} if TIME in inputs and self.model.has_a_clock else {}
        known = self.course.states[:, before]
        states = np.where(times == self.times[before], known, self._spline(times))
        return Course(np.where((states < 0) & (known >= 0), 0.0, states), inputs)


def inputs_along(model: Model, course: Course) -> Array:
    """The vector p for each column of a solution."""
    count = course.states.shape[1]
    rows = [course.inputs.get(name, value) for name, value in zip(model.inputs, model.p, strict=True)]
    return np.array([np.broadcast_to(row, count) for row in rows]).reshape(len(rows), count)


def first_span(model: Model) -> float:
    """Long enough for something to happen, and past every change that is known beforehand."""
    everything = np.ones(len(model.x0), bool)
    span = _FIRST_SPAN * fastest_time_scale(model, model.x0, everything)
    if model.is_periodic or any(event.every for event in model.events):
        raise Undefined("the rates repeat for ever, so the outbreak has no end. Give a time")
    changes = [float(evaluate(event.at.node, model.parameters)) for event in model.events if event.at]
    with suppress(Undefined):
        changes += [last_change(model)] if model.varies_in_time else []
    return max([span, *(4 * time for time in changes)])


@dataclass(frozen=True)
class Ending:
    time: float
    """By half of it, the solution has come to rest or has lost its infected."""
    is_extinct: bool


def ending_of(structure: Structure, model: Model) -> Ending:
    """By doubling the time. `structure` is that of the model's rates at any one moment."""
    end, extinct_by = first_span(model), None
    with suppress(OutOfBudget), budget(_WORK):
        for _ in range(_DOUBLINGS):
            course = course_of(model, np.linspace(0, end, _LOOKS))
            states, late = course.states, course.states[:, _LOOKS // 2 :]
            infected = states[model.infected & ~structure.counters].sum(axis=0)
            is_gone = infected[_LOOKS // 2 :].max() <= EXTINCT * infected.max()
            can_return = _can_grow(structure, model, course)
            extinct_by = (extinct_by or end) if is_gone and model.diseases and not can_return else None
            is_still = np.ptp(late, axis=1) <= STILL * np.abs(states).max(axis=1)
            if is_still[~structure.counters].all() and not can_return:
                return Ending(end, extinct_by is not None)
            if extinct_by and np.abs(late).sum(axis=0).max() > np.abs(states[:, 0]).sum() / STILL:
                break  # the population grows for ever
            end *= 2
    if extinct_by:
        return Ending(extinct_by, True)
    raise Undefined("the solution neither settles nor loses its infected, so the outbreak has no end. Give a time")


def _can_grow(structure: Structure, model: Model, course: Course) -> bool:
    """Whether a disease that is all but gone at the end is only in a trough."""
    states, p = course.states, inputs_along(model, course)[:, -1]
    for disease in model.diseases:
        carriers = model.carriers(disease) & ~structure.counters
        level = states[carriers].sum(axis=0)
        if level.any() and level[-1] <= STILL * level.max():
            invasion = model.system.jacobian(states[:, -1].clip(0), p)[np.ix_(carriers, carriers)]
            if np.isfinite(invasion).all() and np.linalg.eigvals(invasion).real.max() > STILL * np.abs(invasion).max():
                return True
    return False
