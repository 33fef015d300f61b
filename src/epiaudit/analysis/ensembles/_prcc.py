"""Partial rank correlation coefficients.

A PRCC is the correlation between the ranks of a parameter and of an output, once the linear effect of the other
parameters' ranks is removed from both (Marino, Hogue, Ray and Kirschner, Journal of Theoretical Biology 254, 2008).
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import scipy  # scipy.stats is slow to import, so it is loaded only when it is used

from ...model._system import Array

_Z95 = 1.959963984540054


@dataclass(frozen=True)
class Correlation:
    output: str
    parameter: str
    prcc: float | None
    """None where there are too few draws, or the output does not vary."""
    low: float | None
    high: float | None
    draws: int
    """How many draws have a value for the output."""


def partial_rank_correlations(parameters: Mapping[str, Array], outputs: Mapping[str, Array]) -> list[Correlation]:
    """With 95% intervals from Fisher's z, whose variance is 1 / (draws - parameters - 2)."""
    found = []
    everything = _standard_ranks(list(parameters.values())) if parameters else None
    for output, values in outputs.items() if everything is not None else ():
        known = np.isfinite(values)
        count, freedom = int(known.sum()), int(known.sum()) - len(parameters) - 2
        if freedom < 1 or np.ptp(values[known]) <= 1e-9 * np.abs(values[known]).max():
            found += [Correlation(output, name, None, None, None, count) for name in parameters]
            continue
        x = everything if known.all() else _standard_ranks([column[known] for column in parameters.values()])
        assert x is not None
        y = _standard_ranks([values[known]])[0]
        # One regression on all parameters gives every partial correlation: r = b / sqrt(b² + RSS · (XXᵀ)⁻¹ⱼⱼ).
        inverse = np.linalg.pinv(x @ x.T)
        slopes = inverse @ (x @ y)
        spread = np.sqrt(slopes**2 + ((y - slopes @ x) ** 2).sum() * np.diag(inverse))
        r = np.where(spread > 1e-9, slopes / np.maximum(spread, 1e-9), 0)
        z = np.arctanh(np.clip(r, -1 + 1e-15, 1 - 1e-15))
        low, high = np.minimum(np.tanh(z - _Z95 / freedom**0.5), r), np.maximum(np.tanh(z + _Z95 / freedom**0.5), r)
        found += [
            Correlation(output, *row, count)
            for row in zip(parameters, r.tolist(), low.tolist(), high.tolist(), strict=True)
        ]
    return found


def _standard_ranks(columns: list[Array]) -> Array:
    ranks = np.empty((len(columns), len(columns[0])))
    for row, column in zip(ranks, columns, strict=True):
        order = column.argsort()
        # `rankdata` sorts stably, which takes four times as long and matters only where there are ties.
        if np.diff(column[order]).all():
            row[order] = np.arange(1, len(column) + 1)
        else:
            row[:] = scipy.stats.rankdata(column)
        row -= (len(column) + 1) / 2
        row /= np.linalg.norm(row) or 1
    return ranks
