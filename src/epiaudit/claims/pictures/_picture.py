"""Curves against a picture's ink."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy import ndimage

from ...model._system import Array
from ._ink import Ink
from ._judgement import Judgement
from ._match import Curve, Match
from ._polyline import distances, resampled
from ._stroke import Stroke

_COARSEST = 0.05  # of an axis: a picture that resolves less decides nothing
_RIDGE_BLUR = 1.0  # pixels


class Picture:
    is_sparse = False

    def __init__(self, ink: Ink) -> None:
        self.ink, self.axes, self.frame = ink, ink.axes, ink.frame
        self.factor, self.tolerance = ink.factor, ink.tolerance

    @cached_property
    def marks(self) -> Array:
        ink = self.ink
        depth = ndimage.gaussian_filter(ink.depth, _RIDGE_BLUR)
        is_deepest = [depth >= ndimage.maximum_filter1d(depth, 3, axis=axis) for axis in (0, 1)]
        middle = ink.mask & (is_deepest[0] | is_deepest[1]) & ~ink.in_a_legend
        return np.argwhere(middle)[:, ::-1].astype(float)

    def compare(self, curves: Sequence[Curve], are_graphs: bool) -> list[Match]:
        ink = self.ink
        if ink.tolerance > _COARSEST * ink.axis_length:
            return [Match("undetermined", "The plot is too small to tell. Use a larger picture.")] * len(curves)
        if not ink.mask.any():
            return [Match("undetermined", "No curve was found between the axes. Check the ticks.")] * len(curves)
        lines = [self._line(curve, are_graphs) for curve in curves]
        from_ours = np.full(ink.mask.shape, np.inf)
        from_ours[ink.mask] = distances(ink.pixels, np.concatenate(lines))
        from_ours -= ink.greatest_depth - ink.depth
        matches = []
        for position, line in enumerate(lines):
            if self.frame.holds(line).sum() <= ink.noticeable:
                says = "Hardly any of the computed curve lies within the picture's axes. Check the ticks and the units."
                matches.append(Match("undetermined", says, is_hidden=len(curves) > 1))
                continue
            others = np.concatenate([np.empty((0, 2)), *lines[:position], *lines[position + 1 :]])
            matches.append(Judgement(Stroke(ink, line, others), from_ours, are_graphs).match())
        return matches

    def _line(self, curve: Curve, is_a_graph: bool) -> Array:
        line = resampled(self.axes.pixels(curve.points), self.frame)
        if not is_a_graph:
            return line
        # Beyond the ticks, where every stroke has ended, the paper has a shorter range than ours.
        ends = [*self.axes.x.pixels, self.ink.pixels[:, 0].min(), self.ink.pixels[:, 0].max()]
        return line[(line[:, 0] >= min(ends)) & (line[:, 0] <= max(ends))]
