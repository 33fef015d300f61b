"""The public functions. Each returns what its command prints with `--json`."""

import math
import os
from collections.abc import Collection, Mapping
from contextlib import suppress
from numbers import Integral
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import InputError, Undefined
from ._results import Result, of_a_review, of_a_solution, of_an_analysis, of_an_audit, of_bifurcations
from .analysis._memory import remembering
from .analysis._showing import show
from .analysis._study import NO_EQUILIBRIA, Study
from .analysis._ties import Ties
from .analysis.bifurcations._diagram import Diagram, bifurcation_diagram
from .analysis.equilibria._equilibrium import Equilibrium, stability_word
from .analysis.equilibria._search import CUT_SHORT
from .analysis.outbreaks._hosts import notes_on_the_hosts
from .analysis.outbreaks._sizes import outbreak_in, sizes_of
from .analysis.quantities._language import Language
from .analysis.quantities._point import Point
from .analysis.reproduction._notes import by_other_conventions, note_on_the_moment, notes_on_reproduction, number_names
from .analysis.structure._faces import accumulating
from .analysis.structure._structure import Structure
from .analysis.timeline._course import course_of
from .model._model import Model
from .model._names import resolve
from .model._reader import read_model
from .model._schema import Scenario
from .paper._folder import locate

Values = Mapping[str, float | str]
Where = str | os.PathLike[str]


def load_model(path: Where, set: Values | None = None, variant: str | None = None) -> Model:
    """Read a model from its file, its folder, or the name of a bundled paper.

    `variant` names one declared in the file. `set` then replaces parameters, initial values or definitions.
    The result is for the other functions here; of its attributes, `compartments` and `parameters` are public.
    """
    return read_model(locate(Path(path))).under(Scenario(variant=variant)).with_values(set or {})


def _model(model: Model | Where) -> Model:
    return model if isinstance(model, Model) else load_model(model)


@remembering()
def analyze(model: Model | Where, formula: bool = False) -> Result:
    """Reproduction numbers, their sensitivity indices, and every non-negative equilibrium with its stability.

    What is undefined is None, and `notes` says why. `formula` adds the numbers and their state in closed form.
    """
    study = Study(_model(model))
    numbers, sensitivity, notes_on_indices = _numbers_and_indices(study)
    result = {
        "R0": numbers.pop("R0"),
        "reproduction_numbers": numbers,
        "other_conventions": by_other_conventions(study),
        "sensitivity": sensitivity,
        "outbreak": _outbreak(study),
        "flows": [
            {"from": flow.source, "to": flow.target, "rate": str(flow.text), "infection": flow.infection}
            for flow in study.model.flows
        ],
    }
    found = _periodic_solution(study) if study.timeline.is_periodic else _equilibria(study)
    notes = [*notes_on_reproduction(study), *notes_on_indices, *Ties(study).notes(), *found.pop("notes")]
    notes += notes_on_the_hosts(study) if result["outbreak"] else []
    if formula:
        from .analysis.symbolic._closed_forms import closed_forms  # SymPy is slow to import

        found |= closed_forms(study)
        notes += found.pop("notes")
    return Result(result | found | {"notes": notes}, of_an_analysis)


def _outbreak(study: Study) -> dict[str, dict[str, float | None]] | None:
    outbreak = outbreak_in(study)
    if outbreak is None:
        return None
    model, sizes = study.timeline, dict[str, dict[str, float | None]]()
    point = Point(Language(model), outbreak)
    for disease in model.diseases:
        sizes[disease] = dict.fromkeys(("peak", "peak_time", "final_size"))
        for name, quantity in sizes_of(study, disease).items():
            with suppress(Undefined):
                sizes[disease][name] = float(point(quantity))
    return sizes


def _periodic_solution(study: Study) -> dict[str, Any]:
    """The disease-free one, at the start of a period. Its Floquet exponent stands for the leading eigenvalue."""
    notes = [f"No endemic state is listed: {NO_EQUILIBRIA}."]
    try:
        state, growth = study.structure.named(study.periodic.state), study.periodic.growth(study.model.infected)
    except Undefined:
        return {"disease_free_state": None, "equilibria": [], "complete": False, "notes": notes}
    solution = {
        "state": state,
        "present": [],
        "stable": bool(growth.sign < 0),
        "stability": stability_word(growth.sign),
        "leading_eigenvalue": {"re": growth.value, "im": 0.0},
        "isolated": True,
        "floquet_multipliers": study.periodic.multipliers,
    }
    notes.append(
        "The disease-free solution is given at the start of a period. Its stability is that against infection: "
        f"the largest Floquet multiplier is {show(study.periodic.multipliers[0])}."
    )
    return {"disease_free_state": state, "equilibria": [solution], "complete": False, "notes": notes}


def _equilibria(study: Study) -> dict[str, Any]:
    search, free = study.equilibria, study.disease_free_or_none
    return {
        "disease_free_state": None if free is None else _named(study.disease_free),
        "equilibria": [
            {
                "state": _named(equilibrium),
                "present": list(equilibrium.present),
                "stable": equilibrium.stable,
                "stability": equilibrium.stability,
                "leading_eigenvalue": {"re": equilibrium.leading.real, "im": equilibrium.leading.imag},
                "isolated": equilibrium.isolated,
            }
            for equilibrium in search.equilibria
        ],
        "complete": search.complete,
        "notes": _notes_on_equilibria(study),
    }


