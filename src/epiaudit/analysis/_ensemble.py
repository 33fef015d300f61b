"""Seeded Latin hypercube ensembles: the reproduction numbers and the settled state of every draw."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count

import numpy as np
from pydantic_core import to_json
from scipy.stats import qmc

from .._errors import InputError, Undefined
from .._files import csv_text
from ..model._model import Model
from ..model._system import Array
from ._attractors import STATUSES, Attractors, Draws, Ends
from ._counters import draining_counters
from ._faces import closure
from ._newton import solve_many
from ._reproduction import split, transmitting
from ._stability import describe
from ._study import Study

_PILOT = 24


def parameter_ranges(model: Model, spread: float) -> dict[str, tuple[float, float]]:
    """A parameter's own range, or else its value ± spread, inside its bounds. One defined from others follows them."""
    ranges = {}
    for name, value in model.parameters.items():
        entry = model.file.parameters[name]
        # A value given with --set moves the interval with it.
        own = entry.range if model.settings[name].text is entry.value else None
        if own or (name in model.free_parameters and value != 0):
            low, high = np.clip(
                own or sorted((value * (1 - spread), value * (1 + spread))), *(entry.bounds or (None, np.inf))
            )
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
        rows = to_json(_rounded(self.numbers).T.tolist(), inf_nan_mode="null")[2:-2].decode().replace("null", "")
        stable = np.where(np.isnan(self.numbers[-1]), "", np.where(self.numbers[-1] < 0, "true", "false")).tolist()
        return "".join(
            f"{number},{row},{flag},{endings[outcome]}"
            for number, row, flag, outcome in zip(count(self.first + 1), rows.split("],["), stable, self.outcomes)
        )


def _spectral_radii(matrices: Array) -> Array:
    """A diagonal matrix, as those of single diseases usually are, needs no call to LAPACK."""
    radii = np.abs(np.diagonal(matrices, axis1=1, axis2=2)).max(axis=1)
    coupled = matrices[:, ~np.eye(matrices.shape[1], dtype=bool)].any(axis=1)
    radii[coupled] = np.abs(np.linalg.eigvals(matrices[coupled])).max(axis=1)
    return radii


def _rounded(values: Array) -> Array:
    """To ten significant digits, like every other table."""
    with np.errstate(all="ignore"):
        scale = 10 ** np.clip(9 - np.floor(np.log10(np.abs(values))), 0, 300)
    return np.rint(values * scale) / scale + 0.0


class Ensemble:
    def __init__(self, model: Model, draws: int, spread: float, seed: int) -> None:
        self.model, self.count, self.spread, self.seed = draining_counters(model), draws, spread, seed
        self.ranges = parameter_ranges(model, spread)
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

    @cached_property
    def _solvers(self) -> tuple[Attractors, Attractors | None]:
        study, pilot = Study(self.model), self._sample(_PILOT, 0)
        has_numbers = not closure(self.model, (self.model.x0 > 0) & ~self.model.infected)[self.model.infected].any()
        try:
            study.generation()
        except Undefined:
            has_numbers &= study.disease_free_or_none is None and bool(self.model.diseases)
        return Attractors(study, pilot), Attractors(study, pilot, healthy=True) if has_numbers else None

    def blocks(self, chunk: int = 0, chunks: int = 1) -> Iterator[Block]:
        """One chunk of the draws. Every chunk makes the whole design, so the table cannot depend on their number."""
        design = self._sample(self.count, self.seed)
        start, stop = (self.count * i // chunks for i in (chunk, chunk + 1))
        size = int(np.clip(80_000 // len(self.model.x0) ** 2, 8, 4096))  # so that a block's Jacobians stay in cache
        settled, healthy = self._solvers
        for first in range(start, stop, size):
            draws = {name: values[first : min(first + size, stop)] for name, values in design.items()}
            p, ends = self.model.vectors(draws)[0], settled.ends(draws)
            ends.states[[name in self.model.counters for name in self.model.compartments]] = np.nan
            numbers = np.full((len(self.number_columns), p.shape[1]), np.nan)
            if healthy:
                numbers = self._numbers(healthy.ends(draws).states, p)
            yield Block(first, np.concatenate([p, numbers, ends.states, ends.leading[None]]), self._outcomes(ends))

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

    def _numbers(self, disease_free: Array, p: Array) -> Array:
        """F V⁻¹ is cut down to the compartments that receive new infections, which keeps its non-zero eigenvalues."""
        model = self.model
        f, v = split(model.system, np.nan_to_num(disease_free, nan=1.0), p)
        numbers = np.zeros((len(self.number_columns), p.shape[1]))
        pattern = np.abs(f).max(axis=2), np.abs(v).max(axis=2)
        for row, carriers in enumerate([model.infected, *map(model.carriers, model.diseases)]):
            keep = transmitting(*pattern, carriers)
            new, transfers = f[np.ix_(keep, keep)], v[np.ix_(keep, keep)]
            if len(entries := np.flatnonzero(new.any(axis=(1, 2)))):
                unit = np.eye(len(new))[:, :, None].repeat(p.shape[1], axis=2)
                durations = np.array([solve_many(transfers, unit[entry]) for entry in entries])
                matrices = np.moveaxis((new[entries][:, None] * durations).sum(axis=2), -1, 0)
                usable = np.isfinite(matrices).all(axis=(1, 2)) & (durations.min(axis=(0, 1)) > -1e-9)
                numbers[row] = np.where(usable, _spectral_radii(np.nan_to_num(matrices)), np.nan)
        return np.where((disease_free.sum(axis=0) > 0) | model.infected.all(), numbers, np.nan)

    def _outcomes(self, ends: Ends) -> list[str]:
        """`disease-free` or the diseases that remain; or else `cycles`, `unbounded`, `unsettled` or `failed`."""
        model, states = self.model, ends.states
        flags = np.array([ends.status, *((states[model.carriers(d)] > 0).any(axis=0) for d in model.diseases)])
        keys = list(zip(*flags.tolist(), strict=True))
        names = {
            key: STATUSES[key[0]]
            if key[0] or not model.diseases
            else describe([d for d, on in zip(model.diseases, key[1:], strict=True) if on])
            for key in set(keys)
        }
        return [names[key] for key in keys]

    def header(self) -> str:
        return csv_text(self.columns, [])
