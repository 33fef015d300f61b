"""Bounds on an expression over intervals of time (Moore, "Interval Analysis", 1966).

The bounds may be too wide, and are never too narrow. So where they show no switch there is none, however brief.
"""

from collections.abc import Mapping
from functools import reduce
from typing import Any

import numpy as np

from ...model._expression import Call, Node
from ...model._functions import ARRAY

Bounds = tuple[Any, Any]

_RISING = ("exp", "sinh", "tanh", "atan", "floor", "ceil", "sign", "+", "min", "max", "and", "or")
_RISING_ON_A_DOMAIN = {"log": (0, np.inf), "sqrt": (0, np.inf), "asin": (-1, 1)}


class Enclosure:
    """`known` has the bounds of the names that are not `definitions`."""

    def __init__(self, known: Mapping[str, Bounds], definitions: Mapping[str, Node]) -> None:
        self._known, self._definitions = dict(known), definitions

    def __call__(self, node: Node) -> Bounds:
        if isinstance(node, Call):
            with np.errstate(all="ignore"):
                return _of(node.function, [self(argument) for argument in node.arguments])
        if not isinstance(node, str):
            return node, node
        if node not in self._known:
            self._known[node] = self(self._definitions[node])
        return self._known[node]


def _of(function: str, arguments: list[Bounds]) -> Bounds:
    lows, highs = zip(*arguments, strict=True)
    low, high = arguments[0]
    if function in _RISING:
        return ARRAY[function](*lows), ARRAY[function](*highs)
    if function in _RISING_ON_A_DOMAIN:
        start, end = _RISING_ON_A_DOMAIN[function]
        is_outside = (high < start) | (low > end)
        low, high = (np.where(is_outside, np.nan, ARRAY[function](np.clip(x, start, end))) for x in (low, high))
        return low, high
    match function:
        case "-":
            return -high, -low
        case "*":
            return reduce(lambda a, b: _corners(np.multiply, a, b), arguments)
        case "/":
            return _unless_it_holds_zero(arguments[1], _corners(np.divide, *arguments))
        case "pow":
            return _power(*arguments)
        case "abs":
            return np.maximum(np.maximum(low, -high), 0), np.maximum(-low, high)
        case "cosh":
            return _of("+", [tuple(map(np.cosh, _of("abs", arguments)))])
        case "acos":
            return _of("+", [(np.pi / 2, np.pi / 2), _of("-", [_of("asin", arguments)])])
        case "sin" | "cos":
            return _wave(function, low, high)
        case "tan":
            return _of("/", [_wave("sin", low, high), _wave("cos", low, high)])
        case "if":
            first, second = arguments[1:]
            either = np.fmin(first[0], second[0]), np.fmax(first[1], second[1])
            low, high = (
                np.where(low == 1, a, np.where(high == 0, b, c)) for a, b, c in zip(first, second, either, strict=True)
            )
            return low, high
    return _comparison(function, *arguments)


def _corners(function: Any, a: Bounds, b: Bounds) -> Bounds:
    values = [function(x, y) for x in a for y in b]
    return reduce(np.fmin, values), reduce(np.fmax, values)


def _unless_it_holds_zero(divisor: Bounds, bounds: Bounds) -> Bounds:
    has_a_pole = (divisor[0] <= 0) & (divisor[1] >= 0) & (divisor[0] < divisor[1])
    return np.where(has_a_pole, -np.inf, bounds[0]), np.where(has_a_pole, np.inf, bounds[1])


def _power(base: Bounds, exponent: Bounds) -> Bounds:
    """Apart from its corners, it can be extreme only where the base is 0."""
    nearest_zero = np.clip(0.0, *base)
    low, high = _corners(np.power, base, exponent)
    at_zero = _corners(np.power, (nearest_zero, nearest_zero), exponent)
    bounds = np.fmin(low, at_zero[0]), np.fmax(high, at_zero[1])
    return np.where((exponent[0] < 0) & (base[0] < 0) & (base[1] >= 0), -np.inf, bounds[0]), bounds[1]


def _wave(function: str, low: Any, high: Any) -> Bounds:
    crest = np.pi / 2 if function == "sin" else 0.0

    def passes(phase: float) -> Any:
        return np.floor((low - phase) / (2 * np.pi)) < np.floor((high - phase) / (2 * np.pi))

    ends = ARRAY[function](low), ARRAY[function](high)
    return np.where(passes(crest + np.pi), -1.0, np.minimum(*ends)), np.where(passes(crest), 1.0, np.maximum(*ends))


def _comparison(sign: str, left: Bounds, right: Bounds) -> Bounds:
    """Whether it must hold, and whether it can."""
    if sign not in ("==", "!="):
        return _corners(ARRAY[sign], left, right)
    can = (left[0] <= right[1]) & (right[0] <= left[1])
    must = (left[0] == right[1]) & (right[0] == left[1])
    return (1.0 * must, 1.0 * can) if sign == "==" else (1.0 - can, 1.0 - must)
