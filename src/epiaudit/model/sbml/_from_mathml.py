"""libSBML's trees as ours. Names are still SBML's ids, and `rateOf` is still a call."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import libsbml

from ..._errors import InputError, Located, excerpt
from .._expression import Call, Node
from ._algebra import CLOCK, FALSE, TRUE, as_condition, as_number, call, joined, negative, number, opposite, total
from ._document import Document, unsupported
from ._functions import MAX_NODES, Functions, children, too_large

RATE_OF = "rateOf"
_AVOGADRO = 6.02214179e23  # as SBML Level 3 fixes it
_LARGEST_FACTORIAL = 170  # that fits a double

_KINDS = {code: name.removeprefix("AST_") for name, code in vars(libsbml).items() if name.startswith("AST_")}
_LEAVES: dict[str, Node] = {
    "NAME_TIME": CLOCK,
    "NAME_AVOGADRO": _AVOGADRO,
    "CONSTANT_PI": math.pi,
    "CONSTANT_E": call("exp", 1.0),
    "CONSTANT_TRUE": TRUE,
    "CONSTANT_FALSE": FALSE,
}
_RELATIONS = {"LT": "<", "LEQ": "<=", "GT": ">", "GEQ": ">=", "EQ": "==", "NEQ": "!="}
_SAME = {name.upper(): name for name in ("abs", "exp", "floor", "sin", "cos", "tan", "sinh", "cosh", "tanh")}
_SAME |= {"LN": "log", "CEILING": "ceil", "ARCSIN": "asin", "ARCCOS": "acos", "ARCTAN": "atan"}
_ONE_OVER = {"SEC": "COS", "CSC": "SIN", "COT": "TAN", "SECH": "COSH", "CSCH": "SINH", "COTH": "TANH"}
_OF_ONE_OVER = {f"ARC{name}": f"ARC{other}" for name, other in _ONE_OVER.items()}


def _of_one_argument(kind: str, x: Node) -> Node | None:
    if kind in _SAME:
        return call(_SAME[kind], x)
    if kind in _ONE_OVER:
        return call("/", 1.0, call(_SAME[_ONE_OVER[kind]], x))
    if kind == "ARCCOT" and x == 0:
        return call("/", math.pi, 2.0)
    if kind in _OF_ONE_OVER:
        return _of_one_argument(_OF_ONE_OVER[kind], call("/", 1.0, x))
    square = call("pow", x, 2.0)
    if kind == "ARCSINH":  # which is odd: for x < 0 the sum would cancel
        size = call("log", total(call("abs", x), call("sqrt", total(square, 1.0))))
        return call("if", call("<", x, 0.0), negative(size), size)
    if kind == "ARCCOSH":
        return call("log", total(x, call("sqrt", total(square, negative(1.0)))))
    if kind == "ARCTANH":
        return call("/", call("log", call("/", total(1.0, x), total(1.0, negative(x)))), 2.0)
    return negative(x) if kind == "MINUS" else None


def _quotient(a: Node, b: Node) -> Node:
    """Rounded towards 0."""
    ratio = call("/", a, b)
    return call("if", call("<", ratio, 0.0), call("ceil", ratio), call("floor", ratio))


_OF_TWO_ARGUMENTS: dict[str, Callable[[Node, Node], Node]] = {
    "MINUS": lambda a, b: total(a, negative(b)),
    "DIVIDE": lambda a, b: call("/", a, b),
    "POWER": lambda a, b: call("pow", a, b),
    "ROOT": lambda degree, x: call("sqrt", x) if degree == 2 else call("pow", x, call("/", 1.0, degree)),
    "LOG": lambda base, x: call("/", call("log", x), call("log", base)),
    "QUOTIENT": _quotient,
    "REM": lambda a, b: total(a, negative(call("*", b, _quotient(a, b)))),
}


def _logical(kind: str, parts: list[Node]) -> Node | None:
    if kind == "AND":
        return joined("and", parts, TRUE)
    if kind == "OR":
        return joined("or", parts, FALSE)
    if kind == "XOR":  # an odd number of them hold
        half = call("/", total(*map(as_number, parts)), 2.0)
        return call(">", half, call("floor", half))
    if kind == "NOT" and len(parts) == 1:
        return opposite(parts[0])
    if kind == "IMPLIES" and len(parts) == 2:
        return joined("or", [opposite(parts[0]), parts[1]], FALSE)
    return None


class MathReader:
    def __init__(self, document: Document) -> None:
        self._document, self._functions = document, Functions(document)
        self._where = Located("")
        self._sizes: dict[int, tuple[Node, int]] = {}  # by identity, since a part may stand many times
        self._spent = 0

    def value(self, element: Any) -> Node:
        return as_number(self._whole(element))

    def condition(self, element: Any) -> Node:
        return as_condition(self._whole(element))

    def _whole(self, element: Any) -> Node:
        self._where = self._document.at(element)
        node = self._read(self._functions.written_out(element.getMath(), self._where))
        self._spent += self._size(node)
        if self._spent > MAX_NODES:
            raise too_large(self._where)
        return node

    def _size(self, node: Node) -> int:
        if not isinstance(node, Call):
            return 1
        if id(node) not in self._sizes:
            self._sizes[id(node)] = node, 1 + sum(map(self._size, node.arguments))
        return self._sizes[id(node)][1]

    def _read(self, tree: Any) -> Node:
        kind = _KINDS.get(tree.getType(), "")
        if tree.isNumber():
            return self._number(tree)
        if kind == "NAME":
            return str(tree.getName())
        if kind in _LEAVES:
            return _LEAVES[kind]
        node = self._applied(kind, tree, [self._read(child) for child in children(tree)])
        if node is None:
            name = excerpt(tree.getName() or kind.lower())
            raise InputError.at(self._where, f"'{name}' with {tree.getNumChildren()} argument(s) is not defined.")
        if self._size(node) > MAX_NODES:
            raise too_large(self._where)
        return node

    def _number(self, tree: Any) -> Node:
        value = tree.getValue()
        if not math.isfinite(value):
            raise unsupported(self._where, "an infinite or undefined number", f"an expression holds {value}")
        if tree.getType() == libsbml.AST_RATIONAL:
            return call("/", number(tree.getNumerator()), number(tree.getDenominator()))
        if tree.getType() == libsbml.AST_REAL_E:  # libSBML's own product is off in the last digit
            mantissa, _, exponent = repr(tree.getMantissa()).partition("e")
            value = float(f"{mantissa}e{int(exponent or 0) + tree.getExponent()}")
        return number(value)

    def _applied(self, kind: str, tree: Any, parts: list[Node]) -> Node | None:
        group, _, name = kind.partition("_")
        name = name or group
        if group == "LOGICAL":
            return _logical(name, list(map(as_condition, parts)))
        if name == "PIECEWISE":
            return self._piecewise(parts)
        values = list(map(as_number, parts))
        if name == "DELAY":
            raise unsupported(self._where, "a delay in an expression", "model.yaml holds ordinary equations only")
        if name == "RATE_OF" or (kind == "FUNCTION" and tree.getName() in self._functions.derivatives):
            return Call(RATE_OF, tuple(values)) if len(values) == 1 and isinstance(values[0], str) else None
        if group == "RELATIONAL":
            return joined("and", [Call(_RELATIONS[name], pair) for pair in pairwise(values)], TRUE)
        if name == "PLUS":
            return total(*values)
        if name == "TIMES":
            return joined("*", values, 1.0)
        if name in ("MIN", "MAX") and values:
            return call(name.lower(), *values) if len(values) > 1 else values[0]
        if name == "FACTORIAL" and len(values) == 1:
            return self._factorial(values[0])
        if len(values) == 2 and name in _OF_TWO_ARGUMENTS:
            return _OF_TWO_ARGUMENTS[name](*values)
        return _of_one_argument(name, values[0]) if len(values) == 1 else None

    def _factorial(self, x: Node) -> Node:
        if not (isinstance(x, float) and x.is_integer() and x <= _LARGEST_FACTORIAL):
            raise unsupported(self._where, "a factorial", "it can be taken only of a whole number that is written out")
        return float(math.factorial(int(x)))

    def _piecewise(self, parts: list[Node]) -> Node:
        values, conditions = list(map(as_number, parts[::2])), list(map(as_condition, parts[1::2]))
        if len(values) == len(conditions):
            if not conditions or conditions[-1] not in (TRUE, *map(opposite, conditions[:-1])):
                raise unsupported(self._where, "a piecewise without otherwise", "it has no value where no piece holds")
            conditions.pop()
        node = values.pop()
        for condition, value in zip(reversed(conditions), reversed(values), strict=True):
            if condition != FALSE:
                node = value if condition == TRUE else call("if", condition, value, node)
        return node
