"""The measures of an outbreak, kept up step by step for many draws at once.

In each step a quantity is sampled at Chebyshev's points, through which passes the solver's own polynomial.
"""

from collections.abc import Callable

import numpy as np
from numpy.polynomial import chebyshev

from ...model._system import Array

_DEGREE = 7
NODES = chebyshev.chebpts2(_DEGREE + 1)
"""From -1 at the start of a step to 1 at its end."""
_COEFFICIENTS = np.linalg.inv(chebyshev.chebvander(NODES, _DEGREE))
_FINE = np.linspace(-1, 1, 33)
_ON_THE_FINE_GRID = chebyshev.chebvander(_FINE, _DEGREE) @ _COEFFICIENTS
_AREA = chebyshev.chebval(1, chebyshev.chebint(_COEFFICIENTS, lbnd=-1))
_NEWTON_STEPS = 3
_WITHIN_REACH = 0.05  # of its size: between its samples, a quantity rises by less than this

Readings = dict[str, Array]
"""For each draw, what a gauge has seen so far."""
Gauge = Callable[[Readings, Array, float, float], None]
"""Adds one step: the samples of a quantity (node, draw), and the times at which the step starts and ends."""


def blank_readings(count: int) -> Readings:
    starts = {"peak": -np.inf, "peak_time": np.nan, "total": 0.0, "first_time": np.nan, "last_time": np.nan}
    return {name: np.full(count, start) for name, start in starts.items()}


def _time(position: Array, start: float, end: float) -> Array:
    return start + (position + 1) * (end - start) / 2


def _newton(coefficients: Array, position: Array, low: Array, high: Array) -> Array:
    """A root of each column's polynomial, between `low` and `high`."""
    slopes = chebyshev.chebder(coefficients)
    for _ in range(_NEWTON_STEPS):
        step = chebyshev.chebval(position, coefficients, tensor=False) / chebyshev.chebval(
            position, slopes, tensor=False
        )
        position = np.clip(position - np.nan_to_num(step), low, high)
    return position


def peak(readings: Readings, samples: Array, start: float, end: float) -> None:
    highest, best = samples.max(axis=0), readings["peak"]
    heights, positions = highest.copy(), NODES[samples.argmax(axis=0)]
    near = np.flatnonzero(highest + _WITHIN_REACH * np.abs(highest) >= best)
    if len(near):
        fine = _ON_THE_FINE_GRID @ samples[:, near]
        top, coefficients = fine.argmax(axis=0), _COEFFICIENTS @ samples[:, near]
        low, high = _FINE[np.maximum(top - 1, 0)], _FINE[np.minimum(top + 1, len(_FINE) - 1)]
        located = _newton(chebyshev.chebder(coefficients), _FINE[top], low, high)
        there = chebyshev.chebval(located, coefficients, tensor=False)
        heights[near] = np.maximum(there, fine.max(axis=0))
        positions[near] = np.where(there >= fine.max(axis=0), located, _FINE[top])
    note_a_height(readings, heights, _time(positions, start, end))


def note_a_height(readings: Readings, heights: Array, times: Array | float) -> None:
    readings["peak_time"] = np.where(heights <= readings["peak"], readings["peak_time"], times)
    readings["peak"] = np.maximum(heights, readings["peak"])


def total(readings: Readings, samples: Array, start: float, end: float) -> None:
    readings["total"] = readings["total"] + _AREA @ samples * (end - start) / 2


def crossings(readings: Readings, margins: Array, start: float, end: float) -> None:
    """Of a comparison that holds where its margin is above 0."""
    holds = _ON_THE_FINE_GRID @ margins > 0
    holds[[0, -1]] = margins[[0, -1]] > 0
    last = len(_FINE) - 1
    for name, edge, outward in (
        ("first_time", holds.argmax(axis=0), -1),
        ("last_time", last - holds[::-1].argmax(axis=0), 1),
    ):
        wanted = np.flatnonzero(holds.any(axis=0) & (np.isnan(readings[name]) | (name == "last_time")))
        inside, outside = _FINE[edge[wanted]], _FINE[np.clip(edge[wanted] + outward, 0, last)]
        bounds = np.minimum(inside, outside), np.maximum(inside, outside)
        located = _newton(_COEFFICIENTS @ margins[:, wanted], (inside + outside) / 2, *bounds)
        readings[name] = readings[name].copy()
        readings[name][wanted] = _time(located, start, end)
