"""Comparisons as papers write them, such as `R(HIV) > R(TB) > 1`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import cast

import numpy as np

from .._errors import InputError, Located, Undefined, excerpt
from ..analysis._estimate import Estimate
from ..analysis._showing import show
from ..analysis.quantities._point import Point, PointOnSolution
from ._sampling import random_state
from ._truth import Relation, Truth, all_of, compare, compare_throughout, rank

_RELATION = re.compile(r"(<=|>=|<|>)")
_TYPESET = str.maketrans({"≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">="})
_STATES_FOR_AN_IDENTITY = 4


@dataclass(frozen=True)
class Tested:
    holds: Truth
    numbers: str
    """The values of the sides, or why they have none."""
    column: int = 0
    """Along a solution, where they were taken."""


@dataclass(frozen=True)
class Comparison:
    sides: list[str]
    relations: list[Relation]

    @classmethod
    def read(cls, text: str) -> "Comparison":
        parts = split_outside_brackets(text.translate(_TYPESET), _RELATION)
        if len(parts) == 1:
            raise InputError.at(text, f"'{excerpt(text)}' is not a comparison. Write one with <, <=, > or >=.")
        sides: list[str] = [Located(side.strip(), getattr(text, "place", "")) for side in parts[::2]]
        return cls(sides, cast(list[Relation], parts[1::2]))

    def _links(self) -> Iterator[tuple[str, Relation, str]]:
        for relation, (left, right) in zip(self.relations, pairwise(self.sides), strict=True):
            yield left, relation, right

    def at(self, point: Point) -> Tested:
        """At one state. A side without a value makes its own links unknown, and leaves the others alone."""
        sides, reasons = {}, []
        for side in self.sides:
            try:
                sides[side] = point.estimate(side)
            except Undefined as reason:
                reasons.append(str(reason))
                sides[side] = Estimate(np.nan)
        truths = []
        for left, relation, right in self._links():
            known = sides[left].defined and sides[right].defined
            gap = point.estimate(left, minus=right) if known else None
            truth = compare(sides[left], relation, sides[right], gap=gap)
            if truth is None and known and _is_an_identity(point, left, right):
                truth = "=" in relation
            truths.append(truth)
        numbers = " against ".join(show(sides[side].value if sides[side].defined else np.nan) for side in self.sides)
        return Tested(all_of(truths), "; ".join([numbers, *dict.fromkeys(reasons)]))

    def at_rest(self, point: Point) -> Tested:
        """As `at`. A failure at one equilibrium of a continuum decides nothing if another of them passes."""
        tested = self.at(point)
        if tested.holds is False and any(self.at(other).holds is not False for other in point.alternatives):
            return Tested(None, f"{tested.numbers}, at one equilibrium of a continuum on a part of which it holds")
        return tested

    def throughout(self, path: Point) -> Tested:
        """At every column of a solution."""
        count, results = path.state.shape[1], []
        for left, relation, right in self._links():
            truth, column = compare_throughout(relation, path.estimate(left, minus=right).spread((count,)))
            if truth is None and _is_an_identity(path, left, right):
                truth = "=" in relation
            results.append((truth, column))
        truth, column = min(results, key=lambda result: rank(result[0]))
        numbers = " against ".join(show(np.broadcast_to(path(side), count)[column]) for side in self.sides)
        return Tested(truth, numbers, column)


def split_outside_brackets(text: str, signs: re.Pattern[str]) -> list[str]:
    """The sides, and between them the signs. Those inside `if(t < 20, a, b)` belong to a side."""
    parts, start = [], 0
    for sign in signs.finditer(text):
        before = text[: sign.start()]
        if sum(map(before.count, "([{")) <= sum(map(before.count, ")]}")):
            parts += [text[start : sign.start()], sign[0]]
            start = sign.end()
    return [*parts, text[start:]]


def _is_an_identity(point: Point, left: str, right: str) -> bool:
    """Whether two quantities on a solution are equal at any state that it could reach, as ddt(N) and 0 may be."""
    if not isinstance(point, PointOnSolution):
        return False
    study, rng = point.study, np.random.default_rng(0)
    for _ in range(_STATES_FOR_AN_IDENTITY):
        state = random_state(study.structure, study.structure.reach(study.model.x0) | study.structure.counters, rng)
        elsewhere = Point(point.language, study, state)
        if not compare(elsewhere.estimate(left), "=", elsewhere.estimate(right)):
            return False
    return True
