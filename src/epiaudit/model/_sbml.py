"""SBML Level 3 export, and the exported model loaded into libRoadRunner, the second solver."""

import re
from collections.abc import Collection
from typing import Any

import libsbml

from .._errors import ComputationError
from ._compiler import without_cancellation
from ._expression import TIME, Call, Node, evaluate, names, substitute
from ._model import Model
from ._names import spelled

_OPERATORS = {"+": "PLUS", "-": "MINUS", "*": "TIMES", "/": "DIVIDE", "pow": "POWER"}
_FUNCTIONS = {"log": "LN", "asin": "ARCSIN", "acos": "ARCCOS", "atan": "ARCTAN", "sqrt": "ROOT", "ceil": "CEILING"}
_OPERATORS |= {"<": "RELATIONAL_LT", "<=": "RELATIONAL_LEQ", ">": "RELATIONAL_GT", ">=": "RELATIONAL_GEQ"}
_OPERATORS |= {"==": "RELATIONAL_EQ", "!=": "RELATIONAL_NEQ", "and": "LOGICAL_AND", "or": "LOGICAL_OR"}


class Export:
    """One model as an SBML document. `ids` maps its names to SBML's, which are the same unless they are not ASCII.

    `for_solver` makes one to run from any start: every division is guarded against 0/0, and not only those that
    need it at the initial values, and the ids are numbered, since libRoadRunner takes `time` for its own.
    The compartments `empty` are written as 0 in every rate, and no flow changes them.
    """

    def __init__(self, model: Model, for_solver: bool = False, empty: Collection[str] = ()) -> None:
        self.model, self._for_solver, self._empty = model, for_solver, empty
        declared = [*model.compartments, *model.settings, *model.definitions]
        self._clock_stands = model.frozen_at is not None and len(model.inputs) > len(model.settings)
        declared += [TIME] if self._clock_stands else []
        self.ids = {name: name for name in declared if name.isascii()}
        if for_solver:
            self.ids = {name: f"name{number}" for number, name in enumerate(declared)}
        self.declared = declared
        self._taken = set(self.ids.values())
        self.ids |= {name: self._fresh(spelled(name)) for name in declared if name not in self.ids}
        self._at_start = model.values_at(model.x0)
        self.document = libsbml.SBMLDocument(3, 2)
        self._sbml = self.document.createModel()
        self._sbml.setId(self._fresh("model"))
        self._sbml.setName(str(model.file.name))
        self._add_species()
        self._add_parameters()
        self._add_reactions()
        self._add_events()

    def text(self) -> str:
        return str(libsbml.writeSBMLToString(self.document))

    def runner(self) -> Any:
        import roadrunner

        roadrunner.Logger.setLevel(roadrunner.Logger.LOG_FATAL)
        try:
            return roadrunner.RoadRunner(self.text())
        except RuntimeError as error:
            raise ComputationError(f"libRoadRunner cannot load the model: {error}") from None

    def _fresh(self, wanted: str) -> str:
        identifier = re.sub(r"[^A-Za-z0-9_]|^(?=\d)", "_", wanted)
        while identifier in self._taken:
            identifier += "_"
        self._taken.add(identifier)
        return identifier

    def _named(self, element: Any, name: str) -> Any:
        element.setId(self.ids[name])
        element.setName(name)
        return element

    def _follow_parameters(self, name: str, node: Node) -> None:
        if names(node):
            assignment = self._sbml.createInitialAssignment()
            assignment.setSymbol(self.ids[name])
            assignment.setMath(self._math(node))

    def _add_species(self) -> None:
        space = self._sbml.createCompartment()
        space.setId(self._fresh("population"))
        space.setSize(1)
        space.setSpatialDimensions(3)
        space.setConstant(True)
        for name in self.model.compartments:
            species = self._named(self._sbml.createSpecies(), name)
            species.setCompartment(space.getId())
            species.setInitialAmount(float(self._at_start[name]))
            species.setHasOnlySubstanceUnits(True)
            species.setBoundaryCondition(False)
            species.setConstant(False)
        for name, start in self.model.starts.items():
            self._follow_parameters(name, start.node)

    def _add_parameters(self) -> None:
        for name, setting in self.model.settings.items():
            parameter = self._named(self._sbml.createParameter(), name)
            parameter.setValue(self.model.parameters[name])
            parameter.setConstant(name not in self.model.changing)
            if set(setting.uses) & set(self.model.changing):
                self._add_rule(name, setting.node)
            else:
                self._follow_parameters(name, setting.node)
        if self._clock_stands:
            clock = self._named(self._sbml.createParameter(), TIME)
            clock.setValue(self.model.frozen_at)
            clock.setConstant(True)
        for name, node in self.model.derived.items():
            if name in self.model.definitions:
                self._named(self._sbml.createParameter(), name).setConstant(False)
                self._add_rule(name, node)

    def _add_rule(self, name: str, node: Node) -> None:
        rule = self._sbml.createAssignmentRule()
        rule.setVariable(self.ids[name])
        rule.setMath(self._math(node))

    def _add_events(self) -> None:
        """Those that are due together act in the order of the file, each on what the one before has left."""
        for number, event in enumerate(self.model.events, 1):
            exported = self._sbml.createEvent()
            exported.setId(self._fresh(f"event{number}"))
            exported.setUseValuesFromTriggerTime(False)
            exported.createPriority().setMath(self._math(float(len(self.model.events) - number)))
            changes = [(name, value.node) for name, value in event.changes]
            trigger = exported.createTrigger()
            trigger.setPersistent(True)
            trigger.setInitialValue(event.when is not None)
            if event.when:
                trigger.setMath(self._math(event.when.node))
            else:
                assert event.at
                due = event.at.node
                if event.every:
                    count = self._add_counter(f"event{number}_count")
                    due = Call("+", (due, Call("*", (count, event.every.node))))
                    changes.append((count, Call("+", (count, 1.0))))
                trigger.setMath(_tree("RELATIONAL_GEQ", _time(), self._math(due)))
            for name, value in changes:
                assignment = exported.createEventAssignment()
                assignment.setVariable(self.ids[name])
                assignment.setMath(self._math(value))

    def _add_counter(self, wanted: str) -> str:
        """Of the times that an event has fired. Its name here is one that no model can have."""
        name = f"#{wanted}"
        self.ids[name] = self._fresh(wanted)
        counter = self._sbml.createParameter()
        counter.setId(self.ids[name])
        counter.setValue(0)
        counter.setConstant(False)
        return name

    def _add_reactions(self) -> None:
        depends = {name: {name} for name in self.model.compartments}
        for name, node in self.model.derived.items():
            depends[name] = set().union(*(depends.get(used, ()) for used in names(node)))
        for number, flow in enumerate(self.model.flows, 1):
            reaction = self._sbml.createReaction()
            reaction.setId(self._fresh(f"flow{number}"))
            reaction.setName(str(flow))
            reaction.setReversible(False)
            for end, create in ((flow.source, reaction.createReactant), (flow.target, reaction.createProduct)):
                if end and end not in self._empty:
                    reference = create()
                    reference.setSpecies(self.ids[end])
                    reference.setStoichiometry(1)
                    reference.setConstant(True)
            used = set().union(*(depends.get(name, ()) for name in names(flow.rate)))
            for name in sorted(used - {flow.source, flow.target}):
                reaction.createModifier().setSpecies(self.ids[name])
            reaction.createKineticLaw().setMath(self._math(flow.rate))

    def _math(self, node: Node) -> Any:
        """Built node by node: libSBML's own parser would take `pi`, `time` or `inf` for its constants."""
        if isinstance(node, str) and node in self._empty:
            node = 0.0
        if node == TIME and TIME not in self.ids:
            return _time()
        if not isinstance(node, Call):
            leaf = _tree("NAME" if isinstance(node, str) else "REAL")
            leaf.setName(self.ids[node]) if isinstance(node, str) else leaf.setValue(node)
            return leaf
        if self._for_solver:
            node = without_cancellation(node)
        if node.function in ("expm1", "log1p"):
            return self._exact_near_zero(node.function, node.arguments[0])
        if node.function == "if":
            condition, first, second = node.arguments
            branches = [self._math(self._written_out(branch)) for branch in (first, second)]
            return _tree("FUNCTION_PIECEWISE", branches[0], self._math(condition), branches[1])
        kind = _OPERATORS.get(node.function) or f"FUNCTION_{_FUNCTIONS.get(node.function, node.function.upper())}"
        arguments = list(map(self._math, (2.0, *node.arguments) if node.function == "sqrt" else node.arguments))
        if node.function == "/" and (self._for_solver or evaluate(node.arguments[1], self._at_start) == 0):
            # SBML has no limits, so the 0/0 of an empty population is spelled out as 0/1.
            arguments[1] = _tree("PLUS", arguments[1], self._one_if_zero(node.arguments[1]))
        return _tree(kind, *arguments)

    def _written_out(self, node: Node) -> Node:
        """libRoadRunner cannot compile a rule that is first used inside a branch."""
        rules = {name: self.model.settings[name].node for name in self.model.changing if self.model.settings[name].uses}
        rules = {name: tree for name, tree in rules.items() if set(names(tree)) & set(self.model.changing)}
        rules |= {name: formula.node for name, formula in self.model.definitions.items()}
        while rules.keys() & set(names(node)):
            node = substitute(node, rules)
        return node

    def _one_if_zero(self, node: Node) -> Any:
        """The branches hold only numbers: libRoadRunner cannot compile a rule that is first used inside one."""
        is_zero = _tree("RELATIONAL_EQ", self._math(node), self._math(0.0))
        return _tree("FUNCTION_PIECEWISE", self._math(1.0), is_zero, self._math(0.0))

    def _exact_near_zero(self, function: str, x: Node) -> Any:
        """exp(x) - 1 as tanh(x/2)·(exp(x) + 1); and log(1 + x) as x·log(u)/(u - 1), for u = 1 + x as it is rounded."""
        if function == "expm1":
            return self._math(Call("*", (Call("tanh", (Call("*", (0.5, x)),)), Call("+", (Call("exp", (x,)), 1.0)))))
        rounded = Call("+", (1.0, x))
        excess = Call("+", (rounded, -1.0))
        above = _tree("PLUS", _tree("FUNCTION_LN", self._math(rounded)), self._one_if_zero(excess))
        below = _tree("PLUS", self._math(excess), self._one_if_zero(excess))
        return _tree("TIMES", self._math(x), _tree("DIVIDE", above, below))


def _time() -> Any:
    leaf = _tree("NAME_TIME")
    leaf.setName("time")
    return leaf


def _tree(kind: str, *children: Any) -> Any:
    tree = libsbml.ASTNode(getattr(libsbml, f"AST_{kind}"))
    for child in children:
        tree.addChild(child)
    return tree
