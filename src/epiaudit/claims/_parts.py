"""The parts of a claim of any kind."""

from ..analysis.outbreaks._outbreak import MEASURES
from ..analysis.quantities._language import Language
from ._comparisons import Comparison
from ._format import AnyClaim, Numeric, Prcc, PrintedTwice, Setting, Theorem, Threshold
from ._printed import printed_number
from ._theorems import PROPERTIES
from ._thresholds import sides_of


def listed(claim: Setting, *keys: str) -> list[str]:
    """What stands under these keys, if the claim has them. Of a mapping, its own keys."""
    found: list[str] = []
    for key in keys:
        value = getattr(claim, key, None) or []
        found += [value] if isinstance(value, str) else value
    return found


def follows_the_solution(claim: AnyClaim, language: Language) -> bool:
    """Whether it speaks of a peak, a total or the like."""
    return any(language.asks(language.read(text), MEASURES) for text in quantities_of(claim))


def quantities_of(claim: AnyClaim) -> list[str]:
    """Every expression in it."""
    quantities, comparisons = listed(claim, "of", "formula"), listed(claim, "given")
    if isinstance(claim, Threshold):
        quantities += sides_of(claim.makes)
    elif isinstance(claim.printed, dict) and not isinstance(claim, Prcc):
        quantities += claim.printed
        if not isinstance(claim, Numeric):
            quantities += claim.printed.values()
    elif isinstance(claim.printed, list):
        words = PROPERTIES if isinstance(claim, Theorem) else ()
        comparisons += [said for said in claim.printed if said not in words]
    elif isinstance(claim, PrintedTwice) and not (printed_number(claim.printed) and printed_number(claim.again)):
        quantities += [claim.printed, claim.again]
    return [*quantities, *(side for said in comparisons for side in Comparison.read(said).sides)]
