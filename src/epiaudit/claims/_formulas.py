"""Closed forms and second printings, compared at the paper's values and at seeded random ones."""

from collections.abc import Iterator, Mapping
from itertools import islice

import numpy as np

from .._errors import ComputationError, Located, Undefined
from ..analysis._quantities import Place
from ._context import Context
from ._format import ClosedForm, PrintedTwice, Sampled, SystemAgain
from ._outcome import Check, show, verdict_of
from ._printed import printed_number
from ._sampling import parameter_draws, random_state, sub_model

DRAWS = 12
RELATIVE = 1e-7


def check_formula(claim: ClosedForm, context: Context) -> list[Check]:
    return _compare(claim, context, {name: (name, text) for name, text in claim.printed.items()}, "the model")


def check_system(claim: SystemAgain, context: Context) -> list[Check]:
    pairs = {name: (Located(f"ddt({name})", getattr(name, "place", "")), text) for name, text in claim.printed.items()}
    return _compare(claim, context, pairs, "the model")


def check_twice(claim: PrintedTwice, context: Context) -> list[Check]:
    first, second = printed_number(claim.printed), printed_number(claim.again)
    names = [context.model.declared(text) for text in (claim.printed, claim.again)]
    if all(name in context.model.compartments for name in names):
        evidence = f"One place names {names[0]} and the other {names[1]}."
        return [Check(claim.again, claim.printed, names[1], verdict_of(names[0] == names[1]), evidence=evidence)]
    if first is None or second is None:
        return _compare(claim, context, {claim.again: (claim.again, claim.printed)}, "the other printing")
    coarse, fine = sorted((first, second), key=lambda number: -number.unit)
    holds = coarse.agrees(fine.value)
    evidence = "" if holds else f"One printing has {claim.printed} and the other {claim.again}."
    return [
        Check(
            "second printing",
            claim.printed,
            second.value,
            verdict_of(holds),
            f"rounds or truncates at {coarse.unit:g}",
            evidence,
        )
    ]


def _samples(claim: Sampled, context: Context) -> Iterator[tuple[dict[str, float], list[Place]]]:
    """Parameter draws, each with the states at which to compare: the equilibria named, or else a random state."""
    base = context.study(context.run(claim))
    present = getattr(claim, "present", None)
    face = sub_model(base.model, None if claim.only is None else context.diseases(claim.only))
    rng = np.random.default_rng(2)
    for changes in islice(parameter_draws(claim, base.model), 30 * DRAWS):
        study = base.changed(changes)
        try:
            states = (
                [random_state(study.model, face, rng)]
                if present is None
                else study.states_having(context.diseases(present))
            )
        except ComputationError:
            continue
        if states:
            yield (
                changes,
                [(context.language.at if present is None else context.language.at_rest)(study, x) for x in states],
            )


def _mismatches(place: Place, pairs: Mapping[str, tuple[str, str]]) -> dict[str, tuple[bool, float, float]]:
    values = {name: (float(place(true)), float(place(printed))) for name, (true, printed) in pairs.items()}
    floor = 1e-14 + 1e-13 * np.nanmax([0, *(abs(true) for true, _ in values.values())])
    return {name: (not abs(a - b) <= RELATIVE * abs(a) + floor, a, b) for name, (a, b) in values.items() if a == a}


def _compare(claim: Sampled, context: Context, pairs: Mapping[str, tuple[str, str]], source: str) -> list[Check]:
    results: list[tuple[dict[str, float], Place, dict[str, tuple[bool, float, float]]]] = []
    for changes, places in _samples(claim, context):
        try:
            # Where several equilibria match, a formula is meant for one of them.
            tried = [(place, _mismatches(place, pairs)) for place in places]
        except Undefined:
            continue
        results.append((changes, *min(tried, key=lambda pair: sum(bad for bad, _, _ in pair[1].values()))))
        if len(results) > DRAWS:
            break
    checks = []
    for name, (_, printed) in pairs.items():
        rows = [(changes, place, *found[name]) for changes, place, found in results if name in found]
        failures = [row for row in rows if row[2]]
        tolerance = f"relative {RELATIVE:g}, at {len(rows)} settings"
        if not rows:
            checks.append(
                Check(name, printed, None, "undetermined", evidence="It is undefined at every setting tried.")
            )
        elif not failures:
            checks.append(Check(name, printed, rows[0][3], "reproduced", tolerance))
        else:
            changes, place, _, true, wrong = failures[0]
            setting = (
                "a random setting" if changes else "the setting of the claim" if claim.set else "the paper's values"
            )
            example = {n: v for n, v in place.model.parameters.items() if v != context.model.parameters[n]}
            if getattr(claim, "present", None) is None and _needs_state(place, pairs[name]):
                example |= place.model.named(place.state)
                setting += " and a random state"
            evidence = (
                f"For {name}, the printed form gives {show(wrong)} and {source} {show(true)}, at {setting}; "
                f"they differ at {len(failures)} of {len(rows)} settings."
            )
            checks.append(Check(name, printed, true, "differs", tolerance, evidence, example))
    return checks


def _needs_state(place: Place, texts: tuple[str, str]) -> bool:
    return any(place.language.at(place.study).lacks_state(text) for text in texts)
