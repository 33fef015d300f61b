"""Seeded Latin hypercube ensembles: the reproduction numbers and the settled state of every draw."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import count

import numpy as np
from pydantic_core import to_json
from scipy.stats import qmc

from ..._errors import InputError
from ..._files import csv_text
from ...model._model import Model
from ...model._system import Array
from .._study import Study
from .._ties import Ties
from ..equilibria._equilibrium import describe
from ..reproduction._disease_free import stated_state
from ..reproduction._next_generation import NextGeneration
from ..reproduction._notes import note_on_the_moment, notes_on_reproduction
from ..structure._reversal import Reversals
from ..timeline._moments import rates_at
from ._attractors import IN_TIME, NEGATIVE_FLOW, SETTLED, STATUSES, Attractors, Draws, Ends

_PILOT = 24
_JACOBIAN_ENTRIES = 80_000  # in one block of draws, so that they stay in cache
_SMALLEST_BLOCK, _LARGEST_BLOCK = 8, 4096
_DIGITS = 10  # like every other table
_LARGEST_EXPONENT = 300


def parameter_ranges(model: Model, spread: float) -> dict[str, tuple[float, float]]:
    """A parameter's own range, or else its value ± spread, inside its bounds. One defined from others follows them."""
    ranges = {}
    for name, value in model.parameters.items():
        entry = model.file.parameters[name]
        # A value given with --set moves the interval with it.
        own = entry.range if model.settings[name].text is entry.value else None
        if own or (name in model.free_parameters and value != 0):
            low, high = np.clip(own or sorted((value * (1 - spread), value * (1 + spread))), *model.bounds(name))
            if low < high:
                ranges[name] = (float(low), float(high))
            elif spread:
                raise InputError.at(model.settings[name].text, f"{name} = {value:g} lies outside its bounds.")
    return ranges


@dataclass(frozen=True)
class Block:
    """Consecutive draws. `numbers` has a column for each draw, and a row for each of `Ensemble.numeric_columns`."""

    first: int
    numbers: Array
    outcomes: list[str]

    def text(self) -> str:
        """The block as CSV lines. Python's formatting would be a quarter of the cost of a draw; this encoder is not."""
        endings = {outcome: csv_text([outcome], []) for outcome in set(self.outcomes)}
        encoded = to_json(_rounded(self.numbers).T.tolist(), inf_nan_mode="null").decode()
        rows = encoded.removeprefix("[[").removesuffix("]]").replace("null", "").split("],[")
        leading = self.numbers[-1]
        stable = np.where(np.isnan(leading), "", np.where(leading < 0, "true", "false")).tolist()
        return "".join(
            f"{number},{row},{flag},{endings[outcome]}"
            for number, row, flag, outcome in zip(count(self.first + 1), rows, stable, self.outcomes)
        )


def _rounded(values: Array) -> Array:
    with np.errstate(all="ignore"):
        scale = 10 ** np.clip(_DIGITS - 1 - np.floor(np.log10(np.abs(values))), 0, _LARGEST_EXPONENT)
    return np.rint(values * scale) / scale + 0.0


