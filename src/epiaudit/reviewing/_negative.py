"""Whether a compartment can fall below zero.

It cannot if its derivative is non-negative wherever it is empty (Nagumo's condition), and no event takes too much. A
state at which that fails proves nothing, since a model that writes S as N - I - R is not meant for every state. So a
finding needs a solution that does it, from the initial values or from a state that is close to their solution.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from .._errors import ComputationError
from ..analysis._budget import OutOfBudget, budget
from ..analysis._showing import show
from ..analysis._study import Study
from ..analysis._tolerances import CANCELLED
from ..analysis.equilibria._balance import with_totals
from ..analysis.solutions._run import time_grid
from ..analysis.solutions._trajectory import fastest_time_scale
from ..analysis.structure._faces import size_of
from ..analysis.timeline._course import course_of
from ..model._expression import TIME
from ..model._model import Model
from ..model._system import Array
from ._answer import Answer, Finding, as_typed, rounded
from ._claims import Entry, first_that_differs
from ._horizon import horizon_of
from ._literal import in_second_solver, literally
from ._nearby import RUNGS, Changes, Nearby

CHECK = "goes-negative"
_STATES, _ORDERS = 12, 4  # random states, whose compartments differ by up to so many orders of magnitude
_MOMENTS = 16  # at which rates that read the time are looked at
_POINTS = 201
_FIRST_SPAN = 1 / 16  # of the fastest time scale. The span doubles, since a negative solution may soon blow up.
_RETREATS = 8  # to a shorter span, after one in which the solution blows up
_BEYOND = 4  # times the horizon
_BELOW = 1e-6  # of its own peak, or of a millionth of the population: no solver's error is that large
_PLAIN = 0.05  # of its peak: it is followed no further down than a plot needs
_SOLVERS_AGREE = 1e-2
_MOST_SETTINGS = 6  # that are integrated, besides the model's own
_WORK = 2e7  # on one setting


def negative_compartments(study: Study) -> Answer:
    model, nearby = study.timeline, Nearby(study)
    pulsed = model.mask({name for event in model.events for name, _ in event.changes})
    moments = np.linspace(0, horizon_of(model), _MOMENTS) if TIME in model.inputs and model.has_a_clock else np.zeros(1)
    # A loss that stops when its compartment is empty does so at any parameter values, so most models end here.
    loses = _draining(model, nearby.columns([{}]), moments, np.ones(len(model.compartments), bool), net=False)[:, 0]
    settings = [{}, *(nearby.ladder({}, RUNGS, list(nearby.own)) if loses.any() else [])]
    draining = _draining(model, nearby.columns(settings), moments, loses, net=True)
    tried = "Every loss stops when its compartment is empty."
    if loses.any():
        tried = (
            "Looked for a compartment that loses more than it gains when it is empty, at the model's own values and "
            f"with each parameter moved by up to a factor of {RUNGS[-1]}."
        )
    # Elsewhere, only what drains there and not at the model's own values is news.
    suspects = [setting for setting, names in zip(settings, draining.T, strict=True) if (names > draining[:, 0]).any()]
    own: list[Changes] = [{}] if model.events or draining[:, 0].any() else []
    can_fall = draining.any(axis=1) | pulsed | bool(model.changing)
    doubt = ""
    for changes in [*own, *islice(suspects, _MOST_SETTINGS)]:
        try:
            with budget(_WORK):
                if finding := _Search(model, changes, can_fall).finding():
                    return Answer(CHECK, [finding])
        except OutOfBudget:
            doubt = doubt or "A compartment may lose what it does not hold, and the solution takes too long to follow."
        except ComputationError as reason:
            doubt = doubt or f"A compartment may lose what it does not hold, but {str(reason).rstrip('.')}."
    if own or suspects:
        tried += " No solution that was followed falls below zero."
    return Answer(CHECK, tried=tried, doubt=doubt)


def _draining(model: Model, columns: dict[str, Array], moments: Array, among: Array, net: bool) -> Array:
    """For each compartment (in rows) and setting, whether it can lose while empty; with `net`, more than it gains."""
    p, count = model.vectors(columns)[0], len(model.compartments)
    shares = 10 ** np.random.default_rng(0).uniform(-_ORDERS, 0, (count, _STATES))
    states = size_of(model) * shares / shares.sum(axis=0)
    draining = np.zeros((count, p.shape[1]), bool)
    for moment in moments:
        if len(moments) > 1:
            p[-1] = moment
        for row in np.flatnonzero(among):
            emptied = states * (np.arange(count) != row)[:, None]
            rates = model.system.rates(emptied[:, :, None], p[:, None, :]).reshape(len(model.system.flows), -1)
            gains, losses = (side[row].reshape(_STATES, -1) for side in model.system.exchange(np.nan_to_num(rates)))
            draining[row] |= (losses > (1 + CANCELLED) * gains * net).any(axis=0)
    return draining


@dataclass(frozen=True)
class _Dip:
    """The first compartment to fall below zero."""

    row: int
    time: float
    """At which it is clearly there."""
    before: Array
    """The last state before that."""


class _Search:
    """Only the compartments that `can_fall` count: any other is negative by a solver's error, or after those."""

    def __init__(self, model: Model, changes: Changes, can_fall: Array) -> None:
        self.can_fall = can_fall
        self.base, self.changes, self.model = model, changes, model.with_values(changes)
        self.study = Study(self.model)

    @cached_property
    def horizon(self) -> float:
        return horizon_of(literally(self.model))

    def finding(self) -> Finding | None:
        if dip := self._first_dip(self.model, _BEYOND * self.horizon):
            return self._confirmed(self.model, dip)
        for start in self._other_starts():
            model = self.model.starting_at(start)
            with suppress(ComputationError):
                if dip := self._first_dip(model, self._time_scale(model)):
                    return self._confirmed(model, dip)
        return None

    def _time_scale(self, model: Model) -> float:
        return fastest_time_scale(self.study.model, model.x0, np.ones(len(model.x0), bool))

    def _first_dip(self, model: Model, until: float) -> _Dip | None:
        reached, span, retreats = 0.0, min(_FIRST_SPAN * self._time_scale(model), until), 0
        while reached < until:
            times = time_grid(span, _POINTS)
            try:
                states = course_of(literally(model), times).states
            except ComputationError:
                if retreats == _RETREATS:
                    raise
                span, retreats = (reached + span) / 2, retreats + 1
                continue
            sizes = np.maximum(states.max(axis=1, keepdims=True), _BELOW * size_of(model))
            is_below = (states < -_BELOW * sizes) & self.can_fall[:, None]
            if is_below.any():
                first = int(is_below.any(axis=0).argmax())
                row = int(is_below[:, first].argmax())
                depth = max(states[row].min(), -_PLAIN * sizes[row, 0])
                return _Dip(row, rounded(times[np.argmax(states[row] <= depth)]), states[:, first - 1])
            # After a retreat, the next span ends halfway to the one that failed.
            reached, span = span, span + (span - reached) / 2 if retreats else 2 * span
            retreats = min(retreats + bool(retreats), _RETREATS)
            if retreats == _RETREATS:
                raise ComputationError(f"the solution cannot be followed beyond t = {show(reached)}")
        return None

    def _other_starts(self) -> Iterator[Array]:
        """States of the model's own solution with one compartment emptied, where that turns no flow negative."""
        system, p = self.model.system, self.study.model.p
        path = course_of(literally(self.model), time_grid(self.horizon, _POINTS)).states.clip(0)
        is_forward = (system.rates(path, p) >= 0).all(axis=1)
        for row in range(len(path)):
            emptied = path * (np.arange(len(path)) != row)[:, None]
            is_meant = (system.rates(emptied, p)[is_forward] >= 0).all(axis=0) & emptied.any(axis=0)
            change = np.where(is_meant, np.nan_to_num(system.rhs(emptied, p)[row]), 0)
            if (
                change.min() < 0
                and (start := with_totals(self.study.structure, emptied[:, change.argmin()])) is not None
            ):
                yield np.array(list(map(rounded, start)))

    def _confirmed(self, model: Model, dip: _Dip) -> Finding:
        name, times = model.compartments[dip.row], np.array([0, dip.time])
        course = course_of(literally(model), times)
        ours, theirs = float(course.states[dip.row, -1]), float(in_second_solver(model, times, course)[dip.row, -1])
        if not abs(theirs - ours) < -_SOLVERS_AGREE * ours:
            raise ComputationError(f"the two solvers do not agree that {name} falls below zero")
        is_own_start = model is self.model
        start = {} if is_own_start else {"initial": as_typed(model.named(model.x0))}
        usual = "Solutions that start non-negative stay non-negative."
        if not (claim := first_that_differs(self.base, f"{name}-stays-non-negative", usual, self._entries(dip, start))):
            raise ComputationError(f"the claim that {name} stays non-negative is not decided")
        origin = "from the initial values" if is_own_start else "from a start with one compartment empty"
        evidence = f"At t = {show(dip.time)}, {name} = {show(ours)}, and in libRoadRunner {show(theirs)}."
        details = {"compartment": name, "time": dip.time, **start}
        return Finding(f"{name} falls below zero, {origin}.", usual, evidence, claim, self.changes, details)

    def _entries(self, dip: _Dip, start: Entry) -> list[Entry]:
        """The level on the solution, or the derivative where it is empty. For the infected, the second is surer."""
        name, about = self.model.compartments[dip.row], {"kind": "inequality", "chosen": self.changes}
        emptied = as_typed(self.model.named(dip.before) | {name: 0})
        level = {**about, **start, "time": dip.time, "printed": f"{name} >= 0"}
        slope = {**about, "initial": emptied, "time": 0.0, "printed": f"ddt({name}) >= 0"}
        entries = [level, {"initial": as_typed(self.model.named(self.model.x0)), **level}]
        return [slope, *entries] if self.model.infected[dip.row] else [*entries, slope]
