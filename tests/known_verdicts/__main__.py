"""Write one generated paper to a folder: `PYTHONPATH=tests python -m known_verdicts FAMILY SEED DIR`."""

import argparse
from pathlib import Path

from . import FAMILIES, generate

parser = argparse.ArgumentParser(prog="python -m known_verdicts", description="Write one generated paper to a folder.")
parser.add_argument("family", choices=FAMILIES)
parser.add_argument("seed", type=int)
parser.add_argument("folder", type=Path)
parser.add_argument(
    "--disguise", type=int, default=1, help="1 is the benchmark's; 0 has the textbook's names and units"
)
arguments = parser.parse_args()

paper = generate(arguments.family, arguments.seed, arguments.disguise)
paper.write(arguments.folder)
print(f"{len(paper.claims)} claims in {arguments.folder}. Population scale {paper.size:g}, rates times {paper.pace:g}.")
