"""The plots of a paper's fits, drawn from the values that its audit recovered."""

from collections.abc import Sequence
from pathlib import Path

from .._files import write_text
from ..claims._fits import problem_of
from ..claims._format import FitClaim
from ..claims._printed_fit import printed_unknowns
from ..figures._fit import fit_table
from ..paper._paper import Paper
from ..paper._ranking import Claim


def fit_plots(claims: Sequence[Claim]) -> dict[str, str]:
    """From a claim's id to its plot's path in the paper's page, without the ending. An id may be no file name."""
    fitted = [claim["id"] for claim in claims if claim["kind"] == "fit" and claim["recovered"]]
    return {name: f"fits/fit{number}" for number, name in enumerate(fitted, 1)}


def draw_fits(paper: Paper, claims: Sequence[Claim], target: Path) -> None:
    plots, context = fit_plots(claims), paper.ledger.context
    for claim, judged in zip(paper.ledger.file.claims, claims, strict=True):
        if isinstance(claim, FitClaim) and claim.id in plots:
            from ..figures.draw._fit import draw  # most reports need no Matplotlib
            from ..figures.draw._style import save

            problem = problem_of(claim, context)
            table = fit_table(problem, judged["recovered"], printed_unknowns(claim, context, problem.unknowns))
            table.layout["heading"] = f"{paper.name}, claim {claim.id}: the printed model, fitted to {claim.data}."
            write_text(target / f"{plots[claim.id]}.csv", table.csv())
            save(draw(table), target / f"{plots[claim.id]}.png")
