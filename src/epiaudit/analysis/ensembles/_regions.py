"""The outcome at every point of a grid: what the full system can settle to, whatever the initial values lack.

With one stable equilibrium, the outcome is named after its diseases. With several it is `bistable`. With none, a
solution with every class occupied is integrated. A cycle that coexists with a stable equilibrium is not looked for.
"""

from contextlib import suppress

import numpy as np
from scipy.ndimage import binary_dilation, distance_transform_edt

from ..._errors import EpiauditError
from ...model._model import Model
from ...model._system import Array
from .._budget import OutOfBudget, budget
from .._study import Study
from ..equilibria._balance import with_totals
from ..equilibria._equilibrium import Equilibrium, Stability, describe
from ..equilibria._search import starting_points
from ..solutions._fate import LongRun
from ..solutions._second_solver import second_solver
from ..solutions._trajectory import first_solver
from ..structure._faces import generic_state
from ..structure._reversal import Reversals
from ..structure._structure import Structure
from ..timeline._course import switches_of
from ._attractors import FAILED, NEGATIVE_FLOW, STATUSES
from ._grid import Grid
from ._lattices import name_on_lattices
from ._sheets import Sheets

BISTABLE = "bistable"
_UNSETTLED = "unsettled"
UNKNOWN = (_UNSETTLED, STATUSES[FAILED], STATUSES[NEGATIVE_FLOW])
"""The outcomes that say only why there is none."""

_AS_IT_IS = "as it is"
_ANCHORS, _STARTS_AT_EACH = 11, 4  # along each axis; neighbours take different starts, and share what they find
_SECOND_LOOKS, _STARTS_AT_A_SECOND_LOOK = 60, 12  # at points where every equilibrium found repels
_CANDIDATES = 3  # for a typical point: at one, births might happen to equal deaths
_APART = 0.3  # of the grid's side, between the points that are integrated where every equilibrium repels
_SEED = 1e-3  # of the population, shared among the classes that start empty
_WORK_PER_POINT = 5e7
_BLOCK = 4096


