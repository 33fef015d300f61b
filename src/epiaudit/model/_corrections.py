"""Terms with a minus sign that only make an infection smaller, and are no loss of the infected.

Multiplied out, (1 - e)*beta*S*I and beta*(N - I)*I each give such a term. Left as a loss it would be in V, and R0 would
keep its threshold but not its value.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from .._errors import Located
from ._expression import Call, Node
from ._fingerprints import Fingerprints
from ._probe import Probe
from ._products import Term
from ._system import Flow
from ._unparse import unparse

_POWERS = (2.0, 3.0)  # I^2 is the factor I twice


def with_rate(flow: Flow, rate: Node) -> Flow:
    return replace(flow, rate=rate, text=Located(unparse(rate), getattr(flow.text, "place", "")))


def lessened(flows: Sequence[Flow], gain: Flow, loss: Flow) -> list[Flow]:
    """The flows with `loss` taken off `gain`. What passed through the compartment then goes straight on."""
    replacements = [with_rate(gain, Call("+", (gain.rate, Call("-", (loss.rate,)))))]
    if gain.source != loss.target:
        replacements.append(replace(loss, source=gain.source))
    others = [flow for flow in flows if flow is not loss]
    return [new for flow in others for new in (replacements if flow is gain else [flow])]


class Corrections:
    def __init__(self, probe: Probe) -> None:
        self.probe = probe
        self.prints = Fingerprints(probe.definitions, probe.infected | probe.healthy)
        self._known: dict[Node, Counter[tuple[bool, str]]] = {}

    def applied(self, flows: list[Flow]) -> list[Flow]:
        """With each correction inside the gain that it corrects."""
        for gain in [flow for flow in flows if self._may_be_corrected(flow)]:
            losses = [flow for flow in flows if flow.source == gain.target and not flow.infection]
            corrected = gain
            for loss in [loss for loss in losses if self._corrects(loss, gain)]:
                position = _position(corrected, flows)
                position -= _position(loss, flows) < position
                flows = lessened(flows, corrected, loss)
                corrected = flows[position]
            if corrected is not gain and (outflow := self._outflow(corrected, flows)):
                joined = replace(corrected, source=outflow.source)
                flows = [joined if flow is corrected else flow for flow in flows if flow is not outflow]
        return flows

    def in_doubt(self, flows: Sequence[Flow]) -> list[tuple[Flow, Flow]]:
        """Infections, each with a loss like it that may be a correction or a true loss."""
        return [
            (gain, loss)
            for gain in flows
            if gain.infection
            for loss in flows
            if loss.source == gain.target and not loss.infection and self._resembles(loss, gain)
        ]

    def _may_be_corrected(self, flow: Flow) -> bool:
        return flow.target in self.probe.infected and (flow.infection or flow.source is None)

    def _corrects(self, loss: Flow, gain: Flow) -> bool:
        probe = self.probe
        if not probe.reads(loss.rate) >= probe.reads(gain.rate) > set():
            return False
        if self.is_a_multiple(loss, gain):
            return loss.target is None or probe.is_linear(loss)
        return self._has_the_form_of(loss, gain) and not probe.needs(loss, [loss.source or ""])

    def _resembles(self, loss: Flow, gain: Flow) -> bool:
        """It has the form of the infection, or needs the same susceptible class."""
        probe = self.probe
        if self._has_the_form_of(loss, gain):
            return True
        shared = probe.reads(loss.rate) & probe.reads(gain.rate) & probe.healthy
        susceptible = shared & {gain.source} if gain.source else shared
        return any(probe.needs(loss, [s]) and probe.needs(gain, [s]) for s in susceptible) and probe.is_linear(loss)

    def _has_the_form_of(self, loss: Flow, gain: Flow) -> bool:
        """Births and deaths in proportion to the class have one form too, which says nothing."""
        are_alike = self.prints.are_proportional(loss.rate, gain.rate)
        return (
            are_alike and not self.prints.are_proportional(gain.rate, gain.target or "") and self.probe.is_linear(loss)
        )

    def is_a_multiple(self, flow: Flow, of: Flow) -> bool:
        """Whether it has every factor of the other, a coefficient among them, and more."""
        has_a_coefficient = any(not self.probe.reads(factor) for factor in self._opened(of.rate).above)
        return has_a_coefficient and self._factors(flow.rate) > self._factors(of.rate)

    def _opened(self, rate: Node) -> Term:
        return Term("").times(rate).opened(self.probe.definitions)

    def _factors(self, rate: Node) -> Counter[tuple[bool, str]]:
        """How often each stands above the line, and below."""
        if rate not in self._known:
            term, counts = self._opened(rate), Counter[tuple[bool, str]]()
            below = [factor for node in term.below for factor in Term("").times(node).above]
            for is_above, factor in [*((True, node) for node in term.above), *((False, node) for node in below)]:
                if isinstance(factor, Call) and factor.function == "pow" and factor.arguments[1] in _POWERS:
                    counts[is_above, self.prints.key(factor.arguments[0])] += 2 + _POWERS.index(factor.arguments[1])
                else:
                    counts[is_above, self.prints.key(factor)] += 1
            self._known[rate] = counts
        return self._known[rate]

    def _outflow(self, gain: Flow, flows: Sequence[Flow]) -> Flow | None:
        """For a gain from nowhere: the loss to nowhere that has its rate."""
        losses = [flow for flow in flows if flow.target is None and flow.source != gain.target]
        key = self.prints.key(gain.rate)
        return None if gain.source else next((loss for loss in losses if self.prints.key(loss.rate) == key), None)


def _position(flow: Flow, flows: Sequence[Flow]) -> int:
    """Of this very flow: an equation may have the same term twice."""
    return next(position for position, other in enumerate(flows) if other is flow)
