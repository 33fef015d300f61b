"""What all kinds of item share."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from pydantic import Field

from .._errors import ComputationError, InputError, Located, suggestion
from ..analysis._study import Study
from ..analysis._tolerances import CANCELLED
from ..analysis.equilibria._equilibrium import describe
from ..analysis.quantities._language import Language
from ..analysis.quantities._point import Point
from ..analysis.solutions._run import Run
from ..claims._context import Context
from ..claims._format import AnyClaim, EquilibriumValues, Value
from ..claims._printed import read_printed
from ..claims.pictures._plot import Plot
from ..model._expression import parse
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import Scenario, Text
from ..model._system import Array
from ..model._typeset import MathText
from ._table import Table
from .draw._palette import COMPARTMENT_COLOURS, OTHER_COLOURS, literal
from .draw._text import in_words

Log = Literal["x", "y", "xy", "none"]
"""Which axes are logarithmic."""


@dataclass(frozen=True)
class Inputs:
    """What an item is computed from."""

    model: Model
    language: Language
    claims: Sequence[AnyClaim]
    """Those shown with the item. Printed points come from here, so that each is typed once."""
    context: Context | None = None
    """That of the paper's claims, which also has its other items. None for a model alone."""

    def at(self, study: Study, state: Array | None = None, fixed: Mapping[str, Any] | None = None) -> Point:
        return Point(self.language, study, state, fixed)

    def label(self, quantity: str) -> str:
        return MathText(self.model)(self.language.read(quantity))

    def axis(self, quantity: str) -> str:
        """The label with the description of the compartment or parameter, if it has one."""
        file, node = self.model.file, self.language.read(quantity)
        descriptions = {name: parameter.about for name, parameter in file.parameters.items()}
        if isinstance(file.compartments, dict):
            descriptions |= file.compartments
        about = descriptions.get(node, "") if isinstance(node, str) else ""
        return self.label(quantity) + (f", {literal(about)}" if about else "")

    def text(self, label: str) -> str:
        """A user's label, with each expression between backticks set as mathematics."""

        def typeset(match: re.Match[str]) -> str:
            try:
                return MathText(self.model)(parse(match[1]))
            except InputError:
                return match[0]

        return re.sub(r"`([^`]+)`", typeset, literal(label))

    def equilibrium_labels(self, series: Iterable[str], given: Mapping[str, str]) -> dict[str, str]:
        """For each kind of equilibrium in the data, the item's own name for it, or else its diseases in words."""
        own = equilibrium_names(given, self.model)
        labels = {name: self.text(own.get(name, "")) or in_words(literal(name)) for name in series}
        return {name: labels[name] for name in (*own, *labels) if name in labels}  # in the item's order

    def assumed_symbols(self) -> dict[str, str]:
        """How a picture's heading writes the parameters whose values the model assumes."""
        return {name: "".join(self.model.symbol(name)) for name in self.model.assumed if name != "initial"}

    def colour(self, quantity: str, position: int = 0) -> str:
        names = self.model.compartments
        if (node := self.language.read(quantity)) in names:
            return COMPARTMENT_COLOURS[names.index(node) % len(COMPARTMENT_COLOURS)]
        return OTHER_COLOURS[position % len(OTHER_COLOURS)]

    def setting(self, values: dict[str, float]) -> str:
        return ", ".join(f"{self.label(name)} = {value:.6g}" for name, value in values.items())

    def printed_points(self, quantities: Sequence[str], panel: str = "") -> list[tuple[str, list[float | None]]]:
        """(where, values) for each claim that prints some of these quantities at a state."""
        points = []
        for claim in self.claims:
            if isinstance(claim, EquilibriumValues | Value) and (not claim.panels or panel in claim.panels):
                numbers = {self.language.read(name): read_printed(text).value for name, text in claim.printed.items()}
                values = [numbers.get(self.language.read(quantity)) for quantity in quantities]
                points += [(str(claim.where), values)] if any(value is not None for value in values) else []
        return points


