"""A first look at a model that has no figures.yaml: its flow diagram, a time course, its branches and its indices."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from .._errors import ComputationError, EpiauditError, Undefined
from .._files import write_text
from ..analysis._budget import OutOfBudget, budget
from ..analysis._showing import show
from ..analysis._study import NO_EQUILIBRIA, Study
from ..analysis.quantities._language import Language
from ..analysis.reproduction._next_generation import require_infections
from ..analysis.reproduction._notes import note_on_the_moment, number_names
from ..analysis.solutions._run import Run, time_grid
from ..figures._flow_diagram import FlowDiagram
from ..figures._item import Inputs
from ..figures._table import Table
from ..figures.draw import _bifurcation, _flow_diagram, _time_course
from ..figures.draw._style import save
from ..model._model import Model
from ._horizon import horizon_of
from ._literal import in_second_solver, literally
from ._nearby import Changes, Nearby
from ._plots import branches, time_course
from ._screen import Screen
from ._thresholds import thresholds

_WORK = 2e8  # for one part: some twenty seconds
_MARGIN = 2  # times the lowest and the highest value of interest
_MOST_IN_A_DIAGRAM = 24  # compartments. More boxes do not fit a ring that can be read.
_COMPARED, _HALVINGS = 201, 6  # times at which the solvers are compared; and of the horizon, until they agree
_FLOOR = 1e-6  # of the population: a compartment that stays below this is compared against it
_SOLVERS_AGREE = 1e-3  # of a compartment's largest value: less than the width of a line


def overview(model: Model, folder: Path) -> list[dict[str, Any]]:
    """Each part is written into `folder`, or has under `left_out` the reason why not."""
    parts: list[tuple[str, str, Callable[[Model], Table], Callable[[Table], Figure] | None]] = [
        ("flow_diagram", "Flow diagram", _flows, _flow_diagram.draw),
        ("time_course", "Time course", _course, _time_course.draw),
        ("bifurcation", "Bifurcation diagram", _branches, _bifurcation.draw),
        ("indices", "Sensitivity indices", _indices, None),
    ]
    results = []
    for name, title, compute, draw in parts:
        result: dict[str, Any] = {"name": name, "title": title, "left_out": ""}
        results.append(result)
        try:
            with budget(_WORK):
                table = compute(model)
        except (EpiauditError, OutOfBudget) as reason:
            result["left_out"] = f"{str(reason).rstrip('.') or 'it takes too long to compute'}."
            continue
        table.layout["heading"] = f"{model.file.name}: {title.lower()}." if model.file.name else f"{title}."
        write_text(folder / f"{name}.csv", table.csv())
        if draw:
            save(draw(table), folder / f"{name}.png", folder / f"{name}.pdf")
        result |= {"caption": table.layout["caption"], "rows": None if draw else [table.columns, *table.rows]}
    return results


def _flows(model: Model) -> Table:
    if len(model.compartments) > _MOST_IN_A_DIAGRAM:
        raise Undefined(f"over {_MOST_IN_A_DIAGRAM} compartments need 'positions', in a flow_diagram of figures.yaml")
    table = FlowDiagram(kind="flow_diagram").table(Inputs(model, Language(model), []))
    table.layout["caption"] = "The flows, as inferred from the equations." if model.equations else "The flows."
    return table


def _course(model: Model) -> Table:
    if not model.starts:
        raise Undefined("no initial values are given under 'initial'")
    horizon = horizon_of(model)
    # A solution that goes negative is followed there too, and one that blows up for as long as the solvers agree.
    for followed, until in [(model, horizon), *((literally(model), horizon / 2**k) for k in range(_HALVINGS))]:
        with suppress(ComputationError):
            gap = _disagreement(Run(followed, times=time_grid(until, _COMPARED)))
            if gap < _SOLVERS_AGREE:
                table = time_course(followed, until, {})
                table.layout["caption"] = (
                    f"The solution from the initial values, up to a time of our choice, {show(until)}. "
                    f"libRoadRunner's differs from it by {gap:.1e} of a compartment's largest value."
                )
                return table
    raise Undefined("the two solvers do not agree on the solution, or cannot follow it")


def _disagreement(run: Run) -> float:
    assert run.times is not None
    theirs = in_second_solver(run.model, run.times, run.course)
    sizes = np.maximum(np.abs(run.states).max(axis=1), _FLOOR * np.abs(run.states).sum(axis=0).max() or 1)
    return float((np.abs(run.states - theirs).max(axis=1) / sizes).max())


def _branches(model: Model) -> Table:
    """In a rate of transmission, from below its threshold to above it and the model's own value."""
    if model.is_periodic:
        raise Undefined(NO_EQUILIBRIA)
    require_infections(model)
    study = Study(model)
    study.reproduction.number()
    screen = Screen(Nearby(study))
    moves = [(Changes(), name) for name in screen.nearby.own]
    defined = [disease for disease in model.diseases if disease not in screen.undefined]
    found = [each for disease in defined for each in thresholds(screen, disease, moves)]
    found = [each for each in found if screen.nearby.allowed([{each.parameter: each.value}]) or each.factor == 1]
    if not found:
        raise Undefined("no single parameter takes a reproduction number through 1")
    threshold = min(found, key=lambda each: each.parameter not in screen.transmission_parameters)
    name, own = threshold.parameter, study.model.parameters[threshold.parameter]
    table = branches(model, name, screen.nearby.widened(name, (own, threshold.value), _MARGIN), list(model.diseases))
    caption = (
        f"The equilibria as {name} varies. Its own value is {show(own)}, and the number of {threshold.disease} "
        f"is 1 at {show(threshold.value)}."
    )
    table.layout["caption"] = " ".join([caption, *table.layout["incomplete"], *_moment(study)])
    return table


def _indices(model: Model) -> Table:
    require_infections(model)
    study, columns, values = Study(model), dict[str, list[float | None]](), []
    wanted = number_names(study) if len(model.diseases) > 1 else {"R0": None}
    for name, disease in wanted.items():
        label = f"R({name})" if disease else name
        values.append(f"{label} = {show(study.reproduction.number(disease).value)}")
        columns[label] = [_index(study, parameter, disease) for parameter in model.parameters]
    rows = [list(row) for row in zip(model.parameters, *columns.values(), strict=True) if any(row[1:])]
    if not rows:
        raise Undefined(f"every index is 0 or undefined, at {', '.join(values)}")
    caption = (
        f"(p/R)·dR/dp, at {', '.join(values)}. An empty cell is undefined, and a parameter with no effect is left out."
    )
    return Table(["parameter", *columns], rows, {"caption": " ".join([caption, *_moment(study)])})


def _index(study: Study, parameter: str, disease: str | None) -> float | None:
    try:
        return float(study.reproduction.index(parameter, disease).value)
    except Undefined:
        return None


def _moment(study: Study) -> list[str]:
    return [note_on_the_moment(study)] if study.timeline.varies_in_time else []
