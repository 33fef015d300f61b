"""What the Jacobian says of an equilibrium: its eigenvalues, its error, and how it moves with a parameter."""

import numpy as np

from ..._errors import ComputationError
from ...model._system import Array, System
from .._estimate import Estimate
from .._tolerances import CANCELLED, NEUTRAL, ROUNDING
from ..structure._conservation import on_level_set
from ..structure._structure import Structure

_CONSISTENT = 1e-9  # linear equations have a solution if least squares leaves this share of their terms


def eigenvalues(system: System, state: Array, p: Array, laws: Array, within: Array) -> Array:
    """For changes to the compartments `within` that keep the conserved totals."""
    jacobian = system.jacobian(state, p)[np.ix_(within, within)]
    if not np.isfinite(jacobian).all():
        raise ComputationError("the Jacobian is undefined at an equilibrium, so its stability cannot be decided.")
    return np.linalg.eigvals(on_level_set(jacobian, laws[:, within])).astype(complex)


def spectrum(system: System, state: Array, p: Array, laws: Array, within: Array) -> Array:
    """The eigenvalues, largest real part first. A real part that cannot be told from zero is exactly 0."""
    values = eigenvalues(system, state, p, laws, within)
    fastest = np.diag(system.gross_jacobian(state, p))[within].max(initial=np.abs(values).max(initial=0))
    values.real[np.abs(values.real) <= NEUTRAL * fastest] = 0
    return values[np.lexsort((-values.imag, -values.real))]


def growth_rate(structure: Structure, state: Array, within: Array) -> float:
    """The largest real part of an eigenvalue."""
    model = structure.model
    return float(spectrum(model.system, state, model.p, structure.laws, within).real.max(initial=-np.inf))


def is_singular(structure: Structure, state: Array, within: Array) -> bool:
    """Whether an eigenvalue is zero, as one is along a line of equilibria."""
    model = structure.model
    values = spectrum(model.system, state, model.p, structure.laws, within)
    slowest_oscillation = np.sqrt(NEUTRAL) * np.abs(values).max(initial=0)  # rounding can split a double zero so far
    return bool(((values.real == 0) & (np.abs(values.imag) <= slowest_oscillation)).any())


def is_stable_metzler(matrices: Array) -> Array:
    """For matrices, stacked in the last axis, that are non-negative off the diagonal, as those of an invasion are.

    Such a matrix is stable exactly when Gaussian elimination meets only negative pivots, which is far cheaper to
    find than eigenvalues (Berman and Plemmons, "Nonnegative Matrices in the Mathematical Sciences", chapter 6).
    """
    stable = np.ones(matrices.shape[-1], bool)
    with np.errstate(all="ignore"):
        for original in np.abs(np.diagonal(matrices)).T:
            pivot = matrices[0, 0]
            stable &= pivot < -CANCELLED * original
            matrices = matrices[1:, 1:] - matrices[1:, :1] * (matrices[:1, 1:] / pivot)
    return stable


class Linearization:
    """The equations J dx = -df of an equilibrium, with L dx = dT for the conserved totals, over `within`.

    Rows and columns are scaled, so that a few infected are as exact as a billion susceptibles.
    """

    def __init__(self, structure: Structure, state: Array, within: Array) -> None:
        self.structure, self.state, self.within = structure, state, within
        model = structure.model
        gross = model.system.gross_jacobian(state, model.p)[np.ix_(within, within)]
        self.matrix = np.concatenate([model.system.jacobian(state, model.p)[within], structure.laws])[:, within]
        self.gross = np.concatenate([gross, np.abs(structure.laws[:, within])])
        if not np.isfinite(self.matrix).all():
            raise ComputationError("the Jacobian is undefined at an equilibrium.")
        columns = np.where(state > 0, state, state.sum() or structure.size)[within]
        self._rows = rows = self.gross @ columns
        rows[rows == 0] = 1
        scaled = self.matrix * columns / rows[:, None]
        self.inverse = columns[:, None] * np.linalg.pinv(scaled, rcond=10 * ROUNDING) / rows

    def error(self) -> Array:
        """A bound on the state's error: the step that rounding, and what is left of the residual, could still cause."""
        model, laws = self.structure.model, self.structure.laws
        residual = np.abs(model.system.rhs(self.state, model.p))
        noise = ROUNDING * model.system.turnover(self.state, model.p)
        sides = np.concatenate([(residual + noise)[self.within], ROUNDING * np.abs(laws) @ self.state])
        return self._padded(2 * np.abs(self.inverse) @ sides) + ROUNDING * self.state

    def shift(self, parameter: str) -> Estimate | None:
        """dx/dp. None if the equilibrium does not survive a change of the parameter."""
        model = self.structure.model
        dp, dx0 = model.tangent(parameter)
        push = model.system.rhs_change(self.state, model.p, dp)
        sides = np.concatenate([-push[self.within], self.structure.laws @ dx0])
        dx = self.inverse @ sides
        # The parameter's own terms can cancel in df/dp, and they are about as large as the flows.
        flows = model.system.turnover(self.state, model.p)[self.within] / (abs(model.parameters[parameter]) or np.inf)
        terms = self.gross @ np.abs(dx) + np.abs(sides) + np.pad(flows, (0, len(self.structure.laws)))
        unsolved = np.abs(self.matrix @ dx - sides)
        if (unsolved / self._rows > _CONSISTENT * (terms / self._rows).max(initial=0)).any():
            return None
        return Estimate(self._padded(dx), self._padded(CANCELLED * np.abs(self.inverse) @ terms))

    def _padded(self, values: Array) -> Array:
        full = np.zeros(len(self.state))
        full[self.within] = values
        return full
