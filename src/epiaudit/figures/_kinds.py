"""The little that the workflow must know about items. It is apart from the schemas, which are slow to import."""

import re
from collections.abc import Iterable

from .._errors import InputError, excerpt

TABLE_KINDS = ("parameter_table", "initial_table", "sensitivity_table", "quantity_table")
PICTURE_KINDS = (
    "time_course", "phase_plane", "contours", "bifurcation", "sweep", "map", "prcc", "shares", "flow_diagram"
)  # fmt: skip


def script_of(kind: str) -> str:
    return "table.py" if kind in TABLE_KINDS else f"{kind}.py"


def module_of(kind: str) -> str:
    """The file of this folder that computes the data."""
    return "_tables.py" if kind in TABLE_KINDS and kind != "quantity_table" else f"_{kind}.py"


def suffixes_of(kind: str) -> tuple[str, ...]:
    return ("csv", "md") if kind in TABLE_KINDS else ("csv", "png", "pdf")


def check_item_names(names: Iterable[str]) -> None:
    """An item's name becomes a file name and a rule name, so it can hold no path."""
    seen = set()
    for name in names:
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,59}", name):
            advice = "Use letters, digits and '_', as in fig02, table1 or fig4_1."
            raise InputError.at(name, f"'{excerpt(name)}' cannot name an item. {advice}")
        if name.lower() in seen:
            raise InputError.at(
                name, f"'{name}' differs from another item only in case, and their files would collide."
            )
        seen.add(name.lower())
