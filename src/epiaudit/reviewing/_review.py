"""All checks on one model, as plain data: what `epiaudit review --json` prints."""

from collections.abc import Callable
from functools import partial
from typing import Any

from .._errors import ComputationError
from .._parallel import in_parallel
from ..analysis._showing import show
from ..analysis._study import NO_EQUILIBRIA, Study
from ..analysis.reproduction._notes import note_on_the_moment
from ..model._model import Model
from ._answer import CHECKS, Answer, Finding
from ._bifurcations import backward, oscillations
from ._negative import negative_compartments
from ._persistence import dies_out, invaded, name_of_number, persists
from ._survey import Survey
from ._unbalanced import unbalanced_terms

_OF_THE_TERMS, _OF_THE_EQUILIBRIA = CHECKS[:2], CHECKS[2:]
_BY_THE_NUMBER = ("persists-below-threshold", "dies-out-above-threshold", "backward-bifurcation")
_SUB_MODEL = "stable-only-in-sub-model"
_OUTBREAK = "An outbreak that ends because it has used up the susceptible is not counted."
_STEPS = 100  # of the progress. The screening is the first half.

Task = tuple[str, Callable[[], Answer]]


def review_model(model: Model, cores: int = 1, advance: Callable[[int, int], None] = lambda *_: None) -> dict[str, Any]:
    """The result does not depend on `cores`. `advance` is told how many steps are done, and how many there are."""
    study, half = Study(model), _STEPS // 2
    answers, tasks = _about_equilibria(study, cores, lambda done, total: advance(half * done // total, _STEPS))
    tasks += zip(_OF_THE_TERMS, (partial(unbalanced_terms, study), partial(negative_compartments, study)), strict=True)
    for done, answer in enumerate(in_parallel(_answered, tasks, cores), 1):
        answers.append(answer)
        advance(half + half * done // len(tasks), _STEPS)

    result: dict[str, Any] = {"findings": [], "passed": [], "undecided": {}, "tried": {}, "notes": []}
    for check in CHECKS:
        own = [answer for answer in answers if answer.check == check]
        findings = [_as_data(check, finding, study.model) for answer in own for finding in answer.findings]
        doubt = " ".join(dict.fromkeys(answer.doubt for answer in own if answer.doubt))
        result["findings"] += findings
        if findings:
            result["notes"] += [f"Also under {check}: {doubt}"] if doubt else []
        elif doubt:
            result["undecided"][check] = doubt
        else:
            result["passed"].append(check)
            result["tried"][check] = " ".join(answer.tried for answer in own)
    if model.varies_in_time and not model.is_periodic:
        result["notes"].append(note_on_the_moment(study))
    return result


def _answered(task: Task) -> Answer:
    """No finding comes from a failed computation, and the other checks are still worth having."""
    check, answer = task
    try:
        return answer()
    except ComputationError as reason:
        return Answer(check, doubt=_not_computed(reason))


def _not_computed(reason: ComputationError) -> str:
    return f"It could not be computed: {str(reason).rstrip('.')}."


def _about_equilibria(study: Study, cores: int, advance: Callable[[int, int], None]) -> tuple[list[Answer], list[Task]]:
    """What can be said at once, and the searches that remain."""
    model = study.timeline
    if model.is_periodic:
        return [Answer(check, doubt=f"It has no meaning here: {NO_EQUILIBRIA}.") for check in _OF_THE_EQUILIBRIA], []
    try:
        survey = Survey(study, cores, advance)
    except ComputationError as reason:
        return [Answer(check, doubt=_not_computed(reason)) for check in _OF_THE_EQUILIBRIA], []
    tasks: list[Task] = [("oscillates", partial(oscillations, survey))]
    if not model.diseases:
        doubt = "It has no meaning here: no disease is declared under 'diseases'."
        return [Answer(check, doubt=doubt) for check in (*_BY_THE_NUMBER, _SUB_MODEL)], tasks

    answers, questions = [], []
    for disease in model.diseases:
        if reason_why := survey.screen.undefined.get(disease):
            doubt = f"{name_of_number(model, disease)} is undefined: {reason_why}."
            answers += [Answer(check, doubt=doubt) for check in _BY_THE_NUMBER]
        else:
            questions += [backward(survey, disease), persists(model, disease), dies_out(model, disease)]
    if len(model.diseases) > 1:
        questions += [invaded(model, disease) for disease in model.diseases]
    else:
        answers.append(Answer(_SUB_MODEL, tried="The model has one disease, so its sub-model is the full system."))
    if study.disease_free_or_none is not None and not study.disease_free.isolated:
        answers.append(Answer("dies-out-above-threshold", tried=_OUTBREAK))
    return answers, tasks + [(question.check, partial(survey.answer, question)) for question in questions]


def _as_data(check: str, finding: Finding, model: Model) -> dict[str, Any]:
    listed = ", ".join(
        f"{name} = {show(value)} for {show(model.parameters[name])}" for name, value in finding.changes.items()
    )
    return {
        "check": check,
        "says": finding.says,
        "set": dict(finding.changes),
        "shows": f"It shows with {listed}." if listed else "It shows at the model's own values.",
        "rules_out": finding.rules_out,
        "evidence": finding.evidence,
        "claim": finding.claim,
        **finding.details,
    }
