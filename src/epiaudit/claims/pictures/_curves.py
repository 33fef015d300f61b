"""The curves that a picture claim speaks of, computed so finely that their chords are within a pixel."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

import numpy as np

from ..._errors import InputError, Undefined
from ...analysis._study import Study
from ...analysis.bifurcations._continuation import Branch
from ...analysis.bifurcations._diagram import bifurcation_diagram
from ...analysis.equilibria._equilibrium import Equilibrium, describe
from ...analysis.quantities._point import Point
from ...analysis.solutions._run import Run, resolving_times, time_grid
from ...model._names import resolve
from ...model._system import Array
from .._context import Context
from .._format import Picture
from ._axes import Axes
from ._match import Curve
from ._plot import Plot

_TIMES = 400  # evenly spaced, and as many again that are denser early on
_EARLIEST = 1e-6  # of the horizon, on a logarithmic axis of time
_FIRST_VALUES, _HALVINGS = 17, 7  # of a swept parameter: to begin with, and how often a bent interval is halved
_BENT = 0.2  # pixels, between the middle of an interval and its chord
_PARTS = 8  # of each step along a branch, since a straight step is bent on a logarithmic axis


@dataclass(frozen=True, eq=False)
class Drawing:
    claim: Picture
    context: Context

    @cached_property
    def plot(self) -> Plot:
        claim, runs = self.claim, self.context.runs(self.claim)
        plot = self.context.figures[claim.figure].plot(self.context.model, runs[0].panel)
        if plot is None:
            kinds = "a time course, a phase plane, a sweep or a bifurcation diagram"
            raise InputError.at(claim.figure, f"a picture is compared with {kinds}, and {claim.figure} is none.")
        if not claim.panels and len(panels := dict.fromkeys(run.panel for run in runs)) > 1:
            advice = f"Choose the one that the ticks belong to with 'panels': {', '.join(panels)}."
            raise InputError.at(claim.figure, f"{claim.figure} has several panels. {advice}")
        if plot.kind != "bifurcation" and (claim.present is not None or claim.stable is not None):
            raise InputError.at(claim.id, "'present' and 'stable' choose the branches of a bifurcation diagram only.")
        read = self.context.language.read
        shown = [name for name in claim.of if read(name) not in map(read, plot.x)] or plot.shown
        if plot.kind == "phase_plane" and len(shown) > 1:
            advice = f"Choose the one in the picture with 'of': {', '.join(shown)}."
            raise InputError.at(claim.figure, f"{claim.figure} has a plane for each of several quantities. {advice}")
        return replace(plot, shown=tuple(dict.fromkeys(shown)), log=(claim.log or plot.log).replace("none", ""))

    @property
    def x_name(self) -> str:
        return self.plot.x[0] if self.plot.x else "t"

    @cached_property
    def runs(self) -> dict[int, Run]:
        """By their positions among the claim's. Of a sweep's, the first of each panel stands for all."""
        runs = list(enumerate(self.context.runs(self.claim)))
        if self.plot.kind == "sweep":
            runs = [next(panel) for _, panel in groupby(runs, key=lambda pair: pair[1].panel)]
            runs = [(position, replace(run, label="")) for position, run in runs]
        return dict(runs)

    def curves(self, axes: Axes, values: Mapping[int, Mapping[str, float]] | None = None) -> list[Curve]:
        """`values` replace parameters and initial values, for each run."""
        return [
            curve for position in self.runs for curve in self.of_run(position, axes, (values or {}).get(position, {}))
        ]

    def of_run(self, position: int, axes: Axes, values: Mapping[str, float], quickly: bool = False) -> list[Curve]:
        """`quickly` is for a search, and gives no verdict."""
        run = self.runs[position]
        run = replace(run, model=run.model.with_values(values))
        if self.plot.kind == "bifurcation":
            tables = list(self._branches(run))
        else:
            table = self._sweep(run, axes) if self.plot.kind == "sweep" else self._solution(run, quickly)
            tables = [(str(run) if len(self.runs) > 1 else "", table)]
        curves = [
            Curve(str(quantity), label, table[:, [0, column]], position)
            for column, quantity in enumerate(self.plot.shown, 1)
            for label, table in tables
        ]
        for quantity in self.plot.shown:
            if not any(np.isfinite(curve.points).all(axis=1).any() for curve in curves if curve.quantity == quantity):
                raise Undefined(f"the model gives no curve of {quantity} here.")
        return [curve for curve in curves if np.isfinite(curve.points).all(axis=1).any()]

    def _solution(self, run: Run, quickly: bool) -> Array:
        assert run.times is not None
        until = float(run.times[-1])
        grids = [np.linspace(0, until, _TIMES), time_grid(until, _TIMES)]
        grids += [] if quickly else [resolving_times(run.model, 0, until)]
        if "x" in self.plot.log and not self.plot.x:
            grids.append(np.geomspace(_EARLIEST * until, until, _TIMES))
        times = np.unique(np.concatenate(grids))
        path = replace(self.context).path(run, times)
        x = path(self.plot.x[0]) if self.plot.x else times
        return np.column_stack(np.broadcast_arrays(x, *map(path, self.plot.shown), times)[:-1])

    def _sweep(self, run: Run, axes: Axes) -> Array:
        guide = Study(run.model, convention=self.context.convention)

        def rows(values: Array) -> Array:
            points = [Point(self.context.language, guide.changed(dict.fromkeys(self.plot.x, x))) for x in values]
            return np.column_stack([values, [list(map(point, self.plot.shown)) for point in points]])

        is_log = "x" in self.plot.log and self.plot.range[0] > 0
        table = rows((np.geomspace if is_log else np.linspace)(*self.plot.range, _FIRST_VALUES))
        starts, ends = table[:-1], table[1:]
        for _ in range(_HALVINGS):
            middles = rows(np.sqrt(starts[:, 0] * ends[:, 0]) if is_log else (starts[:, 0] + ends[:, 0]) / 2)
            table = np.concatenate([table, middles])
            chords = (axes.y.pixel(starts[:, 1:]) + axes.y.pixel(ends[:, 1:])) / 2
            is_bent = (np.abs(axes.y.pixel(middles[:, 1:]) - chords) > _BENT).any(axis=1)
            if not is_bent.any():
                break
            starts, ends = np.vstack([starts[is_bent], middles[is_bent]]), np.vstack([middles[is_bent], ends[is_bent]])
        return table[table[:, 0].argsort()]

    def _branches(self, run: Run) -> Iterator[tuple[str, Array]]:
        """Each stable and each unstable part on its own, since papers draw them in different styles."""
        parameter = resolve(self.plot.x[0], run.model.settings, "parameter")
        wanted = None if self.claim.present is None else set(self.context.diseases(self.claim.present))
        guide = Study(run.model)
        for branch in bifurcation_diagram(run.model, parameter, *self.plot.range).branches:
            present = run.model.present(branch.curve.face)
            if wanted not in (None, set(present)):
                continue
            table, stable = self._along(branch, guide, parameter)
            for is_stable, group in groupby(range(len(table)), key=stable.__getitem__):
                steps = list(group)
                # A branch ends at a threshold, where one point alone may count as neither.
                if self.claim.stable in (None, is_stable) and len(steps) > 1:
                    part = table[max(steps[0] - 1, 0) : steps[-1] + 1 + (steps[-1] + 2 == len(table))]
                    yield f"{describe(present)}, {'stable' if is_stable else 'unstable'}", _subdivided(part)

    def _along(self, branch: Branch, guide: Study, parameter: str) -> tuple[Array, list[bool]]:
        rows, stable = [], []
        for z in branch.points:
            value, state = branch.curve.value(z), branch.curve.state(z)
            study = guide.changed({parameter: value})
            point = Point(self.context.language, study, np.where(study.structure.counters, np.nan, state))
            rows.append([value, *map(point, self.plot.shown)])
            stable.append(bool(Equilibrium(study.structure, state).stable))
        return np.array(rows, float), stable


def _subdivided(table: Array) -> Array:
    places = np.linspace(0, len(table) - 1, _PARTS * (len(table) - 1) + 1)
    return np.column_stack([np.interp(places, np.arange(len(table)), column) for column in table.T])
