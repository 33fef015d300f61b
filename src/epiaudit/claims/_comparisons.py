"""Comparisons such as `R(HIV) > R(TB) > 1`."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from .._errors import InputError, Located, excerpt
from ..analysis._quantities import Place
from ._outcome import show

_SIGN = re.compile(r"(<=|>=|≤|≥|<|>)")


@dataclass(frozen=True)
class Comparison:
    sides: list[str]
    signs: list[str]

    @classmethod
    def read(cls, text: str) -> "Comparison":
        parts = _SIGN.split(text)
        if len(parts) < 3:
            raise InputError.at(text, f"'{excerpt(text)}' is not a comparison. Write one with <, <=, > or >=.")
        return cls([Located(side.strip(), getattr(text, "place", "")) for side in parts[::2]], parts[1::2])

    def test(self, place: Place) -> tuple[bool, str]:
        """Whether it holds, at every state of `place`, and the numbers at the first state where it does not."""
        values = np.array(np.broadcast_arrays(*(np.atleast_1d(place(side)) for side in self.sides)))
        holds = np.ones(values.shape[1], bool)
        for sign, (left, right) in zip(self.signs, pairwise(values), strict=True):
            margin = right - left if sign[0] in "<≤" else left - right
            noise = 1e-12 * (np.abs(left) + np.abs(right))
            holds &= margin > noise if sign in "<>" else margin >= -noise
        shown = values[:, holds.argmin()]
        return bool(holds.all()), " against ".join(map(show, shown))
