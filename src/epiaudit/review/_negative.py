"""Whether a compartment can fall below zero.

It cannot if its derivative is non-negative wherever it is empty (Nagumo's condition), and no event takes too much. A
state at which that fails proves nothing, since a model that writes S as N - I - R is not meant for every state. So a
finding needs a solution that does it, from the initial values or from a state that is close to their solution.
"""

from collections.abc import Iterator
from contextlib import suppress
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
from ..analysis.solutions._second_solver import second_solver
from ..analysis.solutions._trajectory import fastest_time_scale
from ..analysis.structure._faces import size_of
from ..analysis.timeline._course import Course, course_of
from ..analysis.timeline._second_solver import second_course
from ..model._expression import TIME
from ..model._model import Model
from ..model._system import Array
from ._answer import Answer, Finding, as_typed, rounded
from ._claims import first_that_differs
from ._horizon import horizon_of
from ._nearby import RUNGS, Changes, Nearby

CHECK = "goes-negative"
_STATES, _ORDERS = 12, 4  # random states, whose compartments differ by up to so many orders of magnitude
_MOMENTS = 16  # at which rates that read the time are looked at
_POINTS = 201
_FIRST_SPAN = 1 / 16  # of the fastest time scale. The span doubles, since a negative solution may soon blow up.
_BEYOND = 4  # times the horizon
_BELOW = 1e-6  # of its own peak, or of a millionth of the population: no solver's error is that large
_SOLVERS_AGREE = 1e-2
_MOST_SETTINGS = 6  # that are integrated, besides the model's own
_WORK = 2e7  # on one setting


def negative_compartments(study: Study) -> Answer:
    model, nearby = study.timeline, Nearby(study)
    settings = [{}, *nearby.ladder({}, RUNGS, list(nearby.own))]
    pulsed = any(name in model.compartments for event in model.events for name, _ in event.changes)
    moments = np.linspace(0, horizon_of(model), _MOMENTS) if TIME in model.inputs and model.has_a_clock else [0]
    draining = _draining(model, nearby.columns(settings), np.array(moments))
    tried = (
        "Looked for a compartment that still loses when it is empty, at the model's own values and with each "
        f"parameter moved by up to a factor of {RUNGS[-1]}."
    )
    # Elsewhere, only what drains there and not at the model's own values is news.
    suspects = [setting for setting, names in zip(settings, draining.T, strict=True) if (names > draining[:, 0]).any()]
    own: list[Changes] = [{}] if pulsed or model.changing or draining[:, 0].any() else []
    doubt = ""
    for changes in [*own, *islice(suspects, _MOST_SETTINGS)]:
        try:
            with budget(_WORK):
                if finding := _Search(model, changes).finding():
                    return Answer(CHECK, [finding])
        except OutOfBudget:
            doubt = doubt or "A compartment may lose when it is empty, and its solution takes too long to follow."
        except ComputationError as reason:
            doubt = doubt or f"A compartment may lose when it is empty, but {str(reason).rstrip('.')}."
    if own or suspects:
        tried += " No solution that was followed falls below zero."
    return Answer(CHECK, tried=tried, doubt=doubt)


def _draining(model: Model, columns: dict[str, Array], moments: Array) -> Array:
    """For each compartment (in rows) and setting, whether it can lose while it is empty."""
    p, count = model.vectors(columns)[0], len(model.compartments)
    shares = 10 ** np.random.default_rng(0).uniform(-_ORDERS, 0, (count, _STATES))
    states = size_of(model) * shares / shares.sum(axis=0)
    draining = np.zeros((count, p.shape[1]), bool)
    for moment in moments:
        if len(moments) > 1:
            p[-1] = moment
        for row in range(count):
            emptied = states * (np.arange(count) != row)[:, None]
            rates = model.system.rates(emptied[:, :, None], p[:, None, :]).reshape(len(model.system.flows), -1)
            gains, losses = (side[row].reshape(_STATES, -1) for side in model.system.exchange(np.nan_to_num(rates)))
            draining[row] |= (losses > (1 + CANCELLED) * gains).any(axis=0)
    return draining


def in_second_solver(model: Model, times: Array, course: Course) -> Array:
    """libRoadRunner's states, where `course` has ours."""
    if model.varies_in_time:
        return second_course(model, times, [stop.time for stop in course.stops])
    return second_solver(model, times, model.x0, np.ones(len(model.x0), bool))


class _Search:
    def __init__(self, model: Model, changes: Changes) -> None:
        self.base, self.changes, self.model = model, changes, model.with_values(changes)
        self.study = Study(self.model)

    @cached_property
    def horizon(self) -> float:
        return horizon_of(self.model)

    def finding(self) -> Finding | None:
        if dip := self._first_dip(self.model, _BEYOND * self.horizon):
            return self._confirmed(self.model, *dip)
        for start in self._other_starts():
            model = self.model.starting_at(start)
            with suppress(ComputationError):
                if dip := self._first_dip(model, self._time_scale(model)):
                    return self._confirmed(model, *dip)
        return None

    def _time_scale(self, model: Model) -> float:
        return fastest_time_scale(self.study.model, model.x0, np.ones(len(model.x0), bool))

    def _first_dip(self, model: Model, until: float) -> tuple[int, float] | None:
        """The first compartment to fall below zero, and a time at which it is clearly there."""
        span = min(_FIRST_SPAN * self._time_scale(model), until)
        while span < 2 * until:
            times = time_grid(span, _POINTS)
            states = course_of(model, times).states
            sizes = np.maximum(states.max(axis=1, keepdims=True), _BELOW * size_of(model))
            is_below = states < -_BELOW * sizes
            if is_below.any():
                row = int(is_below[:, is_below.any(axis=0).argmax()].argmax())
                return row, rounded(times[states[row].argmin()])
            span *= 2
        return None

    def _other_starts(self) -> Iterator[Array]:
        """States of the model's own solution with one compartment emptied, where that turns no flow negative."""
        system, p = self.model.system, self.study.model.p
        path = course_of(self.model, time_grid(self.horizon, _POINTS)).states.clip(0)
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

    def _confirmed(self, model: Model, row: int, time: float) -> Finding:
        name, times = model.compartments[row], np.array([0, time])
        course = course_of(model, times)
        second = in_second_solver(model, times, course)
        ours, theirs = float(course.states[row, -1]), float(second[row, -1])
        if not abs(theirs - ours) < -_SOLVERS_AGREE * ours:
            raise ComputationError(f"the two solvers do not agree that {name} falls below zero")
        is_own_start = model is self.model
        initial = as_typed(model.named(model.x0))
        usual = "Solutions that start non-negative stay non-negative."
        entry = {"kind": "inequality", "chosen": self.changes, "time": time, "printed": f"{name} >= 0"}
        entries = [entry] * is_own_start + [entry | {"initial": initial}]
        if not (claim := first_that_differs(self.base, f"{name}-stays-non-negative", usual, entries)):
            raise ComputationError(f"the claim that {name} stays non-negative is not decided")
        origin = "from the initial values" if is_own_start else f"from a start with {name} empty"
        evidence = f"At t = {show(time)}, {name} = {show(ours)}, and in libRoadRunner {show(theirs)}."
        details = {"compartment": name, "time": time} | ({} if is_own_start else {"initial": initial})
        return Finding(f"{name} falls below zero, {origin}.", usual, evidence, claim, self.changes, details)
