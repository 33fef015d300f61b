"""Printed numbers: reproduction numbers, indices, equilibria and any other quantity."""

import math
from collections.abc import Iterator

from .._errors import ComputationError, InputError, Located, Undefined
from ..model._names import resolve
from ._context import Context
from ._format import EquilibriumValues, Numeric, ReproductionNumber, Sensitivity, Value
from ._outcome import Check, show, show_all, verdict_of
from ._printed import Printed, printed_number, read_printed

NumericClaim = ReproductionNumber | Sensitivity | EquilibriumValues | Value


def printed_values(claim: NumericClaim) -> dict[str, str]:
    """From the name of each value in the ledger to its printed text."""
    if isinstance(claim, ReproductionNumber):
        return {f"R({claim.disease or ''})" if claim.disease else "R0": claim.printed}
    if isinstance(claim, Sensitivity):
        return {f"index({', '.join(filter(None, [claim.parameter, claim.disease]))})": claim.printed}
    return claim.printed


def compute(claim: NumericClaim, context: Context) -> list[float]:
    run = context.run(claim)
    if isinstance(claim, ReproductionNumber | Sensitivity):
        whole = claim.disease in (None, "R0")
        generation = context.study(run).generation(None if whole else context.diseases([claim.disease or ""])[0])
        if isinstance(claim, ReproductionNumber):
            return [generation.number]
        return [generation.index(resolve(claim.parameter, run.model.settings, "parameter"))]
    if (time := getattr(claim, "time", None)) == "throughout":
        raise InputError.at(time, "a printed number belongs to one time. Give a number, 'end' or 'long-run'.")
    numbers = [read_printed(text) for text in claim.printed.values()]
    candidates = [
        [float(place(quantity)) for quantity in claim.printed] for place in context.places(run, claim.present, time)
    ]
    # Where several equilibria match, the paper means the one nearest to what it prints.
    return min(
        candidates,
        key=lambda values: sum(
            abs(v - n.value) / (abs(n.value) + n.unit) for v, n in zip(values, numbers, strict=True)
        ),
    )


def allowance(claim: Numeric, number: Printed) -> float:
    """The gap that a declared tolerance allows, or 0 without one."""
    tolerance = claim.tolerance
    return max(tolerance.absolute or 0, (tolerance.relative or 0) * abs(number.value)) if tolerance else 0


def agrees(claim: Numeric, number: Printed, computed: float) -> bool:
    return number.agrees(computed) or abs(computed - number.value) <= allowance(claim, number) * (1 + 1e-9)


def check_numbers(claim: NumericClaim, context: Context) -> list[Check]:
    printed = printed_values(claim)
    try:
        values = compute(claim, context)
    except Undefined as reason:
        # A missing equilibrium contradicts the paper. A number that our method cannot define does not.
        verdict = "differs" if getattr(claim, "present", None) is not None else "undetermined"
        return [Check(name, text, None, verdict, evidence=f"No value: {reason}.") for name, text in printed.items()]  # type: ignore[arg-type]
    checks = []
    for position, ((name, text), value) in enumerate(zip(printed.items(), values, strict=True)):
        if not math.isfinite(value):
            checks.append(Check(name, text, None, "undetermined", evidence=f"{name} has no value there."))
            continue
        number = read_printed(text)
        holds = agrees(claim, number, value)
        tolerance = (
            f"±{allowance(claim, number):.3g}: {claim.tolerance.reason}"
            if claim.tolerance
            else f"rounds or truncates at {number.unit:g}"
        )
        evidence = "" if holds else f"The model gives {name} = {show(value)}, and the paper prints {text}."
        if not holds and context.choice.about == "":
            evidence += _convention(claim, context, number, value) or next(
                _rounded_inputs(claim, context, position, number), ""
            )
        checks.append(Check(name, text, value, verdict_of(holds), tolerance, evidence))
    return checks


def _convention(claim: NumericClaim, context: Context, number: Printed, value: float) -> str:
    """Where a reproduction number may differ only by how it is defined."""
    if not isinstance(claim, ReproductionNumber):
        return ""
    if value == 0:
        study = context.study(context.run(claim))
        state = show_all(study.model.named(study.disease_free))
        return f" Without infection the model settles at {state}; the paper may mean the number at another state."
    if number.digits > 1 and number.agrees(value**2):
        return " The printed value is its square, as when a cycle through host and vector counts as one generation."
    return ""


def _rounded_inputs(claim: NumericClaim, context: Context, position: int, number: Printed) -> Iterator[str]:
    """Inputs whose own rounding is enough for the gap. A value such as 0.1 is taken to be a choice, and exact."""
    run = context.run(claim)
    for name, setting in run.model.settings.items():
        given = printed_number(setting.text)
        stated_here = setting is not context.model.settings[name]
        if given is None or given.unit >= 1 or given.digits < (2 if stated_here else 3):
            continue
        ends = []
        for value in (given.value - given.unit / 2, given.value + given.unit / 2):
            moved = claim.model_copy(update={"set": {**claim.set, name: Located(repr(value))}})
            try:
                ends.append(compute(moved, context)[position])
            except ComputationError:
                break
        else:
            if min(ends) <= number.value <= max(ends) or any(map(number.agrees, ends)):
                span = f"{show(min(ends))} to {show(max(ends))}"
                yield f" Rounding can explain the gap: inputs that round to {name} = {setting.text} give {span}."
