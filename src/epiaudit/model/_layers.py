"""A long program run on one state with NumPy: the like steps that do not wait for each other are done together.

A contact matrix of 50 groups makes 2,500 products and a few layers. Each result has the digits that the generated
code gives, since the operations and their order are the same.
"""

from collections.abc import Callable, Sequence
from functools import partial, reduce

import numpy as np

from ._compiled import Array
from ._compiler import Program
from ._functions import IN_CODE, SCALAR

_STEPS_IN_A_LAYER = 100  # on average. A layer costs as much as several dozen steps of generated code.

_Step = tuple[str, tuple[str, ...]]
"""A variable, and its operands."""


class Layers:
    """All values lie in one vector: the state, the parameters, the results of each layer, and the plain numbers."""

    def __init__(self, program: Program, results: Sequence[str]) -> None:
        layers = _in_layers(program, results)
        variables = [f"x{i}" for i in range(program.state_count)]
        variables += [f"p{i}" for i in range(program.parameter_count)]
        variables += [variable for _, steps in layers for variable, _ in steps]
        self._positions = {variable: position for position, variable in enumerate(variables)}
        self._layers = [self._layer(function, steps) for function, steps in layers]
        self._results = self._places(results)
        self._blank = np.array([0.0 if name[0] in "xpv" else float(name) for name in self._positions])
        self._state_count = program.state_count
        self.is_quicker = sum(len(steps) for _, steps in layers) > _STEPS_IN_A_LAYER * max(1, len(layers))

    def _places(self, variables: Sequence[str]) -> Array:
        return np.array([self._positions.setdefault(variable, len(self._positions)) for variable in variables], int)

    def _layer(self, function: str, steps: list[_Step]) -> tuple[slice, Callable[[Array], Array | list[float]], Array]:
        """Where its results go, what gives them, and where its operands are."""
        first = self._positions[steps[0][0]]
        results = slice(first, first + len(steps))
        operands = self._places([operand for _, operands in steps for operand in operands])
        if function == "+":  # `bincount` adds from left to right, which `sum` does not promise
            owners = np.repeat(np.arange(len(steps)), [len(terms) for _, terms in steps])
            # All first terms, then all second ones: no addition then has to wait for the one just before it.
            order = np.argsort([place for _, terms in steps for place in range(len(terms))], kind="stable")
            return results, partial(np.bincount, owners[order]), operands[order]
        return results, partial(_applied, function), operands.reshape(len(steps), -1).T.copy()

    def at(self, p: Array) -> Callable[[Array], Array]:
        """From a state to the results. Like the generated code, it raises an error where one is undefined."""
        values = self._blank.copy()
        values[self._state_count :][: len(p)] = p

        def run(x: Array) -> Array:
            values[: len(x)] = x
            with np.errstate(all="ignore"):
                for results, operation, operands in self._layers:
                    values[results] = operation(values[operands])
            return values[self._results]

        return run


def _in_layers(program: Program, results: Sequence[str]) -> list[tuple[str, list[_Step]]]:
    """Each layer has one function, and reads only those before it. Only sums may differ in length within one."""
    depths: dict[str, int] = {}
    alike: dict[tuple[int, str, int], list[_Step]] = {}
    for variable, function, operands in program.steps_for(results):
        if function == "pow" and operands[1] == "2.0":  # as in the generated code
            function, operands = "*", (operands[0], operands[0])
        depths[variable] = 1 + max(depths.get(operand, 0) for operand in operands)
        length = 0 if function == "+" else len(operands)
        alike.setdefault((depths[variable], function, length), []).append((variable, operands))
    return [(function, steps) for (_, function, _), steps in sorted(alike.items())]


def _applied(function: str, operands: Array) -> Array | list[float]:
    """To each column."""
    if function == "*":
        return operands[0] * operands[1] if len(operands) == 2 else reduce(np.multiply, operands)
    if function == "-":
        return -operands[0]
    if function == "/":
        if np.count_nonzero(operands[1]) < operands.shape[1]:
            raise ZeroDivisionError
        return operands[0] / operands[1]
    return list(map(SCALAR[IN_CODE.get(function, function)], *operands.tolist()))
