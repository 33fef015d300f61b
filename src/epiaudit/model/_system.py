"""The compiled system dx/dt = S·r(t, x, p) and its Jacobian: r are the rates of the flows, and S their stoichiometry.

The time is the last entry of p, if a rate reads it. So whatever takes p as given sees the rates of one moment.

States have shape (compartments,), or (compartments, batch) for many at once; parameters likewise.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ._compiler import Program
from ._expression import Node
from ._functions import ARRAY, SCALAR

Array = NDArray[Any]

# For real f, Im f(x + ih) / h is f'(x) to rounding error: nothing is subtracted, so h can be this small.
# Squire and Trapp, SIAM Review 40 (1998), "Using complex variables to estimate derivatives of real functions".
COMPLEX_STEP = 1e-100
_NEARLY_EMPTY = 1e-50


@dataclass(frozen=True)
class Flow:
    source: str | None
    target: str | None
    rate: Node
    infection: bool
    text: str
    gain_and_loss: tuple[Node, Node] | None = None
    """The two parts of an infection's rate, if a loss was typed inside it."""

    def parts(self) -> list["Flow"]:
        """The flow itself; or the new infections, and the loss as a flow the other way."""
        if self.gain_and_loss is None:
            return [self]
        gain, loss = self.gain_and_loss
        return [
            Flow(self.source, self.target, gain, True, self.text),
            Flow(self.target, self.source, loss, False, self.text),
        ]

    def __str__(self) -> str:
        if self.source and self.target:
            return f"{self.source} -> {self.target}"
        return f"into {self.target}" if self.target else f"out of {self.source}"


class Compiled:
    """Generated code, with its limit taken where a rate is 0/0."""

    def __init__(self, program: Program, results: Sequence[str]) -> None:
        self.scalar, self.array = program.functions(results, SCALAR, ARRAY)
        self.size = len(results)

    def __call__(self, x: Array, p: Array) -> Array:
        if x.ndim == p.ndim == 1 and x.dtype == p.dtype == float:
            try:
                return np.array(self.scalar(x.tolist(), p.tolist()))
            except (ArithmeticError, ValueError):
                pass
        values = self.stacked(x, p)
        if not (finite := np.isfinite(values)).all():
            # Beside an empty population, S*I/N is as small as I is, and its derivatives stay bounded.
            nearby = self.stacked(np.where(x.real > 0, x, _NEARLY_EMPTY), p)
            values = np.where(finite, values, np.where(np.abs(nearby) < _NEARLY_EMPTY**0.4, 0, nearby))
        return values

    def stacked(self, x: Array, p: Array) -> Array:
        values = np.empty((self.size, *np.broadcast_shapes(x.shape[1:], p.shape[1:])), np.result_type(x, p))
        with np.errstate(all="ignore"):
            try:
                for row, value in enumerate(self.array(x, p)):
                    values[row] = value
            except ZeroDivisionError:  # of two literal numbers, which are Python's and not NumPy's
                values[:] = np.nan
        return values


