"""Each piece of work beside its baseline, in one run: `make bench`, or `make bench ONLY=ensemble`."""

import os
import platform
import sys
import tempfile
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import engine
import maps
import outbreaks
import pictures
import verdicts

import workflow

BENCHMARKS = {
    "ensemble": engine.ensemble,
    "outbreaks": outbreaks.outbreaks,
    "map": maps.outcomes,
    "analysis": engine.analysis,
    "fit": engine.fit,
    "large": engine.large_model,
    "closed": engine.closed_model,
    "audit": engine.audit,
    "typos": engine.planted_typos,
    "verdicts": verdicts.known_verdicts,
    "pictures": pictures.drawn_plots,
    "figures": workflow.figures,
    "pipeline": workflow.pipeline,
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - BENCHMARKS.keys():
        sys.exit(f"Unknown: {', '.join(unknown)}. Choose from: {', '.join(BENCHMARKS)}.")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for name in sys.argv[1:] or BENCHMARKS:
        with tempfile.TemporaryDirectory() as scratch:
            for line in BENCHMARKS[name](Path(scratch)):
                print(f"{name}: {line}", flush=True)
