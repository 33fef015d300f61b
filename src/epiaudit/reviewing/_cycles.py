"""Solutions that start beside an unstable equilibrium, and whether they keep oscillating."""

import numpy as np

from ..analysis._study import Study
from ..analysis.equilibria._balance import with_totals
from ..analysis.equilibria._equilibrium import Equilibrium
from ..analysis.equilibria._linearization import spectrum
from ..analysis.solutions._fate import LongRun
from ..model._system import Array
from ._answer import rounded

_ASIDE = 0.05  # of each compartment: near enough to leave as the eigenvalues say, and far enough to leave soon
_SEED = 1e-4  # of the population, in what is empty
_LASTING = 0.9  # of its peak in the stretch before: a disease that keeps this much is not fading


def spiralling(study: Study) -> list[Equilibrium]:
    """The equilibria that have at least two unstable eigenvalues among their own compartments."""
    model, laws = study.model, study.structure.laws
    return [
        each
        for each in study.search(None).equilibria
        if each.is_smooth
        and each.state.any()
        and (spectrum(model.system, each.state, model.p, laws, each.state > 0).real > 0).sum() >= 2
    ]


def beside(equilibrium: Equilibrium, seeded: Array | None = None) -> Array:
    """A start that can be retyped, with the same conserved totals. The compartments `seeded` are not left empty."""
    structure, state = equilibrium.structure, equilibrium.state
    start = state * (1 + _ASIDE * (-1.0) ** np.arange(len(state)))
    if seeded is not None:
        start = np.where(seeded & structure.habitable & (state == 0), _SEED * state.sum(), start)
    same_size = with_totals(structure, start)
    return np.array(list(map(rounded, start if same_size is None else same_size)))


def lasts(run: LongRun, compartments: Array) -> bool:
    """Whether these are as full at their peaks in the last stretch as in the one before."""
    before, last = (stretch.states[compartments].sum(axis=0).max() for stretch in run.stretches[-2:])
    return bool(last > _LASTING * before > 0)
