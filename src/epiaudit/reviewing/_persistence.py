"""Whether a disease's own reproduction number decides its fate, and whether stability in a sub-model carries over."""

from collections.abc import Iterator
from functools import partial

from ..analysis._estimate import Estimate
from ..analysis._showing import show_all
from ..analysis._study import Study
from ..analysis.equilibria._equilibrium import Equilibrium, describe
from ..analysis.equilibria._stability import Response, response_to_a_nudge
from ..analysis.solutions._fate import LongRun
from ..analysis.solutions._second_solver import second_solver
from ..analysis.structure._faces import sub_model
from ..claims._truth import Relation, compare
from ..model._model import Model
from ..model._system import Array
from ._answer import Finding, as_typed, briefly
from ._claims import Entry, carriers_of, first_that_differs, number_of
from ._cycles import beside, lasts, spiralling
from ._nearby import Changes
from ._screen import Portrait
from ._survey import Question, Sign, Unconfirmed

MARGINS = (0.01, 1e-4)
"""How far from 1 a number must be. The first is preferred, since rounding a printed parameter undoes the second."""
NO_CLAIM = "no claim on it is decided"
NOT_BORNE_OUT = "integration in libRoadRunner does not bear it out"


def persists(model: Model, disease: str) -> Question:
    def at_rest(margin: float, portrait: Portrait) -> bool:
        with_it = (rest for rest in portrait.equilibria if disease in rest.present)
        return portrait.is_below(disease, margin) and any(rest.is_stable for rest in with_it)

    def in_cycles(portrait: Portrait) -> bool:
        with_it = (rest for rest in portrait.equilibria if disease in rest.present)
        return portrait.is_below(disease, MARGINS[-1]) and any(rest.spiral for rest in with_it)

    looked_for = f"a stable state or a cycle with {disease} while {name_of_number(model, disease)} < 1"
    signs: list[Sign] = [*(partial(at_rest, margin) for margin in MARGINS), in_cycles]
    return Question("persists-below-threshold", signs, partial(_persistence, model, disease), looked_for)


def dies_out(model: Model, disease: str) -> Question:
    def sign(margin: float, portrait: Portrait) -> bool:
        without_it = (rest for rest in portrait.equilibria if disease not in rest.present)
        return portrait.is_above(disease, margin) and any(rest.is_stable for rest in without_it)

    looked_for = f"a stable state without {disease} while {name_of_number(model, disease)} > 1"
    signs = [partial(sign, margin) for margin in MARGINS]
    return Question("dies-out-above-threshold", signs, partial(_exclusion, model, disease), looked_for)


def invaded(model: Model, disease: str) -> Question:
    def sign(portrait: Portrait) -> bool:
        return any(rest.present == (disease,) and rest.is_invaded for rest in portrait.equilibria)

    looked_for = f"a {describe([disease])} equilibrium that is stable in its sub-model and not in the full system"
    return Question("stable-only-in-sub-model", [sign], partial(_invasion, model, disease), looked_for)


def name_of_number(model: Model, disease: str) -> str:
    return f"R({disease})" if len(model.diseases) > 1 else "R0"


def number_if(study: Study, disease: str, relation: Relation) -> str:
    """The disease's number in words, if it stands so to 1; else nothing."""
    number = study.reproduction.number(disease)
    if not compare(number, relation, Estimate(1.0)):
        return ""
    return f"{name_of_number(study.model, disease)} = {briefly(number.value)}"


def require_response(equilibrium: Equilibrium, within: Array, wanted: Response) -> None:
    structure, growth = equilibrium.structure, equilibrium.growth(within)
    if response_to_a_nudge(structure, equilibrium.state, within, second_solver, growth) != wanted:
        raise Unconfirmed(NOT_BORNE_OUT)


def required(claim: str) -> str:
    if not claim:
        raise Unconfirmed(NO_CLAIM)
    return claim


def _stable_states(study: Study) -> Iterator[Equilibrium]:
    """Not the empty population: a disease that kills all its hosts is another matter than its threshold."""
    return (each for each in study.search(None).equilibria if each.state.any() and each.stable)


def _in_words(equilibrium: Equilibrium) -> str:
    state = {name: value for name, value in equilibrium.structure.named(equilibrium.state).items() if value}
    return f"the {describe(equilibrium.present)} equilibrium ({show_all(state)})"


def _long_run(study: Study, disease: str, changes: Changes, start: Array, printed: str) -> Entry:
    model = study.model
    quantity = carriers_of(model, disease, model.names_in(study.structure.counters))
    initial = as_typed(model.named(start))
    return {"kind": "long_run", "chosen": changes, "initial": initial, "of": quantity, "printed": printed}


