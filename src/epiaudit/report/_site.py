"""The report's folder: an overview, a page for each paper, and a copy of every file that they link to."""

import csv
import html
import shutil
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from json import loads
from pathlib import Path
from typing import Any

from markupsafe import Markup

from .._files import read_text, write_text
from ..figures import _table
from ..figures._kinds import TABLE_KINDS, module_of, script_of, suffixes_of
from ..model._symbols import Symbols
from ..paper._folder import FILES, bundled_papers, stored_review, workflow_root
from ..paper._paper import Paper, read_paper
from ..paper._ranking import NUMERIC_KINDS, Claim, ranked
from . import _provenance
from ._commands import Commands
from ._fits import draw_fits, fit_plots
from ._model_section import ModelSection
from ._pages import render
from ._pictures import PublishedPictures
from ._referee import SHOWN_EVIDENCE, plot_path


def write_report(folders: Mapping[str, Path], config: Mapping[str, Any]) -> None:
    results = Path(config["results"])
    values = {name: str(value) for name, value in config["set"].items()}
    pages = [PaperPage(read_paper(folder, values), results, config) for folder in folders.values()]
    common = {
        "commit": _provenance.commit(),
        "versions": _provenance.versions(),
        "changed": values,
        "shown_evidence": SHOWN_EVIDENCE,
        "tolerance": float(config["second_solver"]["tolerance"]),
    }
    for page in pages:
        page.copy_files()
        draw_fits(page.paper, page.audit["claims"], page.target)
        write_text(page.target / "index.html", render("paper.html", page=page, pages=[page], **common))
    shutil.copyfile(results / "claims.csv", results / "report" / "claims.csv")
    write_text(results / "report" / "index.html", render("index.html", pages=pages, **common))


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _is_one_number(claim: Claim) -> bool:
    return len(claim["values"]) == 1 and claim["kind"] in NUMERIC_KINDS


@dataclass
class PaperPage:
    paper: Paper
    results: Path
    config: Mapping[str, Any]

    def __post_init__(self) -> None:
        self.name, self.model = self.paper.name, self.paper.model
        self.source, self.target = self.results / self.name, self.results / "report" / "papers" / self.name
        self.bundled = self.paper.folder.resolve() in bundled_papers()
        self.audit = loads((self.source / "audit.json").read_text(encoding="utf-8"))
        self.review = stored_review(self.paper.folder, self.source)
        self.claims: list[Claim] = ranked(self.audit["claims"])
        self.fit_plots = fit_plots(self.audit["claims"])
        self.counts = Counter(claim["verdict"] for claim in self.claims)
        self.section = ModelSection(self.model)
        self.commands = Commands(self.paper.folder, self.config["set"])
        self._symbols = Symbols(self.model.all_symbols, html.escape)
        self.hashes = _provenance.hashes(self.paper.folder)
        self.gaps = _rows(self.source / "second_solver" / "disagreement.csv")
        self.worst_gap = max(self.gaps, key=lambda row: float(row["disagreement"]), default=None)
        self.draws = int(self.config["ensemble"]["draws"])
        self.outcomes = _rows(self.source / "uncertainty" / "outcomes.csv") if self.draws else []
        self.published = PublishedPictures(self.paper, self.claims)
        self.notebook = self.bundled and (self.results / "notebooks" / f"{self.name}.html").exists()

    @cached_property
    def findings(self) -> list[dict[str, Any]]:
        return [
            finding
            | {"number": number, "plot": plot_path(number) if (self.source / plot_path(number)).exists() else None}
            for number, finding in enumerate(self.audit["findings"], 1)
        ]

    def finding_of(self, claim: Claim) -> dict[str, Any] | None:
        return next((finding for finding in self.findings if claim["id"] in finding["claims"]), None)

    @cached_property
    def items(self) -> list[dict[str, Any]]:
        return [self._item(name, item.kind) for name, item in self.paper.items.items()]

    def _item(self, name: str, kind: str) -> dict[str, Any]:
        table, is_table = _table.load_table(self.source / ".tables" / f"{name}.json"), kind in TABLE_KINDS
        claims = [claim for claim in self.claims if claim["items"][:1] == [name]]
        entries = [claim for claim in self.audit["claims"] if is_table and claim in claims and _is_one_number(claim)]
        entries = entries if len(entries) > 1 else []
        return {
            "name": name,
            "table": table,
            "is_table": is_table,
            "lines": [list(map(Markup, line)) for line in table.for_reading(html.escape)] if is_table else [],
            "script": script_of(kind),
            "module": module_of(kind),
            "suffixes": suffixes_of(kind),
            "command": self._rebuild_command(name),
            "entries": entries,
            "claims": [claim for claim in claims if claim not in entries],
            "also": [claim for claim in self.claims if name in claim["items"][1:]],
        }

    def _rebuild_command(self, item: str) -> str:
        """In the way that this report was made."""
        if self.config["results"] == ".":
            return self.commands.reproduce(item)
        return f"snakemake --force {self.name}_{item}"

    def sentence(self, text: str) -> Markup:
        return Markup(self._symbols.sentence(text))

    def expression(self, text: str) -> Markup:
        return Markup(self._symbols.expression(text))

    def explanations_of(self, claim: Claim) -> list[dict[str, Any]]:
        return [found for found in self.audit["explanations"] if claim["id"] in (*found["repairs"], *found["improves"])]

    def copy_files(self) -> None:
        """Sources get a .txt ending, so that a browser shows them."""
        copies = {f"{name}.txt": self.paper.folder / name for name in FILES if name in self.hashes}
        copies |= {name: self.source / "second_solver" / name for name in ("model.xml", "disagreement.csv")}
        copies["referee.md"] = self.source / "referee.md"
        copies |= {f"counterexamples/{path.name}": path for path in (self.source / "counterexamples").glob("finding*")}
        if self.review:
            copies |= {f"review/{path.name}": path for path in (self.source / "review").glob("[!.]*")}
        if self.draws:
            copies |= {
                f"uncertainty-{name}": self.source / "uncertainty" / name
                for name in ("prcc.png", "prcc.csv", "outcomes.png", "outcomes.csv")
            }
        if self.notebook:
            copies["notebook.html"] = self.results / "notebooks" / f"{self.name}.html"
        for item in self.items:
            copies |= {
                f"items/{item['name']}.{suffix}": self.source / f"{item['name']}.{suffix}"
                for suffix in item["suffixes"]
            }
            copies[f"code/{item['script']}.txt"] = workflow_root() / "workflow" / "scripts" / item["script"]
            copies[f"code/figures{item['module']}.txt"] = Path(_table.__file__).with_name(item["module"])
        for name, source in copies.items():
            (self.target / name).parent.mkdir(parents=True, exist_ok=True)
            if name.endswith(".txt"):  # with a byte-order mark, or a browser would guess the encoding
                write_text(self.target / name, "\ufeff" + read_text(source))
            else:
                shutil.copyfile(source, self.target / name)
        self.published.write(self.target)