class Ensemble:
    def __init__(self, model: Model, draws: int, spread: float, seed: int) -> None:
        self.timeline, self.count, self.spread, self.seed = model, draws, spread, seed
        self.model = model = rates_at(model, 0)
        self._study, self._reversals = Study(model), Reversals(model)
        self._ties = Ties(self._study)
        self.ranges = parameter_ranges(model, spread)
        for name in self._ties.sizes:  # N must not vary beside a population that does not
            if not model.file.parameters[name].range:
                self.ranges.pop(name, None)
        self.number_columns = [self._unused(name) for name in ("R0", *(f"R_{disease}" for disease in model.diseases))]
        self.numeric_columns = [
            *model.parameters,
            *self.number_columns,
            *model.compartments,
            self._unused("leading_eigenvalue"),
        ]
        self.outcome_column = self._unused("outcome")
        self.columns = [self._unused("draw"), *self.numeric_columns, self._unused("stable"), self.outcome_column]

    def _unused(self, name: str) -> str:
        return self._unused(name + "_") if name in self.model.parameters or name in self.model.compartments else name

    def _sample(self, size: int, seed: int) -> Draws:
        if not self.ranges:  # nothing varies, and this only says how many draws there are
            return {"": np.zeros(size)}
        unit = qmc.LatinHypercube(len(self.ranges), rng=seed).random(size)
        return {name: low + (high - low) * unit[:, i] for i, (name, (low, high)) in enumerate(self.ranges.items())}

    def _meaningful(self, draws: Draws) -> tuple[Array, Draws]:
        """Which draws turn no flow negative, and those draws."""
        kept = self._reversals.of(self.model.vectors(draws)[0]).sum(axis=0) == 0
        return kept, {name: values[kept] for name, values in draws.items()}

    @cached_property
    def _pilot(self) -> Draws:
        everything = self._sample(_PILOT, 0)
        kept, pilot = self._meaningful(everything)
        return pilot if kept.any() else everything

    @cached_property
    def _settled(self) -> Attractors:
        return Attractors(self._study, self._pilot)

    @cached_property
    def _disease_free(self) -> Attractors:
        return Attractors(self._study, self._pilot, healthy=True)

    @cached_property
    def _has_numbers(self) -> bool:
        model, study = self.model, self._study
        if not model.diseases or not model.system.infections.any() or model.inferred.doubt or self.timeline.is_periodic:
            return False
        without_infection = study.structure.reach(study.origins.infected_returned(model.x0))
        return bool(model.disease_free) or not without_infection[model.infected].any()

    def blocks(self, chunk: int = 0, chunks: int = 1) -> Iterator[Block]:
        """One chunk of the draws. Every chunk makes the whole design, so the table cannot depend on their number."""
        design = self._sample(self.count, self.seed)
        start, stop = (self.count * i // chunks for i in (chunk, chunk + 1))
        size = int(np.clip(_JACOBIAN_ENTRIES // len(self.model.x0) ** 2, _SMALLEST_BLOCK, _LARGEST_BLOCK))
        for first in range(start, stop, size):
            yield self._block(first, {name: values[first : min(first + size, stop)] for name, values in design.items()})

    def _block(self, first: int, draws: Draws) -> Block:
        p, x0 = self.model.vectors(draws)
        size = p.shape[1]
        kept, meaningful = self._meaningful(draws)
        ends = Ends(np.full(x0.shape, np.nan), np.full(size, np.nan), np.full(size, NEGATIVE_FLOW))
        numbers = np.full((len(self.number_columns), size), np.nan)
        if kept.any():
            ends.status[kept] = IN_TIME
            if not self.timeline.varies_in_time:
                found = self._settled.ends(meaningful)
                ends.states[:, kept], ends.leading[kept], ends.status[kept] = found.states, found.leading, found.status
            if self._has_numbers:
                numbers[:, kept] = self._numbers(meaningful, p[:, kept], x0[:, kept])
        ends.states[self._study.structure.counters] = np.nan
        return Block(
            first,
            np.concatenate([p[: len(self.model.settings)], numbers, ends.states, ends.leading[None]]),
            self._outcomes(ends),
        )

    def _numbers(self, draws: Draws, p: Array, x0: Array) -> Array:
        model = self.model
        states = stated_state(model, p, x0) if model.disease_free else self._disease_free.ends(draws).states
        found = np.isfinite(states).all(axis=0)
        numbers = np.full((len(self.number_columns), p.shape[1]), np.nan)
        if found.any():
            generation = NextGeneration(model, states[:, found], p[:, found])
            numbers[:, found] = [generation.numbers(disease) for disease in (None, *model.diseases)]
        return numbers

    def run(
        self, write: Callable[[str], object] | None, advance: Callable[[int, int], object]
    ) -> tuple[dict[str, Array], Counter[str]]:
        """All draws, written as CSV block by block. Returns the numeric columns, and the count of each outcome."""
        table, counts = np.empty((len(self.numeric_columns), self.count)), Counter[str]()
        if write:
            write(self.header())
        for block in self.blocks():
            table[:, block.first : block.first + len(block.outcomes)] = block.numbers
            counts.update(block.outcomes)
            if write:
                write(block.text())
            advance(counts.total(), self.count)
        return dict(zip(self.numeric_columns, table, strict=True)), counts

    def notes(self, columns: Mapping[str, Array], counts: Mapping[str, int]) -> list[str]:
        """What a reader of the results should know: why draws were marked, and why R0 is missing or 0."""
        notes = []
        if marked := counts.get(STATUSES[NEGATIVE_FLOW], 0):
            p, _ = self.model.vectors({name: columns[name] for name in self.model.parameters})
            without_a_state = p[:, np.isnan(columns[self.numeric_columns[-1]])]
            flow = next(filter(None, map(self._reversals.first, without_a_state.T)))
            advice = self._reversals.advice(flow)
            notes.append(f"{marked} of {self.count} draws are marked and have no results: they turn {advice}")
        if self.timeline.is_periodic:
            notes.append("The rates are periodic, so the draws have no settled state. Their R0 is not computed.")
        elif self.timeline.varies_in_time:
            notes.append(f"{note_on_the_moment(self._study)} The draws have no settled state.")
        elif not (columns[self.number_columns[0]] > 0).any() and marked < self.count:
            notes += notes_on_reproduction(self._study)
        return notes + self._ties.notes()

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

    def header(self) -> str:
        return csv_text(self.columns, [])
