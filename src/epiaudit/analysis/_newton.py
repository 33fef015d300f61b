"""Newton's method for equilibria, from many starting points or for many parameter draws at once."""

import numpy as np

from ..model._system import Array, System

_LARGEST_STEP = 3.0  # in the logarithm: no compartment changes by more than a factor of 20 at a time


def balance(
    system: System,
    x: Array,
    p: Array,
    face: Array,
    laws: Array,
    totals: Array,
    iterations: int = 60,
    many: bool = False,
) -> tuple[Array, Array]:
    """Equilibria that are positive on `face`, from the starts in the columns of `x`, and which of them converged.

    It solves log(inflow / outflow) = 0 for log x. Rates are close to products of powers, so these equations are
    close to linear; no iterate can be negative; and the equilibria of smaller faces, which attract plain Newton
    steps, are at minus infinity. Conservation laws join as the further equations laws·x = totals.
    Each column's arithmetic is its own, so a result does not depend on what else is in the batch.
    `many` chooses the linear solver that suits thousands of columns.
    """
    x = np.where(face[:, None], x, 0.0)
    converged = np.zeros(x.shape[1], bool)
    active = np.arange(x.shape[1])
    if not face.any():
        return x, np.abs(np.broadcast_to(totals.T, (len(active), len(laws)))).sum(axis=1) == 0
    with np.errstate(all="ignore"):
        for _ in range(iterations):
            current = x[:, active]
            residual, slope = _log_balance(system, current, p if p.ndim == 1 else p[:, active], face)
            if len(laws):
                wanted = totals[:, None] if totals.ndim == 1 else totals[:, active]
                weight = 1 / (np.abs(laws) @ current + np.abs(wanted) + 1e-300)
                residual = np.concatenate([residual, (laws @ current - wanted) * weight])
                slope = np.concatenate([slope, laws[:, face, None] * current[face] * weight[:, None]])
            step = -(solve_many if many else solve_each)(slope, residual)
            length = np.abs(step).max(axis=0)
            current[face] *= np.exp(step * np.minimum(1, _LARGEST_STEP / length))
            x[:, active] = current
            error = np.abs(residual).max(axis=0)
            done = ((length < 1e-6) & (error < 1e-5)) | ((length < 1e-3) & (error < 1e-14))
            converged[active[done]] = True
            # Where a face has no root the iterates slide to its edge, and the step grows as they get closer.
            active = active[~done & (length < 1e9) & (length >= 1e-9)]
            if not len(active):
                break
    return x, converged & np.isfinite(x).all(axis=0) & (x[face] > 0).all(axis=0)


def _log_balance(system: System, x: Array, p: Array, face: Array) -> tuple[Array, Array]:
    rates, slopes = system.linearize(x, p)
    inflow, outflow = system.exchange(rates)
    # A single signed flow, such as logistic growth, leaves one side at zero. The same term on both keeps the root.
    padding = np.where((inflow == 0) | (outflow == 0), x, 0)
    inflow, outflow = inflow + padding, outflow + padding
    outside = np.zeros((1, x.shape[1]))
    per_in, per_out = np.concatenate([1 / inflow, outside]), np.concatenate([1 / outflow, outside])
    at_target, at_source = per_in[system.targets], per_out[system.sources]
    if (backward := rates < 0).any():
        at_target = np.where(backward, per_out[system.targets], at_target)
        at_source = np.where(backward, per_in[system.sources], at_source)
    slope = system.assemble(slopes, at_target, at_source)
    if not face.all():
        slope = slope[np.ix_(face, face)]
    slope *= x[face]
    diagonal = np.arange(len(slope))
    slope[diagonal, diagonal] += (padding * (per_in - per_out)[:-1])[face]
    return np.log(inflow[face] / outflow[face]), slope


def solve_many(matrices: Array, vectors: Array) -> Array:
    """As `solve_each`. For small systems LAPACK's time goes on its calls, so all columns are eliminated together.

    That leaves no room for pivoting, so each answer is checked, and the few bad ones go to LAPACK after all.
    """
    size = len(vectors)
    if size > 10 or matrices.shape[1] != size:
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
        bad = ~(residual <= 1e-11 * np.abs(vectors).max(axis=0))
    if bad.any():
        x[:, bad] = solve_each(matrices[:, :, bad], vectors[:, bad])
    return x


def solve_each(matrices: Array, vectors: Array) -> Array:
    """Solve the system in each column, by least squares where it is not square or singular. NaN where undefined."""
    stack, sides = np.moveaxis(matrices, -1, 0), vectors.T[:, :, None]
    if stack.shape[1] == stack.shape[2]:
        try:
            return np.linalg.solve(stack, sides)[:, :, 0].T
        except np.linalg.LinAlgError:
            regular = np.linalg.slogdet(stack)[0] != 0
    else:
        regular = np.zeros(len(stack), bool)
    solutions = np.full((len(stack), stack.shape[2], 1), np.nan)
    if regular.any():
        solutions[regular] = np.linalg.solve(stack[regular], sides[regular])
    rest = ~regular & np.isfinite(stack).all(axis=(1, 2))
    solutions[rest] = np.linalg.pinv(stack[rest], rcond=1e-13) @ sides[rest]
    return solutions[:, :, 0].T


def polish(system: System, x: Array, p: Array, face: Array, laws: Array) -> Array | None:
    """The equilibrium that plain Newton steps reach from a nearby state, with the same conserved totals, or None."""
    x, start, size = x.copy(), x, np.abs(x).sum()
    for _ in range(60):
        slope, residual = system.jacobian(x, p)[np.ix_(face, face)], system.rhs(x, p)[face]
        if not (np.isfinite(slope).all() and np.isfinite(residual).all()):
            return None
        rows = np.abs(slope).sum(axis=1)
        rows[rows == 0] = 1
        matrix = np.concatenate([slope / rows[:, None], laws[:, face]])
        residual = np.concatenate([residual / rows, laws @ (x - start)])
        step = np.linalg.lstsq(matrix, residual, rcond=1e-13)[0]
        x[face] -= step
        if np.abs(step).max(initial=0) <= 1e-14 * size:
            break
    x[np.abs(x) <= 1e-13 * size] = 0
    balanced = np.abs(step).max(initial=0) <= 1e-8 * size and np.abs(residual).max(initial=0) <= 1e-10 * size
    # Beside a compartment that has grown huge, the others can look balanced when they are not.
    turnover = np.abs(system.jacobian(x, p)) @ x + sum(system.exchange(system.rates(x, p)))
    balanced &= bool((np.abs(system.rhs(x, p)) <= 1e-7 * turnover)[x > 0].all())
    return x if balanced and (x >= 0).all() else None
