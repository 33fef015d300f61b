"""What `make` runs: Snakemake with these arguments behind a progress bar, and then its summary or why it failed."""

import re
import sys
from pathlib import Path

from ..pipeline._snakemake import run_snakemake
from ._progress import progress, stopping_on_signals

# From Snakemake's output: the summary that the workflow prints at its end, and the lines of a run that has none.
_WORTH_SHOWING = re.compile(r"(?ms)^Built \d+ figure.*?^Ledger: .*?$|^Recorded .*?$|^Nothing to be done")


def main(arguments: list[str]) -> int:
    with stopping_on_signals(), progress("Jobs") as advance:
        finished = run_snakemake(arguments, Path(), advance)
    if finished.status:
        print("\n".join(finished.failures) or finished.last_words, file=sys.stderr)
    else:
        print("\n".join(_WORTH_SHOWING.findall(finished.output)))
    return finished.status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
