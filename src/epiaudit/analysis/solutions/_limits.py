"""Where a series of values is heading, from three stretches of time that each last twice as long as the one before.

It decides only what is plain, and otherwise asks for a longer look.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...model._system import Array
from .._estimate import Estimate

STRETCHES = 3
_LEVEL = 1e-6  # a series that moves by less than this share of itself, and ever less, has reached its limit
_GONE = 1e-12  # and one that has fallen to this share of its peak, and still falls, tends to zero
_LOST_IN_NOISE = 1e-3  # so does one that is within its error of zero, if the error is this small beside the peak
_FALLING, _RISING = 0.8, 1.25  # from one stretch to the next; 1/t gives 0.5, and t gives 2
_STEADY_EXPONENT = 1e-4
_FEWEST_SWINGS = 32  # in the last stretch: among that many, some sample falls on a peak
_STEADY_AMPLITUDE = 2e-3
_DAMPING = 1e-4  # a loss of amplitude above this is real, if it doubles with the length of the stretch
_VISIBLE = 1e-6  # a swing below this share of the level may be the solver's


@dataclass(frozen=True)
class Limit:
    kind: Literal["converges", "oscillates", "grows"]
    value: Estimate | None = None
    """If it converges."""


ZERO = Limit("converges", Estimate(0.0))


def limit_of(stretches: Sequence[Estimate], may_grow: bool) -> Limit | None:
    """`stretches` is the whole series so far. Without `may_grow`, a steady rise is taken for a slow transient."""
    recent = stretches[-STRETCHES:]
    if len(recent) < STRETCHES or not all(stretch.defined.all() for stretch in recent):
        return None
    values = [stretch.value for stretch in recent]
    if _tends_to_zero(stretches):
        return ZERO
    if _has_levelled_off(recent):
        return Limit("converges", Estimate(float(values[-1][-1]), float(np.ptp(values[-1]) + recent[-1].error.max())))
    if keeps_its_amplitude(values) and np.ptp(values[-1]) > recent[-1].error.max():
        return Limit("oscillates")
    lowest = np.array([(np.abs(stretch.value) - stretch.error).min() for stretch in recent])
    if may_grow and lowest[0] > 0 and (lowest[1:] > _RISING * lowest[:-1]).all():
        return Limit("grows")
    return None


def _tends_to_zero(stretches: Sequence[Estimate]) -> bool:
    last = stretches[-1]
    peak = max(np.abs(stretch.value)[np.abs(stretch.sign) == 1].max(initial=0) for stretch in stretches)
    if not last.sign.any():
        return bool(peak == 0 or last.error.max() <= _LOST_IN_NOISE * peak)
    highest = np.array([np.abs(stretch.value).max() for stretch in stretches[-STRETCHES:]])
    if not (highest[1:] < _FALLING * highest[:-1]).all():
        return False
    earlier, later = np.diff(np.log(highest))
    is_exponential = abs(later / earlier - 2) < _STEADY_EXPONENT
    return bool(is_exponential or highest[-1] <= _GONE * peak)


def _has_levelled_off(recent: Sequence[Estimate]) -> bool:
    before, last = recent[-2:]
    moved, level = np.ptp(last.value), abs(last.value[-1])
    is_slowing = moved <= max(_FALLING * np.ptp(before.value), last.error.max())
    return bool(is_slowing and max(moved, last.error.max()) <= _LEVEL * level)


def count_swings(values: Array) -> Array:
    """How often a series goes up and down, or each row of several."""
    above = values > values.mean(axis=-1, keepdims=True)
    swings = (above[..., 1:] != above[..., :-1]).sum(axis=-1) // 2
    return swings * (np.ptp(values, axis=-1) > _VISIBLE * np.abs(values).max(axis=-1))


def keeps_its_amplitude(values: Sequence[Array]) -> bool:
    """Whether a series over the last stretches oscillates for ever.

    A damped oscillation loses twice as much in a stretch that is twice as long. One that nears a cycle loses less.
    """
    amplitudes = np.array([np.ptp(stretch) for stretch in values])
    if count_swings(values[-1]) < _FEWEST_SWINGS or not amplitudes.all():
        return False
    earlier, later = np.diff(np.log(amplitudes))
    is_damped = later < -_DAMPING and 2.5 * earlier < later < 1.5 * earlier
    return bool(max(abs(earlier), abs(later)) < _STEADY_AMPLITUDE and not is_damped)
