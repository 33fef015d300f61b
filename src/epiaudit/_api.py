"""The public functions. Each returns what its command prints with `--json`."""

import math
import os
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import InputError, Undefined
from .analysis._bifurcation import Diagram, bifurcation_diagram
from .analysis._counters import draining_counters
from .analysis._faces import MAX_FACES, accumulating
from .analysis._study import Study
from .analysis._trajectory import integrate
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


def analyze(model: Model | Where) -> dict[str, Any]:
    """Reproduction numbers, their sensitivity indices, and every non-negative equilibrium with its stability.

    What is undefined is None, and `notes` says why.
    """
    model = _model(model)
    study, notes = Study(model), dict[str, None]()
    numbers: dict[str, float | None] = {}
    sensitivity: dict[str, dict[str, float | None]] = {}
    for name, disease in {"R0": None, **{name: name for name in model.diseases}}.items():
        numbers[name], sensitivity[name] = None, {}
        try:
            generation = study.generation(disease)
        except Undefined as reason:
            if not any(str(reason) in note for note in notes):
                notes[f"{f'The number of {disease}' if disease else 'R0'} is undefined: {reason}."] = None
            continue
        numbers[name] = generation.number
        for parameter in model.parameters:
            try:
                sensitivity[name][parameter] = generation.index(parameter)
            except Undefined as reason:
                sensitivity[name][parameter] = notes[f"Some indices of {name} are undefined: {reason}."] = None
    free = study.disease_free_or_none
    return {
        "R0": numbers.pop("R0"),
        "reproduction_numbers": numbers,
        "sensitivity": sensitivity,
        "disease_free_state": None if free is None else study.model.at_rest(free),
        "equilibria": [
            {
                "state": study.model.at_rest(e.state),
                "present": list(e.present),
                "stable": e.stable,
                "leading_eigenvalue": {"re": e.leading.real, "im": e.leading.imag},
                "isolated": e.isolated,
            }
            for e in study.equilibria
        ],
        "notes": [*notes, *_notes_on_equilibria(study)],
    }


def _notes_on_equilibria(study: Study) -> list[str]:
    notes = []
    if not all(equilibrium.isolated for equilibrium in study.equilibria):
        notes.append(
            "The equilibria are not isolated. Of a continuum, only the disease-free and the final state are listed."
        )
    if counters := study.model.counters:
        notes.append(
            f"{', '.join(counters)} only counts what enters, so the equilibria are those of the other compartments."
        )
    if not all(study.model.system.is_smooth(e.state, study.model.p) for e in study.equilibria):
        notes.append("A rate is 0/0 where a population is empty, so the eigenvalue given there is only a guide.")
    if len(study.laws):
        notes.append("A total is conserved. Equilibria and their stability are those at its initial value.")
    elif names := accumulating(study.model):
        notes.append(f"Nothing leaves {', '.join(names)}, so there is no equilibrium while anything enters.")
    if len(study.faces) >= MAX_FACES:
        notes.append(
            f"Only {MAX_FACES} combinations of empty compartments were searched, so equilibria may be missing."
        )
    return notes


def simulate(model: Model | Where, until: float, points: int = 201) -> dict[str, Any]:
    """The solution from the initial values, at evenly spaced times from 0 to `until`."""
    model = _model(model)
    if not 0 < until < math.inf:
        raise InputError(f"the end time must be greater than 0, not {until:g}.")
    if not 2 <= points <= 1_000_000:
        raise InputError(f"the number of points must be between 2 and 1,000,000, not {points}.")
    times = np.linspace(0, until, points)
    return {"t": times.tolist(), "state": dict(zip(model.compartments, integrate(model, times).tolist(), strict=True))}


def bifurcate(model: Model | Where, parameter: str, low: float, high: float) -> dict[str, Any]:
    """The transcritical, fold and Hopf points of the non-negative equilibria, for a parameter from `low` to `high`."""
    model = _model(model)
    return points_of(model, diagram_of(model, parameter, low, high))


def diagram_of(model: Model, parameter: str, low: float, high: float) -> Diagram:
    if not -math.inf < low < high < math.inf:
        raise InputError(f"the range must go from low to high, not from {low:g} to {high:g}.")
    return bifurcation_diagram(model, resolve(parameter, model.settings, "parameter"), low, high)


def points_of(model: Model, diagram: Diagram) -> dict[str, Any]:
    return {
        "points": [
            {"kind": point.kind, "value": point.value, "state": draining_counters(model).at_rest(point.state)}
            | ({"direction": point.direction} if point.direction else {})
            for point in diagram.points
        ]
    }


def audit(
    folder: Where, set: Values | None = None, only: Collection[str] | None = None, explain: bool = True
) -> dict[str, Any]:
    """The verdict on each claim in a paper folder, and explanations for the numbers that differ, the best first.

    With `only`, just the claims with these ids are checked. Without `explain`, no explanation is sought.
    """
    from .paper._audit import audit_paper
    from .paper._paper import read_paper

    paper = read_paper(locate(Path(folder)), set, claims_required=True)
    return audit_paper(paper, only, explaining=explain)
