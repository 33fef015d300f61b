"""Function definitions, written out by libSBML once it is known that the result is of a bearable size."""

from collections import Counter
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from typing import Any

import libsbml

from ..._errors import InputError, Located
from ..._files import MAX_BYTES
from ._document import MAX_CHAIN, Document, unsupported

MAX_NODES = MAX_BYTES // 2
"""Each takes two characters of model.yaml at the least."""

# Annotations by which a function stands for something that its body does not say.
_DERIVATIVE, _DISTRIBUTION = "wikipedia.org/wiki/Derivative", "sbml.org/annotations/distribution"
_OWN = ""  # in a size: the nodes that are there whatever the arguments


def too_large(where: Located) -> InputError:
    return InputError.at(where, f"written out, the mathematics passes the size limit of {MAX_BYTES / 1e6:g} MB.")


def children(tree: Any) -> list[Any]:
    return [tree.getChild(number) for number in range(tree.getNumChildren())]


def _parts(tree: Any) -> Iterator[Any]:
    pending = [tree]
    while pending:
        pending += children(part := pending.pop())
        yield part


def _calls(tree: Any) -> list[str]:
    return [part.getName() for part in _parts(tree) if part.getType() == libsbml.AST_FUNCTION]


def _unname_symbols(tree: Any) -> None:
    """The time may bear any label, and libSBML would take it for an argument of that name."""
    for part in _parts(tree):
        if part.getType() in (libsbml.AST_NAME_TIME, libsbml.AST_NAME_AVOGADRO):
            part.setName("#symbol")


class Functions:
    def __init__(self, document: Document) -> None:
        self._document = document
        listed = {f.getId(): f for f in document.model.getListOfFunctionDefinitions() if f.getBody() is not None}
        self.derivatives = {name for name, f in listed.items() if _DERIVATIVE in f.getAnnotationString()}
        """Before SBML had rateOf, editors declared it as a function with no value."""
        self._listed = {name: function for name, function in listed.items() if name not in self.derivatives}
        self._calls = {name: set(_calls(f.getBody())) & self._listed.keys() for name, f in self._listed.items()}
        self._sizes: dict[str, Counter[str]] = {}
        self._depths: dict[str, int] = {}
        self._spent = 0
        try:
            order = list(TopologicalSorter(self._calls).static_order())
        except CycleError as error:
            where = document.at(self._listed[error.args[1][0]])
            raise InputError.at(where, f"the function {where} calls itself, which SBML does not allow.") from None
        for name in order:
            where, body = document.at(self._listed[name]), self._listed[name].getBody()
            _unname_symbols(body)
            self._sizes[name], self._depths[name] = self._measure(body, where)
            if stray := self._sizes[name].keys() - {_OWN, *self._arguments(name)}:
                raise InputError.at(where, f"the function {name} uses '{min(stray)}', which is not an argument of it.")

    def written_out(self, tree: Any, where: Located) -> Any:
        self._spent += self._measure(tree, where)[0].total()
        if self._spent > MAX_NODES:
            raise too_large(where)
        needed, pending = set[str](), set(_calls(tree)) & self._listed.keys()
        if not pending:
            return tree
        definitions = libsbml.ListOfFunctionDefinitions(self._document.model.getSBMLNamespaces())
        while pending:
            needed.add(name := pending.pop())
            pending |= self._calls[name] - needed
            if _DISTRIBUTION in self._listed[name].getAnnotationString():
                raise unsupported(where, "a random number", f"the function {name} draws from a distribution")
            definitions.append(self._listed[name])
        copy = tree.deepCopy()
        _unname_symbols(copy)
        libsbml.SBMLTransforms.replaceFD(copy, definitions)
        return copy

    def _arguments(self, name: str) -> list[str]:
        function = self._listed[name]
        return [function.getArgument(number).getName() for number in range(function.getNumArguments())]

    def _measure(self, tree: Any, where: Located) -> tuple[Counter[str], int]:
        """Once functions are written out: how often each name stands in it, and a bound on its depth."""
        if tree.getType() == libsbml.AST_NAME:
            return Counter([tree.getName()]), 1
        parts = [self._measure(child, where) for child in children(tree)]
        size, depth, copies = Counter([_OWN]), 1, [1] * len(parts)
        if tree.getType() == libsbml.AST_FUNCTION and (name := tree.getName()) in self._listed:
            # An argument that is not used counts once, since libSBML may write it out first.
            copies = [self._sizes[name][argument] or 1 for argument in self._arguments(name)]
            if len(copies) != len(parts):
                raise InputError.at(where, f"{name} is given {len(parts)} argument(s), and it takes {len(copies)}.")
            size[_OWN] += self._sizes[name][_OWN]
            depth = self._depths[name]
        for count, (part, _) in zip(copies, parts, strict=True):
            size.update({key: count * times for key, times in part.items()})
        depth += max((below for _, below in parts), default=0)
        if size.total() > MAX_NODES:
            raise too_large(where)
        if depth > MAX_CHAIN:
            raise InputError.at(where, f"written out, an expression chains more terms than the limit of {MAX_CHAIN}.")
        return size, depth
