"""The engine's verdicts on thousands of generated claims whose truth is known. None may be wrong."""

import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from known_verdicts import FAMILIES, MOST_UNDETERMINED, Result, generate, judge

FEWEST_CLAIMS = 5000
SCORES = ("right", "undetermined", "wrong")


def enough_papers() -> list[tuple[str, int]]:
    """Every family with the seeds 0, 1, 2 and so on, until there are enough claims."""
    papers, claims, seed = [], 0, 0
    while claims < FEWEST_CLAIMS:
        papers += [(family, seed) for family in FAMILIES]
        claims += sum(len(generate(family, seed).claims) for family in FAMILIES)
        seed += 1
    return papers


def audit_paper(family: str, seed: int, scratch: Path) -> list[Result]:
    paper = generate(family, seed)
    try:
        return judge(paper, scratch / f"{family}-{seed}")
    except Exception as error:
        # A crash makes all of this paper's claims wrong, and the other papers are still worth counting.
        return [Result(family, seed, claim["id"], claim["kind"], "no verdict", repr(error)) for claim in paper.claims]


def tally(label: str, results: list[Result]) -> str:
    counts = Counter(result.score for result in results)
    return f"{label:<22}{len(results):>6} claims" + "".join(f"{counts[score]:>6} {score}" for score in SCORES)


def tallies_by(attribute: str, results: list[Result]) -> Iterator[str]:
    groups = defaultdict(list)
    for result in results:
        groups[getattr(result, attribute)].append(result)
    yield f"by {attribute}"
    for label in sorted(groups):
        yield tally(f"  {label}", groups[label])


def known_verdicts(scratch: Path) -> Iterator[str]:
    started = time.perf_counter()
    with ProcessPoolExecutor() as pool:
        jobs = [pool.submit(audit_paper, family, seed, scratch) for family, seed in enough_papers()]
        results = [result for job in jobs for result in job.result()]
    undetermined = [result for result in results if result.score == "undetermined"]
    wrong = [result for result in results if result.score == "wrong"]

    yield from map(str, undetermined + wrong)
    yield from tallies_by("family", results)
    yield from tallies_by("kind", results)
    yield tally("in all", results)
    share = len(undetermined) / len(results)
    yield f"{share:.2%} undetermined, in {len(jobs)} papers and {time.perf_counter() - started:.0f} s"
    if wrong or share > MOST_UNDETERMINED:
        sys.exit(
            f"No verdict may be wrong, and at most {MOST_UNDETERMINED:.0%} undetermined. "
            "To look at a paper: PYTHONPATH=tests python -m known_verdicts FAMILY SEED DIR"
        )
