"""A tornado plot for each quantity, with the strongest correlation on top."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from .._table import Table
from ._palette import GREY, INK
from ._style import label_axes, legend_below, mark_printed, panel_grid

_PARAMETER, _PRCC, _LOW, _HIGH, _PRINTED = 1, 2, 3, 4, 6
_MOST = 25  # bars, besides those that the paper prints
_BAR, _AROUND_BARS = 0.26, 1.3  # inches
_COLOURS = ("#99CCEE", "#EECC88")  # negative and positive: light, so that an interval and a printed value show on them
_LIMIT = 1.05


def draw(table: Table) -> Figure:
    layout = table.layout
    figure, axes = panel_grid(table, len(layout["outputs"]))
    most = 0
    for ax, (output, title) in zip(axes, layout["outputs"].items(), strict=True):
        rows = table.where(output=output).rows
        ranked = sorted(rows, key=lambda row: -abs(row[_PRCC] or 0))
        kept = [row for rank, row in enumerate(ranked) if rank < _MOST or row[_PRINTED] is not None]
        if len(kept) < len(rows):
            title += f" ({len(kept)} of {len(rows)} parameters)"
        _bars(ax, kept)
        ax.set_yticks(range(len(kept)), [layout["parameters"][row[_PARAMETER]] for row in kept])
        ax.set(xticks=np.linspace(-1, 1, 5), xlim=(-_LIMIT, _LIMIT), ylim=(len(kept) - 0.4, -0.6))
        label_axes(ax, "partial rank correlation", "", title)
        most = max(most, len(kept))
    axes[0].plot([], [], color=INK, linewidth=0.8, label=f"95% interval from {layout['design']}")
    figure.set_figheight(axes[0].get_gridspec().nrows * (_BAR * most + _AROUND_BARS))
    legend_below(figure)
    return figure


def _bars(ax: Any, rows: list[list[Any]]) -> None:
    ax.axvline(0, color=GREY, linewidth=0.6)
    for position, row in enumerate(rows):
        if row[_PRCC] is None:
            ax.text(0, position, "undefined", ha="center", va="center", color=GREY, backgroundcolor="white")
        else:
            ax.barh(position, row[_PRCC], height=0.7, color=_COLOURS[row[_PRCC] > 0])
            ax.plot([row[_LOW], row[_HIGH]], np.full(2, position), color=INK, linewidth=0.8)
        if row[_PRINTED] is not None:
            mark_printed(ax, row[_PRINTED], position, "printed in the paper")