class System:
    def __init__(
        self, states: Sequence[str], parameters: Sequence[str], definitions: Mapping[str, Node], flows: Sequence[Flow]
    ) -> None:
        self.evaluators: dict[tuple[Node, ...], Compiled] = {}
        self.size, self.input_count = len(states), len(parameters)
        self.flows = flows = [part for flow in flows for part in flow.parts()]
        self._program = Program(states, parameters, definitions)
        self._rates = [self._program.value(flow.rate, self._program.slots) for flow in flows]
        # Births come from, and deaths go to, an extra last row that is cut off.
        row: dict[str | None, int] = {name: i for i, name in enumerate(states)}
        self.sources = np.array([row.get(flow.source, self.size) for flow in flows])
        self.targets = np.array([row.get(flow.target, self.size) for flow in flows])
        self.infections = np.array([flow.infection for flow in flows])
        self.gain, self.loss = (_scatter(rows, self.size) for rows in (self.targets, self.sources))
        self.stoichiometry = self.gain - self.loss

    @cached_property
    def rates(self) -> Compiled:
        return Compiled(self._program, self._rates)

    @cached_property
    def rhs(self) -> Compiled:
        program, entries = self._program, self.stoichiometry.sorted_indices().tocoo()
        terms = [list[str]() for _ in range(self.size)]
        for row, flow, change in zip(entries.row, entries.col, entries.data, strict=True):
            terms[row].append(self._rates[flow] if change > 0 else program.apply("-", [self._rates[flow]]))
        return Compiled(program, [program.apply("+", parts) for parts in terms])

    def is_smooth(self, x: Array, p: Array) -> bool:
        """False where a rate is 0/0 or infinitely steep. The Jacobian there depends on the direction of approach."""
        compiled = self._derivatives.compiled
        try:
            return bool(np.isfinite(compiled.scalar(x.tolist(), p.tolist())).all())
        except (ArithmeticError, ValueError):
            return False

    def field(self, p: Array) -> Callable[[Array, float], Any]:
        """`f(x, t)` for an integrator, which calls it too often to afford NumPy."""
        quick, values = self.rhs.scalar, p.tolist()

        def f(x: Array, _: float) -> Any:
            try:
                return quick(x.tolist(), values)
            except (ArithmeticError, ValueError):
                return self.rhs(x, p)

        return f

    def field_in_time(self, p: Array, first: float, last: float) -> Callable[[Array, float], Any]:
        """As `field`, with the clock running from `first` to `last`. Beyond those it stands, so no switch is met."""
        quick, values = self.rhs.scalar, p.tolist()

        def f(x: Array, t: float) -> Any:
            values[-1] = first if t < first else last if t > last else t
            try:
                return quick(x.tolist(), values)
            except (ArithmeticError, ValueError):
                return self.rhs(x, np.array(values))

        return f

    @cached_property
    def _derivatives(self) -> "_Derivatives":
        gradients = self._program.gradients()
        entries = [(i, *entry) for i, rate in enumerate(self._rates) for entry in gradients.get(rate, {}).items()]
        flows, columns = (np.array([entry[k] for entry in entries], int) for k in (0, 1))
        gain, loss = (
            _scatter(ends[flows] * self.size + columns, self.size**2) for ends in (self.targets, self.sources)
        )
        compiled = Compiled(self._program, [*self._rates, *(entry[2] for entry in entries)])
        return _Derivatives(compiled, flows, columns, gain, loss, gain - loss)

    def linearize(self, x: Array, p: Array) -> tuple[Array, Array]:
        """The rates, and their non-zero derivatives in the order that `assemble` takes."""
        values = self._derivatives.compiled(x, p)
        return values[: len(self._rates)], values[len(self._rates) :]

    def assemble(self, slopes: Array, gain_weights: Array, loss_weights: Array) -> Array:
        """The Jacobian that results when each flow counts with one weight at its target and another at its source."""
        d = self._derivatives
        flat = d.gain @ (slopes * gain_weights[d.flows]) - d.loss @ (slopes * loss_weights[d.flows])
        return flat.reshape(self.size, self.size, *slopes.shape[1:])

    def along(self, slopes: Array, direction: Array) -> Array:
        """The change of each rate in a direction, from the slopes that `linearize` gives."""
        changes = np.zeros((len(self.flows), *slopes.shape[1:]))
        np.add.at(changes, self._derivatives.flows, slopes * direction[self._derivatives.columns])
        return changes

    def fastest_rate(self, slopes: Array) -> Array:
        """The largest sum of the sizes of the terms on the Jacobian's diagonal."""
        diagonal = np.arange(self.size) * (self.size + 1)
        return ((self._derivatives.gain + self._derivatives.loss)[diagonal] @ np.abs(slopes)).max(axis=0)

    def jacobian(self, x: Array, p: Array) -> Array:
        slopes = self.linearize(x, p)[1]
        return (self._derivatives.net @ slopes).reshape(self.size, self.size, *slopes.shape[1:])

    def gross_jacobian(self, x: Array, p: Array) -> Array:
        """For each entry of the Jacobian, the sum of the sizes of its terms: the scale of its rounding error."""
        slopes = np.abs(self.linearize(x, p)[1])
        flat = self._derivatives.gain @ slopes + self._derivatives.loss @ slopes
        return flat.reshape(self.size, self.size, *slopes.shape[1:])

    def turnover(self, x: Array, p: Array) -> Array:
        """For each equation, the size of the terms that cancel in it, those inside a single rate too."""
        rates, slopes = self.linearize(x, p)
        sizes = np.abs(rates)
        np.add.at(sizes, self._derivatives.flows, np.abs(slopes * x[self._derivatives.columns]))
        return self.gain @ sizes + self.loss @ sizes

    def jacobian_change(self, x: Array, p: Array, dx: Array, dp: Array) -> Array:
        """The derivative of the Jacobian along (dx, dp)."""
        return self.jacobian(x + 1j * COMPLEX_STEP * dx, p + 1j * COMPLEX_STEP * dp).imag / COMPLEX_STEP

    def rhs_change(self, x: Array, p: Array, dp: Array) -> Array:
        """The derivative of the right-hand side along dp."""
        return self.rhs(x, p + 1j * COMPLEX_STEP * dp).imag / COMPLEX_STEP

    def exchange(self, rates: Array) -> tuple[Array, Array]:
        """What enters and what leaves each compartment. A negative rate is a flow the other way."""
        forward, backward = np.maximum(rates, 0), np.maximum(-rates, 0)
        if not backward.any():
            return self.gain @ forward, self.loss @ forward
        return self.gain @ forward + self.loss @ backward, self.loss @ forward + self.gain @ backward


@dataclass(frozen=True)
class _Derivatives:
    compiled: Compiled
    flows: Array
    columns: Array
    gain: Any
    loss: Any
    net: Any


def _scatter(rows: Array, size: int) -> Any:
    """The sparse matrix that adds entry k of a vector to row `rows[k]`, and drops it if there is no such row."""
    kept = np.flatnonzero(rows < size)
    return sparse.csr_array((np.ones(len(kept)), (rows[kept], kept)), shape=(size, len(rows)))
