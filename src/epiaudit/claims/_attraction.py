"""Global stability: whether one and the same equilibrium is where every solution ends."""

from collections.abc import Iterator

import numpy as np

from ..analysis._showing import show_all
from ..analysis.equilibria._equilibrium import Equilibrium, same_state
from ..analysis.equilibria._stability import nudged
from ..analysis.solutions._fate import IN_WORDS, LongRun
from ..model._system import Array
from ._observation import Observation
from ._properties import Inspector
from ._sampling import random_state

_SEED = 1e-9  # of the population: a start must have every disease, however little of it
_THOROUGH_STARTS = 3
_SAME = "libRoadRunner gives the same."


def attraction(inspector: Inspector, seed: int, thorough: bool) -> Observation:
    """`thorough` tries more random starts, and looks for rival equilibria with other diseases too."""
    if not inspector.meant:
        return inspector.inspect("exists")
    runs: list[LongRun] = []
    for start in _starts(inspector, seed, thorough):
        run = LongRun(inspector.structure, start)
        if not _ends_at_one_of(run, inspector.meant):
            return _elsewhere(inspector, run)
        if runs and not same_state(run.fate.state, runs[0].fate.state):
            return _in_two_places(inspector, runs[0], run)
        runs.append(run)
    return Observation(True, "attracts", confirm=lambda: _SAME if runs[-1].is_confirmed() else "")


def _starts(inspector: Inspector, seed: int, thorough: bool) -> Iterator[Array]:
    """Random states. Then, of several stable equilibria, a state beside each: its basin may be small."""
    study, structure = inspector.study, inspector.structure
    face, rng = inspector.face & structure.habitable, np.random.default_rng(seed)
    for _ in range(_THOROUGH_STARTS if thorough else 1):
        yield random_state(structure, face, rng, study.disease_free_or_none)
    known = study.search(None).equilibria if thorough else [*inspector.meant, *_disease_free(inspector)]
    stable = [
        e for e in known if inspector.face[e.state > 0].all() and e.is_smooth and e.stability_within(face) == "stable"
    ]
    if len(stable) > 1:
        yield from (nudged(structure, equilibrium.state, face, _SEED) for equilibrium in stable)


def _disease_free(inspector: Inspector) -> list[Equilibrium]:
    exists = inspector.study.disease_free_or_none is not None
    return [inspector.study.disease_free] if exists and inspector.present else []


def _ends_at_one_of(run: LongRun, equilibria: list[Equilibrium]) -> bool:
    return run.fate.kind == "settled" and any(same_state(run.fate.state, other.state) for other in equilibria)


def _end(run: LongRun) -> str:
    if run.fate.kind == "settled":
        return f"settles at {show_all(run.structure.named(run.fate.state))}"
    return IN_WORDS[run.fate.kind]


def _elsewhere(inspector: Inspector, run: LongRun) -> Observation:
    fate, evidence = run.fate, f"In {inspector.system}, a solution {_end(run)}."
    if fate.kind == "unsettled":
        return Observation(None, "unclear", evidence)
    if fate.kind == "unbounded" and inspector.structure.is_scale_free:
        return Observation(None, "unclear", f"{evidence} If the paper studies proportions, write the model in those.")
    has_its_diseases = fate.kind == "settled" and set(inspector.model.present(fate.state)) == set(inspector.present)
    if has_its_diseases and not all(equilibrium.isolated for equilibrium in inspector.meant):
        reason = "The equilibrium is one of a continuum, and the paper may mean that the whole of it attracts."
        return Observation(None, "unclear", f"{evidence} {reason}")
    start = inspector.model.named(run.start)
    return Observation(False, "does not attract", evidence, lambda: _SAME if run.is_confirmed() else "", start)


def _in_two_places(inspector: Inspector, one: LongRun, other: LongRun) -> Observation:
    evidence = f"In {inspector.system}, one solution {_end(one)}, and another {_end(other)}."

    def confirm() -> str:
        return _SAME if one.is_confirmed() and other.is_confirmed() else ""

    return Observation(False, "does not attract", evidence, confirm, inspector.model.named(other.start))
