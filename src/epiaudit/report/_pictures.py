"""Published pictures in a paper's page: each beside ours, and with the curves of its claims laid over it."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from .._errors import ComputationError
from .._files import inside, replacing, write_text
from ..analysis._budget import OutOfBudget, budget
from ..claims._format import Picture
from ..claims._judge import WORK_PER_CLAIM
from ..claims.pictures._check import lay_over
from ..claims.pictures._curves import Drawing
from ..claims.pictures._image import as_png, image_size, read_image
from ..claims.pictures._published import is_digitised, open_published
from ..claims.pictures._unknowns import unknowns_of
from ..paper._paper import Paper
from ..paper._ranking import Claim
from ._pages import render

_SUFFIXES = (".png", ".jpg", ".jpeg")


class PublishedPictures:
    """Paths are from the paper's page. They are numbered, since a user's names may be no safe part of a link."""

    def __init__(self, paper: Paper, judged: Sequence[Claim]) -> None:
        self.paper = paper
        self.claims = [claim for claim in paper.ledger.file.claims if isinstance(claim, Picture)]
        self.recovered = {claim["id"]: claim.get("recovered", {}) for claim in judged}
        dropped = sorted(path for path in paper.folder.glob("published/*") if path.suffix.lower() in _SUFFIXES)
        items = {item.lower(): item for item in paper.items}
        pairs = [(items[path.stem.lower()], f"published/{path.name}") for path in dropped if path.stem.lower() in items]
        pairs += [(claim.figure, claim.printed) for claim in self.claims if not is_digitised(claim.printed)]
        self.pictures: list[dict[str, Any]] = [
            {"figure": str(item), "printed": name, "src": f"published/{number}.png", "number": number}
            for number, (item, name) in enumerate(dict.fromkeys(pairs), 1)
        ]
        self.overlays: dict[str, str] = {}

    def of_item(self, name: str) -> list[dict[str, Any]]:
        return [picture for picture in self.pictures if picture["figure"] == name]

    def check(self) -> None:
        """From their headers, so that one that is too large is refused before the work and not after it."""
        for picture in self.pictures:
            image_size(inside(self.paper.folder, picture["printed"]))

    def write(self, target: Path) -> None:
        for picture in self.pictures:
            with replacing(target / picture["src"]) as draft:
                draft.write_bytes(as_png(read_image(inside(self.paper.folder, picture["printed"]))))
        for number, claim in enumerate(self.claims, 1):
            try:
                with budget(WORK_PER_CLAIM):
                    self._draw(claim, target / f"published/overlay{number}.png")
            except (ComputationError, OutOfBudget):
                continue  # its verdict says why it has no curves
            self.overlays[claim.id] = f"published/overlay{number}.png"
        write_text(target / "ticks.html", render("ticks.html", pictures=self.pictures))

    def _draw(self, claim: Picture, path: Path) -> None:
        from ..figures.draw._overlay import draw  # most reports need no Matplotlib

        drawing, recovered = Drawing(claim, self.paper.ledger.context), self.recovered[claim.id]
        values = {unknown: recovered[unknown.key] for unknown in unknowns_of(drawing) if unknown.key in recovered}
        picture = None if is_digitised(claim.printed) else read_image(inside(self.paper.folder, claim.printed))
        figure = draw(lay_over(drawing, open_published(drawing), values), picture)
        with replacing(path) as draft:
            figure.savefig(draft, format="png")
