"""The verdict on each estimate that a paper prints: the fit is made again, and then once more with that value held."""

from contextlib import suppress
from dataclasses import replace

from .._errors import ComputationError
from .._files import inside
from ..analysis._showing import show, show_all
from ..analysis.fitting._fit import Fit, Interval, Problem, fit_model, require_observable
from ..analysis.fitting._noise import noise_named
from ..analysis.fitting._unknowns import Unknowns
from ..data._observations import read_observations
from ._context import Context
from ._format import FitClaim
from ._numbers import allowance, matches
from ._outcome import Check
from ._printed import read_printed
from ._printed_fit import Comparison, PrintedFit, printed_guess, printed_unknowns


def check_names_of_a_fit(claim: FitClaim, context: Context) -> None:
    """All that can be checked without reading the data, which may be large."""
    inside(context.folder, claim.data)
    Unknowns.of(context.run(claim).model, claim.unknown)
    for text in claim.observe.values():
        require_observable(context.run(claim).model, context.language, text)
    for text in claim.printed.values():
        read_printed(text)


def problem_of(claim: FitClaim, context: Context) -> Problem:
    model, path = context.run(claim).model, inside(context.folder, claim.data)
    data = read_observations(path, claim.time_column, list(claim.observe), claim.start, model.file.time_unit)
    unknowns, noise = Unknowns.of(model, claim.unknown), noise_named(claim.noise)(data)
    return Problem(model, context.language, data, list(claim.observe.values()), unknowns, noise)


def check_fit(claim: FitClaim, context: Context) -> list[Check]:
    problem = problem_of(claim, context)
    fit = fit_model(problem, guesses=[printed_guess(claim, context, problem.unknowns)])
    printed = PrintedFit(claim, context, fit)
    first, *others = _together(printed, [_check(printed, text) for text in claim.printed])
    note = " ".join(filter(None, [first.note, _summary(fit), _at_the_printed_values(printed), *fit.notes]))
    return [replace(first, note=note, recovered=fit.estimates), *others]


def _check(printed: PrintedFit, text: str) -> Check:
    claim, ours = printed.claim, printed.ours[text]
    number = read_printed(claim.printed[text])
    tolerance = f"±{allowance(claim, number):.3g}: {claim.tolerance.reason}" if claim.tolerance else number.rule
    row = Check(text, claim.printed[text], float(ours.value), "undetermined", tolerance)
    if claim.time is not None and text in printed.at_the_start:
        row = replace(row, note=f"{text} is read as the estimate itself, at time 0.")
    if not ours.defined:
        return replace(row, computed=None, evidence=f"{text} has no value at the best fit.")
    gap = f"The best fit has {text} = {show(ours.value)}, and the paper prints {row.printed}."
    truth = matches(claim, number, ours)
    held = None if truth else printed.compare([text])
    if held and held.is_clearly_worse:
        evidence = f"{gap} Any value that is printed so {_fits_worse(held)}"
        return replace(row, verdict="undetermined" if held.doubt else "differs", evidence=evidence)
    if printed.is_undetermined(text):
        return replace(row, evidence=f"The data do not determine {text}: other values fit as well.")
    if held is None:
        return replace(row, verdict="reproduced")
    if not held.is_as_good:
        size = f"Ours is the better fit, by {held.excess:.2g} in -2 log L, which is within the noise of the data."
        return replace(row, evidence=f"{gap} {size}")
    if truth is None:
        return replace(row, evidence=f"{gap} {number.doubt}")
    return replace(row, verdict="reproduced", note=f"{row.note} {gap} To its digits, that fits as well.".lstrip())


def _fits_worse(held: Comparison) -> str:
    return f"fits clearly worse, by at least {held.excess:.3g} in -2 log L. {held.doubt}".rstrip()


def _together(printed: PrintedFit, rows: list[Check]) -> list[Check]:
    """Values may each be plausible, and still fit badly as a set. One that the data do not determine is not blamed."""
    valued = [row for row in rows if row.computed is not None]
    off = [row for row in valued if not matches(printed.claim, read_printed(row.printed), printed.ours[row.quantity])]
    if len(valued) < 2 or not off or any(row.verdict == "differs" for row in rows):
        return rows
    held = printed.compare([row.quantity for row in valued])
    if not held.is_clearly_worse:
        return rows

    def blamed(row: Check) -> Check:
        is_open = held.doubt or printed.is_undetermined(row.quantity)
        gap = f"The best fit has {row.quantity} = {show(printed.ours[row.quantity].value)}."
        reason = (row.evidence or gap) if is_open else gap
        evidence = f"{reason} The set of the printed values {_fits_worse(held)}"
        return replace(row, verdict="undetermined" if is_open else "differs", evidence=evidence, note="")

    return [blamed(row) if row in off else row for row in rows]


def _summary(fit: Fit) -> str:
    def ends(interval: Interval) -> str:
        return " to ".join("open" if end is None else f"{end:.4g}" for end in interval)

    estimates = ", ".join(f"{name} = {show(x)} ({ends(fit.intervals[name])})" for name, x in fit.estimates.items())
    measure = f"a {fit.problem.noise.measure} of {show(fit.misfit)}"
    return f"The best fit to {fit.problem.noise.count} values, with 95% intervals, is {estimates}. It has {measure}."


def _at_the_printed_values(printed: PrintedFit) -> str:
    """If the paper prints every unknown, its own fit can be measured."""
    claim, context, unknowns = printed.claim, printed.context, printed.unknowns
    values = printed_unknowns(claim, context, unknowns)
    if len(values) == len(unknowns):
        with suppress(ComputationError):
            misfit = printed.fit.problem.misfit(printed_guess(claim, context, unknowns))
            return f"Exactly as printed, {show_all(values)} {'gives' if len(values) == 1 else 'give'} {show(misfit)}."
    return ""
