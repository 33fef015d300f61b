"""Curves in pixels, as points at equal distances."""

import numpy as np
from scipy import ndimage
from scipy.spatial import KDTree

from ...model._system import Array
from ._axes import Box

_MOST_POINTS = 100_000


def resampled(line: Array, box: Box, spacing: float = 1, count: int | None = None) -> Array:
    """Points along the line, `spacing` apart or `count` in all. What leaves the box runs along just outside it."""
    line = line[np.isfinite(line).all(axis=1)]
    if len(line) < 2:
        return np.repeat(line, count or 1, axis=0)
    line = np.clip(_cut_at(line, box.low - 1, box.high + 1), box.low - 1, box.high + 1)
    arc = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])
    places = np.linspace(0, arc[-1], count or min(int(arc[-1] / spacing) + 2, _MOST_POINTS))
    return np.column_stack([np.interp(places, arc, line[:, 0]), np.interp(places, arc, line[:, 1])])


def _cut_at(line: Array, low: Array, high: Array) -> Array:
    """With a vertex wherever it crosses an edge, so that clipping bends no segment."""
    places = [np.arange(len(line), dtype=float)]
    for edge in (low, high):
        before, after = line[:-1] - edge, line[1:] - edge
        segment, axis = np.nonzero(before * after < 0)
        places.append(segment + before[segment, axis] / (before[segment, axis] - after[segment, axis]))
    ordered = np.sort(np.concatenate(places))
    return np.column_stack([np.interp(ordered, places[0], line[:, 0]), np.interp(ordered, places[0], line[:, 1])])


def tangents(points: Array) -> Array:
    """Of unit length. A single point has no direction, and is given that of the x axis."""
    steps = np.gradient(points, axis=0) if len(points) > 1 else np.zeros_like(points)
    steps[~steps.any(axis=1), 0] = 1
    return steps / np.hypot(*steps.T)[:, None]


def normals(points: Array) -> Array:
    return tangents(points)[:, ::-1] * [1, -1]


def stretches(mask: Array) -> list[slice]:
    """The runs of true entries."""
    return [run for (run,) in ndimage.find_objects(ndimage.label(mask)[0])]


def distances(points: Array, others: Array) -> Array:
    """From each point to the nearest of the others."""
    return KDTree(others).query(points)[0] if len(others) else np.full(len(points), np.inf)
