"""Running the workflow on any paper folders, into any folder: `epiaudit reproduce`."""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .._errors import ComputationError, InputError, RegressionError, suggestion
from .._files import write_text
from ..paper._folder import workflow_root
from ..paper._paper import Paper
from ..paper._regression import record
from ._plan import plan
from ._snakemake import run_snakemake


def run_workflow(
    papers: Sequence[Paper],
    out: Path,
    values: Mapping[str, str],
    recording: bool,
    cores: int | None,
    draws: int | None,
    item: str | None,
    advance: Callable[[int, int], None],
) -> dict[str, Any]:
    """Failed regression checks are returned; any other failure is raised. `advance` gets (done, total) jobs."""
    root, folders = workflow_root(), [str(paper.folder.resolve()) for paper in papers]
    plan(folders, root)
    for paper in papers:
        if (out / paper.name).resolve() == paper.folder.resolve():
            raise InputError(
                f"--out {out}: the results for {paper.name} would be written into its own folder. Choose another."
            )
    config = {"papers": folders, "results": ".", "set": values, "regression": {"unrecorded": "pass"}}
    arguments = ["--snakefile", str(root / "Snakefile"), "--configfile", ".snakemake/config.json", "--nolock"]
    arguments += ["--workflow-profile", str(root / "workflow" / "profiles" / "local"), "--cores", str(cores or "all")]
    if item:
        arguments += ["--force", *_rules_of(item, papers)]
    with _exclusive(out) as lock:
        write_text(
            out / ".snakemake" / "config.json",
            json.dumps(config | ({} if draws is None else {"ensemble": {"draws": draws}})),
        )
        # Everything is computed before anything is recorded, so that a failure leaves the old references whole.
        computed = [(paper, {name: paper.table(name).csv() for name in paper.items}) for paper in papers if recording]
        for paper, tables in computed:
            record(paper.folder, tables)
        finished = run_snakemake(arguments, out, advance, keep_open=[lock])
    status, failures = finished.status, finished.failures
    others = [text for text in failures if not text.startswith(RegressionError.HEADING)]
    if status and (others or not failures):
        raise ComputationError("\n".join(others) or finished.last_words)
    if item:
        summary = "".join(f"Built {out / paper.name / item}.*\n" for paper in papers if item in paper.items)
    else:
        summary = "" if status else (out / "summary.txt").read_text(encoding="utf-8")
    if recording:
        summary += "".join(f"Recorded: {paper.folder / 'reference'}\n" for paper in papers if paper.items)
    return {"out": str(out), "papers": [paper.name for paper in papers], "summary": summary, "failures": failures}


def _rules_of(item: str, papers: Sequence[Paper]) -> list[str]:
    if rules := [f"{paper.name}_{item}" for paper in papers if item in paper.items]:
        return rules
    known = dict.fromkeys(name for paper in papers for name in paper.items)
    raise InputError(f"--item {item}: figures.yaml has no such item.{suggestion(item, known)}")


@contextmanager
def _exclusive(out: Path) -> Iterator[int]:
    """A locked file, which the system frees when the last process that has it dies. Snakemake's lock outlives them."""
    import fcntl

    try:
        (out / ".snakemake").mkdir(parents=True, exist_ok=True)
        file = (out / ".snakemake" / "epiaudit.lock").open("w")
    except OSError as error:
        raise InputError(f"--out {out}: this folder cannot be written: {error.strerror}.") from None
    with file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(
                f"--out {out}: another run is writing here. Wait for it, or choose another folder."
            ) from None
        yield file.fileno()
