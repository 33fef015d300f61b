"""How far from the paper's own values one has to go to see a claim fail."""

import math
from dataclasses import dataclass, field

from ..analysis._showing import show
from ._context import Context
from ._format import PrintedTwice
from ._outcome import Outcome

_LISTED = 4  # changed parameters in one sentence


@dataclass(frozen=True)
class Departure:
    says: str
    changes: dict[str, tuple[float, float]] = field(default_factory=dict)
    """For each parameter that is changed, the paper's value and ours."""
    factor: float | None = 1.0
    """The largest by which any is changed. None if one is moved from 0, to it or across it."""


def departure_of(outcome: Outcome, context: Context) -> Departure:
    """Of the claim's values that differ, that of the one which fails nearest to the paper's setting."""
    claim = outcome.claim
    differing = [check for check in outcome.checks if check.verdict == "differs"]
    if isinstance(claim, PrintedTwice):
        return Departure("It shows in the paper's text.")
    theirs = context.runs(claim.model_copy(update={"chosen": {}}))[0].model
    ours = context.runs(claim)[0].model
    departures = []
    for check in differing:
        values = ours.with_values(check.counterexample).parameters
        free = [name for name in values if name in theirs.free_parameters or name in claim.chosen]
        pairs = {name: (theirs.parameters[name], values[name]) for name in free}
        departures.append(_departure({name: pair for name, pair in pairs.items() if not math.isclose(*pair)}))
    return min(departures, key=distance)


def distance(departure: Departure) -> tuple[float, int]:
    return departure.factor or math.inf, len(departure.changes)


def _departure(changes: dict[str, tuple[float, float]]) -> Departure:
    if not changes:
        return Departure("It shows at the paper's own values.")
    factor = None
    if all(theirs * ours > 0 for theirs, ours in changes.values()):
        factor = max(max(ours / theirs, theirs / ours) for theirs, ours in changes.values())
    if len(changes) <= _LISTED:
        listed = ", ".join(f"{name} = {show(ours)} for {show(theirs)}" for name, (theirs, ours) in changes.items())
    else:
        listed = f"{len(changes)} parameters changed"
    size = f" (a factor of {'up to ' * (len(changes) > 1)}{factor:.3g})" if factor else ""
    return Departure(f"It shows away from the paper's values, with {listed}{size}.", changes, factor)
