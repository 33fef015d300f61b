"""The fate of one quantity, which need not be that of the system: I can die out while N grows or the hosts cycle."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ..._errors import ComputationError, Undefined
from ...model._system import Array
from .._estimate import Estimate
from ._fate import IN_WORDS, LongRun, Stretch
from ._limits import STRETCHES, Limit, limit_of

_FURTHER_DOUBLINGS = 2  # after settling: what still trickles into a counter is then lost in rounding
_SOLVERS_AGREE = 1e-3


@dataclass(frozen=True)
class QuantityFate:
    """For a quantity that has no value at the end: it reads a counter, is 0/0 there, or there is no end."""

    run: LongRun
    along: Callable[[Array, Array], Estimate]
    """From states in columns, and their errors, to the quantity."""

    def limit(self) -> Limit:
        run = self.run
        if run.fate.kind == "unbounded":  # shares can go on changing long after the growth is plain
            with suppress(ComputationError):
                while run.extend():
                    pass
        while run.fate.kind == "settled" and (not run.stretches or run.time < 2**_FURTHER_DOUBLINGS * run.fate.time):
            if not run.extend():
                break
        while (limit := self._read(run.stretches)) is None:
            if run.fate.kind == "unbounded" or not run.extend():
                system = IN_WORDS.get(run.fate.kind, "settles")
                raise Undefined(f"the solution {system}, and integration does not show where this quantity is heading")
        return limit

    def is_confirmed(self, limit: Limit) -> bool:
        """Whether libRoadRunner's solution has the same limit."""

        def agrees(stretches: list[Stretch]) -> bool:
            other = self._read(stretches)
            if other is None or other.kind != limit.kind:
                return False
            if other.value is None or limit.value is None:
                return True
            return bool(np.isclose(other.value.value, limit.value.value, rtol=_SOLVERS_AGREE, atol=0))

        return self.run.second_solver_finds(agrees)

    def _read(self, stretches: list[Stretch]) -> Limit | None:
        run, kind = self.run, self.run.fate.kind
        if kind == "settled":
            ahead = self._series(run.beyond_the_equilibrium(stretches))
            if all(stretch.defined.all() for stretch in ahead):
                return limit_of(ahead, may_grow=True)
        limit = limit_of(self._series(stretches), may_grow=kind != "cycles" or self._others_are_steady(stretches))
        # Beside a fast cycle, or in a long trough, a slow part of the system may still be on its way.
        if limit and limit.kind != "oscillates" and kind in ("cycles", "unsettled"):
            return limit if self._others_are_steady(stretches) else None
        return limit

    def _series(self, stretches: list[Stretch]) -> list[Estimate]:
        return [self.along(stretch.states, stretch.errors).spread(stretch.times.shape) for stretch in stretches]

    def _others_are_steady(self, stretches: list[Stretch]) -> bool:
        """Whether every compartment that a rate can read has shown its own fate."""
        return len(stretches) >= STRETCHES and all(
            limit_of([Estimate(stretch.states[row], stretch.errors[row]) for stretch in stretches], may_grow=False)
            for row in np.flatnonzero(self.run.face)
        )
