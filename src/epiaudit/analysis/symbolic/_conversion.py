"""Between our expression trees and SymPy's, with signs and order as a paper would print them."""

import math
from collections.abc import Mapping
from typing import Any

import sympy

from ..._errors import Undefined
from ...model._expression import Call, Node, evaluate
from ...model._functions import ARITY, STEPS

Expression = Any

_NAMED = {"abs": sympy.Abs, "min": sympy.Min, "max": sympy.Max, "pow": sympy.Pow, "+": sympy.Add, "*": sympy.Mul}
_OURS = {function: name for name, function in _NAMED.items()}


class ToSympy:
    """`known` has the expression of each name that is not one of `definitions`, and `numbers` every name's value.

    A switch, such as an `if`, is taken as it stands at those values.
    """

    def __init__(
        self, known: Mapping[str, Expression], definitions: Mapping[str, Node], numbers: dict[str, Any]
    ) -> None:
        self._known, self._definitions, self._numbers = dict(known), definitions, numbers

    def __call__(self, node: Node) -> Expression:
        if isinstance(node, str):
            if node not in self._known:
                self._known[node] = self(self._definitions[node])
            return self._known[node]
        if not isinstance(node, Call):
            return sympy.pi if node == math.pi else sympy.Rational(repr(float(node)))
        if node.function == "if":
            return self(node.arguments[1 if evaluate(node.arguments[0], self._numbers) else 2])
        if node.function in STEPS:
            return self(float(evaluate(node, self._numbers)))
        arguments = [self(argument) for argument in node.arguments]
        if node.function == "-":
            return -arguments[0]
        if node.function == "/":
            return arguments[0] / arguments[1]
        return (_NAMED.get(node.function) or getattr(sympy, node.function))(*arguments)


def from_sympy(expression: Expression, values: Mapping[str, float]) -> Node:
    """At `values`, a sum that is a factor comes out positive: (1 - p), and not -(p - 1)."""
    if expression.is_Symbol:
        return str(expression.name)
    if expression is sympy.pi or expression.is_Integer:
        return float(expression)
    if expression.is_Add:
        terms = [from_sympy(term, values) for term in expression.as_ordered_terms()]
        return Call("+", tuple(sorted(terms, key=_is_subtracted)))
    if expression.is_Mul or expression.is_Rational or (expression.is_Pow and expression.exp.is_negative):
        return _quotient(expression, values)
    if expression.is_Pow and expression.exp == sympy.S.Half:
        return Call("sqrt", (from_sympy(expression.base, values),))
    if expression is sympy.E:
        return Call("exp", (1.0,))
    name = _OURS.get(expression.func, expression.func.__name__)
    if name not in ARITY:
        raise Undefined("the result needs a function that models cannot use")
    return Call(name, tuple(from_sympy(argument, values) for argument in expression.args))


def _is_subtracted(node: Node) -> bool:
    return node < 0 if isinstance(node, float) else isinstance(node, Call) and node.function == "-"


def _quotient(expression: Expression, values: Mapping[str, float]) -> Node:
    number, rest = expression.as_coeff_Mul(rational=True)
    above: list[Node] = [] if abs(number.p) == 1 else [float(abs(number.p))]
    below: list[Node] = [] if number.q == 1 else [float(number.q)]
    is_negative = number < 0
    factors = [] if rest == 1 else sympy.Mul.make_args(rest)
    for factor in sorted(factors, key=lambda factor: (sympy.count_ops(factor), str(factor))):
        base, power = factor.as_base_exp()
        if base.is_Add and power.is_Integer and evaluate(from_sympy(base, values), values) < 0:
            base, is_negative = -base, is_negative ^ bool(power % 2)
        if power.is_negative:
            below.append(from_sympy(base**-power, values))
        else:
            above.append(from_sympy(base**power, values))
    node = Call("/", (_product(above), _product(below))) if below else _product(above)
    return Call("-", (node,)) if is_negative else node


def _product(factors: list[Node]) -> Node:
    if len(factors) > 1:
        return Call("*", tuple(factors))
    return factors[0] if factors else 1.0
