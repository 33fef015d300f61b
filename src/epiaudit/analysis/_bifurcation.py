"""Bifurcation diagrams: every branch over a range, and the points where an eigenvalue crosses the imaginary axis."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
from scipy.linalg import eig
from scipy.optimize import brentq

from .._errors import Undefined
from ..model._model import Model
from ..model._system import Array
from ._continuation import Curve
from ._counters import draining_counters
from ._faces import closure
from ._stability import Equilibrium, same_state, spectrum
from ._study import Study

Direction = Literal["forward", "backward"]
_SEED_POSITIONS = (0.003, 0.11, 0.23, 0.37, 0.51, 0.63, 0.77, 0.89, 0.997)


@dataclass(frozen=True)
class Point:
    kind: Literal["transcritical", "fold", "hopf"]
    value: float
    state: Array
    direction: Direction | None = None


@dataclass(frozen=True)
class Branch:
    curve: Curve
    points: list[Array]

    def crossings(self, value: float) -> Iterator[tuple[int, Array]]:
        """The states of this branch at a value of the parameter, each with its place along the branch."""
        position = (value - self.curve.low) / (self.curve.high - self.curve.low)
        for place, (a, b) in enumerate(pairwise(self.points)):
            low, high = sorted((a[-1], b[-1]))
            ends = 1e-7 * ((place == 0) or (place == len(self.points) - 2))
            if low < high and low - ends <= position <= high + ends:
                z = self.curve.at(a, b, position)
                if z is not None and (z[:-1] > 0).all():
                    yield place, self.curve.state(z)

    def equilibrium(self, state: Array, value: float) -> Equilibrium:
        curve = self.curve
        return Equilibrium.at(curve.model.with_values({curve.parameter: value}), state, curve.laws)


@dataclass(frozen=True)
class Diagram:
    branches: list[Branch]
    points: list[Point]


def bifurcation_diagram(model: Model, parameter: str, low: float, high: float) -> Diagram:
    """Branches start from the equilibria at nine values, and from each transcritical point that is found."""
    model = draining_counters(model)
    values = [low + position * (high - low) for position in _SEED_POSITIONS]
    studies = [Study(model.with_values({parameter: value})) for value in values]
    seeds = [
        (e.state, value)
        for study, value in zip(studies, values, strict=True)
        for e in study.equilibria
        if e.isolated and study.model.system.is_smooth(e.state, study.model.p)
    ]
    continuum = not all(e.isolated for study in studies for e in study.equilibria)
    points = _thresholds(model, parameter, [low, *values, high]) if continuum else []
    if not seeds:
        if continuum:
            return Diagram([], sorted(points, key=lambda point: point.value))
        raise Undefined(f"the model has no equilibrium with a population for {parameter} between {low:g} and {high:g}.")
    # Each compartment has a scale of its own: a fold among ten infected must show beside a million susceptibles.
    states = np.array([state for state, _ in seeds])
    scale = np.where(
        states.max(axis=0) > 0, np.median(states, axis=0) + states.max(axis=0) / 4, 1e-3 * states.max() or 1
    )
    branches: list[Branch] = []
    while seeds:
        state, value = seeds.pop(0)
        traced = (
            x for branch in branches if (branch.curve.face == (state > 0)).all() for _, x in branch.crossings(value)
        )
        if any(same_state(state, x, 1e-4) for x in traced):
            continue
        curve = Curve(model, parameter, low, high, state > 0, studies[4].laws, scale)
        branches.append(branch := Branch(curve, curve.trace(curve.pack(state, value))))
        for point in _special_points(branch):
            if not any(_is_same(point, other, high - low) for other in points):
                points.append(point)
                seeds += _emerging(curve, point) if point.kind == "transcritical" else []
    return Diagram(branches, sorted(points, key=lambda point: point.value))


def _is_same(a: Point, b: Point, width: float) -> bool:
    close = np.abs(a.state - b.state).max() <= 1e-6 * a.state.sum()
    return bool(a.kind == b.kind and abs(a.value - b.value) < 1e-8 * width and close)


def _thresholds(model: Model, parameter: str, values: list[float]) -> list[Point]:
    """A continuum of disease-free states is no branch, but the one reached still loses stability where R = 1."""

    def study(value: float) -> Study:
        return Study(model.with_values({parameter: value}))

    def excess(value: float, disease: str) -> float:
        try:
            return study(value).generation(disease).number - 1
        except Undefined:
            return np.nan

    points = []
    for disease in model.diseases:
        for (a, before), (b, after) in pairwise((value, excess(value, disease)) for value in values):
            if before < 0 <= after or after < 0 <= before:
                value = float(brentq(excess, a, b, args=(disease,), xtol=1e-14 * (b - a)))
                below = study(value + 1e-3 * ((a if before < 0 else b) - value))
                direction: Direction = "backward" if below.having([disease]) else "forward"
                points.append(Point("transcritical", value, study(value).disease_free, direction))
    return points


def _eigenvalues(curve: Curve, z: Array, inside: bool) -> Array:
    """Those within the branch's face, or those of invading the empty compartments. Together they are all."""
    jacobian = curve.model.system.jacobian(curve.state(z), curve.parameters(z))
    return spectrum(jacobian, curve.laws, curve.face) if inside else spectrum(jacobian, curve.laws[:0], ~curve.face)


