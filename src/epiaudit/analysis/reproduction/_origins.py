"""Ways to clear a state of infection without losing anybody."""

import numpy as np

from ...model._system import Array
from ..structure._faces import generic_state
from ..structure._structure import Structure


class Origins:
    """Where the people of each compartment came from, by the flows that are switched on.

    The states that its methods take may be complex, or in columns. `similar` is that of the model at other
    values, with the same flows switched on.
    """

    susceptible: Array
    _feeds: Array
    _origins_of_the_infected: dict[int, Array]

    def __init__(self, structure: Structure, similar: "Origins | None" = None) -> None:
        self.structure, self.model = structure, structure.model
        if similar and ((similar.model.x0 > 0) == (self.model.x0 > 0)).all():
            self._feeds, self.susceptible = similar._feeds, similar.susceptible
            self._origins_of_the_infected = similar._origins_of_the_infected
        else:
            self._feeds, self.susceptible = self._links()
            self._origins_of_the_infected = self._trace_the_infected()

    def _links(self) -> tuple[Array, Array]:
        """Which compartments feed which, as [source, target]; and those that infection takes from."""
        system, infected = self.model.system, self.model.infected
        count = len(infected)
        active = system.rates(generic_state(self.model), self.model.p) != 0
        transfers = active & (system.sources < count) & (system.targets < count)
        feeds = np.zeros((count, count), bool)
        feeds[system.sources[transfers], system.targets[transfers]] = True

        susceptible = np.isin(np.arange(count), system.sources[transfers & system.infections]) & ~infected
        if not susceptible.any():  # no infection is marked
            susceptible = ~infected & feeds[:, infected].any(axis=1)
        return feeds, susceptible

    def infected_returned(self, state: Array) -> Array:
        """The infected go back to the classes that infection took them from. Germs in a reservoir just go."""
        return _moved(state, self._origins_of_the_infected)

    def all_susceptible(self, state: Array) -> Array:
        """The recovered, the immune and the dead go back too."""
        others = ~self.susceptible & ~self.model.infected & ~self.structure.counters
        origins = {row: self._nearest(row, self.susceptible, self._feeds.T) for row in np.flatnonzero(others).tolist()}
        return _moved(state, self._origins_of_the_infected | {row: to for row, to in origins.items() if to.any()})

    def infected_removed(self, state: Array) -> Array:
        """The susceptible stay as they are, and so does the total if there is a class for the recovered."""
        removed = ~self.susceptible & ~self.model.infected & ~self.structure.unread
        rows = np.flatnonzero(self.model.infected).tolist()
        return _moved(state, {row: self._nearest(row, removed, self._feeds) for row in rows})

    def _trace_the_infected(self) -> dict[int, Array]:
        occupied = self.susceptible & (self.model.x0 > 0)
        origins = {}
        for row in np.flatnonzero(self.model.infected).tolist():
            origins[row] = self._nearest(row, occupied, self._feeds.T)
            if not origins[row].any():
                origins[row] = self._nearest(row, self.susceptible, self._feeds.T)
            if not origins[row].any():
                origins[row] = self._depleted_for(row)
        return origins

    def _nearest(self, row: int, wanted: Array, links: Array) -> Array:
        """The `wanted` compartments that are the fewest links away from this one."""
        reached = np.arange(len(wanted)) == row
        while not (reached & wanted).any():
            wider = reached | links[reached].any(axis=0)
            if (wider == reached).all():
                break
            reached = wider
        return reached & wanted

    def _depleted_for(self, row: int) -> Array:
        """Where an infection is typed as a gain and a separate loss: the classes in its total that infection lowers."""
        model, laws = self.model, self.structure.laws
        same_total = (laws == laws[:, [row]]).all(axis=0) & laws[:, row].any()
        state = generic_state(model)
        lowered = model.system.rhs(state, model.p) < model.system.rhs(state * ~model.infected, model.p)
        return same_total & lowered & ~model.infected


def _moved(state: Array, destinations: dict[int, Array]) -> Array:
    """Each compartment is emptied into its destinations, in proportion to their sizes."""
    moved = state.copy()
    for row, to in destinations.items():
        moved[row] = 0
        if to.any():
            weights = np.where(state[to].real.any(axis=0), state[to], 1)
            moved[to] += state[row] * weights / weights.sum(axis=0)
    return moved
