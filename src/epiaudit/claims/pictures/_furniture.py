"""What a plot has besides its curves: a background, a frame, axes and grid lines, and the box of a legend.

Images are arrays of (row, column, channel), from 0 to 255. `darkness` is the same, less than the background.
"""

from itertools import combinations

import numpy as np
from scipy import ndimage

from ...model._system import Array
from ._axes import Box

FAINTEST = 14
"""Levels of darkness. Less is the noise of a JPEG or a scan."""
SURELY_INK = 60
"""Levels of darkness that no noise reaches."""
_WINDOW, _SAMPLES = 0.2, 9  # the background is the median over this share of an axis, of so many samples a side
_SMALLEST_STRIDE = 4
_NEARLY = 0.8  # of the way from one background to a lighter one
_TINT = 7  # levels: a step of this size, as from a page to a tinted panel, shows where the frame is
_BREAK = 3  # pixels: a line with no longer breaks is one line, and a tick's label is further from it
_NEAR_THE_TICKS = 0.3  # of their distance: lines further off belong to other things
_LONG = 0.6  # of the longest line: shorter ones are flat parts of curves, or are cut by a legend
_DOT_SPACING = 0.03  # of an axis: the longest break in a dotted grid line
_INTERRUPTED = 0.3  # of a grid line's length, by legends
_GREY_SPREAD = 0.3  # of the darkest channel: by how much the channels of a grey may differ
_COLOUR_NOISE = 20  # levels, between channels
_FEWEST_COLOURED_RULES = 3  # a coloured line is a flat curve, unless it is one of so many alike
_UNEVEN = 1.3  # a rule's darkest pixels, as a multiple of its usual darkness
_SHORTEST_SIDE, _LARGEST_BOX = 12, 0.5  # of a legend: in pixels, and as a share of the plot's area
_CORNER = 4  # pixels: the radius of a rounded one
_OUTLINED, _HOLLOW = 0.9, 0.6  # of a box: the least that is dark of each side, and the most of its inside
_MOST_SIDES = 300  # each pair is tried


