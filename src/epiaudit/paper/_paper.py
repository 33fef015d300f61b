"""A paper folder, read and checked."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from .._errors import EpiauditError
from ..claims._format import ClaimsFile
from ..claims._ledger import Ledger, open_ledger, read_claims
from ..figures._format import AnyItem, FiguresFile
from ..figures._item import Inputs
from ..figures._kinds import check_item_names
from ..figures._table import Table, title_of
from ..model._model import Model
from ..model._reader import read_model
from ..model._schema import validate
from ..model._yaml import read_yaml
from ._folder import paper_name, require_folder


@dataclass(frozen=True)
class Paper:
    folder: Path
    model: Model
    items: Mapping[str, AnyItem]
    ledger: Ledger

    @property
    def name(self) -> str:
        return paper_name(self.folder)

    def table(self, name: str) -> Table:
        item = self.items[name]
        claims = [claim for claim in self.ledger.file.claims if name in claim.shown_with]
        try:
            table = item.table(Inputs(self.model, self.ledger.context.language, claims))
        except EpiauditError as error:
            raise error if error.located else type(error).at(name, f"{name}: {error}") from None
        table.layout |= {
            "title": title_of(name),
            "heading": f"{self.name}, {title_of(name)}, regenerated from the printed model.",
            "caption": " ".join([item.caption, *table.layout.get("incomplete", [])]).strip(),
            "assumed": item.assumptions(self.model),
        }
        return table


def read_paper(folder: Path, values: Mapping[str, float | str] | None = None, claims_required: bool = False) -> Paper:
    """`values` replace the model's own, as `--set` does. What a figure or a claim sets for itself still holds."""
    folder = require_folder(folder)
    model = read_model(folder).with_values(values or {})
    items = (
        validate(FiguresFile, read_yaml(folder / "figures.yaml")).items if (folder / "figures.yaml").exists() else {}
    )
    check_item_names(items)
    claims = (
        read_claims(folder / "claims.yaml") if claims_required or (folder / "claims.yaml").exists() else ClaimsFile()
    )
    ledger = open_ledger(claims, model, items)
    for item in items.values():
        item.runs(model)
        for quantity in item.quantities():
            ledger.context.language.read(quantity)
    return Paper(folder, model, items, ledger)
