"""From model.yaml to a `Model`, with every name checked."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from .._errors import InputError, excerpt
from ._equations import compartments_and_equations
from ._events import read_events
from ._expression import TIME, Call, evaluate, names, parse, plain, require_names, walk
from ._format import FlowEntry, ModelFile
from ._model import Formula, Model
from ._names import NAME, find, normal, resolve
from ._schema import validate
from ._system import Flow
from ._terms import gain_and_loss
from ._yaml import read_yaml

MAX_COMPARTMENTS = 200
_FEW = 1e-6  # of the largest compartment: too few for crowding to matter


def read_model(path: Path) -> Model:
    """Read model.yaml, given the file or the folder that holds it."""
    return build_model(read_yaml(path / "model.yaml" if path.is_dir() else path))


def build_model(document: Mapping[str, object]) -> Model:
    file = validate(ModelFile, document)
    compartments, right_sides = compartments_and_equations(file, document)
    if len(compartments) > MAX_COMPARTMENTS:
        problem = f"the model has {len(compartments)} compartments, and the limit is {MAX_COMPARTMENTS}."
        raise InputError.at(compartments[MAX_COMPARTMENTS], problem)
    declare([*compartments, *file.parameters, *file.definitions, *file.formulas])
    known = dict.fromkeys([*compartments, *file.parameters, *file.definitions])
    timed = find(TIME, file.formulas) is None
    values = {name: entry.value for name, entry in file.parameters.items()}
    starts = _by_compartment(file.initial, compartments)
    settings = _constants(values, known, file, "the parameter")
    model = Model(
        file=file,
        compartments=tuple(map(str, compartments)),
        settings=settings,
        definitions=_formulas(file.definitions, known, "the definition of", timed),
        formulas=_formulas(file.formulas, known | dict.fromkeys(file.formulas), "the formula", timed),
        flows=tuple(_flow(entry, compartments, known, timed) for entry in file.flows),
        diseases={str(name): _carriers(name, members, compartments) for name, members in file.diseases.items()},
        starts=_constants(starts, known, file, "the initial value of"),
        disease_free=_formulas(_by_compartment(file.disease_free, compartments), known, "the disease-free value of"),
        equations=_formulas(right_sides, known, "the equation of", timed),
        infections=_formulas(_by_compartment(file.infections or {}, compartments), known, "the infections of", timed),
        events=read_events(file.events, settings, compartments, known),
        period=None if file.period is None else _constants({"period": file.period}, known, file, "the")["period"],
    ).checked()
    _check_disease_free(model)
    _check_rates(model)
    model = model.with_flows_inferred() if model.equations else _with_losses_told_apart(model)
    _check_extras(model)
    return model


def _by_compartment(texts: Mapping[str, str], compartments: list[str]) -> dict[str, str]:
    return {resolve(name, compartments, "compartment"): text for name, text in texts.items()}


def _with_losses_told_apart(model: Model) -> Model:
    """A loss typed inside an infection belongs to V in the next-generation matrix, and not to F."""
    few_infected = _FEW * (model.x0.max() or 1) * model.infected
    values = model.values_at(few_infected)
    definitions = {name: formula.node for name, formula in model.definitions.items()}
    flows = [
        replace(flow, gain_and_loss=gain_and_loss(flow.rate, definitions, values)) if flow.infection else flow
        for flow in model.flows
    ]
    return replace(model, flows=tuple(flows), _compiled={})


def declare(declared: Iterable[str]) -> None:
    """Refuse what is not a name, and a name that stands twice."""
    seen: dict[str, str] = {}
    for name in declared:
        if not re.fullmatch(NAME, name) or plain(name) != name:
            advice = "Use letters, digits and '_', starting with a letter: d_star for d*, beta_prime for β'."
            raise InputError.at(name, f"'{excerpt(name)}' cannot be a name. {advice}")
        if normal(name) in seen:
            first = getattr(seen[normal(name)], "place", "")
            raise InputError.at(
                name, f"'{name}' is declared twice{f' (also at {first})' if first else ''}. Rename one."
            )
        seen[normal(name)] = name


def _formulas(texts: Mapping[str, str], known: Collection[str], what: str, timed: bool = False) -> dict[str, Formula]:
    return {
        str(name): Formula(require_names(parse(text), known, text, f"{what} {name}", timed=timed), text)
        for name, text in texts.items()
    }


def _constants(texts: Mapping[str, str], known: Collection[str], file: ModelFile, what: str) -> dict[str, Formula]:
    formulas = _formulas(texts, known, what)
    for name, formula in formulas.items():
        for used in names(formula.node):
            if used not in file.parameters:
                advice = "Only numbers and parameters can stand here; what varies belongs under 'definitions'."
                raise InputError.at(formula.text, f"{what} {name} uses '{used}', which is not a parameter. {advice}")
    return formulas


def _flow(entry: FlowEntry, compartments: list[str], known: Collection[str], timed: bool) -> Flow:
    source, target = (
        None if end is None else resolve(end, compartments, "compartment") for end in (entry.source, entry.to)
    )
    if source == target:
        problem = f"goes from {source} to itself" if source else "has neither 'from' nor 'to'"
        raise InputError.at(entry.rate, f"the flow {problem}. Name the compartments that it connects.")
    what = f"the rate of the flow {Flow(source, target, 0.0, False, '')}"
    rate = require_names(parse(entry.rate), known, entry.rate, what, timed=timed)
    return Flow(source, target, rate, entry.infection, entry.rate)


def _carriers(disease: str, members: list[str], compartments: list[str]) -> tuple[str, ...]:
    if disease == "R0":
        raise InputError.at(disease, "a disease cannot be called R0, which stands for all diseases together.")
    if not members:
        raise InputError.at(disease, f"the disease {disease} has no compartments. List those that carry it.")
    return tuple(dict.fromkeys(resolve(name, compartments, "compartment") for name in members))


def _check_extras(model: Model) -> None:
    file = model.file
    _ = model.assumed, model.symbols  # reading them checks their names
    for name, formula in model.infections.items():
        if name not in model.names_in(model.infected):
            raise InputError.at(formula.text, f"{name} gets new infections, but no disease lists it under 'diseases'.")
    for variant in file.variants.values():
        if variant.variant:
            raise InputError.at(variant.variant, "a variant cannot build on another. Repeat its changes here.")
        model.under(variant)
    for name, entry in file.parameters.items():
        if entry.bounds:
            low, high = entry.bounds
            if not low <= model.parameters[name] <= high:
                raise InputError.at(entry.value, f"{name} lies outside its bounds [{low:g}, {high:g}].")
            if entry.range and (entry.range[0] >= high or entry.range[1] <= low):
                raise InputError.at(entry.value, f"the range of {name} lies outside its bounds [{low:g}, {high:g}].")


def _check_disease_free(model: Model) -> None:
    values = model.values_at(model.x0)
    for name, formula in model.disease_free.items():
        value = evaluate(formula.node, values)
        if not 0 <= value < np.inf:
            raise InputError.at(formula.text, f"the disease-free value of {name} is {value:g}. Give 0 or more.")
        if value > 0 and model.infected[model.compartments.index(name)]:
            raise InputError.at(formula.text, f"{name} carries a disease, so it is 0 under 'disease_free'. Remove it.")


def _check_rates(model: Model) -> None:
    """Refuse a rate that has no value even when every compartment is occupied."""
    values = model.values_at(model.x0 + 1e-3 * (model.x0.max() or 1))
    texts = [(f"the definition of {name}", f.node, f.text) for name, f in model.definitions.items()]
    texts += [(f"the rate of the flow {flow}", flow.rate, flow.text) for flow in model.flows]
    texts += [(f"the equation of {name}", f.node, f.text) for name, f in model.equations.items()]
    for what, node, text in texts:
        if not np.isfinite(evaluate(node, values)):
            powers = (part for part in walk(node) if isinstance(part, Call) and part.function in ("pow", "exp"))
            large = any(np.isinf(evaluate(power, values)) for power in powers)
            problem = "holds a power too large to evaluate" if large else "is undefined near the initial values"
            raise InputError.at(text, f"{what} {problem}: '{excerpt(text)}'.")
