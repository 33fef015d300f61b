"""The compiled system dx/dt = S·r(t, x, p) and its Jacobian: r are the rates of the flows, and S their stoichiometry.

The time is the last entry of p, if a rate reads it. So whatever takes p as given sees the rates of one moment.

States have shape (compartments,), or (compartments, batch) for many at once; parameters likewise.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ._compiled import Array as Array
from ._compiled import Compiled as Compiled
from ._compiled import Scatter
from ._compiler import Program
from ._expression import Node
from ._functions import STEPS
from ._layers import Layers

# For real f, Im f(x + ih) / h is f'(x) to rounding error: nothing is subtracted, so h can be this small.
# Squire and Trapp, SIAM Review 40 (1998), "Using complex variables to estimate derivatives of real functions".
COMPLEX_STEP = 1e-100
_IN_PIECES = (*STEPS, "if", "abs", "min", "max")
_NOT_ANALYTIC = (*_IN_PIECES, "sqrt", "pow")  # a root or a power can make a corner
_NEXT_TO_NOBODY = 1e-100
_JUMP = 1e-9  # of the largest rate, or slope
_INPUTS_AT_ONCE = 64  # each step of the code that depends on one of them holds an array of this length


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


class System:
    def __init__(
        self, states: Sequence[str], parameters: Sequence[str], definitions: Mapping[str, Node], flows: Sequence[Flow]
    ) -> None:
        self.evaluators: dict[tuple[Node, ...], Compiled] = {}
        self._rhs_by_face: dict[bytes, Compiled | Layers] = {}
        self.size, self.input_count = len(states), len(parameters)
        self.flows = flows = [part for flow in flows for part in flow.parts()]
        self._program = Program(states, parameters, definitions)
        self._rates = [self._program.value(flow.rate, self._program.slots) for flow in flows]
        # Births come from, and deaths go to, an extra last row that is cut off.
        row: dict[str | None, int] = {name: i for i, name in enumerate(states)}
        self.sources = np.array([row.get(flow.source, self.size) for flow in flows])
        self.targets = np.array([row.get(flow.target, self.size) for flow in flows])
        self.infections = np.array([flow.infection for flow in flows])
        self.gain, self.loss = (Scatter(rows, self.size) for rows in (self.targets, self.sources))
        self._steps_of_the_rates = list(self._program.steps)

    @cached_property
    def signature(self) -> str:
        """Equal for two systems only if they compute the same."""
        ends = self.sources.tolist(), self.targets.tolist(), self.infections.tolist()
        return repr((self.size, self.input_count, self._steps_of_the_rates, self._rates, ends))

    @cached_property
    def stoichiometry(self) -> Any:
        return self.gain.matrix - self.loss.matrix

    @cached_property
    def rates(self) -> Compiled:
        return Compiled(self._program, self._rates)

    @cached_property
    def rhs(self) -> Compiled:
        return Compiled(self._program, self._changes)

    @cached_property
    def _changes(self) -> list[str]:
        program, entries = self._program, self.stoichiometry.sorted_indices().tocoo()
        terms = [list[str]() for _ in range(self.size)]
        for row, flow, change in zip(entries.row, entries.col, entries.data, strict=True):
            terms[row].append(self._rates[flow] if change > 0 else program.apply("-", [self._rates[flow]]))
        return [program.apply("+", parts) for parts in terms]

    def _rhs_on(self, face: Array) -> Compiled | Layers:
        """The quickest code for one state that is 0 off the face."""
        if (key := face.tobytes()) not in self._rhs_by_face:
            program, changes = self._program.with_empty(np.flatnonzero(~face).tolist(), self._changes)
            layers = Layers(program, changes)
            self._rhs_by_face[key] = layers if layers.is_quicker else Compiled(program, changes)
        return self._rhs_by_face[key]

    @cached_property
    def is_analytic(self) -> bool:
        """Whether no rate has a corner or a jump."""
        return not any(function in _NOT_ANALYTIC for function, _ in self._steps_of_the_rates)

    @cached_property
    def _is_in_pieces(self) -> bool:
        return any(function in _IN_PIECES for function, _ in self._steps_of_the_rates)

    def is_smooth(self, x: Array, p: Array) -> bool:
        """False where a rate is 0/0, infinitely steep or about to switch. No one Jacobian describes such a state."""
        compiled = self._derivatives.compiled
        try:
            is_finite = bool(np.isfinite(compiled.scalar(x.tolist(), p.tolist())).all())
        except (ArithmeticError, ValueError):
            return False
        return is_finite and not self.switches_when_seeded(x, p, x == 0)

    def are_smooth(self, x: Array, p: Array) -> Array:
        """As `is_smooth`, for each column of states and parameters."""
        if x.shape[1] == 1:
            return np.array([self.is_smooth(x[:, 0], p[:, 0])])
        is_finite = np.isfinite(self._derivatives.compiled.stacked(x, p)).all(axis=0)
        return is_finite & ~self.switches_when_seeded(x, p, x == 0)

    def switches_when_seeded(self, x: Array, p: Array, classes: Array) -> Array:
        """Whether a rate or its slope jumps as soon as these empty classes hold anybody, as `if(I > 0, h, 0)` does.

        States in columns have an answer each.
        """
        switches = np.zeros(x.shape[1:], bool)
        if not self._is_in_pieces or not classes.any():
            return switches
        empty, seeded = self.linearize(x, p), self.linearize(x + _NEXT_TO_NOBODY * classes, p)
        for before, after in zip(empty, seeded, strict=True):
            least_jump = _JUMP * np.abs(before).max(axis=0, initial=0) + _NEXT_TO_NOBODY**0.5
            switches |= (np.abs(after - before) > least_jump).any(axis=0)
        return switches

    def field(self, p: Array, face: Array | None = None) -> Callable[[Array, float], Any]:
        """`f(x, t)` for an integrator, which calls it too often to afford NumPy. Off a `face`, x must be 0."""
        code, values = self._rhs_on(np.ones(self.size, bool) if face is None else face), p.tolist()
        in_layers = code.at(p) if isinstance(code, Layers) else None

        def f(x: Array, _: float) -> Any:
            try:
                return in_layers(x) if in_layers else code.scalar(x.tolist(), values)  # type: ignore[union-attr]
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
        gain, loss = (Scatter(ends[flows] * self.size + columns, self.size**2) for ends in (self.targets, self.sources))
        compiled = Compiled(self._program, [*self._rates, *(entry[2] for entry in entries)])
        return _Derivatives(compiled, flows, columns, gain, loss)

    def linearize(self, x: Array, p: Array) -> tuple[Array, Array]:
        """The rates, and their non-zero derivatives in the order that `assemble` takes."""
        values = self._derivatives.compiled(x, p)
        return values[: len(self._rates)], values[len(self._rates) :]

    @property
    def positions_of_the_slopes(self) -> tuple[Array, Array]:
        """For each slope that `linearize` gives, its flow and the compartment by which it is taken."""
        return self._derivatives.flows, self._derivatives.columns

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
        return ((self._derivatives.gain.matrix + self._derivatives.loss.matrix)[diagonal] @ np.abs(slopes)).max(axis=0)

    def gradient_by_inputs(self, x: Array, p: Array, flow_weights: Array, direction: Array) -> Array:
        """The derivative by each entry of p of flow_weights·(dr/dx)·direction, at a state where the rates are smooth.

        A few entries take a complex step at a time, each in its own column. The rest stay plain numbers, so most of
        the code does too.
        """
        d, gradient = self._derivatives, []
        weights = flow_weights[d.flows] * direction[d.columns]
        wanted = np.flatnonzero(weights).tolist()
        for first in range(0, len(p), _INPUTS_AT_ONCE):
            chosen, inputs = slice(first, first + _INPUTS_AT_ONCE), p.tolist()
            steps = 1j * COMPLEX_STEP * np.eye(len(p[chosen]))
            inputs[chosen] = p[chosen, None] + steps
            with np.errstate(all="ignore"):
                slopes = d.compiled.array(x.tolist(), inputs)[len(self._rates) :]
                changes = (weights[k] * slopes[k].imag for k in wanted if type(slopes[k]) is not float)
                gradient.append(sum(changes, np.zeros(len(steps))) / COMPLEX_STEP)
        return np.concatenate(gradient)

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
        return self.turnover_from(x, *self.linearize(x, p))

    def turnover_from(self, x: Array, rates: Array, slopes: Array) -> Array:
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
    gain: Scatter
    loss: Scatter

    @cached_property
    def net(self) -> Any:
        return self.gain.matrix - self.loss.matrix
