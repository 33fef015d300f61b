"""The flows of model.yaml as boxes and arrows, so that the diagram cannot disagree with the equations."""

import math
from typing import Literal

from pydantic import Field

from .._errors import InputError
from ..analysis.solutions._run import Run
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import Number, Text
from ..model._typeset import MathText
from ._item import Inputs, Item
from ._table import Table


class FlowDiagram(Item):
    kind: Literal["flow_diagram"]
    positions: dict[Text, tuple[Number, Number]] = Field(default_factory=dict)
    """[column, row] of each box, with rows counted downwards. By default the boxes stand in a ring."""

    def runs(self, model: Model, sweep: str = "") -> list[Run]:
        self._places(model.under(self))
        return []

    def _places(self, model: Model) -> dict[str, tuple[float, float]]:
        names = model.compartments
        if not self.positions:
            radius, turn = 0.5 / math.sin(math.pi / max(len(names), 2)), 2 * math.pi / len(names)
            return {
                name: (-radius * math.cos(i * turn), -1.4 * radius * math.sin(i * turn)) for i, name in enumerate(names)
            }
        places = {resolve(name, names, "compartment"): place for name, place in self.positions.items()}
        first = next(iter(self.positions))
        if missing := [name for name in names if name not in places]:
            raise InputError.at(first, f"'positions' lacks {', '.join(missing)}. Place every compartment, or none.")
        if len(set(places.values())) < len(places) or max(abs(v) for place in places.values() for v in place) > 30:
            raise InputError.at(first, "each position must be different, and within 30 columns and rows of [0, 0].")
        return places

    def table(self, inputs: Inputs) -> Table:
        model = inputs.model.under(self)
        typeset = MathText(model)
        rows = [[flow.source, flow.target, " ".join(flow.text.split()), flow.infection] for flow in model.flows]
        layout = {
            "boxes": {
                name: [*place, inputs.label(name), inputs.colour(name)] for name, place in self._places(model).items()
            },
            "labels": [typeset(flow.rate) for flow in model.flows],
            "assumed_symbols": inputs.assumed_symbols(),
        }
        return Table(["from", "to", "rate", "infection"], rows, layout)
