"""How many separate pieces of evidence some printed values are.

R0 and S* = N/R0 are one: whatever parameter is fitted to the first meets the second too, so their agreement singles
out none. Such a tie shows as two unlike parameters that move both values in the same ratio.
"""

from collections.abc import Mapping
from functools import cached_property
from itertools import combinations

import numpy as np
from scipy.sparse.csgraph import connected_components

from ..analysis.structure._faces import generic_state
from ..model._system import Array
from ._evidence import Evidence

_STEP = 1e-4  # relative, of each parameter
_NOISE = 1e-4  # an elasticity below this may be the solver's error over so short a step
_SAME_RATIO = 2e-3  # the error of a forward difference


class Independence:
    """Of the `wanted` values, once `changes` are made."""

    def __init__(self, evidence: Evidence, changes: Mapping[str, float], variant: str | None, wanted: Array) -> None:
        self.evidence, self.changes, self.variant, self.wanted = evidence, changes, variant, wanted
        self.model = evidence.context.model

    @cached_property
    def _elasticities(self) -> dict[str, Array]:
        """For each parameter, the relative change of each value over its own."""
        evidence = self.evidence
        values = evidence.after(self.changes, self.wanted, self.variant)
        found = {}
        for name, value in (self.model.parameters | dict(self.changes)).items():
            moved = evidence.after({**self.changes, name: value * (1 + _STEP)}, self.wanted, self.variant)
            elasticities = np.nan_to_num((moved - values) / np.maximum(np.abs(values), evidence.units) / _STEP)
            found[name] = np.where(np.abs(elasticities) > _NOISE, elasticities, 0.0)
        return found

    def count(self, mask: Array) -> int:
        rows = np.flatnonzero(mask).tolist()
        if self.evidence.distinct(mask) < 2:
            return self.evidence.distinct(mask)
        groups = min(self._groups_beside(rival, rows) for rival in self._elasticities)

        # Three or more can be tied as well, as the classes of a constant population are.
        matrix = np.array(list(self._elasticities.values()))[:, rows]
        lengths = np.linalg.norm(matrix, axis=0)
        rank = np.linalg.matrix_rank(matrix / np.where(lengths > 0, lengths, 1), _SAME_RATIO) + (lengths == 0).sum()
        return int(min(groups, rank))

    def _groups_beside(self, rival: str, rows: list[int]) -> int:
        """Ties to different rivals do not add up: no one of those would meet all the values."""
        tied = self.evidence.groups[rows][:, None] == self.evidence.groups[rows]
        if len(self.changes) == 1 and not self.variant:
            (name,) = self.changes
            own, other = self._elasticities[name], self._elasticities[rival]
            if not _are_parallel(self._effect(name), self._effect(rival)):
                for (i, a), (j, b) in combinations(enumerate(rows), 2):
                    tied[i, j] |= own[[a, b]].all() and _are_parallel(own[[a, b]], other[[a, b]])
        return int(connected_components(tied, directed=False)[0])

    def _effect(self, name: str) -> Array:
        """On the equations. Two parameters that only ever multiply each other are one, and no rivals."""
        model = self.model
        return model.system.rhs_change(generic_state(model), model.p, model.tangent(name)[0])


def _are_parallel(a: Array, b: Array) -> bool:
    if not a.any() or ((a != 0) != (b != 0)).any():
        return False
    ratios = b[a != 0] / a[a != 0]
    return bool(np.ptp(ratios) <= _SAME_RATIO * np.abs(ratios).max())
