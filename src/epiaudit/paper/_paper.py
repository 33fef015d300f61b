"""A paper folder, read and checked."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from .._errors import EpiauditError
from ..analysis.quantities._language import Language
from ..claims._context import Context
from ..claims._format import ClaimsFile
from ..claims._ledger import Ledger, open_ledger, read_claims
from ..figures._format import AnyItem, FiguresFile
from ..figures._item import Inputs, require_item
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
            table = item.table(Inputs(self.model, self.ledger.context.language, claims, self.ledger.context))
        except EpiauditError as error:
            raise error if error.located else type(error).at(name, f"{name}: {error}") from None
        origin = ": not in the paper, but computed by us" if item.extra else ", regenerated"
        table.layout |= {
            "title": title_of(name) + " (not in the paper)" * item.extra,
            "heading": f"{self.name}, {title_of(name)}{origin} from the printed model.",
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
        for other in item.other_items():
            require_item(other, items)
        for quantity in item.quantities():
            ledger.context.language.read(quantity)
    return Paper(folder, model, items, ledger, bool(values))


def read_table(folder: Path, values: Mapping[str, float | str], name: str) -> Table:
    """The data of one item, whatever may be wrong with the others."""
    model = read_model(folder).with_values(values)
    items, claims = _ItemsOnDemand(folder / "figures.yaml"), _read_claims(folder / "claims.yaml")
    ledger = Ledger(claims, Context(model, Language(model, claims.let), items, folder))
    (name_with_its_line,) = (key for key in items if key == name)
    return Paper(folder, model, items, ledger).table(name_with_its_line)


class _ItemsOnDemand(Mapping[str, AnyItem]):
    """Each is checked only when it is asked for."""

    def __init__(self, path: Path) -> None:
        self._document = read_yaml(path)
        self._entries = self._document["items"]

    def __getitem__(self, name: str) -> AnyItem:
        self._document["items"] = {key: entry for key, entry in self._entries.items() if key == name}
        return _checked_items(self._document)[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)


def _read_items(path: Path) -> Mapping[str, AnyItem]:
    return _checked_items(read_yaml(path)) if path.exists() else {}


def _checked_items(document: object) -> Mapping[str, AnyItem]:
    items = validate(FiguresFile, document).items
    check_item_names(items)
    return items


def _read_claims(path: Path, required: bool = False) -> ClaimsFile:
    return read_claims(path) if required or path.exists() else ClaimsFile()
