"""How far from the paper's own values one has to go to see a claim fail."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self

from ..analysis._showing import show
from ..model._model import Model, in_order
from ._context import Context
from ._format import Claim, PrintedTwice
from ._outcome import Outcome

AS_SET = "the values given with --set"
_LISTED = 4  # changed parameters in one sentence


@dataclass(frozen=True)
class Departure:
    says: str
    changes: dict[str, tuple[float, float]] = field(default_factory=dict)
    """For each parameter that is changed, the paper's value and ours."""
    factor: float | None = 1.0
    """The largest by which any is changed. None if one is moved from 0, to it or across it."""


@dataclass(frozen=True)
class Contrast:
    """The model at the paper's setting of a claim, and at the one where the claim fails."""

    theirs: Model
    ours: Model

    @classmethod
    def of(cls, claim: Claim, context: Context, run: int, counterexample: Mapping[str, float]) -> Self:
        runs = [context.runs(setting)[run] for setting in (claim.model_copy(update={"chosen": {}}), claim)]
        # A theorem varies the rates of one moment, and any other claim the model as a whole.
        is_frozen = bool(counterexample) and not runs[0].model.is_periodic
        theirs, ours = (context.study(each).model if is_frozen else each.model for each in runs)
        return cls(theirs, ours.with_values(counterexample))

    @property
    def changes(self) -> dict[str, tuple[float, float]]:
        """Each with the paper's value and ours. A parameter that only follows others is no change of its own."""
        theirs, ours, changed = self.theirs.parameters, self.ours.parameters, dict[str, float]()
        for name in in_order(self.theirs.settings):
            if not math.isclose(ours[name], self.theirs.parameters_with(changed)[name]):
                changed[name] = ours[name]
        return {name: (theirs[name], ours[name]) for name in theirs if name in changed}


def departure_of(outcome: Outcome, context: Context, is_changed: bool) -> Departure:
    """Of the claim's value that fails nearest to the paper's setting. `is_changed` says whether --set was used."""
    if isinstance(outcome.claim, PrintedTwice):
        return Departure("It shows in the paper's text.")
    departures = [
        _departure(Contrast.of(outcome.claim, context, check.run, check.counterexample).changes, is_changed)
        for check in outcome.checks
        if check.verdict == "differs"
    ]
    return min(departures, key=distance)


def distance(departure: Departure) -> tuple[float, int]:
    return departure.factor or math.inf, len(departure.changes)


def _departure(changes: dict[str, tuple[float, float]], is_changed: bool) -> Departure:
    if not changes:
        return Departure(f"It shows at {AS_SET}." if is_changed else "It shows at the paper's own values.")
    factor = None
    if all(theirs * ours > 0 for theirs, ours in changes.values()):
        factor = max(max(ours / theirs, theirs / ours) for theirs, ours in changes.values())
    if len(changes) <= _LISTED:
        listed = ", ".join(f"{name} = {show(ours)} for {show(theirs)}" for name, (theirs, ours) in changes.items())
    else:
        listed = f"{len(changes)} parameters changed"
    size = f" (a factor of {'up to ' * (len(changes) > 1)}{factor:.3g})" if factor else ""
    start = AS_SET if is_changed else "the paper's values"
    return Departure(f"It shows away from {start}, with {listed}{size}.", changes, factor)
