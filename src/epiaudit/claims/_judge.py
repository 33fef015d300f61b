"""A claim's verdict: its own check, then again for whatever the paper left open."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import isclose
from typing import Any

from .._errors import ComputationError, InputError
from ..analysis._budget import OutOfBudget, budget
from ..analysis._tolerances import SAME_STATE
from ..analysis.equilibria._equilibrium import same_state
from ._bifurcations import check_bifurcation
from ._context import Context, several_settings
from ._conventions import by_the_best_convention
from ._fits import check_fit
from ._format import AnyClaim, Inequality, LongRun, Picture, Theorem, Trend
from ._formulas import check_formula, check_system
from ._inequalities import check_inequality
from ._long_run import check_long_run
from ._number_checks import check_numbers
from ._outcome import Check, Outcome
from ._parts import follows_the_solution
from ._prcc import check_prcc
from ._printed_twice import check_twice
from ._properties import check_property
from ._robustness import under_other_choices
from ._theorems import check_theorem
from ._time_notes import with_notes_on_time
from ._trends import check_trend

WORK_PER_CLAIM = 1e9  # one or two minutes
_WORK_PER_DRAW = 1e7  # a theorem that asks for many draws gets the time for them


def _check_picture(claim: Picture, context: Context) -> list[Check]:
    from .pictures._check import check_picture  # what reads images is slow to import

    return check_picture(claim, context)


_CHECKERS: dict[str, Callable[[Any, Context], list[Check]]] = {
    **dict.fromkeys(("reproduction_number", "sensitivity", "equilibrium", "value", "threshold"), check_numbers),
    **dict.fromkeys(("existence", "stability"), check_property),
    "formula": check_formula,
    "fit": check_fit,
    "system": check_system,
    "printed_twice": check_twice,
    "theorem": check_theorem,
    "inequality": check_inequality,
    "trend": check_trend,
    "prcc": check_prcc,
    "picture": _check_picture,
    "long_run": check_long_run,
    "bifurcation": check_bifurcation,
}


def judge(claim: AnyClaim, context: Context) -> Outcome:
    """Nothing that was computed for another claim is used, so the verdict is the same alone and in any company."""
    context, check = replace(context), partial(_CHECKERS[claim.kind], claim)
    work = max(WORK_PER_CLAIM, _WORK_PER_DRAW * claim.draws if isinstance(claim, Theorem) else 0)
    try:
        with budget(work):
            best, checks = by_the_best_convention(claim, context, check)
            _require_one_answer(claim, context, checks, check)
            checks, robustness = under_other_choices(claim, best, checks, check)
            checks = with_notes_on_time(claim, best, checks)
    except OutOfBudget:
        return _undetermined(claim, "It was not decided within the work that one claim is allowed.")
    except ComputationError as error:
        # No verdict comes from a failed computation, and the other claims are still worth having.
        return _undetermined(claim, f"It could not be computed: {error}")
    except InputError as error:
        raise error if error.located else InputError.at(claim.id, f"claim {claim.id}: {error}") from None
    if claim.undetermined:
        checks = [replace(row, verdict="undetermined") if row.verdict == "differs" else row for row in checks]
    return Outcome(claim, tuple(checks), robustness)


def _undetermined(claim: AnyClaim, reason: str) -> Outcome:
    printed = claim.printed if isinstance(claim.printed, str) else ", ".join(claim.printed)
    return Outcome(claim, (Check(claim.kind, printed, None, "undetermined", evidence=reason),))


def _require_one_answer(
    claim: AnyClaim, context: Context, checks: list[Check], check: Callable[[Context], list[Check]]
) -> None:
    """A claim about one run may name a figure with several, but only if it is all the same which is meant."""
    if isinstance(claim, Inequality | Trend | LongRun | Picture):
        return
    for position in range(1, len(context.runs(claim))):
        if _may_matter(claim, context, position):
            _, others = by_the_best_convention(claim, replace(context, position=position), check)
            if not all(map(_is_the_same, checks, others)):
                raise several_settings(claim)


def _may_matter(claim: AnyClaim, context: Context, position: int) -> bool:
    first, other = context.runs(claim)[0], context.runs(claim)[position]
    if (
        claim.time
        or follows_the_solution(claim, context.language)
        or first.model.equations_key != other.model.equations_key
    ):
        return True
    a, b = context.study(first), context.study(other)
    if len(a.structure.laws) or a.disease_free_or_none is None or b.disease_free_or_none is None:
        return first.model.key != other.model.key
    return not same_state(a.disease_free_or_none, b.disease_free_or_none)


def _is_the_same(a: Check, b: Check) -> bool:
    if a.verdict == b.verdict == "differs" and isinstance(a.computed, float) and isinstance(b.computed, float):
        return isclose(a.computed, b.computed, rel_tol=SAME_STATE)
    return a.verdict == b.verdict
