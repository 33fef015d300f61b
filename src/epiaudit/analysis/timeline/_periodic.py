"""The disease-free solution of a model whose rates repeat, and the linearised equations along it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.interpolate import CubicSpline

from ..._errors import ComputationError, Undefined
from ...model._events import Event
from ...model._expression import evaluate
from ...model._formula import Formula
from ...model._model import Model
from ...model._system import COMPLEX_STEP, Array
from ..reproduction._disease_free import stated_state
from ..reproduction._next_generation import new_infections_and_transitions
from ..reproduction._origins import Origins
from ..structure._faces import generic_state
from ..structure._structure import Structure
from ._course import Stop, course_of, integrate, switches_of
from ._moments import rates_at

_RTOL = 1e-12
_REPEATS = 1e-6  # rates a period apart may differ by this share
_CLOSED = 1e-10  # of the population: the gap that is left between the two ends of the period
_NEUTRAL = 1e-6  # a multiplier this near 1 belongs to a conserved total, or to a line of solutions
_STEP = 1e-3  # of the population, in the differences for Newton's method
_WARM_UPS, _NEWTON_STEPS = (0, 8, 64), 25  # periods that are integrated before each try
_LARGER = (5, 30, 1000, 1e6)  # times the population
_SAMPLES = 1024  # in a period, and at least a few between any two switches
_FEWEST_SAMPLES = 8
_PHASES = (0.0731, 0.2113, 0.3719, 0.5477, 0.6911, 0.8779)


@dataclass(frozen=True)
class Season:
    """A stretch without a switch: F and V in time, and the pulse that ends it."""

    times: Array
    f: Array
    v: Array
    pulse: Array
    """The Jacobian of the events at its end."""

    def spline(self, weight: float, block: Array) -> Callable[[float], Array]:
        """weight·F - V."""
        matrices = (weight * self.f - self.v)[:, block][:, :, block]
        return CubicSpline(self.times - self.times[0], matrices)


class DiseaseFreeSolution:
    def __init__(self, model: Model) -> None:
        assert model.period
        self.period = float(evaluate(model.period.node, model.parameters))
        self.model = _one_period_of(model, self.period)
        self.structure = Structure(self.model.frozen(0.0, {}))
        self._free = ~model.infected & ~self.structure.counters
        self.start = self._find_start()

    def _after_a_period(self, state: Array) -> Array:
        end = integrate(self.model.starting_at(state), np.array([0, self.period]), _RTOL)[:, -1]
        if end[self.model.infected].any():
            raise Undefined("there is no disease-free solution, because infection enters when nobody is infected")
        if end.min() < -_CLOSED * np.abs(end).sum():
            raise Undefined("a pulse or a flow takes a compartment below zero")
        return end.clip(0) * self._free

    def _find_start(self) -> Array:
        """A fixed point of the map from one period to the next, by Newton's method."""
        model = self.model
        if model.disease_free:
            return stated_state(model, model.p, model.x0)
        state = Origins(self.structure).infected_returned(model.x0) * self._free
        try:
            for periods in _WARM_UPS:
                for _ in range(periods):
                    state = self._after_a_period(state)
                if (found := self._newton(state)) is not None:
                    return found
            # A population that is still far below its capacity leads Newton's method to the empty state.
            for factor in _LARGER if not len(self.structure.laws) else ():
                if (found := self._newton(factor * state)) is not None:
                    return found
        except Undefined:
            raise
        except ComputationError as error:
            raise Undefined(f"no disease-free solution was found: {str(error).rstrip('.')}") from None
        raise Undefined("without infection, the population does not settle to a solution with this period")

    def _newton(self, state: Array) -> Array | None:
        free, size, slopes = self._free, state.sum(), None
        for _ in range(_NEWTON_STEPS):
            end = self._after_a_period(state)
            if np.abs(end - state).max() <= _CLOSED * state.sum():
                attracts = slopes is None or np.abs(np.linalg.eigvals(slopes)).max() < 1 + _NEUTRAL
                return state if attracts and state.sum() >= _NEUTRAL * size else None
            step = _STEP * (state.sum() or self.structure.size)
            moved = [self._after_a_period(state + step * unit) for unit in np.eye(len(state))[free]]
            slopes = ((np.array(moved) - end) / step)[:, free].T
            matrix = slopes - np.eye(len(slopes))
            # A total that the period leaves alone must not move in the step either.
            lefts, sizes, _ = np.linalg.svd(matrix)
            totals = lefts[:, sizes < _NEUTRAL].T
            sides = np.append((state - end)[free], np.zeros(len(totals)))
            state = state.copy()
            state[free] += np.linalg.lstsq(np.vstack([matrix, totals]), sides, rcond=None)[0]
            state = np.where(state > _CLOSED * state.max(), state, 0.0)
        return None

    @cached_property
    def seasons(self) -> list[Season]:
        model = self.model.starting_at(self.start)
        stops = course_of(model, np.array([0, self.period]), _RTOL).stops
        grids = [self._grid(first.time, last.time) for first, last in pairwise(stops)]
        times = np.unique(np.concatenate([[0, self.period], *grids]))
        states = integrate(model, times, _RTOL)
        seasons = []
        for (first, last), grid in zip(pairwise(stops), grids, strict=True):
            p = np.repeat(first.rates.p[:, None], len(grid), axis=1)
            p[len(model.settings) :] = grid
            along = (
                np.repeat(self.start[:, None], len(grid), 1)
                if model.disease_free
                else states[:, np.searchsorted(times, grid)]
            )
            f, v = (np.moveaxis(matrix, -1, 0) for matrix in new_infections_and_transitions(model.system, along, p))
            seasons.append(Season(grid, f, v, self._pulse(first.rates, last)))
        return seasons

    def _grid(self, start: float, end: float) -> Array:
        """It stays just inside, where the rates are those of the season. An instant has no grid."""
        inset = _CLOSED * self.period
        if end - start <= _FEWEST_SAMPLES * inset:
            return np.empty(0)
        count = max(_FEWEST_SAMPLES, int(_SAMPLES * (end - start) / self.period))
        return np.linspace(start + inset, end - inset, count)

    def _pulse(self, rates: Model, stop: Stop) -> Array:
        model, count = self.model, len(self.start)
        states = stop.before[:, None] + 1j * COMPLEX_STEP * np.eye(count)
        p = rates.p[: len(model.settings)].copy()
        for event in stop.fired:
            nodes = tuple(value.node for _, value in event.changes)
            values = model.evaluator(nodes)(states, p, np.full(count, stop.time))
            for (name, _), value in zip(event.changes, values, strict=True):
                if name in model.compartments:
                    states[model.compartments.index(name)] = value
                else:
                    p[list(model.settings).index(name)] = value[0].real
        return states.imag / COMPLEX_STEP


