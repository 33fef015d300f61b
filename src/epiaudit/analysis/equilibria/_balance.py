"""Equilibria on one face, as the states where what enters each compartment equals what leaves it."""

import numpy as np

from ...model._system import Array, System
from .._memory import remembered
from ..structure._structure import Structure
from ._newton import newton

_LONGEST_STEP = 3.0  # in the logarithm: no compartment changes by more than a factor of 20 at a time
_FROM_NEARBY = 25  # iterations


def balance(
    system: System,
    starts: Array,
    p: Array,
    face: Array,
    laws: Array,
    totals: Array,
    iterations: int,
    many: bool = False,
) -> tuple[Array, Array]:
    """Equilibria that are positive on `face`, from the starts in columns, and which of them converged.

    It solves log(inflow / outflow) = 0 for log x. Rates are close to products of powers, so these equations are
    close to linear; no iterate can be negative; and the equilibria of smaller faces, which attract plain Newton
    steps, are at minus infinity. Conservation laws join as the further equations laws·x = totals.
    `p` and `totals` may have a column for each start.
    """
    problem = starts, p, face, laws, totals, iterations, many
    return remembered(lambda: _balance(system, *problem), "balance", system.signature, *problem)


def _balance(
    system: System, starts: Array, p: Array, face: Array, laws: Array, totals: Array, iterations: int, many: bool
) -> tuple[Array, Array]:
    count = starts.shape[1]
    totals = np.broadcast_to(totals.T, (count, len(laws))).T
    if not face.any():
        return np.zeros(starts.shape), np.abs(totals).sum(axis=0) == 0

    def states_of(logarithms: Array) -> Array:
        states = np.zeros((len(face), logarithms.shape[1]))
        states[face] = np.exp(logarithms)
        return states

    def equations(logarithms: Array, columns: Array) -> tuple[Array, Array]:
        states = states_of(logarithms)
        residual, slope = _log_balance(system, states, p if p.ndim == 1 else p[:, columns], face)
        if not len(laws):
            return residual, slope
        excess, by_logarithms = relative_excess(laws[:, face], states[face], totals[:, columns])
        return np.concatenate([residual, excess]), np.concatenate([slope, by_logarithms])

    with np.errstate(all="ignore"):
        logarithms, converged = newton(equations, np.log(starts[face]), iterations, _LONGEST_STEP, many)
        states = states_of(logarithms)
    return states, converged & np.isfinite(states).all(axis=0) & (states[face] > 0).all(axis=0)


def equilibrium_near(structure: Structure, state: Array, totals: Array) -> Array | None:
    """The equilibrium with the same compartments occupied that Newton's method reaches from `state`."""
    model = structure.model
    roots, converged = balance(model.system, state[:, None], model.p, state > 0, structure.laws, totals, _FROM_NEARBY)
    return roots[:, 0] if converged[0] else None


def with_totals(structure: Structure, state: Array) -> Array | None:
    """`state` with each conserved population scaled to its own total, if the occupied compartments allow that."""
    face = state > 0
    if not len(structure.laws) or not face.any():
        return state

    def equations(logarithms: Array, _: Array) -> tuple[Array, Array]:
        return relative_excess(structure.laws[:, face], np.exp(logarithms), structure.totals[:, None])

    # One factor for each law comes first, since the least-squares step would put it all on the largest compartment.
    scaled = state.copy()
    for law, total in zip(structure.laws, structure.totals, strict=True):
        if (law >= 0).all() and law @ scaled > 0 and total > 0:
            scaled[law > 0] *= total / (law @ scaled)
    logarithms, converged = newton(equations, np.log(scaled[face, None]), _FROM_NEARBY, _LONGEST_STEP)
    scaled[face] = np.exp(logarithms[:, 0])
    return scaled if converged[0] else None


def relative_excess(laws: Array, states: Array, totals: Array) -> tuple[Array, Array]:
    """How far each conserved total is from its value, and the derivatives of that by log x."""
    sizes = np.abs(laws) @ states + np.abs(totals)
    sizes[sizes == 0] = 1
    return (laws @ states - totals) / sizes, laws[:, :, None] * states / sizes[:, None]


def _log_balance(system: System, x: Array, p: Array, face: Array) -> tuple[Array, Array]:
    """log(inflow / outflow) on the face, and its derivatives by log x."""
    rates, slopes = system.linearize(x, p)
    inflow, outflow = system.exchange(rates)

    # A single signed flow, such as logistic growth, leaves one side at zero. The same term on both keeps the root.
    one_sided = ((inflow == 0) | (outflow == 0)) & face[:, None]
    if is_padded := one_sided.any():
        turnover, padding = system.turnover_from(x, rates, slopes), np.zeros(x.shape)
        padding[one_sided] = np.where(turnover > 0, turnover, x)[one_sided]
        inflow, outflow = inflow + padding, outflow + padding

    # A flow counts as a share of the side that it is on. Births and deaths have an end outside, in a last row.
    outside = np.zeros((1, x.shape[1]))
    per_inflow, per_outflow = np.concatenate([1 / inflow, outside]), np.concatenate([1 / outflow, outside])
    at_target, at_source = per_inflow[system.targets], per_outflow[system.sources]
    if (backward := rates < 0).any():
        at_target = np.where(backward, per_outflow[system.targets], at_target)
        at_source = np.where(backward, per_inflow[system.sources], at_source)
    slope = system.assemble(slopes, at_target, at_source)
    if not face.all():
        slope = slope[np.ix_(face, face)]
    slope *= x[face]
    if is_padded:  # the padding is taken to grow in proportion to its compartment
        diagonal = np.arange(len(slope))
        slope[diagonal, diagonal] += (padding * (per_inflow - per_outflow)[:-1])[face]
    return np.log(inflow[face] / outflow[face]), slope
