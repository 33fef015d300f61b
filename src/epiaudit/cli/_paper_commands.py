"""The commands that work on paper folders."""

import os
import shlex
import shutil
import sys
from importlib.resources import files
from pathlib import Path
from typing import Annotated

import typer

from .._errors import InputError
from .._files import write_text
from ..paper._folder import FILES, bundled_papers, locate
from ..paper._tally import tally
from ._options import Json, Settings, read_settings, warn_about
from ._output import print_json, print_table
from ._progress import progress

_NOT_CHECKED = "With --set the inputs are not the paper's, so references and expected verdicts were not checked."


def new(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")], json: Json = False
) -> None:
    """Start a small working paper folder, to edit.

    Example: epiaudit new my-paper
    """
    from ..paper._schemas import write_schemas

    if os.path.exists(folder) and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder}: this exists and is not an empty folder. Choose a new name; nothing was changed.")
    existed = folder.exists()
    try:
        for name in FILES:
            write_text(folder / name, (files(__package__) / "example" / name).read_text(encoding="utf-8"))
        write_schemas(folder / ".schemas")
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        if existed:
            folder.mkdir(exist_ok=True)
        raise
    if json:
        print_json({"folder": str(folder), "files": list(FILES)})
    else:
        print(f"Wrote {', '.join(FILES)} in {folder}.\nNext: epiaudit audit {shlex.quote(str(folder))}")


def audit(
    folder: Annotated[
        Path, typer.Argument(metavar="PAPER_DIR", help="A paper folder, or the name of a bundled paper.")
    ],
    only: Annotated[list[str] | None, typer.Option(metavar="ID", help="Check just this claim. Repeats.")] = None,
    cores: Annotated[int | None, typer.Option(min=1, help="By default, all.")] = None,
    settings: Settings = None,
    json: Json = False,
) -> None:
    """Give each claim a verdict, and look for changes that would explain the numbers that differ.

    Example: epiaudit audit my-paper --set gamma=0.2
    """
    from .._parallel import available_cores
    from ..paper._audit import audit_paper
    from ..paper._paper import read_paper

    paper = read_paper(locate(folder), read_settings(settings), claims_required=True)
    warn_about(paper.model)
    with progress("Claims") as advance:
        result = audit_paper(paper, only or None, advance, cores=cores or available_cores())
    if json:
        print_json(result)
    else:
        _print_audit(result)
    if result["unexpected"]:
        print(
            _NOT_CHECKED if settings else "\n".join(["Regression check failed:", *result["unexpected"]]),
            file=sys.stderr,
        )
        raise typer.Exit(0 if settings else 1)


def _print_audit(result: dict[str, list[dict]]) -> None:
    claims = result["claims"]
    rows = [[c["id"], v["quantity"], v["printed"], v["computed"], v["verdict"]] for c in claims for v in c["values"]]
    print_table("Claims", ["id", "quantity", "printed", "computed", "verdict"], rows)
    for claim in claims:
        if claim["cause"]:
            print(
                f"{claim['id']} {'differs' if claim['verdict'] == 'differs' else 'is undetermined'}: {claim['cause']}\n"
            )
        for note in dict.fromkeys(value["note"] for value in claim["values"] if value["note"]):
            print(f"Note on {claim['id']}: {note}\n")
    for number, finding in enumerate(result["findings"], 1):
        place = f" ({finding['where']})" if finding["where"] else ""
        print(f"Finding {number}{place}: {finding['says']} {finding['shows']}")
        print(f"  Claims: {', '.join(finding['claims'])}\n")
    print(f"{len(claims)} claims: {tally(claims)}.")
    for explanation in result["explanations"]:
        effects = [
            f"{verb} {', '.join(explanation[verb])}" for verb in ("repairs", "improves", "breaks") if explanation[verb]
        ]
        print(f"Hypothesis: {explanation['says']} It {'; '.join(effects)}.")
    if any(claim["verdict"] == "differs" for claim in claims) and not result["explanations"]:
        print("No change to the inputs was found that explains more values than it has freedoms.")


def reproduce(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the figures, the ledger and the report go.")],
    folders: Annotated[
        list[Path] | None, typer.Argument(metavar="[PAPER_DIR]...", help="By default, the bundled papers.")
    ] = None,
    record: Annotated[
        bool, typer.Option("--record", help="Store today's tables as the references, in PAPER_DIR/reference.")
    ] = False,
    cores: Annotated[int | None, typer.Option(min=1, help="By default, all.")] = None,
    draws: Annotated[int | None, typer.Option(min=0, help="The size of each ensemble (2000); 0 for none.")] = None,
    item: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Compute and draw only this figure or table, even if it is there."),
    ] = None,
    settings: Settings = None,
    json: Json = False,
) -> None:
    """Build every figure and table, check every claim, and write the report.

    Example: epiaudit reproduce my-paper --out out
    """
    from ..paper._paper import read_paper
    from ..pipeline._launch import run_workflow
    from ..report._pictures import PublishedPictures

    if record and (settings or not folders):
        raise InputError("--record needs the folders to record into, and cannot be combined with --set.")
    if record and item:
        raise InputError("--record stores every item, and cannot be combined with --item.")
    values = read_settings(settings)
    papers = [read_paper(locate(folder), values) for folder in folders or bundled_papers()]
    for paper in papers:
        warn_about(paper.model)
        PublishedPictures(paper, []).check()
    with progress("Jobs") as advance:
        result = run_workflow(papers, out, values, record, cores, draws, item, advance)
    if result["failures"]:
        print("\n".join(result["failures"]), file=sys.stderr)
    elif not json:
        print(result["summary"], end="")
    if json:
        print_json(result)
    raise typer.Exit(1 if result["failures"] else 0)
