"""A limit on the work that one question may take.

Work is counted in evaluations of the equations and not in seconds, so that an answer is the same on every machine.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf

_OVERHEAD = 20  # calling the equations costs about as much as this many flows
_remaining: ContextVar[float] = ContextVar("remaining", default=inf)
_done: ContextVar[float] = ContextVar("done", default=0)


class OutOfBudget(Exception):
    """Not a `ComputationError`, which a search would take for one failed trial among many."""


@contextmanager
def budget(work: float) -> Iterator[None]:
    """A core does about ten million units of `work` a second."""
    token = _remaining.set(work)
    try:
        yield
    finally:
        _remaining.reset(token)


def spend(evaluations: float, flows: int) -> None:
    charge(evaluations * (flows + _OVERHEAD))


def work_done() -> float:
    """So far, under any budget or none."""
    return _done.get()


def charge(work: float) -> None:
    _done.set(_done.get() + work)
    remaining = _remaining.get() - work
    _remaining.set(remaining)
    if remaining < 0:
        raise OutOfBudget
