"""Where two formulas in (x, y) equal a level, as in a graphical construction of an interior equilibrium."""

from typing import Annotated, Any, Literal

import numpy as np
from contourpy import contour_generator
from pydantic import AfterValidator, Field
from scipy.optimize import root

from .._errors import ComputationError, InputError
from ..analysis._study import Study
from ..analysis.solutions._run import Run
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import Number, Range, Scenario, Text
from ..model._system import Array
from ._item import Inputs, Item, Panel, distinct_names, finite, heading
from ._table import Table
from .draw._palette import literal

_CURVE_GRID, _SURFACE_GRID = 61, 21


class ContourPanel(Panel):
    y_range: Range | None = None


class Beside(Scenario):
    label: Text


class Contours(Item):
    kind: Literal["contours"]
    x: Text
    """A definition in model.yaml. The formulas take it as a free variable; at an equilibrium it has a value."""
    y: Text
    x_range: Range
    y_range: Range
    curves: tuple[Text, Text]
    level: Number = 1
    panels: Annotated[list[ContourPanel], AfterValidator(distinct_names)] = Field(default_factory=list)
    surfaces: bool = False
    """Also draw the two formulas as surfaces, at the first panel's setting."""
    beside: list[Beside] = Field(default_factory=list)
    """Other settings, drawn lightly in every panel."""

    def _panels(self) -> list[ContourPanel]:
        return self.panels or [ContourPanel(name="")]

    def quantities(self) -> list[str]:
        return [self.x, self.y, *self.curves]

    def runs(self, model: Model, sweep: str = "") -> list[Run]:
        for other in self.beside:
            model.under(other)
        return [Run(model.under(self, panel), str(panel.name)) for panel in self._panels()]

    def table(self, inputs: Inputs) -> Table:
        rows: list[list[Any]] = []
        for panel, run in zip(self._panels(), self.runs(inputs.model), strict=True):
            for label, model in [("", run.model), *((str(b.label), run.model.under(b)) for b in self.beside)]:
                plane = _Plane(self, inputs, model, panel.y_range or self.y_range)
                rows += [[run.panel, label, *row] for row in plane.curves()]
                if self.surfaces and not label and panel.name == self._panels()[0].name:
                    rows += [[run.panel, label, *row] for row in plane.surfaces()]
            points = inputs.printed_points([self.x, self.y], run.panel)
            rows += [[run.panel, "", "printed", where, *point, None] for where, point in points if None not in point]
        layout = {
            "panels": {panel.name: heading(panel, inputs) for panel in self._panels()},
            "ranges": {panel.name: [self.x_range, panel.y_range or self.y_range] for panel in self._panels()},
            "curves": {name: inputs.label(name) for name in self.curves},
            "labels": [_defined(inputs, name) for name in (self.x, self.y)],
            "short": [inputs.label(name) for name in (self.x, self.y)],
            "beside": {other.label: literal(other.label) for other in self.beside},
            "level": self.level,
            "assumed_symbols": inputs.assumed_symbols(),
        }
        return Table(["panel", "variant", "role", "series", str(self.x), str(self.y), "value"], rows, layout)


def _defined(inputs: Inputs, name: str) -> str:
    definition = inputs.model.definitions[resolve(name, inputs.model.definitions, "definition")]
    return f"{inputs.label(name)} = {inputs.label(definition.text)}"


class _Plane:
    def __init__(self, item: Contours, inputs: Inputs, model: Model, y_range: tuple[float, float]) -> None:
        self.item, self.inputs, self.study = item, inputs, Study(model)
        self.names = [resolve(name, model.definitions, "definition") for name in (item.x, item.y)]
        self.low, self.high = np.array([item.x_range, y_range]).T

    def heights(self, x: Array, y: Array) -> list[Array]:
        place = self.inputs.at(self.study, fixed=dict(zip(self.names, (x, y), strict=True)))
        return [finite(place, curve, np.shape(x)) for curve in self.item.curves]

    def grid(self, size: int) -> list[Array]:
        return list(np.meshgrid(*np.linspace(self.low, self.high, size).T))

    def surfaces(self) -> list[list[Any]]:
        x, y = self.grid(_SURFACE_GRID)
        return [
            ["surface", str(curve), *point]
            for curve, z in zip(self.item.curves, self.heights(x, y), strict=True)
            for point in np.array([x.ravel(), y.ravel(), z.ravel()]).T.tolist()
        ]

    def curves(self) -> list[list[Any]]:
        """The vertices lie on the lines of a fixed grid. The `value` of a curve's row numbers its piece."""
        x, y = self.grid(_CURVE_GRID)
        lines = [contour_generator(x, y, z, line_type="Separate").lines(self.item.level) for z in self.heights(x, y)]
        rows = [
            ["curve", str(curve), *vertex, number]
            for curve, pieces in zip(self.item.curves, lines, strict=True)
            for number, piece in enumerate(pieces, 1)
            for vertex in np.asarray(piece).tolist()
        ]
        return rows + self._crossings([np.asarray(piece) for piece in lines[0]])

    def _crossings(self, pieces: list[Array]) -> list[list[Any]]:
        """Found from the formulas alone, then matched one to one with the interior equilibria of the full system."""
        found = []
        for piece in pieces:
            gap = self.heights(*piece.T)[1] - self.item.level
            for start in piece[:-1][gap[:-1] * gap[1:] < 0]:
                solution = root(lambda point: np.array(self.heights(*point)) - self.item.level, start, tol=1e-12)
                if np.abs(solution.fun).max() > 1e-9:
                    raise ComputationError(f"the crossing near ({start[0]:.3g}, {start[1]:.3g}) could not be located.")
                found.append(solution.x)
        rows = []
        for equilibrium in self.study.equilibria_with(self.study.model.diseases).equilibria:
            place = self.inputs.at(self.study, equilibrium.state)
            point = np.array([place(name) for name in self.names])
            if ((self.low < point) & (point < self.high)).all():
                matches = [np.allclose(point, other, rtol=1e-7, atol=0) for other in found]
                if not any(matches):
                    raise self._mismatch(point, "is an equilibrium, and the curves do not cross there")
                rows.append(
                    [
                        "stable" if equilibrium.stable else "unstable",
                        "crossing",
                        *found.pop(matches.index(True)).tolist(),
                        None,
                    ]
                )
        if found and self.study.equilibria_with(self.study.model.diseases).complete:
            raise self._mismatch(found[0], "is a crossing of the curves, and no equilibrium")
        return rows

    def _mismatch(self, point: Array, problem: str) -> InputError:
        advice = "Correct the formulas, and enter the printed ones as a claim of kind 'formula'."
        return InputError.at(self.item.curves[0], f"the point ({point[0]:.5g}, {point[1]:.5g}) {problem}. {advice}")
