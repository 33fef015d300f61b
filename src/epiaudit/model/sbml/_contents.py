"""What an SBML model declares, in our trees but with SBML's meaning."""

import math
from dataclasses import dataclass, field
from typing import Any

from ..._errors import InputError, Located
from .._expression import Node
from ._algebra import negative, number, product, total
from ._document import Document, unsupported
from ._from_mathml import MathReader


@dataclass
class Symbol:
    """A species, a parameter, a stoichiometry with an id, or a space, which SBML calls a compartment."""

    id: Located
    kind: str
    about: str
    is_constant: bool
    start: Node | None
    """From its attributes. For a species it is the amount."""
    space: str | None = None
    """For a species whose id stands for its concentration: what the amount is divided by."""
    is_boundary: bool = False
    conversion: Node = 1.0
    initial: Node | None = None
    rule: Node | None = None
    rate: Node | None = None


@dataclass
class Reaction:
    id: Located
    about: str
    law: Node
    changes: dict[str, Node] = field(default_factory=dict)
    """The net stoichiometry of each species that it changes."""


@dataclass
class SbmlEvent:
    id: Located
    trigger: Node
    changes: dict[str, Node]
    priority: Node | None
    may_fire_at_start: bool
    is_persistent: bool
    uses_values_at_trigger: bool


def has_math(element: Any) -> bool:
    """In Level 3, a rule, an assignment or a trigger without mathematics has no effect."""
    return element is not None and element.isSetMath()


