"""Which of the flows of a model in equations are new infections, and so belong to F in the next-generation matrix."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from .._errors import InputError, Located, excerpt
from ._expression import TIME, Call, Node, evaluate
from ._fingerprints import Fingerprints
from ._formula import Formula, in_order, inputs_of
from ._products import Term, printed_terms
from ._system import Flow
from ._terms import gain_and_loss, terms_of
from ._unparse import unparse

if TYPE_CHECKING:
    from ._model import Model

_FEW = 1e-6  # of the others: so few infected that a rate is linear in them
_NONE, _VANISHED = 1e-30, 1e-9  # with this share of the infected, a rate that needs them is below that share of its own
_MORE = 1.1
_TIMES = np.geomspace(0.13, 1300, 23)


@dataclass(frozen=True)
class Marked:
    flows: tuple[Flow, ...] = ()
    notes: tuple[str, ...] = ()
    """The choices that a reader should check."""
    doubt: str = ""
    """Why F and V cannot be told apart without `infections`, if so."""


def with_infections_marked(model: "Model", flows: Sequence[Flow], stated: Mapping[str, Formula] | None) -> Marked:
    """`stated` is the file's `infections`. With it, whatever is still in doubt is no new infection."""
    probe, flows = _Probe(model), list(flows)
    for target, formula in (stated or {}).items():
        flows = _with_stated(model, flows, target, formula)
    flows = [replace(flow, infection=True) if probe.is_clearly_an_infection(flow) else flow for flow in flows]

    notes, doubts = [], []
    unexplained = [flow for flow in flows if not flow.infection and probe.is_a_gain_from_the_infected(flow)]
    verdicts = {flow: _is_an_infection(flow, flows, probe) for flow in unexplained}
    for flow, verdict in verdicts.items():
        term = f"the term {excerpt(flow.text)} in the equation of {flow.target}"
        if verdict is None and stated is None:
            doubts.append(
                f"{term} may or may not be new infection, and R0 depends on which. If it is, add "
                f"'infections: {{{flow.target}: {flow.text}}}' to model.yaml; if not, 'infections: {{}}'"
            )
        elif verdict:
            notes.append(f"No other equation loses {term}. It is counted as new infection.")
        elif stated is None:
            notes.append(
                f"No other equation loses {term}. It is not counted as new infection, unless 'infections' lists it."
            )
    flows = [replace(flow, infection=True) if verdicts.get(flow) else flow for flow in flows]
    return Marked(tuple(part for flow in flows for part in probe.without_a_loss(flow)), tuple(notes), "; ".join(doubts))


def _is_an_infection(flow: Flow, flows: Sequence[Flow], probe: "_Probe") -> bool | None:
    """For a gain that no susceptible class accounts for. None where papers count it either way."""
    if not probe.is_linear(flow):
        return probe.fills_up(flow)  # R0 is the same either way
    rivals = [other for other in flows if other is not flow and other.target == flow.target and probe.is_linear(other)]
    if any(other.infection for other in rivals):
        return None  # such as the births of the infected, beside transmission
    if not probe.breeds(flow):
        return probe.fills_up(flow)  # beta*(N - E - I)*I does, and shedding does not
    if not rivals or (probe.fills_up(flow) and all(other.source for other in rivals)):
        return True
    return None  # such as germs that multiply where they are shed


def _with_stated(model: "Model", flows: list[Flow], target: str, stated: Formula) -> list[Flow]:
    definitions = {name: formula.node for name, formula in model.definitions.items()}
    prints = Fingerprints(definitions)
    gains = [flow for flow in flows if flow.target == target]
    chosen: list[Flow] = []
    is_whole = prints.summands(stated.node, [gain.rate for gain in gains])
    for term in [Term(target).times(stated.node)] if is_whole else printed_terms(target, stated.node):
        rate = term.rate if term.sign > 0 else Call("-", (term.rate,))
        if found := prints.summands(rate, [gain.rate for gain in gains]):
            chosen += [gains[position] for position in found]
            continue
        # It may be inside a loss, as p*mu*I is in -(1 - p)*mu*I. It then enters, and leaves again with that loss.
        pieces = terms_of(model.equations[target].node, definitions)
        if not prints.summands(rate, pieces):
            raise InputError.at(stated.text, f"'{excerpt(unparse(rate))}' is no term of the equation of {target}.")
        text = Located(unparse(rate), getattr(stated.text, "place", ""))
        flows = [*flows, Flow(None, target, rate, True, text), Flow(target, None, rate, False, text)]
    return [replace(flow, infection=True) if flow in chosen else flow for flow in flows]


