"""The plot that goes with a finding."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from .._errors import EpiauditError
from ..analysis._budget import OutOfBudget, budget
from ..figures._counterexample import counterexample_table
from ..figures._item import Inputs
from ..figures._table import Table
from ._paper import Paper

_WORK = 2e8  # for one plot: some twenty seconds


def plot_of(finding: Mapping[str, Any], audit: Mapping[str, Any], paper: Paper) -> Table | None:
    """Of the first of its claims that has one. A plot that cannot be computed is left out: the finding stands."""
    claims = {claim.id: claim for claim in paper.ledger.file.claims}
    values = {claim["id"]: claim["values"] for claim in audit["claims"]}
    for name in finding["claims"]:
        row = next(value for value in values[name] if value["verdict"] == "differs")
        context = replace(paper.ledger.context)
        inputs = Inputs(paper.model, context.language, [])
        with suppress(EpiauditError, OutOfBudget), budget(_WORK):
            if table := counterexample_table(claims[name], row, inputs, context, paper.is_changed):
                table.layout["heading"] = f"{paper.name}, claim {name}, computed from the printed model."
                return table
    return None
