"""The count of verdicts, in the words that the command line and the workflow's summary share."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any


def tally(claims: Iterable[Mapping[str, Any]]) -> str:
    counts = Counter(claim["verdict"] for claim in claims)
    return f"{counts['reproduced']} reproduced, {counts['differs']} differ, {counts['undetermined']} undetermined"
