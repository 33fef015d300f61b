"""A paper folder, read and checked."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from .._errors import EpiauditError
from ..analysis.quantities._language import Language
from ..claims._context import Context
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
    is_changed: bool = False
    """Whether some of its values were replaced, as --set does."""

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
            "symbols": self.model.all_symbols,
        }
        return table


def read_paper(folder: Path, values: Mapping[str, float | str] | None = None, claims_required: bool = False) -> Paper:
    """`values` replace the model's own, as `--set` does. What a figure or a claim sets for itself still holds."""
    folder = require_folder(folder)
    model = read_model(folder).with_values(values or {})
    items = _read_items(folder / "figures.yaml")
    ledger = open_ledger(_read_claims(folder / "claims.yaml", claims_required), model, items, folder)
    for item in items.values():
        item.runs(model)
        for quantity in item.quantities():
            ledger.context.language.read(quantity)
    return Paper(folder, model, items, ledger, bool(values))


def read_table(folder: Path, values: Mapping[str, float | str], name: str) -> Table:
    """The data of one item, whatever may be wrong with the others."""
    model = read_model(folder).with_values(values)
    items, claims = _read_items(folder / "figures.yaml", only=name), _read_claims(folder / "claims.yaml")
    ledger = Ledger(claims, Context(model, Language(model, claims.let), items, folder))
    (name_with_its_line,) = items
    return Paper(folder, model, items, ledger).table(name_with_its_line)


def _read_items(path: Path, only: str | None = None) -> Mapping[str, AnyItem]:
    if not path.exists():
        return {}
    document = read_yaml(path)
    if only:
        document["items"] = {name: item for name, item in document["items"].items() if name == only}
    items = validate(FiguresFile, document).items
    check_item_names(items)
    return items


def _read_claims(path: Path, required: bool = False) -> ClaimsFile:
    return read_claims(path) if required or path.exists() else ClaimsFile()
