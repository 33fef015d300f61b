"""The likelihoods. Each is written as a sum of squared residuals, so that one least-squares method serves all."""

import math

import numpy as np
from scipy.special import chdtri, fdtri, xlog1py

from ..._errors import InputError, excerpt, suggestion
from ...data._observations import Observations
from ...model._system import Array

LEVEL = 0.95

_RESOLUTION = 1e-5  # of the values: scatter below this cannot be told from the solver's error
_LEAST_MEAN = 1e-9  # of the smallest positive value: a model that gives less counts as giving this
_CLOSE = 1e-6  # a count this near its mean has a deviance residual of (mean - count)/√mean


class Normal:
    """Least squares: errors of one unknown variance, which is profiled out. Then -2 log L is n·log(sum) + constant."""

    measure = "sum of squares"
    residual = "residual"
    is_logarithmic = False

    def __init__(self, data: Observations) -> None:
        self.values, self.count = data.values, len(data.values)
        self.least_mean = _LEAST_MEAN * float(data.values[data.values > 0].min(initial=1))

    @property
    def floor(self) -> float:
        """Added to each sum, so that data without any noise do not make the solver's error look significant."""
        return _RESOLUTION**2 * (float(self.values @ self.values) or 1)

    def residuals(self, means: Array) -> tuple[Array, Array]:
        """Model minus data; and the derivative of each by its mean."""
        return means - self.values, np.ones(self.count)

    def impossible(self, means: Array) -> Array:
        """A mask of the values that have no probability at all."""
        return np.zeros(self.count, bool)

    def excess(self, total: float, best: float) -> float:
        """The likelihood-ratio statistic: by how much -2 log L is larger with one sum of squares than with another."""
        return self.count * math.log(total / best)

    def variance(self, best: float) -> float:
        """Of a residual."""
        return best / self.count

    def clearly_worse(self, restraints: int, unknowns: int) -> float:
        """The excess that the exact F test of a linear model rejects. With few values, χ² would reject too soon."""
        spare = self.count - unknowns
        if spare <= 0:
            return math.inf
        return self.count * math.log1p(restraints * fdtri(restraints, spare, LEVEL) / spare)


class Lognormal(Normal):
    """Least squares on logarithms: the model gives the median."""

    measure = "sum of squares of logarithms"
    residual = "log residual"
    is_logarithmic = True

    def __init__(self, data: Observations) -> None:
        data.refuse(data.values <= 0, "has no logarithm. Use poisson or normal noise, or leave the cell empty.")
        super().__init__(data)

    @property
    def floor(self) -> float:
        return _RESOLUTION**2 * self.count

    def residuals(self, means: Array) -> tuple[Array, Array]:
        positive = np.maximum(means, self.least_mean)
        return np.log(positive / self.values), (means > self.least_mean) / positive

    def impossible(self, means: Array) -> Array:
        return means <= self.least_mean


class Poisson(Normal):
    """Deviance residuals (McCullagh and Nelder, "Generalized Linear Models"), whose sum is -2 log L + constant."""

    measure = "deviance"
    residual = "deviance residual"

    def __init__(self, data: Observations) -> None:
        data.refuse(data.values < 0, "is negative, and so no count. Use normal noise, or leave the cell empty.")
        super().__init__(data)

    @property
    def floor(self) -> float:
        return _RESOLUTION

    def residuals(self, means: Array) -> tuple[Array, Array]:
        positive = np.maximum(means, self.least_mean)
        gap = positive - self.values
        share = gap / positive
        deviance = 2 * (gap + xlog1py(self.values, np.maximum(-share, np.nextafter(-1, 0))))
        is_close = np.abs(share) < _CLOSE
        residuals = np.where(is_close, gap / np.sqrt(positive), np.sign(gap) * np.sqrt(np.abs(deviance)))
        slopes = np.divide(share, residuals, out=1 / np.sqrt(positive), where=~is_close)
        return residuals, slopes * (means > self.least_mean)

    def impossible(self, means: Array) -> Array:
        return (means <= self.least_mean) & (self.values > 0)

    def excess(self, total: float, best: float) -> float:
        return total - best

    def variance(self, best: float) -> float:
        return 1.0

    def clearly_worse(self, restraints: int, unknowns: int) -> float:
        return float(chdtri(restraints, 1 - LEVEL))


Noise = Normal
_NOISES = {"normal": Normal, "poisson": Poisson, "lognormal": Lognormal}


def noise_named(name: str) -> type[Noise]:
    if name.lower() not in _NOISES:
        raise InputError.at(name, f"the noise '{excerpt(name)}' is not known.{suggestion(name, _NOISES)}")
    return _NOISES[name.lower()]
