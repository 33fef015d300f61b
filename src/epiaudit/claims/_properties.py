"""Existence, stability and attraction at one setting, each with a confirmation by a second method.

The first method is Newton's and the eigenvalues of the Jacobian. The second integrates the exported SBML in
libRoadRunner, and so uses neither.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from .._errors import ComputationError
from ..analysis._faces import size_of
from ..analysis._fate import settle
from ..analysis._stability import Equilibrium, describe, same_state, spectrum, stability
from ..analysis._study import Study
from ..model._system import Array
from ._context import Context
from ._format import Existence, Stability
from ._outcome import Check, show_all
from ._sampling import random_state, sub_model

PROPERTIES = ("exists", "unique", "absent", "stable", "unstable", "attracts")


@dataclass(frozen=True)
class Finding:
    holds: bool
    found: str
    """A few words for the ledger."""
    evidence: str = ""
    confirm: Callable[[], str] = str
    """For a finding that does not hold: what integration shows, or nothing if it does not bear it out."""
    start: dict[str, float] = field(default_factory=dict)


class Inspector:
    """The equilibria with the diseases `present`, in the full system or in the sub-model with `only` some."""

    def __init__(self, context: Context, study: Study, present: Sequence[str], only: Sequence[str] | None) -> None:
        self.context, self.study, self.model = context, study, study.model
        self.present = context.diseases(present)
        self.face = sub_model(self.model, None if only is None else context.diseases(only))
        self.system = "the full system" if only is None else f"the {describe(only)} sub-model"
        self.name = f"{describe(self.present)} equilibrium"

    @property
    def equilibria(self) -> list[Equilibrium]:
        return self.study.having(self.present)

    def inspect(self, said: str, seed: int = 0) -> Finding:
        count = len(self.equilibria)
        if said == "absent" or (said == "unique" and count > 1):
            where = "; ".join(show_all(self.model.named(e.state)) for e in self.equilibria)
            return Finding(
                count == 0, f"{count} found", f"The model has {count} such equilibria: {where}.", self.confirm_at_rest
            )
        if not count:
            return Finding(False, "0 found", f"The model has no {self.name}.", self._confirm_absence)
        if said in ("exists", "unique"):
            return Finding(True, f"{count} found")
        return self._attraction(seed) if said == "attracts" else self._stability(said == "stable")

    def _growth(self, equilibrium: Equilibrium, face: Array) -> float:
        jacobian = self.model.system.jacobian(equilibrium.state, self.model.p)
        return float(spectrum(jacobian, self.study.laws, face).real.max(initial=-np.inf))

    def _stability(self, stable: bool) -> Finding:
        # Of several matching equilibria, the paper may mean any: take the one most in its favour.
        equilibrium = (min if stable else max)(self.equilibria, key=lambda e: self._growth(e, self.face))
        growth = self._growth(equilibrium, self.face)
        word = stability(growth)
        evidence = f"In {self.system} the {self.name} is {word}: its leading eigenvalue has real part {growth:+.4g}."
        if (
            self.face.all()
            and self.present
            and growth > 0 > self._growth(equilibrium, sub_model(self.model, self.present))
        ):
            evidence += " It is stable within its own sub-model, and the absent disease can invade."
        found = f"{word} in {self.system} (leading eigenvalue {growth:+.4g})"
        return Finding(
            growth < 0 if stable else growth > 0, found, evidence, lambda: self._confirm_growth(equilibrium, growth)
        )

    def _attraction(self, seed: int) -> Finding:
        rng = np.random.default_rng(seed)
        free = self.study.disease_free_or_none
        start = random_state(self.model, self.face, rng, None if free is None else float(free.sum()))
        if len(self.study.laws):
            start *= size_of(self.model) / start.sum()
        fate = settle(self.model, start, self.study.laws)
        if fate.kind == "settled" and set(self.model.present(fate.state)) == set(self.present):
            return Finding(True, "attracts")
        if fate.kind == "unsettled":
            raise ComputationError("the solution did not settle.")
        end = f"settles at {show_all(self.model.named(fate.state))}" if fate.kind == "settled" else "does not settle"

        def confirm() -> str:
            other = self._follow(start, fate.time)[:, -1]
            agrees = (
                np.abs(other - fate.state).max() < 1e-3 * fate.state.sum()
                if fate.kind == "settled"
                else not self._arrived(other)
            )
            return "libRoadRunner gives the same." if agrees else ""

        return Finding(
            False, "does not attract", f"In {self.system}, a solution {end}.", confirm, self.model.named(start)
        )

    def _follow(self, start: Array, until: float) -> Array:
        return self.context.solver(self.model).integrate(self.model.p, start, np.linspace(0, until, 200))

    def _arrived(self, state: Array) -> bool:
        return any(np.abs(state - e.state).max() < 1e-6 * e.state.sum() for e in self.equilibria)

    def confirm_at_rest(self) -> str:
        """An unstable equilibrium is left in the end, so this follows each only for its own time scale."""
        for equilibrium in self.equilibria:
            until = 1 / max(equilibrium.leading.real, abs(equilibrium.leading), 1e-6)
            if not same_state(self._follow(equilibrium.state, until)[:, -1] + 1e-30, equilibrium.state + 1e-30):
                return ""
        return "In libRoadRunner, a solution that starts at the equilibrium stays there."

    def _confirm_growth(self, equilibrium: Equilibrium, growth: float) -> str:
        if growth == 0:
            return ""
        state, until = equilibrium.state, 25 / abs(growth)
        nudge = 1e-7 * state.sum() * self.face * np.random.default_rng(0).uniform(0.5, 1, len(state))
        nudge *= 1 if growth > 0 else 100
        if len(laws := self.study.laws):
            nudge[state > 0] -= np.linalg.lstsq(laws[:, state > 0], laws @ nudge)[0]
        distance = np.abs(self._follow(np.maximum(state + nudge, 0), until) - state[:, None]).sum(axis=0)
        if growth > 0:
            return (
                "In libRoadRunner, a solution that starts beside it moves away."
                if distance.max() > 100 * distance[0]
                else ""
            )
        return "In libRoadRunner, a solution that starts beside it returns." if distance[-1] < distance[0] / 100 else ""

    def _confirm_absence(self) -> str:
        rng, ends = np.random.default_rng(0), set()
        for _ in range(3):
            start = random_state(self.model, sub_model(self.model, self.present), rng)
            fate = settle(self.model, start, self.study.laws)
            other = self._follow(start, fate.time)[:, -1]
            present = self.model.present(fate.state)
            if (
                fate.kind != "settled"
                or set(present) == set(self.present)
                or np.abs(other - fate.state).max() > 1e-3 * start.sum()
            ):
                return ""
            ends.add(describe(present))
        carrying, reached = describe(self.present).removesuffix(" only"), " or the ".join(sorted(ends))
        return f"In libRoadRunner, solutions that start with {carrying} end at the {reached} equilibrium."


def confirmation(finding: Finding) -> str:
    try:
        return finding.confirm()
    except ComputationError:
        return ""


def check_property(claim: Existence | Stability, context: Context) -> list[Check]:
    study = context.study(context.run(claim))
    inspector = Inspector(context, study, claim.present, getattr(claim, "only", None))
    finding = inspector.inspect(claim.printed)
    if finding.holds:
        return [Check(inspector.name, claim.printed, finding.found, "reproduced")]
    confirmed = confirmation(finding)
    evidence = f"{finding.evidence} {confirmed or 'Integration did not settle the question.'}"
    return [
        Check(
            inspector.name, claim.printed, finding.found, "differs" if confirmed else "undetermined", evidence=evidence
        )
    ]
