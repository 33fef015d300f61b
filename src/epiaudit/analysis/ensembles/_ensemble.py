"""Seeded Latin hypercube ensembles: the reproduction numbers and the settled state of every draw."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np
import scipy  # scipy.stats is slow to import, so it is loaded only when it is used
from pydantic_core import to_json

from ..._errors import InputError
from ..._files import csv_text
from ..._parallel import in_parallel
from ...model._model import Model
from ...model._system import Array
from .._study import Study
from .._ties import Ties
from ..outbreaks._hosts import notes_on_the_hosts
from ..outbreaks._sizes import is_an_outbreak, sizes_of
from ..quantities._language import Language
from ..reproduction._notes import note_on_the_moment, notes_on_reproduction
from ._attractors import IN_TIME, NEGATIVE_FLOW, STATUSES, Draws
from ._batch import Batch

_PILOT = 24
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
    """`of` are further quantities, each with a column. With `until`, they and the states are those at that time.

    `ranges` replace those of the model, and `only` names the parameters that may vary at all.
    """

    def __init__(
        self,
        model: Model,
        draws: int,
        spread: float,
        seed: int,
        of: Sequence[str] = (),
        until: float | None = None,
        language: Language | None = None,
        ranges: Mapping[str, tuple[float, float]] | None = None,
        only: Collection[str] | None = None,
    ) -> None:
        self.model, self.count, self.spread, self.seed, self.until = model, draws, spread, seed, until
        self._study = study = Study(model, until=until)
        self._ties = Ties(study)
        self.ranges = parameter_ranges(model, spread)
        for name in self._ties.sizes:  # N must not vary beside a population that does not
            if not model.file.parameters[name].range:
                self.ranges.pop(name, None)
        self.ranges = {
            name: pair for name, pair in {**self.ranges, **(ranges or {})}.items() if only is None or name in only
        }
        self.quantities = {text: text for text in of} or self._usual_quantities()
        self._counts_the_hosts = bool(self.quantities) and not of
        self.batch = Batch(language or Language(model), study, self._sample(_PILOT, 0), list(self.quantities.values()))
        self.outputs = list(self.quantities)
        self.number_columns = [self._unused(name) for name in ("R0", *(f"R_{disease}" for disease in model.diseases))]
        self._usual_columns = [*model.parameters, *self.number_columns, *model.compartments]
        self._eigenvalue_column = self._unused("leading_eigenvalue")
        self._added = [name for name in self.outputs if name not in self._usual_columns]
        self.numeric_columns = [*self._usual_columns, *self._added, self._eigenvalue_column]
        self.outcome_column = self._unused("outcome")
        self.columns = [self._unused("draw"), *self.numeric_columns, self._unused("stable"), self.outcome_column]

    @property
    def ends_without_cases(self) -> bool:
        return self.until is None and is_an_outbreak(self._study)

    def _usual_quantities(self) -> dict[str, str]:
        """For an outbreak, the peak and the final size of each disease."""
        model, found = self.model, dict[str, str]()
        for disease in model.diseases if is_an_outbreak(self._study) else ():
            sizes = sizes_of(self._study, disease)
            ending = f"_{disease}" if len(model.diseases) > 1 else ""
            found |= {self._unused(name + ending): sizes[name] for name in ("peak", "final_size") if name in sizes}
        return found

    def _unused(self, name: str) -> str:
        return self._unused(name + "_") if name in self.model.parameters or name in self.model.compartments else name

    def _sample(self, size: int, seed: int) -> Draws:
        if not self.ranges:  # nothing varies, and this only says how many draws there are
            return {"": np.zeros(size)}
        unit = scipy.stats.qmc.LatinHypercube(len(self.ranges), rng=seed).random(size)
        return {name: low + (high - low) * unit[:, i] for i, (name, (low, high)) in enumerate(self.ranges.items())}

    def blocks(self, chunk: int = 0, chunks: int = 1, cores: int = 1) -> Iterator[Block]:
        """One chunk of the draws. The design and the blocks are the same for any number of chunks or cores."""
        design, size = self._sample(self.count, self.seed), self.batch.size
        firsts = range(0, self.count, size)
        if not self.batch.is_stacked:  # the draws of a block then have nothing to do with each other
            start, stop = (self.count * i // chunks for i in (chunk, chunk + 1))
            spans = [(first, min(first + size, stop)) for first in range(start, stop, size)]
        else:
            ours = firsts[len(firsts) * chunk // chunks : len(firsts) * (chunk + 1) // chunks]
            spans = [(first, first + size) for first in ours]

        def block(span: tuple[int, int]) -> Block:
            return self._block(span[0], {name: values[slice(*span)] for name, values in design.items()})

        self.batch.prepare()
        return in_parallel(block, spans, cores)

    def _block(self, first: int, draws: Draws) -> Block:
        found = self.batch.results(draws)
        outputs = [row for name, row in zip(self.outputs, found.outputs, strict=True) if name in self._added]
        rows = [*found.parameters, *found.numbers, *found.states, *outputs, found.leading]
        return Block(first, np.array(rows), found.outcomes)

    def run(
        self, write: Callable[[str], object] | None, advance: Callable[[int, int], object], cores: int = 1
    ) -> tuple[dict[str, Array], Counter[str]]:
        """All draws, written as CSV block by block. Returns the numeric columns, and the count of each outcome."""
        table, counts = np.empty((len(self.numeric_columns), self.count)), Counter[str]()
        if write:
            write(self.header())
        for block in self.blocks(cores=cores):
            table[:, block.first : block.first + len(block.outcomes)] = block.numbers
            counts.update(block.outcomes)
            if write:
                write(block.text())
            advance(counts.total(), self.count)
        return dict(zip(self.numeric_columns, table, strict=True)), counts

    def notes(self, columns: Mapping[str, Array], counts: Mapping[str, int]) -> list[str]:
        """What a reader of the results should know: why draws were marked, and why a value is missing or 0."""
        model, reversals, notes = self.model, self.batch.reversals, []
        if marked := counts.get(STATUSES[NEGATIVE_FLOW], 0):
            p, _ = model.vectors({name: columns[name] for name in model.parameters})
            without_a_state = p[:, np.isnan(columns[self._eigenvalue_column])]
            advice = reversals.advice(next(filter(None, map(reversals.first, without_a_state.T))))
            notes.append(f"{marked} of {self.count} draws are marked and have no results: they turn {advice}")
        if model.is_periodic:
            notes.append("The rates are periodic. R0 is not computed for each draw, unless it is asked for with --of.")
        elif not (columns[self.number_columns[0]] > 0).any() and marked < self.count:
            notes += notes_on_reproduction(self._study)
        elif model.varies_in_time:
            notes.append(note_on_the_moment(self._study))
        if counts.get(STATUSES[IN_TIME]):
            notes.append("Draws whose rates keep changing have no settled state. Give a time with --until.")
        if self.until is None and self._study.dies_away:
            notes.append("Without births, everybody dies in the end. For an outbreak, give a time with --until.")
        for name in self.outputs:
            if missing := int(np.isnan(columns[name]).sum()) - marked:
                advice = " It may need a time, given with --until." if self.until is None else ""
                notes.append(f"{name} has no value in {missing} of {self.count} draws.{advice}")
            if lost := self.lost_in_the_noise(name, columns):
                notes.append(f"In {lost} of {self.count} draws, {name} is too small for the solver to tell its value.")
        notes += notes_on_the_hosts(self._study) if self._counts_the_hosts else []
        return notes + self._ties.notes()

    def lost_in_the_noise(self, output: str, columns: Mapping[str, Array]) -> int:
        """In how many draws it rests on a class that has sunk below the solver's tolerance."""
        drawn = {name: columns[name] for name in self.ranges}
        states = np.array([columns[name] for name in self.model.compartments])
        return int(self.batch.lost_in_the_noise(self.outputs.index(output), drawn, states).sum())

    def header(self) -> str:
        return csv_text(self.columns, [])
