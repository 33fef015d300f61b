"""From a claim to the models, solutions and states that it speaks of."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Protocol

import numpy as np

from .._errors import InputError, Undefined, suggestion
from ..analysis._study import Study
from ..analysis.equilibria._equilibrium import Equilibrium, describe
from ..analysis.equilibria._search import CUT_SHORT
from ..analysis.quantities._in_the_limit import PointInTheLimit
from ..analysis.quantities._language import Language
from ..analysis.quantities._point import NeedsOneState, Point, PointAtRest, PointOnSolution
from ..analysis.reproduction._disease_free import Convention
from ..analysis.solutions._run import Run, Solution, time_grid
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import Scenario, read_number
from ..model._system import Array
from ._assumptions import Choice
from ._format import Setting
from .pictures._plot import Plot

GONE = 1e-9
"""A solution never reaches zero, and any solver prints this share of its peak as 0."""
_PEAK_TIMES = 500  # the peak is wanted only to its order of magnitude


class Figure(Protocol):
    def runs(self, model: Model, sweep: str = "") -> list[Run]: ...

    def plot(self, model: Model, panel: str) -> Plot | None: ...


class NoEquilibrium(Undefined):
    """A complete search found none with the diseases that a claim names."""


@dataclass(frozen=True, eq=False)
class Context:
    """Keeps what it computes. `replace` gives one that has kept nothing."""

    model: Model
    language: Language
    figures: Mapping[str, Figure]
    folder: Path
    """The paper's, in which the files that its claims name must lie."""
    choice: Choice = field(default_factory=Choice)
    convention: Convention | None = None
    position: int = 0
    """Which of a figure's runs a claim about a single one is checked on."""
    guide: "Context | None" = None
    """That of a similar model. Results are then followed from its own, and not confirmed: quick, and no verdict."""
    _runs: dict[object, list[Run]] = field(default_factory=dict, init=False)
    _studies: dict[object, Study] = field(default_factory=dict, init=False)

    def choosing(self, choice: Choice) -> "Context":
        """The same paper with one assumption made differently."""
        return replace(self, model=choice.model(self.model), choice=choice)

    def changed(self, model: Model) -> "Context":
        """The same claims on a similar model, computed from this one's results."""
        return replace(self, model=model, guide=self)

    def runs(self, claim: Setting) -> list[Run]:
        key = tuple(str(getattr(claim, name)) for name in Setting.model_fields)
        if key not in self._runs:
            runs = [self.choice.run(self._under(run, claim)) for run in self._selected(claim)]
            self._runs[key] = runs = [_at_its_moment(run, claim.time) for run in runs]
            if guide := self.guide:
                for run, similar in zip(runs, guide.runs(claim), strict=True):
                    self.study(run, guide.study(similar))
        return self._runs[key]

    def _under(self, run: Run, claim: Setting) -> Run:
        stated = frozenset() if claim.initial is None else frozenset({"initial"})
        model = run.model.under(claim, Scenario.model_construct(set=claim.chosen))
        return replace(run, model=model, assumed=run.assumed - stated)

    def _selected(self, claim: Setting) -> list[Run]:
        if claim.figure is None:
            if claim.panels:
                raise InputError.at(claim.panels[0], "'panels' needs a 'figure'.")
            return [Run(self.model, assumed=frozenset({"initial"} & self.model.assumed.keys()))]
        if claim.figure not in self._runs:
            self._runs[claim.figure] = self.figures[claim.figure].runs(self.model, self.choice.sweep)
        runs = self._runs[claim.figure]
        panels = list(dict.fromkeys(run.panel for run in runs))
        for panel in claim.panels:
            if panel not in panels:
                raise InputError.at(panel, f"{claim.figure} has no panel '{panel}'.{suggestion(panel, panels)}")
        if not runs:
            raise InputError.at(claim.figure, f"{claim.figure} shows no results. To link a claim to it, use 'items'.")
        return [run for panel in claim.panels or panels for run in runs if run.panel == panel]

    def run(self, claim: Setting) -> Run:
        """The setting of a claim that speaks of one."""
        runs = self.runs(claim)
        if any((run.model.p != runs[0].model.p).any() for run in runs):
            raise several_settings(claim)
        return runs[self.position]

    def study(self, run: Run, guide: Study | None = None) -> Study:
        key = run.model.key, run.moment, run.until
        if key not in self._studies:
            self._studies[key] = Study(run.model, guide, self.convention, run.moment, run.until)
        return self._studies[key]

    def diseases(self, names: Sequence[str]) -> list[str]:
        return [resolve(name, self.model.diseases, "disease") for name in names]

    def conventional_state(self, study: Study, quantities: Iterable[str]) -> Equilibrium | None:
        """Where R0 is taken, papers take F, V and the Jacobian too. A level there is still that of no equilibrium."""
        return None if self.language.are_levels(quantities) else study.conventional_state

    def equilibria(self, study: Study, present: Sequence[str], quantities: Iterable[str]) -> list[Equilibrium]:
        """Those with exactly these diseases, and at least one, at which to take these quantities."""
        diseases = self.diseases(present)
        if not diseases and (state := self.conventional_state(study, quantities)):
            return [state]
        if self.guide and (followed := study.followed_from_guide(diseases)) is not None:
            found, complete = followed, False
        else:
            search = study.equilibria_with(diseases)
            found, complete = search.equilibria, search.complete
        if found:
            return found
        if complete:
            raise NoEquilibrium(f"the model has no {describe(diseases)} equilibrium at these settings")
        raise Undefined(f"no {describe(diseases)} equilibrium was found, and {CUT_SHORT}")

    def at_rest(self, study: Study, equilibrium: Equilibrium) -> PointAtRest:
        return PointAtRest(self.language, study, equilibrium, with_error=self.guide is None)

    def point(self, run: Run, time: str | None) -> Point:
        """The solution at a claim's `time`. Without one, only the parameters have values."""
        study = self.study(run)
        if time is None:
            return Point(self.language, study)
        if time == "long-run":
            return PointInTheLimit(self.language, study, confirm=self.guide is None)
        solution = Solution(run.model, np.array([moment(run, time)]))
        inputs = {name: values[0] for name, values in solution.course.inputs.items()}
        return PointOnSolution(self.language, study, solution.states[:, 0], lambda: solution.errors[:, 0], inputs)

    def path(self, run: Run, times: Array) -> PointOnSolution:
        solution = Solution(run.model, times)
        return PointOnSolution(
            self.language, self.study(run), solution.states, lambda: solution.errors, solution.course.inputs
        )

    def share_of_its_peak(self, run: Run, quantity: str, value: float, time: str) -> float:
        """Of the largest size that the quantity has up to a claim's time. 1 if it has none along the way."""
        if time == "long-run":
            study = self.study(run).in_the_end
            states = np.column_stack([run.model.x0, *(stretch.states for stretch in study.long_run.stretches)])
            paths = [Point(self.language, study, states)]
            paths += (
                [self._overview(run, study.model.frozen_at)]
                if run.model.varies_in_time and study.model.frozen_at
                else []
            )
        else:
            paths = [self._overview(run, moment(run, time))]
        try:
            peak = max(np.nanmax(np.abs(path(quantity)), initial=abs(value)) for path in paths)
        except NeedsOneState:
            return 1.0
        return float(abs(value) / peak)

    def _overview(self, run: Run, until: float) -> Point:
        return self.path(run, np.unique(time_grid(until, _PEAK_TIMES)))


