"""The verdict on each printed number of a claim."""

from dataclasses import replace

import numpy as np

from .._errors import Undefined
from ..analysis._showing import show, show_all
from ..analysis._ties import Ties
from ..analysis.reproduction._notes import why_zero
from ..model._names import resolve
from ._context import GONE, Context, NoEquilibrium
from ._format import EquilibriumValues, ReproductionNumber, Sensitivity, Threshold, Value
from ._numbers import Computed, NoThreshold, NumericClaim, allowance, compute, doubt_about, matches, printed_values
from ._outcome import Check, verdict_of
from ._printed import Printed, read_printed
from ._properties import Inspector
from ._rounding import RoundedInputs
from ._truth import Truth

_INVISIBLE = 1e-3  # of its peak: a plot shows this as 0


def check_numbers(claim: NumericClaim, context: Context) -> list[Check]:
    printed = printed_values(claim)
    try:
        values = compute(claim, context)
    except NoEquilibrium:
        assert isinstance(claim, EquilibriumValues | Value) and claim.present is not None
        missing = Inspector(context, context.study(context.run(claim)), claim.present).inspect("exists").confirmed()
        verdict = verdict_of(missing.holds)
        return [Check(name, text, None, verdict, evidence=missing.evidence) for name, text in printed.items()]
    except NoThreshold as reason:
        return [Check(name, text, None, "differs", evidence=str(reason)) for name, text in printed.items()]
    except Undefined as reason:
        return [
            Check(name, text, None, "undetermined", evidence=f"No value: {reason}.") for name, text in printed.items()
        ]
    checks = [_check(claim, context, *pair, value) for pair, value in zip(printed.items(), values, strict=True)]
    return _allowing_for_rounded_inputs(claim, context, checks, values)


def _check(claim: NumericClaim, context: Context, name: str, text: str, computed: Computed) -> Check:
    if not computed.estimate.defined:
        evidence = f"No value: {computed.reason}." if computed.reason else f"{name} has no value there."
        return Check(name, text, None, "undetermined", evidence=evidence)
    if np.isinf(computed.value):
        return Check(name, text, "infinitely many", "differs", evidence="The model has a line of such equilibria.")
    number = read_printed(text)
    truth, remark = _judge(claim, context, name, number, computed)
    tolerance = f"±{allowance(claim, number):.3g}: {claim.tolerance.reason}" if claim.tolerance else number.rule
    shown = f"{computed.value:.12g}" if show(computed.value) == show(number.value) else show(computed.value)
    source = "The paper's formula" if getattr(claim, "formula", None) else "The model"
    purpose = f" for {claim.makes}" if isinstance(claim, Threshold) else ""
    evidence = f"{source} gives {name} = {shown}{purpose}, and the paper prints {text}. {remark}".rstrip()
    return Check(name, text, computed.value, verdict_of(truth), tolerance, "" if truth else evidence)


def _judge(claim: NumericClaim, context: Context, name: str, number: Printed, computed: Computed) -> tuple[Truth, str]:
    """Whether the number holds, and what else there is to say if it does not."""
    truth = matches(claim, number, computed.estimate)
    if truth is None and computed.estimate.error > number.unit / 2:
        return None, f"Our own value is uncertain by {computed.estimate.error:.2g}."
    if truth is None:
        return None, number.doubt
    if truth:
        return True, ""
    if doubt := doubt_about(computed.point, name):
        return None, doubt
    if isinstance(claim, Sensitivity):
        ties = Ties(context.study(context.run(claim)))
        if ties.is_broken_by(resolve(claim.parameter, context.model.settings, "parameter")):
            return None, " ".join(ties.notes())
    if not number.unit and isinstance(claim, Value) and claim.time is not None:
        share = context.share_of_its_peak(context.run(claim), name, computed.value, claim.time)
        if share <= GONE:
            return True, ""
        if share <= _INVISIBLE and claim.time != "long-run":
            return None, f"That is {share:.2g} of its peak, which the paper may count as none."
    return False, _other_definitions(claim, context, number, computed.value)


def _other_definitions(claim: NumericClaim, context: Context, number: Printed, value: float) -> str:
    """Where a reproduction number may differ only by how it is defined."""
    if not isinstance(claim, ReproductionNumber):
        return ""
    if value == 0:
        return f"It is 0 because, {why_zero(context.study(context.run(claim)))}."
    if number.digits > 1 and number.agrees(value**2):
        return "The printed value is its square, as when a cycle through host and vector counts as one generation."
    return ""


def _allowing_for_rounded_inputs(
    claim: NumericClaim, context: Context, checks: list[Check], values: list[Computed]
) -> list[Check]:
    agreeing = np.array([check.verdict == "reproduced" for check in checks])
    if agreeing.all():
        return checks
    rounding = RoundedInputs(claim, context, np.array([computed.value for computed in values]), agreeing).explanation()
    if rounding is None:
        return checks
    numbers = [read_printed(text) for text in printed_values(claim).values()]
    is_exact_enough = [
        computed.estimate.error <= max(number.unit / 2, allowance(claim, number))
        for computed, number in zip(values, numbers, strict=True)
    ]
    printed = ", ".join(context.run(claim).model.settings[name].text for name in rounding.inputs)
    inputs = f"{show_all(rounding.inputs)} would be printed as {printed}"
    note = f"Rounding of the inputs explains the gap: {inputs}, and give this."
    return [
        replace(check, verdict="reproduced", evidence="", note=note, tolerance="the rounding of the printed inputs")
        if explained
        else check
        for check, explained in zip(checks, rounding.explained & is_exact_enough, strict=True)
    ]
