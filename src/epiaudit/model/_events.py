"""Events: changes to parameters or compartments at a time, at regular times, or when a condition becomes true."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from .._errors import InputError
from ._expression import Node, parse, parse_condition, require_condition, require_names
from ._formula import Formula, inputs_of
from ._names import resolve
from ._schema import EventEntry


@dataclass(frozen=True)
class Event:
    changes: tuple[tuple[str, Formula], ...]
    """Each name with its new value, which is computed from the values just before."""
    at: Formula | None = None
    every: Formula | None = None
    when: Formula | None = None

    @property
    def text(self) -> str:
        """Of what sets it off, with its place in the file."""
        trigger = self.when or self.at
        assert trigger
        return trigger.text


def read_events(
    entries: Sequence[EventEntry],
    settings: Mapping[str, Formula],
    compartments: Collection[str],
    known: Collection[str],
) -> tuple[Event, ...]:
    events = tuple(_event(entry, settings, compartments, known) for entry in entries)
    require_fixed_times(events, settings)
    return events


def _event(
    entry: EventEntry, settings: Collection[str], compartments: Collection[str], known: Collection[str]
) -> Event:
    def formula(text: str, what: str) -> Formula:
        return Formula(require_names(parse(text), known, text, what, timed=True), text)

    def time(text: str | None, key: str) -> Formula | None:
        found = None if text is None else formula(text, f"'{key}'")
        if found and (others := [name for name in found.uses if name not in settings]):
            advice = "Use 'when' for an event that depends on the state."
            raise InputError.at(text, f"'{key}' uses '{others[0]}', which is not a parameter. {advice}")
        return found

    targets = [*settings, *compartments]
    changes = tuple(
        (resolve(name, targets, "parameter or compartment"), formula(text, f"the new value of {name}"))
        for name, text in entry.set.items()
    )
    when = None
    if entry.when is not None:
        when = Formula(require_condition(parse_condition(entry.when), known, entry.when, "'when'"), entry.when)
    return Event(changes, time(entry.at, "at"), time(entry.every, "every"), when)


def changed_by(events: Sequence[Event], settings: Mapping[str, Formula]) -> list[str]:
    """The parameters that events set, and those that are defined from them."""
    direct = {name for event in events for name, _ in event.changes}
    trees = {name: setting.node for name, setting in settings.items()}
    return [name for name in settings if direct & inputs_of(name, trees)] if direct else []


def require_fixed_times(events: Sequence[Event], settings: Mapping[str, Formula]) -> None:
    """The timetable is drawn up at the start, and a parameter has one source of change."""
    if not events:
        return
    changing = set(changed_by(events, settings))
    for event in events:
        for time in filter(None, (event.at, event.every)):
            if moved := changing.intersection(time.uses):
                advice = f"Write when: t >= {time.text}."
                raise InputError.at(
                    time.text, f"the time of this event uses {min(moved)}, which an event sets. {advice}"
                )
        for name, value in event.changes:
            if name in settings and (moved := changing.intersection(settings[name].uses)):
                problem = f"{name} is set by this event, and also follows {min(moved)}, which an event sets"
                raise InputError.at(value.text, f"{problem}. Give {name} a number as its value.")


def trees_of(events: Sequence[Event]) -> list[Node]:
    """What they read while a solution runs."""
    values = [value.node for event in events for _, value in event.changes]
    return values + [event.when.node for event in events if event.when]
