"""SBML Level 3 export, and the exported model loaded into libRoadRunner, the second solver."""

import re
from collections.abc import Collection
from typing import Any

import libsbml

from .._errors import ComputationError
from ._expression import TIME, Call, Node, names
from ._model import Model
from ._names import spelled
from .sbml._about import set_time_unit
from .sbml._annotation import annotation_of
from .sbml._reversible import can_be_negative
from .sbml._to_mathml import MathWriter


class Export:
    """One model as an SBML document. `ids` maps its names to SBML's, which are the same unless they are not ASCII.

    `for_solver` makes one to run from any start: every division is guarded against 0/0, and not only those that
    need it at the initial values, and the ids are numbered, since libRoadRunner takes `time` for its own.
    The compartments `empty` are written as 0 in every rate, and no flow changes them.
    """

    def __init__(self, model: Model, for_solver: bool = False, empty: Collection[str] = ()) -> None:
        self.model, self._empty = model, empty
        declared = [*model.compartments, *model.settings, *model.definitions]
        self._clock_stands = model.frozen_at is not None and len(model.inputs) > len(model.settings)
        declared += [TIME] if self._clock_stands else []
        self.ids = {name: name for name in declared if name.isascii()}
        if for_solver:
            self.ids = {name: f"name{number}" for number, name in enumerate(declared)}
        self.declared = declared
        self._taken = set(self.ids.values())
        self.ids |= {name: self._fresh(spelled(name)) for name in declared if name not in self.ids}
        self._writer = MathWriter(model, self.ids, for_solver, empty)
        self.document = libsbml.SBMLDocument(3, 2)
        self._sbml = self.document.createModel()
        self._sbml.setId(self._fresh("model"))
        self._sbml.setName(str(model.file.name))
        self._add_species()
        self._add_parameters()
        self._add_reactions()
        self._add_events()
        if not for_solver:
            self._describe()

    def text(self) -> str:
        return str(libsbml.writeSBMLToString(self.document))

    def runner(self) -> Any:
        import roadrunner

        roadrunner.Logger.setLevel(roadrunner.Logger.LOG_FATAL)
        try:
            return roadrunner.RoadRunner(self.text())
        except RuntimeError as error:
            raise ComputationError(f"libRoadRunner cannot load the model: {error}") from None

    def _describe(self) -> None:
        """What a reader needs, and a solver does not."""
        reactions = list(self._sbml.getListOfReactions())
        for reaction, is_reversible in zip(reactions, can_be_negative(self.model), strict=True):
            reaction.setReversible(is_reversible)
        set_time_unit(self._sbml, self.model.file.time_unit)
        self._sbml.setAnnotation(annotation_of(self.model, self.ids, [reaction.getId() for reaction in reactions]))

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
            assignment.setMath(self._writer.tree(node))

    def _add_species(self) -> None:
        space = self._sbml.createCompartment()
        space.setId(self._fresh("population"))
        space.setSize(1)
        space.setSpatialDimensions(3)
        space.setConstant(True)
        for name, amount in self.model.named(self.model.x0).items():
            species = self._named(self._sbml.createSpecies(), name)
            species.setCompartment(space.getId())
            species.setInitialAmount(amount)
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
        rule.setMath(self._writer.tree(node))

    def _add_events(self) -> None:
        """Those that are due together act in the order of the file, each on what the one before has left."""
        for number, event in enumerate(self.model.events, 1):
            exported = self._sbml.createEvent()
            exported.setId(self._fresh(f"event{number}"))
            exported.setUseValuesFromTriggerTime(False)
            exported.createPriority().setMath(self._writer.tree(float(len(self.model.events) - number)))
            changes = [(name, value.node) for name, value in event.changes]
            trigger = exported.createTrigger()
            trigger.setPersistent(True)
            trigger.setInitialValue(event.when is not None)
            if event.when:
                trigger.setMath(self._writer.tree(event.when.node))
            else:
                assert event.at
                due = event.at.node
                if event.every:
                    count = self._add_counter(f"event{number}_count")
                    due = Call("+", (due, Call("*", (count, event.every.node))))
                    changes.append((count, Call("+", (count, 1.0))))
                trigger.setMath(self._writer.time_reaches(due))
            for name, value in changes:
                assignment = exported.createEventAssignment()
                assignment.setVariable(self.ids[name])
                assignment.setMath(self._writer.tree(value))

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
            reaction.createKineticLaw().setMath(self._writer.tree(flow.rate))