def _one_period_of(model: Model, period: float) -> Model:
    """The model as it runs once all its events have begun, shifted to start at time 0."""
    switches = switches_of(model)
    if any(not event.every for event in model.events):
        raise Undefined("the rates do not repeat: with 'period', each event needs 'at' and 'every'")
    firsts, events = [0.0], list[Event]()
    for event in model.events:
        assert event.at and event.every
        first, interval = (float(evaluate(time.node, model.parameters)) for time in (event.at, event.every))
        if abs(period / interval - round(period / interval)) > _CLOSED or interval > 2 * period:
            raise Undefined(f"the rates do not repeat: an event every {interval:g} does not fit the period {period:g}")
        firsts.append(first)
        events.append(replace(event, at=Formula(first % interval or interval, event.at.text)))
    begun = period * (np.ceil(max(firsts) / period) + 1)
    now, later = rates_at(model, begun), rates_at(model, begun + period)
    if not np.allclose(list(now.parameters.values()), list(later.parameters.values()), rtol=_REPEATS, atol=0):
        raise Undefined("the rates do not repeat: the events leave a parameter changed after each period")
    shifted = replace(now, events=tuple(events), period=model.period, frozen_at=None)
    _require_repeating_rates(shifted, period, switches.times(now, 0, period))
    return shifted


def _require_repeating_rates(model: Model, period: float, switch_times: list[float]) -> None:
    if len(model.p) == len(model.settings):
        return
    edges = np.array([0, *switch_times, period])
    is_a_season = np.diff(edges) > _REPEATS * period
    times = np.append(period * np.array(_PHASES), ((edges[1:] + edges[:-1]) / 2)[is_a_season])
    p = np.repeat(model.p[:, None], len(times), axis=1)
    rates = []
    for periods in (0, 1, 1000):
        p[-1] = times + periods * period
        rates.append(model.system.rates(generic_state(model)[:, None], p))
    if (np.ptp(rates, axis=0) > _REPEATS * np.abs(rates[0]).max(axis=1, keepdims=True)).any():
        raise Undefined(f"the rates do not repeat with the period {period:g}. Check 'period', and write π as pi")
