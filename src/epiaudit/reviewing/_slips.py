"""Terms that would be one transfer but for a slip: one factor changed, or the same sign on both sides.

Births, deaths, counters and shedding have no partner either. So a term is named only if one small edit would balance
it exactly, and its form is not one of theirs.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice
from math import isclose

from ..model._expression import Call, Node, names
from ..model._fingerprints import Fingerprints
from ..model._formula import Formula, in_order, inputs_of
from ..model._model import Model
from ..model._pairing import flows_of
from ..model._products import Term, subtracts
from ..model._system import Flow
from ..model._terms import MAX_TERMS

_ABOUT = 0.02  # a parameter this near the initial total is the size of the population


@dataclass(frozen=True)
class Slip:
    terms: Sequence[Term]
    """Those that would add up to nothing. A loss comes first, if there is one."""
    has_one_sign: bool = False
    meant: Term | None = None
    """For a death that reads another class: the term as the other classes have it."""


class Slips:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.derived = {name: setting.node for name, setting in model.settings.items() if setting.uses}
        self.known = {**self.derived, **in_order(model.definitions)}
        self.prints = Fingerprints(self.known)
        self.infected = set(model.names_in(model.infected))
        self.transfers = [] if model.equations else [flow for flow in model.flows if flow.source and flow.target]
        equations = model.equations or _open_flows_as_equations(model)
        flows = flows_of(equations, self.known, {}, model.parameters, self.infected, model.names_in(model.x0 > 0))
        self.transfers += [flow for flow in flows if flow.source and flow.target]
        self.loose = [term for flow in flows if not (flow.source and flow.target) for term in self._terms(flow)]
        self.balanced = self._set_aside_what_balances()

    def _terms(self, flow: Flow) -> list[Term]:
        """With k = gamma + mu, the loss k*I is two terms."""
        whole = Term(flow.source or flow.target or "", -1 if flow.source else 1).times(flow.rate)
        sums = {name: node for name, node in self.derived.items() if _is_a_sum(node) and not subtracts(node)}

        def is_a_sum_of_rates(term: Term, position: int) -> bool:
            return not subtracts(term.above[position]) and not self._reads(term.above[position])

        parts = list(islice(whole.opened(sums).multiplied_out(is_a_sum_of_rates), MAX_TERMS + 1))
        return [whole] if len(parts) > MAX_TERMS else parts

    def _set_aside_what_balances(self) -> list[Term]:
        balanced = []
        for term in list(self.loose):
            if term in self.loose and (partners := self._summands(term, self._opposites(term))):
                for each in (term, *partners):
                    self.loose.remove(each)
                    balanced.append(each)
        return balanced

    def _reads(self, node: Node) -> set[str]:
        return inputs_of(node, self.known) & set(self.model.compartments)

    def _opposites(self, term: Term) -> list[Term]:
        return [other for other in self.loose if other.sign != term.sign and other.compartment != term.compartment]

    def _summands(self, whole: Term, candidates: Sequence[Term]) -> list[Term]:
        return [candidates[at] for at in self.prints.summands(whole.rate, [term.rate for term in candidates])]

    def _is_the_size(self, factor: Node) -> bool:
        value, total = self.model.parameters.get(factor, 1) if isinstance(factor, str) else 1, self.model.x0.sum()
        return value != 1 and isclose(value, total, rel_tol=_ABOUT)

    def _variables(self, term: Term) -> list[Node]:
        return [factor for factor in term.above if self._reads(factor)]

    def _coefficient(self, term: Term) -> str:
        """The same for terms whose constant factors are."""
        above = [factor for factor in term.above if not self._reads(factor)]
        below = [factor for factor in term.below if not self._reads(factor) and not self._is_the_size(factor)]
        return self.prints.key(Term("", 1, tuple(above), tuple(below)).rate)

    def found(self) -> Iterator[Slip]:
        named: set[Term] = set()
        for slip in (*self._with_one_sign(), *self._with_a_changed_factor()):
            if not named & set(slip.terms):
                named |= set(slip.terms)
                yield slip

    # The same sign

    def _with_one_sign(self) -> Iterator[Slip]:
        alike = defaultdict(list)
        for term in (term for term in self.loose if self._reads(term.rate)):
            alike[term.sign, self.prints.key(term.rate)].append(term)
        for group in alike.values():
            for one, other in combinations(group, 2):
                test = self._should_leave if one.sign > 0 else self._should_enter
                if one.compartment != other.compartment and (test(one, other) or test(other, one)):
                    death = self._misread_death(one, other) or self._misread_death(other, one)
                    yield death or Slip([one, other], has_one_sign=True)

    def _misread_death(self, term: Term, twin: Term) -> Slip | None:
        """As mu*S in the equation of R, which has no mu*R, where a third class dies at that rate too."""
        dying = {
            other.compartment
            for other in self.loose
            if other.sign < 0
            and self._variables(other) == [other.compartment]
            and self._coefficient(other) == self._coefficient(term)
        }
        if term.sign > 0 or self._variables(term) != [twin.compartment] or term.compartment in dying or len(dying) < 2:
            return None
        return Slip([term], meant=term.with_factor(term.above.index(twin.compartment), term.compartment))

    def _is_a_total(self, name: str, member: str) -> bool:
        """As N is where it has an equation of its own: it exchanges with no class, and starts with all their people."""
        links = [{flow.source, flow.target} for flow in self.transfers]
        if name in self.infected or any(name in link for link in links):
            return False
        members: set[str | None] = {member}
        for _ in self.model.compartments:
            members = members.union(*(link for link in links if link & members))
        starts = self.model.named(self.model.x0)
        people = sum(value for other, value in starts.items() if other in members)
        return starts[name] > starts[member] and starts[name] >= (1 - _ABOUT) * people

    def _is_fed(self, compartment: str, but_for: Term) -> bool:
        gains = [term for term in (*self.loose, *self.balanced) if term.sign > 0 and term != but_for]
        return compartment in {*(flow.target for flow in self.transfers), *(term.compartment for term in gains)}

    def _is_an_infection(self, source: Term, target: Term) -> bool:
        reads = self._reads(source.rate)
        is_from_the_healthy = source.compartment in reads and source.compartment not in self.infected
        return is_from_the_healthy and target.compartment in self.infected and bool(reads & self.infected)

    def _should_enter(self, term: Term, twin: Term) -> bool:
        """Of two losses. Two classes may use each other up, as virus and antibody do, if both are also made."""
        if twin.compartment not in self._reads(twin.rate):
            return False
        if self._is_a_total(term.compartment, twin.compartment) and term.compartment not in self._variables(term):
            return False
        return term.compartment not in self._variables(term) or not self._is_fed(term.compartment, term)

    def _should_leave(self, term: Term, twin: Term) -> bool:
        """Of two gains. Equal births into two classes are not meant, nor a counter of what a class gains."""
        name, variables = term.compartment, self._variables(term)
        if name in variables and len(variables) > 1:
            return self._is_an_infection(term, twin) or (not self.infected and not self._is_fed(twin.compartment, twin))
        marked = {self.prints.key(flow.rate) for flow in self.model.flows if flow.infection}
        if variables != [name] or not self._is_fed(name, term) or self.prints.key(term.rate) in marked:
            return False
        is_left = any(flow.source == name for flow in self.transfers)
        is_read = any(twin.compartment in self._reads(flow.rate) for flow in self.model.flows)
        return name in self.infected or not is_left or (is_read and not self._is_fed(twin.compartment, twin))

    # One factor changed

    def _with_a_changed_factor(self) -> Iterator[Slip]:
        terms = [term for term in self.loose if self._variables(term) and not self._repeats_a_transfer(term)]
        for whole in sorted(terms, key=lambda term: term.sign):
            if not self._is_alone_with_its_coefficient(whole):
                continue
            others = [term for term in self._opposites(whole) if term in terms]
            if partners := self._balance_after_an_edit(whole, others):
                yield Slip(sorted([whole, *partners], key=lambda term: term.sign))

    def _repeats_a_transfer(self, term: Term) -> bool:
        """As a counter's gain does."""
        return term.sign > 0 and any(
            self.prints.key(flow.rate) == self.prints.key(term.rate) for flow in self.transfers
        )

    def _is_alone_with_its_coefficient(self, term: Term) -> bool:
        """A death rate is on several classes, and so is a birth rate that equals it."""
        alike = [other for other in self.loose if self._coefficient(other) == self._coefficient(term)]
        return all(sum(other.sign == sign for other in alike) <= 1 for sign in (-1, 1))

    def _balance_after_an_edit(self, whole: Term, others: list[Term]) -> list[Term]:
        """The terms that `whole` would equal, alone or as a split, if one factor of it or of one of them changed."""
        for other in others:
            rest = [term for term in others if term is not other]
            for edited in self._edits(other, whole):
                if edited in (parts := self._summands(whole, [edited, *rest])):
                    return [other if part is edited else part for part in parts]
            for edited in self._edits(whole, other):
                if other in (parts := self._summands(edited, others)) and len(parts) > 1:
                    return parts
        return []

    def _edits(self, term: Term, like: Term) -> Iterator[Term]:
        """With one factor made as it is in the other term."""
        loss, gain = sorted((term, like), key=lambda each: each.sign)
        ours, theirs = self._variables(term), self._variables(like)
        is_an_infection = self._is_an_infection(loss, gain)
        if self._is_a_birth(gain):
            return
        for position, factor in enumerate(term.above):
            if factor in ours:
                yield from (term.with_factor(position, new) for new in theirs if new != factor)
            elif ours == theirs and factor not in like.above and self._may_be_mistyped(loss, gain):
                yield from (term.with_factor(position, new) for new in like.above if new not in (*theirs, *term.above))
        if len(ours) > 1 or len(theirs) > 1:
            divisors = [each for each in (*term.below, *like.below) if self._reads(each) or self._is_the_size(each)]
            if divisors and (is_an_infection or not self.infected):
                yield replace(term, below=like.below)
        if is_an_infection:
            yield from (term.times(new) for new in theirs if new not in ours)
            yield from (
                term.with_factor(at, 1.0) for at, old in enumerate(term.above) if old in ours and old not in theirs
            )

    def _is_a_birth(self, gain: Term) -> bool:
        """In proportion to a whole population, or into the class that new infections are taken from."""
        first, *others = self._variables(gain)
        if others:
            return False
        is_susceptible = any(flow.infection and flow.source == gain.compartment for flow in self.model.flows)
        return len(self._reads(first)) > 1 or (is_susceptible and first == gain.compartment and not self._wanes(gain))

    def _wanes(self, gain: Term) -> bool:
        """Whether the class has its births from another term, or the population has no deaths to make up for."""
        others = [
            term for term in self.loose if term is not gain and self._coefficient(term) != self._coefficient(gain)
        ]
        return not others or any(term.sign > 0 and term.compartment == gain.compartment for term in others)

    def _may_be_mistyped(self, loss: Term, gain: Term) -> bool:
        """Whether another parameter in the same place is a slip. Mostly not: mu*I is a death, xi*I shedding."""
        if self._is_an_infection(loss, gain):
            return True
        of_the_gain, of_the_loss = (set(names(term.rate)) & self.model.settings.keys() for term in (gain, loss))
        in_transfers = {name for flow in self.transfers for name in names(flow.rate)}
        elsewhere = {name for term in (*self.loose, *self.balanced) if term is not loss for name in names(term.rate)}
        is_borrowed = bool(of_the_gain - of_the_loss) and of_the_gain - of_the_loss <= in_transfers
        is_a_stage = gain.compartment in self.infected and not self._is_fed(gain.compartment, gain)
        return is_borrowed and is_a_stage and not (of_the_loss - of_the_gain) & (in_transfers | elsewhere)


def _is_a_sum(node: Node) -> bool:
    return isinstance(node, Call) and node.function == "+"


def _open_flows_as_equations(model: Model) -> dict[str, Formula]:
    """A flow with two ends balances by itself. The others may be the two halves of a transfer."""
    terms: dict[str, list[Node]] = {name: [0.0] for name in model.compartments}
    for flow in model.flows:
        if flow.source is None and flow.target:
            terms[flow.target].append(flow.rate)
        elif flow.target is None and flow.source:
            terms[flow.source].append(Call("-", (flow.rate,)))
    return {name: Formula(Call("+", tuple(parts)), "") for name, parts in terms.items()}
