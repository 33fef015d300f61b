"""Bifurcation diagrams: every branch of equilibria over a range, and its special points."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from ..._errors import ComputationError, Undefined
from ...model._model import Model
from ...model._system import Array
from .._study import NO_EQUILIBRIA, Study
from .._tolerances import ROUNDING, SAME_STATE
from ..equilibria._equilibrium import same_state
from ..equilibria._search import CUT_SHORT
from ..timeline._moments import rates_at
from ._continuation import Axis, Branch, Curve
from ._invasion import Invasion, invaders
from ._points import Bifurcation, Crossings, Direction, within_the_face

# Irregular, so that no seed falls on a round value at which something special happens.
_SEED_POSITIONS = (0.00317, 0.1109, 0.2303, 0.3701, 0.5107, 0.6311, 0.7703, 0.8909, 0.99683)
_WIDE = 100  # a range of more than this many units of its axis gets logarithmic seeds too
_MOST_BRANCHES = 300
_SAME_BRANCH = 10 * SAME_STATE
_SAME_POSITION = 1e-7
_EMPTY_SCALE = 1e-3  # of the largest compartment, for one that is empty in every seed
_BESIDE = 1e-3  # of the way to the next seed: where to look for the branch that leaves a threshold


@dataclass
class Diagram:
    branches: list[Branch] = field(default_factory=list)
    points: list[Bifurcation] = field(default_factory=list)
    gaps: list[str] = field(default_factory=list)
    """Why points may be missing. With any, the absence of a bifurcation is not shown."""


def bifurcation_diagram(model: Model, parameter: str, low: float, high: float) -> Diagram:
    """Branches start from the equilibria at some values of the parameter, and from each transcritical point found."""
    if model.is_periodic:
        raise Undefined(f"there are no branches to follow: {NO_EQUILIBRIA}.")
    model = rates_at(model, 0)
    unit = min(abs(value) for value in (low, high, model.parameters[parameter]) if value)
    axis = Axis(parameter, low, high, unit)
    values = [low + position * (high - low) for position in _SEED_POSITIONS]
    if high - low > _WIDE * unit:
        values += [float(axis.value(position).real) for position in _SEED_POSITIONS]
    middle = Study(model.with_values({parameter: values[len(_SEED_POSITIONS) // 2]}))
    studies = {value: middle.changed({parameter: value}) for value in values}
    searches = {value: study.search(None) for value, study in studies.items()}

    diagram = Diagram(gaps=[] if all(search.complete for search in searches.values()) else [CUT_SHORT])
    found = [(equilibrium, value) for value, search in searches.items() for equilibrium in search.equilibria]
    on_lines = {equilibrium.present for equilibrium, _ in found if not equilibrium.isolated}
    if () in on_lines:
        diagram.points += _thresholds(middle, parameter, sorted([low, *values, high]))
    if on_lines - {()}:
        diagram.gaps.append("a line of endemic equilibria cannot be followed")
    seeds = [
        (equilibrium.state, value) for equilibrium, value in found if equilibrium.isolated and equilibrium.is_smooth
    ]
    if seeds:
        _Tracer(diagram, middle, axis, seeds).trace()
    elif not on_lines:
        raise Undefined(f"the model has no equilibrium with a population for {parameter} between {low:g} and {high:g}.")
    diagram.points.sort(key=lambda point: point.value)
    diagram.gaps = list(dict.fromkeys(diagram.gaps))
    return diagram


class _Tracer:
    """Adds to a diagram the branch through each seed that is not on one already."""

    def __init__(self, diagram: Diagram, study: Study, axis: Axis, seeds: list[tuple[Array, float]]) -> None:
        self.diagram, self.structure, self.axis, self.seeds = diagram, study.structure, axis, deque(seeds)
        # Each compartment has a scale of its own: a fold among ten infected must show beside a million susceptibles.
        states = np.array([state for state, _ in seeds])
        usual = np.median(states, axis=0) + states.max(axis=0) / 4
        self.scale = np.where(usual > 0, usual, _EMPTY_SCALE * states.max() or self.structure.size)

    def trace(self) -> None:
        branches = self.diagram.branches
        while self.seeds:
            state, value = self.seeds.popleft()
            if self._is_traced(state, value):
                continue
            if len(branches) == _MOST_BRANCHES:
                self.diagram.gaps.append(f"only {_MOST_BRANCHES} branches of equilibria were followed")
                return
            curve = Curve(self.structure, self.axis, state > 0, self.scale)
            branches.append(branch := Branch(curve, curve.pack(state, value)))
            if branch.lost:
                self.diagram.gaps.append(branch.lost)
            try:
                self._add_points(branch)
            except ComputationError as error:
                self.diagram.gaps.append(str(error).rstrip("."))

    def _is_traced(self, state: Array, value: float) -> bool:
        on_this_face = (branch for branch in self.diagram.branches if (branch.curve.face == (state > 0)).all())
        return any(same_state(state, x, _SAME_BRANCH) for branch in on_this_face for _, x in branch.crossings(value))

    def _add_points(self, branch: Branch) -> None:
        curve = branch.curve
        if curve.face.any():
            for z, crossing, step in self._crossings(branch, curve.face, leading_only=False):
                self._add(within_the_face(curve, z, crossing, step))
        for group in invaders(branch):
            for z, _, _ in self._crossings(branch, group, leading_only=True):
                invasion = Invasion(curve, z, group)
                if invasion.is_non_negative:
                    self._add(point := invasion.bifurcation())
                    if seed := invasion.seed(point):
                        self.seeds.append(seed)

    def _crossings(self, branch: Branch, within: Array, leading_only: bool) -> Crossings:
        crossings = Crossings(branch, within, leading_only)
        for z in crossings.neutral_ends:
            if abs(branch.curve.value(z)) > ROUNDING * self.axis.unit:  # at 0, a flow is merely switched off
                self.diagram.gaps.append(f"an eigenvalue is zero at the end of the range, {branch.curve.describe(z)}")
        return crossings

    def _add(self, point: Bifurcation) -> None:
        def is_the_same(other: Bifurcation) -> bool:
            apart = abs(self.axis.position(point.value) - self.axis.position(other.value))
            close = (np.abs(point.state - other.state) <= _SAME_BRANCH * self.scale).all()
            return (point.kind, point.direction) == (other.kind, other.direction) and apart < _SAME_POSITION and close

        if not any(map(is_the_same, self.diagram.points)):
            self.diagram.points.append(point)


def _thresholds(study: Study, parameter: str, values: list[float]) -> Iterator[Bifurcation]:
    """A continuum of disease-free states is no branch, but the one reached still loses stability where R = 1."""

    def excess(value: float, disease: str) -> float:
        try:
            return float(study.changed({parameter: value}).reproduction.number(disease).value) - 1
        except Undefined:
            return np.nan

    def is_endemic_towards(end: float, value: float, disease: str) -> bool:
        return bool(study.changed({parameter: value + _BESIDE * (end - value)}).equilibria_with([disease]).equilibria)

    for disease in study.model.diseases:
        for (a, before), (b, after) in pairwise((value, excess(value, disease)) for value in values):
            if before < 0 <= after or after < 0 <= before:
                value = float(brentq(excess, a, b, args=(disease,), xtol=ROUNDING**2 * (b - a), rtol=ROUNDING))
                below, above = (a, b) if before < 0 else (b, a)
                direction: Direction = "degenerate"
                if is_endemic_towards(below, value, disease):
                    direction = "backward"
                elif is_endemic_towards(above, value, disease):
                    direction = "forward"
                state = study.changed({parameter: value}).reproduction.state
                yield Bifurcation("transcritical", value, state, direction)
