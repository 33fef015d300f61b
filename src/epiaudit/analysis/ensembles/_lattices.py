"""Names for the points of a grid, where each is too slow to find for all to be looked at."""

from collections.abc import Callable, Collection

import numpy as np

from ...model._system import Array

_COARSEST = 4  # the first lattice has at least this many steps along an axis


def name_on_lattices(names: Array, name_of: Callable[[int], str], unknown: Collection[str] = ()) -> None:
    """Fills the empty `names`, on ever finer lattices. A point between ones that agree takes their name, if known."""
    is_open = names == ""
    stride = 2 ** max(0, int(np.log2(min(names.shape) / _COARSEST)))
    while stride:
        coarser = np.where(is_open, names, "")
        for row, column in stride * np.argwhere(names[::stride, ::stride] == ""):
            near = np.ix_(_either_side(row, stride, len(names)), _either_side(column, stride, len(names.T)))
            around = set(coarser[near].flat)
            if len(around) > 1 or around <= {"", *unknown}:
                around = {name_of(row * names.shape[1] + column)}
            (names[row, column],) = around
        stride //= 2


def _either_side(position: int, stride: int, count: int) -> list[int]:
    """The positions on the next coarser lattice between which this lies. Past its last, there is only itself."""
    if position % (2 * stride) == 0 or position + stride >= count:
        return [position]
    return [position - stride, position + stride]
