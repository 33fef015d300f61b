"""Partial rank correlations of quantities with the parameters, beside those that the paper prints."""

from dataclasses import astuple
from typing import Literal, Self

from pydantic import Field, model_validator

from .._errors import InputError
from ..analysis._study import Study
from ..analysis.ensembles._ensemble import Ensemble
from ..analysis.ensembles._prcc import partial_rank_correlations
from ..analysis.outbreaks._outbreak import MEASURES
from ..analysis.solutions._run import Run
from ..claims._format import Prcc
from ..claims._printed import read_printed
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import Positive, Range, Text, Texts
from ._band import USUAL_SPREAD, ranges_by_name
from ._item import Inputs, Item, same_solution
from ._table import Table


class PrccPlot(Item):
    kind: Literal["prcc"]
    of: Texts = Field(min_length=1)
    """The quantities, each with a plot."""
    until: Positive | None = None
    """Where peaks and totals end, and when the state is taken. By default, once the solution has settled."""
    time: Positive | None = None
    """Another name for 'until', as in a claim."""
    draws: int = Field(2000, ge=10, le=1_000_000)
    seed: int = Field(1, ge=0)
    spread: Positive | None = None
    """Each parameter without a range varies by ± this share. By default that of a claim shown with it, or 0.2."""
    vary: dict[Text, Range] = Field(default_factory=dict)
    """Ranges for some parameters, besides those of the claims shown with it."""

    @model_validator(mode="after")
    def _has_one_end(self) -> Self:
        if self.until is not None and self.time is not None:
            raise ValueError("has both 'until' and 'time'. Keep one")
        return self

    def quantities(self) -> list[str]:
        return self.of

    def runs(self, model: Model, sweep: str = "") -> list[Run]:
        ranges_by_name(self.vary, model)
        return [Run(model.under(self), assumed=self._assumed_in(model), until=self.until or self.time)]

    def _claims(self, inputs: Inputs, run: Run) -> list[Prcc]:
        """Those shown with it that speak of its quantities, at its setting and time."""
        nodes, found = [inputs.language.read(text) for text in self.of], []
        for claim in inputs.claims:
            if inputs.context and isinstance(claim, Prcc) and inputs.language.read(claim.of) in nodes:
                theirs = inputs.context.run(claim)
                if theirs.until == run.until and same_solution(theirs.model, run.model):
                    found.append(claim)
        return found

    def table(self, inputs: Inputs) -> Table:
        (run,), read = self.runs(inputs.model), inputs.language.read
        model, claims = run.model, self._claims(inputs, run)
        spread = self.spread or next((claim.spread for claim in claims if claim.spread), USUAL_SPREAD)
        ranges: dict[str, tuple[float, float]] = {}
        for given in (*(claim.vary for claim in claims), self.vary):
            ranges |= ranges_by_name(given, model)
        ensemble = Ensemble(model, self.draws, spread, self.seed, self.of, run.until, inputs.language, ranges)
        if not ensemble.ranges:
            raise InputError.at(self.of[0], "no parameter varies, so there is no PRCC. Give ranges under 'vary'.")
        columns, counts = ensemble.run(None, lambda *_: None)
        drawn, outputs = ({name: columns[name] for name in names} for names in (ensemble.ranges, self.of))
        printed = {
            (read(claim.of), resolve(name, model.settings, "parameter")): read_printed(text).value
            for claim in claims
            for name, text in claim.printed.items()
        }
        found = partial_rank_correlations(drawn, outputs)
        rows = [[*astuple(row), printed.get((read(row.output), row.parameter))] for row in found]
        layout = {
            "outputs": {str(name): inputs.label(name) + _when(name, run, inputs) for name in self.of},
            "parameters": {name: inputs.label(name) for name in ensemble.ranges},
            "design": f"{self.draws:,} draws, with each parameter within ±{100 * spread:g}% or its own range",
            "incomplete": ensemble.notes(columns, counts),
            "assumed_symbols": inputs.assumed_symbols(),
        }
        return Table(["output", "parameter", "prcc", "low", "high", "draws", "printed"], rows, layout)


def _when(quantity: str, run: Run, inputs: Inputs) -> str:
    """For a title: the time, if it matters to the quantity."""
    if run.until is None:
        return ""
    if inputs.language.asks(inputs.language.read(quantity), MEASURES):
        return f", up to $t$ = {run.until:g}"
    return f" at $t$ = {run.until:g}" if inputs.at(Study(run.model)).lacks_state(quantity) else ""
