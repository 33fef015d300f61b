"""A grid over two parameters, and any quantity at each of its points."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...model._model import Model
from ...model._system import Array
from .._study import Study
from ..quantities._language import Language
from ._attractors import Draws
from ._batch import Batch

_PILOT = 24


@dataclass(frozen=True, eq=False)
class Grid:
    """Its points are numbered row by row, with the first parameter moving fastest."""

    names: tuple[str, str]
    x: Array
    y: Array

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.y), len(self.x)

    @property
    def size(self) -> int:
        return len(self.x) * len(self.y)

    @cached_property
    def draws(self) -> Draws:
        return {name: values.ravel() for name, values in zip(self.names, np.meshgrid(self.x, self.y), strict=True)}

    def some(self, points: Array | slice) -> Draws:
        return {name: values[points] for name, values in self.draws.items()}

    def model_at(self, model: Model, point: int) -> Model:
        return model.with_values({name: float(values[point]) for name, values in self.draws.items()})

    def switched_on(self, model: Model) -> Model:
        """With either parameter moved off 0, where the flows that it governs would be missing from the structure."""
        axes = zip(self.names, (self.x, self.y), strict=True)
        at_zero = {name: axis[axis != 0] for name, axis in axes if model.parameters[name] == 0}
        return model.with_values({name: float(axis[np.abs(axis).argmin()]) for name, axis in at_zero.items()})


def quantities_over(grid: Grid, language: Language, model: Model, quantities: list[str], until: float | None) -> Array:
    """(quantity, row, column), with NaN where there is no value."""
    pilot = grid.some(np.random.default_rng(0).permutation(grid.size)[:_PILOT])
    batch = Batch(language, Study(grid.switched_on(model), until=until), pilot, quantities, with_ends=False)
    blocks = [slice(first, first + batch.size) for first in range(0, grid.size, batch.size)]
    return np.hstack([batch.results(grid.some(block)).outputs for block in blocks]).reshape(-1, *grid.shape)
