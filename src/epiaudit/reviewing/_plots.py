"""The plot that goes with each finding of a review."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .._errors import EpiauditError, Undefined
from .._files import write_text
from ..analysis._budget import OutOfBudget, budget
from ..analysis._study import Study
from ..analysis.bifurcations._diagram import bifurcation_diagram
from ..analysis.quantities._language import Language
from ..analysis.structure._structure import Structure
from ..analysis.timeline._moments import rates_at
from ..figures._bifurcation import BifurcationDiagram
from ..figures._counterexample import counterexample_table
from ..figures._item import Inputs
from ..figures._table import Table
from ..figures._time_course import TimeCourse
from ..figures.draw import _bifurcation, _counterexample, _time_course
from ..figures.draw._palette import literal
from ..figures.draw._style import save
from ..model._model import Model
from ..model._schema import Scenario
from ._claims import carriers_of, context_of, read_entry
from ._horizon import horizon_of
from ._literal import literally
from ._nearby import Nearby

_WORK = 1e8  # for one plot: some ten seconds
_TO_THE_FOLD = 2  # times the ends of the range in which a backward bifurcation was located
_PLAIN_TICKS = (-4, 4)  # powers of ten. Beside a threshold the times are long, and their digits would collide.
_POINTS = 801
_LONGEST_LABEL = 4  # compartments in a sum
_HALVINGS = 8  # of the horizon, for a solution that blows up before it


def with_plots(result: Mapping[str, Any], model: Model, folder: Path) -> dict[str, Any]:
    """The review, with each finding's `plot` drawn in `folder` beside its data. Without one, the finding stands."""
    findings, notes = [], list(result["notes"])
    for number, finding in enumerate(result["findings"], 1):
        path = folder / f"{number:02}-{finding['check']}.png"
        try:
            with budget(_WORK):
                table, draw = _plot_of(finding, model)
        except (EpiauditError, OutOfBudget) as reason:
            notes.append(f"Finding {number} has no plot: {str(reason).rstrip('.') or 'it takes too long'}.")
            findings.append({**finding, "plot": None})
            continue
        table.layout["heading"] = f"{finding['says']} {finding['shows']}"
        write_text(path.with_suffix(".csv"), table.csv())
        figure = draw(table)
        for ax in figure.axes:
            ax.ticklabel_format(axis="x", scilimits=_PLAIN_TICKS)
        save(figure, path)
        findings.append({**finding, "plot": str(path)})
    return {**result, "findings": findings, "notes": notes}


def _plot_of(finding: Mapping[str, Any], model: Model) -> tuple[Table, Any]:
    if "present" in finding:
        return _fates(finding, rates_at(model, 0)), _counterexample.draw
    model = model.with_values(finding["set"])
    if finding["check"] == "backward-bifurcation":
        ends = Nearby(Study(model)).widened(finding["parameter"], finding["range"], _TO_THE_FOLD)
        return branches(model, finding["parameter"], ends, [finding["disease"]]), _bifurcation.draw
    if finding["check"] == "oscillates":
        model = rates_at(model, 0)
    if "initial" in finding:
        model = model.under(Scenario(initial=finding["initial"]))
    if finding["check"] == "goes-negative":
        return time_course(literally(model), finding["time"], {finding["compartment"]: ""}), _time_course.draw
    if finding["check"] == "oscillates":
        return time_course(model, horizon_of(model), {}), _time_course.draw
    return _terms(literally(model), finding["terms"]), _time_course.draw


def _terms(model: Model, terms: list[dict[str, str]]) -> Table:
    """Each along the solution, and their sum."""
    show = {term["term"]: f"`{term['term']}`" for term in terms}
    show[" + ".join(f"({term['term']})" for term in terms)] = "the sum of the terms, which is 0 for a transfer"
    return time_course(model, horizon_of(model), show)


def _fates(finding: Mapping[str, Any], model: Model) -> Table:
    """Solutions at the model's own values, and beside them at those of the finding."""
    entry = {"kind": "stability", "chosen": finding["set"], "present": finding["present"], "printed": "stable"}
    context, row = context_of(model), {"counterexample": {}, "run": 0}
    inputs = Inputs(model, context.language, [])
    table = counterexample_table(read_entry(entry), row, inputs, context, is_changed=False)
    if table is None:
        raise Undefined("there is no solution to draw")
    titles = table.layout["titles"]
    table.layout["titles"] = {panel: title.replace("the paper's", "the model's own") for panel, title in titles.items()}
    return table


def time_course(model: Model, until: float, show: Mapping[str, str]) -> Table:
    """Up to `until`, or as far as the solution can be followed. Without `show`, of every compartment."""
    inputs = Inputs(model, Language(model), [])
    keys = {"kind": "time_course", "points": _POINTS, "show": dict(show)}
    for halving in range(_HALVINGS):
        try:
            return TimeCourse.model_validate({**keys, "until": until / 2**halving}).table(inputs)
        except EpiauditError as error:
            failure = error
    raise failure


def branches(model: Model, parameter: str, ends: list[float], diseases: list[str]) -> Table:
    """A panel for each of the diseases, with all who carry it."""
    counters = model.names_in(Structure(rates_at(model, 0)).counters)
    show = [carriers_of(model, disease, counters) for disease in diseases]
    keys = {"kind": "bifurcation", "parameter": parameter, "range": ends, "show": show, "points": 201}
    diagram = bifurcation_diagram(model, parameter, *ends)
    table = BifurcationDiagram.model_validate(keys).table_of(diagram, Inputs(model, Language(model), []))
    for position, disease in enumerate(diseases, 1):
        if len(model.diseases[disease]) > _LONGEST_LABEL:
            table.layout["labels"][position] = f"all with {literal(disease)}"
    return table
