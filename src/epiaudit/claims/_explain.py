"""From "differs" to "because": the smallest change to a paper's inputs that would give what it prints.

An explanation is a hypothesis. It is shown beside the verdicts and never changes one.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from .._parallel import in_parallel_if_slow
from ..analysis._showing import show
from ..model._schema import Scenario
from ..model._system import Array
from ._context import Context
from ._evidence import Evidence
from ._independence import Independence
from ._outcome import Outcome
from ._scan import CLOSE, Scan

_SHOWN = 5
_RIVAL = 0.75  # a change that scores less than this share of the best one is noise beside it
# What a change costs in the ranking, where one printed value that it explains is worth 1.
_SLIP, _MIX_UP, _FIT, _DIGIT, _MISFIT = 0.1, 0.15, 0.2, 0.02, 0.01
_FEWEST_VALUES = 2  # a change has one freedom, and one freedom can always fit one number
_ALL_DIGITS = 9
_DECIMAL_SHIFTS = (-3, -2, -1, 1, 2, 3)


@dataclass(frozen=True)
class Explanation:
    says: str
    changes: dict[str, float]
    repairs: list[str]
    """The claims that would be reproduced in full."""
    breaks: list[str]
    improves: list[str] = field(default_factory=list)
    """The claims in which only some values would be repaired, or brought to within two units of their last digit."""
    explained: int = 1
    """How many independent printed values it repairs or brings close."""
    gaps: tuple[float, float] = (0, 0)
    """The largest gap in those claims, before and after."""
    variant: str | None = None
    score: float = 0


def explain(outcomes: Sequence[Outcome], context: Context, cores: int = 1) -> list[Explanation]:
    """The best explanation first; none if no change explains more values than it has freedoms."""
    if all(outcome.verdict == "reproduced" for outcome in outcomes):
        return []
    evidence = Evidence(outcomes, context)
    search = _Search(evidence)
    # The search tries hundreds of values, and a periodic R0 takes about a second for each.
    if evidence.distinct(evidence.wrong) > 1 and not context.model.is_periodic:
        search.run(cores)
    best: dict[object, Explanation] = {}
    for found in sorted(search.found, key=lambda found: -round(found.score, 6)):
        # A lesser change is kept if it is about other claims: a paper can have two typos.
        taken = {name for other in best.values() for name in (*other.repairs, *other.improves)}
        if found.score >= _RIVAL * search.best or not taken & {*found.repairs, *found.improves}:
            best.setdefault(found.variant or frozenset(found.changes), found)
    return [*list(best.values())[:_SHOWN], *_slips_in_results(evidence)]


class _Search:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence, self.model = evidence, evidence.context.model
        self.found: list[Explanation] = []
        self._ties: dict[object, Independence] = {}

    @property
    def best(self) -> float:
        return max((found.score for found in self.found), default=0)

    def run(self, cores: int) -> None:
        """Each parameter and each swap has a search of its own, so it does not matter which core takes which."""
        given, moved = self.model.parameters, {}
        for name in self.model.file.variants:
            self.weigh(f"The results may have been computed with the variant {name}.", {}, _SLIP, str(name))
        for name, (found, rows) in zip(given, in_parallel_if_slow(self._by_changing, given, cores), strict=True):
            self.found += found
            moved[name] = rows
        pairs = [
            (a, b)
            for a, b in combinations(given, 2)
            if given[a] != given[b] and self.evidence.distinct(moved[a] | moved[b]) >= 2
        ]
        self.found += filter(None, in_parallel_if_slow(self._by_swapping, pairs, cores))

    def _by_changing(self, name: str) -> tuple[list[Explanation], Array]:
        """The explanations by one parameter, and which of the differing values it moves."""
        search, scan = _Search(self.evidence), Scan(self.evidence, name)
        for value, why, cost in self._slips(name):
            if scan.is_promising(value):
                search.single(name, value, why, cost)
        for root in scan.fits() if scan.moved.any() else ():
            search.rounded(name, root)
        return search.found, scan.moved

    def _by_swapping(self, pair: tuple[str, str]) -> Explanation | None:
        (a, b), given = pair, self.model.parameters
        says = f"The values of {a} and {b} may have been swapped."
        return _Search(self.evidence).weigh(says, {a: given[b], b: given[a]}, _MIX_UP)

    def _slips(self, name: str) -> Iterator[tuple[float, str, float]]:
        given = self.model.parameters
        if value := given[name]:
            yield -value, ": a dropped sign", _SLIP
            for power in _DECIMAL_SHIFTS:
                yield float(f"{value * 10.0**power:.12g}"), ": a shifted decimal point", _SLIP
        for other in dict.fromkeys(given.values()):
            if other != value:
                yield other, f", which is the value of {' and '.join(n for n in given if given[n] == other)}", _MIX_UP

    def rounded(self, name: str, root: float) -> None:
        """The roundest value near a fitted one that does as well as it."""

        def to_digits(digits: int) -> Explanation | None:
            return self.single(name, float(f"{root:.{digits}g}"), "", _FIT + digits * _DIGIT, fitted=True)

        if exact := to_digits(_ALL_DIGITS):
            for digits in range(1, _ALL_DIGITS):
                rounder = to_digits(digits)
                if rounder and rounder.score >= exact.score:
                    break

    def single(self, name: str, value: float, why: str, cost: float, fitted: bool = False) -> Explanation | None:
        change = f"{name} = {value:.9g} in place of {show(self.model.parameters[name])}"
        return self.weigh(f"The results may have been computed with {change}{why}.", {name: value}, cost, fitted=fitted)

    def weigh(
        self, says: str, changes: dict[str, float], cost: float, variant: str | None = None, fitted: bool = False
    ) -> Explanation | None:
        evidence, wrong = self.evidence, self.evidence.wrong
        after = evidence.after(changes, wrong, variant)
        misfit, old_misfit = np.abs(evidence.gaps(after)), np.abs(evidence.gaps(evidence.before))
        repaired = wrong & evidence.agreeing(after)
        explained = repaired | ((misfit <= CLOSE) & ~(2 * misfit >= old_misfit))
        if fitted and evidence.distinct(explained) >= _FEWEST_VALUES:
            explained &= ~evidence.owed_to_the_horizon(changes, after, explained)

        # Values read off a plot are rarely right to the last digit, so coming close counts for half. So does
        # repairing a value that was close already, which is easily done by chance.
        in_full = explained & repaired & ~(old_misfit <= CLOSE)
        if evidence.distinct(in_full) + evidence.distinct(explained) < 2 * _FEWEST_VALUES:
            return None
        after = np.where(wrong, after, evidence.after(changes, ~wrong, variant))
        failing = ~evidence.agreeing(after)
        broken = ~wrong & failing
        far_off = broken & ~(np.abs(evidence.gaps(after)) <= CLOSE)
        loss = (evidence.distinct(broken) + evidence.distinct(far_off)) / 2
        gain = (evidence.distinct(in_full) + evidence.distinct(explained)) / 2
        if gain - loss <= 1:
            return None
        # Which values are tied is a matter of the model's form, so one value of a parameter stands for all.
        key = (variant, *changes, explained.tobytes())
        independence = self._ties.setdefault(key, Independence(evidence, changes, variant, explained))
        independent = independence.count(explained)
        if independent < _FEWEST_VALUES or (independence.count(in_full) + independent) / 2 < _FEWEST_VALUES:
            return None

        helped, unrepaired = evidence.ids(explained), evidence.ids(failing)
        if variant:
            varied = self.model.under(Scenario(variant=variant)).parameters
            changes = {name: value for name, value in varied.items() if value != self.model.parameters[name]}
        found = Explanation(
            says,
            changes,
            repairs=[name for name in helped if name not in unrepaired],
            breaks=evidence.ids(broken),
            improves=[name for name in helped if name in unrepaired],
            explained=independent,
            gaps=(self._largest_gap(helped, evidence.before), self._largest_gap(helped, after)),
            variant=variant,
            score=gain - loss - cost - _MISFIT * float(np.minimum(misfit[explained], CLOSE).mean()),
        )
        self.found.append(found)
        return found

    def _largest_gap(self, claims: list[str], values: Array) -> float:
        """Among every value of these claims, so that a change cannot hide what it leaves behind."""
        concerned = np.array([claim.id in claims for claim in self.evidence.owners])
        return float(np.nan_to_num(np.abs(values - self.evidence.printed))[concerned].max())


def _slips_in_results(evidence: Evidence) -> Iterator[Explanation]:
    """Slips in the printed number itself. They have no freedom, so three matching digits are evidence enough."""
    for row in np.flatnonzero(evidence.wrong):
        claim, number, computed = evidence.owners[row], evidence.numbers[row], float(evidence.before[row])
        alone = evidence.wrong[[owner is claim for owner in evidence.owners]].sum() == 1
        if number.digits < 3 - (computed * number.value < 0) or not math.isfinite(computed) or not alone:
            continue
        reasons = ["have lost or gained a sign"] if number.agrees(-computed) else []
        reasons += ["have a shifted decimal point" for k in _DECIMAL_SHIFTS if number.agrees(computed * 10.0**k)]
        reasons += [
            f"be the one that belongs to {other.id}{other.where and f' ({other.where})'}"
            for other, value in zip(evidence.owners, evidence.before.tolist(), strict=True)
            if other is not claim and other.kind == claim.kind and number.digits >= 3 and number.agrees(value)
        ]
        if reasons:
            says = f"The value printed for {claim.id}{claim.where and f' ({claim.where})'} may {reasons[0]}."
            yield Explanation(says, {}, [str(claim.id)], [], gaps=(abs(computed - number.value), 0))
