"""From equations to flows: a term that leaves one equation and enters another is a transfer between the two.

Terms are first paired as they are printed, then with their sums multiplied out, and then with definitions written out.
One that finds no partner is kept as it is, as a birth or a death. So the flows always add up to the printed equations.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from .._errors import Located
from ._expression import Call, Node, evaluate, names
from ._fingerprints import Fingerprints
from ._formula import Formula, inputs_of
from ._products import Term, printed_terms, subtracts
from ._system import Flow
from ._terms import MAX_TERMS
from ._unparse import unparse


def flows_of(
    equations: Mapping[str, Formula],
    definitions: Mapping[str, Node],
    derived_parameters: Mapping[str, Node],
    parameters: Mapping[str, float],
) -> list[Flow]:
    """In the order of the equations that they first appear in. None is marked as an infection yet."""
    pairing = _Pairing(equations, definitions, parameters)
    pairing.pair()
    pairing.take_apart()
    pairing.write_out_definitions()
    pairing.look_into(derived_parameters)
    for term in pairing.unpaired:
        pairing.add(term if term.sign < 0 else None, term if term.sign > 0 else None, term.rate)
    position = {name: number for number, name in enumerate(equations)}
    return sorted(pairing.flows, key=lambda flow: position[flow.source or flow.target or ""])


class _Pairing:
    def __init__(
        self, equations: Mapping[str, Formula], definitions: Mapping[str, Node], parameters: Mapping[str, float]
    ) -> None:
        self.equations, self.definitions, self.parameters = equations, definitions, parameters
        self.prints = Fingerprints(definitions)
        self.flows: list[Flow] = []
        self._reads: dict[Node, frozenset[str]] = {}
        terms = [term for name, equation in equations.items() for term in printed_terms(name, equation.node)]
        self.unpaired = [self._with_its_true_sign(term) for term in terms]
        self.read = frozenset().union(*(self.reads(term.rate) for term in terms))

    def reads(self, node: Node) -> frozenset[str]:
        """The compartments that it depends on."""
        if node not in self._reads:
            self._reads[node] = frozenset(inputs_of(node, self.definitions) & self.equations.keys())
        return self._reads[node]

    def add(self, loss: Term | None, gain: Term | None, rate: Node) -> None:
        source, target = (term.compartment if term else None for term in (loss, gain))
        place = getattr(self.equations[target or source or ""].text, "place", "")
        self.flows.append(Flow(source, target, rate, False, Located(unparse(rate), place)))

    def _with_its_true_sign(self, term: Term) -> Term:
        """(p - 1)*beta*S*I is a loss."""
        for position, factor in enumerate(term.above):
            if not isinstance(factor, Call) or not subtracts(factor) or self._is_a_net_rate(term, position):
                continue
            is_constant = set(names(factor)) <= self.parameters.keys()
            if is_constant and -1 in map(_number, factor.arguments) and evaluate(factor, self.parameters) <= 0:
                opposite = Call("+", tuple(_negated(part) for part in reversed(factor.arguments)))
                return replace(term.with_factor(position, opposite), sign=-term.sign)
        return term

    # Finding partners

    def pair(self) -> None:
        """A gain that only feeds a counter, such as cumulative cases, takes no loss that others have a claim to."""
        for is_eligible in (lambda term: term.compartment in self.read, lambda term: True):
            for sign in (-1, 1):
                self._pair_each(sign, is_eligible)

    def _pair_each(self, sign: int, is_eligible: Callable[[Term], bool]) -> None:
        others = [term for term in self.unpaired if term.sign != sign and (term.sign < 0 or is_eligible(term))]
        for whole in [term for term in self.unpaired if term.sign == sign and (sign < 0 or is_eligible(term))]:
            partners = self._partners(whole, others)
            for part in partners:
                loss, gain = (whole, part) if sign < 0 else (part, whole)
                self.add(loss, gain, part.rate)
                others.remove(part)
                self.unpaired.remove(part)
            if partners:
                self.unpaired.remove(whole)

    def _partners(self, whole: Term, others: Sequence[Term]) -> list[Term]:
        """Terms of other equations that add up to this one."""
        reads = self.reads(whole.rate)
        if not reads:
            return []  # equal constants, such as two births, are no transfer
        candidates = [o for o in others if o.compartment != whole.compartment and reads >= self.reads(o.rate) > set()]
        candidates.sort(key=lambda term: term.compartment not in self.read)
        return [candidates[at] for at in self.prints.summands(whole.rate, [term.rate for term in candidates])]

    # Taking terms apart

    def take_apart(self) -> None:
        """Differences first: their parts may have partners as they stand."""
        for wanted in (self._is_a_difference_of_flows, self._is_a_sum_of_flows):
            self.unpaired = [part for term in self.unpaired for part in self._parts(term, wanted)]
            self.pair()

    def write_out_definitions(self) -> None:
        """Only where that finds a partner, or shows a gain and a loss under one name."""
        parts = {term: self._parts(term.opened(self.definitions), self._is_a_sum_of_flows) for term in self.unpaired}
        owners: dict[tuple[int, str], set[str]] = {}
        for part in (part for its_own in parts.values() for part in its_own):
            owners.setdefault((part.sign, self.prints.key(part.rate)), set()).add(part.compartment)

        def is_worth_it(term: Term) -> bool:
            has_a_partner = any(
                owners.get((-part.sign, self.prints.key(part.rate)), set()) - {term.compartment} for part in parts[term]
            )
            return len(parts[term]) > 1 and (has_a_partner or len({part.sign for part in parts[term]}) > 1)

        self.unpaired = [part for term in self.unpaired for part in (parts[term] if is_worth_it(term) else [term])]
        self.pair()

    def look_into(self, derived: Mapping[str, Node]) -> None:
        """With k = gamma + mu, the loss k*I is the transfer gamma*I and the rest, which holds for any k."""
        prints = Fingerprints({**self.definitions, **derived})
        for loss in [term for term in self.unpaired if term.sign < 0 and derived.keys() & set(names(term.rate))]:
            parts = self._parts(loss.opened(derived), self._is_a_sum_of_flows)
            gains = [term for term in self.unpaired if term.sign > 0 and term.compartment != loss.compartment]
            gains.sort(key=lambda term: term.compartment not in self.read)
            found = [prints.summands(part.rate, [gain.rate for gain in gains]) for part in parts if part.sign < 0]
            if any(found) and not all(found):
                taken = [gains[at] for at in sorted({at for positions in found for at in positions})]
                for gain in taken:
                    self.add(loss, gain, gain.rate)
                    self.unpaired.remove(gain)
                self.add(loss, None, Call("+", (loss.rate, *(Call("-", (gain.rate,)) for gain in taken))))
                self.unpaired.remove(loss)

    def _parts(self, term: Term, wanted: Callable[[Term, int], bool]) -> list[Term]:
        parts = list(islice(term.multiplied_out(wanted), MAX_TERMS + 1))
        return [term] if len(parts) > MAX_TERMS else [self._with_its_true_sign(part) for part in parts]

    def _is_a_difference_of_flows(self, term: Term, position: int) -> bool:
        """As in mu*(N - S) and (beta*S - gamma)*I. In (1 - e)*beta*S*I and beta*(N - I)*I, it is one flow's size."""
        factor = term.above[position]
        if not subtracts(factor):
            return False
        others = [*term.above[:position], *term.above[position + 1 :], *term.below]
        is_alone = bool(self.reads(factor)) and not any(map(self.reads, others))
        return is_alone or not others or self._is_a_net_rate(term, position)

    def _is_a_net_rate(self, term: Term, position: int) -> bool:
        """The compartment itself times a difference, and nothing else."""
        factor = term.above[position]
        others = [other for other in (*term.above[:position], *term.above[position + 1 :]) if type(other) is not float]
        is_a_complement = isinstance(factor, Call) and factor.arguments[0] == 1
        return others == [term.compartment] and not term.below and not is_a_complement

    def _is_a_sum_of_flows(self, term: Term, position: int) -> bool:
        factor = term.above[position]
        if subtracts(factor):
            return self._is_a_difference_of_flows(term, position)
        others = [*term.above[:position], *term.above[position + 1 :]]
        are_births = term.sign > 0 and term.compartment in self.reads(factor) and not any(map(self.reads, others))
        return not others or not are_births  # mu*(S + I + R) in the equation of S is not a return from I and R


def _number(node: Node) -> float | None:
    term = Term("").times(node)
    return term.sign * term.rate if isinstance(term.rate, float) else None


def _negated(node: Node) -> Node:
    term = Term("").times(node)
    return term.rate if term.sign < 0 else Call("-", (term.rate,))
