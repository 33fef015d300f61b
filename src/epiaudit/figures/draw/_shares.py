from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from .._table import Table
from ._style import legend_below, mark_printed, panel_grid

_FILL = 0.35  # light, so that a printed share shows on a bar of any colour


def draw(table: Table) -> Figure:
    """Bars and not a pie: a printed share can be set against a bar."""
    figure, (ax,) = panel_grid(table, 1)
    colours = table.layout["colours"]
    fills = [to_rgba(colour, _FILL) for colour in colours]
    bars = ax.barh(
        range(len(table.rows)), table.at(1), color=fills, edgecolor=colours, tick_label=table.layout["labels"]
    )
    for position, (bar, (_, computed, printed)) in enumerate(zip(bars, table.rows, strict=True)):
        text = f"{computed:.1%}" + ("" if printed is None else f" (printed {100 * printed:g}%)")
        ax.annotate(
            text,
            (max(bar.get_width(), printed or 0), position),
            (11, 0),
            textcoords="offset points",
            va="center",
            size=8,
        )
        if printed is not None:
            mark_printed(ax, printed, position, "printed in the paper")
    ax.invert_yaxis()
    ax.set(xlabel=f"share of the population at t = {table.layout['until']:g}", xlim=(0, 1.45 * max(table.at(1))))
    ax.xaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    legend_below(figure)
    return figure
