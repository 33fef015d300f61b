"""Snakemake's own command, spared two costs that are a quarter of a run with nothing to do."""

import gc
import sys

if __name__ == "__main__":
    # Snakemake imports pandas, if it is installed, to see whether a rule's parameter is a table. None of ours is.
    sys.modules["pandas"] = None  # type: ignore[assignment]
    gc.set_threshold(200_000)  # imports allocate much and free little

    from snakemake.cli import main

    try:
        main()
    finally:
        gc.freeze()  # the system frees the memory at once, where Python would walk through it
