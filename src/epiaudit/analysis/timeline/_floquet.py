"""The reproduction number of a periodic model, and the stability of its disease-free solution.

The method is that of Wang and Zhao, Journal of Dynamics and Differential Equations 20 (2008), 699-717: R0 is the number
by which F must be divided for the largest Floquet multiplier of x' = (F(t) - V(t))x to be 1.
"""

import warnings
from functools import cached_property

import numpy as np
from scipy.integrate import ODEintWarning, odeint, simpson
from scipy.optimize import brentq

from ..._errors import ComputationError, Undefined
from ...model._model import Model
from ...model._system import Array
from .._budget import spend
from .._estimate import Estimate
from .._tolerances import CANCELLED
from ..reproduction._next_generation import require_infections
from ._course import course_of
from ._periodic import DiseaseFreeSolution, Season
from ._second_solver import second_course

_RTOL, _ATOL = 1e-10, 1e-25
_ERROR = 1e-7  # of a number, and of the logarithm of a multiplier
_DIFFERENCE_STEP, _INDEX_ERROR = 1e-4, 1e-5
_WIDENINGS = 12  # of the bracket, each by twice as much as the last
_STEPS = 100_000
_SEED = 1e-12  # of the population: few enough to stay linear
_WORK_PER_EVALUATION = 5