def background(image: Array, axis_length: float) -> Array:
    """The local median, which is taken on a coarse grid and then given the exact edges of panels and shaded regions."""
    stride = max(_SMALLEST_STRIDE, round(_WINDOW * axis_length / _SAMPLES))
    coarse = ndimage.median_filter(image[::stride, ::stride], size=(_SAMPLES, _SAMPLES, 1))
    darker, lighter = (
        extreme(coarse, size=(_SAMPLES - 2, _SAMPLES - 2, 1)).repeat(stride, 0).repeat(stride, 1)
        for extreme in (ndimage.minimum_filter, ndimage.maximum_filter)
    )
    darker, lighter = (side[: image.shape[0], : image.shape[1]] for side in (darker, lighter))
    without_light_lines = ndimage.grey_opening(darkest(image), size=stride // 2 + 2)
    without_strokes = ndimage.grey_closing(without_light_lines, size=2 * stride + 1)
    is_lighter = without_strokes > (darkest(darker) + _NEARLY * (darkest(lighter) - darkest(darker)))
    return np.where(is_lighter[..., None], lighter, darker)


def darkest(image: Array) -> Array:
    """The least channel of each pixel. NumPy's own reduction is ten times slower along so short an axis."""
    return np.minimum(np.minimum(image[..., 0], image[..., 1]), image[..., 2])


def strongest(darkness: Array) -> Array:
    return np.maximum(np.maximum(darkness[..., 0], darkness[..., 1]), darkness[..., 2])


def find_frame(image: Array, is_ink: Array, ticks: Box) -> tuple[Box, Box]:
    """The part in which curves are surely drawn, and that in which they may be.

    Ticks and labels lengthen some of the lines that show the frame, and a legend shortens others. Without any such
    line, the first is what lies between the ticks, and the second is the whole picture.
    """
    grey = image.sum(axis=2) / 3
    across = _extents(grey, is_ink, ticks.low, ticks.high)
    down = _extents(grey.T, is_ink.T, ticks.low[::-1], ticks.high[::-1])
    sure, possible = np.stack([across, down], axis=-1)
    return Box(*sure), Box(*possible)


def _extents(grey: Array, is_ink: Array, low: Array, high: Array) -> Array:
    """The first and last columns of the shorter, and of the longer, horizontal edges that pass both ticks."""
    reach = _NEAR_THE_TICKS * (high[1] - low[1]) + _SHORTEST_SIDE
    rows = slice(max(int(low[1] - reach), 0), int(high[1] + reach) + 1)
    is_an_edge = (np.abs(grey[rows][2:] - grey[rows][:-2]) > _TINT) | is_ink[rows][1:-1]
    blank = ~ndimage.grey_closing(is_an_edge, size=(1, _BREAK + 1))
    first, last = int(low[0]) + _BREAK, int(high[0]) - _BREAK
    blank = np.pad(blank[~blank[:, first:last].any(axis=1)], ((0, 0), (1, 1)), constant_values=True)
    if not len(blank):
        return np.array([[low[0], high[0]], [0, grey.shape[1] - 1]])
    lefts = np.minimum(first - blank[:, first::-1].argmax(axis=1), low[0])
    rights = np.maximum(last + blank[:, last + 1 :].argmax(axis=1) - 1, high[0])
    is_long = rights - lefts >= _LONG * (rights - lefts).max()
    inner_left, outer_left = np.quantile(lefts[is_long], [0.75, 0.25], method="nearest")
    inner_right, outer_right = np.quantile(rights[is_long], [0.25, 0.75], method="nearest")
    return np.array([[inner_left, inner_right], [outer_left, outer_right]])


def find_rules(darkness: Array, frame: Box) -> Array:
    """At each pixel, the darkness of the axes and grid lines there: those that run straight across the frame."""
    rows, columns = frame.slices
    across = _rules_along_rows(darkness[:, columns])
    down = _rules_along_rows(darkness[rows].swapaxes(0, 1))
    return across[:, None] + down[None, :]


def _rules_along_rows(darkness: Array) -> Array:
    """The colour of the rule in each row, which is 0 for most."""
    strength = strongest(darkness)
    spacing = max(round(_DOT_SPACING * strength.shape[1]), 2 * _BREAK + 1)
    level = np.quantile(ndimage.maximum_filter1d(strength, spacing, axis=1), _INTERRUPTED, axis=1)
    is_of_the_rule = (strength >= level[:, None] / _UNEVEN) & (strength <= level[:, None] * _UNEVEN)
    colours = (darkness * is_of_the_rule[..., None]).sum(axis=1)
    colours /= np.maximum(colours.max(axis=1, keepdims=True), 1)
    is_rule = (np.ptp(colours, axis=1) <= _GREY_SPREAD) | (level < FAINTEST)
    coloured = ~is_rule
    for row in np.flatnonzero(coloured):
        alike = coloured & (np.abs(colours - colours[row]).max(axis=1) < _GREY_SPREAD / 2)
        is_rule[row] = ndimage.label(ndimage.maximum_filter1d(alike, spacing))[1] >= _FEWEST_COLOURED_RULES
    return (colours * (level * is_rule)[:, None]).astype(np.float32)


def within_the_rules(box: Box, ticks: Box, is_ruled: Array) -> Box:
    """The box, cut back to the outermost rules beyond the ticks. Labels that touch an axis had widened it."""
    low, high = box.low.copy(), box.high.copy()
    for axis in (0, 1):
        places = np.flatnonzero(is_ruled.all(axis=axis))
        before, after = places[places <= ticks.low[axis] + _BREAK], places[places >= ticks.high[axis] - _BREAK]
        low[axis] = max(low[axis], min(before, default=low[axis]))
        high[axis] = min(high[axis], max(after, default=high[axis]))
    return Box(np.minimum(low, ticks.low), np.maximum(high, ticks.high))


def is_only_a_rule(darkness: Array, rules: Array) -> Array:
    """Whether each pixel is no darker, and no more coloured, than a rule there accounts for."""
    level, strength = strongest(rules), strongest(darkness)
    is_as_pale = strength <= _UNEVEN * level + FAINTEST
    is_as_grey = strength - darkest(darkness) <= _UNEVEN * (level - darkest(rules)) + _COLOUR_NOISE
    return (level > _TINT) & is_as_pale & is_as_grey


def find_boxes(is_dark: Array, is_ruled: Array) -> list[Box]:
    """Upright rectangles, such as the frame of a legend. One side may lie along an axis or a grid line."""
    ruled_rows, ruled_columns = np.min(is_ruled, axis=1), np.min(is_ruled, axis=0)
    darkness_above = np.cumsum(is_dark, axis=0)
    boxes = []
    for (top, upper), (bottom, lower) in combinations(sorted(_horizontal_runs(is_dark), key=lambda run: run[0]), 2):
        # A line that runs into one side lengthens it, so the box is as wide as the two have in common.
        left, right = max(upper.start, lower.start), min(upper.stop, lower.stop) - 1
        height, width = bottom - top, right - left
        ruled_sides = int(ruled_rows[top]) + int(ruled_rows[bottom])
        if ruled_sides > 1 or min(height, width / 2) < _SHORTEST_SIDE or height * width > _LARGEST_BOX * is_dark.size:
            continue
        filled = (darkness_above[bottom - _CORNER] - darkness_above[top + _CORNER]) / (height - 2 * _CORNER)
        corners = [slice(max(column - _CORNER, 0), column + _CORNER + 1) for column in (left, right)]
        sides = [filled[corner] >= _OUTLINED for corner in corners]
        ruled_sides += sum(ruled_columns[corner][side].all() for corner, side in zip(corners, sides, strict=True))
        if all(side.any() for side in sides) and ruled_sides <= 1 and filled[left:right].mean() < _HOLLOW:
            boxes.append(Box(np.array([left - _CORNER / 2, top]), np.array([right + _CORNER / 2, bottom])))
    return boxes


def _horizontal_runs(mask: Array) -> list[tuple[int, slice]]:
    """The row and the columns of each that is long enough for the top of a legend, the longest first."""
    along_rows = np.zeros((3, 3), bool)
    along_rows[1] = True
    long_enough = ndimage.grey_opening(mask, size=(1, 2 * _SHORTEST_SIDE))
    runs = [(rows.start, columns) for rows, columns in ndimage.find_objects(ndimage.label(long_enough, along_rows)[0])]
    return sorted(runs, key=lambda run: run[1].start - run[1].stop)[:_MOST_SIDES]
