"""The points of a branch at which eigenvalues cross the imaginary axis, and what kind each is."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from ...model._system import Array
from .._tolerances import CANCELLED
from ..equilibria._linearization import eigenvalues, spectrum
from ._continuation import Branch, Curve

Direction = Literal["forward", "backward", "degenerate"]

_BISECTIONS = 120  # enough for twelve digits of a value that is a 10²⁰th of the range
_MOST_CROSSINGS = 8  # in one step; more are noise
_INSIDE = 1e-6  # nearer than this to a smaller face, an eigenvalue is mostly noise, and the point belongs to that face
_AT_THE_AXIS = 1e-4  # of the fastest eigenvalue: one that jumps across at a kink stays further away
_ASIDE, _NO_QUADRATIC_TERM = 1e-3, 1e-2


@dataclass(frozen=True)
class Bifurcation:
    kind: Literal["transcritical", "fold", "hopf", "pitchfork", "crossing"]
    """`transcritical` is where an empty compartment can invade; `crossing` where two branches meet within one face."""
    value: float
    state: Array
    direction: Direction | None = None
    side: Direction | None = None
    """At a degenerate point, the direction that the new branch takes after all, if it takes one."""


class Crossings:
    """Counts the unstable eigenvalues of the block `within` along a branch, and bisects where the count changes.

    With `leading_only`, just the one with the largest real part is counted.
    """

    def __init__(self, branch: Branch, within: Array, leading_only: bool = False) -> None:
        self.curve, self.within, self.leading_only = branch.curve, within, leading_only
        path = [z for z in branch.points if z[:-1].min(initial=1) > _INSIDE]
        real_parts = [self._real_parts(spectrum, z) for z in path]
        neutral = [int((parts == 0).sum()) for parts in real_parts]
        # A point with a passing zero eigenvalue is on neither side. A lasting one, as at a centre, crosses nothing.
        self._always_neutral = min(neutral, default=0)
        passing = [count > self._always_neutral for count in neutral]
        self._counted = [
            (z, int((parts > 0).sum())) for z, parts, skip in zip(path, real_parts, passing, strict=True) if not skip
        ]
        self.neutral_ends = [z for z, skip in zip(path, passing, strict=True) if skip and z[-1] in (0, 1)]

    def _real_parts(self, method: Callable[..., Array], z: Array) -> Array:
        curve, laws = self.curve, self.curve.structure.laws
        laws = laws[:0] if self.leading_only else laws
        parts = method(curve.structure.model.system, curve.state(z), curve.parameters(z), laws, self.within).real
        return parts.max(keepdims=True) if self.leading_only else parts

    def _count(self, z: Array) -> int:
        return int((self._real_parts(spectrum if self._always_neutral else eigenvalues, z) > 0).sum())

    def __iter__(self) -> Iterator[tuple[Array, int, tuple[Array, Array]]]:
        """Each point, how many eigenvalues cross there, and the ends of the step that holds it."""
        for (start, count), (end, last_count) in pairwise(self._counted):
            z = start
            for _ in range(_MOST_CROSSINGS):
                if count == last_count:
                    break
                z, new_count = self._first_change(z, count, end, last_count)
                yield z, abs(new_count - count), (start, end)
                count = new_count

    def _first_change(self, a: Array, at_a: int, b: Array, at_b: int) -> tuple[Array, int]:
        """The point just past the change, and the count there."""
        for _ in range(_BISECTIONS):
            is_short = np.linalg.norm(b - a) <= CANCELLED * max(1, np.abs(a).max())
            if is_short and abs(self.curve.value(b) - self.curve.value(a)) <= CANCELLED * abs(self.curve.value(a)):
                break
            middle = self.curve.midway(a, b)
            if (middle == a).all() or (middle == b).all():
                break
            count = self._count(middle)
            if count == at_a:
                a = middle
            else:
                b, at_b = middle, count
        return b, at_b


def within_the_face(curve: Curve, z: Array, crossing: int, step: tuple[Array, Array]) -> Bifurcation:
    """A real eigenvalue makes a fold only if the branch turns back there. Otherwise another branch goes through."""
    state, value, model = curve.state(z), curve.value(z), curve.structure.model
    values = eigenvalues(model.system, state, curve.parameters(z), curve.structure.laws, curve.face)
    nearest = values[np.abs(values.real).argmin()]
    fastest = np.diag(model.system.gross_jacobian(state, curve.parameters(z)))[curve.face].max()
    is_complex = abs(nearest.imag) > _AT_THE_AXIS * np.abs(values).max()
    has_jumped = abs(nearest.real) > _AT_THE_AXIS * fastest
    start, end = step
    turns_back = curve.tangent(start, end - start)[-1] * curve.tangent(end, end - start)[-1] < 0
    if crossing % 2 == 0 and (is_complex or (has_jumped and not turns_back)):
        return Bifurcation("hopf", value, state)
    if turns_back:
        return Bifurcation("fold", value, state)
    return Bifurcation("pitchfork" if _is_symmetric(curve, z) else "crossing", value, state)


def _is_symmetric(curve: Curve, z: Array) -> bool:
    """Whether the equation along the null vector has no quadratic term: its values on the two sides then cancel."""
    lefts, _, rights = np.linalg.svd(curve.equations(z)[1][:, :-1], full_matrices=False)
    aside = _ASIDE * np.append(rights[-1], 0)
    one_side, other_side = (lefts[:, -1] @ curve.equations(z + sign * aside)[0] for sign in (1, -1))
    return bool(abs(one_side + other_side) <= _NO_QUADRATIC_TERM * _ASIDE**2)
