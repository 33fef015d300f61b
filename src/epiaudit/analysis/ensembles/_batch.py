"""What becomes of many settings of one model: their reproduction numbers, where they end, and any other quantity."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...model._expression import TIME
from ...model._system import Array
from .._study import Study
from ..equilibria._equilibrium import describe
from ..outbreaks._sizes import is_an_outbreak
from ..quantities._language import Language
from ..reproduction._disease_free import stated_state
from ..reproduction._next_generation import NextGeneration
from ..solutions._run import LEAST_ERROR, noise_in
from ..structure._reversal import Reversals
from ._attractors import FAILED, FOLLOWED, IN_TIME, NEGATIVE_FLOW, SETTLED, STATUSES, Attractors, Draws, Ends
from ._outputs import Followed, Outputs

_JACOBIAN_ENTRIES = 80_000  # in one block of draws, so that they stay in cache
_STACKED_ENTRIES = 16_000  # likewise, of the states
_SMALLEST_BLOCK, _LARGEST_BLOCK = 8, 4096


@dataclass(frozen=True)
class Results:
    """A column for each draw, with NaN where there is no value."""

    parameters: Array
    numbers: Array
    """R0, and then each disease's number."""
    states: Array
    leading: Array
    outputs: Array
    outcomes: list[str]


