"""The file that a picture claim names, and the axes that its ticks give."""

from pathlib import Path

from ..._errors import InputError
from ..._files import inside
from ._axes import Axes, Axis
from ._curves import Drawing
from ._image import image_size, read_image
from ._ink import read_ink
from ._match import Published
from ._picture import Picture
from ._points import Points
from ._points_file import SUFFIXES, read_points
from ._unknowns import unknowns_of

_CLOSEST_TICKS = 10  # pixels


def is_digitised(name: str) -> bool:
    return name.lower().endswith(SUFFIXES)


def check_claim(drawing: Drawing) -> None:
    """All that can be found wrong with it without decoding the picture."""
    claim, path = drawing.claim, _path(drawing)
    axes = axes_of(drawing)
    unknowns_of(drawing)
    if is_digitised(claim.printed):
        return
    size = image_size(path)
    if axes is None:
        advice = "'epiaudit ticks PICTURE' writes a page on which to click them."
        raise InputError.at(claim.printed, f"a picture needs 'x' and 'y', two ticks of each axis. {advice}")
    for letter, axis, length in zip("xy", (axes.x, axes.y), size, strict=True):
        if not all(0 <= pixel <= length for pixel in axis.pixels):
            problem = f"a tick of '{letter}' lies outside the picture, which has {size[0]} × {size[1]} pixels."
            raise InputError.at(claim.printed, f"{problem} Give each tick as [value, pixel].")


def open_published(drawing: Drawing) -> Published:
    path, axes = _path(drawing), axes_of(drawing)
    if is_digitised(drawing.claim.printed):
        # A dataset that is named after a compartment which is not compared belongs to no curve here.
        others = set(drawing.context.model.compartments) - set(drawing.plot.shown)
        datasets = [dataset for dataset in read_points(path) if dataset.name not in others]
        if not datasets:
            raise InputError(f"{path}:1: no dataset is named after a quantity of the claim. Check 'of'.")
        return Points(datasets, path, drawing.plot.log, axes)
    assert axes is not None
    return Picture(read_ink(read_image(path), axes))


def _path(drawing: Drawing) -> Path:
    return inside(drawing.context.folder, drawing.claim.printed)


def axes_of(drawing: Drawing) -> Axes | None:
    claim, axes = drawing.claim, []
    for letter, ticks in (("x", claim.x), ("y", claim.y)):
        is_log = letter in drawing.plot.log
        if ticks is None:
            return None
        values, pixels = zip(*ticks, strict=True)
        if values[0] == values[1] or abs(pixels[0] - pixels[1]) < _CLOSEST_TICKS:
            problem = (
                f"the ticks of '{letter}' need different values, and {_CLOSEST_TICKS} pixels or more between them."
            )
            raise InputError.at(claim.printed, f"{problem} Give each as [value, pixel].")
        if is_log and min(values) <= 0:
            advice = "If the picture's axis is linear, say so with 'log'."
            raise InputError.at(claim.printed, f"a tick of '{letter}' is not positive on a logarithmic axis. {advice}")
        axes.append(Axis(values, pixels, is_log))
    return Axes(*axes)
