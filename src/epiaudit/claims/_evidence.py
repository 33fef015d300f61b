"""A paper's printed numbers as evidence for or against a change to its inputs."""

from collections.abc import Mapping, Sequence

import numpy as np

from .._errors import EpiauditError
from ..model._schema import Scenario
from ..model._system import Array
from ._context import Context
from ._numbers import NumericClaim, agrees, allowance, compute, printed_values
from ._outcome import Outcome
from ._printed import read_printed


class Evidence:
    """The printed numbers with a definite verdict. Arrays and masks have one entry for each."""

    def __init__(self, outcomes: Sequence[Outcome], context: Context) -> None:
        self.context = context
        # A number that is undefined as the model stands counts too: a typo can be why.
        usable = (
            o
            for o in outcomes
            if o.verdict != "undetermined" or (o.checks[0].computed is None and not o.claim.undetermined)
        )
        self.claims = [outcome.claim for outcome in usable if isinstance(outcome.claim, NumericClaim)]
        rows = [(claim, read_printed(text)) for claim in self.claims for text in printed_values(claim).values()]
        self.owners, self.numbers = [claim for claim, _ in rows], [number for _, number in rows]
        self.printed = np.array([number.value for number in self.numbers])
        self.units = np.array([max(number.unit, allowance(claim, number)) for claim, number in rows])
        self.before = self._computed(context, np.ones(len(rows), bool))
        self.wrong = ~self.agreeing(self.before)
        # The same result printed twice is one piece of evidence, so values that coincide share one weight.
        keys = [f"{value:.9g}" for value in np.where(np.nan_to_num(self.before) == 0, self.printed, self.before)]
        self._groups = np.unique(keys, return_inverse=True)[1]

    def _computed(self, context: Context, wanted: Array) -> Array:
        values, position = np.full(len(self.owners), np.nan), 0
        for claim in self.claims:
            rows = slice(position, position := position + len(printed_values(claim)))
            if wanted[rows].any():
                try:
                    values[rows] = compute(claim, context)
                except EpiauditError:
                    continue
        return np.where(wanted, values, np.nan)

    def after(self, changes: Mapping[str, float], wanted: Array, variant: str | None = None) -> Array:
        """The wanted values once the defaults are changed. NaN where there is none."""
        try:
            model = self.context.model.under(Scenario(variant=variant)).with_values(changes)
        except EpiauditError:
            return np.full(len(self.owners), np.nan)
        return self._computed(self.context.changed(model), wanted)

    def agreeing(self, values: Array) -> Array:
        return np.array([agrees(*row) for row in zip(self.owners, self.numbers, values.tolist(), strict=True)], bool)

    def gaps(self, values: Array) -> Array:
        """Signed, in units of the last printed digit."""
        return (values - self.printed) / self.units

    def distinct(self, mask: Array) -> int:
        return len(set(self._groups[mask]))

    def ids(self, mask: Array) -> list[str]:
        return list(dict.fromkeys(str(claim.id) for claim, chosen in zip(self.owners, mask, strict=True) if chosen))
