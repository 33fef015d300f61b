"""The one style of all pictures."""

import math
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..._files import replacing
from .._table import Table
from ._overlaps import DOTS_LABEL
from ._palette import INK, PRINTED, literal
from ._scales import STRIP_LABEL
from ._text import in_words, printed_length, wrapped

WIDTH = 8.4
"""Of every picture, in inches, so that type has one size when pictures are shown at one width."""

STYLE: dict[Any, Any] = {
    "font.size": 9,
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-4, 7),
    "lines.linewidth": 1.5,
    "legend.frameon": False,
    "legend.fontsize": 8.5,
    "figure.constrained_layout.hspace": 0.05,
    "figure.constrained_layout.wspace": 0.04,
    "figure.constrained_layout.h_pad": 0.06,
    "figure.constrained_layout.w_pad": 0.06,
    "figure.dpi": 150,
    "savefig.dpi": 150,
}
PRINTED_MARKERS = ("x", "+", "1", "2")
_ASSUMED = {"initial": "initial values", "until": "time horizon", "sweep": "swept values"}
_HEADING_SIZE = 8  # points
_ABOVE_HEADING = 0.06  # inches
_HEADING_CHARACTERS = 135  # in a line
_CHARACTER = 0.066  # the mean width of one in a label, in inches
_LINE = 0.2  # the height of a line of the heading or the legend, in inches
_LEGEND_HANDLE = 0.6  # inches, with the gap to the next column
_TICKS = 0.6  # the inches of a panel's width that its ticks and its label take
_ROW_HEIGHTS = {1: 4.0, 2: 3.1}  # inches, by the number of columns
_SMALL_PANEL = (WIDTH / 3, 2.5)  # its width and height, with three columns or more
_FIRST_ROW_EXTRA = 0.5  # inches, for the heading, and so that a single row is not squat
_MOST_IN_THREE_COLUMNS = 24  # more panels make a wider picture
_LARGEST_IN_LEGEND = 8  # of a marker, in points
_DASHES = ("-", "--", ":", "-.")


def canvas(table: Table, width: float, height: float) -> Figure:
    """An empty figure with its heading. It is `WIDTH` wide, unless `width` asks for more."""
    matplotlib.rcParams.update(STYLE)
    figure = Figure(figsize=(max(width, WIDTH), height), layout="constrained")
    FigureCanvasAgg(figure)
    write_heading(figure, table)
    return figure


def write_heading(figure: Figure, table: Table) -> float:
    """The item's name and what was assumed for it, in type that grows with the figure. Returns its height in inches."""
    spellings = table.layout.get("assumed_symbols", {}) | _ASSUMED
    assumed = [in_words(spellings.get(name, name)) for name in table.layout.get("assumed", ())]
    heading = table.layout.get("heading", "")
    if assumed:
        heading += f" Assumed: {', '.join(assumed)}."
    if not heading:
        return 0
    text, scale = wrapped(literal(heading), _HEADING_CHARACTERS), figure.get_figwidth() / WIDTH
    title = figure.suptitle(text, x=0.01, ha="left", fontsize=_HEADING_SIZE * scale, color="#555555")
    title.set_y(1 - _ABOVE_HEADING / figure.get_figheight())  # a layout engine, if there is one, does the same
    return _LINE * scale * len(text.splitlines())


def panel_grid(table: Table, count: int, columns: int | None = None) -> tuple[Figure, list[Any]]:
    columns = columns or _columns(count)
    rows = math.ceil(count / columns)
    least_width, height = _SMALL_PANEL
    figure = canvas(table, least_width * columns, _ROW_HEIGHTS.get(columns, height) * rows + _FIRST_ROW_EXTRA)
    return figure, [figure.add_subplot(rows, columns, i + 1) for i in range(count)]


def _columns(count: int) -> int:
    if count > _MOST_IN_THREE_COLUMNS:
        return math.ceil(math.sqrt(count))
    return 2 if count == 4 else min(count, 3)


