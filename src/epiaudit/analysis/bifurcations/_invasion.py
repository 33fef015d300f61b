"""Transcritical points: where something that is absent becomes able to invade, and a new branch starts."""

from dataclasses import replace

import numpy as np
from scipy.linalg import eig
from scipy.sparse.csgraph import connected_components

from ...model._system import Array
from ..equilibria._linearization import Linearization, eigenvalues
from ..structure._structure import Structure
from ._continuation import Branch, Curve
from ._points import Bifurcation, Direction

_ZERO = 1e-9  # of its terms: a coefficient that is computed at a located point is no more exact
_FIRST_STEP = 1e-4  # along the new branch
_LONGER_STEP, _VERTICAL = 1e-2, 1e-9  # to see which way a degenerate one leans


def invaders(branch: Branch) -> list[Array]:
    """The groups of empty compartments that feed each other, such as E and I. Each invades, or not, as a whole."""
    curve, middle = branch.curve, branch.points[len(branch.points) // 2]
    empty = np.flatnonzero(~curve.face & curve.structure.habitable)
    jacobian = curve.structure.model.system.jacobian(curve.state(middle), curve.parameters(middle))
    count, labels = connected_components(jacobian[np.ix_(empty, empty)] != 0, connection="strong")
    return [np.isin(np.arange(len(curve.face)), empty[labels == label]) for label in range(count)]


class Invasion:
    """At the point `z` of a branch, where the leading eigenvalue of the `group` is zero."""

    def __init__(self, curve: Curve, z: Array, group: Array) -> None:
        self.curve, self.z, self.group, self.state = curve, z, group, curve.state(z)
        self.model = curve.structure.model.with_values({curve.axis.parameter: curve.value(z)})
        self._jacobian = self.model.system.jacobian(self.state, self.model.p)
        self.right, self.left = self._null_vectors()

    def _null_vectors(self) -> tuple[Array, Array]:
        """The right one, and the part of the left one that meets it. Both are positive on the group."""
        jacobian, group, face = self._jacobian, self.group, self.curve.face
        values, lefts, rights = eig(jacobian[np.ix_(group, group)], left=True)
        leading = values.real.argmax()
        right, left = np.zeros(len(face)), np.zeros(len(face))
        right[group], left[group] = np.abs(rights[:, leading]), np.abs(lefts[:, leading])

        fed = self._downstream() & ~group
        right[fed] = np.linalg.lstsq(jacobian[np.ix_(fed, fed)], -jacobian[fed] @ right, rcond=None)[0]
        structure = Structure(self.model, self.curve.structure)
        sides = np.concatenate([jacobian[face], structure.laws]) @ right
        right[face] = -Linearization(structure, self.state, face).inverse @ sides
        return right, left

    def _downstream(self) -> Array:
        empty, reached = ~self.curve.face & self.curve.structure.habitable, self.group
        while True:
            wider = reached | (empty & self._jacobian[:, reached].any(axis=1))
            if (wider == reached).all():
                return reached
            reached = wider

    @property
    def is_non_negative(self) -> bool:
        """The new branch is not, if the group feeds another that can invade already."""
        return bool((self.right[~self.curve.face] >= 0).all())

    def bifurcation(self) -> Bifurcation:
        """Castillo-Chavez and Song, Mathematical Biosciences and Engineering 1 (2004), 361-404.

        On the centre manifold c' = (a/2) c² + (eigenvalue) c. The new branch c > 0 lies where invasion fails exactly
        when a > 0. With a = 0 the theorem says nothing.
        """
        system, p, face = self.model.system, self.model.p, self.curve.face
        a = self.left @ system.jacobian_change(self.state, p, self.right, 0 * p) @ self.right
        # What a would be if nothing cancelled, with every occupied class changed as much as the most sensitive.
        largest_share = np.abs(self.right[face] / self.state[face]).max(initial=0)
        size = np.where(face, largest_share * self.state, self.right)
        terms = self.left @ np.abs(system.jacobian_change(self.state, p, size, 0 * p)) @ size
        point = Bifurcation("transcritical", self.curve.value(self.z), self.state)
        if abs(a) <= _ZERO * terms:
            return replace(point, direction="degenerate", side=self._side())
        return replace(point, direction="backward" if a > 0 else "forward")

    def _side(self) -> Direction | None:
        """None if the new branch stands upright, as the line of equilibria does where two strains tie."""
        curve, z = self._along_the_new_branch(_LONGER_STEP)
        if z is None or abs(z[-1] - self.z[-1]) < _VERTICAL:
            return None
        beside = self.curve.correct(np.append(self.z[:-1], z[-1]), np.eye(len(self.z))[-1])
        if beside is None:
            return None
        no_laws = curve.structure.laws[:0]
        values = eigenvalues(self.model.system, self.curve.state(beside), curve.parameters(z), no_laws, self.group)
        return "forward" if values.real.max() > 0 else "backward"

    def seed(self, point: Bifurcation) -> tuple[Array, float] | None:
        """A state on the new branch, with its value of the parameter, if that is within the range."""
        if point.direction == "degenerate" and point.side is None:
            return None
        curve, z = self._along_the_new_branch(_LONGER_STEP if point.side else _FIRST_STEP)
        if z is None or (z[:-1] <= 0).any() or not 0 < z[-1] < 1:
            return None
        return curve.state(z), curve.value(z)

    def _along_the_new_branch(self, distance: float) -> tuple[Curve, Array | None]:
        old = self.curve
        face = Structure(self.model).reach(old.face | (self.right > 0))
        curve = replace(old, face=face)
        along = np.append((self.right / old.scale)[face], 0)
        normal = np.append((self.right / old.scale * self.group)[face], 0)
        guess = curve.pack(self.state, old.value(self.z)) + distance * along / np.linalg.norm(along)
        return curve, curve.correct(guess, normal / np.linalg.norm(normal))
