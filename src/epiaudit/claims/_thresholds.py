"""The values of a parameter at which an equation such as R() = 1 holds."""

import re
from collections.abc import Callable
from contextlib import suppress
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from .._errors import InputError, Located, Undefined, excerpt
from ._comparisons import split_outside_brackets

_SIGNS = re.compile("[<>=!]=?")
_SCAN_POINTS = 41
_PRECISION = 1e-12  # of the parameter
_NO_JUMP = 1e-6  # at a root, the gap is at most this share of the gaps on either side. At a pole it is larger.


def sides_of(equation: str) -> tuple[str, str]:
    parts = split_outside_brackets(equation, _SIGNS)
    if parts[1::2] not in (["="], ["=="]):
        raise InputError.at(equation, f"'{excerpt(equation)}' is not an equation. Write one such as R() = 1.")
    left, right = (Located(side.strip(), getattr(equation, "place", "")) for side in parts[::2])
    return left, right


def roots_of(gap: Callable[[float], float], low: float, high: float) -> list[float]:
    """Where `gap` changes sign, by a scan and then Brent's method. It may raise `Undefined` in part of the range.

    A root at which it only touches zero is missed, and so are two between neighbouring points of the scan.
    """
    points = np.linspace(low, high, _SCAN_POINTS)
    if low > 0:
        points = np.union1d(points, np.geomspace(low, high, _SCAN_POINTS))
    gaps = {}
    for point in points.tolist():
        with suppress(Undefined):
            gaps[point] = gap(point)
    roots = [point for point, value in gaps.items() if value == 0]
    for (left, at_left), (right, at_right) in pairwise(gaps.items()):
        if at_left * at_right < 0:
            with suppress(Undefined):
                root = brentq(gap, left, right, xtol=_PRECISION * max(abs(left), abs(right)))
                if abs(gap(root)) <= _NO_JUMP * max(abs(at_left), abs(at_right)):
                    roots.append(root)
    return sorted(roots)
