"""From equations to flows: a term that leaves one equation and enters another is a transfer between the two.

Terms are first paired as they are printed, then with their sums multiplied out, and then with definitions written out.
One that finds no partner is kept as it is, as a birth or a death. So the flows always add up to the printed equations.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from .._errors import Located
from ._expression import Call, Node, evaluate, names
from ._fingerprints import POINTS, Fingerprints
from ._formula import Formula, inputs_of
from ._products import Term, printed_terms, subtracts, summands
from ._system import Flow
from ._terms import MAX_TERMS
from ._unparse import unparse


def flows_of(
    equations: Mapping[str, Formula],
    definitions: Mapping[str, Node],
    derived_parameters: Mapping[str, Node],
    parameters: Mapping[str, float],
    infected: Collection[str],
    occupied: Collection[str],
) -> list[Flow]:
    """In the order of the equations that they first appear in. None is marked as an infection yet.

    Where two equations have a claim to one term, the healthy lose it before the `infected` do, and a class that is
    `occupied` at the start gains it before an empty one.
    """
    pairing = _Pairing(equations, definitions, parameters)
    pairing.unpaired.sort(key=lambda t: t.compartment in infected if t.sign < 0 else t.compartment not in occupied)
    pairing.split_net_rates()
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
        self.prints = Fingerprints(definitions, equations)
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
        """(p - 1)*beta*S*I is a loss, and -beta*(I - 1)*Y is a gain of I."""
        for position, factor in enumerate(term.above):
            if isinstance(factor, Call) and factor.function == "+" and self._is_reversed(term, position, factor):
                opposite = Call("+", tuple(_negated(part) for part in reversed(factor.arguments)))
                return replace(term.with_factor(position, opposite), sign=-term.sign)
        return term

    def _is_reversed(self, term: Term, position: int, factor: Call) -> bool:
        if not subtracts(factor):
            return False
        if set(names(factor)) <= self.parameters.keys():
            is_a_complement = -1 in map(_number, factor.arguments) and not self._is_a_net_rate(term, position)
            return is_a_complement and bool(evaluate(factor, self.parameters) <= 0)
        is_in_a_contact = any(map(self.reads, (*term.above[:position], *term.above[position + 1 :])))
        added = [part for part in factor.arguments if Term("").times(part).sign > 0]
        is_the_class_less_its_limit = any(term.compartment in names(part) for part in added) and not any(
            self.reads(part) for part in factor.arguments if part not in added
        )
        return term.sign < 0 and is_in_a_contact and is_the_class_less_its_limit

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
        if len(candidates) >= POINTS:  # too many to solve for, as when every force of infection reads N
            key, unnamed = self.prints.key(whole.rate), self.equations.keys() - whole.names
            candidates = [o for o in candidates if unnamed.isdisjoint(o.names) or self.prints.key(o.rate) == key]
        candidates.sort(key=lambda term: term.compartment not in self.read)
        return [candidates[at] for at in self.prints.summands(whole.rate, [term.rate for term in candidates])]

    # Taking terms apart

    def split_net_rates(self) -> None:
        """As gamma*(R0*S - 1)*I, which would otherwise pass for one flow. One that another equation mirrors is one."""
        printed = {(term.sign, self.prints.key(term.rate)) for term in self.unpaired}
        terms = []
        for term in self.unpaired:
            parts = self._parts(term, self._holds_a_gain_and_a_loss)
            if len(parts) < 2:
                parts = self._parts(term.opened(self.definitions), self._holds_a_gain_and_a_loss)
            is_mirrored = (-term.sign, self.prints.key(term.rate)) in printed
            terms += [term] if len(parts) < 2 or is_mirrored or self._has_a_like_term(term) else parts
        self.unpaired = terms

    def _has_a_like_term(self, term: Term) -> bool:
        """With the other sign, as in beta*(1 - I)*I - beta2*(1 - I)*I."""
        opposite = [
            other for other in self.unpaired if other.compartment == term.compartment and other.sign != term.sign
        ]
        return any(self.prints.are_proportional(term.rate, other.rate) for other in opposite)

    def _holds_a_gain_and_a_loss(self, term: Term, position: int) -> bool:
        """A loss in proportion to the compartment, and a gain of another form."""
        if not subtracts(term.above[position]):
            return False
        parts = [term.with_factor(position, part) for part in summands(term.above[position])]
        kinds = {(part.sign, self.prints.are_proportional(part.rate, term.compartment)) for part in parts}
        return kinds >= {(-1, True), (1, False)}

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
        for loss in [term for term in self.unpaired if term.sign < 0 and derived.keys() & term.names]:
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
