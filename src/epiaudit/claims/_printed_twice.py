"""Two printings of one thing: a name, a number or a formula."""

from ..analysis._estimate import Estimate
from ..analysis._showing import show
from ..model._expression import names
from ._context import Context
from ._format import PrintedTwice
from ._formulas import Identity
from ._outcome import Check, verdict_of
from ._printed import Printed, printed_number


def check_twice(claim: PrintedTwice, context: Context) -> list[Check]:
    one, other = (context.model.declared(text) for text in (claim.printed, claim.again))
    if one in context.model.compartments and other in context.model.compartments:
        evidence = f"One place names {one} and the other {other}."
        return [Check(claim.again, claim.printed, other, verdict_of(one == other), evidence=evidence)]

    first, second = printed_number(claim.printed), printed_number(claim.again)
    if first and second:
        coarse, fine = sorted((first, second), key=lambda number: -number.unit)
        return [_as_numbers(claim, "second printing", coarse, Estimate(fine.value), second.value)]
    number, formula = (first, claim.again) if first else (second, claim.printed)
    if number:
        # 0.143 stands for 1/7, or for gamma at the paper's values. But 1 beside a formula says that it always is 1.
        point = context.point(context.run(claim), None)
        is_constant = not names(context.language.read(formula))
        if (is_constant or number.has_decimals) and not point.lacks_state(formula):
            value = point.estimate(formula)
            return [_as_numbers(claim, claim.again, number, value, float(value.value) if value.defined else None)]
    return Identity(claim, context, {claim.again: (claim.again, claim.printed)}).checks("the other printing")


def _as_numbers(claim: PrintedTwice, row: str, number: Printed, other: Estimate, computed: float | None) -> Check:
    truth = number.matches(other)
    evidence = f"One printing has {claim.printed} and the other {claim.again}."
    if not (printed_number(claim.printed) and printed_number(claim.again)):
        evidence += f" The formula gives {show(other.value)}."
    if truth is None and other.defined:
        evidence += f" {number.doubt}"
    return Check(row, claim.printed, computed, verdict_of(truth), number.rule, "" if truth else evidence)
