"""A claim's verdict: its own check, then again for whatever the paper left open."""

from collections.abc import Callable
from dataclasses import replace
from math import isclose
from typing import Any

from .._errors import ComputationError, InputError
from ..analysis._budget import OutOfBudget, budget
from ..analysis._showing import show
from ..analysis._tolerances import SAME_STATE
from ..analysis.equilibria._equilibrium import same_state
from ..analysis.reproduction._disease_free import CONVENTIONS
from ._assumptions import other_choices
from ._bifurcations import check_bifurcation
from ._context import Context, several_settings
from ._format import AnyClaim, Inequality, LongRun, ReproductionNumber, Sampled, Sensitivity, Theorem, Trend
from ._formulas import check_formula, check_system
from ._inequalities import check_inequality
from ._long_run import check_long_run
from ._number_checks import check_numbers
from ._outcome import Check, Outcome
from ._parts import quantities_of
from ._printed import printed_number
from ._printed_twice import check_twice
from ._properties import check_property
from ._theorems import check_theorem
from ._trends import FLAT, check_trend

WORK_PER_CLAIM = 1e9  # one or two minutes
_WORK_PER_DRAW = 1e7  # a theorem that asks for many draws gets the time for them

_CHECKERS: dict[str, Callable[[Any, Context], list[Check]]] = {
    **dict.fromkeys(("reproduction_number", "sensitivity", "equilibrium", "value"), check_numbers),
    **dict.fromkeys(("existence", "stability"), check_property),
    "formula": check_formula,
    "system": check_system,
    "printed_twice": check_twice,
    "theorem": check_theorem,
    "inequality": check_inequality,
    "trend": check_trend,
    "long_run": check_long_run,
    "bifurcation": check_bifurcation,
}


def judge(claim: AnyClaim, context: Context) -> Outcome:
    """Nothing that was computed for another claim is used, so the verdict is the same alone and in any company."""
    context = replace(context)
    work = max(WORK_PER_CLAIM, _WORK_PER_DRAW * claim.draws if isinstance(claim, Theorem) else 0)
    try:
        with budget(work):
            checks = _check(claim, context)
            _require_one_answer(claim, context, checks)
            context, checks = _by_the_best_convention(claim, context, checks)
            checks, robustness = _under_other_choices(claim, context, checks)
    except OutOfBudget:
        return _undetermined(claim, "It was not decided within the work that one claim is allowed.")
    except ComputationError as error:
        # No verdict comes from a failed computation, and the other claims are still worth having.
        return _undetermined(claim, f"It could not be computed: {error}")
    except InputError as error:
        raise error if error.located else InputError.at(claim.id, f"claim {claim.id}: {error}") from None
    if claim.undetermined:
        checks = [replace(check, verdict="undetermined") if check.verdict == "differs" else check for check in checks]
    return Outcome(claim, tuple(checks), robustness)


def _check(claim: AnyClaim, context: Context) -> list[Check]:
    return _CHECKERS[claim.kind](claim, context)


def _undetermined(claim: AnyClaim, reason: str) -> Outcome:
    printed = claim.printed if isinstance(claim.printed, str) else ", ".join(claim.printed)
    return Outcome(claim, (Check(claim.kind, printed, None, "undetermined", evidence=reason),))


def _require_one_answer(claim: AnyClaim, context: Context, checks: list[Check]) -> None:
    """A claim about one run may name a figure with several, but only if it is all the same which is meant."""
    if isinstance(claim, Inequality | Trend | LongRun):
        return
    for position in range(1, len(context.runs(claim))):
        if _may_matter(claim, context, position):
            others = _check(claim, replace(context, position=position))
            if not all(map(_is_the_same, checks, others)):
                raise several_settings(claim)


def _may_matter(claim: AnyClaim, context: Context, position: int) -> bool:
    first, other = context.runs(claim)[0], context.runs(claim)[position]
    if getattr(claim, "time", None) or first.model.equations_key != other.model.equations_key:
        return True
    a, b = context.study(first), context.study(other)
    if len(a.structure.laws) or a.disease_free_or_none is None or b.disease_free_or_none is None:
        return first.model.key != other.model.key
    return not same_state(a.disease_free_or_none, b.disease_free_or_none)


def _is_the_same(a: Check, b: Check) -> bool:
    if a.verdict == b.verdict == "differs" and isinstance(a.computed, float) and isinstance(b.computed, float):
        return isclose(a.computed, b.computed, rel_tol=SAME_STATE)
    return a.verdict == b.verdict


