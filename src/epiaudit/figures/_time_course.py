"""Quantities over time, in panels, optionally for a sweep of parameter values."""

from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ..analysis._study import Study
from ..analysis.solutions._run import Run, time_grid
from ..claims.pictures._plot import Plot
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import Number, Positive, Text
from ._band import Band
from ._item import Inputs, Item, Log, Panel, distinct_names, finite, heading, log_axes
from ._table import Table
from .draw._palette import literal


def _unlabelled(value: Any) -> Any:
    names = [value] if isinstance(value, str) else value
    return dict.fromkeys(names, "") if isinstance(names, list) and all(isinstance(n, str) for n in names) else value


Shown = Annotated[
    dict[Text, Text], BeforeValidator(_unlabelled, json_schema_input_type=Text | list[Text] | dict[Text, Text])
]


class TimePanel(Panel):
    show: Shown = Field(default_factory=dict)
    until: Positive | None = None
    log: Log | None = None
    """In place of the item's."""


class TimeCourse(Item):
    kind: Literal["time_course"]
    until: Positive
    points: int = Field(201, ge=2, le=10_001)
    show: Shown = Field(default_factory=dict)
    """Quantities, or a mapping from quantity to label. All compartments by default."""
    sweep: dict[Text, list[Number]] = Field(default_factory=dict)
    """One solution for each value. Several parameters move together."""
    panels: Annotated[list[TimePanel], AfterValidator(distinct_names)] = Field(default_factory=list)
    separate: bool = False
    """Give each quantity its own axes, as a sweep always does."""
    differences: bool = False
    """With a sweep, also draw each solution less the first, for effects too small to see otherwise."""
    band: Band | None = None
    """Shade where the solutions lie when the parameters are drawn at random."""
    y_label: Text = ""
    log: Log = "none"
    """Which axes are logarithmic."""

    @model_validator(mode="after")
    def _sweeps_match(self) -> Self:
        if len({len(values) for values in self.sweep.values()}) > 1 or not all(self.sweep.values()):
            raise ValueError("needs as many values for each swept parameter, and at least one")
        return self

    def _panels(self) -> list[TimePanel]:
        return self.panels or [TimePanel(name="")]

    def _steps(self, model: Model, sweep: str = "") -> list[dict[str, float]]:
        columns = {}
        for given, listed in self.sweep.items():
            name, values = resolve(given, model.settings, "parameter"), np.array(listed)
            factor = {"lower": 1 / 1.5, "higher": 1.5}.get(sweep, 1) if "sweep" in self.assumed else 1
            columns[name] = np.clip(factor * values, *model.bounds(name)).tolist() if factor != 1 else listed
        return [dict(zip(columns, step, strict=True)) for step in zip(*columns.values(), strict=True)] or [{}]

    def runs(self, model: Model, sweep: str = "") -> list[Run]:
        if self.band:
            self.band.ranges(model)
        return [
            Run(
                model.under(self, panel).with_values(step),
                str(panel.name),
                ", ".join(f"{name} = {value:.6g}" for name, value in step.items()),
                time_grid(panel.until or self.until, self.points),
                self._assumed_in(model, panel),
            )
            for panel in self._panels()
            for step in self._steps(model, sweep)
        ]

    def quantities(self) -> list[str]:
        return [*self.show, *(name for panel in self.panels for name in panel.show)]

    def plot(self, model: Model, panel: str) -> Plot:
        (chosen,) = (each for each in self._panels() if each.name == panel)
        return Plot(self.kind, tuple(chosen.show or self.show or model.compartments), log_axes(self.log, chosen.log))

    def table(self, inputs: Inputs) -> Table:
        model = inputs.model
        shown = {p.name: p.show or self.show or dict.fromkeys(model.compartments, "") for p in self._panels()}
        labels = {name: label for show in shown.values() for name, label in show.items()}
        runs, rows, notes = self.runs(model), [], []
        for run in runs:
            assert run.times is not None
            place, blank = (
                inputs.at(Study(run.model, until=run.times[-1]), run.states, run.course.inputs),
                [None] * len(run.times),
            )
            columns = [
                finite(place, name, run.times.shape).tolist() if name in shown[run.panel] else blank for name in labels
            ]
            if self.band:
                edges, note = self.band.edges(run, list(shown[run.panel]), list(self._steps(model)[0]), inputs)
                columns += [edge for name in labels for edge in edges.get(name, (blank, blank))]
                notes += note
            rows += [[run.panel, run.label, *row] for row in zip(run.times.tolist(), *columns, strict=True)]
        separate = self.separate or bool(self.sweep)
        describe = inputs.axis if separate or len(labels) <= 10 else inputs.label
        layout = {
            "panels": {panel.name: heading(panel, inputs) for panel in self._panels()},
            "runs": {run.label: inputs.setting(step) for run, step in zip(runs, self._steps(model), strict=False)},
            "labels": [inputs.text(label) or describe(name) for name, label in labels.items()],
            "colours": [inputs.colour(name, position) for position, name in enumerate(labels)],
            "separate": separate,
            "differences": self.differences,
            "x_label": "time" + (f" ({literal(model.file.time_unit)})" if model.file.time_unit else ""),
            "y_label": inputs.text(self.y_label),
            "log": {panel.name: log_axes(self.log, panel.log) for panel in self._panels()},
            "assumed_symbols": inputs.assumed_symbols(),
        }
        header = ["panel", "run", "t", *map(str, labels)]
        if self.band:
            layout |= {"band": self.band.label, "incomplete": notes}
            header += [f"{name} {edge}" for name in labels for edge in ("low", "high")]
        return Table(header, rows, layout)
