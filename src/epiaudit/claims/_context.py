"""From a claim to the models, solutions and states that it speaks of. Shared work is done once."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Protocol

import numpy as np

from .._errors import InputError, Undefined, suggestion
from ..analysis._quantities import Language, Place
from ..analysis._run import Run
from ..analysis._second_solver import SecondSolver
from ..analysis._stability import describe
from ..analysis._study import Study
from ..analysis._trajectory import integrate
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import read_number
from ._assumptions import Choice
from ._format import Claim


class Figure(Protocol):
    def runs(self, model: Model, sweep: str = "") -> list[Run]: ...


class Context:
    def __init__(
        self,
        model: Model,
        language: Language,
        figures: Mapping[str, Figure],
        choice: Choice | None = None,
        guide: "Context | None" = None,
    ) -> None:
        self.model, self.language, self.figures, self.choice, self.guide = (
            model,
            language,
            figures,
            choice or Choice(),
            guide,
        )
        self._figures: dict[str, list[Run]] = {}
        self._runs: dict[object, list[Run]] = {}
        self._studies: dict[object, Study] = {}
        self._others: dict[Choice, Context] = {}
        self._solvers: dict[object, SecondSolver] = {}

    def choosing(self, choice: Choice) -> "Context":
        """The same paper with one assumption made differently."""
        if choice not in self._others:
            self._others[choice] = Context(choice.model(self.model), self.language, self.figures, choice)
        return self._others[choice]

    def changed(self, model: Model) -> "Context":
        """The same claims on a similar model, computed from this one's results."""
        return Context(model, self.language, self.figures, guide=self)

    def runs(self, claim: Claim) -> list[Run]:
        key = (claim.figure, *map(str, (claim.panels, claim.variant, claim.set, claim.initial, claim.definitions)))
        if key not in self._runs:
            runs = [self._under(run, claim) for run in self._selected(claim)]
            self._runs[key] = runs = [self.choice.run(run) for run in runs]
            if guide := self.guide:
                for run, similar in zip(runs, guide.runs(claim), strict=True):
                    self._studies.setdefault(_key(run.model), Study(run.model, guide.study(similar), hasty=True))
        return self._runs[key]

    def _under(self, run: Run, claim: Claim) -> Run:
        model = run.model.under(claim)
        stated = frozenset() if claim.initial is None else frozenset({"initial"})
        return run if model is run.model else replace(run, model=model, assumed=run.assumed - stated)

    def _selected(self, claim: Claim) -> list[Run]:
        if claim.figure is None:
            if claim.panels:
                raise InputError.at(claim.panels[0], "'panels' needs a 'figure'.")
            return [Run(self.model, assumed=frozenset({"initial"} & self.model.file.assumed.keys()))]
        if claim.figure not in self._figures:
            self._figures[claim.figure] = self.figures[claim.figure].runs(self.model, self.choice.sweep)
        runs = self._figures[claim.figure]
        panels = list(dict.fromkeys(run.panel for run in runs))
        for panel in claim.panels:
            if panel not in panels:
                raise InputError.at(panel, f"{claim.figure} has no panel '{panel}'.{suggestion(panel, panels)}")
        if not runs:
            raise InputError.at(claim.figure, f"{claim.figure} shows no results. To link a claim to it, use 'items'.")
        return [run for panel in claim.panels or panels for run in runs if run.panel == panel]

    def run(self, claim: Claim) -> Run:
        """The setting of a claim that speaks of one."""
        first, *others = self.runs(claim)
        if any((run.model.p != first.model.p).any() for run in others):
            raise InputError.at(
                claim.figure, f"{claim.figure} has several settings. Choose one with 'panels', or use 'set'."
            )
        return first

    def study(self, run: Run) -> Study:
        if (key := _key(run.model)) not in self._studies:
            self._studies[key] = Study(run.model)
        return self._studies[key]

    def solver(self, model: Model) -> SecondSolver:
        if model.system not in self._solvers:
            self._solvers[model.system] = SecondSolver(model)
        return self._solvers[model.system]

    def diseases(self, names: Sequence[str]) -> list[str]:
        return [resolve(name, self.model.diseases, "disease") for name in names]

    def places(self, run: Run, present: Sequence[str] | None, time: str | None = None) -> list[Place]:
        """The states that a claim points at. There are several only where several equilibria match."""
        study = self.study(run)
        if present is not None:
            states = study.states_having(self.diseases(present))
            if not states:
                raise Undefined(f"the model has no {describe(present)} equilibrium at these settings")
            return [self.language.at_rest(study, state) for state in states]
        if time is None:
            return [self.language.at(study)]
        if time == "long-run":
            if run.fate.kind != "settled":
                raise Undefined("the solution does not settle")
            return [self.language.at_rest(study, run.fate.state)]
        if time in ("end", "throughout"):
            if run.times is None:
                raise InputError.at(time, f"'time: {time}' needs a 'figure' that shows solutions over time.")
            return [self.language.at(study, run.states[:, -1] if time == "end" else run.states[:, 1:])]
        if (moment := read_number(time)) < 0:
            raise InputError.at(time, "the time is negative.")
        state = integrate(run.model, np.array([0, moment]))[:, -1] if moment else run.model.x0
        return [self.language.at(study, state)]


def _key(model: Model) -> object:
    texts = (
        formula.text for group in (model.settings, model.definitions, model.formulas) for formula in group.values()
    )
    return model.p.tobytes(), model.x0.tobytes(), *texts