def label_axes(ax: Any, x_label: str, y_label: str, title: str = "") -> None:
    """Each is broken into lines if it is longer than the panel."""
    rows, columns = ax.get_gridspec().get_geometry()
    across = (ax.figure.get_figwidth() / columns - _TICKS) / _CHARACTER
    along = (ax.figure.get_figheight() / rows - _TICKS) / _CHARACTER
    ax.set(xlabel=wrapped(x_label, across), ylabel=wrapped(y_label, along), title=wrapped(title, across))


def plot_curves(
    ax: Any, x: Sequence[float], columns: Sequence[Any], colours: Sequence[str], labels: Sequence[str | None]
) -> None:
    """A colour that comes round again, in a large model, has other dashes."""
    for i, (y, colour, label) in enumerate(zip(columns, colours, labels, strict=True)):
        dashes = _DASHES[colours[:i].count(colour) % len(_DASHES)]
        ax.plot(x, y, color=colour, linestyle=dashes, label=label)


def shade(colour: str, darkness: float) -> list[float]:
    """From a tint of the colour at 0, through itself at 0.5, to nearly black at 1."""
    towards, amount = ("white", 0.9 * (0.5 - darkness)) if darkness < 0.5 else (INK, 1.2 * (darkness - 0.5))
    return [(1 - amount) * a + amount * b for a, b in zip(to_rgb(colour), to_rgb(towards), strict=True)]


def legend_below(figure: Figure, axes: Sequence[Any] | None = None) -> None:
    """One legend under the axes, where it cannot cover data. The figure grows by its height."""
    handles: dict[str, Any] = {}
    for ax in figure.axes if axes is None else axes:
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True):
            handles.setdefault(label, handle)
    if not handles:
        return
    notes_last = sorted(handles, key=lambda label: label in (DOTS_LABEL, STRIP_LABEL))
    width = figure.get_figwidth()
    labels = [wrapped(label, (width - _LEGEND_HANDLE) / _CHARACTER) for label in notes_last]
    for rows in range(1, len(labels) + 1):
        columns = math.ceil(len(labels) / rows)
        if _legend_width(labels, columns) < width:
            break
    figure.set_figheight(figure.get_figheight() + _LINE * rows)
    legend = figure.legend([handles[label] for label in notes_last], labels, loc="outside lower center", ncols=columns)
    for handle in legend.legend_handles:
        if isinstance(handle, Line2D):  # what was enlarged in a plot, to show from under something else
            handle.set_markersize(min(handle.get_markersize(), _LARGEST_IN_LEGEND))


def _legend_width(labels: list[str], columns: int) -> float:
    """In inches. Matplotlib shares the entries out among the columns in the same way."""
    lengths = np.array([printed_length(label) for label in labels])
    return float(sum(_CHARACTER * column.max() + _LEGEND_HANDLE for column in np.array_split(lengths, columns)))


def mark_equilibrium(ax: Any, x: Any, y: Any, stable: bool, label: str, marker: str = "o", colour: str = INK) -> Any:
    fill = colour if stable else "white"
    (line,) = ax.plot(
        x,
        y,
        marker,
        color=colour,
        markerfacecolor=fill,
        markersize=7,
        label=label,
        zorder=5 + stable + 0.5 * (colour == INK),
        clip_on=False,
    )
    return line


def mark_printed(ax: Any, x: Any, y: Any, label: str, number: int = 0, behind: bool = False) -> None:
    marker = PRINTED_MARKERS[number % len(PRINTED_MARKERS)]
    ax.plot(
        x,
        y,
        marker,
        color=PRINTED,
        markersize=13,
        markeredgewidth=1.3,
        label=label,
        zorder=4 if behind else 8,
        clip_on=False,
    )


def save(figure: Figure, *paths: Path | str) -> None:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        # With a layout engine in place, Matplotlib would draw each file twice.
        if engine := figure.get_layout_engine():
            engine.execute(figure)
            figure.set_layout_engine(None)
        for path in map(Path, paths):
            kind = path.suffix[1:].lower()
            undated = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}.get(kind)
            with replacing(path) as draft:
                figure.savefig(draft, format=kind, metadata=undated)
