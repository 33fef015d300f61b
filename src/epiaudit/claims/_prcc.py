"""A printed table of partial rank correlations, judged within the error that the paper's number of draws leaves."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from .._errors import InputError, Undefined
from ..analysis._showing import show
from ..analysis.ensembles._ensemble import Ensemble
from ..analysis.ensembles._prcc import partial_rank_correlations
from ..model._names import resolve
from ..model._system import Array
from ._context import Context
from ._format import Prcc
from ._outcome import Check, verdict_of
from ._printed import Printed, read_printed
from ._truth import Truth

_USUAL_SPREAD, _OTHER_SPREADS = 0.2, (0.05, 0.5)
_FEW_DRAWS = 100  # taken for the paper's if it does not say
_FEWEST_OF_OURS, _MOST_OF_OURS = 2000, 20_000
_RESAMPLES = 40
_MOST_IN_THE_NOISE = 0.01  # of the draws
# In standard errors. Of a table with a dozen true entries, one in 30 has one beyond the first, and none the second.
_WITHIN, _BEYOND = 3.0, 5.0
_LARGEST = 1 - 1e-12


@dataclass(frozen=True)
class _Entry:
    prcc: float
    error: float
    """The standard error of the gap between two samples, in Fisher's z."""

    def agrees(self, printed: Printed) -> Truth:
        low, high = np.arctanh(np.clip(printed.interval, -_LARGEST, _LARGEST))
        if not printed.unit:
            low = high = 0.0
        ours = np.arctanh(np.clip(self.prcc, -_LARGEST, _LARGEST))
        gap = max(low - ours, ours - high, 0) / self.error
        return True if gap <= _WITHIN else False if gap > _BEYOND else None

    @property
    def interval(self) -> str:
        ours = np.arctanh(np.clip(self.prcc, -_LARGEST, _LARGEST))
        return " to ".join(f"{np.tanh(ours + side * _WITHIN * self.error):.3f}" for side in (-1, 1))


def check_prcc(claim: Prcc, context: Context) -> list[Check]:
    printed = {name: read_printed(text) for name, text in claim.printed.items()}
    designs = _designs(claim, context)
    about, ensemble = next(designs)
    entries = _entries(claim, ensemble)
    truths = {name: entries[name].agrees(printed[name]) for name in printed}
    doubts: dict[str, str] = {}
    for other_about, other in designs:
        failing = [name for name, truth in truths.items() if truth is False]
        if not failing:
            break
        try:
            others = _entries(claim, other)
        except Undefined:
            continue  # the paper's design gave a table, so it was not this one
        for name in (name for name in failing if others[name].agrees(printed[name]) is not False):
            truths[name] = None
            doubts[name] = f" The paper's design is not stated in full: {other_about}, it is {others[name].prcc:.3f}."
    checks = []
    for name, entry in entries.items():
        draws = claim.draws or _FEW_DRAWS
        tolerance = f"sampling error of {draws} draws: {entry.interval}"
        evidence = (
            f"With {about}, the PRCC of {name} is {show(entry.prcc)}, and the paper prints {claim.printed[name]}. "
            f"A sample of {draws} draws gives {entry.interval}.{doubts.get(name, '')}"
        )
        verdict = verdict_of(truths[name])
        checks.append(
            Check(name, claim.printed[name], entry.prcc, verdict, tolerance, "" if truths[name] else evidence)
        )
    return checks


def _designs(claim: Prcc, context: Context) -> Iterator[tuple[str, Ensemble]]:
    """That of `uncertainty`, and then others that the paper may have used, as far as the claim leaves them open."""
    run = context.run(claim)
    model = run.model
    listed = [resolve(name, model.settings, "parameter") for name in claim.printed]
    ranges = {resolve(name, model.settings, "parameter"): pair for name, pair in claim.vary.items()}
    count = int(np.clip(4 * (claim.draws or 0), _FEWEST_OF_OURS, _MOST_OF_OURS))

    def design(spread: float, only: list[str] | None = None) -> Ensemble:
        return Ensemble(model, count, spread, 1, [claim.of], run.until, context.language, ranges, only)

    spread = _USUAL_SPREAD if claim.spread is None else claim.spread
    usual = design(spread)
    for name, given in zip(listed, claim.printed, strict=True):
        if name not in usual.ranges:
            raise InputError.at(given, f"{name} does not vary, so it has no PRCC. Give it a range under 'vary'.")
    open_ended = [name for name in usual.ranges if name not in ranges and not model.file.parameters[name].range]
    yield f"each parameter within ±{spread:.0%} or its own range", usual
    if unlisted := [name for name in open_ended if name not in listed]:
        yield "with only the listed parameters varied", design(spread, [n for n in usual.ranges if n not in unlisted])
    if open_ended and claim.spread is None:
        for other in _OTHER_SPREADS:
            yield f"with ±{other:.0%}", design(other)


def _entries(claim: Prcc, ensemble: Ensemble) -> dict[str, _Entry]:
    columns, _ = ensemble.run(None, lambda *_: None)
    output = columns[ensemble.outputs[0]]
    known = np.flatnonzero(np.isfinite(output))
    theirs = claim.draws or _FEW_DRAWS
    ours = _correlations(ensemble, columns, output, known)
    if len(known) < 0.9 * len(output) or np.isnan(list(ours.values())).any() or theirs < len(ensemble.ranges) + 3:
        raise Undefined(f"{claim.of} has no value in too many draws, does not vary, or has too few draws for a PRCC.")
    if ensemble.lost_in_the_noise(ensemble.outputs[0], columns) > _MOST_IN_THE_NOISE * len(output):
        raise Undefined(f"{claim.of} is too small in many draws for the solver to rank them.")
    # Fisher's error is for normal data. Ranks of an output that is nearly determined scatter more, as resampling shows.
    rng = np.random.default_rng(0)
    samples = [_correlations(ensemble, columns, output, rng.choice(known, theirs)) for _ in range(_RESAMPLES)]
    entries = {}
    for given in claim.printed:
        name = resolve(given, ensemble.model.settings, "parameter")
        scatter = np.nanstd(np.arctanh(np.clip([sample[name] for sample in samples], -_LARGEST, _LARGEST)), ddof=1)
        error = max(scatter, (theirs - len(ensemble.ranges) - 2) ** -0.5)
        entries[given] = _Entry(ours[name], error * np.sqrt(1 + theirs / len(known)))
    return entries


def _correlations(ensemble: Ensemble, columns: Mapping[str, Array], output: Array, draws: Array) -> dict[str, float]:
    found = partial_rank_correlations({name: columns[name][draws] for name in ensemble.ranges}, {"": output[draws]})
    return {row.parameter: np.nan if row.prcc is None else row.prcc for row in found}
