"""Whether a quantity rises or falls: over time, or from one run of a figure to the next."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from .._errors import InputError, Undefined
from ..analysis._estimate import Estimate
from ..analysis._showing import show
from ..analysis.equilibria._equilibrium import Equilibrium, describe, same_state
from ..analysis.outbreaks._outbreak import MEASURES
from ..analysis.solutions._run import Run, resolving_times
from ..analysis.structure._faces import sub_model
from ._context import Context, meant_by, moment
from ._format import Trend
from ._inequalities import in_run
from ._outcome import Check, verdict_of
from ._truth import Truth, compare_throughout, rank

FLAT = "does not change"
_VISIBLE = 1e-3  # of the range over time: no plot shows a smaller move the other way
_SHOWN = 8  # runs in a sentence


@dataclass(frozen=True)
class _Course:
    holds: Truth
    found: str | None
    evidence: str


def check_trend(claim: Trend, context: Context) -> list[Check]:
    runs, checks = context.runs(claim), []
    if claim.between is None and len(runs) < 2:
        problem = f"the claim {claim.id} has one run to compare. Give 'between' for a trend in time."
        raise InputError.at(claim.id, problem)
    for quantity in claim.of:
        position = 0
        try:
            if claim.between is None:
                course = _across_runs(claim, context, runs, quantity)
            else:
                courses = (_over_time(claim, context, run, quantity, *claim.between) for run in runs)
                position, course = min(enumerate(courses), key=lambda pair: rank(pair[1].holds))
        except Undefined as reason:
            course = _Course(None, None, f"No value: {reason}.")
        verdict = verdict_of(course.holds)
        checks.append(Check(quantity, claim.printed, course.found, verdict, evidence=course.evidence, run=position))
    return checks


def _largest_rise(series: Estimate) -> float:
    """Along the first axis, from any value to any later one, beyond the errors of both. 0 if there is none."""
    lowest_so_far = np.minimum.accumulate(series.value + series.error, axis=0)
    rises = Estimate((series.value - series.error - lowest_so_far).ravel())
    never_rises, column = compare_throughout("<=", rises)
    return 0.0 if never_rises else float(rises.value[column])


def _judge(series: Estimate, said: str, invisible: float = 0) -> tuple[Truth, str]:
    """No move may go the other way, and one must go the way printed."""
    if not series.defined.all():
        raise Undefined("it is undefined at some of the points")
    up, down = _largest_rise(series), _largest_rise(Estimate(-series.value, series.error))
    found = {(True, True): "rises and falls", (True, False): "rises", (False, True): "falls"}.get(
        (up > 0, down > 0), FLAT
    )
    the_other_way = down if said == "rises" else up
    if 0 < the_other_way <= invisible:
        return None, found
    # Solutions that cannot be told apart, as when each has all but died out, may still be in order.
    if found == FLAT and series.integrated and not series.sign.any() and np.any(series.error):
        return None, found
    return found == said, found


def _over_time(claim: Trend, context: Context, run: Run, quantity: str, start: float, end: float) -> _Course:
    if end <= 0:
        raise InputError.at(claim.id, f"the claim {claim.id} has 'between' before time 0.")
    if context.language.asks(context.language.read(quantity), MEASURES):
        raise Undefined("a peak or a total belongs to the whole solution. For a running count, add a compartment")
    times = resolving_times(run.model, max(start, 0), end)
    series = context.path(run, times).estimate(quantity).spread(times.shape)
    if not series.defined[0]:  # a share of those who are not there yet
        series = Estimate(series.value[series.defined.argmax() :], series.error[series.defined.argmax() :], True)
    values = series.value
    truth, found = _judge(series, claim.printed, _VISIBLE * np.ptp(values))
    numbers = f"from {show(values[0])} to {show(values[-1])}, between {show(values.min())} and {show(values.max())}"
    evidence = f"{quantity} {found} from t = {start:g} to {end:g}{in_run(run)}. Values: {numbers}."
    if truth is None:
        evidence += " The move that decides it is too small for a plot to show."
    return _Course(truth, found, evidence)


def _across_runs(claim: Trend, context: Context, runs: list[Run], quantity: str) -> _Course:
    time = claim.time or ("end" if claim.present is None and runs[0].times is not None else None)
    if time == "throughout":
        end = min(moment(run, time) for run in runs)
        times = reduce(np.union1d, [resolving_times(run.model, 0, end)[1:] for run in runs])
        values = [context.path(run, times).estimate(quantity).spread(times.shape) for run in runs]
    elif claim.present is not None:
        points = [
            context.at_rest(context.study(run), _observable(context, run, claim.present, quantity)) for run in runs
        ]
        values = [point.estimate(quantity) for point in points]
    else:
        values = [context.point(run, time).estimate(quantity) for run in runs]
    levels, errors, integrated = zip(*values, strict=True)
    series = Estimate(np.array(levels), np.array(errors), any(integrated))
    if time == "throughout":  # a share of those who are not there yet has no value at first
        first = series.defined.all(axis=0).argmax()
        series = Estimate(series.value[:, first:], series.error[:, first:], True)
    truth, found = _judge(series, claim.printed)
    is_a_time = context.language.asks(context.language.read(quantity), ("peak_time", "last_time"))
    if truth is False and is_a_time and np.isin(series.value, [run.until for run in runs if run.until]).any():
        raise Undefined("in some runs that time has not come by the end")

    last = series.value.reshape(len(runs), -1)[:, -1]
    shown = list(zip(runs, last, strict=True))[:: 1 + len(runs) // _SHOWN]
    numbers = "; ".join(f"{run}: {value:.7g}" for run, value in shown)
    when = "" if time is None else f" (time: {time})"
    return _Course(truth, found, f"{quantity} {found}{when}. Values: {numbers}.")


def _observable(context: Context, run: Run, present: list[str], quantity: str) -> Equilibrium:
    """Of several equilibria, a plot follows the stable one; of several such, the one that its run reaches."""
    study = context.study(run)
    candidates = meant_by(study, context.equilibria(study, present, [quantity]))
    if len(candidates) > 1:
        own = sub_model(run.model, context.diseases(present))
        candidates = [e for e in candidates if e.stability_within(own) == "stable"] or candidates
    if len(candidates) > 1 and (final := study.final_state):
        candidates = [e for e in candidates if same_state(e.state, final.state)] or candidates
    if len(candidates) > 1:
        raise Undefined(f"there are several {describe(present)} equilibria{in_run(run)}, and none stands out as stable")
    return candidates[0]
