"""The disease-free state, reproduction numbers and their sensitivity indices.

The method is the next-generation matrix of van den Driessche and Watmough, Mathematical Biosciences 180 (2002),
29-48. At the disease-free state the Jacobian over the infected compartments splits as F - V, where F holds the
new infections. A reproduction number is the spectral radius of V⁻¹F, which has the eigenvalues of F V⁻¹.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import eig, null_space

from .._errors import ComputationError, Undefined
from ..model._model import Model
from ..model._system import COMPLEX_STEP, Array, System
from ._faces import closure
from ._fate import settle
from ._newton import polish
from ._stability import spectrum


def disease_free_state(model: Model, laws: Array, near: Array | None = None) -> Array:
    """Where the system settles from its initial values once the infected are removed.

    `near` is that state for a similar model, and saves the integration when Newton's method leads on from it.
    """
    start = np.where(model.infected, 0.0, model.x0)
    face = closure(model, start > 0)
    if (face & model.infected).any():
        name = model.compartments[int(np.argmax(face & model.infected))]
        raise Undefined(
            f"there is no disease-free state, because a flow to or from {name} goes on when nobody is infected"
        )
    root = None if near is None or len(laws) else polish(model.system, near, model.p, face, laws)
    if root is not None and root.any() and spectrum(model.system.jacobian(root, model.p), laws, face).real.max() < 0:
        return root
    try:
        fate = settle(model, start, laws)
    except ComputationError as error:
        raise Undefined(f"no disease-free state was found: {str(error).rstrip('.')}") from None
    if fate.kind != "settled":
        how = {"cycles": "keeps oscillating", "unbounded": "grows without bound"}.get(fate.kind, "does not settle")
        raise Undefined(f"there is no disease-free state, because without infection the population {how}")
    return fate.state


def split(system: System, x: Array, p: Array) -> tuple[Array, Array]:
    """F and V over all compartments. States may be complex, or in columns."""
    rates, slopes = system.linearize(x, p)
    new = system.infections.reshape(-1, *[1] * (rates.ndim - 1)).astype(float)
    return system.assemble(slopes, new, 0 * new), -system.assemble(slopes, 1 - new, 1 + 0 * new)


def transmitting(f: Array, v: Array, carriers: Array) -> Array:
    """The carriers that can lead to a new infection. A dead end changes no number, but may make V singular."""
    keep = carriers & (f[carriers] != 0).any(axis=0)
    while ((wider := keep | (carriers & (v[keep] != 0).any(axis=0))) != keep).any():
        keep = wider
    return keep


@dataclass(frozen=True)
class NextGeneration:
    """The next-generation matrix of one disease, or of all together."""

    model: Model
    state: Array
    block: tuple[Array, ...]
    v: Array
    matrix: Array

    @classmethod
    def of(cls, model: Model, state: Array, disease: str | None = None) -> "NextGeneration":
        if not model.diseases:
            raise Undefined("no disease is declared under 'diseases'")
        if not state.any() and not model.infected.all():  # a model in proportions may keep only its infected
            raise Undefined("the population is empty at the disease-free state")
        if not model.system.infections.any():
            raise Undefined("no flow is marked 'infection: true'")
        f, v = split(model.system, state, model.p)
        keep = transmitting(f, v, model.carriers(disease) if disease else model.infected)
        block = np.ix_(keep, keep)
        if not (np.abs(f[block]) + np.abs(v[block]) < 1e15).all() or _is_steep(model, state, f, block):
            raise Undefined("the rates have no finite derivative at the disease-free state")
        if keep.any() and np.linalg.eigvals(v[block]).real.min() <= 1e-14 * np.abs(v[block]).max():
            raise Undefined("some of the infectious never leave, so one case causes unboundedly many")
        return cls(model, state, block, v[block], np.linalg.solve(v[block], f[block]))

    @cached_property
    def number(self) -> float:
        return float(np.abs(np.linalg.eigvals(self.matrix)).max(initial=0))

    def index(self, parameter: str) -> float:
        """(p/R)·dR/dp, counting the shift of the disease-free state.

        With u and w the right and left eigenvectors, dR = w·V⁻¹(dF - R dV)u / w·u.
        """
        number = self.number
        if number == 0:
            raise Undefined("the reproduction number is 0")
        dp, dx0 = self.model.tangent(parameter)
        by_rates, by_start, conserved, neutral = self._shift
        push = self.model.system.rhs_change(self.state, self.model.p, dp)
        dx = by_rates @ push + by_start @ dx0
        if np.abs(conserved @ push).max(initial=0) > 1e-9 * np.abs(push).max():
            # Births equal deaths, say, and any change sets the population drifting. That is harmless only if the
            # number is the same all along the way.
            if any(np.abs(self._slopes(drift * self.state.sum(), 0 * dp)).max() > 1e-9 * number for drift in neutral):
                raise Undefined("a change of the parameter leaves no disease-free state")
            dx = 0 * dx
        indices = self._slopes(dx, dp) * self.model.parameters[parameter] / number
        if not np.ptp(indices) <= 1e-9:
            raise Undefined("two equal reproduction numbers move apart, so their maximum has a corner")
        return 0.0 if abs(indices[0]) < 1e-13 else float(indices[0])

    def _slopes(self, dx: Array, dp: Array) -> Array:
        """dR along (dx, dp), once for each eigenvalue that ties for the largest."""
        step, (w, u) = 1j * COMPLEX_STEP, self._projection
        f, v = split(self.model.system, self.state + step * dx, self.model.p + step * dp)
        return np.linalg.eigvals(w @ (f - self.number * v)[self.block].imag @ u / COMPLEX_STEP).real

    @cached_property
    def _projection(self) -> tuple[Array, Array]:
        """w·V⁻¹ / w·u, and u. They have several columns where several eigenvalues tie for the largest."""
        values, left, right = eig(self.matrix, left=True)
        dominant = np.abs(values - self.number) <= 1e-9 * self.number
        w, u = left[:, dominant].conj().T, right[:, dominant]
        if not dominant.any() or np.linalg.svd(w @ u)[1].min() < 1e-13:
            raise Undefined("the largest eigenvalue of the next-generation matrix has no derivative")
        return np.linalg.solve(w @ u, np.linalg.solve(self.v.T, w.T).T), u

    @cached_property
    def _shift(self) -> tuple[Array, Array, Array, Array]:
        """The matrices that give dx/dp from df/dp and from the change of the initial values.

        They solve J dx = -df/dp. Along a continuum of states, what is conserved comes from the initial values.
        The last two results are what is conserved, and the directions of the continuum, in rows.
        """
        model, free = self.model, ~self.model.infected
        jacobian = model.system.jacobian(self.state, model.p)[np.ix_(free, free)]
        kept = null_space(jacobian.T, rcond=1e-13).T * (np.abs(jacobian).max(initial=0) or 1)
        inverse, rows = np.linalg.pinv(np.concatenate([jacobian, kept]), rcond=1e-15), np.eye(len(free))[free]
        by_rates, by_start = -rows.T @ inverse[:, : len(rows)] @ rows, rows.T @ inverse[:, len(rows) :] @ kept @ rows
        conserved = kept / np.linalg.norm(kept, axis=1, keepdims=True) @ rows
        return by_rates, by_start, conserved, null_space(jacobian, rcond=1e-13).T @ rows


def _is_steep(model: Model, state: Array, f: Array, block: tuple[Array, ...]) -> bool:
    """Whether F depends on how close to zero it is taken, as it does for an incidence in I^0.9."""
    nearby = split(model.system, np.where(model.infected, 1e-30 * state.sum(), state), model.p)[0]
    return bool((np.abs(f[block]) > 1.1 * np.abs(nearby[block]) + 1e-9 * np.abs(f).max()).any())
