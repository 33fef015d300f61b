"""A model fitted to observations: the estimates, their intervals, and what a reader must know of them."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from math import sqrt

import numpy as np
from scipy.special import chdtri

from ..._errors import ComputationError, InputError, excerpt
from ...data._observations import Observations
from ...model._model import Model
from ...model._system import Array
from .._showing import show
from .._study import Study
from .._tolerances import SOLVER
from ..quantities._language import Language
from ..quantities._point import Point
from ..timeline._course import course_of
from ._differences import Differences, at_trial_values, predicted
from ._noise import Noise, Poisson
from ._objective import Objective
from ._profile import RISE, BetterFit, interval
from ._search import Search, search
from ._sensitivities import Sensitivities, why_not_exact
from ._unknowns import Unknowns

SEED = 1
_MOST_RESTARTS = 10
_AGREEMENT = 0.1  # of a standard deviation: the two solvers' residuals must be this close
_APART = 0.01  # of a range: minima that are nearer in every unknown are one
_RARE = 1e-3  # a deviance with less chance than this is more than Poisson noise
_OF_A_WHOLE_SOLUTION = ("total", "peak", "peak_time", "final", "first_time", "last_time")

Interval = tuple[float | None, float | None]


def require_observable(model: Model, language: Language, text: str) -> None:
    """Refuse one number for the whole outbreak, where a curve is meant. It may still scale one, as in I/peak(I)."""
    node, advice = language.read(text), "Add a compartment that counts it, such as C: beta*S*I/N, and observe that."
    if language.asks(node, ("total",)):
        problem = "total() is one number for the whole outbreak, and no running sum"
        raise InputError.at(text, f"'{excerpt(text)}' cannot be observed: {problem}. {advice}")
    if language.asks(node, _OF_A_WHOLE_SOLUTION):
        with suppress(ComputationError):
            course = course_of(model, np.arange(2.0), SOLVER)
            if np.ndim(Point(language, Study(model), course.states, course.inputs)(text)) == 0:
                problem = "it is one number for the whole outbreak. Observe a quantity that has a value at each time"
                raise InputError.at(text, f"'{excerpt(text)}' cannot be observed: {problem}.")


@dataclass(frozen=True, eq=False)
class Problem:
    model: Model
    language: Language
    data: Observations
    quantities: Sequence[str]
    """One for each column of the data."""
    unknowns: Unknowns
    noise: Noise

    def objective(self, exact: bool) -> Objective:
        method = Sensitivities if exact else Differences
        predictor = method(self.model, self.language, self.quantities, self.unknowns.names, self.data.grid)
        return Objective(predictor, self.data, self.noise, self.unknowns)

    def curves(self, values: Array, times: Array) -> Array:
        """By the engine's own solver: a row for each quantity."""
        return predicted(
            at_trial_values(self.model, self.unknowns.names, values), self.language, self.quantities, times
        )

    def means(self, values: Array) -> Array:
        """What the model gives for each observation."""
        return self.curves(values, self.data.grid)[self.data.columns, self.data.on_the_grid]

    def misfit(self, values: Array) -> float:
        residuals = self.noise.residuals(self.means(values))[0]
        return float(residuals @ residuals)

    def solvers_agree(self, objective: Objective, position: Array, total: float) -> bool:
        """Whether the engine's solver bears out the residuals on which a search ended."""
        try:
            careful = self.noise.residuals(self.means(objective.unknowns.values(position)))[0]
        except ComputationError:
            return False
        with np.errstate(all="ignore"):
            quick = objective.linearized(position)[0][: len(careful)]
        return bool(np.abs(quick - careful).max() <= _AGREEMENT * sqrt(self.noise.variance(total)))


