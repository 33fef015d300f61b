"""The values of a claim's unknowns that put its curves on the ink.

A Sobol sample of the ranges is ranked by the chamfer distance between curves and ink, both ways, and the best are
polished by SciPy's least squares. This can miss a narrow optimum, so finding nothing proves nothing.
"""

from collections.abc import Mapping

import numpy as np
import scipy  # scipy.stats is slow to import, so it is loaded only when it is used
from scipy.optimize import least_squares
from scipy.spatial import KDTree

from ..._errors import EpiauditError
from ...analysis.fitting._progress import report
from ...model._system import Array
from ._curves import Drawing
from ._match import Published
from ._polyline import distances, normals, resampled
from ._unknowns import Recovered, Unknown

_SAMPLES = (5, 7, 8, 9, 10)  # as powers of two: for one unknown, for two, and so on
_POLISHED_EACH, _POLISHING_STEPS = 3, 20  # starts for each unknown, and steps from each
_APART = 0.08  # of a range: starts that are closer lead to the same optimum
_STEP = 1e-3  # of a range, for derivatives: well above the solver's noise, and below a pixel
_POINTS = 150  # on each curve
_MOST_MARKS = 1500
_NEIGHBOURS = 4  # marks whose mean is the middle of a stroke, to a fraction of a pixel
_WIDE = 0.15  # of the plot: while sampling, a gap counts up to this size
_NARROW = 2  # tolerances: and in the end, up to this
_UNEXPLAINED = 0.3  # the weight of ink without a curve, which may be another's, beside a curve without ink
_AS_GOOD = 0.01  # the excess in score of a rival that the picture cannot tell from the best
_DETERMINED = 0.25  # of the value, or of the range if that is less: a wider margin leaves it undetermined


def search(drawing: Drawing, published: Published, unknowns: list[Unknown]) -> Recovered | None:
    """None if the curves could be computed nowhere."""
    common = [unknown for unknown in unknowns if unknown.run is None]
    whole = _Problem(drawing, published, unknowns, list(drawing.runs), published.marks, {})
    if common == unknowns:
        optima = whole.optima()
    else:
        # Each run has values of its own, so they take their strokes one after another.
        found, marks = dict[Unknown, float](), published.marks
        for position in drawing.runs:
            free = [unknown for unknown in unknowns if unknown.run in (None, position) and unknown not in found]
            problem = _Problem(drawing, published, free, [position], marks, found)
            if not (optima := problem.optima()):
                return None
            found = problem.values(optima[0][1])
            is_left = distances(marks, np.concatenate(problem.lines(optima[0][1], dense=True))) > published.tolerance
            marks = marks[is_left] if is_left.sum() >= _NEIGHBOURS else marks
        found = _in_the_figures_order(found, drawing)
        optima = [whole.polished(np.array([unknown.share(found[unknown]) for unknown in unknowns]))]
    if not optima:
        return None
    (score, best), *rivals = optima
    spreads = whole.spreads(best)
    for other_score, other in rivals:
        if other_score <= score + _AS_GOOD:
            spreads = np.maximum(spreads, np.abs(other - best))
    margins = {unknown: _margin(unknown, *pair) for unknown, *pair in zip(unknowns, best, spreads, strict=True)}
    return Recovered(whole.values(best), margins)


def _in_the_figures_order(found: dict[Unknown, float], drawing: Drawing) -> dict[Unknown, float]:
    """Runs that differ only in one unknown take their strokes in any order. Its values rise as the figure's do."""
    own = sorted((unknown for unknown in found if unknown.run is not None), key=lambda unknown: unknown.default)
    settings = {run.model.with_values({own[0].name: found[own[0]]}).key for run in drawing.runs.values()}
    if len(settings) > 1:
        return found
    return found | dict(zip(own, sorted(found[unknown] for unknown in own), strict=True))


def _margin(unknown: Unknown, share: float, spread: float) -> float | None:
    if not spread < _DETERMINED:
        return None
    value = unknown.value(share)
    margin = unknown.value(share + spread) - value
    return margin if margin <= _DETERMINED * abs(value) else None


