"""Small SBML files, written with libSBML from formulas in its own syntax."""

import libsbml
import numpy as np
import roadrunner

from epiaudit import simulate
from epiaudit.paper._from_sbml import import_sbml


def fill(element, **attributes):
    for name, value in attributes.items():
        if name == "math":
            value = libsbml.parseL3Formula(value)
            assert value is not None, libsbml.getLastParseL3Error()
        assert getattr(element, f"set{name[0].upper()}{name[1:]}")(value) == 0, name
    return element


class Sbml:
    """A model with one space, `room`. Each method adds to it, and gives it back."""

    def __init__(self, size=1.0):
        self.document = libsbml.SBMLDocument(3, 2)
        self.model = self.document.createModel()
        fill(self.model.createCompartment(), id="room", size=size, constant=False)

    def species(self, name, amount, /, **others):
        usual = {"hasOnlySubstanceUnits": False, "boundaryCondition": False, "constant": False}
        fill(self.model.createSpecies(), id=name, compartment="room", initialAmount=amount, **usual | others)
        return self

    def parameters(self, **values):
        for name, value in values.items():
            fill(self.model.createParameter(), id=name, constant=False, **{} if value is None else {"value": value})
        return self

    def reaction(self, reactants, products, law, **local):
        name = f"r{self.model.getNumReactions() + 1}"
        reaction = fill(self.model.createReaction(), id=name, reversible=False)
        for side, create in ((reactants, reaction.createReactant), (products, reaction.createProduct)):
            for species in dict.fromkeys(side.split()):
                fill(create(), species=species, stoichiometry=side.split().count(species), constant=True)
        if law:
            kinetics = fill(reaction.createKineticLaw(), math=law)
            for parameter, value in local.items():
                fill(kinetics.createLocalParameter(), id=parameter, value=value)
        return self

    def function(self, name, formula):
        fill(self.model.createFunctionDefinition(), id=name, math=f"lambda({formula})")
        return self

    def rule(self, name, formula):
        fill(self.model.createAssignmentRule(), variable=name, math=formula)
        return self

    def rate(self, name, formula):
        fill(self.model.createRateRule(), variable=name, math=formula)
        return self

    def algebraic(self, formula):
        fill(self.model.createAlgebraicRule(), math=formula)
        return self

    def initial(self, name, formula):
        fill(self.model.createInitialAssignment(), symbol=name, math=formula)
        return self

    def event(self, when, changes, at_start=False, priority="", delay="", early_values=False, persistent=True):
        event = fill(self.model.createEvent(), useValuesFromTriggerTime=early_values)
        fill(event.createTrigger(), math=when, initialValue=not at_start, persistent=persistent)
        if priority:
            fill(event.createPriority(), math=priority)
        if delay:
            fill(event.createDelay(), math=delay)
        for name, value in changes.items():
            fill(event.createEventAssignment(), variable=name, math=value)
        return self

    def text(self):
        return libsbml.writeSBMLToString(self.document)


def sir(size=1.0):
    """R0 is 3 if the room has size 1."""
    model = Sbml(size).species("S", 990).species("I", 10).species("R", 0).parameters(beta=0.3, gamma=0.1)
    return model.reaction("S I", "I I", "room*beta*S*I/1000").reaction("I", "R", "room*gamma*I")


def imported(folder, model, diseases=None):
    """What `import_sbml` returns. The paper folder is `folder / "paper"`."""
    (folder / "model.xml").write_text(model if isinstance(model, str) else model.text(), encoding="utf-8")
    return import_sbml(folder / "model.xml", folder / "paper", diseases)


def solution(folder, until=30, points=14):
    result = simulate(folder / "paper", until, points, derived=True)
    return {name: np.array(column) for name, column in (result["state"] | result["derived"]).items()}


def by_roadrunner(text, names, until=30, points=14):
    roadrunner.Config.setValue(roadrunner.Config.ROADRUNNER_DISABLE_PYTHON_DYNAMIC_PROPERTIES, True)
    runner = roadrunner.RoadRunner(text)
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = 1e-11, 1e-14
    return np.array(runner.simulate(0, until, points, list(names))).T
