"""Ways to clear a state of infection without losing anybody."""

from functools import cached_property

import numpy as np
from scipy.sparse.csgraph import shortest_path

from ...model._system import Array
from .._tolerances import CANCELLED
from ..structure._faces import generic_state
from ..structure._structure import Structure

Destinations = dict[int, Array]
"""From a compartment to a mask of those that it is emptied into."""


class Origins:
    """Where the people of each compartment came from, by the flows that are switched on.

    The states that its methods take may be complex, or in columns. `similar` is that of the model at other values,
    with the same flows switched on.
    """

    feeds: Array
    """Which compartments people move between, as [source, target]."""
    _force: Array
    """The force of infection on each uninfected compartment, at one arbitrary state."""
    _infected_by: Array
    """The flows that infect each compartment, as [compartment, flow]."""
    of_the_infected: Destinations

    def __init__(self, structure: Structure, similar: "Origins | None" = None) -> None:
        self.structure, self.model = structure, structure.model
        if similar and ((similar.model.x0 > 0) == (self.model.x0 > 0)).all():
            self.feeds, self._infected_by, self._force = similar.feeds, similar._infected_by, similar._force
            self.of_the_infected = similar.of_the_infected
        else:
            self.feeds, self._infected_by = _links(structure)
            self._force = self._forces_at(generic_state(self.model)[:, None])[:, 0]
            self.of_the_infected = {row: self._origin(row) for row in _rows(self.model.infected)}

    @property
    def susceptible(self) -> Array:
        return self._force > 0

    def infected_returned(self, state: Array) -> Array:
        """The infected go back to the classes that infection took them from. Germs in a reservoir just go."""
        return _moved(state, self.of_the_infected)

    def all_susceptible(self, state: Array) -> Array:
        """The recovered, the immune and the dead go back too."""
        others = ~self.susceptible & ~self.model.infected & ~self.structure.counters
        origins = {row: self._origin(row) for row in _rows(others)}
        return _moved(state, self.of_the_infected | {row: to for row, to in origins.items() if to.any()})

    def all_naive(self, state: Array) -> Array:
        """And so do those who are only partly protected, by a vaccine or by an earlier infection."""
        moved = self.all_susceptible(state)
        for row in _rows(self.susceptible):
            never_infected = self._comes_before_infection[:, row] & ~self._comes_before_infection.any(axis=0)
            if never_infected.any():
                moved = _moved(moved, {row: self._most_exposed(_nearest(row, never_infected, self.feeds.T))})
        for row in sorted(_rows(self.susceptible), key=lambda row: self._force[row]):
            to = _nearest(row, self._less_protected_than(row), self.feeds | self.feeds.T)
            if to.any():
                moved = _moved(moved, {row: self._most_exposed(to)})
        return moved

    def _less_protected_than(self, row: int) -> Array:
        """Not another place or age group, which is more exposed to some of the infected and less to others."""
        more_exposed = self._force > self._force[row] * (1 + CANCELLED)
        to_each_class = (self._force_by_class >= self._force_by_class[row] * (1 - CANCELLED)).all(axis=1)
        # Recovery from one strain may raise the risk from another.
        has_recovered = self._has_recovered
        is_for_later = self._comes_before_infection.any(axis=0) | (has_recovered & (self.model.x0 == 0))
        return more_exposed & ~is_for_later & (to_each_class | (has_recovered[row] & ~has_recovered))

    @cached_property
    def _comes_before_infection(self) -> Array:
        """Of two susceptible classes, as [first, second]: whether only recovery leads to the second, and nothing back.

        In an SIS model, a class that was vaccinated beforehand has the same flows. So the first must also start
        larger, and be listed earlier, as S is.
        """
        healthy, x0 = ~self.model.infected, self.model.x0
        leads_to = np.isfinite(shortest_path(self.feeds, unweighted=True))
        without_infection = np.isfinite(shortest_path(self.feeds & healthy & healthy[:, None], unweighted=True))
        is_one_way = leads_to & ~without_infection & ~leads_to.T
        is_larger_and_earlier = np.triu(x0[:, None] > x0)
        return is_one_way & is_larger_and_earlier & self.susceptible[:, None] & self.susceptible & self._has_recovered

    @cached_property
    def _has_recovered(self) -> Array:
        return np.count_nonzero(self.feeds[self.model.infected], axis=0) > 0

    @cached_property
    def _force_by_class(self) -> Array:
        """As `_force`, with a column for each infected class being the only one."""
        infected = self.model.infected
        is_occupied = ~infected[:, None] | np.eye(len(infected), dtype=bool)[:, infected]
        return self._forces_at(generic_state(self.model)[:, None] * is_occupied)

    def _forces_at(self, states: Array) -> Array:
        flows, uninfected = self._infected_by.any(axis=0), ~self.model.infected
        rates = np.abs(self.model.system.rates(states, self.model.p[:, None])[flows])
        forces = np.zeros(states.shape)
        forces[uninfected] = self._infected_by[np.ix_(uninfected, flows)] @ rates / states[uninfected]
        return forces

    def infected_removed(self, state: Array) -> Array:
        """The susceptible stay as they are, and so does the total if there is a class for the recovered."""
        removed = ~self.susceptible & ~self.model.infected & ~self.structure.unread
        return _moved(state, {row: _nearest(row, removed, self.feeds) for row in _rows(self.model.infected)})

    def _origin(self, row: int) -> Array:
        """The nearest susceptible classes upstream, and of those the ones most open to infection."""
        in_a_total = np.count_nonzero(self.structure.laws, axis=0) > 0
        wanted = self.susceptible & (in_a_total[row] | ~in_a_total)  # germs join no total of people
        occupied = _nearest(row, wanted & (self.model.x0 > 0), self.feeds.T)
        return self._most_exposed(occupied if occupied.any() else _nearest(row, wanted, self.feeds.T))

    def _most_exposed(self, among: Array) -> Array:
        return among & (self._force >= self._force[among].max(initial=0) * (1 - CANCELLED))


