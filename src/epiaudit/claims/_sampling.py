"""Seeded random parameters and states, for claims that are meant to hold beyond the paper's own values."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..analysis._faces import size_of, without
from ..model._model import Model
from ..model._names import resolve
from ..model._system import Array
from ._format import Sampled

FACTOR = 3


def parameter_draws(claim: Sampled, model: Model) -> Iterator[dict[str, float]]:
    """First no change at all, then log-uniform draws without end. They are rounded so that they can be retyped."""
    yield {}
    ranges = {}
    for name in model.free_parameters:
        value, bounds = model.parameters[name], model.file.parameters[name].bounds or (-np.inf, np.inf)
        low, high = np.clip(sorted((value / FACTOR, value * FACTOR)), *bounds)
        ranges[name] = (float(low), float(high))
    ranges |= {resolve(name, model.settings, "parameter"): pair for name, pair in claim.vary.items()}
    rng = np.random.default_rng(1)
    while True:
        shares = rng.uniform(size=len(ranges)).tolist()
        yield {name: _between(*pair, share) for (name, pair), share in zip(ranges.items(), shares, strict=True)}


def _between(low: float, high: float, share: float) -> float:
    value = low * (high / low) ** share if low * high > 0 else low + share * (high - low)
    return min(max(float(f"{value:.3g}"), low), high)


def sub_model(model: Model, only: Sequence[str] | None) -> Array:
    """The compartments of the sub-model with only these diseases, or all of them. With none, the recovered remain."""
    absent = model.carriers(*(disease for disease in model.diseases if only is not None and disease not in only))
    return without(model, absent) if only and absent.any() else ~absent


def random_state(model: Model, face: Array, rng: np.random.Generator, size: float | None = None) -> Array:
    """Every compartment of `face` occupied, with a total of at most `size`."""
    shares = face * 10 ** rng.uniform(-2, 0, len(face))
    state = (size or size_of(model)) * rng.uniform(0.2, 1) * shares / (shares.sum() or 1)
    return np.array([float(f"{value:.3g}") for value in state])
