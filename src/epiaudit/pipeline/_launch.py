"""Running the workflow on any paper folders, into any folder: `epiaudit reproduce`."""

import json
import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from .._errors import ComputationError, InputError, RegressionError
from .._files import write_text
from ..paper._folder import workflow_root
from ..paper._paper import Paper
from ..paper._regression import record
from ._plan import plan

_STEP = re.compile(r"(\d+) of (\d+) steps")


def run_workflow(
    papers: Sequence[Paper],
    out: Path,
    values: Mapping[str, str],
    recording: bool,
    cores: int | None,
    draws: int | None,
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
    with _exclusive(out):
        write_text(
            out / ".snakemake" / "config.json",
            json.dumps(config | ({} if draws is None else {"ensemble": {"draws": draws}})),
        )
        # Everything is computed before anything is recorded, so that a failure leaves the old references whole.
        computed = [(paper, {name: paper.table(name).csv() for name in paper.items}) for paper in papers if recording]
        for paper, tables in computed:
            record(paper.folder, tables)
        started = time.time() - 1
        status, output = _snakemake(root, out, cores, advance)
    logs = [
        path.read_text(encoding="utf-8") for path in sorted(out.glob("logs/**/*.log")) if path.stat().st_mtime > started
    ]
    failures = list(dict.fromkeys(text.rstrip() for text in logs if not text.startswith("Done"))) if status else []
    others = [text for text in failures if not text.startswith(RegressionError.HEADING)]
    if status and (others or not failures):
        raise ComputationError("\n".join(others) or f"the workflow stopped:\n{output[-2000:]}")
    summary = "" if status else (out / "summary.txt").read_text(encoding="utf-8")
    if recording:
        summary += "".join(f"Recorded: {paper.folder / 'reference'}\n" for paper in papers if paper.items)
    return {"out": str(out), "papers": [paper.name for paper in papers], "summary": summary, "failures": failures}


@contextmanager
def _exclusive(out: Path) -> Iterator[None]:
    """A lock that the system releases when its holder dies. Snakemake's own outlives a killed run."""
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
        yield


def _snakemake(root: Path, out: Path, cores: int | None, advance: Callable[[int, int], None]) -> tuple[int, str]:
    command = [
        sys.executable,
        "-P",
        "-m",
        "snakemake",
        "--snakefile",
        str(root / "Snakefile"),
        "--nolock",
        "--keep-going",
    ]
    command += ["--workflow-profile", str(root / "workflow" / "profiles" / "local"), "--cores", str(cores or "all")]
    command += ["--configfile", ".snakemake/config.json"]
    lines = []
    with subprocess.Popen(
        command,
        cwd=out,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        start_new_session=True,
    ) as process:
        try:
            for line in process.stdout or ():
                lines.append(line)
                if step := _STEP.match(line):
                    advance(int(step[1]), int(step[2]))
        except BaseException:
            # Snakemake then removes what its unfinished jobs had begun.
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGINT)
            process.communicate()
            raise
    return process.returncode, "".join(lines)
