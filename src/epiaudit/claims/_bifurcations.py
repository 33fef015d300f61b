"""That a kind of bifurcation occurs within a range of a parameter."""

from ..analysis._showing import show
from ..analysis.bifurcations._diagram import bifurcation_diagram
from ..model._names import resolve
from ._context import Context
from ._format import Bifurcation
from ._outcome import Check, verdict_of
from ._truth import Truth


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
    return [Check(f"bifurcation in {parameter}", claim.printed, found, verdict_of(truth), evidence=evidence)]
