"""A solution that can be asked for at any time, and the time by which an outbreak is over."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..._errors import Undefined
from ...model._expression import TIME, evaluate
from ...model._model import Model
from ...model._system import Array
from .._budget import OutOfBudget, budget
from ..solutions._run import resolving_times
from ..solutions._trajectory import fastest_time_scale, population
from ..structure._structure import Structure
from ..timeline._course import Course, course_of
from ..timeline._moments import last_change

STILL = 1e-8  # of its peak: what moves less than this in the second half of the time has come to rest
EXTINCT = 1e-7  # of their peak
_FIRST_SPAN = 100  # time scales
_DOUBLINGS = 40
_WORK = 2e7  # on finding the end: a solution that cycles would take twice as long each time
_LOOKS = 129
HALFWAY = _LOOKS // 2
_RUNAWAY = 1e16  # times the population: infected who grow so far will not settle, and take ever more steps


class Path:
    """From 0 to `end`. Between the solver's steps it is a cubic with the model's own slopes, and as exact as they."""

    def __init__(self, model: Model, end: float, rtol: float, overview: Course | None = None) -> None:
        self.model, self.end, self.rtol, self._overview = model, end, rtol, overview

    @cached_property
    def overview(self) -> Course:
        """At evenly spaced times. That is enough for the end, and costs less than following every turn."""
        return self._overview or course_of(self.model, np.linspace(0, self.end, _LOOKS), self.rtol)

    @cached_property
    def times(self) -> Array:
        return resolving_times(self.model, 0, self.end, self.rtol)

    @cached_property
    def course(self) -> Course:
        course = course_of(self.model, self.times, self.rtol)
        return replace(course, states=np.ascontiguousarray(course.states))  # quantities are computed row by row

    @cached_property
    def _slopes(self) -> Array:
        return self.model.system.rhs(self.course.states, inputs_along(self.model, self.course))

    def at(self, times: Array) -> Course:
        before = np.searchsorted(self.times, times, side="right") - 1
        inputs = {name: values[before] for name, values in self.course.inputs.items()}
        inputs |= {TIME: times} if TIME in inputs and self.model.has_a_clock else {}
        return Course(self._between_knots(times, before), inputs)

    def _between_knots(self, times: Array, before: Array) -> Array:
        """Hermite's cubic, a row at a time, so that a large model needs no more memory than its result."""
        after = np.minimum(before + 1, len(self.times) - 1)
        width = self.times[after] - self.times[before]
        share = (times - self.times[before]) / np.where(width > 0, width, 1)
        of_the_rise = share**2 * (3 - 2 * share)
        of_the_first_slope = width * share * (1 - share) ** 2
        of_the_last_slope = -width * share**2 * (1 - share)
        is_at_a_knot = share == 0
        states = np.empty((len(self.model.compartments), len(times)))
        for row, (values, slopes) in enumerate(zip(self.course.states, self._slopes, strict=True)):
            known = values[before]
            change = of_the_rise * (values[after] - known)
            change += of_the_first_slope * slopes[before] + of_the_last_slope * slopes[after]
            states[row] = np.where(is_at_a_knot, known, known + change)
            states[row, (states[row] < 0) & (known >= 0)] = 0.0
        return states


def inputs_along(model: Model, course: Course) -> Array:
    """The vector p for each column of a solution; a single column, if it stays the same."""
    if course.inputs.keys().isdisjoint(model.inputs):
        return model.p[:, None]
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
    overview: Course


def ending_of(structure: Structure, model: Model) -> Ending:
    """By doubling the time. `structure` is that of the model's rates at any one moment."""
    extinction = None
    with suppress(OutOfBudget), budget(_WORK):
        span = first_span(model)
        for end in (span * 2**doubling for doubling in range(_DOUBLINGS)):
            course = course_of(model, np.linspace(0, end, _LOOKS))
            states, late = course.states, course.states[:, HALFWAY:]
            infected = states[model.infected & ~structure.counters].sum(axis=0)
            if abs(infected[-1]) > _RUNAWAY * population(model, model.x0):
                raise Undefined("the infected grow without bound, so the outbreak has no end. Give a time")
            is_gone = infected[HALFWAY:].max() <= EXTINCT * infected.max()
            can_return = _can_grow(structure, model, course)
            is_extinct = bool(is_gone and model.diseases and not can_return)
            extinction = (extinction or Ending(end, True, course)) if is_extinct else None
            is_still = np.ptp(late, axis=1) <= STILL * np.abs(states).max(axis=1)
            if is_still[~structure.counters].all() and not can_return:
                return Ending(end, is_extinct, course)
            if is_extinct and np.abs(late).sum(axis=0).max() > np.abs(states[:, 0]).sum() / STILL:
                break  # the population grows for ever
    if extinction:
        return extinction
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