def _by_the_best_convention(claim: AnyClaim, context: Context, checks: list[Check]) -> tuple[Context, list[Check]]:
    """Where papers take R0 at one of several states, a claim may match any one, and its rows say which."""
    language = context.language
    asks_for_a_number = isinstance(claim, ReproductionNumber | Sensitivity) or any(
        language.asks(language.read(text), ("R", "index")) for text in quantities_of(claim)
    )
    if not asks_for_a_number and getattr(claim, "present", None) != []:
        return context, checks
    studies = [context.study(run) for run in context.runs(claim)]
    conventions = dict.fromkeys(convention for study in studies for convention in study.other_conventions)
    if not conventions:
        return context, checks

    best, best_checks = context, checks
    for convention in conventions:
        if _reproduced(best_checks) == len(checks):
            break
        other = replace(context, convention=convention)
        try:
            other_checks = _check(claim, other)
        except ComputationError:
            continue
        if _reproduced(other_checks) > _reproduced(best_checks):
            best, best_checks = other, other_checks
    if not asks_for_a_number and best is context:
        return context, checks
    subject = "R0" if asks_for_a_number else "The disease-free state"
    note = f"{subject} is taken {CONVENTIONS[best.convention or 'settled']}."
    if asks_for_a_number and best is context and studies[0].has_nobody_to_infect:
        note += " Nobody is left there to infect, so it is 0."
    return best, [replace(check, note=f"{note} {check.note}".rstrip()) for check in best_checks]


def _reproduced(checks: list[Check]) -> int:
    return sum(check.verdict == "reproduced" for check in checks)


def _assumptions_of(claim: AnyClaim, context: Context) -> set[str]:
    """Those of `initial`, `until` and `sweep` that the verdict could rest on."""
    assumed = {name for run in context.runs(claim) for name in run.assumed}
    time = getattr(claim, "time", None)
    if isinstance(claim, Trend) and claim.present is None:
        time = "between" if claim.between else time or "end"
    if time in ("end", "throughout"):
        return assumed
    if time or isinstance(claim, LongRun) or ("initial" in assumed and _remembers_its_start(claim, context)):
        return assumed - {"until"}
    return assumed - {"until", "initial"}


def _remembers_its_start(claim: AnyClaim, context: Context) -> bool:
    """Whether R0 and the equilibria depend on the initial values, as they do in a closed population."""
    study = context.study(context.runs(claim)[0])
    return bool(len(study.structure.laws)) or (
        study.disease_free_or_none is not None and not study.disease_free.isolated
    )


def _under_other_choices(claim: AnyClaim, context: Context, checks: list[Check]) -> tuple[list[Check], str]:
    """Check again with each assumption made differently. What flips is undetermined."""
    if isinstance(claim, Sampled):  # these range over parameters and states already
        return checks, ""
    checks, tried, study = list(checks), [], context.study(context.runs(claim)[0])
    for choice in other_choices(context.model, study, _assumptions_of(claim, context)):
        try:
            others = _check(claim, context.choosing(choice))
        except ComputationError:
            continue
        tried.append(choice)
        for position, (check, other) in enumerate(zip(checks, others, strict=True)):
            if _rests_on_the_choice(check, other) and not (choice.population and check.verdict == "reproduced"):
                found = show(other.computed) if isinstance(other.computed, float) else other.computed or "none"
                evidence = (
                    f"The verdict rests on {choice.about}, which we assumed. With {choice.how}, the result is: {found}."
                )
                if check.evidence:
                    evidence += f" With our choice: {check.evidence}"
                checks[position] = replace(check, verdict="undetermined", evidence=evidence, note="")
    varied = ", ".join(dict.fromkeys(choice.about for choice in tried))
    return checks, f"Also tried with {len(tried)} other choices of {varied}." if tried else ""


def _rests_on_the_choice(check: Check, other: Check) -> bool:
    # A range in which the disease dies out every time shows no trend either way.
    if check.verdict == "undetermined" or other.computed == FLAT != check.computed:
        return False
    if other.verdict != check.verdict:
        return True
    # A number that moves with our choice by more than its last digit might be met by a choice that we did not try.
    number = printed_number(check.printed)
    if (
        check.verdict == "differs"
        and number
        and isinstance(check.computed, float)
        and isinstance(other.computed, float)
    ):
        unit = number.unit or abs(check.computed)
        return abs(check.computed - other.computed) > unit
    return False
