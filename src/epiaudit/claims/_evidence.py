"""A paper's printed numbers as evidence for or against a change to its inputs."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import pairwise

import numpy as np

from .._errors import EpiauditError, Located
from ..analysis._budget import OutOfBudget, budget
from ..analysis.outbreaks._outbreak import MEASURES
from ..analysis.structure._reversal import Reversals
from ..model._model import Model
from ..model._schema import Scenario
from ..model._system import Array
from ._context import Context, moment
from ._format import Value
from ._numbers import NumericClaim, allowance, compute, printed_values
from ._outcome import Outcome
from ._parts import quantities_of
from ._printed import read_printed

_WORK = 2e7  # for one claim at one changed setting: a few seconds
_LONGER = 2  # times the horizon


class Evidence:
    """The printed numbers with a definite verdict. Arrays and masks have one entry for each."""

    def __init__(self, outcomes: Sequence[Outcome], context: Context) -> None:
        self.context = context
        usable = [outcome for outcome in outcomes if isinstance(outcome.claim, NumericClaim) and _is_usable(outcome)]
        self.claims: list[NumericClaim] = [outcome.claim for outcome in usable]  # type: ignore[misc]
        rows = [(claim, read_printed(text)) for claim in self.claims for text in printed_values(claim).values()]
        self.owners, self.numbers = [claim for claim, _ in rows], [number for _, number in rows]
        self.printed = np.array([number.value for number in self.numbers])
        ends = np.cumsum([0, *(len(printed_values(claim)) for claim in self.claims)]).tolist()
        self._rows = [slice(first, last) for first, last in pairwise(ends)]
        self._by_setting: dict[object, list[float]] = {}
        self.before = self._computed(context.changed(context.model), np.ones(len(rows), bool))
        units = np.array([max(number.unit, allowance(claim, number)) for claim, number in rows])
        # A bare 0 has no last digit, so its gap is measured against the value that the model gives.
        self.units = np.where(units > 0, units, np.nan_to_num(np.abs(self.before)) / 100 + np.finfo(float).tiny)
        self.wrong = ~self.agreeing(self.before)
        # The same result printed twice is one piece of evidence, so values that coincide share one weight.
        keys = [f"{value:.9g}" for value in np.where(np.nan_to_num(self.before) == 0, self.printed, self.before)]
        self.groups = np.unique(keys, return_inverse=True)[1]

    def _computed(self, context: Context, wanted: Array, horizon: float = 1) -> Array:
        values = np.full(len(self.owners), np.nan)
        for claim, rows in zip(self.claims, self._rows, strict=True):
            if wanted[rows].any():
                with suppress(EpiauditError, OutOfBudget), budget(_WORK):
                    values[rows] = self._values(claim if horizon == 1 else self._later(claim, horizon), context)
        return np.where(wanted, values, np.nan)

    def _values(self, claim: NumericClaim, context: Context) -> list[float]:
        """A setting comes again when a value is tried twice, or when the claim sets the changed parameter itself."""
        key = claim.id, claim.time, context.run(claim).model.key
        if key not in self._by_setting:
            self._by_setting[key] = [computed.value for computed in compute(claim, context)]
        return self._by_setting[key]

    def _later(self, claim: NumericClaim, factor: float) -> NumericClaim:
        assert isinstance(claim, Value) and claim.time is not None
        time = factor * moment(self.context.run(claim), claim.time)
        return claim.model_copy(update={"time": Located(repr(time))})

    def after(
        self, changes: Mapping[str, float], wanted: Array, variant: str | None = None, horizon: float = 1
    ) -> Array:
        """The wanted values once the defaults are changed. NaN where there is none."""
        try:
            model = self.context.model.under(Scenario(variant=variant)).with_values(changes)
        except EpiauditError:
            return np.full(len(self.owners), np.nan)
        if (wanted & self._of_a_whole_outbreak).any() and self._turns_a_flow_negative(model):
            wanted = wanted & ~self._of_a_whole_outbreak  # it has no end, which takes a minute to find out
        return self._computed(self.context.changed(model), wanted, horizon)

    @cached_property
    def _of_a_whole_outbreak(self) -> Array:
        language = self.context.language

        def is_of_one(claim: NumericClaim) -> bool:
            has_a_measure = any(language.asks(language.read(text), MEASURES) for text in quantities_of(claim))
            return has_a_measure and self.context.run(claim).until is None

        return np.array([is_of_one(claim) for claim in self.owners], bool)

    def _turns_a_flow_negative(self, model: Model) -> bool:
        paper = self.context.model
        return model.system is paper.system and Reversals(paper).first(model.p) is not None

    @cached_property
    def _final_values(self) -> Array:
        """Those read at a time that stands for "in the end": the model has settled by then, or the time is ours."""
        times = [claim.time if isinstance(claim, Value) and claim.present is None else None for claim in self.owners]
        timed = np.array([time not in (None, "long-run") for time in times], bool)
        is_ours = [
            time == "end" and "until" in self.context.run(c).assumed for c, time in zip(self.owners, times, strict=True)
        ]
        has_settled = np.abs(self.after({}, timed, horizon=_LONGER) - self.before) <= self.units / 2
        return timed & (has_settled | is_ours)

    def owed_to_the_horizon(self, changes: Mapping[str, float], values: Array, wanted: Array) -> Array:
        """Final values that a change meets only because its solution is still on the way at that time."""
        final = wanted & self._final_values
        if not final.any():
            return final
        return final & ~(np.abs(self.after(changes, final, horizon=_LONGER) - values) <= self.units)

    def agreeing(self, values: Array) -> Array:
        rows = zip(self.owners, self.numbers, values.tolist(), strict=True)
        return np.array([number.agrees(value, allowance(claim, number)) for claim, number, value in rows], bool)

    def gaps(self, values: Array) -> Array:
        """Signed, in units of the last printed digit."""
        with np.errstate(over="ignore"):
            return (values - self.printed) / self.units

    def distinct(self, mask: Array) -> int:
        return len(set(self.groups[mask]))

    def ids(self, mask: Array) -> list[str]:
        return list(dict.fromkeys(str(claim.id) for claim, chosen in zip(self.owners, mask, strict=True) if chosen))


def _is_usable(outcome: Outcome) -> bool:
    """A number that is undefined as the model stands counts too: a typo can be why.

    One that holds only by another convention, or by the rounding of its inputs, needs no explanation and is no test.
    """
    if outcome.verdict == "undetermined":
        return outcome.checks[0].computed is None and not outcome.claim.undetermined
    return outcome.verdict == "differs" or not any(check.note for check in outcome.checks)
