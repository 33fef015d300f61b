"""What a solution does in the long run, found by integrating over stretches of time that double in length."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from ..._errors import ComputationError
from ...model._system import Array
from .._tolerances import DEEP_FLOOR, LONG_RUN_SOLVER, VANISHED
from ..equilibria._balance import equilibrium_near
from ..equilibria._linearization import growth_rate
from ..structure._structure import Structure
from ._limits import STRETCHES, count_swings, keeps_its_amplitude
from ._second_solver import second_solver
from ._trajectory import Solver, fastest_time_scale, first_solver, population

_FIRST_SPAN = 30  # time scales
_DOUBLINGS = 60  # enough for a decay like 1/t to vanish
_FEWEST_POINTS, _POINTS_PER_SWING, _MOST_POINTS = 129, 64, 2**18
_ERROR = 100 * LONG_RUN_SOLVER
_FLOOR_ERROR = 1000 * DEEP_FLOOR
_TOO_RARE = 1e-150  # of the population: a class that underflowed is put back at this level, since it is not extinct
_LATE_PART, _LEVEL = 8, 1e-3  # it is not worth looking for an equilibrium while the last eighth moves by more
_ARRIVED = 1e-4  # this near a stable equilibrium, a solution cannot leave it
_ARRIVED_ON_A_LINE = 1e-9  # on a line of equilibria, only the integration itself can say at which
_EXTINCT = 1e-25  # of its peak: where rates are 0/0, a class that is this low and falling is not expected back
# A population is unbounded once it has grown this much. It is followed further, short of overflow, for its shares.
_UNBOUNDED, _NEAR_OVERFLOW = 1e15, 1e70
_NEAR_UNDERFLOW, _ORDERS_IN_A_PIECE = 1e-70, 10  # the same for one that dies out
_SOLVERS_AGREE, _SOLVERS_AGREE_NEAR_ZERO = 1e-3, 1e-6  # as shares of a value, and of its peak

IN_WORDS = {"cycles": "keeps oscillating", "unbounded": "grows without bound", "unsettled": "does not settle"}


@dataclass(frozen=True)
class Stretch:
    times: Array
    """From 0, at the start of the stretch."""
    states: Array
    errors: Array


@dataclass(frozen=True)
class Fate:
    kind: Literal["settled", "cycles", "unbounded", "unsettled"]
    state: Array
    """The equilibrium if the solution settles, and otherwise the last state reached. Counters are 0."""
    time: float


class LongRun:
    """The solution from `start`, as far as it has been asked for."""

    def __init__(self, structure: Structure, start: Array, solver: Solver = first_solver) -> None:
        self.structure, self.model, self.start, self._solver = structure, structure.model, start, solver
        self._followed = structure.reach_with_counters(start)
        self.face = self._followed & ~structure.counters
        self.stretches: list[Stretch] = []
        self.time, self.peak = 0.0, start
        self._replays: dict[int, list[Stretch]] = {}

    @property
    def last(self) -> Array:
        return self.stretches[-1].states[:, -1] if self.stretches else self.start

    @property
    def whole(self) -> tuple[Array, Array]:
        """The times and the states of all stretches so far."""
        starts = np.cumsum([0, *(stretch.times[-1] for stretch in self.stretches[:-1])])
        times = [start + stretch.times for start, stretch in zip(starts, self.stretches, strict=True)]
        return np.concatenate(times), np.hstack([stretch.states for stretch in self.stretches])

    @cached_property
    def fate(self) -> Fate:
        if (self.face == (self.start > 0))[~self.structure.counters].all() and self.structure.is_at_rest(self.start):
            return Fate("settled", self.start * self.face, 0.0)
        while self.extend():
            if (equilibrium := self._resting_point()) is not None:
                return Fate("settled", equilibrium, self.time)
            if self._growth > _UNBOUNDED:
                return Fate("unbounded", self.last * self.face, self.time)
            if _cycles(self.stretches, self.face):
                return Fate("cycles", self.last * self.face, self.time)
        return Fate("unsettled", self.last * self.face, self.time)

    @property
    def _growth(self) -> float:
        """The population now, as a multiple of its size in the first stretch."""
        first = self.stretches[0].states[self.face].sum(axis=0).max()
        return float(self.last[self.face].sum() / (first or 1))

    def extend(self) -> bool:
        """Add a stretch as long as all before it. False once a limit on time, size or work is reached."""
        points = _FEWEST_POINTS
        if self.stretches:
            swings = int(count_swings(self._visible(self.stretches[-1])).max(initial=0))
            points = max(points, 2 * swings * _POINTS_PER_SWING)
            is_in_range = _NEAR_UNDERFLOW < self._growth < _NEAR_OVERFLOW
            if len(self.stretches) >= _DOUBLINGS or points > _MOST_POINTS or not is_in_range:
                return False
        span = self.time or _FIRST_SPAN * fastest_time_scale(self.model, self.start, self.face)
        stretch = self._stretch(self._solver, np.linspace(0, span, points), self.last)
        self.time += span
        if (negative := stretch.states < -stretch.errors - VANISHED * self.peak.sum()).any():
            name = self.model.names_in(negative.any(axis=1))[0]
            raise ComputationError(f"{name} becomes negative before t = {self.time:.6g}. Check the flows out of it.")
        self.stretches.append(stretch)
        self.peak = np.maximum(self.peak, stretch.states.max(axis=1))
        return True

    def _visible(self, stretch: Stretch) -> Array:
        """The rows of the compartments that are more than the solver's noise."""
        return stretch.states[self.face & (stretch.states > stretch.errors).any(axis=1)]

    def _stretch(self, solver: Solver, times: Array, start: Array) -> Stretch:
        """In pieces if the population is falling fast, so that the solver's absolute tolerance can fall with it."""
        ends = np.linspace(0, len(times) - 1, self._pieces(times[-1]) + 1).astype(int)
        states, errors = [], []
        for first, last in pairwise(ends):
            piece = self._piece(solver, times[first : last + 1] - times[first], start)
            start, skip = piece.states[:, -1], min(first, 1)
            states.append(piece.states[:, skip:])
            errors.append(piece.errors[:, skip:])
        return Stretch(times, np.hstack(states), np.hstack(errors))

    def _pieces(self, span: float) -> int:
        earlier = [stretch for stretch in self.stretches if stretch.times[-1] <= span]
        if not earlier:
            return 1
        before, after = earlier[-1].states[self.face][:, [0, -1]].sum(axis=0)
        orders = 2 * np.log10(before / after) if 0 < after < before else 0
        return 1 + int(min(orders, -np.log10(_NEAR_UNDERFLOW) * 2) // _ORDERS_IN_A_PIECE)

    def _piece(self, solver: Solver, times: Array, start: Array) -> Stretch:
        model, start = self.model, start.clip(0)
        size = population(model, start)
        if self.stretches:
            start = np.where(self.face & (start == 0), _TOO_RARE * size, start)
        states = solver(model, times, start, self._followed, LONG_RUN_SOLVER)
        return Stretch(times, states, _ERROR * np.abs(states) + _FLOOR_ERROR * size * self._followed[:, None])

    def _resting_point(self) -> Array | None:
        """The equilibrium at which the solution has arrived, if it is one that the solution cannot leave."""
        structure, states = self.structure, self.stretches[-1].states
        x = self.last * self.face
        late = states[:, -len(states.T) // _LATE_PART :]
        is_level = np.ptp(late, axis=1) <= _LEVEL * x
        remaining = (x > VANISHED * self.peak) | (is_level & (x > self.stretches[-1].errors[:, -1]))
        late = late[remaining]
        if not is_level[remaining].all():
            return None
        # What has all but vanished is taken for 0, unless the rest still flows into it.
        occupied = structure.reach(x * remaining)
        if (x[occupied] <= 0).any():
            return None
        totals = structure.laws @ (self.start if occupied.any() else 0 * self.start)
        root = equilibrium_near(structure, x * occupied, totals)
        if root is None:
            return None
        distance = np.abs(x[occupied] / root[occupied] - 1).max(initial=0)
        if distance > _ARRIVED:
            return None
        if not self.model.system.is_smooth(root, self.model.p):
            vanishing = self.face & ~occupied
            is_falling = x <= np.maximum(states[:, 0], self.stretches[-1].errors[:, -1])
            if not (is_falling & (x <= _EXTINCT * self.peak))[vanishing].all():
                return None
            growth = growth_rate(structure, root, occupied)
        else:
            growth = growth_rate(structure, root, self.face)
        if growth == 0:
            moved = np.abs(late[:, 0] / x[remaining] - 1).max(initial=0)
            return self._with_remnants(root) if max(distance, moved) <= _ARRIVED_ON_A_LINE else None
        return root if growth < 0 else None

    def _with_remnants(self, root: Array) -> Array:
        """A class that fell below the solver's floor is not empty if its losses have stopped, as S's do in the end."""
        errors = self.stretches[-1].errors[:, -1]
        has_no_losses = np.diag(self.model.system.gross_jacobian(root, self.model.p)) == 0
        return np.where(self.face & (root == 0) & has_no_losses & (self.last <= errors), errors, root)

    def is_confirmed(self) -> bool:
        """Whether libRoadRunner finds the same fate."""
        fate = self.fate
        if not self.stretches:
            return is_at_rest_in_second_solver(self.structure, fate.state)

        def agrees(stretches: list[Stretch]) -> bool:
            end = stretches[-1].states[:, -1]
            if fate.kind == "settled":
                allowed = _SOLVERS_AGREE * fate.state + _SOLVERS_AGREE_NEAR_ZERO * self.peak
                return bool((np.abs(end - fate.state) <= allowed)[self.face].all())
            if fate.kind == "unbounded":
                return bool(end[self.face].sum() > _SOLVERS_AGREE * fate.state.sum())
            return fate.kind == "cycles" and _cycles(stretches, self.face)

        return self.second_solver_finds(agrees)

    def second_solver_finds(self, test: Callable[[list[Stretch]], bool]) -> bool:
        """Whether the same stretches pass `test` when libRoadRunner integrates them."""
        return any(test(stretches) for stretches in self._second_opinions())

    def _second_opinions(self) -> Iterator[list[Stretch]]:
        """From the start; then from after the last trough that is too deep for that solver, if there is one."""
        for first in dict.fromkeys([0, self._after_the_last_trough()]):
            replay = self._replays.setdefault(first, [])
            try:
                for stretch in self.stretches[first + len(replay) :]:
                    start = replay[-1].states[:, -1] if replay else stretch.states[:, 0]
                    replay.append(self._stretch(second_solver, stretch.times, start))
            except ComputationError:
                continue
            yield [*self.stretches[:first], *replay]

    def _after_the_last_trough(self) -> int:
        surviving = self.face & (self.last > VANISHED * self.peak)
        deep = [(stretch.states < stretch.errors)[surviving, 1:].any() for stretch in self.stretches[:-1]]
        return max((number + 1 for number, is_deep in enumerate(deep) if is_deep), default=0)

    def beyond_the_equilibrium(self, stretches: list[Stretch]) -> list[Stretch]:
        """For a solution that has settled: stretches so far ahead that what the counters gain dwarfs the rest."""
        counters, state = self.structure.counters, self.fate.state
        inflow = self.model.system.rhs(state, self.model.p) * counters
        last = stretches[-1]
        # Until then a counter that still gains can look level, as a few deaths a year do beside a past epidemic.
        horizon = _UNBOUNDED * max(self.time, (last.states[:, -1] / np.where(inflow, np.abs(inflow), np.inf)).max())
        ahead = []
        for doubling in range(STRETCHES):
            times = horizon * 2**doubling * np.linspace(1, 2, _FEWEST_POINTS)
            states = np.where(counters, last.states[:, -1], state)[:, None] + inflow[:, None] * times
            ahead.append(replace(last, times=times - times[0], states=states, errors=_ERROR * np.abs(states)))
        return ahead


def _cycles(stretches: list[Stretch], face: Array) -> bool:
    recent = stretches[-STRETCHES:]
    if len(recent) < STRETCHES or len(recent[-1].times) == _FEWEST_POINTS:
        return False
    visible = face & (np.ptp(recent[-1].states, axis=1) > recent[-1].errors.max(axis=1))
    return any(keeps_its_amplitude([stretch.states[row] for stretch in recent]) for row in np.flatnonzero(visible))


def is_at_rest_in_second_solver(structure: Structure, state: Array) -> bool:
    """An unstable equilibrium is left in the end, so this follows it for a few of its fastest time scales only."""
    model, face = structure.model, structure.reach(state)
    if not face.any():
        return True
    times = np.array([0, fastest_time_scale(model, state, face)])
    try:
        end = second_solver(model, times, state, face)[:, -1]
    except ComputationError:
        return False
    return bool((np.abs(end - state) <= _ERROR * state)[face].all())
