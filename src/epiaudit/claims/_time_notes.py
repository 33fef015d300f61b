"""What a verdict must say when the model changes in time."""

from dataclasses import replace

from ..analysis._estimate import Estimate
from ..analysis._showing import show
from ..analysis._study import Study
from ..analysis.reproduction._notes import note_on_the_moment
from ..analysis.timeline._moments import goes_up_and_down, hides_a_dependence
from ._context import Context
from ._format import AnyClaim, Bifurcation, LongRun, Picture, Prcc, ReproductionNumber, Sampled, Sensitivity, Trend
from ._numbers import matches
from ._outcome import Check
from ._parts import quantities_of
from ._printed import read_printed

_NO_PERIOD = "They go up and down, so no one moment decides this. If they repeat, give 'period' in model.yaml."
_HIDDEN = "An event has set values from earlier ones or from the state, and the paper may mean those earlier values."


def with_notes_on_time(claim: AnyClaim, context: Context, rows: list[Check]) -> list[Check]:
    run = context.runs(claim)[0]
    if not run.model.varies_in_time or not _is_about_the_rates(claim, context):
        return rows
    study = context.study(run)
    if not run.model.is_periodic:
        note = note_on_the_moment(study)
        if not claim.time and goes_up_and_down(run.model):
            return [_in_doubt(_with_a_note(row, note, ""), _NO_PERIOD) for row in rows]
        if isinstance(claim, Sampled | Sensitivity | Bifurcation) and hides_a_dependence(
            run.model, study.model.frozen_at or 0
        ):
            return [_in_doubt(_with_a_note(row, note, ""), _HIDDEN) for row in rows]
        advice = "" if claim.time else " If the paper means another time, give it as 'time'."
        return [_with_a_note(row, note, advice) for row in rows]
    if isinstance(claim, ReproductionNumber) and rows[0].verdict == "differs":
        return [_beside_the_average(claim, context, study, rows[0])]
    return rows


def _is_about_the_rates(claim: AnyClaim, context: Context) -> bool:
    """As against the solution, at a time or in the long run."""
    if isinstance(claim, LongRun | Picture | Prcc) or claim.time == "throughout" or getattr(claim, "between", None):
        return False
    if isinstance(claim, Trend) and claim.present is None and context.runs(claim)[0].times is not None:
        return False
    if isinstance(claim, ReproductionNumber | Sensitivity | Bifurcation) or getattr(claim, "present", None) is not None:
        return True
    language = context.language
    return any(language.asks(language.read(text), ("R", "index", "count")) for text in quantities_of(claim))


def _in_doubt(row: Check, doubt: str) -> Check:
    return replace(row, verdict="undetermined", evidence=f"{row.evidence} {doubt}") if row.verdict == "differs" else row


def _with_a_note(row: Check, note: str, advice: str) -> Check:
    evidence = row.evidence and f"{row.evidence} {note}{advice}"
    return replace(row, note=f"{note} {row.note}".rstrip(), evidence=evidence)


def _beside_the_average(claim: ReproductionNumber, context: Context, study: Study, row: Check) -> Check:
    (disease,) = [None] if claim.disease in (None, "R0") else context.diseases([claim.disease or ""])
    averaged = study.periodic.averaged(disease)
    if averaged is None:
        return row
    evidence = f"{row.evidence} That is Wang and Zhao's number; averaged rates give {show(averaged)}."
    if matches(claim, read_printed(claim.printed), Estimate(averaged)):
        return replace(
            row, verdict="undetermined", evidence=f"{evidence} The paper may mean that one, which is no threshold."
        )
    return replace(row, evidence=evidence)
