"""Curves against a picture's ink.

A curve is reproduced if it follows one stroke wherever it can be seen, and no stroke of that colour leads away where it
cannot. It differs only on two counts together: it crosses blank paper, and the picture has a stroke that no computed
curve accounts for. Blank paper alone may be a label that covers the stroke, or a curve that the paper did not draw.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy import ndimage

from ...model._system import Array
from ._furniture import FAINTEST
from ._ink import Ink, at
from ._match import Curve, Match
from ._polyline import distances, resampled, stretches, tangents
from ._stroke import Stroke

_COARSEST = 0.05  # of an axis: a picture that resolves less decides nothing
_LEAST_SEEN = 0.25  # of a curve's length in the frame
_MOST = 0.5  # of a curve: more than any label covers
_LONG_STROKE = 0.25  # of the shorter axis: longer than the sample in a legend
_TEXT_WINDOW, _TEXT_EDGES = 0.07, 7  # of the shorter axis; a line has 2 edges across it, and a row of letters many
_EIGHT_WAYS = np.ones((3, 3), bool)
_CHORD_GAP = 1.5  # tolerances. A wider gap that straight lines explain could be a peak of another height.
_LEGEND_REACH = (0.06, 0.22)  # of the shorter axis: above and below its text, and to either side
_FIRST_INTERVAL = 0.06  # of the horizontal axis: a plot has its second point within this
_STEEP = 0.8  # the sine of a slope
_FEWEST_PIXELS = 3  # of stray ink: fewer are dust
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
                says = "Next to nothing of the computed curve lies within the picture's axes. Check the ticks and the units."
                matches.append(Match("undetermined", says, is_hidden=len(curves) > 1))
                continue
            others = np.concatenate([np.empty((0, 2)), *lines[:position], *lines[position + 1 :]])
            matches.append(_Judgement(Stroke(ink, line, others), from_ours, are_graphs).match())
        return matches

    def _line(self, curve: Curve, is_a_graph: bool) -> Array:
        line = resampled(self.axes.pixels(curve.points), self.frame)
        if not is_a_graph:
            return line
        # Where every stroke has ended, the paper has a shorter range than ours. A rule there may be a flat stroke.
        columns = self.ink.pixels[:, 0]
        is_drawn = (line[:, 0] >= columns.min()) & (line[:, 0] <= columns.max())
        return line[is_drawn | self.axes.between_ticks.holds(line * [1, 0] + self.axes.between_ticks.low * [0, 1])]


class _Judgement:
    """`from_ours` is, at each pixel of ink, the distance from the middle of its stroke to the nearest computed curve."""

    def __init__(self, stroke: Stroke, from_ours: Array, is_a_graph: bool) -> None:
        self.stroke, self.ink, self.from_ours, self.is_a_graph = stroke, stroke.ink, from_ours, is_a_graph
        self.off = ~stroke.on_it & ~stroke.hidden

    def match(self) -> Match:
        stroke = self.stroke
        measured = ~stroke.covered & ~stroke.hidden
        worst = int(np.argmax(np.where(measured, stroke.gaps, -1)))
        gap, place = (float(stroke.gaps[worst]), stroke.points[worst]) if measured.any() else (None, None)
        if self._share(stroke.crowded) > _MOST:
            says = "The picture is too crowded to tell: the curve would lie on ink beside this place as well."
            return Match("undetermined", says, gap, place)
        if self._differs():
            return Match("differs", "", gap, place)
        if doubt := self._doubt():
            return Match("undetermined", doubt, gap, place)
        if self._share(stroke.on_it) < _LEAST_SEEN:
            says = "Most of the curve lies on an axis, on a stroke of another colour or under a legend, and is not seen."
            return Match("undetermined", says, gap, place, is_hidden=True)
        return Match("reproduced", self._note(), gap, place)

    def _share(self, mask: Array) -> float:
        return float(mask[self.stroke.in_view].mean())

    @cached_property
    def _on_blank_paper(self) -> Array:
        """Further from its stroke than wrong ticks could put it, and from anything that could hide one."""
        stroke, ink = self.stroke, self.ink
        beyond_the_ticks = ink.axes.leverage(stroke.points) - 1
        is_far = (stroke.gaps > 2 * ink.tolerance + beyond_the_ticks) & (stroke.to_any_ink > ink.tolerance)
        is_inside = ink.sure.holds(stroke.points, -2 * ink.tolerance) | ink.axes.between_ticks.holds(stroke.points)
        blank = self.off & is_far & is_inside
        if ink.axes.y.is_log and not stroke.in_view[0]:  # a curve that starts at 0 is drawn from its second point
            blank &= stroke.points[:, 0] > stroke.points[0, 0] + _FIRST_INTERVAL * ink.sure.size[0]
        if not blank.any():
            return blank
        # A legend without a frame is known only by its text.
        size = [2 * round(share * ink.axis_length) + 1 for share in _LEGEND_REACH]
        near_text = ndimage.maximum_filter(self._is_busy(self._strays(ink.mask, ink.tolerance)), size)
        return blank & ~at(near_text, stroke.points) & ~stroke.on_a_chord & ~stroke.on_a_trace

    def _differs(self) -> bool:
        stroke, blank = self.stroke, self._on_blank_paper
        if not blank.any() or self._may_be_a_rule:
            return False
        if self._share(self.off & ~stroke.on_a_trace) > _MOST and self._has_a_long_stray(stroke.mask):
            return True
        astray = np.zeros_like(blank)
        for run in stretches(~stroke.on_it):
            astray[max(run.start - 1, 0) : run.stop + 1] |= blank[run].any() and stroke.drifts_off(run)
        return self._leads_away(astray & ~at(self.ink.in_a_legend, stroke.points), 2 * self.ink.tolerance, True)

    @cached_property
    def _may_be_a_rule(self) -> bool:
        """A flat grey curve cannot be told from a grid line."""
        rules = ndimage.maximum_filter(self.ink.rules, 2 * round(self.ink.tolerance) + 1)
        return bool((at(rules, self.stroke.points[self._on_blank_paper]) > FAINTEST).all())

    def _doubt(self) -> str:
        stroke, ink = self.stroke, self.ink
        if (self.off & ~stroke.on_a_chord).any():
            if stroke.gaps[self.off].max() > 2 * ink.tolerance:
                return "No stroke is seen there, and none that surely leads elsewhere. It may be covered, faint or not drawn."
            return "That is too little to call a difference, since the ticks may be a pixel or two off."
        if (stroke.gaps[self.off] > _CHORD_GAP * ink.tolerance).any():
            return "The stroke joins points of the curve by straight lines, and they are too few to tell."
        unsure = stroke.hidden | stroke.turns_sharply | stroke.shared
        # A graph may go on to the left or right of ours. No stroke may go on upwards or downwards.
        unsure[[0, -1]] |= (np.abs(tangents(stroke.points)[[0, -1], 1]) > _STEEP) | (not self.is_a_graph)
        is_its_own = self._share(stroke.on_it & ~stroke.shared) >= _LEAST_SEEN
        if self._leads_away(unsure, 0.75 * ink.noticeable) or (not is_its_own and self._has_a_long_stray(ink.mask)):
            return "The curve lies on ink, but a stroke that no computed curve follows may be its own. If the plot has other curves, add them to 'of'."
        return ""

    def _note(self) -> str:
        notes = []
        if self.off.any():
            notes.append("The stroke joins points of the curve by straight lines.")
        if (hidden := self._share(self.stroke.hidden)) > _COARSEST:
            notes.append(f"{hidden:.0%} of the curve lies under other ink, an axis or a legend.")
        return " ".join(notes)

    def _strays(self, mask: Array, further_than: float) -> Array:
        """The ink that no computed curve accounts for."""
        return mask & (self.from_ours > further_than) & ~self.ink.in_a_legend

    @cached_property
    def _text_window(self) -> int:
        return max(round(_TEXT_WINDOW * self.ink.axis_length), 4 * round(self.ink.tolerance) + 5)

    def _is_busy(self, mask: Array) -> Array:
        edges = (mask != np.roll(mask, 1, axis=0)).astype(np.float32) + (mask != np.roll(mask, 1, axis=1))
        return ndimage.uniform_filter(edges, self._text_window) * self._text_window > _TEXT_EDGES

    def _is_text(self, mask: Array) -> Array:
        return ndimage.maximum_filter(self._is_busy(mask), self._text_window)

    def _has_a_long_stray(self, mask: Array) -> bool:
        ink = self.ink
        strays = self._strays(mask, 1.5 * ink.tolerance) & ink.in_the_open
        strays &= ~self._is_text(strays)
        joined = ndimage.maximum_filter(strays, round(2 * ink.noticeable))
        pieces = ndimage.find_objects(ndimage.label(joined, _EIGHT_WAYS)[0] * strays)
        sizes = [np.hypot(rows.stop - rows.start, columns.stop - columns.start) for rows, columns in pieces]
        return max(sizes, default=0) > _LONG_STROKE * ink.axis_length

    def _leads_away(self, where: Array, further_than: float, surely: bool = False) -> bool:
        """Whether ink of the stroke's colour goes on from these points to where no computed curve is."""
        stroke, ink = self.stroke, self.ink
        strays = self._strays(stroke.mask, further_than)
        if surely:
            strays &= ~self._is_text(strays) & ink.in_the_open
        if not where.any() or strays.sum() < _FEWEST_PIXELS:
            return False
        # Without what our curves account for, so that a stroke does not count for another that crosses it elsewhere.
        leaving = stroke.mask & (self.from_ours > ink.tolerance) & ~ink.in_a_legend
        labels = ndimage.label(ndimage.maximum_filter(leaving, stroke.longest_break), _EIGHT_WAYS)[0]
        reach = ink.tolerance + stroke.half_width + stroke.longest_break
        is_near = distances(np.argwhere(leaving)[:, ::-1], stroke.points[where]) <= reach
        return bool(np.isin(labels[strays], labels[leaving][is_near]).sum() >= _FEWEST_PIXELS)
