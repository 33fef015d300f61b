"""Other ways to choose what a paper leaves unsaid. A verdict stands only if it survives all of them."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np

from ..analysis._run import Run
from ..model._model import Model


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
        return model.with_values({self.parameter: self.factor * model.parameters[self.parameter]})

    def run(self, run: Run) -> Run:
        model = run.model
        if self.horizon != 1 and run.times is not None:
            return replace(run, times=self.horizon * run.times)
        if (self.seed or self.infected != 1) and "initial" in run.assumed:
            # Empty compartments stay empty: "HIV is absent at first" is the paper's choice, not ours.
            factors = 3 ** np.random.default_rng(self.seed).uniform(-1, 1, len(model.x0)) if self.seed else 1
            start = model.x0 * factors * np.where(model.infected, self.infected, 1)
            return replace(run, model=model.with_values(model.named(start)))
        return run


def other_choices(model: Model, assumed: Collection[str]) -> list[Choice]:
    choices = []
    if "initial" in assumed:
        about = "the initial values"
        choices += [Choice(about, f"each changed by up to a factor of 3, seed {seed}", seed=seed) for seed in (1, 2, 3)]
        choices += [Choice(about, "a tenth as many infected", infected=0.1)]
    if "until" in assumed:
        choices += [
            Choice("the time horizon", how, horizon=k) for how, k in (("half as long", 0.5), ("twice as long", 2))
        ]
    if "sweep" in assumed:
        choices += [Choice("the swept range", f"{how} values", sweep=how) for how in ("lower", "higher")]
    for name in model.settings:
        if name in model.file.assumed:
            choices += [
                Choice(f"the value of {name}", how, parameter=name, factor=k)
                for how, k in (("halved", 0.5), ("doubled", 2))
            ]
    return choices
