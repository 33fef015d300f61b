"""Trajectories projected on pairs of quantities, with every equilibrium and the points that the paper prints."""

from typing import Any, Literal

import numpy as np
from pydantic import Field

from ..analysis._study import Study
from ..analysis.equilibria._equilibrium import describe
from ..analysis.equilibria._search import CUT_SHORT
from ..analysis.solutions._run import Run, time_grid
from ..claims.pictures._plot import Plot
from ..model._model import Model
from ..model._schema import Positive, Scenario, Text
from ..model._system import Array
from ._item import Inputs, Item, Log, equilibrium_names, finite, log_axes
from ._nullclines import nullclines
from ._table import Table


class PhasePlane(Item):
    kind: Literal["phase_plane"]
    x: Text
    y: list[Text] | Text
    """One quantity, or several for a plane each."""
    until: Positive
    points: int = Field(201, ge=2, le=10_001)
    starts: list[dict[Text, Text]] = Field(default_factory=list)
    """The initial values of each trajectory. By default there is one, from the model's."""
    nullclines: bool = False
    """Draw where each of the two compartments is at rest. Their rates must depend on these two alone."""
    log: Log = "none"
    """Which axes are logarithmic."""
    equilibria: dict[Text, Text] = Field(default_factory=dict)
    """Names for the legend, by the diseases present: `disease-free`, `TB only`, `TB and HIV`."""

    def quantities(self) -> list[str]:
        return [self.x, *([self.y] if isinstance(self.y, str) else self.y)]

    def runs(self, model: Model, sweep: str = "") -> list[Run]:
        equilibrium_names(self.equilibria, model)
        scenarios = [Scenario(initial=start) for start in self.starts] or [Scenario()]
        times = time_grid(self.until, self.points)
        return [
            Run(model.under(self, scenario), "", f"start {number}", times, self._assumed_in(model, scenario))
            for number, scenario in enumerate(scenarios, 1)
        ]

    def plot(self, model: Model, panel: str) -> Plot:
        return Plot(self.kind, tuple(self.quantities()[1:]), log_axes(self.log), (self.x,))

    def table(self, inputs: Inputs) -> Table:
        names, study = self.quantities(), Study(inputs.model.under(self))
        rows: list[list[Any]] = []
        for run in self.runs(inputs.model):
            assert run.times is not None
            place = inputs.at(study, run.states, run.course.inputs)
            values = np.array([run.times, *(finite(place, name, run.times.shape) for name in names)])
            rows += [["path", run.label, *row] for row in values.T.tolist()]
        equilibria = [] if study.timeline.is_periodic else study.equilibria.equilibria
        for equilibrium in equilibria:
            place, role = inputs.at(study, equilibrium.values), equilibrium.stability
            rows.append([role, describe(equilibrium.present), None, *(float(place(name)) for name in names)])
        rows += [["printed", where, None, *point] for where, point in inputs.printed_points(names) if None not in point]
        if self.nullclines:
            rows += self._nullcline_rows(inputs, np.array([row[3:] for row in rows]))
        kinds = [describe(equilibrium.present) for equilibrium in equilibria]
        layout = {
            "labels": [inputs.axis(name) for name in names],
            "colours": [inputs.colour(name) for name in names[1:]],
            "equilibria": inputs.equilibrium_labels(kinds, self.equilibria),
            "log": log_axes(self.log),
            "incomplete": ["The equilibria are those of the rates at time 0."]
            * bool(equilibria and study.timeline.varies_in_time),
            "assumed_symbols": inputs.assumed_symbols(),
        }
        if self.nullclines:
            layout["nullclines"] = {str(name): inputs.text(f"d`{name}`/d`t` = 0") for name in names}
        if not study.equilibria.complete:
            layout["incomplete"] = [f"Equilibria may be missing: {CUT_SHORT}."]
        return Table(["role", "series", "t", *map(str, names)], rows, layout)

    def _nullcline_rows(self, inputs: Inputs, drawn: Array) -> list[list[Any]]:
        """Over the extent of all else that is `drawn`. The column of the time numbers the pieces of a curve."""
        names, models = self.quantities(), [run.model for run in self.runs(inputs.model)]
        rows: list[list[Any]] = []
        for y in range(1, len(names)):
            curves = nullclines(models, (names[0], names[y]), drawn[:, [0, y]], log_axes(self.log))
            for name, pieces in zip((names[0], names[y]), curves, strict=True):
                for number, piece in enumerate(pieces, 1):
                    points = np.full((len(piece), len(names)), None)
                    points[:, [0, y]] = piece
                    rows += [["nullcline", str(name), number, *point] for point in points.tolist()]
        return rows
