"""Other ways to choose what a paper leaves unsaid. A verdict stands only if it survives all of them."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np

from ..analysis.equilibria._balance import with_totals
from ..analysis.solutions._run import Run
from ..analysis.structure._structure import Structure
from ..model._model import Model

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
    factor: float = 1

    def model(self, model: Model) -> Model:
        if not self.parameter:
            return model
        value = np.clip(self.factor * model.parameters[self.parameter], *model.bounds(self.parameter))
        return model.with_values({self.parameter: float(value)})

    def run(self, run: Run) -> Run:
        if self.horizon != 1 and run.times is not None:
            return replace(run, times=self.horizon * run.times)
        if (self.seed or self.infected != 1) and "initial" in run.assumed:
            return replace(run, model=self._started_elsewhere(run.model))
        return run

    def _started_elsewhere(self, model: Model) -> Model:
        """Empty compartments stay empty and a closed population keeps its size: those are the paper's choices."""
        start = model.x0 * np.where(model.infected, self.infected, 1)
        if self.seed:
            start *= _START_FACTOR ** np.random.default_rng(self.seed).uniform(-1, 1, len(start))
        same_size = with_totals(Structure(model), start)
        return model.starting_at(start if same_size is None else same_size)


def other_choices(model: Model, assumed: Collection[str]) -> list[Choice]:
    choices = []
    if "initial" in assumed:
        about, how = "the initial values", f"each changed by up to a factor of {_START_FACTOR}"
        choices += [Choice(about, f"{how}, seed {seed}", seed=seed) for seed in _START_SEEDS]
        choices.append(Choice(about, "a tenth as many infected", infected=0.1))
    if "until" in assumed:
        choices.append(Choice("the time horizon", "half as long", horizon=0.5))
        choices.append(Choice("the time horizon", "twice as long", horizon=2))
    if "sweep" in assumed:
        choices += [Choice("the swept range", f"{how} values", sweep=how) for how in ("lower", "higher")]
    for name in model.settings:
        if name in model.assumed:
            choices.append(Choice(f"the value of {name}", "halved", parameter=name, factor=0.5))
            choices.append(Choice(f"the value of {name}", "doubled", parameter=name, factor=2))
    return choices
