"""What the public functions return: dictionaries that also show as tables in a notebook, and convert to pandas."""

from collections.abc import Callable, Mapping
from html import escape
from typing import TYPE_CHECKING, Any

from ._errors import InputError, suggestion

if TYPE_CHECKING:
    import pandas

Rows = list[dict[str, Any]]
Tables = dict[str, Rows]
"""By name, the main one first."""

_SHOWN_ROWS = 200


class Result(dict[str, Any]):
    """The dictionary that the command prints with `--json`."""

    def __init__(self, fields: Mapping[str, Any], tabulate: Callable[[Mapping[str, Any]], Tables]) -> None:
        super().__init__(fields)
        self._tabulate = tabulate

    @property
    def tables(self) -> list[str]:
        """The names that `to_pandas` takes."""
        return list(self._tabulate(self))

    def to_pandas(self, table: str | None = None) -> "pandas.DataFrame":
        """One of `tables` as a DataFrame; by default, the first."""
        import pandas

        tables = self._tabulate(self)
        if table is not None and table not in tables:
            raise InputError(f"the result has no table '{table}'.{suggestion(table, tables)}")
        return pandas.DataFrame(tables[table or next(iter(tables))])

    def _repr_html_(self) -> str:
        parts = []
        for name in self.tables:
            if not (frame := self.to_pandas(name)).empty:
                shown = frame.to_html(index=False, na_rep="", max_rows=_SHOWN_ROWS, float_format="{:.6g}".format)
                parts.append(f"<h4>{escape(name)}</h4>{shown}")
        parts += [f"<p>{escape(note)}</p>" for note in self.get("notes", [])]
        return "\n".join(parts) or "<p>Nothing was found.</p>"


def _beside(ours: Mapping[str, Any], theirs: Mapping[str, Any]) -> dict[str, Any]:
    """Our columns, and then the model's. If it uses one of our names itself, ours gets a trailing `_`."""
    return {name + "_" * (name in theirs): value for name, value in ours.items()} | dict(theirs)


def _cut(rows: list[Mapping[str, Any]], *keys: str) -> Rows:
    return [{key: row.get(key) for key in keys} for row in rows]


def of_an_analysis(result: Mapping[str, Any]) -> Tables:
    numbers = [
        {"of": name, "value": value} for name, value in ({"R0": result["R0"]} | result["reproduction_numbers"]).items()
    ]
    if "formulas" in result:
        numbers = [row | {"formula": result["formulas"][row["of"]]} for row in numbers]
    indices = result["sensitivity"]
    parameters = dict.fromkeys(name for of_one in indices.values() for name in of_one)
    return {
        "numbers": numbers,
        "outbreak": [{"of": name, **sizes} for name, sizes in (result["outbreak"] or {}).items()],
        "sensitivity": [
            _beside({"parameter": name}, {of: indices[of].get(name) for of in indices}) for name in parameters
        ],
        "equilibria": [
            _beside({"present": ", ".join(found["present"]), "stability": found["stability"]}, found["state"])
            for found in result["equilibria"]
        ],
        "flows": result["flows"],
    }


def of_a_solution(result: Mapping[str, Any]) -> Tables:
    columns = _beside({"t": result["t"]}, result["state"] | result.get("derived", {}))
    return {"solution": [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]}


def of_bifurcations(result: Mapping[str, Any]) -> Tables:
    ours = _cut(result["points"], "kind", "direction", "value")
    return {"points": [_beside(row, point["state"]) for row, point in zip(ours, result["points"], strict=True)]}


def of_an_audit(result: Mapping[str, Any]) -> Tables:
    values = [claim | value for claim in result["claims"] for value in claim["values"]]
    return {
        "claims": _cut(values, "id", "where", "quantity", "printed", "computed", "verdict", "finding", "cause"),
        "findings": _cut(result["findings"], "id", "weight", "where", "says", "shows"),
        "explanations": _cut(result["explanations"], "says"),
    }


def of_a_fit(result: Mapping[str, Any]) -> Tables:
    rows = [
        {"unknown": name, "estimate": value} | dict(zip(("low", "high"), result["intervals"][name], strict=True))
        for name, value in result["estimates"].items()
    ]
    return {"estimates": rows}


def of_a_review(result: Mapping[str, Any]) -> Tables:
    return {
        "findings": _cut(result["findings"], "check", "says", "set"),
        "passed": [{"check": name} for name in result["passed"]],
        "undecided": [{"check": name, "reason": reason} for name, reason in result["undecided"].items()],
    }
