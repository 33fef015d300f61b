"""From a plot's values to pixels and back. The centre of the top left pixel is (0, 0), and points are rows (x, y)."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...model._system import Array

_FAR = 1e6  # pixels: where a value goes that a logarithmic axis cannot show


@dataclass(frozen=True)
class Axis:
    values: tuple[float, float]
    pixels: tuple[float, float]
    is_log: bool = False

    def _scaled(self, values: Array | tuple[float, float]) -> Array:
        with np.errstate(divide="ignore"):
            return np.log10(np.maximum(values, 0)) if self.is_log else np.asarray(values, float)

    @property
    def step(self) -> float:
        """Of one pixel: in the axis's units, or in decades."""
        first, second = self._scaled(self.values)
        return float((second - first) / (self.pixels[1] - self.pixels[0]))

    def pixel(self, values: Array) -> Array:
        return np.clip(self.pixels[0] + (self._scaled(values) - self._scaled(self.values)[0]) / self.step, -_FAR, _FAR)

    def value(self, pixels: Array) -> Array:
        scaled = self._scaled(self.values)[0] + (pixels - self.pixels[0]) * self.step
        return 10**scaled if self.is_log else scaled

    def in_units(self, pixels: float) -> str:
        size = abs(pixels * self.step)
        return f"a factor of {10 ** min(size, 300):.4g}" if self.is_log else f"{float(f'{size:.2g}'):g}"

    def leverage(self, pixels: Array) -> Array:
        """By how much an error in the ticks grows: 1 between them, and more beyond."""
        position = (pixels - self.pixels[0]) / (self.pixels[1] - self.pixels[0])
        return np.abs(position) + np.abs(1 - position)

    def moved(self, origin: float, factor: float) -> Self:
        first, second = ((pixel - origin) / factor for pixel in self.pixels)
        return replace(self, pixels=(first, second))


@dataclass(frozen=True)
class Box:
    low: Array
    high: Array

    @property
    def size(self) -> Array:
        return self.high - self.low

    @property
    def slices(self) -> tuple[slice, slice]:
        """Of an image's rows and columns."""
        (left, top), (right, bottom) = np.maximum(np.rint([self.low, self.high + 1]), 0).astype(int)
        return slice(top, bottom), slice(left, right)

    def holds(self, points: Array, margin: float = 0) -> Array:
        return np.all((points >= self.low - margin) & (points <= self.high + margin), axis=1)


@dataclass(frozen=True)
class Axes:
    x: Axis
    y: Axis

    def pixels(self, points: Array) -> Array:
        return np.column_stack([self.x.pixel(points[:, 0]), self.y.pixel(points[:, 1])])

    def values(self, pixels: Array) -> Array:
        return np.column_stack([self.x.value(pixels[:, 0]), self.y.value(pixels[:, 1])])

    @property
    def between_ticks(self) -> Box:
        return Box(*np.sort([self.x.pixels, self.y.pixels]).T.astype(float))

    def leverage(self, pixels: Array) -> Array:
        return np.maximum(self.x.leverage(pixels[:, 0]), self.y.leverage(pixels[:, 1]))

    def moved(self, origin: Array, factor: float = 1) -> "Axes":
        """Those of the picture cropped so that `origin` is its first pixel, and reduced by `factor`."""
        return Axes(self.x.moved(origin[0], factor), self.y.moved(origin[1], factor))
