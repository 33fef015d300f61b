"""Curves against digitised points. They are laid on a plot of our own, so that gaps are in pixels as for a picture."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy.optimize import linear_sum_assignment

from ..._errors import InputError
from ...model._system import Array
from ._axes import Axes, Axis, Box
from ._match import NOTICEABLE, Curve, Match
from ._points_file import Dataset
from ._polyline import distances, resampled

SIDE = 500
"""Pixels, of the plot on which points without ticks are laid."""
_TOLERANCE = NOTICEABLE / 2  # of an axis: about what a careful hand achieves
_LEAST_TOLERANCE = 2.0  # pixels
_FEWEST_POINTS = 3
_SLIPS = 0.1  # of the points: so many may be slips of the hand, or a legend that was traced with the curve
_SPACING = 0.25  # pixels, between the points of our curves
_MOST_WIDENING = 10  # of an axis: a curve that runs further, as to 0 on a logarithmic one, was cut off by the paper
_PART_OF_A_PLOT = "The points may be from a small part of a larger plot, on which that is too little. Give 'x' and 'y'."


class Points:
    is_sparse = True
    factor = 1.0

    def __init__(self, datasets: list[Dataset], path: Path, log: str, axes: Axes | None) -> None:
        for dataset in datasets:
            for column, letter in enumerate("xy"):
                if letter in log and (unfit := np.flatnonzero(dataset.points[:, column] <= 0)).size:
                    line = dataset.lines[unfit[0]]
                    raise InputError(f"{path}:{line}: {letter} is not positive, and its axis is logarithmic.")
        x, y = np.concatenate([dataset.points for dataset in datasets]).T
        self.axes = axes or Axes(_axis_for(x, (0, SIDE), "x" in log), _axis_for(y, (SIDE, 0), "y" in log))
        self.has_ticks = axes is not None
        self.names = [dataset.name for dataset in datasets]
        self.sets = [self.axes.pixels(dataset.points) for dataset in datasets]
        self.marks = np.concatenate(self.sets)
        ticks = self.axes.between_ticks
        self.tolerance = max(_LEAST_TOLERANCE, _TOLERANCE * float(ticks.size.min()))
        low, high = np.minimum(ticks.low, self.marks.min(axis=0)), np.maximum(ticks.high, self.marks.max(axis=0))
        self.frame = Box(low - ticks.size, high + ticks.size)

    def compare(self, curves: Sequence[Curve], are_graphs: bool) -> list[Match]:
        lines = [resampled(self.axes.pixels(curve.points), self.frame, _SPACING) for curve in curves]
        matches, widening = [], self._widening(curves)
        for curve, line, points in zip(curves, lines, self._shared_out(curves, lines), strict=True):
            if are_graphs:  # the paper's range may be longer than ours
                x = points[:, 0]
                points = points[(x >= line[:, 0].min() - self.tolerance) & (x <= line[:, 0].max() + self.tolerance)]
            match = self._match(line, points)
            if match.verdict == "differs" and not self.has_ticks:
                whole = resampled(self.axes.pixels(curve.points) / widening, self.frame, _SPACING)
                if self._match(whole, points / widening).verdict != "differs":
                    match = replace(match, verdict="undetermined", says=_PART_OF_A_PLOT)
            matches.append(match)
        return matches

    def _widening(self, curves: Sequence[Curve]) -> Array:
        """Of each axis, for a plot that holds our curves too. A hand errs by a share of the paper's whole plot."""
        pixels = np.concatenate([[[0, 0], [SIDE, SIDE]], *(self.axes.pixels(curve.points) for curve in curves)])
        return np.minimum((np.nanmax(pixels, axis=0) - np.nanmin(pixels, axis=0)) / SIDE, _MOST_WIDENING)

    def _shared_out(self, curves: Sequence[Curve], lines: list[Array]) -> list[Array]:
        """The points of each curve. A dataset goes to the quantity of its name, or else where it fits best."""
        quantities = [curve.quantity for curve in curves]
        families = list(dict.fromkeys((curve.quantity, curve.run) for curve in curves))
        shares = [np.empty((0, 2))] * len(curves)

        def gaps(points: Array, members: list[int]) -> Array:
            return np.array([distances(points, lines[member]) for member in members])

        def give(points: Array, members: list[int]) -> None:
            nearest = gaps(points, members).argmin(axis=0)
            for position, member in enumerate(members):
                shares[member] = np.concatenate([shares[member], points[nearest == position]])

        if len(self.sets) == 1 and self.names[0] not in quantities:
            give(self.sets[0], list(range(len(curves))))
            return shares
        # The branches of a diagram are one family, since they may be digitised together or apart.
        members = [[n for n, curve in enumerate(curves) if (curve.quantity, curve.run) == key] for key in families]
        costs = np.array([[gaps(points, family).min(axis=0).mean() for family in members] for points in self.sets])
        is_barred = np.array([[name in quantities and name != key[0] for key in families] for name in self.names])
        costs[is_barred] = 1 + costs.sum()
        chosen = dict(zip(*linear_sum_assignment(costs), strict=True))
        for position, points in enumerate(self.sets):
            family = chosen.get(position, costs[position].argmin())
            is_wanted = position in chosen or self.names[position] in quantities or len(members[family]) > 1
            if is_wanted and not is_barred[position, family]:
                give(points, members[family])
        return shares

    def _match(self, line: Array, points: Array) -> Match:
        if len(points) < _FEWEST_POINTS:
            says = f"Fewer than {_FEWEST_POINTS} of the points belong to this curve."
            return Match("undetermined", says, is_hidden=not len(points))
        gaps = distances(points, line)
        gap, place = float(gaps.max()), points[gaps.argmax()]
        far = int((gaps > 2 * self.tolerance).sum())
        if gap <= self.tolerance:
            return Match("reproduced", f"{len(points)} points were compared.", gap, place)
        if not far:
            return Match("undetermined", "That is too little to call a difference in digitised points.", gap, place)
        says = f"Of {len(points)} points, {far} {'is' if far == 1 else 'are'} far from the curve."
        if far == 1 or far <= _SLIPS * len(points):
            return Match("undetermined", f"{says} So few may be slips in digitising.", gap, place)
        if self._are_beside_others(points[gaps > 2 * self.tolerance], points[gaps <= self.tolerance]):
            return Match(
                "undetermined", f"{says} Others at the same x are on it, so they may be another's.", gap, place
            )
        return Match("differs", says, gap, place)

    def _are_beside_others(self, far: Array, near: Array) -> bool:
        """Whether the curve has points of its own all along the range of the far ones."""
        if len(near) < _FEWEST_POINTS:
            return False
        x = np.sort(near[:, 0])
        spacing = max(float(np.median(np.diff(x))), self.tolerance)
        return bool(distances(far[:, :1], x[:, None]).max() <= spacing)


def _axis_for(values: Array, pixels: tuple[float, float], is_log: bool) -> Axis:
    """From 0, or over a decade at least: points that hardly move must not be magnified into a difference."""
    low, high = float(values.min()), float(values.max())
    if is_log:
        return Axis((min(low, high / 10), high), pixels, is_log)
    low, high = min(low, 0), max(high, 0)
    return Axis((low, high if high > low else 1), pixels)
