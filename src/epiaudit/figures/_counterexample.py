"""The data that show a claim failing: solutions at its counterexample, or a comparison's sides on the way there."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from .._errors import Undefined
from ..analysis._budget import OutOfBudget, budget
from ..analysis._study import Study
from ..analysis.equilibria._stability import nudged
from ..analysis.quantities._point import Point
from ..analysis.solutions._fate import LongRun
from ..analysis.timeline._course import integrate
from ..claims._comparisons import Comparison
from ..claims._context import Context
from ..claims._departure import AS_SET, Contrast
from ..claims._format import AnyClaim, Existence, Inequality, Stability, Theorem
from ..claims._format import LongRun as LongRunClaim
from ..claims._properties import Inspector
from ..claims._theorems import PROPERTIES
from ..model._model import Model
from ..model._system import Array
from ._item import Inputs
from ._table import Table
from .draw._palette import literal

_TIMES = 2001
_STEPS, _BEYOND = 37, 1.2  # along the way from the paper's values, at 0, to the counterexample, at 1
_SEED = 1e-5  # of the population, in what is empty at an equilibrium
_ADDED = 1e-3  # of the population, of a disease that the claim speaks of and the initial values lack
_NONE = 1e-8  # of the population: the bottom of the plot
_SETTLED = 0.05  # this near its final value, a curve has arrived
_WORK = 2e6  # on one solution: enough to see it settle, or to see some dozens of its cycles
_CYCLES = 20
_MARGIN = 1.4  # times the time that this takes
_EQUILIBRIA, _NAMED = 2, 3  # at most so many are started from, and so many changes are named in a title


def counterexample_table(
    claim: AnyClaim, value: Mapping[str, Any], inputs: Inputs, context: Context, is_changed: bool
) -> Table | None:
    """`value` is the claim's row that differs, as the audit has it. None where there is nothing to draw."""
    example = value["counterexample"]
    contrast = Contrast.of(claim, context, value["run"], example)
    theirs, ours = contrast.theirs, contrast.ours
    changes = {name: our_value for name, (_, our_value) in contrast.changes.items()}
    usual = AS_SET if is_changed else "the paper's values"
    if comparison := _failing_comparison(claim, context, ours):
        if not changes:
            return None
        table = _on_the_way(claim, comparison, theirs, changes, inputs, context)
        table.layout["usual"] = usual
        return table
    speaks_of_dynamics = isinstance(claim, Theorem | Existence | Stability) and claim.present is not None
    if not theirs.diseases or not (speaks_of_dynamics or (isinstance(claim, LongRunClaim) and changes)):
        return None
    if speaks_of_dynamics and ours.varies_in_time:
        return None  # the claim is about the rates of one moment, and the solution is not
    has_its_start = bool(example.keys() & set(ours.compartments))
    if not changes:
        return _solutions(claim, {f"At {usual}": ours}, has_its_start, inputs, context)
    title = f"With {inputs.setting(changes)}" if len(changes) <= _NAMED else f"With {len(changes)} parameters changed"
    panels = {f"At {usual}": theirs.starting_at(ours.x0), title: ours}
    return _solutions(claim, panels, has_its_start, inputs, context)


# A comparison that fails


def _points(claim: AnyClaim, context: Context, model: Model) -> Sequence[Point]:
    study, present = Study(model), getattr(claim, "present", None)
    if present is None:
        return [Point(context.language, study)]
    return [context.at_rest(study, equilibrium) for equilibrium in Inspector(context, study, present).meant]


def _failing_comparison(claim: AnyClaim, context: Context, model: Model) -> Comparison | None:
    if not isinstance(claim, Theorem | Inequality) or getattr(claim, "time", None):
        return None
    for comparison in (Comparison.read(said) for said in claim.printed if said not in PROPERTIES):
        if any(comparison.at(point).holds is False for point in _points(claim, context, model)):
            return comparison
    return None


def _on_the_way(
    claim: AnyClaim, comparison: Comparison, theirs: Model, changes: dict[str, float], inputs: Inputs, context: Context
) -> Table:
    is_single = len(changes) == 1
    rows = []
    for share in np.linspace(0, _BEYOND, _STEPS).tolist():
        values = {name: _part_way(theirs, name, value, share) for name, value in changes.items()}
        position = next(iter(values.values())) if is_single else share
        for point in _points(claim, context, theirs.with_values(values)):
            with suppress(Undefined):
                rows.append([position, *(float(point(side)) for side in comparison.sides)])
    name, value = next(iter(changes.items()))
    layout = {
        "view": "comparison",
        "labels": [inputs.label(side) for side in comparison.sides],
        "relations": comparison.relations,
        "x_label": inputs.label(name) if is_single else f"share of the way, in {len(changes)} parameters",
        "marks": [theirs.parameters[name], value] if is_single else [0, 1],
    }
    return Table([name if is_single else "share", *map(str, comparison.sides)], rows, layout)


