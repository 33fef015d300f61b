"""The settings that are screened, and the search among them for the smallest change that shows a property."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import log

import numpy as np

from .._errors import ComputationError, InputError
from .._parallel import in_parallel
from ..analysis._budget import OutOfBudget, budget
from ..analysis._study import Study
from ..analysis.equilibria._search import CUT_SHORT
from ..claims._sampling import FACTOR
from ._answer import Answer, Finding
from ._nearby import RUNGS, Changes, Nearby
from ._screen import Portrait, Screen
from ._thresholds import Threshold, thresholds

Sign = Callable[[Portrait], bool]
"""Whether a setting seems to show a property."""

_BESIDE = (1.002, 1.02, 1.1)  # times a threshold, each way: a backward bifurcation can have a narrow window
_PAIRED_RUNGS, _PAIRED_BESIDE = (3, 10), (1.005, 1.03)
_DRAWS = 400
# Some fifteen seconds, in the units of `Screen.work_per_setting`. A larger model gets fewer settings.
_WORK, _FEWEST_SETTINGS = 1.5e7, 12
_BLOCK_WORK, _LARGEST_BLOCK = 2e5, 128
_FEWER_RUNGS = (RUNGS, (1.2, 1.5, 2, 3, 10), (1.5, 3), (3,))
_BETWEEN = 8  # settings between two rungs
_REFINED = 4  # of the suspects that are equally near
_ATTEMPTS, _FURTHER = 4, 1.02  # to confirm one; each a little further away than the last, or in other parameters
_WORK_PER_ATTEMPT = 5e7  # some five seconds


class Unconfirmed(ComputationError):
    """The methods do not agree on a suspicion, or cannot decide it."""


@dataclass(frozen=True)
class Question:
    check: str
    signs: Sequence[Sign]
    """The plainest first."""
    confirm: Callable[[Changes], Finding | None]
    """None if a closer look shows that the setting lacks the property."""
    looked_for: str


class Survey:
    def __init__(self, study: Study, cores: int, advance: Callable[[int, int], None]) -> None:
        self.study, self.model = study, study.timeline
        self.nearby = Nearby(study)
        self.screen = Screen(self.nearby)
        self._room = max(_FEWEST_SETTINGS, int(_WORK / self.screen.work_per_setting))
        self._names = self._by_influence()
        fitting = (rungs for rungs in _FEWER_RUNGS if 4 * len(rungs) * len(self._names) <= self._room)
        self._rungs = next(fitting, _FEWER_RUNGS[-1])
        settings = self._settings()
        size = int(np.clip(_BLOCK_WORK / self.screen.work_per_setting, 1, _LARGEST_BLOCK))
        blocks = [settings[first : first + size] for first in range(0, len(settings), size)]
        self.portraits: list[Portrait] = []
        for portraits in in_parallel(self.screen.portraits, blocks, cores):
            self.portraits += portraits
            advance(len(self.portraits), len(settings))

    def _by_influence(self) -> list[str]:
        """The parameters, those of transmission first, and as many as there is room for."""
        names = sorted(self.nearby.own, key=lambda name: name not in self.screen.transmission_parameters)
        return names[: self._room // 4]

    def _settings(self) -> list[Changes]:
        nearby, beside, paired = self.nearby, list[Changes](), list[Changes]()
        for disease in (name for name in self.model.diseases if name not in self.screen.undefined):
            found = self.thresholds({}, disease)
            near = found[:1] + [each for each in found[1:] if each.factor <= RUNGS[-1]]
            beside += nearby.allowed([setting for each in near for setting in each.beside(_BESIDE)])
            # A second parameter moves, and the nearest threshold is found again.
            for lead in (each.parameter for each in found[:1]):
                others = nearby.ladder({}, _PAIRED_RUNGS, [name for name in self._names if name != lead])
                again = thresholds(self.screen, disease, [(start, lead) for start in others])
                paired += nearby.allowed([setting for each in again for setting in each.beside(_PAIRED_BESIDE)])
        groups = [nearby.ladder({}, self._rungs, self._names), beside, nearby.draws(_DRAWS), paired]
        settings: list[Changes] = [{}]
        for position, group in enumerate(groups):
            room = self._room + 1 - len(settings)
            settings += group[: room if position == 0 else max(0, room // min(2, len(groups) - position))]
        return settings

    def thresholds(self, start: Changes, disease: str) -> list[Threshold]:
        """Those that the bounds and the signs of the flows allow."""
        found = thresholds(self.screen, disease, [(start, name) for name in self._names])
        return [each for each in found if self.nearby.allowed(each.beside(_BESIDE[:1]))]

    def around(self, changes: Changes) -> list[Portrait]:
        """With one parameter moved from this setting, the nearest first."""
        if not changes:
            return sorted((each for each in self.portraits if len(each.changes) == 1), key=self._distance)
        return self.screen.portraits(self.nearby.ladder(changes, self._rungs, list(changes)))

    @property
    def tried(self) -> str:
        count, total = len(self._names), len(self.nearby.own)
        if len(self.portraits) == 1:
            return "at the model's own values"
        which = "each parameter" if count == total else f"{count} of the {total} parameters"
        return (
            f"at the model's own values and {len(self.portraits) - 1} other settings ({which} alone by up to a factor "
            f"of {self._rungs[-1]}, beside any threshold, and all together within a factor of {FACTOR})"
        )

    @property
    def gap(self) -> str:
        """Why finding nothing would not mean much."""
        search = self.screen.search
        if not search.complete:
            return f"Equilibria may be missing: {CUT_SHORT}."
        if any(each.present and not each.isolated for each in search.equilibria):
            return "The endemic equilibria form a continuum, and eigenvalues do not decide their stability."
        return ""

    # From suspicion to finding

    def answer(self, question: Question) -> Answer:
        doubt, tried_before = "", list[Changes]()
        for sign in question.signs:
            for changes in (each for each in self._attempts(sign) if each not in tried_before):
                tried_before.append(changes)
                try:
                    with budget(_WORK_PER_ATTEMPT):
                        if finding := question.confirm(changes):
                            return Answer(question.check, [finding])
                except OutOfBudget:
                    doubt = doubt or self._doubt(question, changes, "it takes more work than a review allows")
                except (ComputationError, InputError) as reason:
                    doubt = doubt or self._doubt(question, changes, str(reason).rstrip("."))
        tried = f"Looked for {question.looked_for}, {self.tried}."
        return Answer(question.check, tried=tried, doubt=doubt or self.gap)

    @staticmethod
    def _doubt(question: Question, changes: Changes, reason: str) -> str:
        where = ", ".join(f"{name} = {value:.6g}" for name, value in changes.items()) or "the model's own values"
        return f"There are signs of {question.looked_for} at {where}, but {reason}."

    def _distance(self, portrait: Portrait) -> tuple[int, float]:
        return self.nearby.distance(portrait.changes)

    def _attempts(self, sign: Sign) -> Iterator[Changes]:
        """The nearest suspects. Right at its boundary a property can be too faint to confirm, so others follow."""
        suspects = [portrait.changes for portrait in sorted(filter(sign, self.portraits), key=self._distance)]
        tried: list[Changes] = []
        if suspects[:1] == [{}]:
            tried.append(suspects.pop(0))
            yield {}
        if suspects and len(suspects[0]) > 2:
            suspects += [self._simplified(changes, sign) for changes in suspects[:2]]
            suspects.sort(key=self.nearby.distance)
        nearer = [setting for changes in suspects[:_REFINED] for setting in self._short_of(changes)]
        suspects += [portrait.changes for portrait in self.screen.portraits(nearer) if sign(portrait)]
        for changes in sorted(suspects, key=self.nearby.distance):
            step = _FURTHER ** (len(tried) ** 3)
            if len(tried) < _ATTEMPTS and all(self.nearby.factor(changes, other) > step for other in tried):
                tried.append(changes)
                yield changes

    def _short_of(self, changes: Changes) -> list[Changes]:
        """On the way there: from the rung before it, if one parameter has moved."""
        factor = self.nearby.factor(changes)
        before = max((rung for rung in self._rungs if _FURTHER * rung < factor and len(changes) == 1), default=1)
        shares = np.linspace(log(before) / log(factor), 1, _BETWEEN + 2)[1:-1]
        return self.nearby.on_the_way(changes, shares.tolist())

    def _simplified(self, changes: Changes, sign: Sign) -> Changes:
        """With as many parameters as possible back at the paper's values: many at a time, if that works."""

        def without(names: Sequence[str]) -> Changes:
            return {name: value for name, value in changes.items() if name not in names}

        def that_show_it(candidates: list[Changes]) -> list[Changes]:
            return [each.changes for each in self.screen.portraits(self.nearby.allowed(candidates)) if sign(each)]

        while True:
            shorter = [each for each in that_show_it([without([name]) for name in changes]) if len(each) < len(changes)]
            if not shorter:
                return changes
            spare = [name for each in shorter for name in changes if name not in each]
            together = that_show_it([without(spare[:count]) for count in range(2, len(spare) + 1)])
            changes = min([*shorter, *together], key=self.nearby.distance)
