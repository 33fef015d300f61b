"""The kinds of item that are tables in the paper too."""

from typing import Any, Literal

from pydantic import Field

from ..analysis._study import Study
from ..analysis.solutions._run import Run
from ..claims._format import Sensitivity
from ..claims._numbers import index_of, matches
from ..claims._printed import read_printed
from ..model._model import Model
from ..model._names import find, resolve
from ..model._schema import Scenario, Text, Texts
from ._item import Inputs, Item
from ._table import Table

_AGREEMENT = {True: "yes", False: "no", None: "unclear"}


class ParameterTable(Item):
    kind: Literal["parameter_table"]
    include: list[Literal["compartments", "definitions", "parameters"]] = Field(["parameters"], min_length=1)

    def table(self, inputs: Inputs) -> Table:
        model, rows = inputs.model.under(self), list[list[Any]]()
        described = model.file.compartments if isinstance(model.file.compartments, dict) else {}
        if "compartments" in self.include:
            rows += [[name, "compartment", described.get(name, ""), "", None] for name in model.compartments]
        if "definitions" in self.include:
            rows += [[name, "definition", "", formula.text, None] for name, formula in model.definitions.items()]
        if "parameters" in self.include:
            for name, value in model.parameters.items():
                entry = model.file.parameters[name]
                about = entry.about + (f" ({entry.unit})" if entry.unit else "")
                role = "parameter (assumed)" if name in model.assumed else "parameter"
                rows.append([name, role, about, model.settings[name].text, value])
        return Table(["name", "role", "meaning", "as given", "value"], rows, {"expressions": ["name", "as given"]})


class InitialTable(Item):
    kind: Literal["initial_table"]
    rows: list[Scenario] = Field(min_length=1)
    """The scenarios to list, each with its parameters and initial values."""

    def runs(self, model: Model, sweep: str = "") -> list[Run]:
        return [Run(model.under(self, row), str(number)) for number, row in enumerate(self.rows, 1)]

    def table(self, inputs: Inputs) -> Table:
        model = inputs.model
        names = list(dict.fromkeys(resolve(name, model.settings, "parameter") for row in self.rows for name in row.set))
        rows = [
            [*(run.model.parameters[name] for name in names), *run.model.x0.tolist(), float(run.model.x0.sum())]
            for run in self.runs(model)
        ]
        names += model.compartments
        return Table([*names, "total"], rows, {"names": names})


class SensitivityTable(Item):
    kind: Literal["sensitivity_table"]
    disease: Text | None = None
    """Leave out for R0."""
    parameters: Texts = Field(default_factory=list)
    """By default, all whose index is not 0."""
    formula: Text | None = None
    """A printed formula for the number. Its indices get a column of their own."""

    def quantities(self) -> list[str]:
        return [self.formula] if self.formula else []

    def runs(self, model: Model, sweep: str = "") -> list[Run]:
        for name in self.parameters:
            resolve(name, model.settings, "parameter")
        if self.disease:
            resolve(self.disease, model.diseases, "disease")
        return super().runs(model)

    def table(self, inputs: Inputs) -> Table:
        model = inputs.model.under(self)
        study = Study(model)
        point = inputs.at(study)
        disease = self.disease and resolve(self.disease, model.diseases, "disease")
        claims = {find(c.parameter, model.settings): c for c in inputs.claims if isinstance(c, Sensitivity)}
        rows: list[list[Any]] = []
        for name in [resolve(name, model.settings, "parameter") for name in self.parameters] or model.settings:
            index, claim = study.reproduction.index(name, disease), claims.get(name)
            if index.value or claim or self.parameters:
                meant = point.estimate(index_of(claim.formula, name)) if claim and claim.formula else index
                agreement = claim and _AGREEMENT[matches(claim, read_printed(claim.printed), meant)]
                rows.append([name, claim and claim.printed, index.value, agreement])
                if self.formula:
                    rows[-1].append(float(point(index_of(self.formula, name))))
        columns = ["parameter", "printed", "computed", "agrees", *["index of the printed formula"] * bool(self.formula)]
        return Table(columns, rows, {"expressions": ["parameter"]})
