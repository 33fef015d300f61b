"""A band around a time course: at each time, the range that holds most solutions when the parameters are drawn."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Annotated, Any

import numpy as np
import scipy  # scipy.stats is slow to import, so it is loaded only when it is used
from pydantic import AfterValidator, Field

from .._errors import ComputationError, InputError
from ..analysis._study import Study
from ..analysis._tolerances import LONG_RUN_SOLVER
from ..analysis.ensembles._ensemble import Ensemble
from ..analysis.solutions._run import Run
from ..analysis.timeline._course import course_of
from ..model._model import Model
from ..model._names import resolve
from ..model._schema import Number, Positive, Range, Section, Text
from ._item import Inputs

USUAL_SPREAD = 0.2


def ranges_by_name(given: Mapping[str, tuple[float, float]], model: Model) -> dict[str, tuple[float, float]]:
    return {resolve(name, model.settings, "parameter"): ends for name, ends in given.items()}


def _at_most_one(share: float) -> float:
    if share > 1:
        raise ValueError("must be a share, such as 0.95")
    return share


def _not_negative(share: float) -> float:
    if share < 0:
        raise ValueError("must be 0 or more")
    return share


class Band(Section):
    """Seeded Latin hypercube draws, as in `uncertainty`."""

    draws: int = Field(200, ge=10, le=10_000)
    seed: int = Field(1, ge=0)
    spread: Annotated[Number, AfterValidator(_not_negative)] = USUAL_SPREAD
    """Each parameter without a range varies by ± this share."""
    vary: dict[Text, Range] = Field(default_factory=dict)
    """Ranges for some parameters."""
    level: Annotated[Positive, AfterValidator(_at_most_one)] = 0.95
    """The share of the draws that lie within the band."""

    @property
    def label(self) -> str:
        spread = f", parameters within ±{100 * self.spread:g}% or their ranges" if self.spread else ""
        return f"central {100 * self.level:g}% of {self.draws:,} draws{spread}"

    def ranges(self, model: Model) -> dict[str, tuple[float, float]]:
        return ranges_by_name(self.vary, model)

    def edges(
        self, run: Run, quantities: Sequence[str], swept: Sequence[str], inputs: Inputs
    ) -> tuple[dict[str, Any], list[str]]:
        """The lower and the upper edge for each quantity, and a note if draws were left out. `swept` do not vary."""
        assert run.times is not None
        solutions = []
        for model in self._models(run, swept):
            with suppress(ComputationError):
                course = course_of(model, run.times, LONG_RUN_SOLVER)
                place = inputs.at(Study(model, until=run.times[-1]), course.states, course.inputs)
                solutions.append([np.broadcast_to(place(name), run.times.shape) for name in quantities])
        if not solutions:
            raise ComputationError("no draw of the band has a solution. Narrow its 'spread' or its ranges.")
        # Where any draw has no value, neither has the band.
        with np.errstate(invalid="ignore"):
            edges = np.quantile(solutions, [(1 - self.level) / 2, (1 + self.level) / 2], axis=0)
        cells = np.where(np.isfinite(edges), edges, np.full(edges.shape, None)).swapaxes(0, 1).tolist()
        missing, where = self.draws - len(solutions), f" ({run})" if str(run) else ""
        note = f"The band{where} leaves out {missing} of {self.draws} draws, which turn a flow negative or fail."
        return dict(zip(quantities, cells, strict=True)), [note] if missing else []

    def _models(self, run: Run, swept: Sequence[str]) -> list[Model]:
        model = run.model
        free = [name for name in model.settings if name not in swept]
        ensemble = Ensemble(model, self.draws, self.spread, self.seed, until=0, ranges=self.ranges(model), only=free)
        if not ensemble.ranges:
            raise InputError("no parameter varies in the band. Give it a 'spread', or ranges under 'vary'.")
        lows, highs = np.transpose(list(ensemble.ranges.values()))
        shares = scipy.stats.qmc.LatinHypercube(len(lows), rng=self.seed).random(self.draws)
        design = scipy.stats.qmc.scale(shares, lows, highs)
        p, x0 = model.vectors(dict(zip(ensemble.ranges, design.T, strict=True)))
        is_meaningful = ~ensemble.batch.reversals.of(p).any(axis=0) & (x0 >= 0).all(axis=0)
        return [model.with_values(dict(zip(ensemble.ranges, row, strict=True))) for row in design[is_meaningful]]