def _links(structure: Structure) -> tuple[Array, Array]:
    """Which compartments feed which, and which flows infect each."""
    model, system = structure.model, structure.model.system
    state, count = generic_state(model), len(model.compartments)
    rates = system.rates(state, model.p)
    feeds, infected_by = np.zeros((count, count), bool), np.zeros((count, len(rates)), bool)
    # If no infection is marked, whatever leads from the healthy to the infected stands for one.
    is_infection = system.infections if system.infections.any() else np.append(model.infected, False)[system.targets]
    for flow in _rows((rates != 0) & (system.targets < count)):
        is_transfer = system.sources[flow] < count
        sources = np.arange(count) == system.sources[flow] if is_transfer else _paired_losses(structure, flow, rates)
        feeds[sources, system.targets[flow]] = True
        infected_by[sources, flow] = is_infection[flow]
    return feeds, infected_by


def _paired_losses(structure: Structure, flow: int, rates: Array) -> Array:
    """For a gain that is typed without a source: the compartments whose separate loss it is, if any."""
    model, system, laws = structure.model, structure.model.system, structure.laws
    state, count, target = generic_state(model), len(model.compartments), system.targets[flow]
    same_rate = (system.targets == count) & np.isclose(rates, rates[flow], rtol=CANCELLED, atol=0)
    if same_rate.any():
        return np.isin(np.arange(count), system.sources[same_rate])
    # The loss may be one term of a longer rate. Then it is from a class of the same total that the gain grows with.
    same_total = (laws == laws[:, [target]]).all(axis=0) & laws[:, target].any()
    grows_with = system.rates(state[:, None] * (1 + np.eye(count)), model.p)[flow] > rates[flow]
    if system.infections[flow]:
        lowered = system.rhs(state, model.p) < system.rhs(state * ~model.infected, model.p)
        # The N of beta*(N - I)*I holds the infected already.
        is_a_total = system.rates(state[:, None] * (1 - np.eye(count)), model.p)[flow] < 0
        return grows_with & lowered & ~model.infected & ~is_a_total
    return grows_with & same_total & (np.arange(count) != target)


def _rows(mask: Array) -> list[int]:
    return np.flatnonzero(mask).tolist()


def _nearest(row: int, wanted: Array, links: Array) -> Array:
    """The `wanted` compartments that are the fewest links away from this one."""
    reached = newest = np.arange(len(wanted)) == row
    while newest.any() and not wanted[newest].any():
        newest = links[newest].any(axis=0) & ~reached
        reached = reached | newest
    return reached & wanted


def _moved(state: Array, destinations: Destinations) -> Array:
    """Each compartment is emptied into its destinations, in proportion to their sizes."""
    moved = state.copy()
    for row, to in destinations.items():
        moved[row] = 0
        if to.any():
            weights = np.where(state[to].real.any(axis=0), state[to], 1)
            moved[to] += state[row] * weights / weights.sum(axis=0)
    return moved
