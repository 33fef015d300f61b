"""The verdict on one curve beside its stroke.

A curve is reproduced if it follows one stroke wherever it can be seen, and no stroke of that colour leads away where it
cannot. It differs only on two counts together: it crosses blank paper, and the picture has a stroke that no computed
curve accounts for. Blank paper alone may be a label that covers the stroke, or a curve that the paper did not draw.
"""

from functools import cached_property

import numpy as np
from scipy import ndimage

from ...model._system import Array
from ._furniture import FAINTEST
from ._ink import at
from ._match import Match
from ._polyline import distances, stretches, tangents
from ._stroke import Stroke
from ._symbols import clear_of_the_ticks, legend_samples, reach_of_markers

_CLEARLY = 2  # tolerances: no error in the ticks makes a gap this wide
_STRAY = 0.75  # of a noticeable gap: a stroke this far from every computed curve is not accounted for
_LEAST_SEEN = 0.25  # of a curve's length in the frame
_MOST = 0.5  # of a curve: more than any label covers
_WORTH_A_NOTE = 0.05  # of a curve that is hidden
_LONG_STROKE = 0.25  # of the shorter axis: longer than the sample in a legend
_TEXT_WINDOW, _SMALLEST_TEXT = 0.07, 13  # of the shorter axis, and in pixels
_TEXT_EDGES = 7  # across that window: a line has 2, and a row of letters many
_LEGEND_REACH = (0.06, 0.22)  # of the shorter axis: above and below its text, and to either side
_CHORD_GAP = 1.5  # tolerances. A wider gap that straight lines explain could be a peak of another height.
_FIRST_INTERVAL = 0.06  # of the horizontal axis: a plot has its second point within this
_STEEP = 0.7  # the sine of a slope
_FEWEST_PIXELS = 3  # of stray ink: fewer are dust
_EIGHT_WAYS = np.ones((3, 3), bool)

_TOO_CROWDED = "The picture is too crowded to tell: the curve would lie on ink beside this place as well."
_NOT_SEEN = "Most of the curve lies on an axis, on a stroke of another colour or under a legend, and is not seen."
_NO_STROKE = "No stroke is seen there, and none that surely leads elsewhere. It may be covered, faint or not drawn."
_TOO_LITTLE = "That is too little to call a difference, since the ticks may be a pixel or two off."
_FEW_POINTS = "The stroke may join points of the curve by straight lines, and then they are too few to tell."
_ENDS_EARLIER = "The stroke ends before the curve does, or has a break there."
_ANOTHER_STROKE = (
    "The curve lies on ink, but a stroke that no computed curve follows may be its own. "
    "If the plot has other curves, add them to 'of'."
)


