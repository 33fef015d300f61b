"""The settings near the paper's own that a review may try, and how far away each is."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from .._errors import EpiauditError
from ..analysis._study import Study
from ..analysis._ties import Ties
from ..analysis._tolerances import SAME_STATE
from ..analysis.structure._reversal import Reversals
from ..claims._format import Sampled
from ..claims._sampling import Draws, limits_of
from ..model._system import Array

Changes = dict[str, float]

RUNGS = (1.05, 1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5, 3, 4, 6, 10)
"""The factors by which one parameter is moved, each way."""
_DIGITS = 3  # so that a setting can be retyped


class Nearby:
    """A parameter that is 0 stays 0: it switches a part of the model off, and that is the paper's choice."""

    def __init__(self, study: Study) -> None:
        self.study, self.model = study, study.model
        self._ties, self._reversals = Ties(study), Reversals(study.model)
        self.own = {name: value for name in self.model.free_parameters if (value := self.model.parameters[name])}
        self._limits = {name: limits_of(self.model, name) for name in self.model.settings}

    @cached_property
    def _at_own_values(self) -> Changes:
        """Even these are mended a little where N = 1000 stands beside 1000 susceptible and one infected."""
        return self._ties.restored({})

    def settled(self, changes: Changes) -> Changes:
        """With the relations among the paper's values restored, and without what is then no change."""
        values, usual = self._ties.restored(changes), self.model.parameters

        def is_unchanged(name: str) -> bool:
            candidates = (usual[name], self._at_own_values.get(name, usual[name]))
            return any(math.isclose(values[name], other, rel_tol=SAME_STATE) for other in candidates)

        return {name: float(values[name]) for name in usual if name in values and not is_unchanged(name)}

    def allowed(self, candidates: Sequence[Changes]) -> list[Changes]:
        """The distinct settings among them that describe a population."""
        distinct = {}
        for changes in candidates:
            try:
                setting = self.settled(changes)
            except EpiauditError:
                continue
            distinct[tuple(setting.items())] = setting
        settings = [setting for setting in distinct.values() if setting]
        if not settings:
            return []
        return [setting for setting, is_kept in zip(settings, self._are_allowed(settings), strict=True) if is_kept]

    def _are_allowed(self, settings: Sequence[Changes]) -> Array:
        """Inside all bounds, with no sign changed, and with no flow or initial value turned negative."""
        p, x0 = self.model.vectors(self.columns(settings))
        kept: Any = np.isfinite(p).all(axis=0) & (x0 >= 0).all(axis=0) & ~self._reversals.of(p).any(axis=0)
        for (name, usual), values in zip(self.model.parameters.items(), p, strict=False):
            low, high = self._limits[name]
            kept &= (values == usual) | ((low <= values) & (values <= high) & (values * usual >= 0))
        return kept

    def columns(self, settings: Sequence[Changes]) -> dict[str, Array]:
        """Each parameter's values in these settings. The entry without a name gives the count if there is none."""
        values = {name: np.array([setting.get(name, own) for setting in settings]) for name, own in self.own.items()}
        return {"": np.zeros(len(settings)), **values}

    def moved(self, start: Changes, name: str, factor: float) -> Changes:
        return start | {name: float(f"{(self.own | start)[name] * factor:.{_DIGITS}g}")}

    def ladder(self, start: Changes, rungs: Sequence[float], names: Sequence[str]) -> list[Changes]:
        """One parameter at a time, the smallest steps first."""
        steps = [(name, factor) for rung in rungs for name in names for factor in (rung, 1 / rung)]
        return self.allowed([self.moved(start, name, factor) for name, factor in steps])

    def draws(self, count: int) -> list[Changes]:
        """All parameters at once, drawn as for a theorem."""
        drawn = islice(Draws(Sampled(id="review"), self.study), 1, count + 1)
        return self.allowed([{name: values[name] for name in self.own} for values in drawn])

    def on_the_way(self, changes: Changes, shares: Sequence[float]) -> list[Changes]:
        """At these shares of the way from the paper's values to a setting, in logarithms."""
        settings = []
        for share in shares:
            setting: Changes = {}
            for name, value in changes.items():
                setting = self.moved(setting, name, (value / self.own[name]) ** share)
            settings.append(setting)
        return self.allowed(settings)

    def widened(self, name: str, values: Sequence[float], factor: float) -> list[float]:
        """A range that holds these values of a parameter, and reaches further at each end if that is allowed."""
        (low, high), ends = self._limits[name], []
        for value, step in zip(sorted(values, key=abs), (1 / factor, factor), strict=True):
            wider = min(max(float(f"{value * step:.{_DIGITS}g}"), low), high)
            ends.append(wider if self.allowed([{name: wider}]) else value)
        return sorted(ends)

    def factor(self, changes: Changes, start: Changes | None = None) -> float:
        """The largest by which a parameter differs from the paper's value, or from that in `start`."""
        usual = self.own | (start or {})
        ratios = [value / usual[name] for name, value in (self.own | changes).items()]
        return max((max(ratio, 1 / ratio) for ratio in ratios), default=1.0)

    def distance(self, changes: Changes) -> tuple[int, float]:
        """Fewer parameters count as nearer, and then a smaller factor."""
        return len(changes), self.factor(changes)
