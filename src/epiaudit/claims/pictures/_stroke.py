"""One computed curve beside the one stroke that it follows, which is known by its colour."""

from functools import cached_property
from itertools import islice

import numpy as np
from scipy import ndimage
from scipy.spatial import KDTree

from ...model._system import Array
from ._furniture import SURELY_INK
from ._ink import Ink, at
from ._polyline import distances, normals, stretches, tangents

_SHARED_WEIGHT = 0.05  # of a point at which another curve's ink may be the nearest
_MOST_COLOURS = 4  # that are tried
_AS_DARK = 0.45  # of a stroke's strength: anything paler is not that stroke, and cannot hide it
_FAINTEST_TRACE, _TRACE_LENGTH = 2, 5  # levels, averaged over so many noticeable lengths
_DIAGONAL = 1.5  # pixels: the steps of a slanting line are no breaks
_LEAST_DRIFT = 2  # points
_FEWEST_DASHES = 4
_LONGEST_BREAK = 0.1  # of the shorter axis
_BREAK_SPREAD = 1.3  # the longest break between dashes, as a multiple of a usual long one
_MOSTLY = 0.75  # of a curve
_SHARP = 0.5  # the cosine of a turn within a few tolerances, which a break between dashes could cut off
_CROWD_OFFSETS = np.array([2.5, 4, 5.5, 7])  # tolerances, to either side
_CROWDED = 0.5  # of those offsets
_LONGEST_CHORD = 0.5  # of the shorter axis
_ON_A_CHORD = 0.75  # of the tolerance: the best of many chords is tried, so it must fit more closely
_INKED, _INKED_IF_DASHED = 0.9, 0.4  # of its length
_CHORD_ENDS, _CHORD_SAMPLES = 40, 24


