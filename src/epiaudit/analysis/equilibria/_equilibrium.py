"""An equilibrium and its stability."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from ..._errors import ComputationError
from ...model._system import Array
from .._tolerances import ROUNDING, SAME_STATE
from ..solutions._trajectory import first_solver
from ..structure._structure import Structure
from ._linearization import Linearization, growth_rate, spectrum
from ._stability import response_to_a_nudge

Stability = Literal["stable", "unstable", "neutral"]

_INFINITESIMAL = 1e-290  # of the population


@dataclass(frozen=True, eq=False)
class Equilibrium:
    structure: Structure
    state: Array
    """With counters at 0."""
    continuum: Sequence[Array] = ()
    """If it is one of a line or a surface of equilibria, some of the others."""
    counts: Array | None = None
    """If it stands for the start or the end of the model's own solution, a state with the counters' values there."""
    solver_error: Array | float = 0.0
    """If it was found by integration, the error that this leaves along the continuum."""
    is_given: bool = False
    """Whether it is a state that a paper takes for an equilibrium, and not one that was solved for."""

    @property
    def present(self) -> tuple[str, ...]:
        return self.structure.model.present(self.state)

    @property
    def isolated(self) -> bool:
        return not len(self.continuum)

    @property
    def values(self) -> Array:
        """The state, with NaN for a counter that has no value."""
        return np.where(self.structure.counters, np.nan if self.counts is None else self.counts, self.state)

    @cached_property
    def is_smooth(self) -> bool:
        model = self.structure.model
        return model.system.is_smooth(self.state, model.p)

    @cached_property
    def linearization(self) -> Linearization:
        return Linearization(self.structure, self.state, self.state > 0)

    @cached_property
    def error(self) -> Array:
        return ROUNDING * self.state if self.is_given else self.linearization.error() + self.solver_error

    @cached_property
    def leading(self) -> complex:
        """The eigenvalue of the full system with the largest real part."""
        model = self.structure.model
        values = spectrum(model.system, self.state, model.p, self.structure.laws, ~self.structure.counters)
        return complex(values[0]) if len(values) else 0j

    def growth(self, within: Array) -> float | None:
        """The largest real part of an eigenvalue in a sub-model. None where there is no Jacobian."""
        if not self.is_smooth:
            return None
        return growth_rate(self.structure, self.state, (within | (self.state > 0)) & ~self.structure.counters)

    def stability_within(self, within: Array) -> Stability:
        """`stable` means asymptotically. What neither eigenvalues nor integration can decide is `neutral`."""
        growth = self.growth(within)
        if growth is not None:
            return stability_word(growth)
        if self._has_an_unbounded_growth_rate(within):
            return "unstable"
        try:
            response = response_to_a_nudge(self.structure, self.state, within, first_solver)
        except ComputationError:
            return "neutral"
        return _BY_RESPONSE[response]

    def _has_an_unbounded_growth_rate(self, within: Array) -> bool:
        """As with an incidence in I^0.9. What invades may level off far below any seed that can be integrated."""
        model, empty = self.structure.model, within & (self.state == 0) & ~self.structure.counters
        if not empty.any() or not np.isfinite(model.system.rates.stacked(self.state, model.p)).all():
            return False
        if model.system.switches_when_seeded(self.state, model.p, empty):  # a jump outweighs any slope
            return False
        jacobian = model.system.jacobian(self.state + _INFINITESIMAL * self.structure.size * empty, model.p)
        invasion = jacobian[np.ix_(empty, empty)]
        return bool(np.isfinite(invasion).all() and np.linalg.eigvals(invasion).real.max() > 0)

    @cached_property
    def stability(self) -> Stability:
        """In the full system."""
        return self.stability_within(~self.structure.counters)

    @property
    def stable(self) -> bool:
        return self.stability == "stable"


_BY_RESPONSE: dict[str, Stability] = {"returns": "stable", "leaves": "unstable", "stays": "neutral"}


def stability_word(growth: float) -> Stability:
    if growth == 0:
        return "neutral"
    return "stable" if growth < 0 else "unstable"


def same_state(a: Array, b: Array, tolerance: float = SAME_STATE) -> Any:
    """Of two states, or of each pair of columns."""
    return (np.abs(a - b) <= tolerance * (np.abs(a) + np.abs(b))).all(axis=0)


def describe(present: Sequence[str]) -> str:
    """`disease-free`, `TB only`, or `TB and HIV`."""
    if not present:
        return "disease-free"
    return f"{present[0]} only" if len(present) == 1 else f"{', '.join(present[:-1])} and {present[-1]}"
