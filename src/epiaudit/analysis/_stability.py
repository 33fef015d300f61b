"""An equilibrium and its linear stability."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import null_space

from .._errors import ComputationError
from ..model._model import Model
from ..model._system import Array


def spectrum(jacobian: Array, laws: Array, face: Array | None = None) -> Array:
    """Eigenvalues, largest real part first, for perturbations within `face` that keep the conserved totals.

    Real parts at the level of rounding error are returned as exactly 0.
    """
    if face is not None:
        jacobian, laws = jacobian[np.ix_(face, face)], laws[:, face]
    if not np.isfinite(jacobian).all():
        raise ComputationError("the Jacobian is undefined at an equilibrium, so its stability cannot be decided.")
    if len(laws) and len(jacobian):
        basis = null_space(laws, rcond=1e-9) if np.abs(laws).max() > 1e-9 else np.eye(len(jacobian))
        jacobian = basis.T @ jacobian @ basis
    values = np.linalg.eigvals(jacobian).astype(complex)
    values.real[np.abs(values.real) <= 1e-13 * min(np.abs(values).max(initial=0), 1e6)] = 0
    return values[np.lexsort((-values.imag, -values.real))]


@dataclass(frozen=True, eq=False)
class Equilibrium:
    state: Array
    present: tuple[str, ...]
    eigenvalues: Array
    """Of the full system, largest real part first."""
    isolated: bool = True

    @classmethod
    def at(cls, model: Model, state: Array, laws: Array, isolated: bool = True) -> "Equilibrium":
        return cls(state, model.present(state), spectrum(model.system.jacobian(state, model.p), laws), isolated)

    @property
    def leading(self) -> complex:
        return complex(self.eigenvalues[0]) if len(self.eigenvalues) else 0j

    @property
    def stable(self) -> bool:
        """Asymptotically stable."""
        return self.leading.real < 0


def stability(growth: float) -> str:
    """In a word, from the largest real part of an eigenvalue."""
    return "stable" if growth < 0 else "unstable" if growth > 0 else "neutral"


def same_state(a: Array, b: Array, tolerance: float = 1e-6) -> bool:
    return bool((np.abs(a - b) <= tolerance * (np.abs(a) + np.abs(b))).all())


def describe(present: Sequence[str]) -> str:
    """`disease-free`, `TB only`, or `TB and HIV`."""
    if not present:
        return "disease-free"
    return f"{present[0]} only" if len(present) == 1 else f"{', '.join(present[:-1])} and {present[-1]}"
