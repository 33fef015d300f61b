"""From the roots on each face to a list of equilibria, in which a continuum stands once or twice."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from ...model._system import Array
from ..structure._structure import Structure
from ._equilibrium import Equilibrium, same_state
from ._linearization import is_singular
from ._search import Roots


def list_equilibria(
    structure: Structure,
    faces: Iterable[Roots],
    disease_free: Equilibrium | None,
    final_state: Callable[[], Equilibrium | None],
) -> list[Equilibrium]:
    """`final_state` gives the equilibrium at which the model's own solution ends, if a continuum makes it needed."""
    present = structure.model.present
    isolated: list[Array] = []
    continua: dict[tuple[str, ...], list[Array]] = {}
    for roots in faces:
        isolated += roots.isolated
        if roots.continuum:
            continua.setdefault(present(roots.continuum[0]), []).extend(roots.continuum)

    found = [disease_free] if disease_free else []
    for diseases, samples in continua.items():
        final = final_state()
        if final and final.present == diseases and _lies_on(structure, samples, final.state):
            found = including(found, replace(final, continuum=samples))
        elif diseases or not disease_free or disease_free.isolated:
            found.append(Equilibrium(structure, samples[0], samples))
    for state in isolated:
        if not _lies_on(structure, continua.get(present(state), []), state):
            found = including(found, Equilibrium(structure, state))
    return in_order(found, disease_free)


def including(equilibria: list[Equilibrium], new: Equilibrium) -> list[Equilibrium]:
    if any(same_state(new.state, other.state) for other in equilibria):
        return equilibria
    return [*equilibria, new]


def _lies_on(structure: Structure, samples: Sequence[Array], state: Array) -> bool:
    """Whether a state is part of the continuum with these samples, if only as one of its ends."""
    faces = {(sample > 0).tobytes(): sample > 0 for sample in samples}.values()
    return bool(state.any()) and any(face[state > 0].all() and is_singular(structure, state, face) for face in faces)


def in_order(equilibria: Sequence[Equilibrium], first: Equilibrium | None) -> list[Equilibrium]:
    """By the diseases present, then by prevalence. `first` leads those with its diseases."""

    def key(equilibrium: Equilibrium) -> tuple[object, ...]:
        model, state = equilibrium.structure.model, equilibrium.state
        present = [list(model.diseases).index(disease) for disease in equilibrium.present]
        occupied, infected = int((state > 0).sum()), float(state[model.infected].sum())
        return len(present), present, equilibrium is not first, -occupied, infected, -state.sum()

    return sorted(equilibria, key=key)
