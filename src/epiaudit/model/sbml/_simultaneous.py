"""Whether events that fall together give in model.yaml what they give in SBML.

In model.yaml they act in the order of the file, each on what the one before has left, as do those that they set
off. In SBML the order is that of the priorities, or else is left open; values may be those of the moment of the
trigger; and an event may be called off. So each two events must never meet, or not touch each other, or be ranked.
What cannot be shown from the file is refused, even if no solution would ever show the difference.
"""

import math
from collections.abc import Collection
from itertools import combinations

from .._expression import Call, Node, evaluate
from .._functions import COMPARISONS
from ._algebra import CLOCK, MIRRORED, operands
from ._contents import SbmlEvent
from ._document import unsupported
from ._translation import Translation

_SAME_TIME = 1e-12  # relative: two times this close may differ by rounding alone


class _Event:
    def __init__(self, event: SbmlEvent, is_repeated: bool, translation: Translation) -> None:
        self.source, self._translation = event, translation
        self.writes = set(event.changes)
        self.reads = translation.inputs(*event.changes.values())
        self.watches = translation.inputs(event.trigger)
        self.rank: float | None = None
        if event.priority is not None and translation.is_fixed(event.priority):
            self.rank = float(evaluate(event.priority, translation.values))
        self.times = None if is_repeated else self._times()
        """At which it fires, if they are known beforehand."""

    def _against_a_constant(self, node: Node) -> tuple[Node, str, float] | None:
        if isinstance(node, Call) and node.function in COMPARISONS:
            left, right = node.arguments
            for side, sign, level in ((left, node.function, right), (right, MIRRORED[node.function], left)):
                if self._translation.is_fixed(level):
                    return side, sign, float(evaluate(level, self._translation.values))
        return None

    def _times(self) -> list[float] | None:
        levels, pending = [], [self.source.trigger]
        while pending:
            part = pending.pop()
            if isinstance(part, Call) and part.function in ("and", "or"):
                pending += part.arguments
            elif not self._translation.is_fixed(part):
                comparison = self._against_a_constant(part)
                if comparison is None or comparison[0] != CLOCK:
                    return None
                levels.append(comparison[2])
        at_start = [0.0] if self.source.may_fire_at_start and self._holds(0.0) else []
        return at_start + [time for time in levels if time >= 0 and self._becomes_true(time)]

    def _holds(self, time: float) -> bool:
        return bool(evaluate(self.source.trigger, self._translation.values | {CLOCK: time}) == 1)

    def _becomes_true(self, time: float) -> bool:
        before, then, after = map(self._holds, (math.nextafter(time, -math.inf), time, math.nextafter(time, math.inf)))
        return then > before or after > then

    def excludes(self, other: "_Event") -> bool:
        """As I > 1000 excludes I < 100."""
        floors = filter(None, map(self._against_a_constant, operands(self.source.trigger, "and")))
        ceilings = list(filter(None, map(self._against_a_constant, operands(other.source.trigger, "and"))))
        return any(
            side == other_side and (floor > ceiling or (floor == ceiling and (sign, other_sign) != (">=", "<=")))
            for side, sign, floor in floors
            for other_side, other_sign, ceiling in ceilings
            if sign in (">", ">=") and other_sign in ("<", "<=")
        )


def in_order_of_action(events: list[SbmlEvent], repeated: Collection[str], translation: Translation) -> list[SbmlEvent]:
    """Those of the highest priority first."""
    ordered = [_Event(event, event.id in repeated, translation) for event in events]
    ordered.sort(key=lambda event: math.inf if event.rank is None else -event.rank)
    waiting = [event for event in ordered if event.times is None]
    for first, second in combinations(ordered, 2):
        if not _may_meet(first, second, ordered) or not _touch(first, second, waiting):
            continue
        if problem := _difference(first, second):
            detail = f"the events {first.source.id} and {second.source.id} may fall together, and {problem}"
            raise unsupported(second.source.id, "simultaneous events", detail)
    return [event.source for event in ordered]


def _may_meet(first: _Event, second: _Event, events: list[_Event]) -> bool:
    if first.times is not None and second.times is not None:
        return any(math.isclose(a, b, rel_tol=_SAME_TIME) for a in first.times for b in second.times)
    if [] in (first.times, second.times):
        return False
    if first.excludes(second) or second.excludes(first):
        # A third may set one off while the other still waits for its turn.
        watched = first.watches | second.watches
        return any(other.writes & watched for other in events if other not in (first, second))
    return True


def _touch(first: _Event, second: _Event, waiting: list[_Event]) -> bool:
    """Whether the outcome may depend on which acts first."""
    if first.writes & (second.writes | second.reads) or second.writes & first.reads:
        return True
    if _may_call_off(first, second) or _may_call_off(second, first):
        return True
    # A trigger that both move may hold between the two in one order, and not in the other.
    return any(first.writes & event.watches and second.writes & event.watches for event in waiting)


def _may_call_off(actor: _Event, other: _Event) -> bool:
    return not other.source.is_persistent and bool(actor.writes & other.watches)


def _difference(first: _Event, second: _Event) -> str:
    """Why acting in this order may not be what SBML means, if so."""
    if first.rank is None or second.rank is None or not first.rank > second.rank:
        return "no constant priorities say which acts first"
    if second.source.uses_values_at_trigger and first.writes & second.reads:
        return "the second uses values from before the first"
    if _may_call_off(first, second):
        return "the first may call off the second"
    return ""