class Judgement:
    """`from_ours` is, at each pixel of ink, the distance from its stroke's middle to the nearest computed curve."""

    def __init__(self, stroke: Stroke, from_ours: Array, is_a_graph: bool) -> None:
        self.stroke, self.ink, self.from_ours, self.is_a_graph = stroke, stroke.ink, from_ours, is_a_graph
        self.off = ~stroke.on_it & ~stroke.hidden

    def match(self) -> Match:
        stroke = self.stroke
        measured = ~stroke.covered & ~stroke.hidden
        worst = int(np.argmax(np.where(measured, stroke.gaps, -1)))
        gap, place = (float(stroke.gaps[worst]), stroke.points[worst]) if measured.any() else (None, None)
        if self._share(stroke.crowded) > _MOST:
            return Match("undetermined", _TOO_CROWDED, gap, place)
        if self._differs():
            return Match("differs", "", gap, place)
        if doubt := self._doubt():
            return Match("undetermined", doubt, gap, place)
        if self._share(stroke.on_it) < _LEAST_SEEN:
            return Match("undetermined", _NOT_SEEN, gap, place, is_hidden=True)
        return Match("reproduced", self._note(), gap, place)

    def _share(self, mask: Array) -> float:
        return float(mask[self.stroke.in_view].mean())

    @cached_property
    def _on_blank_paper(self) -> Array:
        """Further from its stroke than wrong ticks could put it, and from anything that could hide one."""
        stroke, ink = self.stroke, self.ink
        beyond_the_ticks = ink.axes.leverage(stroke.points) - 1
        is_far = (stroke.gaps > _CLEARLY * ink.tolerance + beyond_the_ticks) & stroke.clear_of_it
        blank = self.off & is_far & ink.sure.holds(stroke.points) & ~stroke.crowded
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
        markers = reach_of_markers(stroke)
        if self._share(self.off & ~stroke.on_a_trace) > _MOST and self._has_a_long_stray(stroke.mask, markers):
            return True
        astray = np.zeros_like(blank)
        for run in stretches(~stroke.on_it):
            astray[max(run.start - 1, 0) : run.stop + 1] |= blank[run].any() and stroke.drifts_off(run)
        astray &= ~at(self.ink.in_a_legend, stroke.points)
        return self._leads_away(astray, _CLEARLY * self.ink.tolerance + markers, surely=True)

    @cached_property
    def _may_be_a_rule(self) -> bool:
        """A flat grey curve cannot be told from a grid line."""
        rules = ndimage.maximum_filter(self.ink.rules, 2 * round(self.ink.tolerance) + 1)
        return bool((at(rules, self.stroke.points[self._on_blank_paper]) > FAINTEST).all())

    def _doubt(self) -> str:
        """Why a curve that does not differ is not reproduced either."""
        stroke, ink = self.stroke, self.ink
        if (self.off & ~stroke.on_a_chord).any():
            return _NO_STROKE if stroke.gaps[self.off].max() > _CLEARLY * ink.tolerance else _TOO_LITTLE
        if (self.off & (stroke.turns_sharply | (stroke.gaps > _CHORD_GAP * ink.tolerance))).any():
            return _FEW_POINTS
        # A graph may end to the left or the right of its stroke. No curve may end above or below it.
        ends = np.array([0, -1])
        ends = ends[(np.abs(tangents(stroke.points)[ends, 1]) > _STEEP) | (not self.is_a_graph)]
        ends = ends[stroke.in_view[ends]]
        if any(stroke.overshoot(end) > _STRAY * ink.noticeable for end in ends):
            return _ENDS_EARLIER
        unsure = stroke.hidden | stroke.turns_sharply | stroke.shared
        unsure[ends] = True
        if self._leads_away(unsure, _STRAY * ink.noticeable):
            return _ANOTHER_STROKE
        has_its_own = self._share(stroke.on_it & ~stroke.shared) >= _LEAST_SEEN
        return _ANOTHER_STROKE if not has_its_own and self._has_a_long_stray(ink.mask) else ""

    def _note(self) -> str:
        notes = []
        if self.off.any():
            notes.append("The stroke joins points of the curve by straight lines.")
        if (hidden := self._share(self.stroke.hidden)) > _WORTH_A_NOTE:
            notes.append(f"{hidden:.0%} of the curve lies under other ink, an axis or a legend.")
        return " ".join(notes)

    def _strays(self, mask: Array, further_than: float) -> Array:
        """The ink that no computed curve accounts for."""
        strays = mask & (self.from_ours > further_than) & ~self.ink.in_a_legend
        # To the left of the plot and below it are the labels of the ticks.
        seen, sure = self.stroke.points[self.stroke.in_view], self.ink.sure
        strays[:, : int(max(min(sure.low[0], seen[:, 0].min()) - self.ink.tolerance, 0))] = False
        strays[int(max(sure.high[1], seen[:, 1].max()) + self.ink.tolerance) + 1 :] = False
        return strays

    @cached_property
    def _text_window(self) -> int:
        return max(round(_TEXT_WINDOW * self.ink.axis_length), _SMALLEST_TEXT)

    def _is_busy(self, mask: Array) -> Array:
        edges = (mask != np.roll(mask, 1, axis=0)).astype(np.float32) + (mask != np.roll(mask, 1, axis=1))
        return ndimage.uniform_filter(edges, self._text_window) * self._text_window > _TEXT_EDGES

    def _is_text(self, mask: Array) -> Array:
        return ndimage.maximum_filter(self._is_busy(mask), self._text_window)

    def _has_a_long_stray(self, mask: Array, markers: float = 0) -> bool:
        ink = self.ink
        strays = self._strays(mask, _STRAY * _CLEARLY * ink.tolerance + markers) & ink.in_the_open
        strays &= ~self._is_text(strays)
        joined = ndimage.maximum_filter(strays, round(2 * ink.noticeable))
        pieces = ndimage.find_objects(ndimage.label(joined, _EIGHT_WAYS)[0] * strays)
        sizes = [np.hypot(rows.stop - rows.start, columns.stop - columns.start) for rows, columns in pieces]
        return max(sizes, default=0) > _LONG_STROKE * ink.axis_length

    def _leads_away(self, where: Array, further_than: float, surely: bool = False) -> bool:
        """Whether ink of the stroke's colour goes on from these points to where no computed curve is.

        With `surely`, what may be text, a tick or a legend, or may lie outside the plot, does not count.
        """
        stroke, ink = self.stroke, self.ink
        strays = self._strays(stroke.mask, further_than)
        if surely:
            strays &= ~self._is_text(strays) & ink.in_the_open
            strays &= clear_of_the_ticks(ink) & ~legend_samples(stroke, self._strays(ink.mask, ink.tolerance))
        if not where.any() or strays.sum() < _FEWEST_PIXELS:
            return False
        # Without what our curves account for, so that a stroke does not count for another that crosses it elsewhere.
        leaving = stroke.mask & (self.from_ours > ink.tolerance) & ~ink.in_a_legend
        labels = ndimage.label(ndimage.maximum_filter(leaving, stroke.longest_break), _EIGHT_WAYS)[0]
        reach = ink.tolerance + stroke.half_width + stroke.longest_break
        is_near = distances(np.argwhere(leaving)[:, ::-1], stroke.points[where]) <= reach
        return bool(np.isin(labels[strays], labels[leaving][is_near]).sum() >= _FEWEST_PIXELS)
