"""Seeded random parameters and states, for claims that are meant to hold beyond the paper's own values."""

from collections.abc import Iterator

import numpy as np

from .._errors import InputError
from ..analysis._study import Study
from ..analysis._ties import Ties
from ..analysis.equilibria._balance import with_totals
from ..analysis.structure._faces import generic_state
from ..analysis.structure._reversal import Reversals
from ..analysis.structure._structure import Structure
from ..model._expression import Call, names, walk
from ..model._model import Model
from ..model._names import resolve
from ..model._system import Array, Flow
from ._format import Sampled

FACTOR = 3
_DIGITS = 3  # so that a counterexample can be retyped
_SMALLEST_SHARE, _SMALLEST_TOTAL = 1e-2, 0.2  # in a random state
_NOTICEABLE = 0.3  # a parameter is moved off 0 until it changes some equation by this share of its terms

Changes = dict[str, float]


class Draws:
    """Log-uniform draws around the setting of `base`."""

    def __init__(self, claim: Sampled, base: Study) -> None:
        self.base, model = base, base.model
        self.ranges, exponents = {}, _exponents(model)
        for name in model.free_parameters:
            value = model.parameters[name]
            low, high = np.clip(sorted((value / FACTOR, value * FACTOR)), *model.bounds(name))
            if name in exponents and not model.file.parameters[name].bounds:
                low, high = np.clip((low, high), *_same_side_of_one(value))
            self.ranges[name] = (float(low), float(high))
        self.ranges |= {resolve(name, model.settings, "parameter"): pair for name, pair in claim.vary.items()}
        self._reversals = Reversals(model)
        self._reversed: list[Flow] = []
        self._ties = Ties(base)
        self._varied = [resolve(name, model.settings, "parameter") for name in claim.vary]

    def __iter__(self) -> Iterator[Changes]:
        """First no change at all, then draws without end."""
        yield {}
        rng = np.random.default_rng(1)
        while True:
            # In the order of the names, so that the draws do not depend on the order of the file.
            shares = dict(zip(sorted(self.ranges), rng.uniform(size=len(self.ranges)).tolist(), strict=True))
            yield {name: _between(low, high, shares[name]) for name, (low, high) in self.ranges.items()}

    def study(self, changes: Changes) -> Study | None:
        """At these values, with the relations among the paper's own kept.

        None if they describe no population: a flow or an initial value would be negative.
        """
        try:
            study = self.base.changed(self._ties.restored(changes, self._varied))
        except InputError:
            return None
        if flow := self._reversals.first(study.model.p):
            self._reversed.append(flow)
            return None
        return study

    @property
    def advice(self) -> str:
        if not self._reversed:
            return ""
        return f"{len(self._reversed)} draws were left out: they turn {self._reversals.advice(self._reversed[0])}"


def limits_of(model: Model, name: str) -> tuple[float, float]:
    """What no value that we choose for a parameter may pass: its bounds, or for an exponent its side of 1."""
    if name in _exponents(model) and not model.file.parameters[name].bounds:
        return _same_side_of_one(model.parameters[name])
    return model.bounds(name)


def _exponents(model: Model) -> set[str]:
    trees = [*(flow.rate for flow in model.flows), *(formula.node for formula in model.definitions.values())]
    powers = [part for tree in trees for part in walk(tree) if isinstance(part, Call) and part.function == "pow"]
    return {name for power in powers for name in names(power.arguments[1])}


def _same_side_of_one(exponent: float) -> tuple[float, float]:
    """An incidence in I^p is another kind of model for p below, at and above 1, and a paper studies one kind."""
    halfway = (1 + exponent) / 2
    return (halfway if exponent >= 1 else -np.inf), (halfway if exponent <= 1 else np.inf)


def _between(low: float, high: float, share: float) -> float:
    value = low * (high / low) ** share if low * high > 0 else low + share * (high - low)
    return min(max(_rounded(value), low), high)


def _rounded(value: float) -> float:
    return float(f"{value:.{_DIGITS}g}")


def off_zero(model: Model, name: str) -> float:
    """A value for a parameter that is 0: large enough to show in a formula, whatever its unit."""
    state = generic_state(model)
    effect = np.abs(model.system.rhs_change(state, model.p, model.tangent(name)[0]))
    terms = model.system.turnover(state, model.p)
    strongest = np.nan_to_num(effect[terms > 0] / terms[terms > 0], posinf=0).max(initial=0)
    _, highest = model.bounds(name)
    return _rounded(_NOTICEABLE * min(1 / (strongest or 1), highest))


def random_state(structure: Structure, face: Array, rng: np.random.Generator, usual: Array | None = None) -> Array:
    """Every compartment of `face` occupied, with each conserved total at its value.

    Otherwise the population is at most that of `usual`, or of the initial values.
    """
    face = face & (structure.habitable | structure.counters)
    size = structure.size if usual is None else float(usual.sum()) or structure.size
    shares = face * _SMALLEST_SHARE ** rng.uniform(0, 1, len(face))
    state = size * rng.uniform(_SMALLEST_TOTAL, 1) * shares / (shares.sum() or 1)
    state = np.array([_rounded(value) for value in state])
    same_size = with_totals(structure, state)
    return state if same_size is None else same_size