def _named(equilibrium: Equilibrium) -> dict[str, float | None]:
    named = equilibrium.structure.model.named(equilibrium.values)
    return {name: None if math.isnan(value) else value for name, value in named.items()}


def _numbers_and_indices(study: Study) -> tuple[dict[str, Any], dict[str, dict[str, Any]], list[str]]:
    numbers: dict[str, float | None] = {}
    indices: dict[str, dict[str, float | None]] = {}
    notes = []
    for name, disease in number_names(study).items():
        numbers[name], indices[name] = None, {}
        with suppress(Undefined):
            numbers[name] = study.reproduction.number(disease).value
        for parameter in study.model.parameters if numbers[name] is not None else ():
            try:
                indices[name][parameter] = study.reproduction.index(parameter, disease).value
            except Undefined as reason:
                indices[name][parameter] = None
                notes.append(f"Some indices of {name} are undefined: {reason}.")
    return numbers, indices, list(dict.fromkeys(notes))


def _notes_on_equilibria(study: Study) -> list[str]:
    model, structure, equilibria = study.model, study.structure, study.equilibria.equilibria
    notes = []
    if not all(equilibrium.isolated for equilibrium in equilibria):
        listed = "the disease-free state and the final state are listed, or else one of its own"
        notes.append(f"The equilibria are not isolated. Of a continuum, only {listed}.")
    if counters := ", ".join(model.names_in(structure.counters)):
        notes.append(f"{counters} only counts what enters, so the equilibria are those of the other compartments.")
    if not all(equilibrium.is_smooth for equilibrium in equilibria):
        guide = "Stability there is decided by integration, and the eigenvalue is only a guide."
        notes.append(f"A rate is 0/0, infinitely steep or switches where a class is empty. {guide}")
    if len(structure.laws):
        notes.append("A total is conserved. Equilibria and their stability are those at its initial value.")
    elif sinks := ", ".join(model.names_in(accumulating(model) & ~structure.counters)):
        notes.append(f"Nothing leaves {sinks}, so there is no equilibrium while anything enters.")
    if not study.equilibria.complete:
        notes.append(f"Equilibria may be missing: {CUT_SHORT}.")
    return notes


def simulate(model: Model | Where, until: float, points: int = 201, derived: bool = False) -> Result:
    """The solution from the initial values, at evenly spaced times from 0 to `until`.

    `derived` adds the definitions, and the parameters that events move.
    """
    model = _model(model)
    if not 0 < until < math.inf:
        raise InputError(f"the end time must be greater than 0, not {until:g}.")
    if not 2 <= points <= 1_000_000:
        raise InputError(f"the number of points must be between 2 and 1,000,000, not {points}.")
    times = np.linspace(0, until, points)
    course = course_of(model, times)
    result = {"t": times.tolist(), "state": dict(zip(model.compartments, course.states.tolist(), strict=True))}
    if derived:
        point = Point(Language(model), Study(model), course.states, course.inputs)
        columns = {name: np.broadcast_to(point(name), times.shape) for name in (*model.changing, *model.definitions)}
        result["derived"] = {
            name: [value if math.isfinite(value) else None for value in column.tolist()]
            for name, column in columns.items()
        }
    return Result(result, of_a_solution)


def bifurcate(model: Model | Where, parameter: str, low: float, high: float) -> Result:
    """The bifurcations of the non-negative equilibria, for a parameter from `low` to `high`."""
    model = _model(model)
    return Result(points_of(model, diagram_of(model, parameter, low, high)), of_bifurcations)


def diagram_of(model: Model, parameter: str, low: float, high: float) -> Diagram:
    if not -math.inf < low < high < math.inf:
        raise InputError(f"the range must go from low to high, not from {low:g} to {high:g}.")
    return bifurcation_diagram(model, resolve(parameter, model.settings, "parameter"), low, high)


def points_of(model: Model, diagram: Diagram) -> dict[str, Any]:
    structure = Structure(model)
    return {
        "points": [
            {"kind": point.kind, "value": point.value, "state": structure.named(point.state)}
            | ({"direction": point.direction} if point.direction else {})
            for point in diagram.points
        ],
        "complete": not diagram.gaps,
        "notes": [f"Points may be missing: {gap}." for gap in diagram.gaps]
        + ([note_on_the_moment(Study(model))] if model.varies_in_time else []),
    }


def review(model: Model | Where, cores: int = 1) -> Result:
    """What a referee would ask of any compartmental model, answered at its own values and nearby.

    Each check has `findings`, or is `passed`, or is `undecided` with the reason. More `cores` give the same sooner.
    """
    from .reviewing._review import review_model

    return Result(review_model(_model(model), cores), of_a_review)


def audit(
    folder: Where, set: Values | None = None, only: Collection[str] | None = None, explain: bool = True, cores: int = 1
) -> Result:
    """The verdict on each claim in a paper folder, and explanations for the numbers that differ, the best first.

    With `only`, just the claims with these ids are checked. Without `explain`, no explanation is sought.
    On Linux the work is shared among `cores` processes, with the same result for any number.
    """
    from .paper._audit import audit_paper
    from .paper._paper import read_paper

    if not isinstance(cores, Integral) or cores < 1:
        raise InputError(f"the number of cores must be a whole number, 1 or more, not {cores!r}.")
    paper = read_paper(locate(Path(folder)), set, claims_required=True)
    return Result(audit_paper(paper, only, explaining=explain, cores=cores), of_an_audit)
