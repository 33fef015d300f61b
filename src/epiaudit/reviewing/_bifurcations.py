"""Backward bifurcations and oscillations, each with the parameter in which it occurs."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from .._errors import ComputationError
from ..analysis._budget import OutOfBudget, budget
from ..analysis._showing import show
from ..analysis._study import Study
from ..analysis.bifurcations._diagram import bifurcation_diagram
from ..analysis.bifurcations._points import Bifurcation
from ..analysis.equilibria._equilibrium import Equilibrium, describe
from ..analysis.solutions._fate import IN_WORDS, LongRun, is_at_rest_in_second_solver
from ..model._model import Model
from ._answer import Answer, Finding, as_typed, rounded
from ._claims import Entry, first_that_differs, number_of
from ._cycles import beside, spiralling
from ._nearby import Changes
from ._persistence import MARGINS, NOT_BORNE_OUT, name_of_number, number_if, require_response, required
from ._screen import Portrait
from ._survey import Question, Survey, Unconfirmed

_MARGIN = 1.25  # times the ends of a range in which a point is located
_AT_THE_THRESHOLD = 1e-4  # of its value
_PLAIN_SPIRAL = 0.005  # a swing that grows by 3% in a turn reaches its cycle soon enough to confirm it
_PARAMETERS = 3  # in which a Hopf point is sought
_WORK_TO_LOCATE = 5e7
_WORK_ON_ONE_SOLUTION = 2e7


def _range(*values: float) -> tuple[float, float]:
    ends = [rounded(value * factor, 3) for value in values for factor in (_MARGIN, 1 / _MARGIN)]
    return min(ends), max(ends)


def _others(changes: Changes, parameter: str) -> Changes:
    return {name: value for name, value in changes.items() if name != parameter}


def _within_bounds(model: Model, parameter: str, ends: tuple[float, float]) -> tuple[float, float]:
    low, high = model.bounds(parameter)
    return max(low, ends[0]), min(high, ends[1])


# Backward bifurcations


def backward(survey: Survey, disease: str) -> Question:
    def sign(margin: float, portrait: Portrait) -> bool:
        return portrait.is_below(disease, margin) and any(rest.present == (disease,) for rest in portrait.equilibria)

    looked_for = (
        f"a branch of equilibria with {disease} that leaves {name_of_number(survey.model, disease)} = 1 downwards"
    )
    signs = [partial(sign, margin) for margin in MARGINS]
    return Question("backward-bifurcation", signs, partial(_backward, survey, disease), looked_for)


def _backward(survey: Survey, disease: str, changes: Changes) -> Finding | None:
    """An endemic equilibrium below the threshold is not enough: its branch may come from a fold above it."""
    model = survey.model
    study = Study(model.with_values(changes))
    number, endemic = number_if(study, disease, "<"), study.equilibria_with([disease]).equilibria
    found = survey.thresholds(changes, disease)
    if not number or not endemic or not found:
        return None
    leading = survey.screen.transmission_parameters
    threshold = min(found, key=lambda each: (each.parameter not in changes, each.parameter not in leading))
    parameter = threshold.parameter
    ends = _within_bounds(model, parameter, _range(threshold.value, study.model.parameters[parameter]))
    diagram = bifurcation_diagram(model.with_values(changes), parameter, *ends)
    points = [
        point
        for point in diagram.points
        if point.kind == "transcritical" and abs(point.value / threshold.value - 1) < _AT_THE_THRESHOLD
        if not model.present(point.state)
    ]
    if not points:
        raise Unconfirmed(f"continuation in {parameter} does not find the threshold")
    if not any("backward" in (point.direction, point.side) for point in points):
        return None
    if not all(is_at_rest_in_second_solver(study.structure, each.state) for each in endemic):
        raise Unconfirmed(NOT_BORNE_OUT)

    name = name_of_number(model, disease)
    usual = f"The bifurcation at {name} = 1 is forward, so bringing {name} below 1 is enough to end {disease}."
    given, others = f"{number_of(model, disease)} < 1", _others(changes, parameter)
    entries: list[Entry] = [
        {"kind": "bifurcation", "chosen": others, "parameter": parameter, "range": ends, "printed": "forward"},
        {"kind": "theorem", "chosen": changes, "given": given, "present": [disease], "printed": "absent"},
    ]
    claim = required(first_that_differs(model, f"{disease}-forward-bifurcation", usual, entries))
    says = f"{disease} has a backward bifurcation in {parameter}, at {parameter} = {show(points[0].value)}."
    evidence = (
        f"Continuation finds that the branch with {disease} leaves {name} = 1 downwards. At {number} the model has "
        f"{len(endemic)} endemic {'equilibria' if endemic[1:] else 'equilibrium'}, and in libRoadRunner a solution "
        "that starts at one stays there."
    )
    details = {"disease": disease, "parameter": parameter, "at": points[0].value, "range": list(ends)}
    return Finding(says, usual, evidence, claim, changes, details)


# Oscillations

_ONLY_WITH_FIXED_RATES = (
    "Nothing oscillates with the rates held at their values at t = 0. But they change in time, which can drive swings."
)


def _spirals(portrait: Portrait) -> bool:
    return any(rest.spiral for rest in portrait.equilibria)


def _spirals_plainly(portrait: Portrait) -> bool:
    return any(rest.spiral > _PLAIN_SPIRAL * bool(portrait.changes) for rest in portrait.equilibria)


def oscillations(survey: Survey) -> Answer:
    """The solution from the initial values comes first, since a cycle can surround a stable equilibrium."""
    doubt = _ONLY_WITH_FIXED_RATES if survey.model.varies_in_time else ""
    try:
        with budget(_WORK_ON_ONE_SOLUTION):
            run = survey.study.long_run
            if run.fate.kind == "cycles":
                return Answer("oscillates", [_sustained(survey, {}, run, None)])
            if run.fate.kind == "unsettled":
                doubt = "The solution from the initial values neither settles nor keeps one amplitude."
            elif run.fate.kind == "unbounded" and not survey.portraits[0].equilibria:
                doubt = "The population grows without bound. If the paper studies proportions, write it in those."
    except OutOfBudget:
        doubt = "The solution from the initial values does not settle within the work that a review allows."
    except ComputationError as reason:
        doubt = f"The solution from the initial values was not followed to its end: {str(reason).rstrip('.')}."
    looked_for = "an equilibrium that solutions spiral away from"
    answer = survey.answer(
        Question("oscillates", [_spirals_plainly, _spirals], partial(_oscillation, survey), looked_for)
    )
    tried = f"Followed the solution from the initial values. {answer.tried}"
    return answer if answer.findings else Answer("oscillates", tried=tried, doubt=answer.doubt or doubt)


def _oscillation(survey: Survey, changes: Changes) -> Finding | None:
    study = Study(survey.model.with_values(changes))
    runs = [(each, LongRun(study.structure, beside(each))) for each in spiralling(study)]
    for equilibrium, run in runs:
        if run.fate.kind == "cycles":
            return _sustained(survey, changes, run, equilibrium)
    if any(run.fate.kind == "unsettled" for _, run in runs):
        raise Unconfirmed("a solution beside it neither settles nor keeps one amplitude")
    hopf = _hopf_point(survey, changes) if runs else None
    return _growing(survey, changes, *runs[0], hopf) if hopf else None


def _hopf_point(survey: Survey, changes: Changes) -> tuple[str, Bifurcation] | None:
    """The one nearest to this setting, in a parameter that ends the spiralling."""
    model = survey.model.with_values(changes)
    for parameter, other_end in islice(_ways_out(survey, changes), _PARAMETERS):
        value = model.parameters[parameter]
        with suppress(ComputationError, OutOfBudget), budget(_WORK_TO_LOCATE):
            diagram = bifurcation_diagram(model, parameter, *_within_bounds(model, parameter, _range(value, other_end)))
            if points := [point for point in diagram.points if point.kind == "hopf"]:
                return parameter, min(points, key=lambda point: abs(point.value - value))
    return None


def _ways_out(survey: Survey, changes: Changes) -> Iterator[tuple[str, float]]:
    """Parameters, each with the nearest value at which nothing spirals."""
    here, seen = survey.nearby.own | changes, set[str]()
    for portrait in survey.around(changes):
        moved = {name: value for name, value in (survey.nearby.own | portrait.changes).items() if value != here[name]}
        if len(moved) == 1 and not moved.keys() & seen and not _spirals(portrait):
            seen |= moved.keys()
            yield from moved.items()


def _stability_entries(changes: Changes, equilibrium: Equilibrium | None) -> list[Entry]:
    if equilibrium is None:
        return []
    about = {"chosen": changes, "present": list(equilibrium.present), "printed": "stable"}
    return [{"kind": "stability", **about}, {"kind": "theorem", **about}]


def _sustained(survey: Survey, changes: Changes, run: LongRun, equilibrium: Equilibrium | None) -> Finding:
    if not run.is_confirmed():
        raise Unconfirmed(NOT_BORNE_OUT)
    model, initial = survey.model, as_typed(survey.model.named(run.start))
    usual = "Every solution settles at an equilibrium."
    start = {} if equilibrium is None else {"initial": initial}
    entries: list[Entry] = [{"kind": "long_run", "chosen": changes, **start, "printed": "converges"}]
    if equilibrium is None and (around := spiralling(survey.study)):
        entries += _stability_entries(changes, around[0])
    claim = required(first_that_differs(model, "settles", usual, [*entries, *_stability_entries(changes, equilibrium)]))
    says, details = "A solution keeps oscillating.", dict[str, object](initial=initial)
    if (changes or _spirals(survey.portraits[0])) and (hopf := _hopf_point(survey, changes)):
        parameter, point = hopf
        says = f"A solution keeps oscillating, past a Hopf bifurcation at {parameter} = {show(point.value)}."
        details |= {"parameter": parameter, "at": point.value}
    origin = "from the initial values" if equilibrium is None else f"that starts beside {_name(equilibrium)}"
    return Finding(says, usual, f"In both solvers, the solution {origin} keeps its amplitude.", claim, changes, details)


def _growing(
    survey: Survey, changes: Changes, equilibrium: Equilibrium, run: LongRun, hopf: tuple[str, Bifurcation]
) -> Finding:
    """Past a subcritical Hopf point no cycle attracts, and the swings grow until the solution goes elsewhere."""
    require_response(equilibrium, equilibrium.state > 0, "leaves")
    model, (parameter, point) = survey.model, hopf
    usual = f"{_name(equilibrium).replace('the', 'The', 1)} is stable wherever it exists."
    claim = required(first_that_differs(model, "stable", usual, _stability_entries(changes, equilibrium)))
    says = (
        f"Solutions swing away from {_name(equilibrium)}, past a Hopf bifurcation at {parameter} = {show(point.value)}."
    )
    end = IN_WORDS.get(run.fate.kind, "settles elsewhere")
    evidence = f"In libRoadRunner, a solution that starts beside it moves away. The one that was followed {end}."
    details = {"initial": as_typed(model.named(run.start)), "parameter": parameter, "at": point.value}
    return Finding(says, usual, evidence, claim, changes, details)


def _name(equilibrium: Equilibrium) -> str:
    diseases = equilibrium.structure.model.diseases
    if len(diseases) == 1 and equilibrium.present:
        return "the endemic equilibrium"
    return f"the {describe(equilibrium.present)} equilibrium" if diseases else "the equilibrium"
