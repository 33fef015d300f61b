"""The three views of an ensemble: PRCC tornado plots, the reproduction numbers, and the outcomes."""

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from .._table import Table
from ._palette import GREY, INK, OTHER_COLOURS, literal
from ._style import label_axes, legend_below, panel_grid
from ._text import in_words

_MOST = 12


def draw_tornado(table: Table) -> Figure:
    """Rows: output, parameter, prcc, low, high."""
    outputs = table.layout["outputs"]
    figure, axes = panel_grid(table, max(len(outputs), 1))
    for ax, (output, title) in zip(axes, outputs.items(), strict=False):
        rows = sorted(
            (row for row in table.where(output=output).rows if row[2] is not None), key=lambda row: abs(row[2])
        )[-_MOST:]
        values = [row[2] for row in rows]
        errors = [[row[2] - row[3] for row in rows], [row[4] - row[2] for row in rows]]
        colours = [OTHER_COLOURS[value > 0] for value in values]
        ax.barh(range(len(rows)), values, xerr=errors, color=colours, error_kw={"ecolor": INK, "elinewidth": 0.8})
        ax.set_yticks(range(len(rows)), [table.layout["symbols"][row[1]] for row in rows])
        if not rows:
            ax.text(
                0.5,
                0.5,
                "undefined, or the same in every draw",
                ha="center",
                transform=ax.transAxes,
                backgroundcolor="white",
            )
        ax.axvline(0, color=INK, linewidth=0.6)
        ax.set_xlim(-1, 1)
        label_axes(ax, "PRCC, with 95% interval", "", in_words(title))
    return figure


def draw_summary(histograms: Table, outcomes: Table) -> Figure:
    """Rows: number, from, to, draws; and outcome, draws, share."""
    figure, (left, right) = panel_grid(histograms, 2)
    for position, name in enumerate(histograms.distinct("number")):
        part, colour = histograms.where(number=name), OTHER_COLOURS[position % len(OTHER_COLOURS)]
        left.stairs(
            part.at(3),
            [*part.at(1), part.rows[-1][2]],
            fill=True,
            alpha=0.55,
            color=colour,
            label=in_words(literal(name)),
        )
    if not histograms.rows:
        left.text(0.5, 0.5, "undefined in every draw", ha="center", transform=left.transAxes, backgroundcolor="white")
    left.axvline(1, color=INK, linewidth=0.8, linestyle=":", label="threshold")
    left.set(xlabel="reproduction number", ylabel="draws")
    names = [in_words(literal(name)) for name in outcomes.at(0)]
    bars = right.barh(range(len(outcomes.rows)), outcomes.at(2), color=GREY, tick_label=names)
    right.bar_label(bars, [f"{share:.1%}" for share in outcomes.at(2)], padding=3, size=8)
    right.invert_yaxis()
    right.set(xlabel="share of draws that end so", xlim=(0, 1.15), xticks=(0, 0.5, 1))
    right.xaxis.set_major_formatter(PercentFormatter(1))
    legend_below(figure)
    return figure
