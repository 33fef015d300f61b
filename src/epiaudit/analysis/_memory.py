"""Results of solvers, kept for when the very same problem comes again, as it does for claims on one figure.

Nothing but the time taken can tell a kept result from a new one: the key holds every input to the last bit, and the
work is charged to the budget again. So no claim's verdict depends on which others were checked before it.
"""

from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

import numpy as np

from ..model._system import Array
from ._budget import charge, work_done

Arrays = TypeVar("Arrays", Array, tuple[Array, Array])

_CAPACITY = 32_000_000  # bytes
_OVERHEAD = 1500  # bytes, for the objects of one entry


class _Memory:
    """What was used longest ago is dropped first."""

    def __init__(self) -> None:
        self._entries: OrderedDict[Hashable, tuple[Array | tuple[Array, Array], float, int]] = OrderedDict()
        self._size = 0

    def recall(self, inputs: tuple[object, ...], solve: Callable[[], Arrays]) -> Arrays:
        key = tuple(map(_exactly, inputs))
        if key in self._entries:
            self._entries.move_to_end(key)
            kept, work, _ = self._entries[key]
            charge(work)
            return _copy(kept)  # type: ignore[return-value]
        before = work_done()
        result = solve()
        size = _OVERHEAD + _bytes_in((inputs, result))
        if size < _CAPACITY:
            self._entries[key] = _copy(result), work_done() - before, size
            self._size += size
        while self._size > _CAPACITY:
            _, (_, _, freed) = self._entries.popitem(last=False)
            self._size -= freed
        return result


_memory: ContextVar[_Memory | None] = ContextVar("memory", default=None)


@contextmanager
def remembering() -> Iterator[None]:
    """For work on the scenarios of one model file. Outside it, nothing is kept."""
    token = _memory.set(_Memory())
    try:
        yield
    finally:
        _memory.reset(token)


def remembered(solve: Callable[[], Arrays], *inputs: object) -> Arrays:
    """`solve()`, which must depend on the `inputs` alone. A failure is not kept."""
    memory = _memory.get()
    return solve() if memory is None else memory.recall(inputs, solve)


def _exactly(value: object) -> object:
    return (value.shape, value.dtype, value.tobytes()) if isinstance(value, np.ndarray) else value


def _bytes_in(value: object) -> int:
    return sum(map(_bytes_in, value)) if isinstance(value, tuple) else getattr(value, "nbytes", 0)


def _copy(result: Array | tuple[Array, Array]) -> Array | tuple[Array, Array]:
    """In the same layout, on which the order of NumPy's sums depends."""
    if isinstance(result, tuple):
        return result[0].copy("K"), result[1].copy("K")
    return result.copy("K")
