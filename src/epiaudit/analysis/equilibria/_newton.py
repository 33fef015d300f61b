"""Newton's method, for many systems of equations at once: one in each column."""

from collections.abc import Callable

import numpy as np

from ...model._system import Array
from .._budget import spend
from .._tolerances import CANCELLED

Equations = Callable[[Array, Array], tuple[Array, Array]]
"""From unknowns in columns, and the numbers of those columns, to residuals (row, column) and their derivatives
(row, unknown, column). Unknowns and residuals are scaled so that 1 is large."""

_LAST_STEP = 1e-6  # convergence is quadratic, so after a step this short the error is rounding
_LAST_SLOW_STEP = 1e-3  # beside a double root it is not, and the residual reaches rounding first
_AT_ROUNDING = 1e-14
_RUNAWAY = 1e9  # where there is no root the steps grow, or else they shrink with the residual still large
_STALLED = 1e-9
_SINGULAR = 1e-13  # a singular value this small beside the largest is taken for 0
_SMALL_SYSTEM = 10  # up to this size, LAPACK's time goes on its calls
_SOLVED = 1e-11  # the residual that elimination without pivoting must reach
_EVALUATIONS_PER_STEP = 100  # what the bookkeeping of one step costs, for the budget


def newton(
    equations: Equations, start: Array, iterations: int, longest_step: float = np.inf, many: bool = False
) -> tuple[Array, Array]:
    """The unknowns that each column ends with, and whether they solve its equations.

    Where the equations are singular or too many, the step is that of least squares (Gauss-Newton), and the end
    counts only if it solves them all. Each column's arithmetic is its own, so a result does not depend on what else
    is in the batch. `many` chooses the linear solver that suits thousands of columns.
    """
    unknowns = start.copy()
    converged = np.zeros(start.shape[1], bool)
    active = np.arange(start.shape[1])
    solve = solve_many if many else solve_each
    with np.errstate(all="ignore"):
        for _ in range(iterations):
            spend(_EVALUATIONS_PER_STEP + len(active) * len(start), len(start))
            residual, slope = equations(unknowns[:, active], active)
            step = -solve(slope, residual)
            length = np.abs(step).max(axis=0)
            unknowns[:, active] += step * np.minimum(1, longest_step / length)

            at_rounding = np.abs(residual).max(axis=0) < _AT_ROUNDING
            done = (length < _LAST_STEP) | (at_rounding & (length < _LAST_SLOW_STEP))
            if done.any():
                unsolved = residual + (slope * step).sum(axis=1)
                done &= np.abs(unsolved).max(axis=0) < CANCELLED
            converged[active[done]] = True
            active = active[~done & (length > _STALLED) & (length < _RUNAWAY)]
            if not len(active):
                break
    return unknowns, converged


def solve_many(matrices: Array, vectors: Array) -> Array:
    """As `solve_each`, with all columns eliminated together.

    That leaves no room for pivoting, so each answer is checked, and the few bad ones go to LAPACK after all.
    """
    size = len(vectors)
    if size > _SMALL_SYSTEM or matrices.shape[1] != size:
        return solve_each(matrices, vectors)
    upper, x = matrices.copy(), vectors.copy()
    with np.errstate(all="ignore"):
        for k in range(size - 1):
            factors = upper[k + 1 :, k] / upper[k, k]
            upper[k + 1 :, k + 1 :] -= factors[:, None] * upper[k, k + 1 :]
            x[k + 1 :] -= factors * x[k]
        for k in reversed(range(size)):
            x[k] /= upper[k, k]
            x[:k] -= upper[:k, k] * x[k]
        residual = np.abs(sum(matrices[:, k] * x[k] for k in range(size)) - vectors).max(axis=0)
        bad = ~(residual <= _SOLVED * np.abs(vectors).max(axis=0))
    if bad.any():
        x[:, bad] = solve_each(matrices[:, :, bad], vectors[:, bad])
    return x


def solve_each(matrices: Array, vectors: Array) -> Array:
    """Solve the system in each column, by least squares where it is not square or singular. NaN where undefined."""
    stack, sides = np.moveaxis(matrices, -1, 0), vectors.T[:, :, None]
    regular = np.zeros(len(stack), bool)
    if stack.shape[1] == stack.shape[2]:
        try:
            return np.linalg.solve(stack, sides)[:, :, 0].T
        except np.linalg.LinAlgError:
            regular = np.linalg.slogdet(stack)[0] != 0
    solutions = np.full((len(stack), stack.shape[2], 1), np.nan)
    if regular.any():
        solutions[regular] = np.linalg.solve(stack[regular], sides[regular])
    rest = ~regular & np.isfinite(stack).all(axis=(1, 2))
    solutions[rest] = np.linalg.pinv(stack[rest], rcond=_SINGULAR) @ sides[rest]
    return solutions[:, :, 0].T
