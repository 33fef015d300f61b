from matplotlib.figure import Figure

from .._table import Table
from ._style import legend_below, panel_grid, same_scale


def draw(table: Table) -> Figure:
    layout = table.layout
    figure, axes = panel_grid(table, len(layout["panels"]))
    for ax, (panel, title) in zip(axes, layout["panels"].items(), strict=True):
        part = table.where(panel=panel)
        for column, (label, colour) in enumerate(zip(layout["labels"], layout["colours"], strict=True), 2):
            ax.plot(part.at(1), part.at(column), color=colour, label=label)
        ax.set(title=title, xlabel=layout["x_label"], ylabel=layout["y_label"])
    same_scale(axes)
    legend_below(figure)
    return figure