def _persistence(model: Model, disease: str, changes: Changes) -> Finding | None:
    study = Study(model.with_values(changes))
    everything = ~study.structure.counters
    if not (number := number_if(study, disease, "<")):
        return None
    if equilibrium := next((each for each in _stable_states(study) if disease in each.present), None):
        require_response(equilibrium, everything, "returns")
        evidence = (
            f"In the full system, {_in_words(equilibrium)} is stable. "
            "In libRoadRunner, a solution that starts beside it returns."
        )
    elif equilibrium := _with_a_lasting_cycle(study, disease):
        evidence = f"In both solvers, a solution that starts beside {_in_words(equilibrium)} cycles with {disease}."
    else:
        return None
    others = [name for name in equilibrium.present if name != disease]
    company = f", beside {' and '.join(others)}" if others else ""
    usual = f"{disease} dies out whenever {name_of_number(model, disease)} < 1."
    present, given = list(equilibrium.present), f"{number_of(model, disease)} < 1"
    entries = [
        {"kind": "theorem", "chosen": changes, "given": given, "present": present, "printed": "absent"},
        _long_run(study, disease, changes, beside(equilibrium), "dies out"),
    ]
    claim = required(first_that_differs(model, f"{disease}-dies-out-below-one", usual, entries))
    says = f"{disease} can persist{company}, although {number} is below 1."
    return Finding(says, usual, evidence, claim, changes, {"disease": disease, "present": present})


def _with_a_lasting_cycle(study: Study, disease: str) -> Equilibrium | None:
    for equilibrium in (each for each in spiralling(study) if disease in each.present):
        run = LongRun(study.structure, beside(equilibrium, ~study.structure.counters))
        if run.fate.kind == "unsettled":
            raise Unconfirmed("the solution does not settle")
        if run.fate.kind == "cycles" and lasts(run, study.model.carriers(disease) & run.face):
            if not run.is_confirmed():
                raise Unconfirmed(NOT_BORNE_OUT)
            return equilibrium
    return None


def _exclusion(model: Model, disease: str, changes: Changes) -> Finding | None:
    study = Study(model.with_values(changes))
    everything = ~study.structure.counters
    number = number_if(study, disease, ">")
    equilibrium = next((each for each in _stable_states(study) if disease not in each.present), None)
    if not number or equilibrium is None:
        return None
    require_response(equilibrium, everything, "returns")
    evidence = (
        f"In the full system, {_in_words(equilibrium)} is stable. "
        f"In libRoadRunner, a solution that starts beside it, with a little {disease}, returns."
    )
    usual = f"{disease} persists whenever {name_of_number(model, disease)} > 1."
    present, given = list(equilibrium.present), f"{number_of(model, disease)} > 1"
    entries = [
        {"kind": "theorem", "chosen": changes, "given": given, "present": present, "printed": "unstable"},
        _long_run(study, disease, changes, beside(equilibrium, everything), "persists"),
    ]
    claim = required(first_that_differs(model, f"{disease}-persists-above-one", usual, entries))
    cause = f", excluded by {' and '.join(present)}" if present else ""
    says = f"{disease} can die out{cause}, although {number} is above 1."
    return Finding(says, usual, evidence, claim, changes, {"disease": disease, "present": present})


def _invasion(model: Model, disease: str, changes: Changes) -> Finding | None:
    study = Study(model.with_values(changes))
    everything, alone = ~study.structure.counters, sub_model(study.model, [disease])
    candidates = (each for each in study.equilibria_with([disease]).equilibria if each.stability == "unstable")
    equilibrium = next((each for each in candidates if each.stability_within(alone) == "stable"), None)
    if equilibrium is None:
        return None
    require_response(equilibrium, alone, "returns")
    require_response(equilibrium, everything, "leaves")
    name = f"{describe([disease])} equilibrium"
    evidence = (
        f"The leading eigenvalue at {_in_words(equilibrium)} has real part {equilibrium.leading.real:+.4g} in the full "
        "system. In libRoadRunner, a solution that starts beside it returns in the sub-model, and otherwise moves away."
    )
    usual = f"The {name} is stable in the full system, since it is stable in its sub-model."
    leaving = as_typed(model.named(beside(equilibrium, everything)))
    entries: list[Entry] = [
        {"kind": "stability", "chosen": changes, "present": [disease], "printed": "stable"},
        {"kind": "theorem", "chosen": changes, "present": [disease], "printed": "stable"},
        {"kind": "long_run", "chosen": changes, "initial": leaving, "present": [disease], "printed": "converges"},
    ]
    claim = required(first_that_differs(model, f"{disease}-only-stable", usual, entries))
    invaders = [other for other in model.diseases if other != disease]
    invading = [other for other in invaders if (equilibrium.growth(sub_model(study.model, [disease, other])) or 0) > 0]
    cause = f": {' or '.join(invading)} can invade it" if invading else ""
    says = f"The {name} is stable with {disease} alone, and unstable in the full system{cause}."
    return Finding(says, usual, evidence, claim, changes, {"disease": disease, "present": [disease]})
