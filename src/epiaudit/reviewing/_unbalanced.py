"""A term that leaves one equation and enters another changed, and its confirmation in the second solver."""

import numpy as np

from .._errors import ComputationError
from ..analysis._showing import show
from ..analysis._study import Study
from ..analysis.solutions._second_solver import second_solver
from ..analysis.solutions._trajectory import fastest_time_scale
from ..analysis.structure._faces import generic_state
from ..model._expression import Call, Node, evaluate
from ..model._model import Model
from ..model._products import Term
from ..model._unparse import unparse
from ._answer import Answer, Finding
from ._claims import first_that_differs
from ._slips import Slip, Slips

CHECK = "unbalanced-term"
_STEP = 1e-3  # of the fastest time scale: the trapezoidal rule is then exact to seven digits
_EXPLAINED = 0.1  # of what the terms add up to: how near libRoadRunner's surplus must come


def unbalanced_terms(study: Study) -> Answer:
    slips, findings, doubt = Slips(study.timeline), [], ""
    for slip in slips.found():
        try:
            findings.append(_finding(study, slips, slip))
        except ComputationError as reason:
            doubt = doubt or f"{_in_words(slip)} But {str(reason).rstrip('.')}."
    tried = (
        f"Paired {len(slips.transfers)} transfer(s). None of the {len(slips.loose)} other term(s) would be half of one "
        "with another sign, or with one factor changed."
    )
    return Answer(CHECK, findings, tried, doubt)


def _signed(term: Term) -> Node:
    return term.rate if term.sign > 0 else Call("-", (term.rate,))


def _in_words(slip: Slip) -> str:
    if slip.meant:
        name, printed, meant = slip.meant.compartment, unparse(slip.terms[0].rate), unparse(slip.meant.rate)
        return f"{name} loses {printed}, where the deaths of the other classes would make it {meant}."
    if slip.has_one_sign:
        one, other = slip.terms
        verb = "enters" if one.sign > 0 else "leaves"
        return f"{unparse(one.rate)} {verb} both {one.compartment} and {other.compartment}, with the same sign."
    leaving, entering = (
        " and ".join(f"{term.compartment} as {unparse(term.rate)}" for term in slip.terms if term.sign == sign)
        for sign in (-1, 1)
    )
    return f"A term leaves {leaving}, and enters {entering}."


def _balanced_sum(slips: Slips, slip: Slip, members: list[str]) -> Node:
    """The derivative of the compartments' total if the terms cancelled, as a paper would print it."""
    parts = [_signed(term) for term in (*slips.loose, *slips.balanced) if term.compartment in members]
    for term in slip.terms:
        parts.remove(_signed(term))
    parts += [_signed(slip.meant)] if slip.meant else []
    for flow in slips.transfers:
        if (flow.source in members) != (flow.target in members):
            parts.append(flow.rate if flow.target in members else Call("-", (flow.rate,)))
    return Call("+", tuple(parts)) if parts else 0.0


def _finding(study: Study, slips: Slips, slip: Slip) -> Finding:
    model = study.timeline
    members = [name for name in model.compartments if name in {term.compartment for term in slip.terms}]
    total, balanced = " + ".join(members), _balanced_sum(slips, slip, members)
    surplus = Call("+", tuple(map(_signed, slip.terms)))
    usual = f"The terms move people from one class to another, so they cancel in the derivative of {total}."
    if slip.meant:
        surplus = Call("+", (_signed(slip.terms[0]), slip.meant.rate))
        usual = f"Those in {total} die at the same rate as the others."
    measured = _surplus_in_second_solver(study.model, members, balanced, surplus)
    entry = {"kind": "system", "printed": {total: unparse(balanced)}}
    if not (claim := first_that_differs(model, f"{'-'.join(members)}-balance", usual, [entry])):
        raise ComputationError("the claim that they cancel is not decided")
    evidence = (
        f"The derivative of {total} keeps {unparse(surplus)}. In libRoadRunner, from a state with every compartment "
        f"occupied, that total changes by {show(measured)} per unit of time more than the other terms account for."
    )
    terms = [{"compartment": term.compartment, "term": unparse(_signed(term))} for term in slip.terms]
    return Finding(_in_words(slip), usual, evidence, claim, details={"terms": terms})


def _surplus_in_second_solver(model: Model, members: list[str], balanced: Node, surplus: Node) -> float:
    start, everything = generic_state(model), np.ones(len(model.compartments), bool)
    step = _STEP * fastest_time_scale(model, start, everything)
    path = second_solver(model, np.array([0, step]), start, everything)
    values = model.values_at(path)
    expected, others = (float(np.mean(evaluate(node, values))) for node in (surplus, balanced))
    measured = float(np.diff(path[model.mask(members)].sum(axis=0))[0]) / step - others
    if not abs(measured - expected) < _EXPLAINED * abs(expected):
        raise ComputationError("at the model's own values, libRoadRunner does not show the difference")
    return measured