def _at_its_moment(run: Run, time: str | None) -> Run:
    """A claim's time says where peaks and totals end, and which rates count if they change."""
    if time is None:
        return run if run.times is None else replace(run, until=float(run.times[-1]))
    until = None if time == "long-run" else moment(run, time)
    if not run.model.varies_in_time or run.model.is_periodic or time == "throughout":
        return replace(run, until=until)
    return replace(run, until=until, moment=math.inf if until is None else until)


def moment(run: Run, time: str) -> float:
    """A claim's time as a number. For `throughout`, the last one."""
    if time in ("end", "throughout"):
        if run.times is None and run.until is not None:
            return run.until
        if run.times is None:
            raise InputError.at(time, f"'time: {time}' needs a 'figure' that shows solutions over time.")
        return float(run.times[-1])
    if (value := read_number(time)) < 0:
        raise InputError.at(time, "the time is negative.")
    return value


def several_settings(claim: Setting) -> InputError:
    advice = "Choose one with 'panels', or use 'set' and 'initial'."
    return InputError.at(claim.figure, f"{claim.figure} has several settings. {advice}")


def meant_by(study: Study, equilibria: list[Equilibrium]) -> list[Equilibrium]:
    """Of several states without disease, a statement about "the" disease-free state is about the one that R0 uses."""
    if (
        equilibria
        and not equilibria[0].present
        and not equilibria[0].is_given
        and study.disease_free_or_none is not None
    ):
        return [study.disease_free]
    return equilibria
