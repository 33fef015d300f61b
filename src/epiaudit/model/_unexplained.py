"""Gains of the infected that no susceptible class accounts for: contacts, shedding, births, or a paper's slip."""

from collections.abc import Sequence

from ._corrections import Corrections
from ._system import Flow


class Unexplained:
    def __init__(self, flows: Sequence[Flow], corrections: Corrections) -> None:
        self.flows, self.corrections = flows, corrections
        self.probe = probe = corrections.probe
        self.gains = [flow for flow in flows if flow.target in probe.infected and probe.needs(flow, probe.infected)]
        self.linear = [flow for flow in self.gains if probe.is_linear(flow)]

    def verdicts(self) -> dict[Flow, bool | None]:
        """Whether each is new infection. None where papers count it either way."""
        probe = self.probe
        verdicts = {flow: self._verdict(flow) for flow in self.gains if flow.source is None}
        # Births of the infected are often printed as a loss of the susceptible, whether or not there are any.
        transfers = [flow for flow in self.linear if flow.infection and flow.source in probe.healthy]
        for flow in transfers:
            if not probe.needs(flow, probe.healthy) and not probe.grows_with(flow, [flow.source or ""]):
                verdicts[flow] = None
        return verdicts

    def _verdict(self, flow: Flow) -> bool | None:
        probe = self.probe
        if flow not in self.linear:
            return probe.fills_up(flow) or probe.grows_with(flow, probe.healthy)  # R0 is the same either way
        rivals = [other for other in self.linear if other is not flow and other.target == flow.target]
        has_transmission = any(other.infection for other in rivals)
        if probe.grows_with(flow, probe.healthy):
            return True if not has_transmission or probe.grows_with(flow, self._susceptible()) else None
        if has_transmission:
            return None  # such as the births of the infected
        unpaired = [other for other in rivals if other.source is None]
        if probe.fills_up(flow):
            # beta*(N - I)*I does. So do germs that multiply where they are shed.
            is_shed = any(not self._breeds(other) and not self._is_a_contact(other) for other in unpaired)
            is_beside_contacts = any(probe.grows_with(o, probe.healthy) and not probe.fills_up(o) for o in unpaired)
            is_in_doubt = is_beside_contacts or (is_shed and self._breeds(flow)) or self._may_be_a_move(flow)
            return None if is_in_doubt else True
        contacts = [other for other in unpaired if self._is_a_contact(other)]
        is_beside_contacts = any(not self._breeds(o) or probe.grows_with(o, probe.healthy) for o in contacts)
        if self._breeds(flow) or is_beside_contacts or self._may_fill_up(flow):
            return None
        return False  # shedding, or a move that the paper prints with two different rates

    def _susceptible(self) -> set[str]:
        """The healthy classes that lose people because of the infected."""
        probe = self.probe
        losses = [flow for flow in self.flows if flow.source in probe.healthy]
        return {flow.source or "" for flow in losses if flow.infection or probe.needs(flow, probe.infected)}

    def _is_a_contact(self, flow: Flow) -> bool:
        return self.probe.fills_up(flow) or self.probe.grows_with(flow, self.probe.healthy)

    def _breeds(self, flow: Flow) -> bool:
        """Whether it comes from its own target, or from a class that those there go on to."""
        moves = [move for move in self.linear if move.source and not move.infection]
        later = {flow.target or ""}
        while further := {move.target or "" for move in moves if move.source in later} - later:
            later |= further
        return self.probe.grows_with(flow, later) or self.probe.needs(flow, later)

    def _may_be_a_move(self, flow: Flow) -> bool:
        """As q*I*(1 - H/K) is, into a hospital that fills up, where another class loses q*I."""
        others = self.probe.infected - {flow.target}
        losses = [loss for loss in self.flows if loss.source in others and loss.target is None]
        return any(self.corrections.is_a_multiple(flow, of=loss) for loss in losses)

    def _may_fill_up(self, flow: Flow) -> bool:
        """As a*Y does beside the loss b*Y*I, which may stand for those who are infected already."""
        parents = self.probe.reads(flow.rate) & self.probe.infected - {flow.target}
        losses = [loss for loss in self.flows if loss.source == flow.target and loss.target is None]
        return bool(parents) and any(self.probe.needs(loss, parents) for loss in losses)
