"""SBML's events as those of model.yaml."""

from collections import Counter
from dataclasses import dataclass, replace

from .._expression import Call, Node, evaluate, names, walk
from ._algebra import CLOCK, MIRRORED, operands, product, total
from ._contents import Contents, SbmlEvent
from ._document import unsupported
from ._simultaneous import in_order_of_action
from ._translation import Translation


@dataclass(frozen=True)
class Entry:
    """One under `events`."""

    source: SbmlEvent
    timing: dict[str, Node]


def take_out_counters(contents: Contents) -> dict[str, tuple[Node, Node]]:
    """SBML repeats an event by `time >= first + count*interval`, with a count that the event raises by 1.

    Gives the first time and the interval of each such event, and removes its count from `contents`.
    """
    symbols, events = contents.symbols, contents.events
    trees = [tree for s in symbols.values() for tree in (s.initial, s.rule, s.rate, s.conversion)]
    trees += [tree for r in contents.reactions.values() for tree in (r.law, *r.changes.values())]
    trees += [tree for e in events for tree in (e.trigger, e.priority, *e.changes, *e.changes.values())]
    mentions = Counter(part for tree in trees if tree for part in walk(tree) if isinstance(part, str))
    found: dict[str, tuple[Node, Node]] = {}
    for event in events:
        for count, value in list(event.changes.items()):
            symbol = symbols[count]
            is_plain = (symbol.kind, symbol.start, symbol.initial, symbol.rate) == ("parameter", 0, None, None)
            # Its three mentions are in the trigger, and on both sides of the assignment.
            is_a_count = is_plain and value == Call("+", (count, 1.0)) and mentions[count] == 3
            if is_a_count and event.may_fire_at_start and (timing := _repetition(event.trigger, count)):
                found[event.id] = timing
                event.trigger = Call(">=", (CLOCK, Call("+", timing)))
                del event.changes[count], symbols[count]
                break
    return found


def _repetition(trigger: Node, count: str) -> tuple[Node, Node] | None:
    if not isinstance(trigger, Call) or (trigger.function, trigger.arguments[0]) != (">=", CLOCK):
        return None
    *first, last = operands(trigger.arguments[1], "+")
    factor, *interval = operands(last, "*")
    return (total(*first), product(*interval)) if factor == count else None


def in_amounts(event: SbmlEvent, translation: Translation) -> SbmlEvent:
    return replace(
        event,
        trigger=translation.read(event.trigger, event.id),
        changes={name: translation.amount(name, value, event.id) for name, value in event.changes.items()},
        priority=None if event.priority is None else translation.read(event.priority, event.id),
    )


def entries_of(
    events: list[SbmlEvent], repeated: dict[str, tuple[Node, Node]], translation: Translation, is_ours: bool
) -> list[Entry]:
    """`events` are in amounts. One that sets nothing is left out."""
    events = [event for event in events if event.changes]
    # An editor keeps our annotation, so the events must also still have the form that the export gives them.
    is_ours = is_ours and all(event.priority is not None and not event.uses_values_at_trigger for event in events)
    for event in events:
        _require_one_meaning(event, translation)
        if not is_ours:
            _require_a_crossing(event, translation)
    entries = []
    for event in in_order_of_action(events, repeated, translation):
        if event.id in repeated:
            first, interval = (translation.read(part, event.id) for part in repeated[event.id])
            entries.append(Entry(event, {"at": first, "every": interval}))
        else:
            entries += [Entry(event, timing) for timing in _timings(event, translation)]
    return entries


def _timings(event: SbmlEvent, translation: Translation) -> list[dict[str, Node]]:
    """`when` never fires at the start, and `at` always does if its time is 0."""
    match event.trigger:
        case Call(sign, (left, right)) if sign in MIRRORED:
            if right == CLOCK:
                sign, left, right = MIRRORED[sign], right, left
            if (left, sign) == (CLOCK, ">=") and translation.is_fixed(right):
                time = evaluate(right, translation.values)
                if (event.may_fire_at_start and time >= 0) or (time > 0 and not names(right)):
                    return [{"at": right}]
    if event.may_fire_at_start and evaluate(event.trigger, translation.values) == 1:
        return [{"at": 0.0}, {"when": event.trigger}]
    return [{"when": event.trigger}]


def _require_one_meaning(event: SbmlEvent, translation: Translation) -> None:
    for name in event.changes:
        space = translation.symbols[name].space
        if space and not translation.inputs(space).isdisjoint(event.changes):
            detail = f"the event {event.id} sets {name} and resizes {space}, so the amount depends on which is first"
            raise unsupported(event.id, "a concentration that is set together with its volume", detail)


def _require_a_crossing(event: SbmlEvent, translation: Translation) -> None:
    """An equality between moving values holds for one instant, which an integrator does not meet."""
    running = {CLOCK, *(name for name, equation in translation.equations.items() if equation != 0)}
    used = translation.inputs(event.trigger)
    trees = [event.trigger, *(tree for name, tree in translation.definitions.items() if name in used)]
    for part in (part for tree in trees for part in walk(tree)):
        if isinstance(part, Call) and part.function in ("==", "!="):
            sides = [side for side in part.arguments if _runs(side, running, translation)]
            if sides not in ([], [CLOCK]):
                detail = f"the event {event.id} waits for a moving value to equal another. Use >= or <="
                raise unsupported(event.id, "a trigger on an equality", detail)


def _runs(node: Node, running: set[str], translation: Translation) -> bool:
    """Whether it may change smoothly, and not only in steps."""
    if not isinstance(node, Call):
        return not running.isdisjoint(translation.inputs(node))
    parts = {"floor": (), "ceil": (), "if": node.arguments[1:]}.get(node.function, node.arguments)
    return any(_runs(part, running, translation) for part in parts)
