"""What a picture claim leaves to be found: parameters and initial values, each with its range."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ..._errors import InputError
from ...model._names import resolve
from ._curves import Drawing

_MOST_AT_ONCE = 8  # names. A picture seldom determines so many, and a sample of their ranges would be too thin.


@dataclass(frozen=True)
class Unknown:
    name: str
    low: float
    high: float
    default: float
    run: int | None = None
    """Of one that the figure sweeps, or that differs between its starts: the run whose value this is."""

    @property
    def key(self) -> str:
        return self.name if self.run is None else f"{self.name}[{self.run + 1}]"

    def value(self, share: float) -> float:
        """A positive range is searched by equal ratios."""
        if self.low > 0:
            return float(self.low * (self.high / self.low) ** share)
        return float(self.low + share * (self.high - self.low))

    def share(self, value: float) -> float:
        if self.low > 0:
            return math.log(max(value, self.low) / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)

    @staticmethod
    def of_run(values: Mapping["Unknown", float], run: int) -> dict[str, float]:
        return {unknown.name: value for unknown, value in values.items() if unknown.run in (None, run)}


@dataclass(frozen=True)
class Recovered:
    values: dict[Unknown, float]
    margins: dict[Unknown, float | None]
    """By how much each can change, the others making up for it, before the curves move visibly. None if it is free."""


def unknowns_of(drawing: Drawing) -> list[Unknown]:
    claim, model, plot = drawing.claim, drawing.context.model, drawing.plot
    if len(claim.unknown) > _MOST_AT_ONCE:
        raise InputError.at(claim.id, f"a picture is searched for at most {_MOST_AT_ONCE} unknowns. Give the others.")
    along_x = [model.declared(name) for name in plot.x] if plot.kind != "phase_plane" else []
    unknowns: list[Unknown] = []
    for given, (low, high) in claim.unknown.items():
        name = resolve(given, [*model.settings, *model.compartments], "parameter or compartment")
        if name in along_x:
            raise InputError.at(given, f"{given} is on the horizontal axis, so it cannot be unknown.")
        if name in model.compartments and low < 0:
            raise InputError.at(given, f"the initial value of {given} cannot be negative. Start its range at 0.")
        if any(name == unknown.name for unknown in unknowns):
            raise InputError.at(given, f"{name} is given twice under 'unknown'.")
        defaults = {
            position: (run.model.parameters | run.model.named(run.model.x0))[name]
            for position, run in drawing.runs.items()
        }
        if len(values := set(defaults.values())) == 1:
            unknowns.append(Unknown(str(name), low, high, values.pop()))
        else:
            unknowns += [Unknown(str(name), low, high, default, position) for position, default in defaults.items()]
    return unknowns
