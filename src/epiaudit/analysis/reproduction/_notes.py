"""What must be said beside a reproduction number: why it is undefined or 0, and where else papers take it."""

import math
from contextlib import suppress
from typing import cast

from ..._errors import Undefined
from .._showing import show, show_all
from .._study import Study
from ..equilibria._equilibrium import same_state
from ._disease_free import CONVENTIONS, Convention

Numbers = dict[str, float]
AVERAGED = "averaged"


def number_names(study: Study) -> dict[str, str | None]:
    """From the name of each reproduction number to its disease."""
    return {"R0": None, **{disease: disease for disease in study.model.diseases}}


def _numbers(study: Study) -> Numbers:
    numbers = {}
    for name, disease in number_names(study).items():
        with suppress(Undefined):
            numbers[name] = float(study.reproduction.number(disease).value)
    return numbers


def by_other_conventions(study: Study) -> dict[str, Numbers]:
    """R0 and each disease's number where else papers take them, if those differ from the ones before."""
    seen, found = [_numbers(study)], dict[str, Numbers]()
    if study.timeline.is_periodic and seen[0]:
        averaged = {name: study.periodic.averaged(number_names(study)[name]) for name in seen[0]}
        return {AVERAGED: {name: number for name, number in averaged.items() if number is not None}}
    for convention in study.other_conventions:
        numbers = _numbers(Study(study.model, study, convention))
        if numbers and not any(_are_equal(numbers, other) for other in seen):
            seen.append(numbers)
            found[convention] = numbers
    return found


def _are_equal(a: Numbers, b: Numbers) -> bool:
    return a.keys() == b.keys() and all(f"{a[name]:.9g}" == f"{b[name]:.9g}" for name in a)


def why_zero(study: Study) -> str:
    state = {name: value for name, value in study.model.named(study.reproduction.state).items() if value}
    where = f"{CONVENTIONS[study.convention]} ({show_all(state) or 'all 0'})"
    susceptible = study.origins.susceptible
    if emptied := study.model.names_in(susceptible & (study.reproduction.state == 0)):
        return f"{where}, nobody is left in {', '.join(emptied)} to be infected"
    return f"{where}, the first few cases start no chain of infection, although many cases at once may"


def note_on_the_moment(study: Study) -> str:
    time = show(study.model.frozen_at or 0)
    return f"The rates change in time. Reproduction numbers and equilibria are for those at t = {time}."


def notes_on_reproduction(study: Study) -> list[str]:
    reasons: dict[str, str] = {}  # R0 comes first, and a disease's number is mentioned only for a reason of its own
    for name, disease in number_names(study).items():
        subject = f"The number of {disease}" if disease else name
        try:
            if study.reproduction.number(disease).value == 0:
                reasons.setdefault(why_zero(study), f"{subject} is 0")
        except Undefined as reason:
            reasons.setdefault(str(reason), f"{subject} is undefined")
    notes = [f"{statement}: {reason}." for reason, statement in reasons.items()] + list(study.model.inferred.notes)
    if study.timeline.varies_in_time and not study.timeline.is_periodic:
        notes.append(note_on_the_moment(study))

    for convention, numbers in by_other_conventions(study).items():
        if "R0" in numbers and convention == AVERAGED:
            notes.append(f"For the averaged rates, R0 is {show(numbers['R0'])}. In general, that is no threshold.")
        elif "R0" in numbers and show(numbers["R0"]) != show(_numbers(study).get("R0", math.nan)):
            notes.append(
                f"Papers also take R0 {CONVENTIONS[cast(Convention, convention)]}, where it is {show(numbers['R0'])}."
            )
    if study.timeline.is_periodic:
        notes.append("The rates are periodic, and R0 is that of Wang and Zhao.")
    elif study.convention == "stated":
        notes.append(f"R0 is taken {CONVENTIONS['stated']}.")
        settled = study.disease_free_or_none
        if _numbers(study) and (settled is None or not same_state(settled, study.reproduction.state)):
            notes.append("That state is not the model's disease-free equilibrium, so R0 need not be a threshold.")
    return notes
