"""Where papers take R0 at one of several states, a claim may match any one, and its rows say which."""

from collections.abc import Callable
from dataclasses import replace

from .._errors import ComputationError
from ..analysis.reproduction._disease_free import CONVENTIONS
from ._context import Context
from ._format import AnyClaim, ReproductionNumber, Sensitivity
from ._outcome import Check
from ._parts import quantities_of


def by_the_best_convention(
    claim: AnyClaim, context: Context, check: Callable[[Context], list[Check]]
) -> tuple[Context, list[Check]]:
    """The first convention under which the most rows are reproduced, as a context; and those rows."""
    best, best_checks = context, check(context)
    about_r0 = _is_about_a_reproduction_number(claim, context)
    if not about_r0 and getattr(claim, "present", None) != []:
        return best, best_checks
    studies = [context.study(run) for run in context.runs(claim)]
    conventions = dict.fromkeys(convention for study in studies for convention in study.other_conventions)
    for convention in conventions:
        if _reproduced(best_checks) == len(best_checks):
            break
        other = replace(context, convention=convention)
        try:
            other_checks = check(other)
        except ComputationError:
            continue
        if _reproduced(other_checks) > _reproduced(best_checks):
            best, best_checks = other, other_checks

    if best.convention:
        note = f"{'R0' if about_r0 else 'The disease-free state'} is taken {CONVENTIONS[best.convention]}."
    elif about_r0 and conventions and studies[0].disease_free_or_none is not None:
        note = f"R0 is taken {CONVENTIONS['settled']}."
        if studies[0].has_nobody_to_infect:
            note += " Nobody is left there to infect."
    else:
        return best, best_checks
    return best, [replace(row, note=f"{note} {row.note}".rstrip()) for row in best_checks]


def _is_about_a_reproduction_number(claim: AnyClaim, context: Context) -> bool:
    if isinstance(claim, ReproductionNumber | Sensitivity):
        return True
    return any(context.language.asks(context.language.read(text), ("R", "index")) for text in quantities_of(claim))


def _reproduced(checks: list[Check]) -> int:
    return sum(check.verdict == "reproduced" for check in checks)
