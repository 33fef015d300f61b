"""The verdict on a picture claim: a row for each quantity of each run."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import groupby

from ..._errors import ComputationError
from .._context import Context
from .._format import Picture
from .._outcome import VERDICTS, Check
from ._curves import Drawing
from ._doubts import assumptions_behind, reach_of_rounding
from ._match import Curve, Match, Published
from ._published import open_published
from ._unknowns import Recovered, Unknown, unknowns_of


@dataclass(frozen=True)
class Overlay:
    drawing: Drawing
    published: Published
    curves: list[Curve]
    matches: list[Match]


def lay_over(drawing: Drawing, published: Published, values: Mapping[Unknown, float]) -> Overlay:
    curves = drawing.curves(published.axes, {run: Unknown.of_run(values, run) for run in drawing.runs})
    return Overlay(drawing, published, curves, published.compare(curves, drawing.plot.has_graphs))


def check_picture(claim: Picture, context: Context) -> list[Check]:
    drawing = Drawing(claim, context)
    published = open_published(drawing)
    if not (unknowns := unknowns_of(drawing)):
        overlay = lay_over(drawing, published, {})
        return [_row(curve, _fairly(curve, match, overlay), overlay) for curve, match in _deciding(overlay)]
    from ._search import search  # SciPy's statistics take half a second to import

    if not len(published.marks):
        raise ComputationError("no curve was found between the picture's axes. Check the ticks.")
    if (recovered := search(drawing, published, unknowns)) is None:
        raise ComputationError("the curves are undefined at every value that was tried for the unknowns.")
    overlay = lay_over(drawing, published, recovered.values)
    return _as_a_hypothesis([_row(curve, match, overlay) for curve, match in _deciding(overlay)], recovered)


def _deciding(overlay: Overlay) -> list[tuple[Curve, Match]]:
    """Of the branches of a diagram, the worst. One that lies along an axis does not count against the others."""

    def severity(pair: tuple[Curve, Match]) -> tuple[bool, int, float]:
        _, match = pair
        return match.is_hidden, VERDICTS.index(match.verdict), -(match.gap or 0)

    pairs = zip(overlay.curves, overlay.matches, strict=True)
    return [min(group, key=severity) for _, group in groupby(pairs, key=lambda pair: (pair[0].run, pair[0].quantity))]


def _fairly(curve: Curve, match: Match, overlay: Overlay) -> Match:
    if match.verdict != "differs" or match.gap is None:
        return match
    if assumed := assumptions_behind(curve, overlay.drawing, overlay.published):
        says = f"The curve rests on {' and '.join(assumed)}, which we assumed. 'unknown' searches for the paper's."
        return replace(match, verdict="undetermined", says=says)
    reach, names = reach_of_rounding(curve, overlay.drawing, overlay.published)
    if match.gap <= overlay.published.tolerance + reach:
        return replace(match, verdict="undetermined", says=f"The rounding of {', '.join(names)} may account for that.")
    return match


def _row(curve: Curve, match: Match, overlay: Overlay) -> Check:
    drawing, published = overlay.drawing, overlay.published
    x, y = published.axes.x, published.axes.y

    def length(pixels: float) -> str:
        in_units = f"{x.in_units(pixels)} in {drawing.x_name}, or {y.in_units(pixels)} in {curve.quantity}"
        return f"{pixels * published.factor:.1f} pixels ({in_units})"

    sentences = [
        f"The {'points resolve' if published.is_sparse else 'picture resolves'} {length(published.tolerance)}."
    ]
    if match.gap is not None and match.place is not None:
        place = f"{drawing.x_name} = {x.value(match.place[0]):.3g}, {curve.quantity} = {y.value(match.place[1]):.3g}"
        sentences.insert(0, f"The largest gap for {curve.name} is {length(match.gap)}, at {place}.")
    says = " ".join([*sentences, match.says]).strip()
    return Check(
        curve.quantity if drawing.plot.kind == "bifurcation" else curve.name,
        drawing.claim.printed,
        None if match.gap is None else round(match.gap * published.factor, 1),
        match.verdict,
        f"a gap of {published.tolerance * published.factor:.1f} pixels",
        evidence="" if match.verdict == "reproduced" else says,
        note=says if match.verdict == "reproduced" else "",
        run=curve.run,
    )


def _as_a_hypothesis(rows: list[Check], recovered: Recovered) -> list[Check]:
    """A search that finds nothing is no proof, so such a claim never differs."""
    listed = ", ".join(_with_its_margin(unknown, recovered) for unknown in recovered.values)
    if all(row.verdict == "reproduced" for row in rows):
        says = f"Hypothesis: the picture was drawn with {listed}."
    else:
        says = f"No values were found in the ranges that surely put every curve on the ink. The nearest are {listed}."
    if free := [unknown.key for unknown, margin in recovered.margins.items() if margin is None]:
        says += f" The picture does not determine {', '.join(free)}."
    values = {unknown.key: value for unknown, value in recovered.values.items()}
    rows = [replace(row, verdict="undetermined") if row.verdict == "differs" else row for row in rows]
    rows = [replace(row, recovered=values) for row in rows]
    position = next((position for position, row in enumerate(rows) if row.verdict != "reproduced"), None)
    if position is None:
        rows[0] = replace(rows[0], note=f"{says} {rows[0].note}")
    else:
        rows[position] = replace(rows[position], evidence=f"{says} {rows[position].evidence}")
    return rows


def _with_its_margin(unknown: Unknown, recovered: Recovered) -> str:
    text, margin = f"{unknown.key} = {recovered.values[unknown]:.4g}", recovered.margins[unknown]
    return f"{text} ± {margin:.2g}" if margin else text
