"""The one style of all pictures."""

import math
import textwrap
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from ..._files import replacing
from .._table import Table
from ._palette import INK, PRINTED, literal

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
    "savefig.dpi": 150,
}
PRINTED_MARKERS = ("x", "+", "1", "2")
_ASSUMED = {"initial": "initial values", "until": "time horizon", "sweep": "swept values"}


def canvas(table: Table, width: float, height: float) -> Figure:
    """An empty figure, headed by the item's name and by what was assumed for it."""
    matplotlib.rcParams.update(STYLE)
    figure = Figure(figsize=(width, height), layout="constrained")
    assumed = ", ".join(_ASSUMED.get(name, name) for name in table.layout.get("assumed", ()))
    heading = table.layout.get("heading", "") + (f" Assumed: {assumed}." if assumed else "")
    if heading:
        lines = textwrap.wrap(heading, int(width * 16))
        figure.suptitle("\n".join(map(literal, lines)), x=0.01, ha="left", fontsize=8, color="#555555")
    return figure


def panel_grid(table: Table, count: int) -> tuple[Figure, list[Any]]:
    columns = count if count <= 3 else 2 if count == 4 else max(3, math.ceil(math.sqrt(count)))
    rows = math.ceil(count / columns)
    width, height = {1: (6.4, 3.6), 2: (4.2, 3.0)}.get(columns, (3.3, 2.6))
    figure = canvas(table, width * columns, height * rows + 0.9)
    return figure, [figure.add_subplot(rows, columns, i + 1) for i in range(count)]


def same_scale(axes: Sequence[Any]) -> None:
    """Panels that show the same quantities are there to be compared."""
    lows, highs = zip(*(ax.get_ylim() for ax in axes), strict=True)
    for ax in axes:
        ax.set_ylim(min(lows), max(highs))


def legend_below(figure: Figure, axes: Sequence[Any] | None = None) -> None:
    """One legend under the axes, where it cannot cover data."""
    entries: dict[str, Any] = {}
    for ax in figure.axes if axes is None else axes:
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True):
            entries.setdefault(label, handle)
    if entries:
        longest = max(len(label) - label.count("{") * 3 - label.count("$") for label in entries)
        most = max(1, int(figure.get_figwidth() / (0.065 * longest + 0.6)))
        columns = math.ceil(len(entries) / math.ceil(len(entries) / most))
        figure.legend(entries.values(), entries.keys(), loc="outside lower center", ncols=columns)


def mark_equilibrium(ax: Any, x: Any, y: Any, stable: bool, label: str, marker: str = "o", colour: str = INK) -> None:
    fill = colour if stable else "white"
    ax.plot(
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


def mark_printed(ax: Any, x: Any, y: Any, label: str, number: int = 0, behind: bool = False) -> None:
    marker = PRINTED_MARKERS[number % len(PRINTED_MARKERS)]
    ax.plot(
        x,
        y,
        marker,
        color=PRINTED,
        markersize=12,
        markeredgewidth=1.3,
        label=label,
        zorder=4 if behind else 8,
        clip_on=False,
    )


def save(figure: Figure, *paths: Path | str) -> None:
    for path in map(Path, paths):
        kind = path.suffix[1:].lower()
        undated = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}.get(kind)
        with replacing(path) as draft, warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")
            figure.savefig(draft, format=kind, metadata=undated)
        figure.set_layout_engine("none")  # laid out once is enough
