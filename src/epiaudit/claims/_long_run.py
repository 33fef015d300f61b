"""What a solution, or one quantity along it, is said to do in the end."""

from dataclasses import replace

import numpy as np

from .._errors import InputError, Undefined
from ..analysis._estimate import Estimate
from ..analysis._showing import show
from ..analysis.equilibria._equilibrium import describe
from ..analysis.quantities._in_the_limit import PointInTheLimit
from ..analysis.solutions._fate import IN_WORDS
from ..analysis.solutions._limits import count_swings
from ..analysis.solutions._run import Run, resolving_times
from ._context import GONE, Context
from ._format import LongRun
from ._inequalities import in_run
from ._observation import Observation
from ._outcome import Check, verdict_of
from ._truth import compare, rank

_VISIBLE = 0.01  # of the limit: an oscillation that a plot would not show is not counted
_WHOLE = "the solution"


def check_long_run(claim: LongRun, context: Context) -> list[Check]:
    if claim.printed not in ("converges", "oscillates") and not claim.of:
        raise InputError.at(claim.id, f"the claim {claim.id} must say with 'of' what {claim.printed}.")
    said = claim.printed if claim.present is None else f"{claim.printed} to the {describe(claim.present)} equilibrium"
    checks = []
    for quantity in claim.of or [_WHOLE]:
        results = [(run, _observe(claim, context, run, quantity)) for run in context.runs(claim)]
        run, seen = min(results, key=lambda result: rank(result[1].holds))
        evidence = "" if seen.holds else f"In the long run{in_run(run)}, {quantity} {seen.found}. {seen.evidence}"
        checks.append(
            Check(
                quantity,
                said,
                seen.found,
                verdict_of(seen.holds),
                evidence=evidence.rstrip(),
                run=context.runs(claim).index(run),
            )
        )
    return checks


def _observe(claim: LongRun, context: Context, run: Run, quantity: str) -> Observation:
    if not claim.of:
        return _of_the_system(claim, context, run)
    try:
        seen = _of_a_quantity(claim, context, run, quantity)
    except Undefined as reason:
        return Observation(None, "has no fate that we can tell", f"The reason: {reason}.")
    if seen.holds and claim.printed == "converges" and claim.present is not None:
        return _of_the_system(claim, context, run)
    return seen


def _of_the_system(claim: LongRun, context: Context, run: Run) -> Observation:
    """Of every compartment but the counters."""
    study = context.study(run).in_the_end
    solution, fate = study.long_run, study.long_run.fate
    seen = Observation(
        None, IN_WORDS.get(fate.kind, ""), confirm=lambda: "libRoadRunner agrees." * solution.is_confirmed()
    )
    if fate.kind == "settled":
        present = run.model.present(fate.state)
        is_the_one = claim.present is None or set(context.diseases(claim.present)) == set(present)
        found = f"converges to the {describe(present)} equilibrium"
        seen = replace(seen, holds=claim.printed == "converges" and is_the_one, found=found)
    elif fate.kind == "cycles":
        seen = replace(seen, holds=claim.printed == "oscillates")
    elif fate.kind == "unbounded" and claim.present is not None and study.structure.is_scale_free:
        seen = replace(seen, evidence="If the paper studies proportions, write the model in those.")
    elif fate.kind == "unbounded":
        states = solution.stretches[-1].states[solution.face]
        shares_swing = claim.printed == "oscillates" and count_swings(states / states.sum(axis=0)).max() > 1
        seen = replace(seen, holds=None if shares_swing else False)
    return seen.confirmed()


def _of_a_quantity(claim: LongRun, context: Context, run: Run, quantity: str) -> Observation:
    limit = PointInTheLimit(context.language, context.study(run)).limit(quantity)
    if limit.kind == "oscillates":
        return Observation(claim.printed in ("oscillates", "persists"), "keeps oscillating")
    if limit.value is None:
        return Observation(claim.printed == "persists", "grows without bound")
    is_zero = compare(limit.value, "=", Estimate(0.0))
    found = "dies out" if is_zero else f"persists at {show(limit.value.value)}"
    if claim.printed == "damped oscillation":
        return _damped(context, run, quantity, limit.value)
    if claim.printed in ("converges", "oscillates"):
        return Observation(claim.printed == "converges", f"converges to {show(0 if is_zero else limit.value.value)}")
    is_refuted = claim.printed == "dies out" and is_zero is False
    if is_refuted and context.share_of_its_peak(run, quantity, limit.value.value, "long-run") <= GONE:
        return Observation(None, found, "That is so little that the paper may count it as none.")
    return Observation(None if is_zero is None else is_zero == (claim.printed == "dies out"), found)


def _damped(context: Context, run: Run, quantity: str, limit: Estimate) -> Observation:
    study = context.study(run).in_the_end
    until = study.long_run.time + (study.model.frozen_at or 0)
    crossings = 0
    if until:
        offsets = context.path(run, resolving_times(run.model, 0, until)).estimate(quantity).minus(limit)
        sides = np.atleast_1d(Estimate(offsets.value, offsets.error + _VISIBLE * abs(limit.value)).sign)
        crossings = int((np.diff(sides[np.abs(sides) == 1]) != 0).sum())
    return Observation(
        crossings >= 2, f"crosses its limit {show(limit.value)} {crossings} time(s) by more than {_VISIBLE:.0%}"
    )
