"""Printed numbers: reproduction numbers, indices, equilibria and any other quantity."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .._errors import InputError, Located, Undefined
from ..analysis._estimate import Estimate
from ..analysis._tolerances import SAME_STATE
from ..analysis.equilibria._search import CUT_SHORT
from ..analysis.quantities._point import Point, PointAtRest
from ..model._names import resolve
from ._context import Context
from ._format import EquilibriumValues, Numeric, ReproductionNumber, Sensitivity, Threshold, Value
from ._printed import Printed, read_printed
from ._thresholds import Equation
from ._truth import Truth, compare, rank

NumericClaim = ReproductionNumber | Sensitivity | EquilibriumValues | Value | Threshold


class NoThreshold(Undefined):
    """The two sides have values all through the range, and do not meet."""


@dataclass(frozen=True)
class Computed:
    """One value of a claim."""

    estimate: Estimate
    reason: str = ""
    """Why it is undefined, if the analysis says."""
    point: Point | None = None

    @property
    def value(self) -> float:
        return float(self.estimate.value) if self.estimate.defined else np.nan


def printed_values(claim: NumericClaim) -> dict[str, str]:
    """From the name of each value in the ledger to its printed text."""
    if isinstance(claim, ReproductionNumber):
        return {f"R({claim.disease})" if claim.disease else "R0": claim.printed}
    if isinstance(claim, Sensitivity):
        return {f"index({', '.join(filter(None, [claim.parameter, claim.disease]))})": claim.printed}
    if isinstance(claim, Threshold):
        return {claim.parameter: claim.printed}
    return claim.printed


def allowance(claim: Numeric, number: Printed) -> float:
    """The gap that a declared tolerance allows, or 0 without one."""
    tolerance = claim.tolerance
    return max(tolerance.absolute or 0, (tolerance.relative or 0) * abs(number.value)) if tolerance else 0


def matches(claim: Numeric, number: Printed, computed: Estimate) -> Truth:
    return number.matches(computed, allowance(claim, number))


def compute(claim: NumericClaim, context: Context) -> list[Computed]:
    """Each value on its own: one that is undefined spoils no other."""
    run = context.run(claim)
    if isinstance(claim, Threshold):
        return [_threshold(claim, Equation(context, run, claim, claim.parameter, claim.makes))]
    study = context.study(run)
    if isinstance(claim, ReproductionNumber | Sensitivity):
        (disease,) = [None] if claim.disease in (None, "R0") else context.diseases([claim.disease or ""])
        if isinstance(claim, ReproductionNumber):
            return [_attempt(lambda: study.reproduction.number(disease))]
        parameter = resolve(claim.parameter, run.model.settings, "parameter")
        if formula := claim.formula:
            return [_attempt(lambda: context.point(run, None).estimate(index_of(formula, parameter)))]
        return [_attempt(lambda: study.reproduction.index(parameter, disease))]

    time = claim.time
    if time == "throughout":
        raise InputError.at(time, "a printed number belongs to one time. Give a number, 'end' or 'long-run'.")
    if claim.present is None:
        return _values_at(context.point(run, time), claim, context)
    equilibria = context.equilibria(study, claim.present, claim.printed)
    candidates = [_values_at(context.at_rest(study, equilibrium), claim, context) for equilibrium in equilibria]
    return min(candidates, key=lambda values: _misfit(claim, values)) if len(candidates) > 1 else candidates[0]


def _threshold(claim: Threshold, equation: Equation) -> Computed:
    """Of several values that make the equation true, the paper means the one nearest to what it prints."""
    number, (low, high) = read_printed(claim.printed), claim.range
    beside = [number.value + steps * number.unit for steps in (-1, 0, 1)]
    # The range is ours, so it is widened if it leaves out the printed value.
    if not low <= number.value <= high:
        low, high = min(low, beside[0]), max(high, beside[-1])
    roots = equation.roots(low, high, beside)
    if roots.found:
        nearest = min(roots.found, key=lambda root: abs(root.value - number.value))
        if roots.stretch and not matches(claim, number, nearest):
            first, last = roots.stretch
            raise Undefined(f"{claim.makes} holds throughout from {first:.6g} to {last:.6g}, and names no one value")
        if roots.doubt and matches(claim, number, nearest) is False:
            equation.gap(number.value)  # where the paper's own value has none, nothing can be said
        return Computed(nearest)
    if roots.doubt:
        raise Undefined(f"no such value was found, but {roots.doubt}")
    gap = equation.gap(number.value).value
    raise NoThreshold(
        f"A scan of {equation.parameter} from {low:g} to {high:g} found no value that makes {claim.makes}. "
        f"At the printed value, the left side is {'above' if gap > 0 else 'below'} the right by {abs(gap):.6g}."
    )


def index_of(formula: str, parameter: str) -> str:
    """The quantity that is a formula's sensitivity index."""
    return Located(f"partial({formula}, {parameter})*{parameter}/({formula})", getattr(formula, "place", ""))


def _values_at(point: Point, claim: EquilibriumValues | Value, context: Context) -> list[Computed]:
    def value_of(quantity: str) -> Estimate:
        return Estimate(point(quantity)) if context.guide else point.estimate(quantity)

    return [_attempt(lambda quantity=quantity: value_of(quantity), point) for quantity in claim.printed]


def _attempt(find: Callable[..., Estimate], point: Point | None = None) -> Computed:
    try:
        return Computed(find(), point=point)
    except Undefined as reason:
        return Computed(Estimate(np.nan), str(reason), point)


def _misfit(claim: EquilibriumValues | Value, values: list[Computed]) -> tuple[int, float]:
    """Where several equilibria match, the paper means the one nearest to what it prints."""
    pairs = list(zip(map(read_printed, claim.printed.values()), values, strict=True))
    agreement = sum(rank(matches(claim, number, computed.estimate)) for number, computed in pairs)
    gaps = [
        abs(computed.value - number.value) / (abs(number.value) + abs(computed.value) or 1)
        for number, computed in pairs
    ]
    return -agreement, float(np.nansum(gaps))


def doubt_about(point: Point | None, quantity: str) -> str:
    """Why a paper may mean another equilibrium than this one, at which the quantity has another value; or nothing."""
    if not isinstance(point, PointAtRest):
        return ""
    if point.study.timeline.varies_in_time and not point.equilibrium.isolated and point.language.are_levels([quantity]):
        return "The equilibrium is one of a continuum, and the rates change. For the final state, use 'time: long-run'."
    if not point.equilibrium.state.any() and point.study.disease_free_or_none is None:
        return "The model's only equilibrium without disease is the empty population, which the paper may not mean."
    if point.equilibrium.present and not point.study.equilibria_with(point.equilibrium.present).complete:
        return f"The paper may mean an equilibrium that was not found: {CUT_SHORT}."
    here = point.estimate(quantity)
    others = (other.estimate(quantity) for other in point.alternatives)
    if any(compare(here, "=", other, SAME_STATE * abs(here.value)) is not True for other in others):
        return "The equilibrium is one of a continuum, along which this takes other values too."
    return ""