class Batch:
    """`pilot` is a few draws like those to come. Without `with_ends`, only the quantities need be found."""

    def __init__(
        self, language: Language, study: Study, pilot: Draws, quantities: Sequence[str], with_ends: bool = True
    ) -> None:
        self.study, self.model, self._all_of_the_pilot = study, study.timeline, pilot
        self.reversals = Reversals(study.model)
        self._outputs = Outputs(language, study, quantities)
        self._with_ends = with_ends or self._outputs.need_a_state
        # An outbreak's end depends on its path, and so does any state of a model in time.
        self._ends_by_integration = self._with_ends and (study.until is not None or is_an_outbreak(study))
        self.is_stacked = bool(self._outputs.measures) or self._ends_by_integration
        count = len(self.model.x0)
        size = _STACKED_ENTRIES // count if self.is_stacked else _JACOBIAN_ENTRIES // count**2
        self.size = int(np.clip(size, _SMALLEST_BLOCK, _LARGEST_BLOCK))
        """How many draws to give at a time."""

    def prepare(self) -> None:
        """What all blocks share, so that several processes need not each compute it."""
        if self._has_numbers and not self.model.disease_free:
            _ = self._disease_free
        if self._with_ends and not self._ends_by_integration and not self.model.varies_in_time:
            _ = self.settled

    def _meaningful(self, draws: Draws) -> tuple[Array, Draws]:
        """Which draws turn no flow negative, and those draws."""
        kept = self.reversals.of(self.model.vectors(draws)[0]).sum(axis=0) == 0
        return kept, _some(draws, kept)

    @cached_property
    def _pilot(self) -> Draws:
        kept, pilot = self._meaningful(self._all_of_the_pilot)
        return pilot if kept.any() else self._all_of_the_pilot

    @cached_property
    def settled(self) -> Attractors:
        return Attractors(self.study, self._pilot)

    @cached_property
    def _disease_free(self) -> Attractors:
        return Attractors(Study(self.study.model), self._pilot, healthy=True)

    @cached_property
    def _has_numbers(self) -> bool:
        model, study = self.model, self.study
        if not model.diseases or not model.system.infections.any() or model.inferred.doubt or model.is_periodic:
            return False
        without_infection = study.structure.reach(study.origins.infected_returned(model.x0))
        return bool(model.disease_free) or not without_infection[model.infected].any()

    def results(self, draws: Draws) -> Results:
        p, x0 = self.model.vectors(draws)
        size = p.shape[1]
        kept, meaningful = self._meaningful(draws)
        ends = Ends(np.full(x0.shape, np.nan), np.full(size, np.nan), np.full(size, NEGATIVE_FLOW))
        numbers = np.full((1 + len(self.model.diseases), size), np.nan)
        outputs = np.full((len(self._outputs.nodes), size), np.nan)
        if kept.any():
            followed = self._outputs.follow(meaningful) if self.is_stacked else None
            found = self._ends(meaningful, followed)
            ends.states[:, kept], ends.leading[kept], ends.status[kept] = found.states, found.leading, found.status
            by_disease = {}
            if self._has_numbers:
                numbers[:, kept] = self._numbers(meaningful)

                by_disease = dict(zip((None, *self.model.diseases), numbers[:, kept], strict=True))
            outputs[:, kept] = self._outputs.values(meaningful, found.states, followed, by_disease)
        return Results(p[: len(self.model.settings)], numbers, ends.states, ends.leading, outputs, self._outcomes(ends))

    def lost_in_the_noise(self, position: int, draws: Draws, states: Array) -> Array:
        """The draws in which the quantity at this position is noise, given the states that `results` gave."""
        if not self._ends_by_integration:
            return np.zeros(states.shape[1], bool)
        model, outputs = self.model, self._outputs
        known = {TIME: self.study.until or 0.0} | model.parameters_with(draws)
        noise = noise_in(model, states) + LEAST_ERROR * np.abs(states)
        return outputs.blur.spoils(outputs.nodes[position], known, states, noise)

    def _ends(self, draws: Draws, followed: Followed | None) -> Ends:
        model, count = self.model, len(next(iter(draws.values())))
        ends = Ends(np.full((len(model.x0), count), np.nan), np.full(count, np.nan), np.full(count, IN_TIME))
        is_open = np.full(count, self._with_ends and not model.varies_in_time)
        if followed and self._ends_by_integration:
            is_known = np.isfinite(followed.states).all(axis=0)
            if self.study.until is not None:
                return Ends(followed.states, ends.leading, np.where(is_known, FOLLOWED, FAILED))
            is_over = is_known & ~followed.states[model.infected].any(axis=0)
            # It stops on a line of equilibria, along which the leading eigenvalue is 0.
            ends.states[:, is_over], ends.leading[is_over], ends.status[is_over] = (
                followed.states[:, is_over],
                0,
                SETTLED,
            )
            is_open &= ~is_over
        if is_open.any():
            found = self.settled.ends(_some(draws, is_open))
            found.states[self.study.structure.counters] = np.nan
            ends.states[:, is_open], ends.leading[is_open], ends.status[is_open] = (
                found.states,
                found.leading,
                found.status,
            )
        return ends

    def _numbers(self, draws: Draws) -> Array:
        """For the rates at the start."""
        model = self.study.model
        p, x0 = model.vectors(draws)
        states = stated_state(model, p, x0) if model.disease_free else self._disease_free.ends(draws).states
        found = np.isfinite(states).all(axis=0)
        numbers = np.full((1 + len(model.diseases), p.shape[1]), np.nan)
        if found.any():
            generation = NextGeneration(model, states[:, found], p[:, found])
            numbers[:, found] = [generation.numbers(disease) for disease in (None, *model.diseases)]
        return numbers

    def _outcomes(self, ends: Ends) -> list[str]:
        """`disease-free` or the diseases that remain; or else one of the other `STATUSES`."""
        model = self.model
        remaining = [(ends.states[model.carriers(disease)] > 0).any(axis=0) for disease in model.diseases]
        keys = list(zip(*np.array([ends.status, *remaining]).tolist(), strict=True))
        names = {key: self._outcome(*key) for key in set(keys)}
        return [names[key] for key in keys]

    def _outcome(self, status: int, *remaining: int) -> str:
        if status != SETTLED or not self.model.diseases:
            return STATUSES[status]
        return describe([disease for disease, remains in zip(self.model.diseases, remaining, strict=True) if remains])


def _some(draws: Draws, kept: Array) -> Draws:
    return {name: values[kept] for name, values in draws.items()}