@dataclass(frozen=True, eq=False)
class Fit:
    problem: Problem
    search: Search
    intervals: Mapping[str, Interval]
    why_differences: str
    """Why the derivatives are finite differences. Empty if they are exact."""

    @property
    def values(self) -> Array:
        return self.problem.unknowns.values(self.search.best.position)

    @property
    def estimates(self) -> dict[str, float]:
        return self.problem.unknowns.named(self.search.best.position)

    @cached_property
    def misfit(self) -> float:
        return self.problem.misfit(self.values)

    @property
    def undetermined(self) -> list[str]:
        """Those whose interval has an open end, or holds separate fits with bad ones between them."""
        return [name for name, ends in self.intervals.items() if None in ends or name in self.rivalled]

    @cached_property
    def rival(self) -> Array | None:
        """The position of another minimum that the data allow, and that a ridge parts from the best."""
        objective, best = self.search.objective, self.search.best
        for other in self.search.minima[1:]:
            if objective.excess(other, best) < RISE and np.abs(other.position - best.position).max() > _APART:
                index = int(np.abs(other.position - best.position).argmax())
                between = objective.descend((other.position + best.position) / 2, fixed=index)
                if objective.excess(between, best) > RISE:
                    return other.position
        return None

    @property
    def rivalled(self) -> list[str]:
        if self.rival is None:
            return []
        gaps = np.abs(self.rival - self.search.best.position)
        return [name for name, gap in zip(self.intervals, gaps, strict=True) if gap > _APART]

    @property
    def dispersion(self) -> float:
        """By what factor the data's variance is above that of Poisson noise. It is 1 unless that is clear."""
        noise, spare = self.problem.noise, self.problem.noise.count - len(self.problem.unknowns)
        if isinstance(noise, Poisson) and spare > 0 and self.misfit > chdtri(spare, _RARE):
            return self.misfit / spare
        return 1.0

    @cached_property
    def notes(self) -> list[str]:
        return [*self._notes_on_the_search(), *self._notes_on_the_noise(), *self.problem.data.notes]

    def _notes_on_the_search(self) -> list[str]:
        unknowns, notes = self.problem.unknowns, []
        if names := ", ".join(self.undetermined):
            notes.append(f"The data do not determine {names} within the ranges given.")
        if self.rival is not None:
            values = ", ".join(f"{name} = {show(value)}" for name, value in unknowns.named(self.rival).items())
            notes.append(f"A separate fit is about as good, and the intervals span both: {values}.")
        for name, is_held in zip(unknowns.names, unknowns.held_by_their_range(self.search.best.position), strict=True):
            if is_held:
                notes.append(f"The estimate of {name} is at an end of its range. A better fit may lie beyond it.")
        if not self.search.is_confirmed:
            share = f"Only {self.search.reached} of {len(self.search.minima)} descents reached this fit"
            notes.append(f"{share}, so a better one may have been missed. Narrow the ranges, or try another seed.")
        if self.why_differences:
            notes.append(f"The sensitivities are finite differences, because {self.why_differences}.")
        return notes

    def _notes_on_the_noise(self) -> list[str]:
        problem, notes = self.problem, []
        data, spare = problem.data, problem.noise.count - len(problem.unknowns)
        if (impossible := problem.noise.impossible(problem.means(self.values))).any():
            place = f"line {data.lines[impossible].min()} of the data"
            notes.append(f"The model gives nothing where {place} has a value, which this noise cannot explain.")
        if not isinstance(problem.noise, Poisson):
            return notes if spare > 0 else [*notes, "There are too few values to tell how large the noise is."]
        if (data.values % 1).any():
            notes.append("Some values are not whole. The intervals of Poisson noise hold only for counts.")
        if self.dispersion > 1:
            size = f"a deviance of {self.misfit:.4g} on {spare} degrees of freedom"
            notes.append(f"The data scatter more than Poisson noise does ({size}), so the intervals are too narrow.")
        return notes


def best_fit(problem: Problem, seed: int = SEED, guesses: Sequence[Array] = ()) -> tuple[Search, str]:
    """The search, and why its derivatives are finite differences if they are. The model's values are a guess too."""
    guesses = [problem.unknowns.given, *guesses]
    reason = why_not_exact(problem.model, problem.language, problem.quantities, problem.unknowns.names)
    if not reason:
        found = search(problem.objective(exact=True), seed, guesses)
        if problem.solvers_agree(found.objective, found.best.position, found.best.total):
            return found, ""
        reason = "the solution has a deep trough, a brief pulse or the like, which needs the more careful solver"
    return search(problem.objective(exact=False), seed, guesses), reason


def fit_model(problem: Problem, seed: int = SEED, guesses: Sequence[Array] = ()) -> Fit:
    found, reason = best_fit(problem, seed, guesses)
    names = problem.unknowns.names
    knows_the_noise = problem.noise.clearly_worse(1, len(names)) < np.inf
    for _ in range(_MOST_RESTARTS if knows_the_noise else 0):
        try:
            return Fit(problem, found, {name: interval(found, index) for index, name in enumerate(names)}, reason)
        except BetterFit as better:
            found = found.including(found.objective.descend(better.minimum.position, gain=0))
    return Fit(problem, found, dict.fromkeys(names, (None, None)), reason)
