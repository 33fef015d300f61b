"""One function over many items, on several cores, with the results and errors of a plain loop."""

import multiprocessing
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from time import monotonic
from typing import Any, TypeVar

from ._errors import EpiauditError

Item = TypeVar("Item")
Result = TypeVar("Result")

_WORTH_FORKING = 0.2  # seconds: several times what it takes to start a worker and copy the memory that it touches


def available_cores() -> int:
    """Those that this process may run on, which a scheduler or `taskset` may have made fewer than the machine's."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_parallel(
    function: Callable[[Item], Result],
    items: Iterable[Item],
    cores: int,
    in_runs: bool = False,
    arrived: Callable[[Result], None] = lambda _: None,
) -> Iterator[Result]:
    """`map(function, items)`, computed by up to `cores` forked processes, each taking the next item when it is free.

    Only results are pickled, so the function may be a closure and the items may hold compiled code. What the function
    changes in a worker is lost. An item that fails in a worker is computed again here, in its turn, so that the error
    is the one that a loop would raise. The workers end when the iterator is exhausted, closed or dropped.

    With `in_runs`, each worker keeps to a run of neighbouring items, which suits those that reuse each other's work.
    Many results then wait for their turn, so `arrived` is told of each as soon as it is there.

    Everything is done in this process outside Linux (the system libraries of macOS do not survive a fork), and inside
    a worker.
    """
    items = list(items)
    count = min(cores, len(items))
    if count <= 1 or sys.platform != "linux" or multiprocessing.current_process().daemon:
        yield from (_here(function, item, arrived) for item in items)
        return
    with _workers(function, items, count) as connections:
        answers = _answers(connections, _Queues(len(items), count if in_runs else 1), arrived)
        for item, (succeeded, result) in zip(items, answers, strict=True):
            yield result if succeeded else _here(function, item, arrived)


def _here(function: Callable[[Item], Result], item: Item, arrived: Callable[[Result], None]) -> Result:
    result = function(item)
    arrived(result)
    return result


def in_parallel_if_slow(
    function: Callable[[Item], Result],
    items: Iterable[Item],
    cores: int,
    in_runs: bool = False,
    arrived: Callable[[Result], None] = lambda _: None,
) -> Generator[Result, None, None]:
    """As `in_parallel`, but the first items are done here, and so are all if they take less time than forking would."""
    remaining, started = iter(items), monotonic()
    for item in remaining:
        yield _here(function, item, arrived)
        if monotonic() - started > _WORTH_FORKING:
            break
    yield from in_parallel(function, remaining, cores, in_runs, arrived)


class _Queues:
    """The positions from 0 to `total`, in `count` runs. A worker whose run is done takes over half of the longest."""

    def __init__(self, total: int, count: int) -> None:
        self.total = total
        self._runs = [deque(range(total * run // count, total * (run + 1) // count)) for run in range(count)]

    def next_for(self, worker: int) -> int | None:
        own = self._runs[worker % len(self._runs)]
        if not own:
            longest = max(self._runs, key=len)
            for _ in range((len(longest) + 1) // 2):
                own.appendleft(longest.pop())
        return own.popleft() if own else None


def _answers(
    connections: list[Connection], queues: _Queues, arrived: Callable[[Any], None]
) -> Iterator[tuple[bool, Any]]:
    """For each position in order, whether its worker succeeded, and the result."""
    busy: dict[Any, int] = {}
    answers: dict[int, tuple[bool, Any]] = {}

    def assign(connection: Connection) -> None:
        if (position := queues.next_for(connections.index(connection))) is not None:
            connection.send(position)
            busy[connection] = position

    try:
        for connection in connections:
            assign(connection)
        for position in range(queues.total):
            while position not in answers:
                ready: Any
                for ready in wait(busy):
                    succeeded, result = answers[busy.pop(ready)] = ready.recv()
                    assign(ready)
                    if succeeded:
                        arrived(result)
            yield answers.pop(position)
    except (EOFError, OSError):
        raise EpiauditError("A worker process was stopped, perhaps for lack of memory. Try fewer cores.") from None


@contextmanager
def _workers(function: Callable[[Item], Result], items: Sequence[Item], count: int) -> Iterator[list[Connection]]:
    connections: list[Connection] = []
    processes: list[BaseProcess] = []
    try:
        with _signals_held():
            for _ in range(count):
                ours, theirs = multiprocessing.Pipe()
                connections.append(ours)
                arguments = (function, items, theirs, connections)
                process = multiprocessing.get_context("fork").Process(target=_work, args=arguments, daemon=True)
                process.start()
                processes.append(process)
                theirs.close()
        yield connections
    finally:
        with _signals_held():
            for worker in processes:
                worker.kill()
                worker.join()
            for connection in connections:
                connection.close()


def _work(
    function: Callable[[Item], Result], items: Sequence[Item], parent: Connection, inherited: list[Connection]
) -> None:
    # A terminal sends its signals to every process of a command. The parent answers them, and ends the workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_SETMASK, [])
    # With the parent's ends closed here, a worker whose parent was killed finds its pipe broken, and ends.
    for connection in inherited:
        connection.close()
    with suppress(EOFError, OSError):
        while True:
            item = items[parent.recv()]
            try:
                answer: tuple[bool, Result | None] = True, function(item)
            except Exception:
                answer = False, None
            parent.send(answer)


@contextmanager
def _signals_held() -> Iterator[None]:
    """An interruption waits, so that it cannot come between starting a process and noting that it must be ended."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
