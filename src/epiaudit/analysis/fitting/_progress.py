"""How far a search has come, for whoever waits for it, however many calls lie between."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Advance = Callable[[int, int], None]
_listener: ContextVar[Advance | None] = ContextVar("listener", default=None)


@contextmanager
def reporting(advance: Advance) -> Iterator[None]:
    token = _listener.set(advance)
    try:
        yield
    finally:
        _listener.reset(token)


def report(done: int, total: int) -> None:
    if advance := _listener.get():
        advance(done, total)
