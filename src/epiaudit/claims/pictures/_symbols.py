"""Ink that lies beside a curve without being a stroke that leaves it: markers, ticks and a legend's samples."""

import numpy as np
from scipy import ndimage

from ...model._system import Array
from ._axes import Box
from ._ink import Ink
from ._polyline import distances
from ._stroke import Stroke

_LARGEST_MARKER = 0.12  # of the shorter axis
_ROUND = 0.3  # the least ratio of a marker's variances across and along it; a dash has less
_FEWEST_MARKERS = 3
_LONGEST_SAMPLE, _TO_ITS_LABEL = 0.35, 0.12  # of the shorter axis
_HALF_A_LINE = 0.03  # of the shorter axis: how far a label reaches above and below its sample
_LONGEST_TICK = 0.025  # of the shorter axis
_BLUR = 3  # pixels, by which a level stroke may be higher than it is wide
_EIGHT_WAYS = np.ones((3, 3), bool)


def reach_of_markers(stroke: Stroke) -> float:
    """How far the ink of the largest separate markers of this colour lies from our curves, beyond its own thickness.

    That is about the radius of a hollow marker or a cross, and 0 for discs and where there are no markers.
    """
    ink, ours, reaches = stroke.ink, np.concatenate([stroke.points, stroke.others]), []
    labels = ndimage.label(stroke.mask & ~ink.in_a_legend, _EIGHT_WAYS)[0]
    for number, box in enumerate(ndimage.find_objects(labels), 1):
        piece = labels[box] == number
        if max(piece.shape) > _LARGEST_MARKER * ink.axis_length or min(piece.shape) <= ink.tolerance:
            continue
        pixels = np.argwhere(piece)[:, ::-1] + [box[1].start, box[0].start]
        across, along = np.linalg.eigvalsh(np.cov(pixels.T))
        centre = (pixels.min(axis=0) + pixels.max(axis=0)) / 2
        if across >= _ROUND * along and distances(centre[None], ours)[0] <= 2 * ink.tolerance:
            reaches.append(np.linalg.norm(pixels - centre, axis=1).max() - ink.depth[box][piece].max())
    return max(float(sorted(reaches)[-_FEWEST_MARKERS]), 0) if len(reaches) >= _FEWEST_MARKERS else 0


def clear_of_the_ticks(ink: Ink) -> Array:
    """The inside of the frame, without the strip along it into which ticks may point."""
    inside, length = np.zeros_like(ink.mask), _LONGEST_TICK * ink.axis_length
    inside[Box(ink.sure.low + length, ink.sure.high - length).slices] = True
    return inside


def legend_samples(stroke: Stroke, strays: Array) -> Array:
    """Among the stray ink, the short level strokes of this colour with a label beside them, and those labels.

    They are all that shows a legend which has no frame, and whose labels are too short to be known as text.
    """
    ink = stroke.ink
    own, samples = strays & stroke.mask, np.zeros_like(strays)
    labels = ndimage.label(ndimage.maximum_filter1d(own, stroke.longest_break, axis=1), _EIGHT_WAYS)[0] * own
    reach, half_a_line = round(_TO_ITS_LABEL * ink.axis_length), round(_HALF_A_LINE * ink.axis_length)
    for number, (rows, columns) in enumerate(ndimage.find_objects(labels), 1):
        height, width = rows.stop - rows.start, columns.stop - columns.start
        if height <= 2 * stroke.half_width + _BLUR and height < width <= _LONGEST_SAMPLE * ink.axis_length:
            beside = rows, slice(max(columns.start - reach, 0), columns.stop + reach)
            if (strays[beside] & (labels[beside] != number)).any():
                samples[max(rows.start - half_a_line, 0) : rows.stop + half_a_line, beside[1]] = True
    return samples
