"""Picture claims on seeded plots in many styles. No right model may differ, and no wrong one be reproduced."""

import sys
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from drawn_plots import Trial, trial

PLOTS = 210
VERDICTS = ("reproduced", "undetermined", "differs")
BANDS = {"2% to 3% off": (0.02, 0.03), "3% to 5% off": (0.03, 0.05), "over 5% off": (0.05, float("inf"))}


def tally(label: str, claims: list[dict]) -> str:
    counts = Counter(claim["verdict"] for claim in claims)
    return f"{label:<22}{len(claims):>5} plots" + "".join(f"{counts[verdict]:>5} {verdict}" for verdict in VERDICTS)


def is_misjudged(each: Trial) -> bool:
    return each.right["verdict"] == "differs" or each.wrong["verdict"] == "reproduced"


def drawn_plots(scratch: Path) -> Iterator[str]:
    started = time.perf_counter()
    with ProcessPoolExecutor() as pool:
        trials = list(pool.map(trial, range(PLOTS), [scratch / str(seed) for seed in range(PLOTS)]))
    yield from (str(each) for each in trials if each.right["verdict"] != "reproduced" or is_misjudged(each))
    yield tally("right model", [each.right for each in trials])
    for kind in dict.fromkeys(each.kind for each in trials):
        yield tally(f"  {kind}", [each.right for each in trials if each.kind == kind])
    yield tally("wrong model", [each.wrong for each in trials])
    for label, (low, high) in BANDS.items():
        yield tally(f"  {label}", [each.wrong for each in trials if low < each.off <= high])
    yield f"in {time.perf_counter() - started:.0f} s"
    if any(map(is_misjudged, trials)):
        sys.exit("No right model may differ, and no wrong one may be reproduced.")
