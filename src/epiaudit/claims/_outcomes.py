"""Many claims' outcomes, shared among the cores. They are the same for any number of those."""

import os
from collections.abc import Callable, Sequence
from contextlib import closing, suppress

from .._errors import EpiauditError
from .._parallel import in_parallel_if_slow
from ..analysis.fitting._progress import reporting
from ._format import AnyClaim
from ._judge import judge
from ._ledger import Ledger
from ._outcome import Outcome

_Done = Outcome | dict[str, tuple[float, float]]
"""A claim's outcome, or the range of a number under its name."""


def outcomes_of(
    claims: Sequence[AnyClaim], ledger: Ledger, cores: int, advance: Callable[[int, int], None]
) -> list[Outcome]:
    """`advance` is told how many claims are done, and how many there are."""

    parent, finished = os.getpid(), 0

    def count(done: _Done) -> None:
        nonlocal finished
        if isinstance(done, Outcome):
            finished += 1
            advance(finished, len(claims))

    def show_signs_of_life(*_: int) -> None:
        """During a long search. A worker leaves that to its parent."""
        if os.getpid() == parent:
            advance(finished, len(claims))

    def do(task: AnyClaim | str) -> _Done:
        if not isinstance(task, str):
            with reporting(show_signs_of_life):
                return judge(task, ledger.context)
        with suppress(EpiauditError):  # it is raised if a reason turns out to need the number
            return {task: ledger.embedder.named(task)}
        return {}

    # A number in a reason can take longer than any claim. Left until the verdicts ask for it, it would keep one core
    # busy and the rest idle. The first claims still come first, since they show whether forking is worth it.
    tasks: list[AnyClaim | str] = list(claims)
    if cores > 1 and len(claims) == len(ledger.file.claims):
        middle = len(claims) // 2
        tasks[middle:middle] = ledger.file.numbers
    outcomes: list[Outcome] = []
    # Neighbouring claims often ask for the same solutions, which a worker remembers.
    with closing(in_parallel_if_slow(do, tasks, cores, in_runs=True, arrived=count)) as results:
        for done in results:
            if isinstance(done, Outcome):
                outcomes.append(done)
            else:
                ledger.embedder.known |= done
    return [ledger.with_reasons(outcome) for outcome in outcomes]
