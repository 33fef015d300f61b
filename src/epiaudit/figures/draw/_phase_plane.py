from typing import Any

import numpy as np
from matplotlib.figure import Figure

from .._table import Table
from ._palette import literal
from ._style import legend_below, mark_equilibrium, mark_printed, panel_grid

_X = 3  # after role, series and t
_MARKERS = "s^vDpho"


def draw(table: Table) -> Figure:
    layout = table.layout
    figure, axes = panel_grid(table, len(layout["colours"]))
    paths = table.where(role="path")
    equilibria = [row for row in table.rows if row[0] in ("stable", "unstable", "neutral")]
    kinds = list(dict.fromkeys(row[1] for row in equilibria))
    for y, (ax, colour) in enumerate(zip(axes, layout["colours"], strict=True), _X + 1):
        curves = [
            np.array([part.at(_X), part.at(y)])
            for name in paths.distinct("series")
            for part in [paths.where(series=name)]
        ]
        extent = np.ptp(np.concatenate(curves, axis=1), axis=1, keepdims=True)
        for curve in curves:
            ax.plot(*curve, color=colour, linewidth=1.1, label="trajectory" if len(axes) == 1 else None)
            ax.plot(*curve[:, 0], ".", color=colour, markersize=5, label="start" if len(axes) == 1 else None)
            _arrow(ax, curve, extent, colour)
        for row in equilibria:
            marker = _MARKERS[kinds.index(row[1]) % len(_MARKERS)]
            mark_equilibrium(ax, row[_X], row[y], row[0] == "stable", f"{literal(row[1])}, {row[0]}", marker)
        for row in table.where(role="printed").rows:
            mark_printed(ax, row[_X], row[y], "printed in the paper", behind=True)
        ax.set(xlabel=layout["labels"][0], ylabel=layout["labels"][y - _X])
    legend_below(figure)
    return figure


def _arrow(ax: Any, curve: Any, extent: Any, colour: str) -> None:
    """An arrowhead a quarter of the way along the curve, as measured on the page."""
    lengths = np.cumsum(np.hypot(*np.diff(curve / np.where(extent > 0, extent, 1), axis=1)))
    if lengths[-1] > 0.02:
        i = int(np.searchsorted(lengths, lengths[-1] / 4))
        head = {"arrowstyle": "-|>", "color": colour, "linewidth": 0, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 13}
        ax.annotate("", curve[:, i + 1], curve[:, i], arrowprops=head).set_in_layout(False)
