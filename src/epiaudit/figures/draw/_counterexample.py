import numpy as np
from matplotlib.figure import Figure

from .._table import Table
from ._palette import GREY, INK, OTHER_COLOURS, literal
from ._scales import same_scale
from ._style import legend_below, panel_grid

_FIRST = 3  # after panel, start and t
_LINES = ("-", "--", ":")
_SIGNS = {"<=": "≤", ">=": "≥"}


def draw(table: Table) -> Figure:
    figure = _solutions(table) if table.layout["view"] == "solutions" else _comparison(table)
    legend_below(figure)
    return figure


def _solutions(table: Table) -> Figure:
    panels, starts, floor = table.distinct("panel"), table.distinct("start"), table.layout["floor"]
    figure, axes = panel_grid(table, len(panels))
    for ax, panel in zip(axes, panels, strict=True):
        for position, disease in enumerate(table.columns[_FIRST:]):
            colour = OTHER_COLOURS[position % len(OTHER_COLOURS)]
            width = 2.2 - 1.2 * position / len(table.columns[_FIRST:])  # so that one does not hide another
            ax.plot([], [], color=colour, label=literal(disease.replace("_", " ")))
            for start, line in zip(starts, _LINES, strict=False):
                part = table.where(panel=panel, start=start)
                infected = np.maximum(part.at(_FIRST + position), floor / 10)
                ax.plot(part.at(2), infected, line, color=colour, linewidth=width)
        for start, line in zip(starts, _LINES, strict=False):
            ax.plot([], [], line, color=INK, label=literal(start.replace("_", " ")))
        ax.set(
            title=table.layout["titles"][panel],
            xlabel=literal(table.layout["x_label"]),
            ylabel="infected",
            yscale="log",
        )
        ax.set_ylim(bottom=max(floor, ax.get_ylim()[0]))
    same_scale(axes)
    return figure


def _comparison(table: Table) -> Figure:
    layout = table.layout
    figure, (ax,) = panel_grid(table, 1)
    has_one_branch = len(set(table.at(0))) == len(table.rows)
    for position, label in enumerate(layout["labels"]):
        colour = OTHER_COLOURS[position % len(OTHER_COLOURS)]
        ax.plot(table.at(0), table.at(1 + position), "-" if has_one_branch else ".", color=colour, label=label)
    for mark, line, label in zip(layout["marks"], (":", "--"), (layout["usual"], "the counterexample"), strict=True):
        ax.axvline(mark, linestyle=line, color=GREY, linewidth=1, label=label)
    links = zip(layout["relations"], layout["labels"][1:], strict=True)
    statement = layout["labels"][0] + "".join(f" {_SIGNS.get(sign, sign)} {side}" for sign, side in links)
    ax.set(title=f"The claim: {statement}", xlabel=layout["x_label"])
    return figure
