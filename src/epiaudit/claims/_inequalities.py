"""Comparisons at the paper's values: of parameters, at an equilibrium, at one time, or all along a solution."""

import numpy as np

from .._errors import Undefined
from ..analysis.equilibria._search import CUT_SHORT
from ..analysis.solutions._run import Run, resolving_times
from ._comparisons import Comparison, Tested
from ._context import Context, meant_by, moment
from ._format import Inequality
from ._outcome import Check, verdict_of
from ._truth import rank

_CLOSER_LOOK = 101  # times between the neighbours of the one at which a comparison comes nearest to failing


def check_inequality(claim: Inequality, context: Context) -> list[Check]:
    checks = []
    for text in claim.printed:
        results = [(run, _test(Comparison.read(text), claim, context, run)) for run in context.runs(claim)]
        run, worst = min(results, key=lambda result: rank(result[1].holds))
        verb = "fails" if worst.holds is False else "cannot be decided"
        evidence = "" if worst.holds else f"{text} {verb}{in_run(run)}: {worst.numbers}."
        checks.append(
            Check(
                text,
                text,
                worst.numbers,
                verdict_of(worst.holds),
                evidence=evidence,
                run=context.runs(claim).index(run),
            )
        )
    return checks


def in_run(run: Run) -> str:
    return f" ({run})" if str(run) else ""


def _test(comparison: Comparison, claim: Inequality, context: Context, run: Run) -> Tested:
    try:
        if claim.present is not None:
            study = context.study(run)
            equilibria = context.equilibria(study, claim.present, comparison.sides)
            if equilibria[0].isolated or not context.language.are_levels(
                comparison.sides
            ):  # else it may be the final state
                equilibria = meant_by(study, equilibria)
            tests = [comparison.at_rest(context.at_rest(study, equilibrium)) for equilibrium in equilibria]
            best = max(tests, key=lambda tested: rank(tested.holds))
            if best.holds is False and claim.present and not study.equilibria_with(equilibria[0].present).complete:
                return Tested(None, f"{best.numbers} at the equilibria found, and {CUT_SHORT}")
            return best
        if claim.time == "throughout":
            return _throughout(comparison, context, run, moment(run, claim.time))
        return comparison.at(context.point(run, claim.time))
    except Undefined as reason:
        return Tested(None, str(reason))


def _throughout(comparison: Comparison, context: Context, run: Run, end: float) -> Tested:
    times = resolving_times(run.model, 0, end)[1:]
    tested = comparison.throughout(context.path(run, times))
    if tested.holds:
        before, after = times[np.clip([tested.column - 1, tested.column + 1], 0, len(times) - 1)]
        closer = np.unique(np.linspace(before, after, _CLOSER_LOOK))
        if (again := comparison.throughout(context.path(run, closer))).holds is False:
            times, tested = closer, again
    return Tested(tested.holds, f"{tested.numbers} at t = {times[tested.column]:.4g}")