class Stroke:
    """`points` are a pixel apart, and `others` are those of the other computed curves."""

    def __init__(self, ink: Ink, points: Array, others: Array) -> None:
        self.ink, self.points, self.others = ink, points, others
        self.in_view, self.shared = ink.frame.holds(points), distances(points, others) <= ink.tolerance
        distance, position = ink.tree.query(points)
        nearest = ink.pixels[position]
        may_be_anothers = self.shared | (distances(nearest, others) < distance) | ~at(ink.in_the_open, nearest)
        weights = np.where(may_be_anothers | ~self.in_view, _SHARED_WEIGHT, 1) / (1 + distance / ink.noticeable)
        colours = islice(ink.usual_colours(nearest, weights), _MOST_COLOURS)
        strokes = ((ink.of_colour(colour) & (ink.peaks > _AS_DARK * dark), dark) for colour, dark in colours)
        self.mask, self.strength = next(strokes)
        if self._gaps_to(self.mask).mean() > ink.noticeable and np.median(distance) > ink.tolerance:
            # Far from all ink, the nearest may be another curve's for much of the way. The nearest overall is its own.
            candidates = [(self.mask, self.strength), *strokes]
            self.mask, self.strength = min(candidates, key=lambda stroke: self._gaps_to(stroke[0]).mean())

    def _gaps_to(self, mask: Array) -> Array:
        return distances(self.points[self.in_view], np.argwhere(mask)[:, ::-1])

    @cached_property
    def _to_the_edge(self) -> Array:
        """At each pixel, the distance to the stroke's edge, which is negative inside it."""
        outside, inside = ndimage.distance_transform_edt(~self.mask), ndimage.distance_transform_edt(self.mask)
        return np.where(self.mask, 0.5 - inside, outside - 0.5)

    @cached_property
    def _nearest(self) -> Array:
        pixels = np.argwhere(self.mask)[:, ::-1]
        return pixels[KDTree(pixels).query(self.points)[1]] if len(pixels) else self.points

    @cached_property
    def half_width(self) -> float:
        depth = -ndimage.minimum_filter(self._to_the_edge, 2 * round(self.ink.noticeable) + 1)
        # Markers and crossings make it wider in places.
        return max(float(np.quantile(at(depth, self._nearest[self.in_view]), 0.25)), 0.5)

    def _from_the_edge(self, points: Array) -> Array:
        return ndimage.map_coordinates(self._to_the_edge, points.T[::-1], order=1, mode="nearest")

    def _from_the_middle(self, points: Array) -> Array:
        return np.maximum(self._from_the_edge(points) + self.half_width, 0)

    @cached_property
    def _along_and_beside(self) -> tuple[Array, Array]:
        """The two parts of the way from each point to the nearest ink."""
        to_the_ink = self._nearest - self.points
        along, beside = (np.abs((to_the_ink * way(self.points)).sum(axis=1)) for way in (tangents, normals))
        return along, beside

    def drifts_off(self, run: slice) -> bool:
        """Whether the stroke leaves sideways at either end of this stretch. One that is covered just stops."""
        along, beside = self._along_and_beside
        positions = np.arange(run.start, run.stop)
        for inwards in [positions] * (run.start > 0) + [positions[::-1]] * (run.stop < len(self.points)):
            near = inwards[: np.argmax(self.gaps[inwards] > 2 * self.ink.tolerance)]
            if (beside[near] > np.maximum(along[near], 1)).sum() >= _LEAST_DRIFT:
                return True
        return False

    @cached_property
    def longest_break(self) -> int:
        """Between dashes, dots or markers, where the nearest ink lies along the curve and not beside it."""
        along, beside = self._along_and_beside
        in_a_break = (along > _DIAGONAL) & (along > beside) & self.in_view
        lengths = np.array([2 * along[run].max() for run in stretches(in_a_break) if not self.covered[run].any()])
        lengths = lengths[lengths < _LONGEST_BREAK * self.ink.axis_length + 2 * self.ink.tolerance]
        usual = np.quantile(lengths, 0.8) if len(lengths) >= _FEWEST_DASHES else 0
        return int(_BREAK_SPREAD * usual + 2 * self.half_width + 2)

    @cached_property
    def turns_sharply(self) -> Array:
        reach, position = round(self.ink.noticeable), np.arange(len(self.points))
        directions = tangents(self.points)
        before, after = (
            directions.take(position - reach, 0, mode="clip"),
            directions.take(position + reach, 0, mode="clip"),
        )
        return (before * after).sum(axis=1) < _SHARP

    @cached_property
    def gaps(self) -> Array:
        """From each point to the middle of the stroke, as if it had no breaks."""
        gaps = self._from_the_middle(self.points)
        bridged = ndimage.grey_opening(np.pad(gaps, self.longest_break), self.longest_break | 1)
        bridged = bridged[self.longest_break : -self.longest_break]
        # No break may excuse a peak that overshoots.
        return np.where(self.turns_sharply, np.maximum(bridged, gaps - self.half_width - 1), bridged)

    def overshoot(self, end: int) -> float:
        """How far the curve's first (0) or last (-1) point lies beyond where the stroke, or its marker, is centred."""
        last_part = slice(round(self.ink.noticeable)) if end == 0 else slice(-round(self.ink.noticeable), None)
        if self._under_other_ink[end]:
            return 0
        # An end that runs along an axis is not seen. It is believed if the rest of the curve is in the stroke's middle.
        if self._under_a_rule[last_part].all() and self._is_centred:
            return 0
        beyond = float(self._from_the_edge(self.points[[end]])[0])
        return beyond + float(at(self.ink.greatest_depth, self._nearest[[end]])[0]) - 0.5 if beyond > 0 else 0

    @property
    def _is_centred(self) -> bool:
        seen = self.gaps[~self.covered]
        return not len(seen) or bool(np.quantile(seen, _MOSTLY) <= self.ink.tolerance / 2)

    @property
    def is_dashed(self) -> bool:
        return self.longest_break > 2 * self.half_width + 2

    @cached_property
    def on_a_trace(self) -> Array:
        """Where the paper is darker along the curve than beside it: a stroke too faint to be taken for ink."""
        reach = round(2 * self.ink.tolerance) + 1
        offsets = np.arange(-reach, reach + 1)
        moved = self.points + offsets[:, None, None] * normals(self.points)
        across = at(self.ink.traces, moved.reshape(-1, 2)).reshape(len(offsets), -1)
        across = ndimage.uniform_filter1d(across, round(_TRACE_LENGTH * self.ink.noticeable), axis=1)
        middle = across[np.abs(offsets) <= self.ink.tolerance].max(axis=0)
        sides = np.maximum(across[:2].min(axis=0), across[-2:].min(axis=0))
        return middle > sides + _FAINTEST_TRACE

    @cached_property
    def on_it(self) -> Array:
        return self.in_view & (self.gaps <= self.ink.tolerance)

    def _is_near(self, mask: Array) -> Array:
        return distances(self.points, np.argwhere(mask)[:, ::-1]) <= self.ink.tolerance

    @cached_property
    def _under_other_ink(self) -> Array:
        ink = self.ink
        others = ink.mask & ~self.mask & (ink.peaks > min(_AS_DARK * self.strength, SURELY_INK))
        return self._is_near(others) | at(ink.in_a_legend, self.points)

    @cached_property
    def _under_a_rule(self) -> Array:
        return self._is_near(self.ink.rules > _AS_DARK * self.strength)

    @cached_property
    def covered(self) -> Array:
        """Where the stroke would lie under another, an axis or a legend, or be cut off by the frame."""
        to_the_frame = np.abs(np.hstack([self.points - self.ink.sure.low, self.points - self.ink.sure.high]))
        at_the_edge = to_the_frame.min(axis=1) <= 2 * self.ink.tolerance
        return self._under_other_ink | self._under_a_rule | at_the_edge | ~self.in_view

    @cached_property
    def clear_of_it(self) -> Array:
        """Beyond the edge of the stroke, however wide that is."""
        return self._from_the_edge(self.points) > self.ink.tolerance

    @cached_property
    def hidden(self) -> Array:
        """Where the stroke is not seen, and need not be."""
        ink, covered = self.ink, self.covered.copy()
        # What covers a stroke also changes its colour nearby, and may follow a break between its dashes.
        reach = self.longest_break + 2 * round(ink.tolerance)
        for run in stretches(~self.on_it & ~covered):
            beside = covered[max(run.start - 1, 0) : run.stop + 1]
            is_an_end = run.start == 0 or run.stop == len(covered)
            covered[run] = run.stop - run.start <= reach and beside.any() and (self.is_dashed or not is_an_end)
        return covered & ~self.on_it

    @cached_property
    def on_a_chord(self) -> Array:
        """Where the stroke is off the curve only because it joins points of it by straight lines."""
        explained = np.zeros(len(self.points), bool)
        reach = int(_LONGEST_CHORD * self.ink.axis_length)
        for run in stretches(~self.on_it & ~self.hidden):
            if run.stop - run.start <= 2 * reach:
                explained[run] = self._has_a_chord(run, reach)
        return explained

    def _has_a_chord(self, run: slice, reach: int) -> bool:
        """Whether ink runs straight from a point of the curve before this stretch to one after it."""
        worst = run.start + int(self.gaps[run].argmax())
        reach = min(reach, 2 * (run.stop - run.start) + 10 * round(self.ink.tolerance))
        before = np.linspace(max(run.start - reach, 0), worst, _CHORD_ENDS).astype(int)
        after = np.linspace(worst, min(run.stop + reach, len(self.points) - 1), _CHORD_ENDS).astype(int)
        touches = self.in_view & (self.gaps <= self.ink.tolerance / _ON_A_CHORD)
        starts, ends = self.points[before[touches[before]]], self.points[after[touches[after]]]
        if not len(starts) or not len(ends):
            return False
        shares = np.linspace(0, 1, _CHORD_SAMPLES)[:, None]
        chords = starts[:, None, None] * (1 - shares) + ends[None, :, None] * shares
        gaps = self._from_the_middle(chords.reshape(-1, 2)).reshape(-1, _CHORD_SAMPLES)
        near = _ON_A_CHORD * self.ink.tolerance
        is_inked = (gaps <= near).mean(axis=1) >= (_INKED_IF_DASHED if self.is_dashed else _INKED)
        return bool((is_inked & (gaps.max(axis=1) <= near + self.longest_break / 2)).any())

    @cached_property
    def crowded(self) -> Array:
        """Where the curve would lie on ink of this colour as well if it were moved to either side."""
        offsets = self.ink.tolerance * np.concatenate([-_CROWD_OFFSETS, _CROWD_OFFSETS])
        moved = self.points + offsets[:, None, None] * normals(self.points)
        to_the_edge = at(self._to_the_edge, moved.reshape(-1, 2)).reshape(len(offsets), -1)
        is_filled = at(self.ink.filled & self.ink.in_the_open, moved.reshape(-1, 2)).reshape(len(offsets), -1)
        return (is_filled | (to_the_edge <= self.ink.tolerance / 2)).mean(axis=0) >= _CROWDED
