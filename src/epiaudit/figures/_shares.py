"""Each compartment's share of the population at the end of a run, beside the shares that the paper prints."""

from typing import Literal

from ..analysis._study import Study
from ..analysis.solutions._run import Run, time_grid
from ..model._model import Model
from ..model._schema import Positive, Text
from ._item import Inputs, Item, finite
from ._table import Table


class Shares(Item):
    kind: Literal["shares"]
    until: Positive
    total: Text = "N"
    """The name of the whole. A claim prints a share as `H/N: 21%`."""

    def quantities(self) -> list[str]:
        return [self.total]

    def runs(self, model: Model, sweep: str = "") -> list[Run]:
        return [Run(model.under(self), times=time_grid(self.until, 101), assumed=self._assumed_in(model))]

    def table(self, inputs: Inputs) -> Table:
        names, (run,) = inputs.model.compartments, self.runs(inputs.model)
        shares = [f"{name}/({self.total})" for name in names]
        at_the_end = {name: values[-1] for name, values in run.course.inputs.items()}
        place = inputs.at(Study(run.model), run.states[:, -1], at_the_end)
        printed = [values for _, values in inputs.printed_points(shares)] or [[None] * len(names)]
        rows = [
            [name, float(finite(place, share)), value]
            for name, share, value in zip(names, shares, printed[0], strict=True)
        ]
        layout = {
            "labels": list(map(inputs.axis, names)),
            "colours": list(map(inputs.colour, names)),
            "until": self.until,
            "assumed_symbols": inputs.assumed_symbols(),
        }
        return Table(["compartment", "computed", "printed"], rows, layout)