def _part_way(model: Model, name: str, end: float, share: float) -> float:
    start = model.parameters[name]
    if start * end <= 0:
        return start + min(share, 1) * (end - start)
    low, high = model.bounds(name)
    return float(np.clip(start * (end / start) ** share, min(low, end), max(high, end)))


# Solutions that end elsewhere


def _solutions(
    claim: AnyClaim, panels: dict[str, Model], has_its_start: bool, inputs: Inputs, context: Context
) -> Table:
    rows: list[list[Any]] = []
    titles = {}
    model = inputs.model
    for title, at_these_values in panels.items():
        study = Study(at_these_values)
        if at_these_values.varies_in_time:
            raise Undefined("no horizon is known for a model in time")
        titles[title] = f"{title}\n{_reproduction_numbers(study)}"
        starts = dict(_starts(claim, context, study, has_its_start))
        times = np.linspace(0, max(_time_to_settle(study, start) for start in starts.values()) or 1, _TIMES)
        for label, start in starts.items():
            carriers = _carriers(model, integrate(at_these_values.starting_at(start), times))
            rows += [[title, label, *row] for row in np.vstack([times, carriers]).T.tolist()]
    layout = {
        "view": "solutions",
        "titles": titles,
        "floor": _NONE * study.structure.size,
        "x_label": "time" + (f" ({model.file.time_unit})" if model.file.time_unit else ""),
    }
    return Table(["panel", "start", "t", *map(str, model.diseases)], rows, layout)


def _reproduction_numbers(study: Study) -> str:
    diseases = study.model.diseases
    try:
        numbers = {f"R({name})" if len(diseases) > 1 else "R0": study.reproduction.number(name) for name in diseases}
    except Undefined:
        return ""
    return literal(", ".join(f"{name.replace('_', ' ')} = {number.value:.3g}" for name, number in numbers.items()))


def _starts(claim: AnyClaim, context: Context, study: Study, has_its_start: bool) -> Iterator[tuple[str, Array]]:
    inspector = Inspector(context, study, getattr(claim, "present", None) or [], getattr(claim, "only", None))
    label = "from the counterexample's start" if has_its_start else "from the initial values"
    start = study.model.x0 * (inspector.face | study.structure.counters)
    missing = [disease for disease in inspector.present if disease not in study.model.present(start)]
    if missing and not isinstance(claim, LongRunClaim):
        label += f", with {' and '.join(missing)} added"
        start = start + _ADDED * study.structure.size * (study.model.carriers(*missing) & inspector.face)
    yield label, start
    if not isinstance(claim, LongRunClaim):
        for number, equilibrium in enumerate(inspector.meant[:_EQUILIBRIA]):
            which = f"{'a second' if number else 'the'} {inspector.name}"
            yield f"from beside {which}", nudged(study.structure, equilibrium.state, inspector.face, _SEED)


def _carriers(model: Model, states: Array) -> Array:
    return np.array([states[model.carriers(disease)].sum(axis=0) for disease in model.diseases])


def _time_of_some_cycles(run: LongRun) -> float:
    """Of a solution that has not settled: as long as it was followed, unless more cycles would blur the plot."""
    if not run.stretches:
        return 0.0
    last = run.stretches[-1]
    infected = _carriers(run.model, last.states)
    peaks = (np.diff(np.sign(np.diff(infected))) < 0).sum(axis=1).max()
    return min(run.time, _CYCLES * float(last.times[-1]) / peaks) if peaks else run.time


def _time_to_settle(study: Study, start: Array) -> float:
    """As far as the plot can show."""
    run = LongRun(study.structure, start)
    try:
        with budget(_WORK):
            if run.fate.kind != "settled":
                return _time_of_some_cycles(run)
            if not run.stretches:  # it starts at rest
                run.extend()
    except OutOfBudget:
        return _time_of_some_cycles(run)
    floor, begun, last_move = _NONE * study.structure.size, 0.0, 0.0
    final = np.maximum(_carriers(study.model, run.fate.state), floor)
    for stretch in run.stretches:
        levels = np.maximum(_carriers(study.model, stretch.states), floor)
        is_away = (np.abs(levels / final[:, None] - 1) > _SETTLED).any(axis=0)
        last_move = max(last_move, (begun + stretch.times[is_away]).max(initial=0))
        begun += stretch.times[-1]
    return float(_MARGIN * last_move if last_move else run.time)
