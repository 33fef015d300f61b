"""Many draws integrated as one system, by SciPy's DOP853 (Hairer, Nørsett and Wanner, 1993).

The draws share their steps, so the tolerance is divided until the error of any one is within it. A draw that is stiff,
or fails, is taken out, and the rest go on. Those taken out are left to be integrated one by one.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from scipy.integrate import DOP853

from ..._errors import Undefined
from ...model._expression import TIME, Node
from ...model._formula import inputs_of
from ...model._model import Model
from ...model._system import COMPLEX_STEP, Array
from .._budget import spend
from ..equilibria._linearization import is_stable_metzler
from ..timeline._course import switches_of, timetable
from ._gauges import NODES, Gauge, Readings, blank_readings, note_a_height, peak
from ._path import first_span

_RTOL = 4e-6  # of the worst compartment of the worst draw, in one step
_FLOOR = 1e-8  # times the smallest initial value: below this, a compartment is noise
_TROUGH = 1e4  # times the floor: a disease that falls this low and grows again has grown from noise
_REGROWN = 10  # times that
_HARDLY_MOVED = 0.01  # of its size: the error of such a compartment, as S in a small outbreak, is a share of its move
_INSTANT = 1e-14  # of the time
_MOST_STEPS = 1500  # in one leg
_STIFF = 5000  # the fastest rate times the length of a leg, from which an explicit method is the slower
# At rest, a step far beyond the method's stability passes its error test, and yet swings between its two ends.
_LONGEST_STEP, _STEPS_BETWEEN_LOOKS = 8, 8  # times the fastest time scale, which is looked at now and then
_OUTLIER = 4  # times the median rate
_TRIES = 4
_DOUBLINGS = 8
_SETTLED = 1e-6  # of its peak: what moves less than this in the second half of the time has come to rest
_DRAWS_PER_EVALUATION = 100  # cost as much as one evaluation for a single draw

Evaluate = Callable[[Node, Mapping[str, Any]], Any]


@dataclass
class Draws:
    """Those that are still being integrated, in columns."""

    positions: Array
    states: Array
    changes: dict[str, Array]
    """The parameters that differ from the model's: drawn, or set by an event."""
    readings: dict[tuple[Gauge, Node], Readings]
    extremes: dict[str, Array] = field(default_factory=dict)

    def only(self, kept: Array) -> "Draws":
        def cut(arrays: Mapping[str, Array]) -> dict[str, Array]:
            return {name: values[..., kept] for name, values in arrays.items()}

        readings = {key: cut(its_own) for key, its_own in self.readings.items()}
        return Draws(self.positions[kept], self.states[:, kept], cut(self.changes), readings, cut(self.extremes))


def can_be_stacked(model: Model, varied: Sequence[str]) -> bool:
    """Only if every draw has its events and switches at the same times."""
    switches = switches_of(model)
    if switches.in_the_state or switches.follow_events or any(event.when for event in model.events):
        return False
    trees = {name: formula.node for name, formula in (*model.settings.items(), *model.definitions.items())}
    times = [*switches.in_time, *(time.node for event in model.events for time in (event.at, event.every) if time)]
    return all(inputs_of(node, trees).isdisjoint(varied) for node in times)


