"""What a figure is said to show, evaluated on the solutions that the figure draws."""

import numpy as np

from .._errors import InputError, Undefined
from ..analysis._bifurcation import bifurcation_diagram
from ..analysis._run import Run
from ..analysis._stability import describe
from ..analysis._trajectory import integrate
from ..model._names import resolve
from ..model._system import Array
from ._comparisons import Comparison
from ._context import Context
from ._format import Bifurcation, Inequality, LongRun, Trend
from ._outcome import Check, show, verdict_of

# A change below this share of the value is within the solver's error, and counts as neither a rise nor a fall.
_NOISE = 1e-8
# An oscillation that a plot would not show is not counted.
_VISIBLE = 0.01
FLAT = "does not change"


def check_inequality(claim: Inequality, context: Context) -> list[Check]:
    checks = []
    for text in claim.printed:
        comparison = Comparison.read(text)
        try:
            results = [
                (run, *max(comparison.test(place) for place in context.places(run, claim.present, claim.time)))
                for run in context.runs(claim)
            ]
        except Undefined as reason:
            checks.append(Check(text, text, None, "undetermined", evidence=f"No value: {reason}."))
            continue
        run, holds, numbers = min(results, key=lambda result: result[1])
        evidence = "" if holds else f"{text} fails{_in(run)}: {numbers}."
        checks.append(Check(text, text, numbers, verdict_of(holds), evidence=evidence))
    return checks


def _in(run: Run) -> str:
    return f" ({run})" if str(run) else ""


def _direction(values: Array) -> str:
    """Of values along the first axis. Further axes, such as time, must all agree."""
    steps, noise = np.diff(values, axis=0), _NOISE * np.abs(values).max()
    up, down = (steps > noise).any(), (steps < -noise).any()
    return "rises and falls" if up and down else "rises" if up else "falls" if down else FLAT


def check_trend(claim: Trend, context: Context) -> list[Check]:
    runs, checks = context.runs(claim), []
    if claim.between is None and len(runs) < 2:
        raise InputError.at(
            claim.id, f"the claim {claim.id} has one run to compare. Give 'between' for a trend in time."
        )
    time = claim.time or ("end" if claim.present is None and runs[0].times is not None else None)
    for quantity in claim.of:
        try:
            if claim.between is None:
                series = [np.array([context.places(run, claim.present, time)[0](quantity) for run in runs])]
            else:
                series = [_over_time(context, run, quantity, *claim.between) for run in runs]
        except Undefined as reason:
            checks.append(Check(quantity, claim.printed, None, "undetermined", evidence=f"No value: {reason}."))
            continue
        values = min(series, key=lambda values: _direction(values) == claim.printed)
        found, last = _direction(values), values.reshape(len(values), -1)[:, -1]
        if claim.between is None:
            when = "" if time is None or claim.present is not None else f" (time: {time})"
            numbers = "; ".join(
                f"{run}: {value:.7g}" for run, value in list(zip(runs, last, strict=True))[:: 1 + len(runs) // 8]
            )
        else:
            when = f" from t = {claim.between[0]:g} to {claim.between[1]:g}"
            numbers = f"from {show(last[0])} to {show(last[-1])}, between {show(last.min())} and {show(last.max())}"
        evidence = f"{quantity} {found}{when}. Values: {numbers}."
        checks.append(Check(quantity, claim.printed, found, verdict_of(found == claim.printed), evidence=evidence))
    return checks


def _over_time(context: Context, run: Run, quantity: str, start: float, end: float) -> Array:
    times = np.linspace(max(start, 0), end, 101)
    states = integrate(run.model, np.append(0, times))[:, 1:] if start > 0 else integrate(run.model, times)
    return np.broadcast_to(context.language.at(context.study(run), states)(quantity), times.shape)


def check_long_run(claim: LongRun, context: Context) -> list[Check]:
    if claim.printed not in ("converges", "oscillates") and not claim.of:
        raise InputError.at(claim.id, f"the claim {claim.id} must say with 'of' what {claim.printed}.")
    said = claim.printed if claim.present is None else f"{claim.printed} to the {describe(claim.present)} equilibrium"
    checks = []
    for quantity in claim.of or ["the solution"]:
        results = [(run, *_long_run(claim, context, run, quantity)) for run in context.runs(claim)]
        run, holds, found = min(results, key=lambda result: result[1])
        evidence = "" if holds else f"In the long run{_in(run)}, {quantity} {found}."
        verdict = "undetermined" if run.fate.kind == "unsettled" else verdict_of(holds)
        checks.append(Check(quantity, said, found, verdict, evidence=evidence))
    return checks


def _long_run(claim: LongRun, context: Context, run: Run, quantity: str) -> tuple[bool, str]:
    fate, study = run.fate, context.study(run)
    if fate.kind != "settled":
        found = {"cycles": "keeps oscillating", "unbounded": "grows without bound"}.get(fate.kind, "does not settle")
        lasting = (
            claim.printed == "persists" and context.language.at(study, fate.peak)(quantity) > 1e-12 * fate.peak.sum()
        )
        return bool(lasting or (claim.printed == "oscillates" and fate.kind == "cycles")), found
    present = run.model.present(fate.state)
    if claim.printed in ("converges", "oscillates"):
        right = claim.present is None or set(context.diseases(claim.present)) == set(present)
        return claim.printed == "converges" and right, f"converges to the {describe(present)} equilibrium"
    limit = float(context.language.at_rest(study, fate.state)(quantity))
    if limit != limit:
        raise Undefined(f"{quantity} has no value at the equilibrium.")
    if claim.printed != "damped oscillation":
        return (limit == 0) == (claim.printed == "dies out"), "dies out" if limit == 0 else f"persists at {show(limit)}"
    until = fate.time + (0 if run.times is None else run.times[-1])
    values = context.language.at(study, integrate(run.model, until * np.linspace(0, 1, 4001) ** 2))(quantity)
    sides = np.sign(values - limit)[np.abs(values - limit) > _VISIBLE * abs(limit)]
    crossings = int((np.diff(sides) != 0).sum())
    return crossings >= 2, f"crosses its limit {show(limit)} {crossings} time(s) by more than {_VISIBLE:.0%}"


def check_bifurcation(claim: Bifurcation, context: Context) -> list[Check]:
    model = context.run(claim).model
    parameter = resolve(claim.parameter, model.settings, "parameter")
    points = bifurcation_diagram(model, parameter, *claim.range).points
    holds = any(claim.printed in (point.kind, point.direction) for point in points)
    found = (
        "; ".join(f"{point.direction or point.kind} at {parameter} = {show(point.value)}" for point in points) or "none"
    )
    low, high = claim.range
    evidence = f"For {parameter} from {low:g} to {high:g}, continuation finds these bifurcations: {found}."
    return [Check(f"bifurcation in {parameter}", claim.printed, found, verdict_of(holds), evidence=evidence)]