class _Probe:
    """Questions about a rate, answered near the model's values: none is 0, and both sides of an `if` count."""

    def __init__(self, model: "Model") -> None:
        self.model, self.infected = model, model.names_in(model.infected)
        self.definitions = in_order(model.definitions)
        rng = np.random.default_rng(0)
        self._values: dict[str, Any] = {TIME: np.append(0, _TIMES)}
        self._values |= {name: (value or 1) * rng.uniform(0.8, 0.9) for name, value in model.parameters.items()}
        share = (model.x0.sum() or 1) / len(model.compartments)
        self._values |= {name: share * rng.uniform(0.2, 0.8) for name in model.compartments}

    def _rate(self, flow: Flow, scaled: Collection[str] = (), factor: float = 1) -> float:
        """On average over some times, with the compartments `scaled` multiplied by a factor."""
        values = self._values | {name: factor * self._values[name] for name in scaled}
        needed = inputs_of(flow.rate, self.definitions)
        for name, node in self.definitions.items():
            if name in needed:
                values[name] = evaluate(_with_both_branches(node), values)
        rates = np.atleast_1d(evaluate(_with_both_branches(flow.rate), values))
        return float(rates[~np.isnan(rates)].mean()) if not np.isnan(rates).all() else 0.0

    def _needs(self, flow: Flow, compartments: Collection[str]) -> bool:
        """Whether it stops when these are empty."""
        return abs(self._rate(flow, compartments, _NONE)) < _VANISHED * abs(self._rate(flow))

    def _grows_with(self, flow: Flow, compartments: Iterable[str]) -> bool:
        usual, read = self._rate(flow), inputs_of(flow.rate, self.definitions)
        return any(
            self._rate(flow, [name], _MORE) > usual + _VANISHED * abs(usual) for name in compartments if name in read
        )

    def is_linear(self, flow: Flow) -> bool:
        """Whether it is of the first order in the infected. Only such flows are in F or V."""
        few, fewer = (abs(self._rate(flow, self.infected, factor)) for factor in (_FEW, _FEW**2))
        return self._needs(flow, self.infected) and fewer > few * _FEW**1.5

    def is_clearly_an_infection(self, flow: Flow) -> bool:
        model = self.model
        if flow.target not in self.infected:
            return False
        if flow.source is None:
            healthy = model.names_in(~model.infected)
            return self._needs(flow, self.infected) and self._grows_with(flow, healthy)
        if flow.source not in self.infected:
            return self._needs(flow, self.infected) or self._grows_with(flow, self.infected)
        acquired = [
            members for members in model.diseases.values() if flow.target in members and flow.source not in members
        ]
        return any(self._needs(flow, members) for members in acquired)

    def is_a_gain_from_the_infected(self, flow: Flow) -> bool:
        return flow.source is None and flow.target in self.infected and self._needs(flow, self.infected)

    def breeds(self, flow: Flow) -> bool:
        """Whether it needs somebody to be in its target already."""
        return self._needs(flow, [flow.target or ""])

    def fills_up(self, flow: Flow) -> bool:
        """Whether it reverses when its target is large, as it does if the susceptible are written as N - I."""
        return self._rate(flow, [flow.target or ""], 1 / _NONE) < 0

    def without_a_loss(self, flow: Flow) -> list[Flow]:
        """An infection such as gamma*(R0*S - 1)*I holds a recovery, which belongs to V."""
        model = self.model
        nobody_to_infect = model.values_at(_FEW * (model.x0.max() or 1) * model.infected)
        parts = gain_and_loss(flow.rate, self.definitions, nobody_to_infect) if flow.infection else None
        place = getattr(flow.text, "place", "")
        split = replace(flow, gain_and_loss=parts).parts()
        return [replace(part, text=Located(unparse(part.rate), place)) for part in split]


def _with_both_branches(node: Node) -> Node:
    if not isinstance(node, Call):
        return node
    arguments = tuple(map(_with_both_branches, node.arguments))
    return Call("/", (Call("+", arguments[1:]), 2.0)) if node.function == "if" else Call(node.function, arguments)
