"""Which of the flows of a model in equations are new infections, and so belong to F in the next-generation matrix."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from .._errors import InputError, excerpt
from ._corrections import Corrections, lessened, with_rate
from ._expression import Call, Node
from ._fingerprints import Fingerprints
from ._formula import Formula
from ._probe import FEW, Probe
from ._products import Term, printed_terms
from ._system import Flow
from ._terms import gain_and_loss, terms_of
from ._unexplained import Unexplained
from ._unparse import unparse

if TYPE_CHECKING:
    from ._model import Model


@dataclass(frozen=True)
class Marked:
    flows: tuple[Flow, ...] = ()
    notes: tuple[str, ...] = ()
    """The choices that a reader should check."""
    doubt: str = ""
    """Why F and V cannot be told apart without `infections`, if so."""


def with_infections_marked(model: "Model", flows: Sequence[Flow], stated: Mapping[str, Formula] | None) -> Marked:
    """`stated` is the file's `infections`. With it, whatever is still in doubt is no new infection."""
    probe = Probe(model)
    corrections = Corrections(probe)
    flows = _with_transmission_marked(flows, model, probe)
    flows = _with_transmission_marked(corrections.applied(flows), model, probe)
    verdicts = Unexplained(flows, corrections).verdicts()
    flows = [replace(flow, infection=bool(verdicts[flow])) if flow in verdicts else flow for flow in flows]

    notes = [
        f"No other equation loses {_term(flow)}. It is counted as new infection." for flow in _with(True, verdicts)
    ]
    doubts = []
    if stated is None:
        unless = "It is not counted as new infection, unless 'infections' lists it."
        notes += [f"No other equation loses {_term(flow)}. {unless}" for flow in _with(False, verdicts)]
        doubts += [_question(flow, "new infection", flow.text) for flow in _with(None, verdicts)]
        for gain, loss in corrections.in_doubt(flows):
            term = replace(loss, target=gain.target)
            doubts.append(_question(term, "part of the new infections", f"{gain.text} - ({loss.text})"))
        doubts += _unlisted_carriers(model, flows, probe)
    flows = [part for flow in flows for part in _without_a_loss(flow, model, probe)]
    for target, formula in (stated or {}).items():
        flows = _with_stated(flows, target, formula, probe.definitions)
    return Marked(tuple(flows), tuple(notes), "; ".join(doubts))


def _with(verdict: bool | None, verdicts: Mapping[Flow, bool | None]) -> list[Flow]:
    return [flow for flow in verdicts if verdicts[flow] is verdict]


def _term(flow: Flow) -> str:
    return f"the term {excerpt(flow.text)} in the equation of {flow.target}"


def _question(flow: Flow, what: str, entry: str) -> str:
    entry = f'"{entry}"' if "," in entry else entry  # a comma would end it in YAML
    return (
        f"{_term(flow)} may or may not be {what}, and R0 depends on which. If it is, add "
        f"'infections: {{{flow.target}: {entry}}}' to model.yaml; if not, 'infections: {{}}'"
    )


def _with_transmission_marked(flows: Sequence[Flow], model: "Model", probe: Probe) -> list[Flow]:
    return [replace(flow, infection=flow.infection or _is_transmission(flow, model, probe)) for flow in flows]


def _is_transmission(flow: Flow, model: "Model", probe: Probe) -> bool:
    """Whether people move to a disease that they lacked, at a rate that comes from its carriers."""
    if flow.source is None or flow.target not in probe.infected:
        return False
    if flow.source not in probe.infected:
        is_below_a_threshold = probe.rate(flow) == 0 and bool(probe.reads(flow.rate) & probe.infected)
        return is_below_a_threshold or probe.needs(flow, probe.infected) or probe.grows_with(flow, probe.infected)
    acquired = [members for members in model.diseases.values() if flow.target in members and flow.source not in members]
    return any(probe.needs(flow, members) for members in acquired)


def _unlisted_carriers(model: "Model", flows: Sequence[Flow], probe: Probe) -> Iterator[str]:
    """Classes that only infection fills, and whose people fall ill by themselves. R0 would leave their cases out."""
    onsets = [flow for flow in flows if flow.source in probe.healthy and flow.target in probe.infected]
    onsets = [flow for flow in onsets if not flow.infection]
    inflows: dict[str, list[Flow]] = {}
    for flow in flows if onsets else ():
        if flow.target in probe.healthy and flow.target != model.compartments[model.x0.argmax()]:
            inflows.setdefault(flow.target or "", []).append(flow)
    filled = set(probe.infected)
    while further := [name for name, gains in inflows.items() if all(probe.needs(gain, filled) for gain in gains)]:
        filled.update(further)
        inflows = {name: gains for name, gains in inflows.items() if name not in filled}
    for flow in onsets:
        if flow.source in filled:
            yield (
                f"people move from {flow.source} to {flow.target} without new infection, but 'diseases' lacks "
                f"{flow.source}. List it there; or, if the paper's R0 leaves them out, add 'infections: {{}}'"
            )


def _with_stated(flows: list[Flow], target: str, stated: Formula, definitions: Mapping[str, Node]) -> list[Flow]:
    """Whatever part of it is counted already does not count twice."""
    prints = Fingerprints(definitions)
    is_whole = prints.summands(stated.node, [flow.rate for flow in flows if flow.target == target])
    for term in [Term(target).times(stated.node)] if is_whole else printed_terms(target, stated.node):
        rate = term.rate if term.sign > 0 else Call("-", (term.rate,))
        gains = [flow for flow in flows if flow.target == target]
        if found := prints.summands(rate, [gain.rate for gain in gains]):
            chosen = [gains[position] for position in found]
            flows = [replace(flow, infection=True) if any(flow is c for c in chosen) else flow for flow in flows]
            continue
        losses = [flow for flow in flows if flow.source == target]
        infections = [gain for gain in gains if gain.infection]
        if infections and (found := prints.summands(Call("-", (rate,)), [loss.rate for loss in losses])):
            for position in found:
                infection = next(flow for flow in flows if flow.infection and flow.target == target)
                flows = lessened(flows, infection, losses[position])
            continue
        signed = [(flow, flow.rate) for flow in gains]
        signed += [(flow, Call("-", (flow.rate,))) for flow in losses]
        pieces = [(flow, piece) for flow, node in signed for piece in terms_of(node, definitions)]
        if not (found := prints.summands(rate, [piece for _, piece in pieces])):
            raise InputError.at(stated.text, f"'{excerpt(unparse(rate))}' is no term of the equation of {target}.")
        for flow, piece in (pieces[position] for position in found):
            if not (flow.infection and flow.target == target):
                # As p*mu*I is inside -(1 - p)*mu*I. It enters, and leaves again with the rest.
                entering = with_rate(replace(flow, source=None, target=target, infection=True), piece)
                flows = [*flows, entering, replace(entering, source=target, target=None, infection=False)]
    return flows


def _without_a_loss(flow: Flow, model: "Model", probe: Probe) -> list[Flow]:
    """An infection such as gamma*(R0*S - 1)*I holds a recovery, which belongs to V."""
    if not flow.infection or probe.rate(flow, probe.healthy, 0) >= 0:
        return [flow]
    nobody_to_infect = model.values_at(FEW * (model.x0.max() or 1) * model.infected)
    parts = replace(flow, gain_and_loss=gain_and_loss(flow.rate, probe.definitions, nobody_to_infect)).parts()
    if not probe.is_linear(parts[-1]):
        return [flow]  # in beta*(N - I)*I, with N a compartment
    return [with_rate(part, part.rate) for part in parts]
