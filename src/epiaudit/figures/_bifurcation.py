"""Equilibria against a parameter, and beside them a construction that the paper makes in its place."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, Literal

import numpy as np
from pydantic import Field

from .._errors import Undefined
from ..analysis._study import Study
from ..analysis.bifurcations._diagram import Diagram, bifurcation_diagram
from ..analysis.equilibria._equilibrium import Equilibrium, describe
from ..analysis.solutions._run import Run
from ..analysis.structure._structure import Structure
from ..claims.pictures._plot import Plot
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import Number, Range, Section, Text, Texts
from ._item import Inputs, Item, equilibrium_names
from ._table import Table


class Construction(Section):
    title: Text = ""
    x: Text
    """A quantity in the parameters, such as the paper's own R0."""
    x_label: Text = ""
    curves: dict[Text, Text] = Field(min_length=1)
    """From a formula to its label. It is drawn where it is real."""
    range: Range | None = None
    """Of the parameter, if not the diagram's."""
    marks: dict[Text, Number] = Field(default_factory=dict)
    """From a label to a position on the x axis."""
    separate: bool = False
    """Give each curve its own axes."""


class BifurcationDiagram(Item):
    kind: Literal["bifurcation"]
    parameter: Text
    range: Range
    show: Texts = Field(min_length=1)
    points: int = Field(101, ge=2, le=2001)
    construction: Construction | None = None
    equilibria: dict[Text, Text] = Field(default_factory=dict)
    """Names for the legend, by the diseases present: `disease-free`, `TB only`, `TB and HIV`."""

    def quantities(self) -> list[str]:
        return [
            self.parameter,
            *self.show,
            *([self.construction.x, *self.construction.curves] if self.construction else []),
        ]

    def runs(self, model: Model, sweep: str = "") -> list[Run]:
        resolve(self.parameter, model.settings, "parameter")
        equilibrium_names(self.equilibria, model)
        return super().runs(model)

    def plot(self, model: Model, panel: str) -> Plot:
        return Plot(self.kind, tuple(self.show), "", (self.parameter,), self.range)

    def table(self, inputs: Inputs) -> Table:
        model = inputs.model.under(self)
        return self.table_of(
            bifurcation_diagram(model, resolve(self.parameter, model.settings, "parameter"), *self.range), inputs
        )

    def table_of(self, diagram: Diagram, inputs: Inputs) -> Table:
        model = inputs.model.under(self)
        guide = Study(model)

        def values(value: float, state: Any) -> list[float]:
            study = guide.changed({self.parameter: value})
            place = inputs.at(study, np.where(study.structure.counters, np.nan, state))
            return [value, *(float(place(name)) for name in self.show)]

        rows: list[list[Any]] = []
        for number, branch in enumerate(diagram.branches, 1):
            name = describe(model.present(branch.curve.face))
            grid = np.linspace(*self.range, self.points).tolist()
            found = [
                (place, value, state) for value in grid for place, state in list(dict(branch.crossings(value)).items())
            ]
            rising = [b[-1] > a[-1] for a, b in zip(branch.points, branch.points[1:], strict=False)]
            found.sort(key=lambda row: (row[0], row[1] if rising[row[0]] else -row[1]))
            for i, (place, value, state) in enumerate(found):
                if not i or (value, rising[place]) != (found[i - 1][1], rising[found[i - 1][0]]):
                    structure = Structure(model.with_values({self.parameter: value}), branch.curve.structure)
                    role = "stable" if Equilibrium(structure, state).stable else "unstable"
                    rows.append([role, name, number, *values(value, state)])
        if not any(not model.present(branch.curve.face) for branch in diagram.branches):
            rows += [[role, describe([]), 0, *values(value, x)] for role, value, x in self._disease_free(model)]
        kinds = [row[1] for row in rows]
        rows += [[p.kind, p.direction or "", None, *values(p.value, p.state)] for p in diagram.points]
        columns = ["role", "series", "branch", str(self.parameter), *map(str, self.show)]
        layout: dict[str, Any] = {
            "labels": [inputs.axis(name) for name in (self.parameter, *self.show)],
            "equilibria": inputs.equilibrium_labels(kinds, self.equilibria),
            "assumed_symbols": inputs.assumed_symbols(),
            "construction": None,
            "incomplete": [f"Branches or points may be missing: {gap}." for gap in diagram.gaps],
        }
        if not self.construction:
            return Table(columns, rows, layout)
        rows = [[*row, None, None] for row in rows] + self._construct(self.construction, inputs)
        layout["construction"] = {
            "title": inputs.text(self.construction.title),
            "separate": self.construction.separate,
            "x_label": inputs.text(self.construction.x_label) or inputs.label(self.construction.x),
            "curves": {name: inputs.text(label) for name, label in self.construction.curves.items()},
        }
        return Table([*columns, "construction x", "construction y"], rows, layout)

    def _disease_free(self, model: Model) -> Iterator[tuple[str, float, Any]]:
        """In a continuum of disease-free states, the one that is reached. It is drawn as stable if nothing invades."""
        for value in np.linspace(*self.range, self.points).tolist():
            with suppress(Undefined):
                study = Study(model.with_values({self.parameter: value}))
                yield "stable" if study.reproduction.number().value < 1 else "unstable", value, study.reproduction.state

    def _construct(self, construction: Construction, inputs: Inputs) -> list[list[Any]]:
        model, blank = inputs.model.under(self), [None] * len(self.show)
        grid = np.linspace(*(construction.range or self.range), self.points).tolist()
        places = [inputs.at(Study(model.with_values({self.parameter: value}))) for value in grid]
        rows: list[list[Any]] = [
            ["construction", str(curve), None, value, *blank, float(place(construction.x)), float(place(curve))]
            for curve in construction.curves
            for value, place in zip(grid, places, strict=True)
            if np.isfinite(place(curve))
        ]
        return rows + [["mark", str(label), None, None, *blank, x, None] for label, x in construction.marks.items()]
