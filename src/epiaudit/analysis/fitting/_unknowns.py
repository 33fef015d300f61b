"""What a fit estimates, and the unit cube in which it searches."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from ..._errors import InputError
from ...model._model import Model
from ...model._names import resolve
from ...model._system import Array

_NEAR_ZERO = 1e-3  # of a range from 0: below this its scale is linear, and above it logarithmic
_AT_AN_END = 1e-4  # of the cube's side
_WIDER = 100  # the factor by which a range is stretched, to see whether a result rests on it


@dataclass(frozen=True, eq=False)
class Unknowns:
    """Each range is mapped to [0, 1]: by logarithms, since rates span decades, unless it has negative values."""

    model: Model
    names: Sequence[str]
    low: Array
    high: Array

    @classmethod
    def of(cls, model: Model, ranges: Mapping[str, Sequence[float]]) -> Self:
        if not ranges:
            raise InputError("nothing is unknown. Name a parameter or an initial value, with its range.")
        found: dict[str, tuple[float, float]] = {}
        for given, ends in ranges.items():
            name = resolve(given, [*model.settings, *model.compartments], "parameter or compartment")
            if name in found:
                raise InputError.at(given, f"{name} is unknown twice. Keep one range.")
            found[name] = _range(model, name, given, ends)
        return cls(model, list(found), *np.array(list(found.values())).T)

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def given(self) -> Array:
        """The model's own values."""
        values = self.model.parameters | self.model.named(self.model.x0)
        return np.array([values[name] for name in self.names])

    @cached_property
    def _scale(self) -> tuple[Array, Array]:
        """(a, b), for values of low + a·(exp(b·u) - 1). As b tends to 0 this is linear."""
        near_zero = np.minimum(_NEAR_ZERO * self.high, np.where(self.given > 0, self.given, np.inf))
        linear = (self.high - self.low) / _NEAR_ZERO
        a = np.select([self.low > 0, self.low == 0], [self.low, near_zero], linear)
        return a, np.log1p((self.high - self.low) / a)

    def values(self, position: Array) -> Array:
        a, b = self._scale
        return np.minimum(self.low + a * np.expm1(b * position), self.high)

    def slopes(self, position: Array) -> Array:
        """The derivative of each value by its coordinate."""
        a, b = self._scale
        return a * b * np.exp(b * position)

    def position(self, values: Array) -> Array:
        """The nearest in the cube."""
        a, b = self._scale
        return np.minimum(np.log1p((np.clip(values, self.low, self.high) - self.low) / a) / b, 1)

    def named(self, position: Array) -> dict[str, float]:
        return dict(zip(self.names, self.values(position).tolist(), strict=True))

    @cached_property
    def _limits(self) -> tuple[Array, Array]:
        """Those that the model sets. What has no negative value in its range is taken to have none at all."""
        bounds = np.array([_bounds(self.model, name) for name in self.names])
        return np.maximum(bounds[:, 0], np.where(self.low >= 0, 0, -np.inf)), bounds[:, 1]

    def held_by_their_range(self, position: Array) -> Array:
        """A mask of those at an end of their range which is the user's choice, and no limit of the model."""
        least, most = self._limits
        return ((position < _AT_AN_END) & (self.low > least)) | ((position > 1 - _AT_AN_END) & (self.high < most))

    def widened(self) -> Self:
        least, most = self._limits
        reach = _WIDER * (self.high - self.low)
        low = np.where(self.low > 0, self.low / _WIDER, self.low - reach)
        high = np.where(self.low > 0, self.high * _WIDER, self.high + reach)
        return replace(self, low=np.maximum(low, least), high=np.minimum(high, most))


def _bounds(model: Model, name: str) -> tuple[float, float]:
    return model.bounds(name) if name in model.settings else (0, math.inf)


def _range(model: Model, name: str, source: str, ends: Sequence[float]) -> tuple[float, float]:
    """Cut to the parameter's `bounds`."""
    try:
        low, high = map(float, ends)
    except (TypeError, ValueError):
        raise InputError.at(source, f"the range of {name} must be two numbers, low and high.") from None
    if not (low < high and math.isfinite(high - low)):
        raise InputError.at(source, f"the range of {name} must go from low to high, not from {low:g} to {high:g}.")
    least, most = _bounds(model, name)
    if high <= least or low >= most:
        raise InputError.at(source, f"the range of {name} lies outside its bounds, {least:g} to {most:g}.")
    return max(low, least), min(high, most)