def equilibrium_names(given: Mapping[str, str], model: Model) -> dict[str, str]:
    """`given`, with each key spelt as in the data: `disease-free`, `TB only`, or `TB and HIV` in the model's order."""
    names = {}
    for key, name in given.items():
        present = set()
        if key in model.diseases:
            present.add(key)
        elif key != describe([]):
            for part in re.split(r", | and ", key.removesuffix(" only")):
                present.add(resolve(Located(part, getattr(key, "place", "")), model.diseases, "disease"))
        names[describe([disease for disease in model.diseases if disease in present])] = name
    return names


def require_item(name: str, items: Collection[str]) -> None:
    if name not in items:
        raise InputError.at(name, f"figures.yaml has no item '{name}'.{suggestion(name, items)}")


def same_setting(a: Model, b: Model, but_for: Sequence[str] = ()) -> bool:
    """Whether two scenarios have the same rates, once the parameters `but_for` of the first are as in the second."""
    if but_for:
        a = a.with_values({name: b.parameters[name] for name in but_for})
    same_equations = a.equations_key == b.equations_key
    return same_equations and a.events == b.events and bool(np.allclose(a.p, b.p, rtol=CANCELLED, atol=0))


def same_solution(a: Model, b: Model) -> bool:
    return same_setting(a, b) and bool(np.allclose(a.x0, b.x0, rtol=CANCELLED, atol=0))


def log_axes(item: Log, panel: Log | None = None) -> str:
    """The letters of the logarithmic axes. A panel's choice replaces the item's."""
    chosen = panel or item
    return "" if chosen == "none" else chosen


def finite(point: Point, quantity: str, shape: tuple[int, ...] = ()) -> Array:
    values = np.broadcast_to(point(quantity), shape)
    if not np.isfinite(values).all():
        raise ComputationError.at(quantity, f"'{quantity}' is undefined at some of the points to be drawn.")
    return values


class Panel(Scenario):
    name: Text
    """How claims and the data refer to it, such as A."""
    title: Text = ""


class Item(Scenario):
    caption: Text = ""
    """In your words."""
    assumed: dict[Text, Text] = Field(default_factory=dict)
    """What the paper leaves unsaid, and what was chosen. Claims are tried with other 'initial', 'until', 'sweep'."""
    extra: bool = False
    """Whether it is your addition, and not in the paper. Its heading then says so, and it is counted apart."""

    def runs(self, model: Model, sweep: str = "") -> list[Run]:
        """The settings that the item shows; with `sweep`, over lower or higher swept values."""
        return [Run(model.under(self))]

    def quantities(self) -> list[str]:
        """The expressions that it uses, so that their names can be checked before anything is computed."""
        return []

    def other_items(self) -> list[str]:
        """The names of those that it reads."""
        return []

    def plot(self, model: Model, panel: str) -> Plot | None:
        """Its axes, if its curves can be laid over a published picture."""
        return None

    def table(self, inputs: Inputs) -> Table:
        raise NotImplementedError

    def assumptions(self, model: Model) -> dict[str, str]:
        """Its own, and those of the model that it rests on."""
        inherited = {name: text for name, text in model.assumed.items() if name != "initial"}
        if "initial" in model.assumed and any("initial" in run.assumed for run in self.runs(model)):
            inherited["initial"] = model.assumed["initial"]
        return {str(name): str(text) for name, text in (inherited | self.assumed).items()}

    def _assumed_in(self, model: Model, *scenarios: Scenario) -> frozenset[str]:
        inherits = "initial" in model.assumed and all(s.initial is None for s in (self, *scenarios))
        return frozenset(self.assumed.keys() & {"initial", "until", "sweep"} | ({"initial"} if inherits else set()))


def distinct_names(panels: list[Any]) -> list[Any]:
    seen = set()
    for panel in panels:
        if panel.name in seen:
            raise InputError.at(panel.name, f"the panel name '{panel.name}' is repeated. Give each its own.")
        seen.add(panel.name)
    return panels


def heading(panel: Panel, inputs: Inputs) -> str:
    """The panel's name, its title, and the parameters that it sets."""
    model = inputs.model
    values = {name: model.under(panel).parameters[model.declared(name) or name] for name in panel.set}
    name = f"({literal(panel.name)}) " if panel.name else ""
    return name + "\n".join(part for part in (inputs.text(panel.title), inputs.setting(values)) if part)
