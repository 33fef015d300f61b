"""A picture's ink: what is left inside the frame without the background, the axes and the grid."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from PIL import Image
from scipy import ndimage
from scipy.spatial import KDTree

from ...model._system import Array
from ._axes import Axes, Box
from ._furniture import (
    FAINTEST,
    SURELY_INK,
    background,
    darkest,
    find_boxes,
    find_frame,
    find_rules,
    is_only_a_rule,
    strongest,
    within_the_rules,
)
from ._match import NOTICEABLE

_LARGEST, _SMALLEST_AXIS = 1400, 250  # pixels: a larger picture is reduced, if its ticks stay this far apart
_AROUND_THE_TICKS = 1200  # pixels that are kept on each side of them
_MARGIN = 6  # pixels that are kept around the frame, for curves that run along it
_BLANK = 0.85  # the quantile of lightness that is blank paper, even in a crowded plot
_DARK = 100  # a background below this level has light ink
# Half a pixel for where a pixel is counted from, one for the ticks, and half for the middle of a stroke.
_LEAST_TOLERANCE = 2.0
_TOLERANCE = 0.006  # of the shorter axis, since ticks are found less exactly in a large picture
_SMOOTHING = 0.6  # pixels: JPEG's ringing changes sign from one to the next, and a stroke does not
_EDGE, _EDGE_REACH = 0.45, 5  # a stroke ends at about half of its darkness, which is found within these pixels
_RINGING, _RINGING_REACH = 0.13, 15  # of a stroke's darkness, and as far as a JPEG block carries it
_COLOUR_BLUR = 1.2  # pixels: JPEG keeps colour at half the resolution of darkness
_SAME_COLOUR = math.cos(math.radians(13))  # between directions in RGB; the usual palettes keep 17 degrees or more
_COLOUR_SAMPLES = 300


@dataclass(frozen=True, eq=False)
class Ink:
    axes: Axes
    factor: float
    frame: Box
    sure: Box
    """The part of the frame in which a curve would surely be drawn."""
    mask: Array
    strength: Array
    colours: Array
    """Unit vectors of darkness. Blending with the background changes a pixel's strength, and not this."""
    rules: Array
    """The strength of the axis or grid line at each pixel."""
    traces: Array
    """All darkness beyond that of the rules, however faint."""
    filled: Array
    """Where there is so much ink that it was taken for the background."""
    legends: list[Box]

    @cached_property
    def axis_length(self) -> float:
        return float(self.sure.size.min())

    @cached_property
    def tolerance(self) -> float:
        return max(_LEAST_TOLERANCE, _TOLERANCE * self.axis_length)

    @cached_property
    def noticeable(self) -> float:
        return max(NOTICEABLE * self.axis_length, 2 * self.tolerance)

    @cached_property
    def pixels(self) -> Array:
        return np.argwhere(self.mask)[:, ::-1]

    @cached_property
    def tree(self) -> KDTree:
        return KDTree(self.pixels)

    @cached_property
    def depth(self) -> Array:
        """Of each pixel, from the edge of its stroke."""
        return ndimage.distance_transform_edt(self.mask)

    @cached_property
    def greatest_depth(self) -> Array:
        """That in the middle of the stroke or the marker at each pixel."""
        return ndimage.maximum_filter(self.depth, 2 * round(self.noticeable) + 1)

    @cached_property
    def in_the_open(self) -> Array:
        """Surely inside the plot, and in no legend."""
        inside = np.zeros_like(self.mask)
        inside[Box(self.sure.low - _MARGIN / 2, self.sure.high + _MARGIN / 2).slices] = True
        return inside & ~self.in_a_legend

    @cached_property
    def in_a_legend(self) -> Array:
        inside = np.zeros_like(self.mask)
        for box in self.legends:
            inside[Box(box.low - _LEAST_TOLERANCE, box.high + _LEAST_TOLERANCE).slices] = True
        return inside

    def usual_colours(self, pixels: Array, weights: Array) -> Iterator[tuple[Array, float]]:
        """The colours of these pixels, the commonest first, each with the strength of a stroke of it."""
        step = max(len(pixels) // _COLOUR_SAMPLES, 1)
        (columns, rows), weights = pixels[::step].T, weights[::step].copy()
        colours = self.colours[rows, columns]
        alike = (colours @ colours.T > _SAME_COLOUR) | np.eye(len(colours), dtype=bool)
        while weights.any():
            chosen = alike[np.argmax(alike @ weights)]
            colour = weights[chosen] @ colours[chosen]
            yield colour / np.linalg.norm(colour), float(np.median(self.peaks[rows, columns][chosen]))
            weights[chosen] = 0

    @cached_property
    def peaks(self) -> Array:
        """The strength in the middle of the stroke that each pixel belongs to."""
        return ndimage.maximum_filter(self.strength, _EDGE_REACH)

    def of_colour(self, colour: Array) -> Array:
        mask = self.mask.copy()
        mask[self.mask] = self.colours[self.mask] @ colour > _SAME_COLOUR
        return mask


def read_ink(picture: Image.Image, axes: Axes) -> Ink:
    image, axes, factor = _at_working_size(picture, axes)
    ticks = axes.between_ticks
    if np.median(image[ticks.slices]) < _DARK:
        image = 255 - image
    paper = background(image, ticks.size.min())
    filled = darkest(paper) < np.quantile(darkest(image[ticks.slices]), _BLANK) - SURELY_INK
    darkness = np.maximum(paper - image, 0)
    sure, frame = find_frame(image, strongest(darkness) > SURELY_INK, ticks)

    origin = np.maximum(np.rint(frame.low - _MARGIN), 0)
    kept = Box(origin, frame.high + _MARGIN).slices
    sure, frame = (Box(box.low - origin, box.high - origin) for box in (sure, frame))
    darkness = darkness[kept]
    rules = find_rules(darkness, sure)
    ruled = strongest(rules)
    sure = within_the_rules(sure, axes.moved(origin).between_ticks, ruled > FAINTEST)
    legends = find_boxes(strongest(darkness) > FAINTEST, ruled > FAINTEST / 2)
    traces = np.maximum(strongest(darkness) - ruled, 0)
    darkness[is_only_a_rule(darkness, rules)] = 0

    strength = ndimage.gaussian_filter(strongest(darkness), _SMOOTHING)
    mask = np.zeros(strength.shape, bool)
    mask[Box(frame.low - _MARGIN / 2, frame.high + _MARGIN / 2).slices] = True
    mask &= strength > FAINTEST
    mask &= strength > _EDGE * ndimage.maximum_filter(strength, _EDGE_REACH)
    mask &= strength > _RINGING * ndimage.maximum_filter(strength, _RINGING_REACH)
    colours = ndimage.gaussian_filter(darkness, (_COLOUR_BLUR, _COLOUR_BLUR, 0))
    colours /= np.maximum(np.linalg.norm(colours, axis=2, keepdims=True), 1)
    return Ink(axes.moved(origin), factor, frame, sure, mask, strength, colours, ruled, traces, filled[kept], legends)


def _at_working_size(picture: Image.Image, axes: Axes) -> tuple[Array, Axes, int]:
    ticks = axes.between_ticks
    factor = max(min(math.ceil(max(picture.size) / _LARGEST), int(ticks.size.max() // _SMALLEST_AXIS)), 1)
    reach = factor * _AROUND_THE_TICKS
    low = np.maximum(ticks.low - reach, 0).astype(int)
    high = np.minimum(ticks.high + reach, picture.size).astype(int)
    reduced = picture.reduce(factor, box=(low[0], low[1], high[0], high[1]))
    return np.asarray(reduced, np.float32), axes.moved(low + (factor - 1) / 2, factor), factor


def at(field: Array, points: Array) -> Array:
    """An image's values at the pixels nearest to the points."""
    columns, rows = np.clip(np.rint(points), 0, np.array(field.shape[::-1]) - 1).astype(int).T
    return field[rows, columns]
