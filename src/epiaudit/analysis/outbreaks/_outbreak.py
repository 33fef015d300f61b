"""The peak, the total and the other measures of one solution, each with the size of its error."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from ..._errors import Undefined
from ...model._expression import Call, Node
from ...model._model import Model
from ...model._system import Array
from .._estimate import Estimate
from .._tolerances import SOLVER
from ..solutions._run import noise_in
from ..structure._structure import Structure
from ..timeline._course import Course
from ._path import HALFWAY, STILL, Ending, Path, ending_of

Along = Callable[[Course], Array]
"""A quantity, from a solution at some times to its value at each."""

MEASURES = ("peak", "peak_time", "total", "final", "first_time", "last_time")

_LOOSER = 30  # a solution at this many times the tolerance differs from ours by more than our error
_LEAST_ERROR = 1e-7  # of a result: that of the cubics
_ZOOMS, _LOOKS = 6, 33  # each narrows the interval sixteen times or more
_NEAR_THE_PEAK, _RIVALS = 1e-3, 8  # local maxima this near the largest sample are located too
_SETTLED = 1e-6  # of its size: what still moves this much in the second half has no final value
_PLATEAU = 0.01  # of the time: where a quantity is at its highest for so long, rounding picks the moment
_OVERSHOOT = 10  # times the drop to a neighbouring knot: a top between knots is less far above the one beside it
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)


class Outbreak:
    """The solution from 0 to `until`; or without it, for as long as anything happens."""

    def __init__(self, structure: Structure, model: Model, until: float | None) -> None:
        self.structure, self.model, self.until = structure, model, until

    @cached_property
    def _ending(self) -> Ending | Undefined:
        try:
            return ending_of(self.structure, self.model)
        except Undefined as reason:
            return reason

    @property
    def ending(self) -> Ending:
        if isinstance(self._ending, Undefined):
            raise Undefined(str(self._ending))
        return self._ending

    @cached_property
    def _path(self) -> Path:
        if self.model.frozen_at is not None:
            raise Undefined("the rates are those of one moment here, and have no solution of their own")
        if self.until == 0:
            raise Undefined("no time has passed")
        if self.until is None:
            return Path(self.model, self.ending.time, SOLVER, self.ending.overview)
        return Path(self.model, self.until, SOLVER)

    @cached_property
    def _rough_path(self) -> Path:
        return Path(self.model, self._path.end, _LOOSER * SOLVER)

    def measure(self, name: str, along: Along, with_error: bool = True, margin: Along | None = None) -> Estimate:
        """One of `MEASURES`. For the time of a comparison, `margin` follows its `margin_of`."""
        how = getattr(self, f"_{name}")
        if margin:
            how = partial(how, margin=margin)
        value, error = how(self._path, along)
        if with_error:
            error += abs(how(self._rough_path, lambda course: along(self._blurred(course)))[0] - value)
        return Estimate(np.float64(value), error + _LEAST_ERROR * abs(value), integrated=True)

    def _blurred(self, course: Course) -> Course:
        """Moved by the solver's noise, on which two solutions may agree by chance."""
        return replace(course, states=course.states + noise_in(self.model, course.states))

    def _values(self, path: Path, along: Along, times: Array | None = None) -> Array:
        return _on(path.course if times is None else path.at(times), along)

    def _defined_values(self, path: Path, along: Along) -> Array:
        """A share of those who are not there yet has no value at the very start, which does no harm."""
        values = self._values(path, along)
        if not np.isfinite(values[1:]).all():
            raise Undefined("the quantity has no value on a part of the solution")
        values[0] = values[0] if np.isfinite(values[0]) else values[1]
        return values

    # Each of these gives its value, and any error beyond the solver's

    def _peak(self, path: Path, along: Along) -> tuple[float, float]:
        value, time, _ = self._summit(path, along)
        if self.until is None and time > path.end / 2:
            self._final(path, along)  # if it still climbs, it must at least have a limit
        return value, 0.0

    def _peak_time(self, path: Path, along: Along) -> tuple[float, float]:
        value, time, spread = self._summit(path, along)
        values = self._defined_values(path, along)
        ends_as_high = values[-1] >= value - _LEAST_ERROR * np.abs(values).max()  # a cubic may overshoot a level
        if self.until is None and (ends_as_high or time + spread >= path.end / 2):
            raise Undefined("the quantity has no peak: it is highest in the end")
        if ends_as_high and max(spread, path.end - time) > _PLATEAU * path.end:
            raise Undefined("the quantity has no peak: it levels off")
        return time, spread

    def _summit(self, path: Path, along: Along) -> tuple[float, float, float]:
        """The largest value, its time, and how far from that the quantity is as large, within the solver's error."""
        values, times = self._defined_values(path, along), path.times
        padded = np.concatenate([[-np.inf], values, [-np.inf]])
        is_high = values >= values.max() - _NEAR_THE_PEAK * np.ptp(values)
        tops = np.flatnonzero(is_high & (values > padded[:-2]) & (values >= padded[2:]))
        found = [
            self._zoom_on_a_top(path, along, times[max(top - 1, 0)], times[min(top + 1, len(times) - 1)])
            for top in tops[np.argsort(-values[tops], kind="stable")][:_RIVALS]
        ]
        value, time = max(found, key=lambda top: top[0])
        level = value - _LEAST_ERROR * np.abs(values).max() / 100
        rivals = [*times[values >= level], *(when for height, when in found if height >= level), time]
        return value, time, float(np.abs(np.array(rivals) - time).max())

    def _zoom_on_a_top(self, path: Path, along: Along, start: float, end: float) -> tuple[float, float]:
        for _ in range(_ZOOMS):
            knots = path.times[(start <= path.times) & (path.times <= end)]  # a pulse makes a top at a knot
            times = np.union1d(np.linspace(start, end, _LOOKS), knots)
            values = self._values(path, along, times)
            best = int(np.nanargmax(values))
            start, end = times[max(best - 1, 0)], times[min(best + 1, len(times) - 1)]
        return float(values[best]), float(times[best])

    def _total(self, path: Path, along: Along) -> tuple[float, float]:
        """By Gauss's rule on each of the solver's steps."""
        halves = np.diff(path.times) / 2
        times = (path.times[:-1] + halves)[:, None] + halves[:, None] * _NODES
        at_the_nodes = self._values(path, along, times.ravel().clip(0, path.end)).reshape(times.shape)
        parts = at_the_nodes @ _WEIGHTS * halves
        if not np.isfinite(parts).all():
            raise Undefined("the quantity has no value on a part of the solution")
        size = np.abs(parts).sum()
        tail = np.abs(parts[path.times[1:] > path.end / 2]).sum() if self.until is None else 0.0
        if tail > _SETTLED * size:
            raise Undefined("the total grows for ever. Give a time")
        # A quantity that jumps within a step, as one with `if` may, shows as a gap from the middle value alone.
        ends = np.nan_to_num(self._values(path, along))
        middles = at_the_nodes[:, len(_NODES) // 2]
        by_simpson = (ends[:-1] + 4 * middles + ends[1:]) * halves / 3
        return float(parts.sum()), float(tail + np.abs(by_simpson - parts)[1:].sum() + STILL * size)

    def _final(self, path: Path, along: Along) -> tuple[float, float]:
        values = _on(path.overview, along)
        if not np.isfinite(values[-1]):
            raise Undefined("the quantity has no value at the end")
        if self.until is not None:
            return float(values[-1]), 0.0
        drift = float(np.ptp(values[HALFWAY:]))
        # The overview may miss a brief peak, and with it the size of the quantity.
        if not (_is_slight(drift, values) or _is_slight(drift, self._values(path, along))):
            raise Undefined("the quantity does not settle. Give a time")
        return float(values[-1]), drift

    def _first_time(self, path: Path, along: Along, margin: Along | None = None) -> tuple[float, float]:
        holds = self._holding(path, along, margin).min()
        if holds == 0:
            return 0.0, 0.0
        return self._edge(path, along, path.times[path.times < holds][-1], holds), 0.0

    def _last_time(self, path: Path, along: Along, margin: Along | None = None) -> tuple[float, float]:
        holds = self._holding(path, along, margin).max()
        if holds < path.times[-1]:
            return self._edge(path, along, path.times[path.times > holds][0], holds), 0.0
        if self.until is None:
            raise Undefined("the comparison holds for ever")
        return path.end, 0.0

    def _holding(self, path: Path, along: Along, margin: Along | None) -> Array:
        """Times at which the comparison holds, with one in each spell, however brief."""
        times = path.times[self._values(path, along) == 1]
        if margin and len(calls := self._close_calls(path, margin)):
            times = np.append(times, calls[self._values(path, along, calls) == 1])
        if not len(times):
            raise Undefined(f"the comparison does not hold at any time up to t = {path.end:.6g}")
        return times

    def _close_calls(self, path: Path, margin: Along) -> Array:
        """The tops of the margin that are below 0 at every knot, and may be above it between two."""
        values = self._values(path, margin)
        before, here, after = values[:-2], values[1:-1], values[2:]
        overshoot = _OVERSHOOT * (here - np.minimum(before, after))
        tops = 1 + np.flatnonzero((here > before) & (here >= after) & (-overshoot < here) & (here <= 0))
        return np.array([self._zoom_on_a_top(path, margin, *path.times[[top - 1, top + 1]])[1] for top in tops])

    def _edge(self, path: Path, along: Along, fails: float, holds: float) -> float:
        """Between two times with no knot between them."""
        for _ in range(_ZOOMS):
            times = np.linspace(fails, holds, _LOOKS)
            first = max(1, int(np.append(self._values(path, along, times[:-1]) == 1, True).argmax()))
            fails, holds = times[first - 1], times[first]
        return float(holds)


def margin_of(node: Node) -> Node | None:
    """A quantity that rises through 0 as this comparison comes to hold. None if it is no comparison."""
    if not isinstance(node, Call):
        return None
    if node.function in ("and", "or"):
        margins = tuple(margin for margin in map(margin_of, node.arguments) if margin)
        return Call("min" if node.function == "and" else "max", margins) if len(margins) > 1 else None
    if node.function in ("<", "<=", ">", ">="):
        larger, smaller = node.arguments if ">" in node.function else node.arguments[::-1]
        return Call("+", (larger, Call("-", (smaller,))))
    return None


def _on(course: Course, along: Along) -> Array:
    return np.broadcast_to(along(course), course.states.shape[1]).astype(float)


def _is_slight(drift: float, values: Array) -> bool:
    return bool(drift <= _SETTLED * np.nanmax(np.abs(values)))
