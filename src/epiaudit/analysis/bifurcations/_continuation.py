"""Branches of equilibria in one parameter, by pseudo-arclength continuation.

A branch is followed within its own face, where it passes folds and meets no branch of another face. The method is
that of Kuznetsov, "Elements of Applied Bifurcation Theory", chapter 10. Coordinates are scaled so that a step means
the same whether states are near 0.1 or near 500,000.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..._errors import ComputationError
from ...model._system import COMPLEX_STEP, Array
from ..equilibria._newton import newton
from ..structure._structure import Structure

_LONGEST_STEP, _FIRST_STEP, _SHORTEST_STEP, _STEP_GROWTH = 0.02, 0.0025, 1e-11, 1.5
_MOST_STEPS = 20_000
_CORRECTIONS = 12
_STRAIGHT = 0.99  # the cosine of the sharpest turn in one step
_LARGEST_CORRECTION = 0.1  # of the step: a longer one may have landed on another branch
_AT_THE_EDGE = 1e-6  # of the face or the range
_UNBOUNDED = 1e6  # a population can grow without bound as the parameter nears a limit
_CORNER, _CORNER_REACH = 1e-7, 1e-3  # how far past a kink of min, max or abs to step, and to accept a point
_FEWEST_IN_A_LOOP = 10
_BEYOND_THE_END = 1e-7


@dataclass(frozen=True)
class Axis:
    """The range of a parameter as positions from 0 to 1: linear up to `unit`, and logarithmic beyond it."""

    parameter: str
    low: float
    high: float
    unit: float

    @property
    def _ends(self) -> Array:
        return np.arcsinh(np.array([self.low, self.high]) / self.unit)

    def position(self, value: float) -> float:
        first, last = self._ends
        return float((np.arcsinh(value / self.unit) - first) / (last - first))

    def value(self, position: complex) -> complex:
        first, last = self._ends
        return self.unit * np.sinh(first + position * (last - first))


@dataclass(frozen=True)
class Curve:
    """The equations of a branch, in z = (occupied compartments / scale, position on the axis)."""

    structure: Structure
    axis: Axis
    face: Array
    scale: Array

    def pack(self, state: Array, value: float) -> Array:
        return np.append((state / self.scale)[self.face], self.axis.position(value))

    def state(self, z: Array) -> Array:
        state = np.zeros(len(self.face))
        state[self.face] = z[:-1] * self.scale[self.face]
        return state

    def value(self, z: Array) -> float:
        return float(self.axis.value(z[-1]).real)

    def parameters(self, z: Array) -> Array:
        return self.structure.model.vectors({self.axis.parameter: self.value(z)})[0]

    def equations(self, z: Array) -> tuple[Array, Array]:
        """The residual and its derivative, each row scaled to unit size."""
        model, laws, face, x = self.structure.model, self.structure.laws, self.face, self.state(z)
        p, x0 = model.vectors({self.axis.parameter: self.axis.value(z[-1] + 1j * COMPLEX_STEP)})
        residual = np.concatenate([model.system.rhs(x, p)[face], laws @ (x - x0)])
        by_state = np.concatenate([model.system.jacobian(x, p.real.copy())[face], laws])[:, face] * self.scale[face]
        slope = np.column_stack([by_state, residual.imag / COMPLEX_STEP])
        # An equation is weighed by its terms, which stay large where they cancel, as they do at a branch point.
        turnover = np.concatenate([model.system.turnover(x, p.real.copy())[face], np.zeros(len(laws))])
        rows = np.abs(slope).sum(axis=1) + turnover
        rows[rows == 0] = 1
        return residual.real / rows, slope / rows[:, None]

    def tangent(self, z: Array, along: Array) -> Array:
        direction = np.linalg.svd(self.equations(z)[1])[2][-1]
        return direction if direction @ along >= 0 else -direction

    def correct(self, guess: Array, normal: Array) -> Array | None:
        """The point of the branch in the plane through `guess` with this normal."""

        def in_the_plane(column: Array, _: Array) -> tuple[Array, Array]:
            residual, slope = self.equations(column[:, 0])
            residual = np.append(residual, normal @ (column[:, 0] - guess))
            return residual[:, None], np.vstack([slope, normal])[:, :, None]

        found, converged = newton(in_the_plane, guess[:, None], _CORRECTIONS)
        return found[:, 0] if converged[0] else None

    def midway(self, a: Array, b: Array) -> Array:
        guess, distance = (a + b) / 2, np.linalg.norm(b - a)
        found = self.correct(guess, (b - a) / distance)
        if found is not None and np.linalg.norm(found - guess) <= distance:
            return found
        if distance > _CORNER_REACH:
            raise ComputationError(f"a branch of equilibria was lost near {self.describe(guess)}.")
        return guess  # at a kink or a branch point, and so short a chord is as good as the curve

    def at(self, a: Array, b: Array, position: float) -> Array | None:
        """The point on or beyond the chord from `a` to `b` that has this position on the axis."""
        guess = a + (position - a[-1]) / (b[-1] - a[-1]) * (b - a)
        guess[-1] = position
        return self.correct(guess, np.eye(len(a))[-1])

    def describe(self, z: Array) -> str:
        return f"{self.axis.parameter} = {self.value(z):.6g}"


class Branch:
    """The branch through `start`, until it leaves the range or a compartment empties."""

    def __init__(self, curve: Curve, start: Array) -> None:
        self.curve = curve
        self.lost = ""
        """Why it could not be followed to its ends, if it could not."""
        ahead = curve.tangent(start, np.eye(len(start))[-1])
        forward = self._follow(start, ahead)
        is_a_loop = bool(forward) and forward[-1] is start
        backward = [] if is_a_loop else self._follow(start, -ahead)
        self.points = [*reversed(backward), start, *forward]

    def crossings(self, value: float) -> Iterator[tuple[int, Array]]:
        """The states of this branch at a value of the parameter, each with its place along the branch."""
        position = self.curve.axis.position(value)
        for place, (a, b) in enumerate(pairwise(self.points)):
            low, high = sorted((a[-1], b[-1]))
            slack = _BEYOND_THE_END if place in (0, len(self.points) - 2) else 0
            if low < high and low - slack <= position <= high + slack:
                z = self.curve.at(a, b, position)
                if z is not None and (z[:-1] > 0).all():
                    yield place, self.curve.state(z)

    def _follow(self, start: Array, direction: Array) -> list[Array]:
        z, length, points = start, _FIRST_STEP, list[Array]()
        for _ in range(_MOST_STEPS):
            step = self._step(z, direction, length)
            if step is None and length > _SHORTEST_STEP:
                length /= 2
                continue
            if step is None:
                if min(z[:-1].min(initial=1), z[-1], 1 - z[-1]) < _AT_THE_EDGE:
                    return points
                step, length = self._round_corner(z, direction), _CORNER
            if step is None:
                break
            z, direction = step
            if len(points) > _FEWEST_IN_A_LOOP and np.linalg.norm(z - start) < length / _STEP_GROWTH:
                return [*points, start]
            points.append(z)
            if not 0 < z[-1] < 1 or np.abs(z).max() > _UNBOUNDED:
                return points
            length = min(_STEP_GROWTH * length, _LONGEST_STEP * max(1, np.abs(z[:-1]).max(initial=0)))
        self.lost = f"a branch of equilibria cannot be followed past {self.curve.describe(z)}"
        return points

    def _step(self, z: Array, direction: Array, length: float) -> tuple[Array, Array] | None:
        """The next point and the tangent there, unless the step is too long. It stops at an end of the range."""
        guess = z + length * direction
        if (guess[:-1] <= 0).any():
            return None
        if 0 < guess[-1] < 1:
            found = self.curve.correct(guess, direction)
        else:
            end = float(guess[-1] >= 1)
            guess = z + (end - z[-1]) / direction[-1] * direction
            found = self.curve.at(z, z + direction, end)
            if found is not None:
                found[-1] = end
        if found is None or (found[:-1] <= 0).any() or not 0 <= found[-1] <= 1:
            return None
        if np.linalg.norm(found - guess) > _LARGEST_CORRECTION * length:
            return None
        tangent = self.curve.tangent(found, direction)
        return (found, tangent) if tangent @ direction >= _STRAIGHT else None

    def _round_corner(self, z: Array, direction: Array) -> tuple[Array, Array] | None:
        """A point just past a kink, where some coordinate goes on although others may turn back."""
        for coordinate in np.argsort(-np.abs(direction)):
            found = self.curve.correct(z + _CORNER * direction, np.eye(len(z))[coordinate])
            if found is not None and _CORNER * _CORNER_REACH < np.linalg.norm(found - z) < _CORNER_REACH:
                return found, self.curve.tangent(found, found - z)
        return None
