"""How well the data can be fitted by values that would be printed as a paper prints them.

Each printed value is held by a penalty, and not exactly. A penalised minimum is never above the constrained one, so
the error is in the paper's favour.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import inf, isfinite, sqrt

import numpy as np
from scipy.special import fdtri

from .._errors import ComputationError
from ..analysis._estimate import Estimate
from ..analysis._showing import show_all
from ..analysis.fitting._differences import at_trial_values
from ..analysis.fitting._fit import SEED, Fit
from ..analysis.fitting._noise import LEVEL
from ..analysis.fitting._objective import Minimum, Objective, Restraint
from ..analysis.fitting._search import Search, search
from ..analysis.fitting._sensitivities import why_not_exact
from ..analysis.fitting._unknowns import Unknowns
from ..analysis.reproduction._disease_free import CONVENTIONS
from ..model._system import Array
from ._context import Context
from ._format import FitClaim
from ._numbers import allowance
from ._printed import printed_number, read_printed

_STIFFNESS = 30  # staying at our estimate costs its square, and at the 95% point the penalty errs by under 1%
_NUDGE = 0.05  # of an estimate: if the fit is as good that far off, the data do not determine it
_FEWEST_ROUNDED_DIGITS = 2  # a fixed value with fewer, such as 0.1, is a choice and exact

Bands = Mapping[str, tuple[float, float]]
"""For some quantities, the interval in which each is held."""


@dataclass(frozen=True)
class Comparison:
    """Of the best fit with some quantities as printed, with the best of all."""

    excess: float
    """Of -2 log L: a lower bound."""
    is_as_good: bool
    is_clearly_worse: bool
    doubt: str = ""
    """Why a fit that is clearly worse here might not be so for the authors."""


class PrintedFit:
    def __init__(self, claim: FitClaim, context: Context, fit: Fit) -> None:
        self.claim, self.context, self.fit = claim, context, fit
        self.unknowns, self.best = fit.problem.unknowns, fit.search.best
        self.at_the_start: set[str] = set()
        """The printed quantities that are the unknowns themselves."""
        self.at_the_start.update(list(filter(self._is_an_estimate, claim.printed)))
        self.ours = {text: self.estimate(text, self.unknowns.names, fit.values) for text in claim.printed}

    def _is_an_estimate(self, text: str) -> bool:
        """With a `time`, an unknown's name may also mean its value by then. The one nearer the printed is taken."""
        node, names = self.context.language.read(text), self.unknowns.names
        if not (isinstance(node, str) and node in names):
            return False
        if self.claim.time is None:
            return True
        first, later = self.fit.estimates[node], float(self.estimate(text, names, self.fit.values).value)
        printed = read_printed(self.claim.printed[text]).value
        return not abs(later - printed) <= abs(first - printed)

    def estimate(self, text: str, names: Sequence[str], values: Array, context: Context | None = None) -> Estimate:
        """A quantity at these values of the unknowns. The name of an unknown compartment is its initial value."""
        node = self.context.language.read(text)
        if isinstance(node, str) and text in self.at_the_start:
            return Estimate(float(values[names.index(node)]))
        run = replace(self.context.run(self.claim), model=at_trial_values(self.fit.problem.model, names, values))
        try:
            return replace(context or self.context).point(run, self.claim.time).estimate(text)
        except ComputationError:
            return Estimate(np.nan)

    def band(self, text: str) -> tuple[float, float]:
        """The values that may have been printed so."""
        number = read_printed(self.claim.printed[text])
        low, high = number.interval
        reach = max(allowance(self.claim, number), number.round_figure / 2)
        return min(low, number.value - reach), max(high, number.value + reach)

    def is_undetermined(self, text: str) -> bool:
        """Whether other values of the quantity fit as well. R0 may be determined where its factors are not."""
        if not self.fit.undetermined:
            return False
        node = self.context.language.read(text)
        if isinstance(node, str) and (self.fit.intervals.get(node) == (None, None) or node in self.fit.rivalled):
            return True
        value, (low, high) = float(self.ours[text].value), self.band(text)
        nudge = max(_NUDGE * abs(value), high - low)
        if self.fit.rival is not None:
            other = self._value(text, self.unknowns.names, None, self.unknowns.values(self.fit.rival))
            if abs(other - value) > nudge:
                return True
        for band in ((value + nudge, inf), (-inf, value - nudge)) if nudge else ():
            objective = self._restrained(self.fit.search.objective, {text: band})
            if objective.is_as_good(objective.descend(self.best.position), self.best):
                return True
        return False

    def compare(self, texts: Sequence[str]) -> Comparison:
        """With these quantities as printed, and every unknown fitted again."""
        bands = {text: self.band(text) for text in texts}
        objective = self._restrained(self.fit.search.objective, bands)
        limit = objective.noise.clearly_worse(min(len(bands), len(self.unknowns)), len(self.unknowns))
        held = objective.descend(self.best.position)
        if objective.is_as_good(held, self.best):
            return Comparison(0.0, is_as_good=True, is_clearly_worse=False)
        found = search(
            objective,
            SEED,
            [self.unknowns.values(held.position), printed_guess(self.claim, self.context, self.unknowns)],
        )
        excess = objective.excess(found.best, self.best)
        if excess <= limit:
            return Comparison(excess, objective.is_as_good(found.best, self.best), is_clearly_worse=False)
        return Comparison(excess, False, True, self._doubt(bands, found, limit))

    def _doubt(self, bands: Bands, found: Search, limit: float) -> str:
        if not (self.fit.search.is_confirmed and found.is_confirmed):
            return "But too few descents ended at the same fit, so the search may have missed a better one."
        if not self.fit.problem.solvers_agree(found.objective, found.best.position, found.best.total):
            return "But our two solvers disagree there."
        excess, spare = found.objective.excess(found.best, self.best), self.fit.problem.noise.count - len(self.unknowns)
        held = min(len(bands), len(self.unknowns))
        if self.fit.dispersion > 1 and excess / self.fit.dispersion <= held * fdtri(held, spare, LEVEL):
            return f"But that is within the data's own scatter, {self.fit.dispersion:.2g} times the Poisson variance."
        start = self.unknowns.named(found.best.position)
        allowances: dict[str, Callable[[], Objective | None]] = {
            "beyond the ranges given": lambda: self._restrained(self.fit.search.objective.widened(), bands),
            "if the fixed parameters were rounded": partial(self._with_rounded_inputs, bands),
        }
        run = replace(self.context.run(self.claim), model=self.fit.problem.model.with_values(self.fit.estimates))
        if any(self.context.language.asks(self.context.language.read(text), ("R", "index")) for text in bands):
            for convention in self.context.study(run).other_conventions:
                other = replace(self.context, convention=convention)
                allowances[f"if R0 is taken {CONVENTIONS[convention]}"] = partial(
                    self._restrained, self.fit.search.objective, bands, other
                )
        for how, make in allowances.items():
            if objective := make():
                freed = self._descend(objective, start)
                if objective.excess(freed, self.best) <= limit:
                    return f"But it is not so {how}, as with {show_all(objective.unknowns.named(freed.position))}."
        return ""

    @staticmethod
    def _descend(objective: Objective, start: Mapping[str, float]) -> Minimum:
        unknowns = objective.unknowns
        values = [start.get(name, given) for name, given in zip(unknowns.names, unknowns.given, strict=True)]
        return objective.descend(unknowns.position(np.array(values)))

    def _with_rounded_inputs(self, bands: Bands) -> Objective | None:
        """Each fixed parameter that has decimals is unknown too, within its last digit."""
        problem, rounded = self.fit.problem, {}
        for name, setting in problem.model.settings.items():
            number = printed_number(setting.text)
            if number and number.has_decimals and number.digits >= _FEWEST_ROUNDED_DIGITS:
                rounded[name] = (number.value - number.unit / 2, number.value + number.unit / 2)
        ranges = dict(zip(self.unknowns.names, zip(self.unknowns.low, self.unknowns.high, strict=True), strict=True))
        if rounded.keys() <= ranges.keys():
            return None
        problem = replace(problem, unknowns=Unknowns.of(problem.model, rounded | ranges))
        reason = why_not_exact(problem.model, problem.language, problem.quantities, problem.unknowns.names)
        return self._restrained(problem.objective(exact=not (reason or self.fit.why_differences)), bands)

    def _restrained(self, objective: Objective, bands: Bands, context: Context | None = None) -> Objective:
        deviation, restraints = sqrt(objective.noise.variance(self.best.total)), []
        for text, (low, high) in bands.items():
            ours = float(self.ours[text].value)
            reach = max(low - ours, ours - high, high - low if isfinite(high - low) else 0) or 1
            quantity = partial(self._value, text, objective.unknowns.names, context)
            restraints.append(Restraint(quantity, low, high, reach / (_STIFFNESS * deviation)))
        return replace(objective, restraints=restraints)

    def _value(self, text: str, names: Sequence[str], context: Context | None, values: Array) -> float:
        return float(self.estimate(text, names, values, context).value)


def printed_unknowns(claim: FitClaim, context: Context, unknowns: Unknowns) -> dict[str, float]:
    """Those whose own values the paper prints."""
    nodes = {context.language.read(text): number for text, number in claim.printed.items() if claim.time is None}
    return {name: read_printed(nodes[name]).value for name in unknowns.names if name in nodes}


def printed_guess(claim: FitClaim, context: Context, unknowns: Unknowns) -> Array:
    """The printed values, and the model's own for the rest."""
    printed = printed_unknowns(claim, context, unknowns)
    return np.array([printed.get(name, given) for name, given in zip(unknowns.names, unknowns.given, strict=True)])
