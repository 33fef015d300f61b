"""Our trees as libSBML's."""

import math
from collections.abc import Collection, Mapping
from typing import Any

import libsbml

from .._compiler import without_cancellation
from .._expression import TIME, Call, Node, evaluate, names, substitute
from .._model import Model

_OPERATORS = {"+": "PLUS", "-": "MINUS", "*": "TIMES", "/": "DIVIDE", "pow": "POWER"}
_FUNCTIONS = {"log": "LN", "asin": "ARCSIN", "acos": "ARCCOS", "atan": "ARCTAN", "sqrt": "ROOT", "ceil": "CEILING"}
_OPERATORS |= {"<": "RELATIONAL_LT", "<=": "RELATIONAL_LEQ", ">": "RELATIONAL_GT", ">=": "RELATIONAL_GEQ"}
_OPERATORS |= {"==": "RELATIONAL_EQ", "!=": "RELATIONAL_NEQ", "and": "LOGICAL_AND", "or": "LOGICAL_OR"}


class MathWriter:
    """`ids`, `for_solver` and `empty` are those of the `Export`."""

    def __init__(self, model: Model, ids: Mapping[str, str], for_solver: bool, empty: Collection[str]) -> None:
        self._model, self._ids, self._for_solver, self._empty = model, ids, for_solver, empty
        self._at_start = model.values_at(model.x0)

    def tree(self, node: Node) -> Any:
        """Built node by node: libSBML's own parser would take `pi`, `time` or `inf` for its constants."""
        if isinstance(node, str) and node in self._empty:
            node = 0.0
        if node == TIME and TIME not in self._ids:
            return _time()
        if node == math.pi:
            return _tree("CONSTANT_PI")
        if not isinstance(node, Call):
            leaf = _tree("NAME" if isinstance(node, str) else "REAL")
            leaf.setName(self._ids[node]) if isinstance(node, str) else leaf.setValue(node)
            return leaf
        if self._for_solver:
            node = without_cancellation(node)
        if node.function in ("expm1", "log1p"):
            return self._exact_near_zero(node.function, node.arguments[0])
        if node.function == "if":
            condition, first, second = node.arguments
            branches = [self.tree(self._written_out(branch)) for branch in (first, second)]
            return _tree("FUNCTION_PIECEWISE", branches[0], self.tree(condition), branches[1])
        kind = _OPERATORS.get(node.function) or f"FUNCTION_{_FUNCTIONS.get(node.function, node.function.upper())}"
        arguments = list(map(self.tree, (2.0, *node.arguments) if node.function == "sqrt" else node.arguments))
        if node.function == "/" and (self._for_solver or evaluate(node.arguments[1], self._at_start) == 0):
            # SBML has no limits, so the 0/0 of an empty population is spelled out as 0/1.
            arguments[1] = _tree("PLUS", arguments[1], self._one_if_zero(node.arguments[1]))
        return _tree(kind, *arguments)

    def time_reaches(self, due: Node) -> Any:
        return _tree("RELATIONAL_GEQ", _time(), self.tree(due))

    def _written_out(self, node: Node) -> Node:
        """libRoadRunner cannot compile a rule that is first used inside a branch."""
        rules = {
            name: self._model.settings[name].node for name in self._model.changing if self._model.settings[name].uses
        }
        rules = {name: tree for name, tree in rules.items() if set(names(tree)) & set(self._model.changing)}
        rules |= {name: formula.node for name, formula in self._model.definitions.items()}
        while rules.keys() & set(names(node)):
            node = substitute(node, rules)
        return node

    def _one_if_zero(self, node: Node) -> Any:
        """The branches hold only numbers: libRoadRunner cannot compile a rule that is first used inside one."""
        is_zero = _tree("RELATIONAL_EQ", self.tree(node), self.tree(0.0))
        return _tree("FUNCTION_PIECEWISE", self.tree(1.0), is_zero, self.tree(0.0))

    def _exact_near_zero(self, function: str, x: Node) -> Any:
        """exp(x) - 1 as tanh(x/2)·(exp(x) + 1); and log(1 + x) as x·log(u)/(u - 1), for u = 1 + x as it is rounded."""
        if function == "expm1":
            return self.tree(Call("*", (Call("tanh", (Call("*", (0.5, x)),)), Call("+", (Call("exp", (x,)), 1.0)))))
        rounded = Call("+", (1.0, x))
        excess = Call("+", (rounded, -1.0))
        above = _tree("PLUS", _tree("FUNCTION_LN", self.tree(rounded)), self._one_if_zero(excess))
        below = _tree("PLUS", self.tree(excess), self._one_if_zero(excess))
        return _tree("TIMES", self.tree(x), _tree("DIVIDE", above, below))


def _time() -> Any:
    leaf = _tree("NAME_TIME")
    leaf.setName("time")
    return leaf


def _tree(kind: str, *children: Any) -> Any:
    tree = libsbml.ASTNode(getattr(libsbml, f"AST_{kind}"))
    for child in children:
        tree.addChild(child)
    return tree
