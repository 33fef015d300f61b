"""Reproduction numbers, equilibria and eigenvalues at hundreds of settings at once.

This only raises suspicions. It uses fewer starts than the search of a `Study`, and no second method.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from .._errors import ComputationError
from ..analysis._study import Study
from ..analysis._tolerances import NEUTRAL
from ..analysis.ensembles._batch import Batch
from ..analysis.equilibria._balance import balance
from ..analysis.equilibria._equilibrium import same_state
from ..analysis.equilibria._search import starting_points
from ..analysis.quantities._language import Language
from ..analysis.structure._conservation import on_level_set
from ..analysis.structure._faces import generic_state, sub_model
from ..model._formula import inputs_of
from ..model._system import Array
from ._nearby import Changes, Nearby

_STARTS = 10  # on each face with a disease, from a high prevalence to a very low one
_FEW_HEALTHY = 0.05  # of an equal share
_ITERATIONS = 25
_EDGE = 1e-12  # of the population: a disease this rare is a start that slid to the edge of its face
_CLEAR = 100 * NEUTRAL  # of the fastest rate: a real part that the thorough search will give the same sign


@dataclass(frozen=True)
class Rest:
    """An equilibrium, as far as the checks ask about it."""

    present: tuple[str, ...]
    is_stable: bool
    is_invaded: bool
    """Whether it is stable in the sub-model with only its own diseases, and clearly unstable in the full system."""
    spiral: float
    """If two eigenvalues of its own compartments have crossed the axis, as they have past a Hopf point: the leading
    one's real part as a share of its size. Otherwise 0."""


@dataclass(frozen=True)
class Portrait:
    changes: Changes
    numbers: dict[str, float]
    """NaN where undefined."""
    equilibria: list[Rest] = field(default_factory=list)

    def is_below(self, disease: str, margin: float) -> bool:
        """Whether its number is below 1 by this much. The model's own values count however near they are."""
        return self.numbers[disease] < 1 - margin * bool(self.changes)

    def is_above(self, disease: str, margin: float) -> bool:
        return self.numbers[disease] > 1 + margin * bool(self.changes)