class Contents:
    def __init__(self, document: Document) -> None:
        self._document, self._math = document, MathReader(document)
        self.symbols: dict[str, Symbol] = {}
        self.reactions: dict[str, Reaction] = {}
        model = document.model
        for space in model.getListOfCompartments():
            self._declare(space, "space", space.getConstant(), self._given(space, "Size"))
        for species in model.getListOfSpecies():
            self._add_species(species)
        for parameter in model.getListOfParameters():
            self._declare(parameter, "parameter", parameter.getConstant(), self._given(parameter, "Value"))
        for reaction in model.getListOfReactions():
            self._add_reaction(reaction)
        self._add_rules()
        events = enumerate(model.getListOfEvents(), 1)
        self.events = [self._event(event, position) for position, event in events if has_math(event.getTrigger())]

    def _given(self, element: Any, attribute: str) -> Node | None:
        value = getattr(element, f"get{attribute}")()
        if not getattr(element, f"isSet{attribute}")() or math.isnan(value):  # editors write NaN for no value
            return None
        if math.isinf(value):
            name = self._document.at(element)
            raise unsupported(name, "an infinite or undefined number", f"{name} is infinite")
        return number(value)

    def _new_id(self, element: Any) -> Located:
        name = self._document.at(element)
        if name in self.symbols or name in self.reactions:
            raise InputError.at(name, f"the id '{name}' is declared twice. Rename one.")
        return name

    def _declare(self, element: Any, kind: str, is_constant: bool, start: Node | None) -> Symbol:
        name = self._new_id(element)
        self.symbols[name] = Symbol(name, kind, element.getName(), is_constant, start)
        return self.symbols[name]

    def _find(self, name: str, element: Any, kind: str = "") -> Symbol:
        if name not in self.symbols or kind not in ("", self.symbols[name].kind):
            what = {"": "variable", "space": "compartment"}.get(kind, kind)
            raise InputError.at(self._document.at(element), f"'{name}' is not a {what} of this model.")
        return self.symbols[name]

    def _add_species(self, species: Any) -> None:
        model = self._document.model
        space = str(self._find(species.getCompartment(), species, "space").id)
        is_a_point = model.getCompartment(space).getSpatialDimensionsAsDouble() == 0
        amount, concentration = (self._given(species, f"Initial{what}") for what in ("Amount", "Concentration"))
        if concentration is not None:
            amount = product(concentration, space)
        symbol = self._declare(species, "species", species.getConstant(), amount)
        symbol.space = None if species.getHasOnlySubstanceUnits() or is_a_point else space
        symbol.is_boundary = species.getBoundaryCondition()
        symbol.conversion = species.getConversionFactor() or model.getConversionFactor() or 1.0

    def _add_reaction(self, element: Any) -> None:
        name = self._new_id(element)
        if element.isSetFast() and element.getFast():
            raise unsupported(name, "a fast reaction", f"{name} is held at its equilibrium")
        if not has_math(element.getKineticLaw()):
            raise unsupported(name, "a reaction without a rate", f"{name} has no kinetic law")
        self.reactions[name] = reaction = Reaction(name, element.getName(), self._math.value(element.getKineticLaw()))
        counts: dict[str, float] = {}
        variable: dict[str, list[Node]] = {}
        for sign, references in ((-1, element.getListOfReactants()), (1, element.getListOfProducts())):
            for reference in references:
                species = self._find(reference.getSpecies(), reference, "species")
                stoichiometry = self._stoichiometry(reference)
                if species.is_boundary:
                    continue
                if species.is_constant:
                    raise InputError.at(
                        name, f"{name} changes {species.id}, which is constant and no boundary species."
                    )
                counts.setdefault(species.id, 0.0)
                if isinstance(stoichiometry, float):
                    counts[species.id] += sign * stoichiometry
                else:
                    variable.setdefault(species.id, []).append(stoichiometry if sign > 0 else negative(stoichiometry))
        net = {changed: total(number(count), *variable.get(changed, ())) for changed, count in counts.items()}
        reaction.changes = {changed: change for changed, change in net.items() if change != 0}

    def _stoichiometry(self, reference: Any) -> Node:
        if has_math(reference.getStoichiometryMath()):
            return self._math.value(reference.getStoichiometryMath())
        value = reference.getStoichiometry() / reference.getDenominator()
        if reference.isSetId() and reference.getLevel() > 2:
            start = self._given(reference, "Stoichiometry")
            return str(self._declare(reference, "stoichiometry", reference.getConstant(), start).id)
        if not math.isfinite(value):
            where = self._document.at(reference)
            raise unsupported(where, "a missing value", f"{reference.getSpecies()} has no stoichiometry")
        return float(value)

    def _add_rules(self) -> None:
        model = self._document.model
        reacting = {name for reaction in self.reactions.values() for name in reaction.changes}
        for rule in filter(has_math, model.getListOfRules()):
            where = self._document.at(rule)
            if rule.isAlgebraic():
                raise unsupported(where, "an algebraic rule", "model.yaml holds ordinary equations only")
            symbol = self._find(rule.getVariable(), rule)
            if symbol.is_constant or symbol.id in reacting or (symbol.rule, symbol.rate) != (None, None):
                problem = "has a rule, but is constant, or is changed by a reaction or another rule"
                raise InputError.at(where, f"{symbol.id} {problem}. SBML does not allow that.")
            setattr(symbol, "rate" if rule.isRate() else "rule", self._math.value(rule))
        for assignment in filter(has_math, model.getListOfInitialAssignments()):
            symbol = self._find(assignment.getSymbol(), assignment)
            if (symbol.rule, symbol.initial) != (None, None):
                problem = f"{symbol.id} is assigned twice at the start. SBML does not allow that."
                raise InputError.at(self._document.at(assignment), problem)
            symbol.initial = self._math.value(assignment)

    def _event(self, event: Any, position: int) -> SbmlEvent:
        name = self._document.at(event, event.getId() or f"number {position}")
        if has_math(event.getDelay()) and self._math.value(event.getDelay()) != 0:
            raise unsupported(name, "an event with a delay", f"the event {name} acts some time after its trigger")
        changes = {}
        for assignment in filter(has_math, event.getListOfEventAssignments()):
            symbol = self._find(assignment.getVariable(), assignment)
            if symbol.is_constant or symbol.rule is not None or symbol.id in changes:
                problem = f"the event {name} sets {symbol.id}, which is constant, has a rule, or is set twice"
                raise InputError.at(name, f"{problem}. SBML does not allow that.")
            changes[str(symbol.id)] = self._math.value(assignment)
        trigger = event.getTrigger()
        return SbmlEvent(
            id=name,
            trigger=self._math.condition(trigger),
            changes=changes,
            priority=self._math.value(event.getPriority()) if has_math(event.getPriority()) else None,
            may_fire_at_start=not trigger.getInitialValue(),
            is_persistent=trigger.getPersistent(),
            uses_values_at_trigger=event.getUseValuesFromTriggerTime(),
        )
