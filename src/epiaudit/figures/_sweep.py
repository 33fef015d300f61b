"""Quantities such as reproduction numbers against one parameter, or several that move together."""

from typing import Annotated, Literal

import numpy as np
from pydantic import AfterValidator, Field

from .._errors import ComputationError, Undefined
from ..analysis._study import Study
from ..analysis.quantities._point import Point
from ..analysis.solutions._run import Run
from ..claims.pictures._plot import Plot
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import Positive, Range, Text, Texts
from ..model._system import Array
from ._item import Inputs, Item, Log, Panel, distinct_names, finite, heading, log_axes
from ._table import Table
from ._time_course import Shown


class SweepPanel(Panel):
    log: Log | None = None
    """In place of the item's."""


class Sweep(Item):
    kind: Literal["sweep"]
    parameters: Texts = Field(min_length=1)
    range: Range
    points: int = Field(25, ge=2, le=2001)
    show: Shown = Field(min_length=1)
    until: Positive | None = None
    """Where peaks and totals end. By default, they are of the whole outbreak."""
    y_label: Text = ""
    log: Log = "none"
    """Which axes are logarithmic."""
    panels: Annotated[list[SweepPanel], AfterValidator(distinct_names)] = Field(default_factory=list)

    def _panels(self) -> list[SweepPanel]:
        return self.panels or [SweepPanel(name="")]

    def _values(self, panel: SweepPanel) -> Array:
        """Evenly spaced along the axis, unless that is logarithmic and reaches zero."""
        if "x" in log_axes(self.log, panel.log) and self.range[0] > 0:
            return np.geomspace(*self.range, self.points)
        return np.linspace(*self.range, self.points)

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
                self._assumed_in(model, panel),
                until=self.until,
            )
            for panel in self._panels()
            for setting in [model.under(self, panel)]
            for value in (factor * self._values(panel)).tolist()
        ]

    def plot(self, model: Model, panel: str) -> Plot:
        (chosen,) = (each for each in self._panels() if each.name == panel)
        return Plot(self.kind, tuple(self.show), log_axes(self.log, chosen.log), tuple(self.parameters), self.range)

    def table(self, inputs: Inputs) -> Table:
        rows, guide = [], Study(inputs.model.under(self))
        for run in self.runs(inputs.model):
            place = inputs.at(Study(run.model, guide, until=run.until))
            shown = [_value(place, name, run) for name in self.show]
            rows.append([run.panel, float(finite(place, self.parameters[0])), *shown])
        layout = {
            "panels": {panel.name: heading(panel, inputs) for panel in self._panels()},
            "labels": [inputs.text(label) or inputs.label(name) for name, label in self.show.items()],
            "colours": [inputs.colour(name, position) for position, name in enumerate(self.show)],
            "x_label": " = ".join(map(inputs.label, self.parameters)),
            "y_label": inputs.text(self.y_label),
            "log": {panel.name: log_axes(self.log, panel.log) for panel in self._panels()},
            "assumed_symbols": inputs.assumed_symbols(),
        }
        return Table(["panel", " = ".join(self.parameters), *map(str, self.show)], rows, layout)


def _value(place: Point, quantity: str, run: Run) -> float:
    try:
        return float(finite(place, quantity))
    except Undefined as reason:
        cause = str(reason).rstrip(".")
        raise ComputationError.at(quantity, f"'{quantity}' has no value at {run}: {cause}. Narrow the range.") from None
