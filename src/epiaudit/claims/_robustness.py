"""A claim checked again with each assumption made differently. What flips is undetermined."""

from collections.abc import Callable
from dataclasses import replace

from .._errors import ComputationError
from ..analysis._showing import show
from ..analysis._study import Study
from ._assumptions import Choice, other_choices
from ._context import Context
from ._format import AnyClaim, FitClaim, LongRun, Picture, Sampled, Trend
from ._outcome import Check
from ._parts import follows_the_solution
from ._printed import printed_number
from ._trends import FLAT


def under_other_choices(
    claim: AnyClaim, context: Context, rows: list[Check], check: Callable[[Context], list[Check]]
) -> tuple[list[Check], str]:
    """The rows as they then stand, and a sentence on what was tried."""
    if isinstance(claim, Sampled):  # these range over parameters and states already
        return rows, ""
    if isinstance(claim, Picture):  # one that matches bears our choices out, and its own check sees to the others
        return rows, ""
    study, tried = context.study(context.runs(claim)[0]), []
    for choice in other_choices(context.model, study, _assumptions_of(claim, context, study)):
        try:
            others = check(context.choosing(choice))
        except ComputationError:
            continue
        tried.append(choice)
        rows = [_in_the_light_of(choice, row, other) for row, other in zip(rows, others, strict=True)]
    if not tried:
        return rows, ""
    varied = ", ".join(dict.fromkeys(choice.about for choice in tried))
    return rows, f"Also tried with {len(tried)} other choices of {varied}."


def _assumptions_of(claim: AnyClaim, context: Context, study: Study) -> set[str]:
    """Those of `initial`, `until` and `sweep` that the verdict could rest on."""
    assumed = {name for run in context.runs(claim) for name in run.assumed}
    time = getattr(claim, "time", None)
    if isinstance(claim, Trend) and claim.present is None:
        time = "between" if claim.between else time or "end"
    if time in ("end", "throughout") or (time is None and follows_the_solution(claim, context.language)):
        return assumed
    if time or isinstance(claim, LongRun | FitClaim) or ("initial" in assumed and _remembers_its_start(study)):
        return assumed - {"until"}
    return assumed - {"until", "initial"}


def _remembers_its_start(study: Study) -> bool:
    """Whether R0 and the equilibria depend on the initial values, as they do in a closed population."""
    if len(study.structure.laws):
        return True
    return study.disease_free_or_none is not None and not study.disease_free.isolated


def _in_the_light_of(choice: Choice, row: Check, other: Check) -> Check:
    if row.verdict == "undetermined" or (choice.population and row.verdict == "reproduced"):
        return row
    if other.computed == FLAT != row.computed:  # a range in which the disease dies out every time shows no trend
        return row
    if other.verdict == row.verdict and not _could_be_met(row, other):
        return row
    found = show(other.computed) if isinstance(other.computed, float) else other.computed or "none"
    evidence = f"The verdict rests on {choice.about}, which we assumed. With {choice.how}, the result is: {found}."
    if row.evidence:
        evidence += f" With our choice: {row.evidence}"
    return replace(row, verdict="undetermined", evidence=evidence, note="")


def _could_be_met(row: Check, other: Check) -> bool:
    """A number that moves with our choice by more than its last digit might be met by a choice that we did not try."""
    number = printed_number(row.printed)
    if row.verdict != "differs" or number is None:
        return False
    if not isinstance(row.computed, float) or not isinstance(other.computed, float):
        return False
    return abs(row.computed - other.computed) > (number.unit or abs(row.computed))
