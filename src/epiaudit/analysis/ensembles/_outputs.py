"""Any quantities for many draws: stacked where that can be done, and otherwise one draw at a time."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._errors import EpiauditError
from ...model._expression import TIME, Call, Node, evaluate, walk
from ...model._formula import inputs_of
from ...model._functions import ARRAY, STEPS
from ...model._system import Array
from .._budget import OutOfBudget, budget
from .._study import Study
from .._tolerances import CANCELLED
from ..outbreaks import _gauges
from ..outbreaks._outbreak import MEASURES
from ..outbreaks._stack import Draws, Stack, can_be_stacked
from ..quantities._language import SIGNATURES, Language
from ..quantities._point import Point
from ..timeline._course import course_of
from ._blur import Blur
from ._names import Names

_WORK_PER_DRAW = 5e7
_SETTLED = 1e-5  # of its size: what moves more than this in the second half of the time has no final value
_FLAT = 1e-4  # of its size: a quantity that ends this near its peak may be highest anywhere on the way
_GAUGES = {"peak": _gauges.peak, "peak_time": _gauges.peak, "total": _gauges.total}
_CORNERS = {*STEPS, "if", "abs", "min", "max"}


@dataclass(frozen=True)
class Followed:
    """For each draw in columns. NaN is where there is no value."""

    states: Array
    """At the end."""
    inputs: dict[str, Array]
    """The time, and the parameters that events move, at the end."""
    measures: dict[Call, Array]


class Outputs:
    """The `quantities` of a study's model, over its solution to `study.until` or over the whole outbreak."""

    def __init__(self, language: Language, study: Study, quantities: Sequence[str]) -> None:
        self.language, self.study, self.model = language, study, study.timeline
        self.nodes = [language.read(text) for text in quantities]
        self._texts, self._trees = quantities, self.model.derived | language.let
        self.blur = Blur(self.model, self._trees, is_over=study.until is None)
        self.measures = list(
            dict.fromkeys(call for node in self.nodes for call in self._asked(node) if call.function in MEASURES)
        )

    def _outer_parts(self, node: Node) -> list[Node]:
        """Those that stand outside any function of the engine, in definitions too."""
        parts, pending = dict[Node, None](), [node]
        while pending:
            if (part := pending.pop()) not in parts:
                parts[part] = None
                if isinstance(part, Call) and part.function not in SIGNATURES:
                    pending += part.arguments
                elif part in self._trees:
                    pending.append(self._trees[part])
        return list(parts)

    def _asked(self, node: Node) -> list[Call]:
        return [part for part in self._outer_parts(node) if isinstance(part, Call) and part.function in SIGNATURES]

    @property
    def need_a_state(self) -> bool:
        """Whether any is taken at one state: that at `until`, or else the one that the draw settles at."""
        without_one = Point(self.language, self.study)
        for text, node in zip(self._texts, self.nodes, strict=True):
            if set(self._outer_parts(node)) & set(self.model.compartments):
                return True
            if any(call.function not in (*MEASURES, "R") for call in self._asked(node)) and without_one.lacks_state(
                text
            ):
                return True
        return False

    # Following the solutions

    def _watched(self, call: Call) -> tuple[_gauges.Gauge, Node] | None:
        """None if its quantity is no smooth function of the state, which the gauges need."""
        (node,) = call.arguments
        gauge = _GAUGES.get(call.function, _gauges.crossings)
        if call.function in ("first_time", "last_time"):
            if not isinstance(node, Call) or node.function not in ("<", "<=", ">", ">="):
                return None
            above, below = node.arguments if ">" in node.function else node.arguments[::-1]
            tie = np.finfo(float).tiny if "=" in node.function else 0.0
            node = Call("+", (above, Call("-", (below,)), float(tie)))
        trees = [node, *(self._trees[name] for name in inputs_of(node, self._trees) if name in self._trees)]
        known = set(walk(Call("+", tuple(flow.rate for flow in self.model.flows))))
        known |= {
            part
            for name in inputs_of(Call("+", tuple(known)), self._trees)
            for part in walk(self._trees.get(name, 0.0))
        }
        for part in (part for tree in trees for part in walk(tree) if isinstance(part, Call)):
            is_a_stop = part in known and inputs_of(part, self._trees).isdisjoint(self.model.compartments)
            if part.function not in ARRAY or (part.function in _CORNERS and not is_a_stop and call.function != "final"):
                return None
        return gauge, node

    def follow(self, drawn: Mapping[str, Array]) -> Followed:
        model, count = self.model, len(next(iter(drawn.values())))
        followed = Followed(
            np.full((len(model.x0), count), np.nan),
            {name: np.full(count, np.nan) for name in (*model.changing, *[TIME] * model.has_a_clock)},
            {call: np.full(count, np.nan) for call in self.measures},
        )
        is_left = np.ones(count, bool)
        watched = {call: self._watched(call) for call in self.measures}
        if all(watched.values()) and can_be_stacked(model, list(drawn)):
            gauges = list(dict.fromkeys(key for call, key in watched.items() if key and call.function != "final"))
            stack = Stack(model, self.study.structure.counters, gauges, self._value)
            for draws, halfway, end in stack.run(drawn, self.study.until):
                self._fill(followed, stack, watched, draws, halfway, end)
                is_left[draws.positions] = self._need_more_care(followed, stack, watched, draws, end)
        for table in (followed.states, *followed.measures.values()):
            table[..., is_left] = np.nan  # if a single draw has no value, the stack's must not stand
        for position in np.flatnonzero(is_left).tolist():
            with suppress(EpiauditError, OutOfBudget), budget(_WORK_PER_DRAW):
                self._follow_one(followed, position, self._study_of(drawn, position))
        return followed

    def _need_more_care(
        self, followed: Followed, stack: Stack, watched: Mapping[Call, Any], draws: Draws, end: float
    ) -> Array:
        """The stacked draws whose results may be those of the stack's tolerances, which are looser than a single's."""
        is_whole, found = self.study.until is None, np.zeros(len(draws.positions), bool)
        known = stack.values(draws, draws.states, end)
        for node in self.nodes:
            found |= self.blur.spoils(node, known, draws.states, stack.noise(draws))
        lost_at = draws.extremes["lost_at"].min(axis=0, initial=np.inf)
        growing = {TIME, *self.model.names_in(stack.counters)}
        for call, key in watched.items():
            has_no_value = np.isnan(followed.measures[call][draws.positions])
            if call.function in ("first_time", "last_time"):  # after a disease has sunk, noise may make a crossing
                found |= draws.readings[key][call.function] >= lost_at
            elif call.function == "peak_time":
                found |= has_no_value & (not is_whole)
            elif call.function in ("peak", "final") and growing.isdisjoint(inputs_of(key[1], self._trees)):
                found |= has_no_value  # the state is all but at rest, so there is a limit
        return found

    def _value(self, node: Node, values: Mapping[str, Any]) -> Any:
        return evaluate(node, Names(values, self._trees, None))

    def _fill(
        self,
        followed: Followed,
        stack: Stack,
        watched: Mapping[Call, Any],
        draws: Draws,
        halfway: Draws | None,
        end: float,
    ) -> None:
        states = stack.without_noise(draws, is_over=halfway is not None)
        values = stack.values(draws, states, end)
        followed.states[:, draws.positions] = states
        for name, column in followed.inputs.items():
            column[draws.positions] = values[name]
        for call, key in watched.items():
            if call.function == "final":
                found = np.broadcast_to(self._value(key[1], values), len(draws.positions))
                before = (
                    found if halfway is None else self._value(key[1], stack.values(halfway, halfway.states, end / 2))
                )
                size = np.abs(self._value(key[1], stack.values(draws, draws.extremes["highest"], end))) + np.abs(found)
                is_final = np.abs(found - before) <= _SETTLED * size
            else:
                found = draws.readings[key][call.function]
                is_final = (
                    np.ones(len(found), bool)
                    if halfway is None
                    else _has_ended(call, draws.readings[key], halfway.readings[key], end)
                )
            if call.function == "peak_time":
                height = draws.readings[key]["peak"]
                is_flat = height - self._value(key[1], values) <= _FLAT * np.abs(height)
                still_rises = (halfway is None) & (found >= end * (1 - CANCELLED))
                is_final = is_final & (still_rises | ~is_flat)
            followed.measures[call][draws.positions] = np.where(is_final & np.isfinite(found), found, np.nan)

    def _study_of(self, drawn: Mapping[str, Array], position: int) -> Study:
        model = self.model.with_values({name: values[position] for name, values in drawn.items() if name})
        return Study(model, self.study, self.study.convention, until=self.study.until)

    def _follow_one(self, followed: Followed, position: int, study: Study) -> None:
        point = Point(self.language, study)
        for call, column in followed.measures.items():
            with suppress(EpiauditError):
                column[position] = point.of_a_tree(call)
        end = study.outbreak.ending.time if study.until is None else study.until
        course = course_of(study.timeline, np.array([0, end]))
        is_gone = study.until is None and study.outbreak.ending.is_extinct
        followed.states[:, position] = course.states[:, -1] * ~(self.model.infected & is_gone)
        for name, column in followed.inputs.items():
            column[position] = course.inputs[name][-1]

    # The quantities

    def values(
        self, drawn: Mapping[str, Array], states: Array, followed: Followed | None, numbers: Mapping[str | None, Array]
    ) -> Array:
        """A row for each quantity. `numbers` are the reproduction numbers that are at hand, by disease."""
        known = self.model.parameters_with({name: values for name, values in drawn.items() if name})
        known = {TIME: 0.0} | known | dict(zip(self.model.compartments, states, strict=True))
        at_the_end = followed.inputs if followed and self.study.until is not None else {}
        answers: dict[Call, Array] = dict(followed.measures) if followed else {}
        answers |= {Call("R", (disease,) if disease else ()): values for disease, values in numbers.items()}
        rows = np.full((len(self.nodes), states.shape[1]), np.nan)
        for row, node in zip(rows, self.nodes, strict=True):
            if all(call in answers for call in self._asked(node)):
                row[:] = evaluate(
                    node, Names(known | at_the_end, self._trees, answers.__getitem__), answers.__getitem__
                )
                continue
            for position in range(len(row)):
                with suppress(EpiauditError, OutOfBudget), budget(_WORK_PER_DRAW):
                    fixed = {name: values[position] for name, values in at_the_end.items()}
                    point = Point(self.language, self._study_of(drawn, position), states[:, position], fixed)
                    row[position] = point.of_a_tree(node)
        return np.where(np.isfinite(rows), rows, np.nan)


def _has_ended(call: Call, now: _gauges.Readings, halfway: _gauges.Readings, end: float) -> Array:
    """Over the whole outbreak: whether a measure had its value by half of the time."""
    if call.function in ("peak", "total"):
        return np.abs(now[call.function] - halfway[call.function]) <= _SETTLED * np.abs(now[call.function])
    return now[call.function] < end * (1 if call.function == "first_time" else 0.99 / 2)
