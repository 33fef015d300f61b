"""The solution of any model. The integrator stops at each event and each switch, and starts afresh from there."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from ..._errors import ComputationError
from ...model._events import Event
from ...model._expression import TIME, evaluate
from ...model._model import Model
from ...model._system import Array, System
from .._budget import spend
from .._tolerances import SOLVER
from ..solutions._trajectory import integrate_smoothly
from ._crossings import Leg, up_to_a_crossing
from ._switches import MOST_STOPS, Switches

_INSTANT = 1e-13  # of the time: the state cannot move in less
_MOST_AT_ONCE = 1000  # events that set each other off
# Switching is without end if this many crossings come within this share of the horizon, or there are so many in all.
_CROWD, _CROWDED, _MOST_CROSSINGS = 100, 1e-5, 10_000
_WORK_PER_STOP = 300  # evaluations of the equations that take as long

_switches: WeakKeyDictionary[System, dict[object, Switches]] = WeakKeyDictionary()


def switches_of(model: Model) -> Switches:
    known, key = _switches.setdefault(model.system, {}), (model.events, model.frozen_at is None)
    if key not in known:
        known[key] = Switches(model)
    return known[key]


@dataclass(frozen=True)
class Stop:
    """A time at which the integrator stopped, with the model and the state on either side of its events."""

    time: float
    rates: Model
    before: Array
    after: Array
    fired: Sequence[Event] = ()


@dataclass(frozen=True)
class Course:
    states: Array
    """In columns. At the time of an event, the state is that after it."""
    inputs: dict[str, Array]
    """The time, and the parameters that events move, at each column."""
    stops: Sequence[Stop] = ()
    """From that at time 0 to that at the end."""


def integrate(model: Model, times: Array, rtol: float = SOLVER, steps: set[float] | None = None) -> Array:
    return course_of(model, times, rtol, steps).states


def course_of(model: Model, times: Array, rtol: float = SOLVER, steps: set[float] | None = None) -> Course:
    """From the initial values at `times[0]`, which is 0. A failure is an error, never a result.

    `steps` collects the times at which the solver looks at the equations, which are dense where the solution is fast.
    """
    clock = {TIME: times} if model.has_a_clock and model.frozen_at is None else {}
    if not model.varies_in_time and not switches_of(model).in_the_state:
        return Course(
            integrate_smoothly(model, times, model.x0, rtol, steps) if len(times) > 1 else model.x0[:, None], clock
        )
    walk = _Walk(model, float(times[-1]), rtol, steps)
    states = walk.through(times)
    latest = np.searchsorted([stop.time for stop in walk.stops], times, side="right") - 1
    moved = {name: np.array([stop.rates.parameters[name] for stop in walk.stops])[latest] for name in model.changing}
    return Course(states, clock | moved, walk.stops)


def timetable(model: Model, end: float) -> dict[float, list[Event]]:
    """The events with `at`, by their times up to `end`, in the order of the file."""
    due: dict[float, list[Event]] = {}
    for event in model.events:
        if event.at:
            first = float(evaluate(event.at.node, model.parameters))
            interval = float(evaluate(event.every.node, model.parameters)) if event.every else 0.0
            count = (end - first) / interval + 2 if interval else 1
            if count > MOST_STOPS:
                problem = f"this event would happen more than {MOST_STOPS} times. Check 'every', or end earlier."
                raise ComputationError.at(event.text, problem)
            for time in (first + interval * np.arange(int(count))).tolist():
                # Three times 0.1 is meant to be 0.3, which may be asked for.
                rounded = float(f"{time:.15g}") if interval else time
                due.setdefault(end if interval and abs(time - end) <= _INSTANT * end else rounded, []).append(event)
    return {time: events for time, events in due.items() if time <= end}


class _Walk:
    def __init__(self, model: Model, end: float, rtol: float, steps: set[float] | None) -> None:
        self.model, self.end, self.rtol, self.steps = model, end, rtol, steps
        self.switches, self.due = switches_of(model), timetable(model, end)
        self.time, self.state, self.changes = 0.0, model.x0, dict[str, float]()
        self.rates = model.frozen(0.0, {}) if model.varies_in_time else model
        self.stops: list[Stop] = []
        self._agenda: list[float] | None = None
        self._waiting = [event for event in model.events if event.when]
        self._held = self._conditions()
        self._crossings: list[float] = []

    def through(self, times: Array) -> Array:
        states = np.empty((len(self.state), len(times)))
        while True:
            self._stop()
            first = int(np.searchsorted(times, self.time))
            if self.time >= self.end:
                states[:, first:] = self.state[:, None]
                return states
            target = self._next_stop()
            wanted = times[first : np.searchsorted(times, target)]
            leg = self._leg(wanted, target)
            states[:, first : first + leg.states.shape[1]] = leg.states
            if leg.end < target:
                self._note_a_crossing(leg.end)
            self.time, self.state = leg.end, leg.last

    def _next_stop(self) -> float:
        if self._agenda is None:
            self._agenda = sorted({*self.due, *self.switches.times(self.rates, self.time, self.end), self.end})
        return self._agenda[bisect_right(self._agenda, self.time)]

    def _leg(self, wanted: Array, target: float) -> Leg:
        """Its states are at the `wanted` times, or at as many of them as come before a crossing."""
        at_once = self.time + _INSTANT * target
        unmoved = np.repeat(self.state[:, None], int((wanted <= at_once).sum()), axis=1)
        if target <= at_once:
            return Leg(unmoved, target, self.state)
        times = np.array([self.time, *wanted[wanted > at_once], target])
        system, p = self.model.system, self.rates.p
        last = float(np.nextafter(target, 0))
        is_timed = self.model.varies_in_time and len(p) > len(self.model.settings)
        if self.switches.in_the_state:
            system, p = self.switches.locked, np.append(self._now(self.switches.in_the_state), p)
        field = system.field_in_time(p, self.time, last) if is_timed else system.field(p)
        if self.switches.in_the_state:

            def watch(states: Array, at: Array) -> Array:
                return np.nan_to_num(self._values_of(self.switches.in_the_state, states, np.minimum(at, last)))

            leg = up_to_a_crossing(self.rates, field, watch, self.state, times, self.rtol, self.steps)
        else:
            states = integrate_smoothly(
                self.rates, times, self.state, self.rtol, self.steps, field if is_timed else None
            )
            leg = Leg(states[:, :-1], target, states[:, -1])
        return Leg(np.hstack([unmoved, leg.states[:, 1:]]), leg.end, leg.last)

    def _values_of(self, nodes: tuple, states: Array, times: Array) -> Array:
        clock = times if self.model.frozen_at is None else np.full(len(times), self.model.frozen_at)
        return self.model.evaluator(nodes)(states, self.rates.p[: len(self.model.settings)], clock)

    def _now(self, nodes: tuple) -> Array:
        return self._values_of(nodes, self.state[:, None], np.array([self.time]))[:, 0]

    def _conditions(self) -> Array:
        return self._now(tuple(event.when.node for event in self._waiting if event.when)) == 1

    def _stop(self) -> None:
        """Of the events that are due, or that others set off, the first in the file acts next."""
        spend(_WORK_PER_STOP, len(self.model.flows))
        before, fired = self.state, list[Event]()
        due = [*self.due.get(self.time, []), *self._newly_true()]
        while due:
            event = next(event for event in self.model.events if any(event is other for other in due))
            due.pop([event is other for other in due].index(True))
            fired.append(event)
            if len(fired) > _MOST_AT_ONCE + len(self.model.events):
                raise ComputationError.at(event.text, f"events set each other off without end at t = {self.time:.6g}.")
            self._fire(event)
            due += self._newly_true()
        self.stops.append(Stop(self.time, self.rates, before, self.state, fired))
        if self.steps is not None:
            self.steps.update((self.time, float(np.nextafter(self.time, 0))))

    def _newly_true(self) -> list[Event]:
        if not self._waiting:
            return []
        held, self._held = self._held, self._conditions()
        return [event for event, is_new in zip(self._waiting, self._held & ~held, strict=True) if is_new]

    def _fire(self, event: Event) -> None:
        values = self._now(tuple(value.node for _, value in event.changes)).tolist()
        self.state, changes = self.state.copy(), dict(self.changes)
        for (name, formula), value in zip(event.changes, values, strict=True):
            if not np.isfinite(value):
                raise ComputationError.at(formula.text, f"the new value of {name} is undefined at t = {self.time:.6g}.")
            if name in self.model.compartments:
                self.state[self.model.compartments.index(name)] = value
            else:
                changes[name] = value
        if changes != self.changes:
            self.changes, self.rates = changes, self.model.frozen(0.0, changes)
            self._agenda = None if self.switches.follow_events else self._agenda

    def _note_a_crossing(self, time: float) -> None:
        self._crossings.append(time)
        is_crowded = len(self._crossings) > _CROWD and time - self._crossings[-_CROWD] < _CROWDED * time
        if is_crowded or len(self._crossings) > _MOST_CROSSINGS:
            fired = [event.text for stop in self.stops[-_CROWD:] for event in stop.fired]
            what = "this event fires" if fired else "an 'if' switches"
            advice = "A rule that turns on and off at one level does so. Give it one level for on, and another for off."
            raise ComputationError.at(fired[-1] if fired else "", f"{what} without end near t = {time:.6g}. {advice}")
