"""Runs one workflow script: `python -m epiaudit.pipeline._job LOG SCRIPT ARGUMENT...` calls its `main`."""

import gc
import json
import os
import runpy
import sys
import time
import traceback
from pathlib import Path

from .._errors import EpiauditError, Located
from ._handover import run_on_job_server


def paper_argument(argument: str) -> tuple[Path, dict[str, str]]:
    """A paper's folder, and the values that replace its own."""
    fields = json.loads(argument)
    return Path(fields["folder"]), {
        Located(name, "set"): Located(str(value), "set") for name, value in fields["set"].items()
    }


def run(log: str, script: str, *arguments: str) -> int:
    started, failure = time.monotonic(), ""
    try:
        runpy.run_path(script)["main"](*arguments)
    except EpiauditError as error:
        failure = f"{error}\n"
    except KeyboardInterrupt:
        return 130
    except Exception:
        failure = traceback.format_exc()
    Path(log).parent.mkdir(parents=True, exist_ok=True)
    Path(log).write_text(failure or f"Done in {time.monotonic() - started:.1f} s.\n", encoding="utf-8")
    sys.stderr.write(failure)
    return bool(failure)


if __name__ == "__main__":
    # Most of a short job is importing, which the collector slows by a tenth, as does tidying up at the end.
    gc.set_threshold(500_000)
    status = run_on_job_server(sys.argv[1:])
    if status is None:
        status = run(*sys.argv[1:])
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)
