"""A long program run on one state with NumPy: the like steps that do not wait for each other are done together.

A contact matrix of 50 groups makes 2,500 products and a few layers. Each result has the digits that the generated
code gives, since the operations and their order are the same.
"""

from collections.abc import Callable, Sequence
from functools import reduce

import numpy as np

from ._compiled import Array
from ._compiler import Program
from ._functions import IN_CODE, SCALAR

_STEPS_IN_A_LAYER = 100  # on average. A layer costs as much as several dozen steps of generated code.
_LONG_SUM = 4  # terms
_ARITHMETIC: dict[str, np.ufunc] = {"+": np.add, "*": np.multiply, "/": np.divide}


class Layers:
    """All values lie in one vector: the state, the parameters, and then the numbers and the results of the steps."""

    def __init__(self, program: Program, results: Sequence[str]) -> None:
        inputs = [*(f"x{i}" for i in range(program.state_count)), *(f"p{i}" for i in range(program.parameter_count))]
        self._positions = {variable: position for position, variable in enumerate(inputs)}
        depths: dict[str, int] = {}
        alike: dict[tuple[int, str, int], list[list[int]]] = {}
        for variable, function, operands in program.steps_for(results):
            if function == "pow" and operands[1] == "2.0":  # as in the generated code
                function, operands = "*", (operands[0], operands[0])
            depths[variable] = depth = 1 + max(depths.get(operand, 0) for operand in operands)
            alike.setdefault((depth, function, len(operands)), []).append(self._places([variable, *operands]))
        self._layers = []
        for (_, function, _), steps in sorted(alike.items()):
            places = np.array(steps).T.copy()
            self._layers.append((function, places[0], places[1:]))
        self._results = np.array(self._places(results))
        self._blank = np.array([0.0 if name[0] in "xpv" else float(name) for name in self._positions])
        self._state_count = program.state_count
        self.is_quicker = len(depths) > _STEPS_IN_A_LAYER * max(1, len(self._layers))

    def _places(self, variables: Sequence[str]) -> list[int]:
        return [self._positions.setdefault(variable, len(self._positions)) for variable in variables]

    def at(self, p: Array) -> Callable[[Array], Array]:
        """From a state to the results. Like the generated code, it raises an error where one is undefined."""
        values = self._blank.copy()
        values[self._state_count :][: len(p)] = p

        def run(x: Array) -> Array:
            values[: len(x)] = x
            with np.errstate(all="ignore"):
                for function, variables, operands in self._layers:
                    values[variables] = _applied(function, values[operands])
            return values[self._results]

        return run


def _applied(function: str, operands: Array) -> Array | list[float]:
    """To each column."""
    if function == "-":
        return -operands[0]
    if function == "/" and not operands[1].all():
        raise ZeroDivisionError
    if function == "+" and len(operands) > _LONG_SUM:
        return np.add.accumulate(operands)[-1]  # from left to right, which `sum` does not promise
    if function in _ARITHMETIC:
        return reduce(_ARITHMETIC[function], operands)
    return list(map(SCALAR[IN_CODE.get(function, function)], *operands.tolist()))
