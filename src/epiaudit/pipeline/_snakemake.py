"""Running Snakemake out of sight: its progress is counted, and of a failure only the cause is kept."""

import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

_STEP = re.compile(r"(\d+) of (\d+) steps")
_FAILED_LOG = re.compile(r"(?m)^ +log: (.*) \(check log file")
_ERROR = re.compile(r"(?m)^\w*(Error|Exception)")
_TAIL = 2000  # characters of Snakemake's own output, where no job gives a cause


@dataclass(frozen=True)
class Finished:
    status: int
    output: str
    failures: list[str]
    """What the jobs that failed said."""

    @property
    def last_words(self) -> str:
        error = _ERROR.search(self.output)
        return f"the workflow stopped:\n{self.output[error.start() if error else 0 :][-_TAIL:].rstrip()}"


def run_snakemake(
    arguments: Sequence[str], folder: Path, advance: Callable[[int, int], None], keep_open: Sequence[int] = ()
) -> Finished:
    """`advance` gets (done, total) jobs. Snakemake inherits the files `keep_open`, and so any lock on them."""
    started, lines = time.time() - 1, []
    with subprocess.Popen(
        [sys.executable, "-P", "-m", "epiaudit.pipeline._lean_snakemake", *arguments],
        cwd=folder,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        start_new_session=True,
        pass_fds=keep_open,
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
    output = "".join(lines)
    logs = [folder / name for name in _FAILED_LOG.findall(output)]
    texts = [log.read_text(encoding="utf-8").rstrip() for log in logs if log.exists() and log.stat().st_mtime > started]
    return Finished(process.returncode, output, [text for text in dict.fromkeys(texts) if not text.startswith("Done")])