class Regions:
    """`outcomes` has a name for each point, in the grid's shape. The model's rates must not change in time."""

    def __init__(self, model: Model, grid: Grid) -> None:
        self.model, self.grid = model, grid
        self.is_complete = True
        """Whether every face was searched."""
        self._p, self._x0 = model.vectors(grid.draws)
        self._names = np.full(grid.size, "", object)
        self._is_undecided = np.zeros(grid.size, bool)
        """Where some equilibrium is neither stable nor unstable, or was not looked for."""
        self._neutral: list[tuple[str, Array]] = []
        """For each face, the smallest first: its outcome, and where it has such an equilibrium."""
        reversals = Reversals(grid.switched_on(model))
        turned = [reversals.of(self._p[:, first : first + _BLOCK]).any(axis=0) for first in range(0, grid.size, _BLOCK)]
        is_meaningful = ~np.concatenate(turned) & (self._x0 >= 0).all(axis=0)
        self._names[~is_meaningful] = STATUSES[NEGATIVE_FLOW]
        self._names[~np.isfinite(np.vstack([self._p, self._x0])).all(axis=0)] = STATUSES[FAILED]
        for points in self._with_the_same_flows(self._names == ""):
            self._name_by_equilibria(points)
        self.outcomes = self._names.reshape(grid.shape)
        self._name_the_boundaries()
        self._name_where_all_repel()
        name_on_lattices(self.outcomes, self._integrate, UNKNOWN)

    def _with_the_same_flows(self, is_left: Array) -> list[Array]:
        """A parameter at 0 switches flows off, and its edge of the grid then has faces of its own."""
        is_on = self.model.system.rates(generic_state(self.model)[:, None], self._p) != 0
        groups = []
        while is_left.any():
            is_alike = is_left & (is_on == is_on[:, [is_left.argmax()]]).all(axis=0)
            groups.append(np.flatnonzero(is_alike))
            is_left = is_left & ~is_alike
        return groups

    def _name_by_equilibria(self, points: Array) -> None:
        grid, rng = self.grid, np.random.default_rng(0)
        studies = [Study(grid.model_at(self.model, point)) for point in rng.choice(points, _CANDIDATES)]
        study = min(studies, key=lambda study: len(study.structure.laws))
        structure, faces = study.structure, study.structure.faces(None)
        if not faces.complete:
            self.is_complete, self._is_undecided[points] = False, True
            return
        within = np.isin(np.arange(grid.size), points).reshape(grid.shape)
        totals = structure.laws @ self._x0
        searches = [Sheets(structure, face, within, self._p, totals) for face in faces.masks]
        starts = starting_points(structure, study.disease_free_or_none)
        stable, undecided = np.zeros((2, len(searches), grid.size), int)

        def search(at: Array) -> None:
            chosen = starts[:, np.resize(rng.permutation(starts.shape[1]), len(at))]
            for number, sheets in enumerate(searches):
                sheets.search(at, chosen)
                more_stable, more_undecided = sheets.judge()
                stable[number] += more_stable
                undecided[number] += more_undecided

        search(_anchors(within).repeat(_STARTS_AT_EACH))
        if len(bare := points[(stable + undecided).sum(axis=0)[points] == 0]):
            search(rng.permutation(bare)[:_SECOND_LOOKS].repeat(_STARTS_AT_A_SECOND_LOOK))
        for sheets, count in zip(searches, stable, strict=True):
            self._names[count > 0] = self._settled_with(sheets.face)
        self._names[stable.sum(axis=0) > 1] = BISTABLE
        self._name_what_a_jacobian_misses(searches, stable.sum(axis=0) == 1)
        self._is_undecided |= undecided.any(axis=0)
        for number in np.argsort([sheets.face.sum() for sheets in searches], kind="stable"):
            self._neutral.append((self._settled_with(searches[number].face), undecided[number] > 0))

    def _name_what_a_jacobian_misses(self, searches: list[Sheets], has_one_stable: Array) -> None:
        """An equilibrium that has no Jacobian may attract too, as where a fixed number of cases is treated each day."""
        rivals: dict[int, list[Array]] = {}
        for sheets in searches:
            for point, state in sheets.without_jacobian:
                if has_one_stable[point]:
                    rivals.setdefault(point, []).append(state)

        def with_its_rivals(point: int) -> str:
            with suppress(EpiauditError, OutOfBudget), budget(_WORK_PER_POINT):
                structure = Structure(self.grid.model_at(self.model, point))
                found = {_stability(structure, state) for state in rivals[point]}
                if "stable" in found:
                    return BISTABLE
                return _UNSETTLED if "neutral" in found else _AS_IT_IS
            return STATUSES[FAILED]

        if rivals:
            names = np.full(self.grid.size, _AS_IT_IS, object)
            names[list(rivals)] = ""
            name_on_lattices(names.reshape(self.grid.shape), with_its_rivals, UNKNOWN)
            self._names[names != _AS_IT_IS] = names[names != _AS_IT_IS]

    def _name_the_boundaries(self) -> None:
        """Where the one stable equilibrium of a neighbour has just turned neutral, and no other is stable.

        That is a forward bifurcation, as at R0 = 1, at which the equilibrium on the smaller face still attracts.
        """
        settled = self._names.copy().reshape(self.grid.shape)
        for name, is_neutral in self._neutral:
            if is_neutral.any():
                is_beside = binary_dilation(settled == name, np.ones((3, 3))).ravel()
                self._names[is_neutral & is_beside & (self._names == "")] = name

    def _name_where_all_repel(self) -> None:
        """Nothing settles there. Following a cycle is slow, so a few points far apart speak for all if they agree."""
        is_open = ((self._names == "") & ~self._is_undecided).reshape(self.grid.shape)
        if not is_open.any():
            return
        places, depths = np.argwhere(is_open), distance_transform_edt(np.pad(is_open, 1))[1:-1, 1:-1][is_open]
        is_far, found = np.ones(len(places), bool), set[str]()
        while is_far.any():
            row, column = place = places[np.argmax(depths * is_far)]  # beside a Hopf point a cycle is slowest to show
            self.outcomes[row, column] = self._integrate(row * len(self.grid.x) + column)
            found.add(self.outcomes[row, column])
            is_far &= (np.abs(places - place) > _APART * np.array(self.grid.shape)).any(axis=1)
        if found - set(UNKNOWN) in ({"cycles"}, {"unbounded"}):
            (self.outcomes[is_open],) = found - set(UNKNOWN)

    def _settled_with(self, state: Array) -> str:
        return describe(self.model.present(state)) if self.model.diseases else "settled"

    def _integrate(self, point: int) -> str:
        """With libRoadRunner, which is several times as quick; or else with the solver that follows deeper troughs."""
        outcome = STATUSES[FAILED]
        has_switches = switches_of(self.model).in_the_state  # on those, the other takes seconds to fail
        for solver in [second_solver] if has_switches else [second_solver, first_solver]:
            with suppress(EpiauditError, OutOfBudget), budget(_WORK_PER_POINT):
                structure = Structure(self.grid.model_at(self.model, point))
                fate = LongRun(structure, _with_every_class(structure), solver).fate
                outcome = self._settled_with(fate.state) if fate.kind == "settled" else fate.kind
                break
        return outcome


def _stability(structure: Structure, state: Array) -> Stability:
    """Left open where a rate switches with the first case: a solver would take seconds to fail on that edge."""
    model = structure.model
    if model.system.switches_when_seeded(state, model.p, state == 0):
        return "neutral"
    return Equilibrium(structure, state).stability


def _anchors(within: Array) -> Array:
    """The numbers of a coarse lattice of these points; or of all, if it misses them."""
    rows, columns = (np.flatnonzero(within.any(axis=other)) for other in (1, 0))
    is_anchor = np.zeros_like(within)
    is_anchor[np.ix_(*(axis[np.linspace(0, len(axis) - 1, _ANCHORS).astype(int)] for axis in (rows, columns)))] = True
    return np.flatnonzero(is_anchor & within if (is_anchor & within).any() else within)


def _with_every_class(structure: Structure) -> Array:
    """The initial values with a few people in each class that is empty, and with the same conserved totals."""
    x0 = structure.model.x0 * ~structure.counters
    start = np.where(structure.habitable & (x0 == 0), _SEED * structure.size / len(x0), x0)
    scaled = with_totals(structure, start)
    return start if scaled is None else scaled
