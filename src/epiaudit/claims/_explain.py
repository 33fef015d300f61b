"""From "differs" to "because": the smallest change to a paper's inputs that would give what it prints.

An explanation is a hypothesis. It is shown beside the verdicts and never changes one.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise

import numpy as np
from scipy.optimize import brentq

from .._errors import EpiauditError
from ..model._schema import Scenario
from ..model._system import Array
from ._context import Context

from ._numbers import NumericClaim, agrees, allowance, compute, printed_values
from ._outcome import Outcome, show
from ._printed import read_printed

SHOWN = 5
# What a change costs in the ranking, where one printed value that it explains is worth 1.
_COST = {"variant": 0.1, "decimal": 0.1, "sign": 0.1, "swap": 0.15, "copy": 0.15, "fit": 0.2, "digit": 0.02}
_FACTORS = 10.0 ** (np.arange(-8, 9) / 4)


@dataclass(frozen=True)
class Explanation:
    says: str
    changes: dict[str, float]
    repairs: list[str]
    """The claims that would be reproduced in full."""
    breaks: list[str]
    improves: list[str] = field(default_factory=list)
    """The claims that would come much closer, to within two units of their last digit, without being reproduced."""
    explained: int = 1
    """How many distinct printed values it repairs or improves."""
    gaps: tuple[float, float] = (0, 0)
    """The largest gap among those values, before and after."""
    variant: str | None = None
    score: float = 0


@dataclass(frozen=True)
class _Change:
    says: str
    values: dict[str, float]
    cost: float
    variant: str | None = None


class _Values:
    """The printed numbers with a definite verdict, as arrays."""

    def __init__(self, outcomes: Sequence[Outcome], context: Context) -> None:
        self.context = context
        self.claims = [o.claim for o in outcomes if isinstance(o.claim, NumericClaim) and o.verdict != "undetermined"]
        rows = [(claim, read_printed(text)) for claim in self.claims for text in printed_values(claim).values()]
        self.owners, self.numbers = [claim for claim, _ in rows], [number for _, number in rows]
        self.printed = np.array([number.value for number in self.numbers])
        self.units = np.array([max(number.unit, allowance(claim, number)) for claim, number in rows])
        self.before = self.under(context, np.ones(len(rows), bool))
        self.wrong = ~self.agreeing(self.before)
        # The same result printed twice is one piece of evidence, so values that coincide share one weight.
        keys = [
            f"{value:.9g}" if value == value else f"{number.value}"
            for value, number in zip(self.before, self.numbers, strict=True)
        ]
        self.groups = np.unique(keys, return_inverse=True)[1]

    def under(self, context: Context, wanted: Array) -> Array:
        values, position = np.full(len(self.owners), np.nan), 0
        for claim in self.claims:
            rows = slice(position, position := position + len(printed_values(claim)))
            if wanted[rows].any():
                try:
                    values[rows] = compute(claim, context)
                except EpiauditError:
                    continue
        return values

    def after(self, change: _Change, wanted: Array) -> Array:
        try:
            model = self.context.model.under(Scenario(variant=change.variant)).with_values(change.values)
        except EpiauditError:
            return np.full(len(self.owners), np.nan)
        return self.under(self.context.changed(model), wanted)

    def agreeing(self, values: Array) -> Array:
        return np.array([agrees(*row) for row in zip(self.owners, self.numbers, values.tolist(), strict=True)], bool)

    def distinct(self, mask: Array) -> int:
        return len(set(self.groups[mask]))

    def misfit(self, values: Array) -> Array:
        """The gaps, in units of the last printed digit."""
        return np.nan_to_num(np.abs(values - self.printed) / self.units, nan=np.inf)

    def ids(self, mask: Array) -> list[str]:
        return list(dict.fromkeys(str(claim.id) for claim, chosen in zip(self.owners, mask, strict=True) if chosen))


def explain(outcomes: Sequence[Outcome], context: Context) -> list[Explanation]:
    """The best explanation first; none if no change explains more values than it has freedoms."""
    values = _Values(outcomes, context)
    found = list(_slips_in_results(values))
    if values.distinct(values.wrong) > 1:
        weighed = (_weigh(values, change) for change in _changes(values))
        found += [explanation for explanation in weighed if explanation]
    best: dict[object, Explanation] = {}
    for explanation in sorted(found, key=lambda explanation: -round(explanation.score, 6)):
        best.setdefault(explanation.variant or frozenset(explanation.changes) or explanation.repairs[0], explanation)
    return list(best.values())[:SHOWN]


def _weigh(values: _Values, change: _Change) -> Explanation | None:
    after = values.after(change, values.wrong)
    misfit, repaired = values.misfit(after), values.wrong & values.agreeing(after)
    # Values read off a plot are rarely right to the last digit, so coming close counts for half.
    close = values.wrong & ~repaired & (misfit <= 2) & (misfit < values.misfit(values.before) / 2)
    gain = values.distinct(repaired) + (values.distinct(repaired | close) - values.distinct(repaired)) / 2
    if gain < 2:  # a change has one freedom, and one freedom can always fit one number
        return None
    after = np.where(values.wrong, after, values.after(change, ~values.wrong))
    broken = ~values.wrong & ~values.agreeing(after)
    slightly = broken & (values.misfit(after) <= 2)
    loss = values.distinct(broken & ~slightly) + values.distinct(slightly) / 2
    if gain - loss <= 1:
        return None
    explained, unrepaired = repaired | close, values.ids(~values.agreeing(after))
    # The gaps are those of every value in the claims concerned, so that a change cannot hide what it leaves behind.
    concerned = np.array([claim.id in values.ids(explained) for claim in values.owners])
    before, now = (float(np.nan_to_num(np.abs(v - values.printed))[concerned].max()) for v in (values.before, after))
    changes = change.values
    if change.variant:
        varied, printed = values.context.model.under(Scenario(variant=change.variant)), values.context.model
        changes = {name: value for name, value in varied.parameters.items() if value != printed.parameters[name]}
    return Explanation(
        change.says,
        changes,
        repairs=[name for name in values.ids(explained) if name not in unrepaired],
        breaks=values.ids(broken),
        improves=[name for name in values.ids(explained) if name in unrepaired],
        explained=values.distinct(explained),
        gaps=(before, now),
        variant=change.variant,
        score=gain - loss - change.cost - 0.02 * float(np.minimum(misfit[explained], 2).mean()),
    )


def _changes(values: _Values) -> Iterator[_Change]:
    model = values.context.model
    given = model.parameters
    for name in model.file.variants:
        yield _Change(f"The results were computed with the variant {name}.", {}, _COST["variant"], str(name))
    scans = {name: _scan(values, name) for name in given}
    active = [name for name, scan in scans.items() if scan]
    for name in active:
        value = given[name]

        def single(new: float, why: str, kind: str, name: str = name) -> _Change:
            says = f"The results were computed with {name} = {show(new)} in place of {show(given[name])}{why}."
            return _Change(says, {name: new}, _COST[kind] + _COST["digit"] * _digits(new) * (kind == "fit"))

        yield single(-value, ": a dropped sign", "sign")
        for power in (-3, -2, -1, 1, 2, 3):
            yield single(float(f"{value * 10.0**power:.12g}"), ": a shifted decimal point", "decimal")
        for new in dict.fromkeys(given.values()):
            if new != value and _is_promising(values, scans[name], new):
                sources = " and ".join(other for other in given if given[other] == new)
                yield single(new, f", which is the value of {sources}", "copy")
        for root in _fits(values, name, scans[name]):
            for new in dict.fromkeys(float(f"{root:.{digits}g}") for digits in range(1, 8)):
                yield single(new, "", "fit")
    for a, b in combinations(active, 2):
        if given[a] != given[b]:
            yield _Change(f"The values of {a} and {b} were swapped.", {a: given[b], b: given[a]}, _COST["swap"])


def _digits(value: float) -> int:
    return len(f"{abs(value):.11e}".split("e")[0].replace(".", "").rstrip("0"))


def _residuals(values: _Values, name: str, value: float, wanted: Array) -> Array:
    return (values.after(_Change("", {name: value}, 0), wanted) - values.printed) / values.units


def _scan(values: _Values, name: str) -> list[tuple[float, Array]]:
    """The signed gaps of the differing values, over four decades of one parameter. Empty if it moves none."""
    given = values.context.model.parameters[name]
    nudged = values.after(_Change("", {name: 1.3 * given or 0.1}, 0), values.wrong)
    if np.isfinite(values.before).all() and np.allclose(
        nudged[values.wrong], values.before[values.wrong], rtol=1e-9, atol=0
    ):
        # R0 is a maximum, and ignores a parameter of the lesser disease until that is changed by enough.
        far = (values.after(_Change("", {name: factor * given}, 0), values.wrong) for factor in (0.01, 100))
        if all(np.allclose(v[values.wrong], values.before[values.wrong], rtol=1e-9, atol=0) for v in far):
            return []
    points = [(value, _residuals(values, name, value, values.wrong)) for value in ((given or 0.01) * _FACTORS).tolist()]
    # The answer may lie between the last value at which an equilibrium exists and the first at which it does not.
    for _ in range(3):
        edges = [(a + b) / 2 for (a, r), (b, s) in pairwise(points) if (np.isnan(r) != np.isnan(s))[values.wrong].any()]
        points = sorted(
            points + [(v, _residuals(values, name, v, values.wrong)) for v in edges], key=lambda point: point[0]
        )
    return points


def _is_promising(values: _Values, scan: list[tuple[float, Array]], value: float) -> bool:
    """Whether a printed value is met, or nearly, in the scanned interval around `value`. Outside the scan, perhaps."""
    around = [(r, s) for (a, r), (b, s) in pairwise(scan) if a <= value <= b]
    return not around or any(
        ((r * s <= 0) | (np.abs(r) <= 2) | (np.abs(s) <= 2))[values.wrong].any() for r, s in around
    )


def _fits(values: _Values, name: str, scan: list[tuple[float, Array]]) -> Iterator[float]:
    """Values at which the parameter meets a printed number, where it meets a second one close by."""
    crossed = [values.wrong & (r * s <= 0) for (_, r), (_, s) in pairwise(scan)]
    for place, ((a, r), (b, s)) in enumerate(pairwise(scan)):
        nearby = np.logical_or.reduce(crossed[max(place - 1, 0) : place + 2]) | (
            values.wrong & (np.fmin(abs(r), abs(s)) <= 2)
        )
        if not crossed[place].any() or values.distinct(nearby) < 2:
            continue
        # The number that moves by the most digits pins the parameter best. A second is tried in case it is misprinted.
        for row in [row for row in np.argsort(-np.nan_to_num(np.abs(r - s))) if crossed[place][row]][:2]:
            only = np.arange(len(r)) == row
            try:
                yield float(
                    brentq(
                        lambda v, only=only, row=row: _residuals(values, name, v, only)[row],
                        a,
                        b,
                        rtol=1e-8,
                        xtol=1e-300,
                    )
                )
            except (ValueError, RuntimeError):
                continue


def _slips_in_results(values: _Values) -> Iterator[Explanation]:
    """Slips in the printed number itself. They have no freedom, so three matching digits are evidence enough."""
    for row in np.flatnonzero(values.wrong):
        claim, number, computed = values.owners[row], values.numbers[row], float(values.before[row])
        alone = values.wrong[[owner is claim for owner in values.owners]].sum() == 1
        if number.digits < 3 - (computed * number.value < 0) or not math.isfinite(computed) or not alone:
            continue
        reasons = ["has lost or gained a sign"] if number.agrees(-computed) else []
        reasons += ["has a shifted decimal point" for k in (-3, -2, -1, 1, 2, 3) if number.agrees(computed * 10.0**k)]
        twins = [
            other
            for other, value in zip(values.owners, values.before.tolist(), strict=True)
            if other is not claim and other.kind == claim.kind and number.digits >= 3 and number.agrees(value)
        ]
        reasons += [f"is the one that belongs to {other.id}{other.where and f' ({other.where})'}" for other in twins]
        if reasons:
            says = f"The value printed for {claim.id}{claim.where and f' ({claim.where})'} {reasons[0]}."
            yield Explanation(says, {}, [str(claim.id)], [], gaps=(abs(computed - number.value), 0), score=0.9)
