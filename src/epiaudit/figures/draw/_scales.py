"""Logarithmic axes that lose no point.

A plain logarithmic axis drops zeros and negative numbers, and one curve that dies out stretches it over hundreds of
decades. For such data the axis is linear in a shaded strip around zero, and logarithmic on either side of it.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ._palette import STRIP

STRIP_LABEL = "linear scale near zero"

_USUAL_DECADES = 6  # shown of a curve that dies out
_MOST_DECADES = 12  # further below the largest value, a solution may be the solver's noise
_SMALLEST = 1e-100  # Matplotlib's transforms underflow not far below the square of this
_SETTLED = 0.01  # the relative change, over the last tenth of a curve, of one that has reached its level
_STRIP_SHARE = {"x": 0.2, "y": 0.1}  # of the logarithmic part's length. Labels side by side need more room.
_LEAST_RATIO = 2  # of the two ends of an axis, so that a constant has room
_MARGIN = 0.04  # of the axis, at each end
_MOST_TICKS = {"x": 5, "y": 9}
_ROUND_MULTIPLES = ((1,), (1, 3), (1, 2, 5), (1, 1.5, 2, 3, 5, 7))  # of powers of ten, for ever shorter axes
_LEAST_TICKS, _LEAST_ON_A_MAP = 3, 4
_IN_FULL = {"x": (0.01, 1e4), "y": (0.001, 1e6)}  # ticks within this range are written without a power of ten
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def same_scale(axes: Sequence[Any]) -> None:
    """Panels that show the same quantities are there to be compared."""
    lows, highs = zip(*(ax.get_ylim() for ax in axes), strict=True)
    for ax in axes:
        ax.set_ylim(min(lows), max(highs))


def set_scales(axes: Sequence[Any], logs: Sequence[str], shared: bool = False) -> None:
    """Call this once the curves are drawn. `logs` says which axes of each plot are logarithmic: "", "x", "y" or "xy".

    With `shared`, the plots with the same kind of vertical axis get the same range.
    """
    vertical: dict[bool, list[Any]] = {False: [], True: []}
    for ax, log in zip(axes, logs, strict=True):
        vertical["y" in log].append(ax)
        if "x" in log:
            _logarithmic([ax], "x")
    if not shared:
        for ax in vertical[True]:
            _logarithmic([ax], "y")
        return
    if vertical[True]:
        _logarithmic(vertical[True], "y")
    if vertical[False]:
        same_scale(vertical[False])


def round_ticks(ax: Any, direction: str) -> None:
    """For a logarithmic axis whose ends are set, and that is wide enough for as many ticks as a vertical one."""
    low, high = getattr(ax, f"get_{direction}lim")()
    _set_ticks(ax, direction, _round_numbers(low, high, _MOST_TICKS["y"], _LEAST_ON_A_MAP))


def _logarithmic(axes: Sequence[Any], direction: str) -> None:
    columns = [line.get_xydata()[:, "xy".index(direction)] for ax in axes for line in ax.lines]
    curves = [column[np.isfinite(column)] for column in columns]
    values = np.concatenate(curves)
    low, high = float(values.min()), float(values.max())
    if low > max(_SMALLEST, high / 10**_MOST_DECADES):
        _plain(axes, direction, low, high)
    else:
        _with_strip(axes, direction, min(low, 0), max(high, 0), _strip_edge(curves, direction))


def _plain(axes: Sequence[Any], direction: str, low: float, high: float) -> None:
    room = max((high / low) ** _MARGIN, math.sqrt(_LEAST_RATIO * low / high))
    low, high = low / room, high * room
    for ax in axes:
        ax.set(**{f"{direction}scale": "log"})
        ax.set(**{f"{direction}lim": (low, high)})
        _set_ticks(ax, direction, _round_numbers(low, high, _MOST_TICKS[direction]))


def _with_strip(axes: Sequence[Any], direction: str, low: float, high: float, edge: float) -> None:
    high = max(high, edge) if low > -edge else high
    reaches = {sign: end for sign, end in ((-1, -low), (1, high)) if end >= edge}
    decades = sum(math.log10(end / edge) for end in reaches.values())
    ticks = [0.0]
    for sign, end in reaches.items():
        ticks += [sign * tick for tick in _round_numbers(edge, end, _MOST_TICKS[direction] // len(reaches))]
    for ax in axes:
        set_scale, shade = (ax.set_xscale, ax.axvspan) if direction == "x" else (ax.set_yscale, ax.axhspan)
        set_scale("symlog", linthresh=edge, linscale=_STRIP_SHARE[direction] * max(decades, 1))
        shade(-edge, edge, color=STRIP, linewidth=0, zorder=0, label=STRIP_LABEL)
        transform = getattr(ax, f"{direction}axis").get_transform()
        ends = transform.transform([low, high])
        limits = transform.inverted().transform(ends + _MARGIN * np.ptp(ends) * np.array([-1, 1]))
        ax.set(**{f"{direction}lim": limits})
        _set_ticks(ax, direction, sorted(ticks))


def _strip_edge(curves: Sequence[Any], direction: str) -> float:
    """The power of ten at which the linear strip ends: below all that happens, but not below all that fades away."""
    sizes = np.unique(np.abs(np.concatenate(curves)))
    sizes = sizes[sizes > _SMALLEST]
    if not sizes.size:
        return 1.0
    # Nothing is gained by decades that hold no point. Along x, where a grid's first steps are coarse on the page,
    # the strip takes those in too.
    first_steps = math.log10(sizes[:2].max())
    lowest = math.ceil(first_steps) if direction == "x" else math.floor(first_steps)
    exponent = max(math.ceil(math.log10(sizes.max())) - _USUAL_DECADES, lowest)
    noise = max(_SMALLEST, sizes.max() / 10**_MOST_DECADES)
    for curve in curves:
        for level in _landmarks(curve):
            if level > noise:
                exponent = min(exponent, math.floor(math.log10(level)))
    return 10.0**exponent


def _landmarks(curve: Any) -> list[float]:
    """The sizes that a reader looks for: a curve's start, its peak, its troughs, and the level at which it settles."""
    if not curve.size:
        return []
    size = np.abs(curve)
    before, inner, after = curve[:-2], curve[1:-1], curve[2:]
    troughs = inner[(inner > 0) & (inner < before) & (inner < after)]
    levels = [size[0], size.max(), *troughs]
    last_tenth = size[-max(2, len(size) // 10) :]
    if np.ptp(last_tenth) <= _SETTLED * size[-1]:
        levels.append(size[-1])
    return levels


def _round_numbers(low: float, high: float, most: int, least: int = _LEAST_TICKS) -> list[float]:
    """Ticks from `low` to `high`: powers of ten, thinned out on a long axis and filled in on a short one."""
    exponents = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
    for multiples in _ROUND_MULTIPLES:
        candidates = [multiple * 10.0**exponent for exponent in exponents for multiple in multiples]
        ticks = [tick for tick in candidates if low <= tick <= high]
        if len(ticks) >= least:
            break
    return ticks[:: max(1, math.ceil(len(ticks) / most))]


def _set_ticks(ax: Any, direction: str, ticks: list[float]) -> None:
    least, most = _IN_FULL[direction]
    in_full = all(least <= abs(tick) <= most for tick in ticks if tick)
    labels = [f"{tick:g}" if in_full or not tick else _power_of_ten(tick) for tick in ticks]
    axis = getattr(ax, f"{direction}axis")
    axis.set_ticks(ticks, [label.replace("-", "−") for label in labels])
    axis.minorticks_off()


def _power_of_ten(value: float) -> str:
    """As plain text, which is much quicker to lay out than Matplotlib's mathematics."""
    mantissa, exponent = f"{value:.1e}".split("e")
    factor = {"1.0": "", "-1.0": "-"}.get(mantissa, f"{float(mantissa):g}×")
    return f"{factor}10{str(int(exponent)).translate(_SUPERSCRIPTS)}"
