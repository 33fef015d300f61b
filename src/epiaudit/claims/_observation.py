"""What one method finds of a statement, and its confirmation by a second."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from .._errors import ComputationError
from ._truth import Truth

UNCONFIRMED = "Integration in libRoadRunner does not bear this out."


@dataclass(frozen=True)
class Observation:
    holds: Truth
    found: str
    """A few words for the ledger."""
    evidence: str = ""
    confirm: Callable[[], str] = str
    """What the second method shows, or nothing if it does not bear out the first."""
    start: Mapping[str, float] = field(default_factory=dict)
    """The initial values that show it, if any."""

    def confirmed(self) -> "Observation":
        """True and false alike stand only if the second method agrees."""
        if self.holds is None:
            return self
        try:
            second = self.confirm()
        except ComputationError as error:
            return replace(self, holds=None, evidence=f"{self.evidence} The second method failed: {error}".strip())
        return replace(
            self, holds=self.holds if second else None, evidence=f"{self.evidence} {second or UNCONFIRMED}".strip()
        )
