"""Progress on standard error, and stopping cleanly on a signal."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from time import monotonic

_SECONDS_BETWEEN_LINES = 5


@contextmanager
def progress(what: str) -> Iterator[Callable[[int, int], None]]:
    """Yields a function to call with (done, total). A terminal gets a bar, and a log a line now and then."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(what, total=None)
            yield lambda done, total: bar.update(task, completed=done, total=total)
        return
    last = monotonic()

    def advance(done: int, total: int) -> None:
        nonlocal last
        if monotonic() - last > _SECONDS_BETWEEN_LINES:
            print(f"{what}: {done} of {total}", file=sys.stderr)
            last = monotonic()

    yield advance


class _Interrupted(BaseException):
    """Unlike KeyboardInterrupt, Typer lets this through, so that we can say what happened."""


def _interrupt(number: int, _: object) -> None:
    raise _Interrupted(number)


@contextmanager
def stopping_on_signals() -> Iterator[None]:
    """Ctrl-C, `kill` or a closed terminal unwinds the work, so that it stops what it started and tidies up."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _interrupt)
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as it is under nohup
        signal.signal(signal.SIGHUP, _interrupt)
    try:
        yield
    except _Interrupted as interruption:
        with suppress(OSError):  # the terminal may be gone
            print("Interrupted. No file was left half-written.", file=sys.stderr)
        sys.exit(128 + interruption.args[0])