class PeriodicNumbers:
    """Answers as `ReproductionNumbers` does."""

    def __init__(self, model: Model) -> None:
        self.model, self.solution = model, DiseaseFreeSolution(model)
        self.state = self.solution.start
        self._numbers: dict[str | None, float] = {}
        self._neighbours: dict[str, list[PeriodicNumbers]] = {}

    def _carriers(self, disease: str | None) -> Array:
        """Those that can lead to a new infection. A dead end changes no number, but may never be left."""
        carriers = self.model.carriers(disease) if disease else self.model.infected
        infects = np.any([season.f.any(axis=0) for season in self._seasons], axis=0)
        feeds = np.any([season.v.any(axis=0) | (season.pulse != 0) for season in self._seasons], axis=0)
        kept = carriers & infects[carriers].any(axis=0)
        for _ in kept:
            kept = kept | (carriers & feeds[kept].any(axis=0))
        return kept

    @property
    def _seasons(self) -> list[Season]:
        return self.solution.seasons

    def monodromy(self, block: Array, weight: float = 1) -> tuple[Array, float]:
        """Of x' = (weight·F - V)x over one period: a matrix, and the logarithm of the factor that it lacks."""
        matrix, growth = np.eye(block.sum()), 0.0
        for season in self._seasons:
            if len(season.times):
                matrix, gained = _through(season, weight, block, matrix, len(self.model.flows))
                growth += gained
            matrix = season.pulse[np.ix_(block, block)] @ matrix
        return matrix, growth

    def _log_multiplier(self, block: Array, weight: float = 1) -> float:
        matrix, growth = self.monodromy(block, weight)
        return float(np.log(max(np.abs(np.linalg.eigvals(matrix)).max(), np.finfo(float).tiny)) + growth)

    def number(self, disease: str | None = None) -> Estimate:
        if disease not in self._numbers:
            self._numbers[disease] = self._solve(disease)
        return Estimate(self._numbers[disease], _ERROR * self._numbers[disease])

    def _solve(self, disease: str | None) -> float:
        require_infections(self.model)
        if len(self.model.diseases) == 1 and disease is not None:
            return float(self.number().value)
        block = self._carriers(disease)
        if not block.any():
            return 0.0
        self._require_a_threshold(block)

        def excess(log_number: float) -> float:
            return self._log_multiplier(block, np.exp(-log_number))

        here = np.log(self.averaged(disease) or 1)
        direction = np.sign(at_here := excess(here))
        for widening in range(_WIDENINGS):
            there = here + direction * 2.0**widening / 8
            if at_here * excess(there) <= 0:
                return float(np.exp(brentq(excess, here, there, xtol=_RTOL))) if direction else float(np.exp(here))
            if abs(here := there) > -np.log(CANCELLED):
                break
        raise Undefined("no factor of the new infections brings the largest Floquet multiplier to 1")

    def _require_a_threshold(self, block: Array) -> None:
        off_the_diagonal = ~np.eye(block.sum(), dtype=bool)
        for season in self._seasons:
            f, v = season.f[:, block][:, :, block], season.v[:, block][:, :, block]
            if not np.isfinite(f + v).all():
                raise Undefined("the rates have no finite derivative at the disease-free solution")
            if f.min(initial=0) < -CANCELLED * np.abs(f).max(initial=0):
                raise Undefined("a rate of infection is negative for a part of the period")
            if v[:, off_the_diagonal].max(initial=0) > CANCELLED * np.abs(v).max(initial=0):
                raise Undefined("a flow between infected classes is negative for a part of the period")
        if self._log_multiplier(block, 0) > -_ERROR:
            raise Undefined("some of the infectious never leave, so one case causes unboundedly many")

    def averaged(self, disease: str | None = None) -> float | None:
        """The spectral radius for F and V averaged over the period. It is no threshold."""
        block = self._carriers(disease)
        seasons = [season for season in self._seasons if len(season.times)]
        f = np.sum([simpson(season.f, x=season.times, axis=0) for season in seasons], axis=0)[np.ix_(block, block)]
        v = np.sum([simpson(season.v, x=season.times, axis=0) for season in seasons], axis=0)[np.ix_(block, block)]
        if not block.any() or not np.isfinite(f + v).all() or np.linalg.eigvals(v).real.min() <= 0:
            return None
        return float(np.abs(np.linalg.eigvals(np.linalg.solve(v, f))).max())

    def index(self, parameter: str, disease: str | None = None) -> Estimate:
        """(p/R)·dR/dp, from central differences of the multiplier: it stays at 1 as both p and R move."""
        number, value = self.number(disease).value, self.model.parameters[parameter]
        if number == 0:
            raise Undefined("the reproduction number is 0")
        if value == 0:
            return Estimate(0.0)
        factors, block = (1 + _DIFFERENCE_STEP, 1 - _DIFFERENCE_STEP), self._carriers(disease)
        if parameter not in self._neighbours:
            self._neighbours[parameter] = [
                PeriodicNumbers(self.model.with_values({parameter: f * value})) for f in factors
            ]
        up, down = (other._log_multiplier(block, 1 / number) for other in self._neighbours[parameter])
        more, less = (self._log_multiplier(block, factor / number) for factor in factors)
        index = (up - down) / (more - less)
        return Estimate(0.0 if abs(index) < _INDEX_ERROR / 10 else index, _INDEX_ERROR * max(1, abs(index)))

    # Stability

    def growth(self, within: Array) -> Estimate:
        """The largest Floquet exponent with which infection invades a sub-model."""
        block = self.model.infected & within & ~self.solution.structure.counters
        if not block.any():
            raise Undefined("no disease is declared under 'diseases'")
        logarithm, period = self._log_multiplier(block), self.solution.period
        return Estimate(logarithm / period, _ERROR * max(1, abs(logarithm)) / period)

    @cached_property
    def multipliers(self) -> list[float]:
        """The sizes of those of the infected classes, the largest first. Any beyond a double's range is cut to it."""
        matrix, growth = self.monodromy(self.model.infected & ~self.solution.structure.counters)
        with np.errstate(over="ignore", invalid="ignore"):
            return np.nan_to_num(np.sort(np.abs(np.linalg.eigvals(matrix)))[::-1] * np.exp(growth)).tolist()

    def second_solver_agrees(self, within: Array) -> bool:
        """Whether a few infected grow, or dwindle, from one period to the next in libRoadRunner too."""
        block = self.model.infected & within & ~self.solution.structure.counters
        values, vectors = np.linalg.eig(self.monodromy(block)[0])
        seed = np.zeros(len(block))
        seed[block] = np.abs(vectors[:, np.abs(values).argmax()])
        model = self.solution.model.starting_at(self.state + _SEED * (self.state.sum() or 1) * seed)
        times = np.array([0, self.solution.period])
        try:
            states = second_course(model, times, [stop.time for stop in course_of(model, times).stops])
        except ComputationError:
            return False
        before, after = states[block].sum(axis=0)
        return bool(np.sign(after - before) == self.growth(within).sign)


def _through(season: Season, weight: float, block: Array, start: Array, flows: int) -> tuple[Array, float]:
    """The matrix keeps its size while its growth is added up apart, so that it can neither overflow nor vanish."""
    rates, shape = season.spline(weight, block), start.shape

    def field(y: Array, t: float) -> Array:
        matrix = y[:-1].reshape(shape)
        change = rates(t) @ matrix
        growth = np.vdot(change, matrix) / np.vdot(matrix, matrix)
        return np.append(change - growth * matrix, growth)

    if not start.any():
        return start, 0.0
    span = season.times[-1] - season.times[0]
    atol = np.append(np.full(start.size, _ATOL), _RTOL)
    with warnings.catch_warnings(action="ignore", category=ODEintWarning):
        path, info = odeint(
            field,
            np.append(start, 0),
            [0, span],
            rtol=_RTOL,
            atol=atol,
            mxstep=_STEPS,
            hmax=span / 16,
            full_output=True,
        )
    spend(_WORK_PER_EVALUATION * int(info["nfe"][-1]), flows)
    if info["message"] != "Integration successful." or not np.isfinite(path[-1]).all():
        raise Undefined("the linearised equations could not be integrated over a period")
    return path[-1, :-1].reshape(shape), float(path[-1, -1])
