"""Relations between values that a paper takes for granted, and that its file states only by the numbers.

N is typed as 1000 beside initial values that add up to 1000; p = 0.3 beside q = 0.7; births b = 0.02 beside deaths
mu = 0.02. Values drawn independently would break these, and refute what the paper never said.
"""

from collections.abc import Collection, Mapping
from functools import cached_property
from math import isclose

import numpy as np
from scipy.sparse.csgraph import connected_components

from .._errors import InputError
from ..model._system import COMPLEX_STEP, Array
from ._study import Study
from ._tolerances import CANCELLED, SAME_STATE
from .structure._faces import generic_state

_ABOUT = 0.02  # S(0) = N beside a few infected is a population of N too
_MOVED = 1.1  # times a parameter, to see what follows it


class Ties:
    def __init__(self, study: Study) -> None:
        self.study, self.model = study, study.model
        self._values = {
            name: value for name in self.model.free_parameters if (value := self.model.parameters[name]) > 0
        }
        self._state = generic_state(self.model)

    def restored(self, changes: Mapping[str, float], free: Collection[str] = ()) -> dict[str, float]:
        """`changes`, with the relations holding again. The parameters `free` are left as they are."""
        values = dict(changes)
        for group in self.shares:
            drawn = {name: values.get(name, self._values[name]) for name in group}
            if values.keys() & drawn.keys() and not drawn.keys() <= set(free):
                values |= {name: share / sum(drawn.values()) for name, share in drawn.items()}
        for group in self.equal_rates:
            leader = next((name for name in group if name in free), group[0])
            if values.keys() & set(group):
                values |= {name: values.get(leader, self._values[leader]) for name in group if name not in free}
        if sizes := {name: people for name, people in self.sizes.items() if name not in free}:
            state = self.study.changed(values).disease_free_or_none
            values |= {name: float(state[people].sum()) for name, people in sizes.items() if state is not None}
        return values

    def notes(self) -> list[str]:
        remarks = [
            f"{name} is the size of the population, but neither follows the other. Write one in terms of the other."
            for name in self.sizes
        ]
        remarks += [f"{' + '.join(group)} = 1 only by their values. Define one from the rest." for group in self.shares]
        remarks += [
            f"A total is constant only while {' = '.join(group)}. Define one as the other."
            for group in self.equal_rates
        ]
        return [f"{remark} Until then, indices and ensembles may not keep that relation." for remark in remarks]

    def is_broken_by(self, parameter: str) -> bool:
        """Whether changing this parameter alone breaks a relation."""
        if any(parameter in group for group in (self.sizes, *self.shares, *self.equal_rates)):
            return True
        return any(self._moves_the_population(parameter, people) for people in self.sizes.values())

    @cached_property
    def sizes(self) -> dict[str, Array]:
        """The parameters that stand for the size of a population without setting it, and its compartments."""
        state = self.study.disease_free_or_none
        candidates = {
            name: people
            for people, size in ([(p, float(state[p].sum())) for p in self._populations()] if state is not None else [])
            for name, value in self._values.items()
            if isclose(value, size, rel_tol=_ABOUT)
        }
        return {
            name: people
            for name, people in candidates.items()
            if self._counts_people(name, candidates) and not self._moves_the_population(name, people)
        }

    @cached_property
    def shares(self) -> list[list[str]]:
        """Groups of parameters that add up to 1, and divide one and the same flow among them."""
        by_flow: dict[str, list[str]] = {}
        for name in (name for name, value in self._values.items() if value < 1):
            by_flow.setdefault(f"{np.abs(self._slopes(name)).max():.9g}", []).append(name)
        sums = {tuple(group): sum(self._values[name] for name in group) for group in by_flow.values()}
        return [list(group) for group, total in sums.items() if isclose(total, 1, rel_tol=CANCELLED)]

    @cached_property
    def equal_rates(self) -> list[list[str]]:
        """Groups of equal parameters, each of which would end a conservation law if it moved alone."""
        laws, system = self.study.structure.laws, self.model.system
        by_value: dict[float, list[str]] = {}
        # A law that each flow keeps by itself holds at any values.
        for name, value in self._values.items() if (laws @ system.stoichiometry).any() else ():
            gains, losses = system.gain @ self._slopes(name), system.loss @ self._slopes(name)
            if (np.abs(laws @ (gains - losses)) > CANCELLED * np.abs(laws) @ (np.abs(gains) + np.abs(losses))).any():
                by_value.setdefault(value, []).append(name)
        groups = ([name for name in group if self._ends_a_law(name)] for group in by_value.values() if len(group) > 1)
        return [group for group in groups if len(group) > 1]

    def _ends_a_law(self, name: str) -> bool:
        """It may only change the law's weights, as a death rate does the ratio of the dead to the recovered."""
        try:
            moved = self.study.changed({name: _MOVED * self._values[name]})
        except InputError:
            return True
        return len(moved.structure.laws) < len(self.study.structure.laws)

    def _slopes(self, name: str) -> Array:
        """The derivative of each flow's rate by a parameter."""
        moved = self.model.p + 1j * COMPLEX_STEP * self.model.tangent(name)[0]
        return self.model.system.rates(self._state, moved).imag / COMPLEX_STEP

    def _populations(self) -> list[Array]:
        """Everybody; each conserved total; and each group of compartments among which people move."""
        structure = self.study.structure
        count, labels = connected_components(self.study.origins.feeds, directed=False)
        groups = [*(structure.laws > 0), *(labels == label for label in range(count))]
        return [people & ~structure.counters for people in (~structure.counters, *groups)]

    def _counts_people(self, name: str, candidates: Collection[str]) -> bool:
        """Whether the flows that use it double when it and every compartment do, as those that divide by N do."""
        model = self.model
        doubled = 2 * model.system.rates(self._state, model.p)

        def double_with(names: Collection[str]) -> Array:
            p, _ = model.vectors({other: 2 * self._values[other] for other in names})
            return np.isclose(model.system.rates(2 * self._state, p), doubled, rtol=CANCELLED, atol=0)

        using = self._slopes(name) != 0
        if not using.any():  # only formulas use it. Any factor of 1 equals a population in proportions.
            return self._values[name] != 1
        return bool((double_with([name]) | double_with(candidates))[using].all())

    def _moves_the_population(self, name: str, people: Array) -> bool:
        try:
            moved = self.study.changed({name: _MOVED * self.model.parameters[name]}).disease_free_or_none
        except InputError:
            return True
        size = self.study.disease_free.state[people].sum()
        return moved is None or not isclose(moved[people].sum(), size, rel_tol=SAME_STATE)
