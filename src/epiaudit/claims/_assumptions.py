"""Other ways to choose what a paper leaves unsaid. A verdict stands only if it survives all of them."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from math import isclose

import numpy as np

from ..analysis._study import Study
from ..analysis._ties import Ties
from ..analysis.equilibria._balance import with_totals
from ..analysis.solutions._run import Run
from ..analysis.structure._structure import Structure
from ..model._expression import names
from ..model._model import Model
from ._sampling import off_zero

_START_FACTOR = 3
_START_SEEDS = (1, 2, 3)


@dataclass(frozen=True)
class Choice:
    """One assumption, made differently. The default changes nothing."""

    about: str = ""
    how: str = ""
    seed: int = 0
    infected: float = 1
    horizon: float = 1
    sweep: str = ""
    parameter: str = ""
    value: float = 0
    population: tuple[str, ...] = ()
    """Compartments to start twice as full. A result that the paper prints bears out our size, and is not retracted."""

    def model(self, model: Model) -> Model:
        return model.with_values({self.parameter: self.value}) if self.parameter else model

    def run(self, run: Run) -> Run:
        if self.horizon != 1 and run.times is not None:
            return replace(run, times=self.horizon * run.times)
        if self.horizon != 1 and run.until is not None:
            return replace(run, until=self.horizon * run.until)
        if (self.seed or self.infected != 1) and "initial" in run.assumed:
            return replace(run, model=self._started_elsewhere(run.model))
        if self.population and "initial" in run.assumed:
            return replace(run, model=run.model.starting_at(run.model.x0 * (1 + run.model.mask(self.population))))
        return run

    def _started_elsewhere(self, model: Model) -> Model:
        """Empty compartments stay empty, which is the paper's choice, and a closed population keeps its size."""
        start = model.x0 * np.where(model.infected, self.infected, 1)
        if self.seed:
            start *= _START_FACTOR ** np.random.default_rng(self.seed).uniform(-1, 1, len(start))
        same_size = with_totals(Structure(model), start)
        return model.starting_at(start if same_size is None else same_size)


def other_choices(model: Model, study: Study, assumed: Collection[str]) -> list[Choice]:
    choices = []
    if "initial" in assumed:
        about, how = "the initial values", f"each changed by up to a factor of {_START_FACTOR}"
        choices += [Choice(about, f"{how}, seed {seed}", seed=seed) for seed in _START_SEEDS]
        choices.append(Choice(about, "a tenth as many infected", infected=0.1))
        for people in _populations_of_our_choice(study):
            choices.append(Choice(about, f"twice as many in {', '.join(people)}", population=people))
    if "until" in assumed:
        choices.append(Choice("the time horizon", "half as long", horizon=0.5))
        choices.append(Choice("the time horizon", "twice as long", horizon=2))
    if "sweep" in assumed:
        choices += [Choice("the swept range", f"{how} values", sweep=how) for how in ("lower", "higher")]
    for name in model.settings:
        if name in model.assumed:
            for how, value in _other_values(model, name).items():
                within_bounds = float(np.clip(value, *model.bounds(name)))
                choices.append(Choice(f"the value of {name}", how, parameter=name, value=within_bounds))
    return choices


def _other_values(model: Model, name: str) -> dict[str, float]:
    if value := model.parameters[name]:
        return {"it halved": value / 2, "it doubled": 2 * value}
    return {f"{off_zero(model, name):g} in place of 0": off_zero(model, name)}


def _populations_of_our_choice(study: Study) -> list[tuple[str, ...]]:
    """The conserved totals whose size is not the paper's: neither 1, for proportions, nor that of a parameter."""
    model, structure = study.model, study.structure
    given = [*Ties(study).sizes.values(), model.mask([name for name, f in model.starts.items() if names(f.node)])]
    return [
        tuple(model.names_in(law > 0))
        for law, total in zip(structure.laws, structure.totals, strict=True)
        if (law >= 0).all() and total > 0 and not isclose(total, 1) and not any(law[people].any() for people in given)
    ]
