"""Eigenvalues of the Jacobian or of a block of it, with errors found by perturbing its entries."""

from collections.abc import Callable

import numpy as np

from ..._errors import Undefined
from ...model._system import Array
from .._estimate import Estimate
from .._tolerances import ROUNDING
from ..structure._conservation import on_level_set
from ..structure._structure import Structure

_ENTRY_ERROR = 100 * ROUNDING  # of the terms of an entry: its own rounding, and that of the eigenvalue solver
_TRIALS = 2


class Block:
    """The rows and columns `names`; with none, those of every compartment."""

    def __init__(self, structure: Structure, state: Array, names: tuple[str, ...], state_error: float) -> None:
        model = structure.model
        if not model.system.is_smooth(state, model.p):
            raise Undefined("a rate is 0/0 at this state, so there is no Jacobian")
        rows = [model.compartments.index(name) for name in names or model.names_in(~structure.counters)]
        self._matrix = model.system.jacobian(state, model.p)[np.ix_(rows, rows)]
        self._terms = model.system.gross_jacobian(state, model.p)[np.ix_(rows, rows)]
        self._entry_error = _ENTRY_ERROR + 2 * state_error
        # The zero eigenvalue of a conserved total says nothing on stability, and is left out of the whole Jacobian.
        self._laws = structure.laws[: 0 if names else None, rows]

    def growth(self) -> Estimate:
        return self._of_eigenvalues(lambda values: values.real.max())

    def eigenvalue(self, near: float) -> Estimate:
        """The real part of the one nearest to `near`. That can be the zero of a conserved total."""
        zeros = np.zeros(len(self._laws))

        def nearest(values: Array) -> float:
            values = np.append(values, zeros)
            return float(values[np.abs(values - near).argmin()].real)

        return self._of_eigenvalues(nearest)

    def coefficient(self, order: float) -> Estimate:
        """Of λⁿ⁻ᵏ in the monic characteristic polynomial."""
        if order not in range(len(self._matrix) + 1):
            raise Undefined(f"the characteristic polynomial has no coefficient number {order:g}")
        value, error, _ = self._measured(lambda matrix: np.poly(matrix).real[int(order)])
        terms = np.poly(-np.abs(np.linalg.eigvals(self._matrix)))[int(order)]
        return Estimate(value, error + _ENTRY_ERROR * terms)

    def _of_eigenvalues(self, choose: Callable[[Array], float]) -> Estimate:
        if len(self._laws) >= len(self._matrix):
            raise Undefined("nothing can change at this state, so there is no eigenvalue")
        value, error, _ = self._measured(lambda matrix: choose(np.linalg.eigvals(on_level_set(matrix, self._laws))))
        error += _ENTRY_ERROR * np.diag(self._terms).max()
        return Estimate(value if abs(value) > error else np.float64(0), error)

    def _measured(self, function: Callable[[Array], float]) -> Estimate:
        value = np.float64(function(self._matrix))
        factors = np.random.default_rng(0).uniform(-2, 2, (_TRIALS, *self._matrix.shape))
        moves = [abs(function(self._matrix + factor * self._entry_error * self._terms) - value) for factor in factors]
        return Estimate(value, max(moves))