class Screen:
    def __init__(self, nearby: Nearby) -> None:
        self.nearby, self.study, self.model = nearby, nearby.study, nearby.model
        self.structure = self.study.structure
        self.search = self.study.search(None)
        self.undefined = _undefined_numbers(self.study)
        self._batch = None
        if self.model.diseases.keys() - self.undefined.keys():
            pilot = nearby.columns([{}])
            self._batch = Batch(Language(self.model), Study(self.model), pilot, [], with_ends=False)
            self._batch.prepare()
        faces = [face for face in self.structure.faces(None).masks if self.structure.habitable[face].all()]
        self._faces = [(face, self._starts_on(face)) for face in faces if face.any()]

    @property
    def work_per_setting(self) -> int:
        """Entries of the Jacobian that one step of Newton's method computes."""
        return max(1, sum(starts.shape[1] for _, starts in self._faces)) * len(self.model.compartments) ** 2

    @cached_property
    def transmission_parameters(self) -> set[str]:
        """Those in the rates of infection. Of parameters that do the same, papers vary these."""
        defined = {name: formula.node for name, formula in {**self.model.settings, **self.model.definitions}.items()}
        return {name for flow in self.model.flows if flow.infection for name in inputs_of(flow.rate, defined)}

    def _starts_on(self, face: Array) -> Array:
        known = [each.state for each in self.search.equilibria if ((each.state > 0) == face).all()]
        starts = starting_points(self.structure, self.study.disease_free_or_none)
        if known and self.model.diseases and not face[self.model.infected].any():
            return np.column_stack([*known, starts[:, 0]])
        by_prevalence = np.argsort(-starts[self.model.infected].sum(axis=0), kind="stable")
        chosen = by_prevalence[np.linspace(0, len(by_prevalence) - 1, _STARTS + 2)[1:-1].astype(int)]
        # The upper of two endemic equilibria may be reached only from above.
        crowded = generic_state(self.model) * np.where(self.model.infected, 2, _FEW_HEALTHY)
        return np.column_stack([*known, crowded, starts[:, chosen]])

    def numbers(self, columns: dict[str, Array]) -> Array:
        """A row for each disease."""
        if self._batch:
            with suppress(ComputationError):
                return self._batch.results(columns).numbers[1:]
        return np.full((len(self.model.diseases), len(columns[""])), np.nan)

    def portraits(self, settings: Sequence[Changes]) -> list[Portrait]:
        if not settings:
            return []
        columns = self.nearby.columns(settings)
        portraits = [
            Portrait(changes, dict(zip(self.model.diseases, numbers, strict=True)))
            for changes, numbers in zip(settings, self.numbers(columns).T.tolist(), strict=True)
        ]
        p, x0 = self.model.vectors(columns)
        for face, starts in self._faces:
            states, owners = self._roots(face, starts, p, self.structure.laws @ x0)
            for position, rest in self._classified(face, states, p[:, owners]):
                portraits[owners[position]].equilibria.append(rest)
        return portraits

    def _roots(self, face: Array, starts: Array, p: Array, totals: Array) -> tuple[Array, Array]:
        """The distinct equilibria on a face, in columns, and the setting that each belongs to."""
        count, each = p.shape[1], starts.shape[1]
        states, found = balance(
            self.model.system,
            starts.repeat(count, axis=1),
            np.tile(p, each),
            face,
            self.structure.laws,
            np.tile(totals, each),
            _ITERATIONS,
            many=True,
        )
        states, found = states.reshape(len(face), each, count), found.reshape(each, count)
        with np.errstate(all="ignore"):
            for disease in self.model.present(face):
                found &= states[self.model.carriers(disease)].sum(axis=0) > _EDGE * states.sum(axis=0)
            for later in range(each):
                for earlier in range(later):
                    found[later] &= ~(found[earlier] & same_state(states[:, earlier], states[:, later]))
        return states[:, found], np.nonzero(found)[1]

    def _classified(self, face: Array, states: Array, p: Array) -> list[tuple[int, Rest]]:
        """Each with its column. One without a Jacobian is left out."""
        if not states.size:
            return []
        system, structure, present = self.model.system, self.structure, self.model.present(face)
        jacobians = np.moveaxis(system.jacobian(states, p), -1, 0)
        kept = np.flatnonzero(np.isfinite(jacobians).all(axis=(1, 2)))
        fastest = np.diagonal(system.gross_jacobian(states, p)).max(axis=1)

        def cosines(within: Array) -> Array:
            """Each eigenvalue's real part as a share of its size; 0 where it has no clear sign."""
            block = jacobians[kept][:, within][:, :, within]
            values = np.linalg.eigvals(on_level_set(block, structure.laws[:, within]))
            return np.cos(np.angle(values)) * (np.abs(values.real) > _CLEAR * fastest[kept, None])

        whole, own = cosines(~structure.counters), cosines(face)
        is_stable = (whole < 0).all(axis=1)
        is_stable_alone = (cosines((sub_model(self.model, present) | face) & ~structure.counters) < 0).all(axis=1)
        is_invaded = is_stable_alone & (whole > 0).any(axis=1)
        spirals = own.max(axis=1, initial=0) * ((own > 0).sum(axis=1) >= 2)
        flags = zip(np.ravel(is_stable).tolist(), np.ravel(is_invaded).tolist(), spirals.tolist(), strict=True)
        return [(column, Rest(present, *each)) for column, each in zip(kept.tolist(), flags, strict=True)]


def _undefined_numbers(study: Study) -> dict[str, str]:
    """The diseases without a reproduction number at the paper's values, and why."""
    reasons = {}
    for disease in study.model.diseases:
        try:
            study.reproduction.number(disease)
        except ComputationError as reason:
            reasons[disease] = str(reason).rstrip(".")
    return reasons
