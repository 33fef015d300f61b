"""What a model may say, but its author probably did not mean."""

import re
from collections.abc import Iterator

import numpy as np

from .._errors import InputError
from ._expression import evaluate
from ._model import Model
from ._products import printed_terms
from ._system import Array

# A flow is always negative if it is so at this many random states, spread this many orders of magnitude each way.
_STATES, _ORDERS = 40, 6
_FLAT_INVERSE = re.compile(r"([0-9.]+|\(.*\))[−–]1")  # 14⁻¹ as a PDF pastes it


def warnings_about(model: Model) -> list[str]:
    size = len(model.compartments)
    crowded = (model.x0.max() or 1.0) * np.random.default_rng(0).uniform(0.01, 0.5, size) / size
    found = [*_draining(model, crowded), *_infections(model, crowded), *_signs(model), *_slips(model)]
    if model.inferred.doubt:
        found.append((next(iter(model.equations.values())).text, f"{model.inferred.doubt}."))
    found += [*_events(model), *_unlisted_stages(model, crowded)]
    return [str(InputError.at(source, f"warning: {message}")) for source, message in found]


def _draining(model: Model, crowded: Array) -> Iterator[tuple[str, str]]:
    system = model.system
    rates = system.rates(np.where(np.eye(len(crowded), dtype=bool), 0.0, crowded[:, None]), model.p)
    falling = np.append(np.diag(system.exchange(rates)[1]) > 0, False)
    for name, equation in model.equations.items():
        # What counts is the term as it is printed: q*(N - V - I) takes nobody from an empty V.
        position = model.compartments.index(name)
        if falling[position]:
            values = model.values_at(crowded * ~model.mask([name]))
            terms = printed_terms(name, equation.node)
            falling[position] = any(term.sign * evaluate(term.rate, values) < 0 for term in terms)
    for flow, rate, source, target in zip(system.flows, rates, system.sources, system.targets, strict=True):
        if (falling[source] and rate[source] > 0) or (falling[target] and rate[target] < 0):
            problem = "goes on when the compartment that it takes from is empty, so it can drive it below zero"
            advice = f"Its term is {flow.text}." if model.equations else "A rate is the whole flow: mu*S, not mu."
            yield flow.text, f"the flow {flow} {problem}. {advice}"


def _infections(model: Model, crowded: Array) -> Iterator[tuple[str, str]]:
    """Omissions that would change R0 without any error."""
    carriers = {name for members in model.diseases.values() for name in members}
    usual, healthy = (model.system.rates(x, model.p) for x in (crowded, crowded * ~model.infected))
    for flow, rate, without in zip(model.system.flows, usual, healthy, strict=True):
        if flow.infection and flow.target not in carriers:
            yield flow.text, f"the flow {flow} is an infection, but 'diseases' lacks its target, so R0 leaves it out."
        elif flow.infection and without:
            advice = "List every source of infection, a reservoir too, under 'diseases'."
            yield flow.text, f"the infection {flow} goes on when nobody carries a disease. {advice}"
        elif (
            not flow.infection
            and not model.equations
            and flow.source
            and flow.source not in carriers
            and flow.target in carriers
            and rate
            and not without
        ):
            yield flow.text, f"the flow {flow} looks like an infection. If it is one, add 'infection: true'."


def _unlisted_stages(model: Model, crowded: Array) -> Iterator[tuple[str, str]]:
    """In equations, an infection into a class that `diseases` lacks cannot be marked as one."""
    carriers = model.names_in(model.infected)
    usual, healthy = (model.system.rates(x, model.p) for x in (crowded, crowded * ~model.infected))
    feeders = {flow.source for flow in model.flows if flow.target in carriers and not flow.infection}
    for flow, rate, without in zip(model.system.flows, usual, healthy, strict=True):
        is_between_the_healthy = flow.source not in (None, *carriers) and flow.target not in (None, *carriers)
        if model.equations and is_between_the_healthy and rate and not without and flow.target in feeders:
            yield flow.text, f"the flow {flow} looks like an infection, but 'diseases' lacks {flow.target}."


def _events(model: Model) -> Iterator[tuple[str, str]]:
    start = model.values_at(model.x0)
    at_the_start = [event.changes for event in model.events if event.at and event.at.node == 0]
    for when in filter(None, (event.when for event in model.events if event.changes not in at_the_start)):
        if evaluate(when.node, start) == 1:
            advice = "It acts only when it becomes true. To act at the start too, add an event with 'at: 0'."
            yield when.text, f"'{when.text}' holds from the start. {advice}"


def _signs(model: Model) -> Iterator[tuple[str, str]]:
    """Minus signs copied from the paper's equations into a flow."""
    size = len(model.compartments)
    orders = np.random.default_rng(0).uniform(-_ORDERS, _ORDERS, (size, _STATES))
    with np.errstate(invalid="ignore"):
        rates = model.system.rates((model.x0.max() or 1.0) * 10**orders, model.p)
    for flow, rate in zip(model.system.flows, rates, strict=True):
        if (rate < 0).all() and not model.equations:
            advice = "A rate has no minus sign of its own: 'from' and 'to' say which equation it leaves and enters."
            yield flow.text, f"the flow {flow} is always negative, so it runs the other way. {advice}"
    for flow in model.flows:
        if flow.gain_and_loss:
            advice = "R0 counts that term as a loss and not as infection. Write it as a flow of its own."
            yield flow.text, f"the infection {flow} holds a loss: it is negative with nobody left to infect. {advice}"


def _slips(model: Model) -> Iterator[tuple[str, str]]:
    for name, value in model.parameters.items():
        if value < 0:
            yield model.settings[name].text, f"the parameter {name} is negative."
        if _FLAT_INVERSE.fullmatch(text := model.settings[name].text):
            yield text, f"{name} = {text} is read as a subtraction. If it is an inverse, write 1/{text[:-2]}."
    seen = set()
    for flow in model.flows:
        if (key := (flow.source, flow.target, flow.rate)) in seen and not model.equations:
            yield (
                flow.text,
                f"the flow {flow} is repeated, so it counts twice. Write a transfer once, with 'from' and 'to'.",
            )
        seen.add(key)
