"""The search for the best fit: descents from the most promising points of a seeded Latin hypercube.

No such search proves that it has the global minimum. It stops by the rule of Boender and Rinnooy Kan (Mathematical
Programming 37, 1987): when w minima in n descents lead one to expect w(n - 1)/(n - w - 2) < w + ½ in all.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from ..._errors import ComputationError
from ...model._system import Array
from ._objective import Minimum, Objective
from ._progress import report

MOST_DESCENTS = 40
_POINTS_PER_UNKNOWN = 20
_POLISHED = 1e-10  # in -2 log L: the best fit is then exact to 1e-5 of a standard error
_CONFIRMING = 3  # descents that must end at the best minimum


@dataclass(frozen=True)
class Search:
    objective: Objective
    minima: Sequence[Minimum]
    """Where each descent ended, the best first."""

    @property
    def best(self) -> Minimum:
        return self.minima[0]

    @property
    def reached(self) -> int:
        """How many descents ended as well as the best."""
        return sum(minimum.converged and self.objective.is_as_good(minimum, self.best) for minimum in self.minima)

    @property
    def is_confirmed(self) -> bool:
        return self.reached >= _CONFIRMING

    def including(self, minimum: Minimum) -> "Search":
        return Search(self.objective, sorted([*self.minima, minimum], key=lambda each: each.total))

    @property
    def is_exhausted(self) -> bool:
        """Whether more descents are unlikely to find another minimum."""
        descents, distinct = len(self.minima), 1
        for better, worse in zip(self.minima, self.minima[1:], strict=False):
            distinct += not self.objective.is_as_good(worse, better)
        return distinct * (descents - 1) < (distinct + 0.5) * (descents - distinct - 2)


def starting_points(objective: Objective, seed: int) -> list[Array]:
    """The best first. Those at which the model cannot be solved are left out."""
    size, rng = len(objective.unknowns), np.random.default_rng(seed)
    count = max(_POINTS_PER_UNKNOWN * size, MOST_DESCENTS)
    strata = np.column_stack([rng.permutation(count) for _ in range(size)])
    scored, failure = [], None
    for point in (strata + rng.random((count, size))) / count:
        report(0, MOST_DESCENTS + size)
        try:
            scored.append((objective.roughly(point), point))
        except ComputationError as error:
            failure = error
    if not scored:
        raise ComputationError(f"the model cannot be solved at any of {count} points in the ranges: {failure}")
    return [point for _, point in sorted(scored, key=lambda pair: pair[0])]


def search(objective: Objective, seed: int, guesses: Sequence[Array] = ()) -> Search:
    """`guesses` are values of the unknowns to start from as well."""
    starts = [*map(objective.unknowns.position, guesses), *starting_points(objective, seed)]
    found = Search(objective, [])
    for done, start in enumerate(starts[:MOST_DESCENTS], 1):
        minimum = objective.descend(start)
        report(done, MOST_DESCENTS + len(start))
        if minimum.total < inf:
            found = found.including(minimum)
            if found.is_exhausted and found.is_confirmed:
                break
    if not found.minima:
        raise ComputationError(
            "the derivatives of the solution by the unknowns are undefined wherever they were tried."
        )
    polished = objective.descend(found.best.position, gain=_POLISHED)
    return Search(objective, [replace(polished, converged=found.best.converged), *found.minima[1:]])
