"""What a report says of the model itself, beyond its equations."""

from dataclasses import dataclass
from functools import cached_property

from markupsafe import Markup

from .._errors import ComputationError
from ..analysis._study import Study
from ..analysis.symbolic._closed_forms import ClosedForms
from ..model._expression import Call, Node
from ..model._model import Model
from ..model._typeset import MathML


@dataclass
class ModelSection:
    model: Model

    @property
    def equations(self) -> list[Markup]:
        return [Markup(line) for line in MathML(self.model).equations()]

    def _typeset(self, left: Node, right: Node) -> Markup:
        typeset = MathML(self.model).text
        return Markup(f'<math displaystyle="true">{typeset(left)}<mo>=</mo>{typeset(right)}</math>')

    @cached_property
    def closed_forms(self) -> tuple[list[Markup], list[Markup], list[str]]:
        """The reproduction numbers, the disease-free state, and why any is missing."""
        model, numbers, state, notes = self.model, list[Markup](), list[Markup](), list[str]()
        diseases: list[str | None] = [*model.diseases] if len(model.diseases) != 1 else [None]
        try:
            forms = ClosedForms(Study(model))
            state = [self._typeset(name, tree) for name, tree in forms.state().items() if tree != 0]
            for disease in diseases:
                numbers.append(self._typeset(Call("R", (disease,) if disease else ()), forms.number(disease)))
        except ComputationError as reason:
            notes.append(f"Some have no formula: {str(reason).rstrip('.')}.")
        return (numbers, state, notes) if model.diseases else ([], [], [])

    @property
    def events(self) -> list[tuple[str, str]]:
        """When each happens, and what it sets."""
        found = []
        for event in self.model.events:
            moment = f"when {event.text}" if event.when else f"at t = {event.text}"
            moment += f", and every {event.every.text}" if event.every else ""
            found.append((moment, ", ".join(f"{name} ← {value.text}" for name, value in event.changes)))
        return found
