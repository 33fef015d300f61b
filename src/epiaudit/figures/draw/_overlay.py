"""Computed curves over a published picture, or among the points digitised from one."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke
from PIL import Image

from ...claims.pictures._check import Overlay
from ...claims.pictures._polyline import resampled
from ...claims.pictures._published import axes_of
from ._palette import COMPARTMENT_COLOURS, literal

_WIDTH, _DPI = 8.4, 150  # as every other picture
_TALLEST, _LEGEND_ROW = 9, 0.25  # inches
_COLUMNS = 4
_FADED = 0.55  # the published ink, so that ours shows on it
_GAP_COLOUR = "#a63a00"


def draw(overlay: Overlay, picture: Image.Image | None) -> Figure:
    height = min(_WIDTH * picture.height / picture.width, _TALLEST) if picture else _WIDTH * 0.6
    rows = len(overlay.curves) // _COLUMNS + 2
    figure = Figure(figsize=(_WIDTH, height + _LEGEND_ROW * rows), dpi=_DPI, layout="constrained")
    plot = figure.add_subplot()
    if picture:
        _show_picture(plot, overlay, picture)
    else:
        _show_points(plot, overlay)

    axes, frame = overlay.published.axes, overlay.published.frame
    for number, (curve, match) in enumerate(zip(overlay.curves, overlay.matches, strict=True)):
        line = resampled(axes.pixels(curve.points), frame)
        line[~frame.holds(line)] = np.nan
        colour, outline = (
            COMPARTMENT_COLOURS[number % len(COMPARTMENT_COLOURS)],
            withStroke(linewidth=2, foreground="w"),
        )
        style = {"color": colour, "linewidth": 1.2, "dashes": (4, 3), "path_effects": [outline]}
        plot.plot(*_placed(line, overlay, picture).T, label=f"{literal(curve.name)}, computed", **style)  # type: ignore[arg-type]
        if match.place is not None and match.verdict != "reproduced":
            x, y = _placed(match.place[None], overlay, picture)[0]
            plot.plot(x, y, "o", markersize=14, color=_GAP_COLOUR, fillstyle="none", label="largest gap")
    handles = list({line.get_label(): line for line in plot.lines}.values())
    figure.legend(handles=handles, loc="outside lower center", ncols=_COLUMNS, frameon=False, fontsize=8)
    return figure


def _placed(pixels: np.ndarray, overlay: Overlay, picture: Image.Image | None) -> np.ndarray:
    """From the pixels that were compared, to the picture's own or else to the units of the axes."""
    values, own = overlay.published.axes.values(pixels), axes_of(overlay.drawing)
    return own.pixels(values) if picture and own else values


def _show_picture(plot: Axes, overlay: Overlay, picture: Image.Image) -> None:
    reduced = picture.reduce(max(round(picture.width / (_WIDTH * _DPI)), 1))
    plot.imshow(reduced, alpha=_FADED, extent=(-0.5, picture.width - 0.5, picture.height - 0.5, -0.5))
    plot.set_axis_off()
    plot.autoscale(False)
    # The ticks as they were given, so that a wrong one shows.
    own = axes_of(overlay.drawing)
    assert own is not None
    x, y = np.meshgrid(own.x.pixels, own.y.pixels)
    plot.plot(x.ravel(), y.ravel(), "+", color="black", markersize=9, label="where the given ticks cross")


def _show_points(plot: Axes, overlay: Overlay) -> None:
    axes, drawing = overlay.published.axes, overlay.drawing
    plot.set(xscale="log" if axes.x.is_log else "linear", yscale="log" if axes.y.is_log else "linear")
    plot.set(xlabel=literal(drawing.x_name), ylabel=literal(", ".join(drawing.plot.shown)))
    plot.plot(*axes.values(overlay.published.marks).T, "o", color="grey", markersize=4, label="digitised")
