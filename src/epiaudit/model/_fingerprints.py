"""Telling whether expressions are the same, or add up to each other, from their values at random points.

A rational function that vanishes at a random point vanishes everywhere (Schwartz, Journal of the ACM 27, 1980). Any
other function, such as `exp` or `<`, counts as one more unknown. So no match rests on the model's own values.
"""

import hashlib
from collections.abc import Collection, Mapping, Sequence

import numpy as np
from scipy.optimize import nnls

from ._expression import Call, Node
from ._functions import ARRAY
from ._system import Array

POINTS = 96
_SAME = 1e-10
_KEY_DIGITS = 9
_LARGEST_POWER = 8


class Fingerprints:
    def __init__(self, definitions: Mapping[str, Node], compartments: Collection[str] = ()) -> None:
        """The first two points differ only in the `compartments`."""
        self._definitions, self._compartments = definitions, compartments
        self._known: dict[Node, Array] = {}
        self._keys: dict[Node, str] = {}

    def __call__(self, node: Node) -> Array:
        if node not in self._known:
            with np.errstate(all="ignore"):
                self._known[node] = self._values(node)
        return self._known[node]

    def key(self, node: Node) -> str:
        """The same for equal expressions."""
        if node not in self._keys:
            self._keys[node] = " ".join(f"{value:.{_KEY_DIGITS}g}" for value in self(node)[1:3])
        return self._keys[node]

    def are_proportional(self, a: Node, b: Node) -> bool:
        """Whether their ratio is the same in every state."""
        (a_here, a_there), (b_here, b_there) = self(a)[:2], self(b)[:2]
        return bool(abs(a_here * b_there - a_there * b_here) < _SAME * abs(a_here * b_there))

    def _values(self, node: Node) -> Array:
        if isinstance(node, str):
            if node in self._definitions:
                return self(self._definitions[node])
            return _unknown(node, is_constant=node not in self._compartments)
        if not isinstance(node, Call):
            return np.full(POINTS, node)
        is_a_whole_power = node.function == "pow" and node.arguments[1] in range(-_LARGEST_POWER, _LARGEST_POWER)
        if node.function in ("+", "-", "*", "/") or is_a_whole_power:
            return ARRAY[node.function](*map(self, node.arguments))
        if node.function == "if":
            holds, then, otherwise = map(self, node.arguments)
            return holds * then + (1 - holds) * otherwise
        is_constant = all(values[0] == values[1] for values in map(self, node.arguments))
        return _unknown(f"{node.function}({', '.join(map(self.key, node.arguments))})", is_constant)

    def summands(self, total: Node, candidates: Sequence[Node]) -> list[int]:
        """The positions of candidates that add up to `total`, or none. Of equal candidates, the first is taken."""
        wanted, distinct = self(total), dict[str, int]()
        if not np.isfinite(wanted).all() or not wanted.all():
            return []
        for position, candidate in enumerate(candidates):
            if np.isfinite(self(candidate)).all():
                distinct.setdefault(self.key(candidate), position)
        if self.key(total) in distinct:
            chosen = [distinct[self.key(total)]]
        elif 1 < len(distinct) < POINTS:
            chosen = self._by_least_squares(wanted, {at: self(candidates[at]) for at in distinct.values()})
        else:
            return []
        parts = np.array([self(candidates[position]) for position in chosen])
        adds_up = chosen and (np.abs(parts.sum(axis=0) - wanted) <= _SAME * np.abs(parts).sum(axis=0)).all()
        return chosen if adds_up else []

    @staticmethod
    def _by_least_squares(wanted: Array, columns: dict[int, Array]) -> list[int]:
        try:
            weights = nnls(np.array(list(columns.values())).T, wanted)[0]
        except RuntimeError:
            return []
        return [position for position, weight in zip(columns, weights, strict=True) if weight > 1 / 2]


def _unknown(name: str, is_constant: bool) -> Array:
    seed = int.from_bytes(hashlib.sha256(name.encode()).digest()[:8])
    values = np.random.default_rng(seed).uniform(0.2, 0.9, POINTS)
    if is_constant:
        values[0] = values[1]
    return values
