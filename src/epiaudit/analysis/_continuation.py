"""Branches of equilibria in one parameter, by pseudo-arclength continuation.

A branch is followed within its own face, where it passes folds and meets no other branch. The method is that of
Kuznetsov, "Elements of Applied Bifurcation Theory", chapter 10. Coordinates are scaled so that a step means the
same whether states are near 0.1 or near 500,000.
"""

from dataclasses import dataclass

import numpy as np

from .._errors import ComputationError
from ..model._model import Model
from ..model._system import COMPLEX_STEP, Array

_LONGEST, _SHORTEST, _CORNER = 0.02, 1e-11, 1e-7


@dataclass(frozen=True)
class Curve:
    """The equations of a branch, in z = (occupied compartments / scale, (value - low) / (high - low))."""

    model: Model
    parameter: str
    low: float
    high: float
    face: Array
    laws: Array
    scale: Array

    def pack(self, state: Array, value: float) -> Array:
        return np.append((state / self.scale)[self.face], (value - self.low) / (self.high - self.low))

    def state(self, z: Array) -> Array:
        state = np.zeros(len(self.face))
        state[self.face] = z[:-1] * self.scale[self.face]
        return state

    def value(self, z: Array) -> float:
        return float(self.low + z[-1] * (self.high - self.low))

    def parameters(self, z: Array) -> Array:
        return self.model.vectors({self.parameter: self.value(z)})[0]

    def _equations(self, z: Array) -> tuple[Array, Array]:
        """The residual and its derivative, each row scaled to unit size."""
        system, x, face = self.model.system, self.state(z), self.face
        p, x0 = self.model.vectors({self.parameter: self.value(z) + 1j * COMPLEX_STEP})
        both = np.concatenate([system.rhs(x, p)[face], self.laws @ (x - x0)])
        by_state = np.concatenate([system.jacobian(x, p.real.copy())[face], self.laws])[:, face] * self.scale[face]
        slope = np.column_stack([by_state, both.imag / COMPLEX_STEP * (self.high - self.low)])
        rows = np.abs(slope).sum(axis=1)
        rows[rows == 0] = 1
        return both.real / rows, slope / rows[:, None]

    def tangent(self, z: Array, along: Array) -> Array:
        direction = np.linalg.svd(self._equations(z)[1])[2][-1]
        return direction if direction @ along >= 0 else -direction

    def correct(self, guess: Array, normal: Array) -> Array | None:
        """The point of the branch in the plane through `guess` with this normal."""
        z = guess.copy()
        for _ in range(12):
            residual, slope = self._equations(z)
            if not (np.isfinite(slope).all() and np.isfinite(residual).all()):
                return None
            step = np.linalg.lstsq(np.vstack([slope, normal]), np.append(residual, normal @ (z - guess)), rcond=1e-15)[
                0
            ]
            z -= step
            if np.abs(step).max() < 1e-11 * max(1, np.abs(z).max()):
                return z if np.abs(residual).max(initial=0) < 1e-8 else None
        return None

    def between(self, a: Array, b: Array, fraction: float) -> Array:
        """The point of the branch that lies this far from `a` to `b`."""
        guess = a + fraction * (b - a)
        found = self.correct(guess, (b - a) / np.linalg.norm(b - a))
        if found is None and np.linalg.norm(b - a) > 1e4 * _CORNER:
            raise ComputationError(f"a branch of equilibria was lost near {self.parameter} = {self.value(guess):.6g}.")
        return guess if found is None else found

    def at(self, a: Array, b: Array, position: float) -> Array | None:
        """The point between `a` and `b` where the scaled parameter is `position`."""
        guess = a + (position - a[-1]) / (b[-1] - a[-1]) * (b - a)
        return self.correct(guess, np.eye(len(a))[-1])

    def trace(self, start: Array) -> list[Array]:
        """Points of the branch through `start`, in order, until it leaves the range or a compartment empties."""
        ahead = self.tangent(start, np.eye(len(start))[-1])
        forward = self._follow(start, ahead)
        if len(forward) > 2 and forward[-1] is start:
            return [start, *forward]
        return [*reversed(self._follow(start, -ahead)), start, *forward]

    def _round_corner(self, z: Array, direction: Array) -> Array | None:
        """A point just past a kink of min, max or abs, where some coordinate goes on although others may turn back."""
        for axis in np.argsort(-np.abs(direction)):
            normal = np.eye(len(z))[axis]
            found = self.correct(z + _CORNER * direction, normal)
            if found is not None and _CORNER / 1e3 < np.linalg.norm(found - z) < 1e4 * _CORNER:
                return found
        return None

    def _follow(self, start: Array, direction: Array) -> list[Array]:
        z, length, points = start, _LONGEST / 8, list[Array]()
        for _ in range(20_000):
            guess = z + length * direction
            found = self.correct(guess, direction) if (guess[:-1] > 0).all() and -1e-9 < guess[-1] < 1 + 1e-9 else None
            turned = None if found is None or (found[:-1] <= 0).any() else self.tangent(found, direction)
            if (
                found is None
                or turned is None
                or turned @ direction < 0.99
                or np.linalg.norm(found - guess) > 0.1 * length
            ):
                length /= 2
                if length > _SHORTEST:
                    continue
                if min(z[:-1].min(initial=1), z[-1], 1 - z[-1]) < 1e-6:
                    return points
                if (found := self._round_corner(z, direction)) is None:
                    break
                turned, length = self.tangent(found, found - z), _CORNER
            if len(points) > 10 and np.linalg.norm(found - start) < length / 1.5:
                return [*points, start]  # a closed loop
            z, direction = found, turned
            points.append(z)
            if np.abs(z).max() > 1e6:  # the population grows without bound as the parameter nears a limit
                return points
            length = min(1.5 * length, _LONGEST * max(1, np.abs(z[:-1]).max(initial=0)))
        raise ComputationError(
            f"a branch of equilibria cannot be followed past {self.parameter} = {self.value(z):.6g}. "
            "Choose a range that leaves that value out."
        )