class _Problem:
    """A point of the search is an array of `shares`, each from 0 to 1 along the range of a free unknown."""

    def __init__(
        self,
        drawing: Drawing,
        published: Published,
        free: list[Unknown],
        runs: list[int],
        marks: Array,
        fixed: Mapping[Unknown, float],
    ) -> None:
        self.drawing, self.published, self.free, self.runs, self.fixed = drawing, published, free, runs, dict(fixed)
        self.tree, self.marks = KDTree(marks), marks[:: len(marks) // _MOST_MARKS + 1]
        self.size = float(np.ptp(published.marks, axis=0).max()) + published.tolerance
        self.count = _POINTS * len(runs) * len(drawing.plot.shown)
        self._known: dict[bytes, list[Array]] = {}

    def values(self, shares: Array) -> dict[Unknown, float]:
        return self.fixed | {unknown: unknown.value(share) for unknown, share in zip(self.free, shares, strict=True)}

    def lines(self, shares: Array, dense: bool = False) -> list[Array]:
        """Each curve in pixels. There are none where they cannot be computed."""
        if (key := shares.tobytes()) not in self._known:
            axes, values = self.published.axes, self.values(shares)
            try:
                self._known[key] = [
                    axes.pixels(curve.points)
                    for run in self.runs
                    for curve in self.drawing.of_run(run, axes, Unknown.of_run(values, run), quickly=True)
                ]
            except EpiauditError:
                self._known[key] = []
        lines = self._known[key]
        count = None if dense else -(-self.count // max(len(lines), 1))
        return [resampled(line, self.published.frame, count=count) for line in lines]

    def score(self, shares: Array, reach: float) -> float:
        """The mean gap as a share of `reach`, beyond which all gaps count alike."""
        if not (lines := self.lines(shares, dense=True)):
            return np.inf
        unexplained = np.minimum(distances(self.marks, np.concatenate(lines)) / reach, 1).mean()
        if self.published.is_sparse:
            return float(unexplained)
        seen = [line[self.published.frame.holds(line)] for line in self.lines(shares)]
        off = [np.minimum(self.tree.query(line)[0] / reach, 1).mean() if len(line) else 1 for line in seen]
        return float(np.mean(off) + _UNEXPLAINED * unexplained)

    def residuals(self, shares: Array) -> Array:
        """Signed distances across the curves, which the breaks in a dashed stroke do not change."""
        if self.published.is_sparse:
            return self._across(self.marks, shares)
        if not (lines := self.lines(shares)):
            return np.full(self.count, self.size)
        points, across = np.concatenate(lines), np.concatenate(list(map(normals, lines)))
        neighbours = self.tree.query(points, range(1, min(_NEIGHBOURS, self.tree.n) + 1))[1]
        gaps = ((self.tree.data[neighbours].mean(axis=1) - points) * across).sum(axis=1)
        return np.where(self.published.frame.holds(points), gaps, 0)[: self.count]

    def _across(self, points: Array, shares: Array) -> Array:
        if not (lines := self.lines(shares, dense=True)):
            return np.full(len(points), self.size)
        ours, across = np.concatenate(lines), np.concatenate(list(map(normals, lines)))
        nearest = KDTree(ours).query(points)[1]
        return ((points - ours[nearest]) * across[nearest]).sum(axis=1)

    def optima(self) -> list[tuple[float, Array]]:
        """Their scores and shares, the best first."""
        power, polished = _SAMPLES[: len(self.free)][-1], _POLISHED_EACH * len(self.free)
        samples = scipy.stats.qmc.Sobol(len(self.free), rng=0).random_base2(power)
        samples = np.vstack([samples, [np.clip(unknown.share(unknown.default), 0, 1) for unknown in self.free]])
        scores, total = [], len(samples) + polished * len(self.free) * _POLISHING_STEPS
        for shares in samples:
            scores.append(self.score(shares, _WIDE * self.size))
            report(len(scores), total)
        starts: list[Array] = []
        for position in np.argsort(scores):
            if np.isfinite(scores[position]) and all(np.abs(samples[position] - s).max() > _APART for s in starts):
                starts.append(samples[position])
        optima = []
        for number, start in enumerate(starts[:polished], 1):
            optima.append(self.polished(start))
            report(len(samples) + (total - len(samples)) * number // polished, total)
        return sorted(optima, key=lambda optimum: optimum[0])

    def polished(self, start: Array) -> tuple[float, Array]:
        # Shifted by 1, because SciPy's steps for derivatives are relative.
        found = least_squares(
            lambda shifted: self.residuals(shifted - 1),
            np.clip(start, 0, 1) + 1,
            bounds=(1, 2),
            loss="cauchy",
            f_scale=self.published.tolerance,
            diff_step=_STEP,
            x_scale=_APART,
            xtol=_STEP / 10,
            ftol=_STEP,
            max_nfev=_POLISHING_STEPS,
        )
        reach = _NARROW * self.published.tolerance
        return min(((self.score(shares, reach), shares) for shares in (found.x - 1, start)), key=lambda pair: pair[0])

    def spreads(self, best: Array) -> Array:
        """For each share, the change that moves the curves by half the tolerance, in root mean square."""
        points = self.marks if self.published.is_sparse else np.concatenate(self.lines(best))
        points = points[self.published.frame.holds(points)]
        slopes = []
        for step in _STEP * np.eye(len(best)):
            below, above = np.clip(best - step, 0, 1), np.clip(best + step, 0, 1)
            slopes.append((self._across(points, above) - self._across(points, below)) / (above - below).sum())
        spreads = []
        for position, slope in enumerate(slopes):
            others = np.delete(slopes, position, axis=0).T
            its_own = slope - others @ np.linalg.lstsq(others, slope, rcond=None)[0] if others.size else slope
            movement = np.sqrt(np.mean(its_own**2)) if len(points) else 0
            spreads.append(self.published.tolerance / 2 / movement if movement else np.inf)
        return np.array(spreads)
