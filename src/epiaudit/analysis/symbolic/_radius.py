"""The spectral radius of F V⁻¹ in closed form, where the matrix falls into blocks that have one."""

from collections.abc import Mapping

import numpy as np
import sympy
from scipy.sparse.csgraph import connected_components
from sympy.polys.matrices import DomainMatrix

from ..._errors import Undefined
from ._conversion import Expression
from ._sums import Sums

_RANK = 1e-10  # a singular value this small beside the largest is rounding error


def spectral_radius(f: sympy.Matrix, v: sympy.Matrix, sample: Mapping[Expression, Expression]) -> Expression:
    """`sample` has values of the symbols, with nothing special about them."""
    if f.is_zero_matrix:
        return sympy.S.Zero
    sums, entries = Sums(), [row for row in range(f.rows) if any(f.row(row))]
    inverse = DomainMatrix.from_Matrix(v.applyfunc(sums.hidden)).to_field().inv().to_Matrix()
    columns = list(range(f.cols))
    generations = f.applyfunc(sums.hidden).extract(entries, columns) * inverse.extract(columns, entries)
    numbers = np.array(sums.shown(generations).xreplace(sample).evalf(), float)
    count, labels = connected_components(numbers != 0, connection="strong")
    radii = []
    for block in (np.flatnonzero(labels == label).tolist() for label in range(count)):
        if numbers[np.ix_(block, block)].any():
            radii.append(_of_a_block(generations.extract(block, block), numbers[np.ix_(block, block)], sums))
    radii = list(dict.fromkeys(radii)) or [sympy.S.Zero]
    return radii[0] if len(radii) == 1 else sympy.Max(*radii, evaluate=False)


def _of_a_block(matrix: sympy.Matrix, numbers: np.ndarray, sums: Sums) -> Expression:
    """Each kind of case in it can lead to every other."""

    tidy = sums.tidy
    rank = np.linalg.matrix_rank(numbers, _RANK * np.abs(numbers).max())
    if rank == 1:
        return tidy(matrix.trace())
    # With hosts and vectors, the cases come back to their own kind only every few generations.
    power, power_numbers = matrix, numbers
    for period in range(2, len(numbers) + 1):
        if power_numbers.trace():
            break
        power, power_numbers = power * matrix, power_numbers @ numbers
        if power_numbers.trace() and rank == period:
            return sympy.Pow(tidy(power.trace() / period), sympy.Rational(1, period), evaluate=False)
    if matrix.rows == 2:
        first, second, cross = tidy(matrix[0, 0]), tidy(matrix[1, 1]), tidy(4 * matrix[0, 1] * matrix[1, 0])
        return sympy.Mul(sympy.S.Half, first + second + sympy.sqrt((first - second) ** 2 + cross), evaluate=False)
    if rank == 2:
        trace = tidy(matrix.trace())
        return (trace + sympy.sqrt(2 * tidy((matrix * matrix).trace()) - trace**2)) / 2
    raise Undefined(f"it is the largest root of a polynomial of degree {rank}")