def _special_points(branch: Branch) -> Iterator[Point]:
    """Count the unstable eigenvalues along the branch, and bisect wherever the count changes."""
    curve = branch.curve
    # At its very end a branch meets a smaller face, and that point is found on the branch there.
    path = [z for z in branch.points if z[:-1].min(initial=1) > 1e-9] or branch.points
    for inside in (True, False):

        def count(z: Array, inside: bool = inside) -> int:
            return int((_eigenvalues(curve, z, inside).real > 0).sum())

        pending = [(a, b, m, n) for (a, m), (b, n) in pairwise((z, count(z)) for z in path) if m != n]
        while pending:
            a, b, m, n = pending.pop()
            middle = curve.between(a, b, 0.5)
            if np.linalg.norm(b - a) > 1e-12 * max(1, np.abs(a).max()):
                k = count(middle)
                pending += [half for half in ((a, middle, m, k), (middle, b, k, n)) if half[2] != half[3]]
            elif 1e-10 < middle[-1] < 1 - 1e-10:
                yield _classify(curve, middle, inside, abs(m - n))


def _classify(curve: Curve, z: Array, inside: bool, crossing: int) -> Point:
    """`crossing` eigenvalues change sides. At a corner of a rate they jump, so only their number can decide."""
    state, value = curve.state(z), curve.value(z)
    if inside:
        return Point("fold" if crossing % 2 else "hopf", value, state)
    # Castillo-Chavez and Song, Mathematical Biosciences and Engineering 1 (2004), 361-404: on the centre manifold
    # c' = (a/2) c² + (eigenvalue) c. The new branch c > 0 lies where invasion fails exactly when a > 0.
    p = curve.parameters(z)
    right, left = _null_vectors(curve, state, p)
    a = left @ curve.model.system.jacobian_change(state, p, right, 0 * p) @ right
    return Point("transcritical", value, state, "backward" if a > 0 else "forward")


def _null_vectors(curve: Curve, state: Array, p: Array) -> tuple[Array, Array]:
    """The right and left null vectors at a transcritical point, non-negative on the empty compartments."""
    face, jacobian = curve.face, curve.model.system.jacobian(state, p)
    values, lefts, rights = eig(jacobian[np.ix_(~face, ~face)], left=True)
    nearest = np.abs(values).argmin()
    right, left = np.zeros(len(face)), np.zeros(len(face))
    right[~face], left[~face] = (v.real * np.sign(v.real.sum()) for v in (rights[:, nearest], lefts[:, nearest]))
    rows = np.concatenate([jacobian[face], curve.laws])
    right[face] = np.linalg.lstsq(rows[:, face], -rows[:, ~face] @ right[~face], rcond=1e-15)[0]
    return right, left


def _emerging(curve: Curve, point: Point) -> list[tuple[Array, float]]:
    """A state just off a transcritical point on the branch that starts there, if that branch is non-negative."""
    model = curve.model.with_values({curve.parameter: point.value})
    right = _null_vectors(curve, point.state, model.p)[0]
    face = closure(model, curve.face | (right > 1e-9 * np.abs(right).max()))
    wider = Curve(curve.model, curve.parameter, curve.low, curve.high, face, curve.laws, curve.scale)
    along = np.append((right / curve.scale)[face], 0)
    normal = np.append((right / curve.scale * ~curve.face)[face], 0)
    z = wider.correct(
        wider.pack(point.state, point.value) + 1e-4 * along / np.linalg.norm(along), normal / np.linalg.norm(normal)
    )
    usable = z is not None and (z[:-1] > 0).all() and 0 < z[-1] < 1
    return [(wider.state(z), wider.value(z))] if z is not None and usable else []