class Stack:
    """`watched` are the gauges to keep, each with its quantity, which `value_of` computes from the model's names."""

    def __init__(
        self, model: Model, counters: Array, watched: Sequence[tuple[Gauge, Node]], value_of: Evaluate
    ) -> None:
        self.model, self.counters, self.watched, self.value_of = model, counters, watched, value_of
        self._floor = _FLOOR * float(model.x0[model.x0 > 0].min(initial=model.x0.max() or 1))
        self._diseases = np.array([model.carriers(name) & ~counters for name in model.diseases], float).reshape(
            -1, len(counters)
        )

    def run(self, drawn: Mapping[str, Array], until: float | None) -> list[tuple[Draws, Draws | None, float]]:
        """The draws that were finished, in groups: at their end, at half of it if it was sought, and that end."""
        _, starts = self.model.vectors(drawn)
        count = starts.shape[1]
        extremes = {"highest": np.abs(starts), "lost_at": np.full((len(self._diseases), count), np.inf)}
        extremes |= {"start": starts, "since_lost": np.zeros((len(self._diseases), count))}
        readings = {key: blank_readings(count) for key in self.watched}
        draws = Draws(np.arange(count), starts, {k: v for k, v in drawn.items() if k}, readings, extremes)
        draws = self._after_events(draws.only(starts.min(axis=0) >= 0), timetable(self.model, 0).get(0.0, []), 0.0)
        if until is not None:
            return [(self._through(draws, 0.0, until), None, until)]
        try:
            time = first_span(self.model) / 2
        except Undefined:
            return []
        finished: list[tuple[Draws, Draws | None, float]] = []
        draws = self._through(draws, 0.0, time)
        for _ in range(_DOUBLINGS):
            later = self._through(draws.only(np.ones(len(draws.positions), bool)), time, 2 * time)
            earlier, time = draws.only(np.isin(draws.positions, later.positions)), 2 * time
            is_over = self._is_over(earlier, later)
            finished.append((later.only(is_over), earlier.only(is_over), time))
            draws = later.only(~is_over)
        return finished

    def _is_over(self, earlier: Draws, later: Draws) -> Array:
        moved = np.abs(later.states - earlier.states) - self._floor * _TROUGH
        is_still = (moved <= _SETTLED * later.extremes["highest"])[~self.counters].all(axis=0)
        before, after = self._diseases @ earlier.states, self._diseases @ later.states
        is_growing = after > before * (1 + _SETTLED) + self._floor * _TROUGH
        return is_still & ~is_growing.any(axis=0)

    def without_noise(self, draws: Draws, is_over: bool) -> Array:
        """The final states, with the infected as 0 where they are below the floor, or where an outbreak is over."""
        is_gone = np.abs(draws.states) <= np.maximum(self._floor, is_over * _SETTLED * draws.extremes["highest"])
        is_gone |= is_over & (np.abs(draws.states) <= self._floor * _TROUGH)
        return np.where(is_gone & self.model.infected[:, None], 0.0, draws.states)

    def noise(self, draws: Draws) -> Array:
        """For each compartment and draw, the error that a step may leave. None, if nobody has ever been in it."""
        moved = np.abs(draws.states - draws.extremes["start"])
        size = np.minimum(np.abs(draws.states), moved / _HARDLY_MOVED)
        return self._floor * (draws.extremes["highest"] > 0) + _RTOL * size

    def values(self, draws: Draws, states: Array, time: Any) -> dict[str, Any]:
        values = {TIME: time} | self.model.parameters_with(draws.changes)
        return values | dict(zip(self.model.compartments, states, strict=True))

    def _through(self, draws: Draws, start: float, end: float) -> Draws:
        model = self.model
        due = {time: events for time, events in timetable(model, end).items() if time > start}
        for stop in sorted({*due, *switches_of(model).times(model, start, end), end}):
            if len(draws.positions) and stop - start > _INSTANT * stop:
                draws = self._leg_without_the_troublesome(draws, start, stop)
            draws, start = self._after_events(draws, due.get(stop, []), stop), stop
        return draws

    def _after_events(self, draws: Draws, events: Sequence[Any], time: float) -> Draws:
        for event in events:
            before = self.values(draws, draws.states, time)
            draws = replace(draws, states=draws.states.copy(), changes=dict(draws.changes))
            for name, formula in event.changes:
                value = np.broadcast_to(self.value_of(formula.node, before), len(draws.positions))
                if name in self.model.compartments:
                    draws.states[self.model.compartments.index(name)] = value
                else:
                    draws.changes[name] = value
        if events:  # a pulse at the very end counts too
            self._read(draws, np.repeat(draws.states[:, None], len(NODES), axis=1), time, time)
        return draws

    def _inputs(self, draws: Draws, time: float) -> list[Any]:
        values = self.values(draws, draws.states, time)
        return [values[name] for name in self.model.inputs]

    def _fastest_rates(self, draws: Draws, states: Array, time: float) -> Array:
        p = np.array([np.broadcast_to(value, states.shape[1]) for value in self._inputs(draws, time)])
        slopes = self.model.system.linearize(states, p.reshape(-1, states.shape[1]))[1]
        return np.nan_to_num(self.model.system.fastest_rate(slopes), nan=np.inf, posinf=np.inf)

    def _leg_without_the_troublesome(self, draws: Draws, start: float, end: float) -> Draws:
        draws = draws.only(~self._may_regrow(draws, start))
        if len(draws.positions):
            draws = draws.only(self._fastest_rates(draws, draws.states, start) * (end - start) < _STIFF)
        for _ in range(_TRIES):
            if not len(draws.positions):
                break
            tried = draws.only(np.ones(len(draws.positions), bool))
            if (reached := self._leg(tried, start, end)) == end:
                return tried.only(~self._may_regrow(tried, end))
            rates = self._fastest_rates(tried, tried.states, reached)
            is_usual = np.isfinite(rates) & (rates <= _OUTLIER * np.median(rates))
            is_usual &= np.isfinite(
                self._change(tried, start, end)(reached, tried.states.ravel()).reshape(tried.states.shape)
            ).all(axis=0)
            draws = draws.only(is_usual & ~is_usual.all())
        return draws.only(np.zeros(len(draws.positions), bool))

    def _may_regrow(self, draws: Draws, time: float) -> Array:
        """The draws in which a disease has sunk into the noise, and has grown since or could now."""
        is_lost = np.isfinite(draws.extremes["lost_at"])
        found = draws.extremes["since_lost"].max(axis=0, initial=0) > self._floor * _TROUGH * _REGROWN
        if (sunk := is_lost.sum(axis=0) > 0).any():
            some = draws.only(sunk)
            p = np.array([np.broadcast_to(value, sunk.sum()) for value in self._inputs(some, time)])
            jacobians = self.model.system.jacobian(some.states.clip(0), p.reshape(-1, sunk.sum()))
            for carriers, its_own in zip(self._diseases > 0, is_lost[:, sunk], strict=True):
                found[sunk] |= its_own & ~is_stable_metzler(jacobians[np.ix_(carriers, carriers)])
        return found

    def _change(self, draws: Draws, start: float, end: float) -> Callable[[float, Array], Array]:
        p, shape, equations = self._inputs(draws, start), draws.states.shape, self.model.system.rhs.array
        is_timed, last = len(p) > len(self.model.settings), float(np.nextafter(end, 0))

        def change(time: float, flat: Array) -> Array:
            if is_timed:
                p[-1] = min(time, last)
            rates = np.empty(shape)
            for row, value in enumerate(equations(flat.reshape(shape), p)):
                rates[row] = value
            return rates.ravel()

        return change

    def _leg(self, draws: Draws, start: float, end: float) -> float:
        """Moves the draws on as far as it can, and says to what time."""
        shape, share = draws.states.shape, 1 / np.sqrt(draws.states.size)
        with np.errstate(all="ignore"):
            change = self._change(draws, start, end)
            if not np.isfinite(change(start, draws.states.ravel())).all():
                return start
            solver = DOP853(change, start, draws.states.ravel(), end, rtol=_RTOL * share, atol=self._floor * share)
            were_rising = self._are_rising(draws, change, start)
            self._read_the_end(draws, start)
            for step in range(_MOST_STEPS):
                if step % _STEPS_BETWEEN_LOOKS == 0:
                    rates = self._fastest_rates(draws, draws.states, solver.t)
                    solver.max_step = _LONGEST_STEP / rates[np.isfinite(rates)].max(initial=0)
                solver.step()
                if solver.status == "failed":
                    break
                draws.states, now = solver.y.reshape(shape), min(solver.t, float(np.nextafter(end, 0)))
                self._note_extremes(draws, solver.t_old)
                are_rising = self._are_rising(draws, change, now)
                if are_rising is None or (were_rising & ~are_rising).any():
                    times = solver.t_old + (NODES + 1) * (solver.t - solver.t_old) / 2
                    samples = np.moveaxis(solver.dense_output()(times).reshape(*shape, len(NODES)), 2, 1)
                    self._read(draws, samples, solver.t_old, now)
                else:
                    self._read_the_end(draws, now)
                were_rising = are_rising
                if solver.status == "finished":
                    break
        spend(solver.nfev * shape[1] / _DRAWS_PER_EVALUATION, len(self.model.flows))
        return float(solver.t)

    def _are_rising(self, draws: Draws, change: Callable[[float, Array], Array], time: float) -> Any:
        """For each quantity and draw. A step in which none turns down holds no peak, and need not be looked into.

        None if some gauge needs every step.
        """
        if any(gauge is not peak for gauge, _ in self.watched):
            return None
        if not self.watched:
            return np.zeros(0, bool)
        slopes = change(time, draws.states.ravel()).reshape(draws.states.shape)
        values = self.values(draws, draws.states + 1j * COMPLEX_STEP * slopes, time + 1j * COMPLEX_STEP)
        return np.array(
            [np.broadcast_to(np.imag(self.value_of(node, values)), len(slopes[0])) > 0 for _, node in self.watched]
        )

    def _read_the_end(self, draws: Draws, time: float) -> None:
        values = self.values(draws, draws.states, time)
        for (gauge, node), readings in draws.readings.items():
            if gauge is peak:
                note_a_height(readings, self.value_of(node, values), time)

    def _note_extremes(self, draws: Draws, step_start: float) -> None:
        extremes, levels = draws.extremes, self._diseases @ draws.states
        is_sunk = (self._diseases @ extremes["highest"] > 0) & (levels < self._floor * _TROUGH)
        extremes["lost_at"] = np.minimum(extremes["lost_at"], np.where(is_sunk, step_start, np.inf))
        since = np.where(np.isfinite(extremes["lost_at"]), np.abs(levels), 0)
        extremes["since_lost"] = np.maximum(extremes["since_lost"], since)
        extremes["highest"] = np.maximum(extremes["highest"], np.abs(draws.states))

    def _read(self, draws: Draws, samples: Array, start: float, end: float) -> None:
        """`samples` are the states at the nodes of one step: (compartment, node, draw)."""
        values = self.values(draws, samples, (start + (NODES + 1) * (end - start) / 2)[:, None])
        with np.errstate(all="ignore"):
            for (gauge, node), readings in draws.readings.items():
                gauge(readings, np.broadcast_to(self.value_of(node, values), samples.shape[1:]), start, end)
