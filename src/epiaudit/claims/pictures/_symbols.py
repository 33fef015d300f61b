"""Ink that lies beside a curve without being a stroke that leaves it: markers, and the samples of a legend."""

import numpy as np
from scipy import ndimage

from ...model._system import Array
from ._polyline import distances
from ._stroke import Stroke

_LARGEST_MARKER = 0.12  # of the shorter axis
_ROUND = 0.3  # the least ratio of a marker's variances across and along it; a dash has less
_FEWEST_MARKERS = 3
_LONGEST_SAMPLE, _TO_ITS_LABEL = 0.35, 0.12  # of the shorter axis
_BLUR = 3  # pixels, by which a level stroke may be higher than it is wide
_EIGHT_WAYS = np.ones((3, 3), bool)


def reach_of_markers(stroke: Stroke) -> float:
    """How far the ink of separate markers on this curve lies from their centres, beyond their own thickness.

    That is about the radius of a hollow marker or a cross, and 0 for discs and where there are no markers.
    """
    ink, reaches = stroke.ink, []
    labels = ndimage.label(stroke.mask & ~ink.in_a_legend, _EIGHT_WAYS)[0]
    for number, box in enumerate(ndimage.find_objects(labels), 1):
        piece = labels[box] == number
        if max(piece.shape) > _LARGEST_MARKER * ink.axis_length or min(piece.shape) <= ink.tolerance:
            continue
        pixels = np.argwhere(piece)[:, ::-1] + [box[1].start, box[0].start]
        across, along = np.linalg.eigvalsh(np.cov(pixels.T))
        centre = (pixels.min(axis=0) + pixels.max(axis=0)) / 2
        if across >= _ROUND * along and distances(centre[None], stroke.points)[0] <= 2 * ink.tolerance:
            reaches.append(np.linalg.norm(pixels - centre, axis=1).max() - ink.depth[box][piece].max())
    return max(float(np.median(reaches)), 0) if len(reaches) >= _FEWEST_MARKERS else 0


def legend_samples(stroke: Stroke, strays: Array) -> Array:
    """Among the stray ink, the short level strokes of this colour with a label beside them.

    They are all that shows a legend which has no frame, and whose labels are too short to be known as text.
    """
    ink = stroke.ink
    own, samples = strays & stroke.mask, np.zeros_like(strays)
    labels = ndimage.label(ndimage.maximum_filter1d(own, stroke.longest_break, axis=1), _EIGHT_WAYS)[0] * own
    reach = round(_TO_ITS_LABEL * ink.axis_length)
    for number, (rows, columns) in enumerate(ndimage.find_objects(labels), 1):
        height, width = rows.stop - rows.start, columns.stop - columns.start
        if height <= 2 * stroke.half_width + _BLUR and height < width <= _LONGEST_SAMPLE * ink.axis_length:
            beside = rows, slice(max(columns.start - reach, 0), columns.stop + reach)
            if (strays[beside] & (labels[beside] != number)).any():
                samples[rows, columns] |= labels[rows, columns] == number
    return samples
