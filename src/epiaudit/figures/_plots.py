"""Pictures of a model that has no figures.yaml, for `--plot`."""

from pathlib import Path

from ..analysis.bifurcations._diagram import Diagram
from ..analysis.quantities._language import Language
from ..model._model import Model
from ._bifurcation import BifurcationDiagram
from ._item import Inputs
from ._time_course import TimeCourse
from .draw import _bifurcation, _time_course
from .draw._palette import literal
from .draw._style import save


def plot_solution(model: Model, until: float, path: Path) -> None:
    item = TimeCourse.model_validate({"kind": "time_course", "until": until, "points": 601})
    table = item.table(Inputs(model, Language(model), []))
    table.layout["heading"] = model.file.name
    save(_time_course.draw(table), path)


def plot_diagram(model: Model, diagram: Diagram, parameter: str, ends: tuple[float, float], path: Path) -> None:
    """One panel for each disease, with the total that carries it."""
    show = [" + ".join(names) for names in model.diseases.values()] or list(model.compartments[:3])
    item = BifurcationDiagram.model_validate(
        {"kind": "bifurcation", "parameter": parameter, "range": ends, "show": show, "points": 201}
    )
    table = item.table_of(diagram, Inputs(model, Language(model), []))
    table.layout["heading"] = model.file.name
    for position, (disease, names) in enumerate(model.diseases.items(), 1):
        if len(names) > 4:
            table.layout["labels"][position] = f"all with {literal(disease)}"
    save(_bifurcation.draw(table), path)
