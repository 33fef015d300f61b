"""Running generated code on one state or on many, and adding up its results by compartment."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ._compiler import Program
from ._functions import ARRAY, SCALAR

Array = NDArray[Any]

_NEARLY_EMPTY = 1e-50
_FEW_COLUMNS = 8  # an operation on a short array takes as long as a dozen on Python's numbers


class Compiled:
    """Generated code, with its limit taken where a rate is 0/0."""

    def __init__(self, program: Program, results: Sequence[str]) -> None:
        self.scalar, self.array = program.functions(results, SCALAR, ARRAY)
        self.size = len(results)

    def __call__(self, x: Array, p: Array) -> Array:
        if x.ndim == p.ndim == 1 and x.dtype == p.dtype == float:
            try:
                return np.array(self.scalar(x.tolist(), p.tolist()))
            except (ArithmeticError, ValueError):
                pass
        values = self.stacked(x, p)
        if not (finite := np.isfinite(values)).all():
            # Beside an empty population, S*I/N is as small as I is, and its derivatives stay bounded.
            nearby = self.stacked(np.where(x.real > 0, x, _NEARLY_EMPTY), p)
            values = np.where(finite, values, np.where(np.abs(nearby) < _NEARLY_EMPTY**0.4, 0, nearby))
        return values

    def stacked(self, x: Array, p: Array) -> Array:
        with np.errstate(all="ignore"):
            has_few_columns = x.ndim == 2 and 0 < x.shape[1] <= _FEW_COLUMNS and p.shape[1:] in ((), (1,))
            if has_few_columns and x.dtype == p.dtype == float:
                with suppress(ZeroDivisionError):
                    return self._column_by_column(x, p.ravel().tolist())
            values = np.empty((self.size, *np.broadcast_shapes(x.shape[1:], p.shape[1:])), np.result_type(x, p))
            try:
                for row, value in enumerate(self.array(x, p)):
                    values[row] = value
            except ZeroDivisionError:  # of two literal numbers, which are Python's and not NumPy's
                values[:] = np.nan
        return values

    def _column_by_column(self, x: Array, p: list[float]) -> Array:
        """With NumPy's functions and not those of `math`, so that a column has the digits that it has among many."""
        values = np.empty((self.size, x.shape[1]))
        for column, state in enumerate(x.T.tolist()):
            values[:, column] = self.array(state, p)
        return values


class Scatter:
    """The matrix that adds entry k of a vector to row `rows[k]`, and drops it if there is no such row."""

    def __init__(self, rows: Array, size: int) -> None:
        self._rows, self._size = np.minimum(rows, size), size

    @cached_property
    def matrix(self) -> Any:
        kept = np.flatnonzero(self._rows < self._size)
        return sparse.csr_array((np.ones(len(kept)), (self._rows[kept], kept)), shape=(self._size, len(self._rows)))

    def __matmul__(self, values: Array) -> Array:
        if values.dtype != float or not 0 < values.size == len(values):
            return self.matrix @ values
        # The same sums in the same order. For one column, a sparse product spends its time on checking its arguments.
        sums = np.bincount(self._rows, values.ravel(), self._size + 1)
        return sums[:-1].reshape(self._size, *values.shape[1:])
