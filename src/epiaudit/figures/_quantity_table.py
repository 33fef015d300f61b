"""Quantities over scenarios, each beside what the paper prints for it."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from .._errors import ComputationError, InputError, Undefined
from ..analysis.equilibria._equilibrium import describe
from ..analysis.outbreaks._outbreak import MEASURES
from ..analysis.quantities._point import Point
from ..analysis.solutions._run import Run
from ..claims._context import Context
from ..claims._format import EquilibriumValues, ReproductionNumber, Sensitivity, Value
from ..claims._judge import judge
from ..claims._numbers import printed_values
from ..claims._outcome import Check
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import Positive, Texts
from ._item import Inputs, Item, Panel, distinct_names, same_solution
from ._table import Table

_AGREEMENT = {"reproduced": "yes", "differs": "no", "undetermined": "unclear"}
_COLUMNS = ["scenario", "setting", "quantity", "printed", "computed", "agrees", "note"]
_Printing = ReproductionNumber | Sensitivity | EquilibriumValues | Value


class QuantityTable(Item):
    kind: Literal["quantity_table"]
    show: Texts = Field(min_length=1)
    rows: Annotated[list[Panel], AfterValidator(distinct_names)] = Field(default_factory=list)
    """The scenarios. A claim names one under 'panels'. By default there is one, at the item's own values."""
    until: Positive | None = None
    """Where peaks and totals end, and when the state is taken. By default, peaks are those of the whole outbreak."""
    present: Texts | None = None
    """Take the state at the equilibrium with exactly these diseases."""

    @model_validator(mode="after")
    def _has_one_state(self) -> Self:
        if self.until is not None and self.present is not None:
            raise ValueError("has both 'until' and 'present'. Keep one")
        return self

    def _rows(self) -> list[Panel]:
        return self.rows or [Panel(name="")]

    def quantities(self) -> list[str]:
        return self.show

    def runs(self, model: Model, sweep: str = "") -> list[Run]:
        for name in self.present or ():
            resolve(name, model.diseases, "disease")
        return [
            Run(model.under(self, row), str(row.name), assumed=self._assumed_in(model, row), until=self.until)
            for row in self._rows()
        ]

    def table(self, inputs: Inputs) -> Table:
        context, rows = inputs.context, list[list[Any]]()
        assert context is not None
        claims = [claim for claim in inputs.claims if isinstance(claim, _Printing)]
        judged = [(claim, {check.quantity: check for check in judge(claim, context).checks}) for claim in claims]
        for row, run in zip(self._rows(), self.runs(inputs.model), strict=True):
            scenario = ": ".join(filter(None, (row.name, row.title)))
            setting = ", ".join(f"{name} = {value}" for name, value in row.set.items())
            for quantity in self.show:
                value, reason = self._value(quantity, run, context)
                cells: list[list[Any]] = []
                for claim, checks in judged:
                    for text, check in self._printings(claim, checks, quantity, run, context):
                        # A claim may hold by another convention, or at another equilibrium, and its value says so.
                        computed = check.computed if isinstance(check.computed, float) else value
                        note = check.note or (reason if computed is None else "")
                        cells.append([text, computed, _AGREEMENT[check.verdict], note])
                rows += [[scenario, setting, str(quantity), *cell] for cell in cells or [[None, value, None, reason]]]
        return Table(_COLUMNS, rows, {"expressions": ["setting", "quantity"], "blanks": {"computed": "undefined"}})

    def _value(self, quantity: str, run: Run, context: Context) -> tuple[float | None, str]:
        """The number; or else why there is none."""
        try:
            estimate = self._point(quantity, run, context).estimate(quantity)
        except (Undefined, ComputationError) as reason:
            return None, f"No value: {str(reason).rstrip('.')}."
        return (float(estimate.value), "") if estimate.defined else (None, "It has no value there.")

    def _point(self, quantity: str, run: Run, context: Context) -> Point:
        without_a_state = context.point(run, None)
        if not without_a_state.lacks_state(quantity):
            return without_a_state
        if self.until is not None:
            return context.point(run, "end")
        if self.present is None:
            advice = f"Give the table 'until' or 'present', or show final({quantity})."
            raise InputError.at(quantity, f"'{quantity}' depends on the state. {advice}")
        study = context.study(run)
        found = context.equilibria(study, self.present, [quantity])
        if len(found) > 1:
            found = [equilibrium for equilibrium in found if equilibrium.stable]
        if len(found) != 1 or not found[0].isolated:
            kind = describe(context.diseases(self.present))
            raise Undefined(f"there are several {kind} equilibria, and stability singles out none")
        return context.at_rest(study, found[0])

    def _printings(
        self, claim: _Printing, checks: dict[str, Check], quantity: str, run: Run, context: Context
    ) -> Iterator[tuple[str, Check]]:
        """What a claim prints for this quantity in this scenario, and its verdict on that."""
        read = context.language.read
        for name, text in printed_values(claim).items():
            meant = "R()" if isinstance(claim, ReproductionNumber) and claim.disease in (None, "R0") else name
            is_of_a_formula = isinstance(claim, Sensitivity) and claim.formula
            if not is_of_a_formula and read(meant) == read(quantity) and self._is_at(claim, quantity, run, context):
                # A claim that could not be computed has one check for all its values.
                yield str(text), checks.get(name) or next(iter(checks.values()))

    def _is_at(self, claim: _Printing, quantity: str, run: Run, context: Context) -> bool:
        """Whether the claim has the scenario's values, and its state and horizon as far as they matter."""
        theirs = context.runs(claim)
        if claim.figure and any(other.panel == run.panel for other in theirs):
            theirs = [other for other in theirs if other.panel == run.panel]
        elif claim.panels and self.rows and context.figures[claim.figure or ""] == self:
            return False
        other, language = theirs[0], context.language
        needs_a_state = context.point(run, None).lacks_state(quantity)
        if needs_a_state:
            present = getattr(claim, "present", None)
            if present is None or self.present is None:
                return present == self.present and other.until == run.until and same_solution(other.model, run.model)
            if set(context.diseases(present)) != set(context.diseases(self.present)):
                return False
        if language.asks(language.read(quantity), MEASURES):
            return other.until == run.until and same_solution(other.model, run.model)
        return other.moment == run.moment and same_solution(other.model, run.model)
