"""That a kind of bifurcation occurs within a range of a parameter."""

from ..analysis._estimate import Estimate
from ..analysis._showing import show
from ..analysis.bifurcations._diagram import bifurcation_diagram
from ..model._model import Model
from ..model._names import resolve
from ._context import Context
from ._format import Bifurcation
from ._outcome import Check, verdict_of
from ._printed import read_printed
from ._rounding import rounding_of
from ._truth import Truth

_PLACE_ERROR = 1e-7
_AMPLIFIED = 3  # times: how much more than its inputs a bifurcation may move


def check_bifurcation(claim: Bifurcation, context: Context) -> list[Check]:
    study = context.study(context.run(claim))
    model = study.timeline if study.timeline.is_periodic else study.model
    parameter, (low, high) = resolve(claim.parameter, model.settings, "parameter"), claim.range
    diagram = bifurcation_diagram(model, parameter, low, high)
    names = [f"{point.direction or point.kind} at {parameter} = {show(point.value)}" for point in diagram.points]
    found = "; ".join(dict.fromkeys(names)) or "none"
    evidence = f"For {parameter} from {low:g} to {high:g}, continuation finds these bifurcations: {found}."

    truth: Truth = any(claim.printed in (point.kind, point.direction) for point in diagram.points)
    if not truth and any(point.side == claim.printed for point in diagram.points):
        truth = None
        evidence += (
            f" At a degenerate point the centre-manifold coefficient is 0, though the branch leans {claim.printed}."
        )
    elif not truth and diagram.gaps:
        truth = None
        evidence += f" There may be others: {'; '.join(diagram.gaps)}."
    rows = [Check(f"bifurcation in {parameter}", claim.printed, found, verdict_of(truth), evidence=evidence)]
    places = [point.value for point in diagram.points if claim.printed in (point.kind, point.direction)]
    if claim.at and places:
        rows.append(_place(claim, model, parameter, places, is_complete=not diagram.gaps))
    return rows


def _place(claim: Bifurcation, model: Model, parameter: str, places: list[float], is_complete: bool) -> Check:
    assert claim.at
    number = read_printed(claim.at)
    nearest = min(places, key=lambda place: abs(place - number.value))
    truth = number.matches(Estimate(nearest, _PLACE_ERROR * abs(nearest)))
    evidence = f"The {claim.printed} bifurcation is at {parameter} = {show(nearest)}, and the paper prints {claim.at}."
    if truth is False and (not is_complete or not claim.range[0] <= number.value <= claim.range[1]):
        truth, evidence = None, f"{evidence} There may be another, outside the part of the range that was searched."
    elif truth is False and abs(nearest - number.value) <= _AMPLIFIED * rounding_of(model) * abs(nearest):
        truth, evidence = None, f"{evidence} The rounding of the printed parameters could explain that."
    return Check(parameter, claim.at, nearest, verdict_of(truth), number.rule, "" if truth else evidence)
