"""Quantities such as reproduction numbers against one parameter, or several that move together."""

from typing import Annotated, Literal

import numpy as np
from pydantic import AfterValidator, Field

from ..analysis._study import Study
from ..analysis.solutions._run import Run
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import Range, Text, Texts
from ._item import Inputs, Item, Panel, distinct_names, finite, heading
from ._table import Table
from ._time_course import Shown
from .draw._palette import literal


class Sweep(Item):
    kind: Literal["sweep"]
    parameters: Texts = Field(min_length=1)
    range: Range
    points: int = Field(25, ge=2, le=2001)
    show: Shown = Field(min_length=1)
    y_label: Text = ""
    panels: Annotated[list[Panel], AfterValidator(distinct_names)] = Field(default_factory=list)

    def quantities(self) -> list[str]:
        return list(self.show)

    def runs(self, model: Model, sweep: str = "") -> list[Run]:
        names = [resolve(name, model.settings, "parameter") for name in self.parameters]
        factor = {"lower": 1 / 1.5, "higher": 1.5}.get(sweep, 1)
        return [
            Run(
                setting.with_values(dict.fromkeys(names, value)),
                str(panel.name),
                f"{' = '.join(names)} = {value:.6g}",
                None,
                frozenset(self.assumed.keys() & {"sweep"}),
            )
            for panel in self.panels or [Panel(name="")]
            for setting in [model.under(self, panel)]
            for value in (factor * np.linspace(*self.range, self.points)).tolist()
        ]

    def table(self, inputs: Inputs) -> Table:
        rows, guide = [], Study(inputs.model.under(self))
        for run in self.runs(inputs.model):
            place = inputs.at(Study(run.model, guide))
            rows.append([run.panel, *(float(finite(place, name)) for name in (self.parameters[0], *self.show))])
        layout = {
            "panels": {panel.name: heading(panel, inputs) for panel in self.panels or [Panel(name="")]},
            "labels": [literal(label) or inputs.label(name) for name, label in self.show.items()],
            "colours": [inputs.colour(name, position) for position, name in enumerate(self.show)],
            "x_label": " = ".join(map(inputs.label, self.parameters)),
            "y_label": literal(self.y_label),
        }
        return Table(["panel", " = ".join(self.parameters), *map(str, self.show)], rows, layout)
