"""The parts of a claim of any kind."""

from ._comparisons import Comparison
from ._format import AnyClaim, Numeric, PrintedTwice, Setting, Theorem
from ._printed import printed_number
from ._theorems import PROPERTIES


def listed(claim: Setting, *keys: str) -> list[str]:
    """What stands under these keys, if the claim has them. Of a mapping, its own keys."""
    found: list[str] = []
    for key in keys:
        value = getattr(claim, key, None) or []
        found += [value] if isinstance(value, str) else value
    return found


def quantities_of(claim: AnyClaim) -> list[str]:
    """Every expression in it."""
    quantities, comparisons = listed(claim, "of", "formula"), listed(claim, "given")
    if isinstance(claim.printed, dict):
        quantities += claim.printed
        if not isinstance(claim, Numeric):
            quantities += claim.printed.values()
    elif isinstance(claim.printed, list):
        words = PROPERTIES if isinstance(claim, Theorem) else ()
        comparisons += [said for said in claim.printed if said not in words]
    elif isinstance(claim, PrintedTwice) and not (printed_number(claim.printed) and printed_number(claim.again)):
        quantities += [claim.printed, claim.again]
    return [*quantities, *(side for said in comparisons for side in Comparison.read(said).sides)]
