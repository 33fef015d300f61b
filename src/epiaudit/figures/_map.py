"""A quantity, or the outcome, over two parameters."""

import math
from typing import Any, Literal

import numpy as np
from contourpy import contour_generator
from pydantic import Field

from .._errors import InputError
from ..analysis._tolerances import CANCELLED
from ..analysis.ensembles._grid import Grid, quantities_over
from ..analysis.ensembles._regions import UNKNOWN, Regions
from ..analysis.equilibria._equilibrium import describe
from ..analysis.equilibria._search import CUT_SHORT
from ..analysis.solutions._run import Run
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import Number, Positive, Range, Text, Texts
from ._item import Inputs, Item, Log, equilibrium_names, log_axes, require_item, same_setting
from ._table import Table, title_of
from .draw._palette import literal
from .draw._text import in_words

OUTCOME = "outcome"
_MOST_POINTS = 1001  # along each axis: a million settings take about a gigabyte
_POINTS_FOR_LINES = 41  # along each axis. A reproduction number is smooth, so its lines need no more.


class Map(Item):
    kind: Literal["map"]
    x: Text
    x_range: Range
    y: Text
    y_range: Range
    points: int = Field(41, ge=2, le=_MOST_POINTS)
    """Along each axis."""
    refine: int = Field(1, ge=1, le=10)
    """Draw from a grid with this many steps for each of the CSV's, so that the borders of regions are smooth."""
    show: Text
    """A quantity, or `outcome`."""
    levels: list[Number] | None = None
    """Of the contour lines. With `outcome`, these are lines of each disease's reproduction number, by default at 1."""
    until: Positive | None = None
    """Where peaks and totals end, and when the state is taken. By default, once the solution has settled."""
    label: Text = ""
    """Of the colour bar."""
    log: Log = "none"
    """Which axes are logarithmic."""
    mark: Texts = Field(default_factory=list)
    """Other items, whose settings are marked if they differ from the map's in the two parameters alone."""
    equilibria: dict[Text, Text] = Field(default_factory=dict)
    """With `outcome`, names for the legend, by the diseases present: `disease-free`, `TB only`, `TB and HIV`."""

    def quantities(self) -> list[str]:
        return [] if self.show == OUTCOME else [self.show]

    def other_items(self) -> list[str]:
        return self.mark

    def runs(self, model: Model, sweep: str = "") -> list[Run]:
        equilibrium_names(self.equilibria, model)
        self._grid(model, self.points)
        if self.refine * (self.points - 1) >= _MOST_POINTS:
            raise InputError.at(self.show, f"'points' and 'refine' give over {_MOST_POINTS} points along an axis.")
        follows_the_solution = self.show != OUTCOME and self.until is not None
        assumed = self._assumed_in(model) if follows_the_solution else frozenset[str]()
        return [Run(model.under(self), assumed=assumed, until=self.until)]

    def _grid(self, model: Model, points: int) -> Grid:
        names, axes = [], []
        for letter, given, ends in (("x", self.x, self.x_range), ("y", self.y, self.y_range)):
            name, is_logarithmic = resolve(given, model.settings, "parameter"), letter in log_axes(self.log)
            low, high = model.bounds(name)
            if ends[0] < low or ends[1] > high:
                raise InputError.at(given, f"'{letter}_range' leaves the bounds of {name}, {low:g} to {high:g}.")
            if is_logarithmic and ends[0] <= 0:
                raise InputError.at(given, f"the {letter} axis is logarithmic, so '{letter}_range' must start above 0.")
            axis = np.geomspace(*ends, points) if is_logarithmic else np.linspace(*ends, points)
            names.append(name)
            axes.append(np.where(not is_logarithmic and np.abs(axis) < CANCELLED * np.ptp(axis), 0.0, axis))
        if names[0] == names[1]:
            raise InputError.at(self.y, f"'x' and 'y' are both {names[0]}. Give two parameters.")
        return Grid((names[0], names[1]), *axes)

    def table(self, inputs: Inputs) -> Table:
        model = inputs.model.under(self)
        grid = self._grid(model, self.refine * (self.points - 1) + 1)
        marks, notes = self._marks(inputs, model, grid)
        layout: dict[str, Any] = {
            "labels": [inputs.axis(self.x), inputs.axis(self.y)],
            "log": log_axes(self.log),
            "marks": marks,
            "assumed_symbols": inputs.assumed_symbols(),
            "incomplete": notes,
        }
        if self.show == OUTCOME and OUTCOME not in inputs.language.known:
            self._require_a_long_run(model)
            regions = Regions(model, grid)
            cells = regions.outcomes.ravel().tolist()
            layout |= {"outcomes": self._legend(inputs, cells), "lines": self._threshold_lines(inputs, model)}
            if not regions.is_complete:
                notes.append(f"Each outcome is that of one solution, and bistability is not shown: {CUT_SHORT}.")
        else:
            (values,) = quantities_over(grid, inputs.language, model, [self.show], self.until)
            cells = [None if math.isnan(value) else value for value in values.ravel().tolist()]
            layout |= {"quantity": inputs.text(self.label) or inputs.axis(self.show), "levels": self.levels}
            if missing := cells.count(None):
                notes.append(f"{self.show} has no value at {missing} of {grid.size} points.")
        kept = np.arange(grid.size).reshape(grid.shape)[:: self.refine, :: self.refine].ravel()
        x, y = (values.tolist() for values in grid.some(kept).values())
        rows = [list(row) for row in zip(x, y, map(cells.__getitem__, kept.tolist()), strict=True)]
        if self.refine > 1:
            layout["finer"] = {"x": grid.x.tolist(), "y": grid.y.tolist(), "cells": cells}
        return Table([str(self.x), str(self.y), str(self.show)], rows, layout)

    def _require_a_long_run(self, model: Model) -> None:
        if model.varies_in_time:
            advice = "Give the item constant rates, as with 'events: []', or show a quantity."
            raise InputError.at(self.show, f"outcomes are those of equilibria, and the rates change in time. {advice}")
        if self.until is not None:
            raise InputError.at(self.show, "an outcome is that of the long run. Remove 'until', or show a quantity.")

    def _legend(self, inputs: Inputs, outcomes: list[str]) -> dict[str, dict[str, str]]:
        """For each outcome that occurs, its label and its role, which decides its colour."""
        diseases = list(inputs.model.diseases)
        roles = {describe([]): "none", "settled": "none"}
        roles |= {describe([disease]): f"disease {number}" for number, disease in enumerate(diseases)}
        others = {name: name for name in ("bistable", "cycles", "unbounded")} | dict.fromkeys(UNKNOWN, "unknown")
        occurring = set(outcomes)
        roles |= dict.fromkeys(sorted(occurring - roles.keys() - others.keys()), "several") | others
        labels = inputs.equilibrium_labels(roles, self.equilibria)
        labels |= {name: f"no outcome: {name}" for name in UNKNOWN}
        return {name: {"label": labels[name], "role": role} for name, role in roles.items() if name in occurring}

    def _threshold_lines(self, inputs: Inputs, model: Model) -> dict[str, list[Any]]:
        """From a label to the pieces of the line on which a disease's reproduction number has one of the levels."""
        levels = [1.0] if self.levels is None else self.levels
        if not levels or not model.diseases:
            return {}
        grid, lines = self._grid(model, _POINTS_FOR_LINES), {}
        numbers = quantities_over(grid, inputs.language, model, [f"R({name})" for name in model.diseases], None)
        for disease, values in zip(model.diseases, numbers, strict=True):
            name = inputs.label("R()") if len(numbers) == 1 else f"$R$({in_words(literal(disease))})"
            contours = contour_generator(grid.x, grid.y, np.ma.masked_invalid(values))
            for level in levels:
                lines[f"{name} = {level:g}"] = [np.asarray(piece).tolist() for piece in contours.lines(level)]
        return lines

    def _marks(self, inputs: Inputs, model: Model, grid: Grid) -> tuple[dict[str, list[Any]], list[str]]:
        """From a list of items to the points that just these share; and a note on any settings that are left out."""
        users: dict[tuple[float, float], dict[str, None]] = {}
        elsewhere: dict[str, None] = {}
        items = inputs.context.figures if inputs.context else {}
        for name in self.mark:
            require_item(name, items)
            for run in items[name].runs(inputs.model):
                x, y = (run.model.parameters[parameter] for parameter in grid.names)
                is_inside = self.x_range[0] <= x <= self.x_range[1] and self.y_range[0] <= y <= self.y_range[1]
                if is_inside and same_setting(model, run.model, but_for=grid.names):
                    users.setdefault((x, y), {})[name] = None
                else:
                    elsewhere[name] = None
        marks: dict[str, list[Any]] = {}
        for point, names in users.items():
            marks.setdefault(_titles(list(names)), []).append(list(point))
        note = (
            f"Settings of {_titles(list(elsewhere))} that differ in other parameters, or lie outside, are not marked."
        )
        return marks, [note] if elsewhere else []


def _titles(items: list[str]) -> str:
    """`Fig. 2`, or `Figs. 2, 3`."""
    titles = list(map(title_of, items))
    if len(titles) > 1 and all(title.startswith("Fig. ") for title in titles):
        return "Figs. " + ", ".join(title.removeprefix("Fig. ") for title in titles)
    return ", ".join(titles)
