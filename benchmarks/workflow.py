"""The Snakemake workflow, in a scratch folder."""

import os
import shutil
import statistics
import sys
from collections.abc import Iterator
from pathlib import Path

from textbook import ROOT
from timing import python

SNAKEMAKE = ["-m", "snakemake", "--workflow-profile", ROOT / "workflow" / "profiles" / "local", "--cores", 2]
OURS = [*SNAKEMAKE, "--snakefile", ROOT / "Snakefile"]

EMPTY_FIGURES = """\
rule all:
    input: expand("results/{{n}}.png", n=range({count}))
rule figure:
    output: "results/{{n}}.png", "results/{{n}}.pdf"
    shell: "'{python}' empty.py {{output}}"
"""
EMPTY = """\
import sys
import matplotlib.pyplot as plt
figure = plt.figure()
for path in sys.argv[1:]:
    figure.savefig(path)
"""


def _from_clean(folder: Path, *arguments: object) -> float:
    for name in ("results", ".snakemake"):
        shutil.rmtree(folder / name, ignore_errors=True)
    return python(*arguments, cwd=folder).seconds


def _compared(pairs: list[tuple[float, float]]) -> str:
    ours, baseline = map(statistics.median, zip(*pairs, strict=True))
    return f"{ours:.2f} s against {baseline:.2f} s, {ours / baseline:.2f} times as long (medians of {len(pairs)})"


def figures(scratch: Path) -> Iterator[str]:
    (scratch / "Snakefile").write_text(EMPTY_FIGURES.format(count=13, python=sys.executable))
    (scratch / "empty.py").write_text(EMPTY)
    targets = [f"kaur2014_fig{number:02}" for number in range(1, 14)]
    pairs = [(_from_clean(scratch, *OURS, *targets), _from_clean(scratch, *SNAKEMAKE)) for _ in range(3)]
    yield f"Kaur's 13 figures, {_compared(pairs)}"


def pipeline(scratch: Path) -> Iterator[str]:
    (scratch / "one").mkdir()
    (scratch / "one" / "Snakefile").write_text('rule one:\n    output: touch("done")\n')
    python(*SNAKEMAKE, cwd=scratch / "one")
    # A copy, so that `make` itself can be timed without touching the results of the checkout.
    copy = shutil.copytree(ROOT, scratch / "copy", ignore=shutil.ignore_patterns(".*", "results"))
    os.symlink(ROOT / ".venv", copy / ".venv")
    make = ["-S", "-c", "import os; os.execvp('make', ['make'])"]
    cost = python(*make, cwd=copy)
    yield f"everything from clean, {cost.seconds:.0f} s, {cost.megabytes:.0f} MB in the largest job"
    pairs = [(python(*make, cwd=copy).seconds, python(*SNAKEMAKE, cwd=scratch / "one").seconds) for _ in range(5)]
    yield f"make with nothing to do, {_compared(pairs)}"
