"""Existence and stability at one setting, each with a confirmation by a second method.

The first method is Newton's and the eigenvalues of the Jacobian. The second integrates the exported SBML in
libRoadRunner, and so uses neither.
"""

from collections.abc import Sequence

import numpy as np

from ..analysis._showing import show_all
from ..analysis._study import Study
from ..analysis.equilibria._equilibrium import Equilibrium, describe, same_state, stability_word
from ..analysis.equilibria._linearization import growth_rate
from ..analysis.equilibria._search import CUT_SHORT
from ..analysis.equilibria._stability import response_to_a_nudge
from ..analysis.solutions._fate import IN_WORDS, LongRun, is_at_rest_in_second_solver
from ..analysis.solutions._second_solver import second_solver
from ..analysis.structure._faces import sub_model
from ._context import Context, meant_by
from ._format import Existence, Stability
from ._observation import Observation
from ._outcome import Check, verdict_of
from ._sampling import random_state
from ._truth import rank

_STARTS = 3  # solutions that look for an equilibrium which the search may have missed
_GONE = 1e-9  # of its peak: a disease that is this low while the rest cycles or grows has died out
_SHOWN = 3  # equilibria in a sentence


class Inspector:
    """The equilibria with the diseases `present`, in the full system or in the sub-model with `only` some."""

    def __init__(
        self, context: Context, study: Study, present: Sequence[str], only: Sequence[str] | None = None
    ) -> None:
        self.study, self.model, self.structure = study, study.model, study.structure
        self.present = context.diseases(present)
        self.only = None if only is None else context.diseases(only)
        self.face = sub_model(self.model, self.only)
        self.system = "the full system" if self.only is None else f"the {describe(self.only)} sub-model"
        self.name = f"{describe(self.present)} equilibrium"

    @property
    def equilibria(self) -> list[Equilibrium]:
        return self.study.equilibria_with(self.present).equilibria

    @property
    def meant(self) -> list[Equilibrium]:
        """Those that "the equilibrium" can mean. The disease-free state needs no search."""
        if not self.present and self.study.disease_free_or_none is not None:
            return [self.study.disease_free]
        return meant_by(self.study, self.equilibria)

    @property
    def is_a_periodic_solution(self) -> bool:
        return self.study.timeline.is_periodic and not self.present

    def inspect(self, said: str) -> Observation:
        if self.is_a_periodic_solution and said in ("stable", "unstable"):
            return self._floquet_stability(said)
        if said in ("exists", "unique", "absent") or not self.meant:
            return self._existence(said)
        # Of several matching equilibria, the paper may mean any: take the one most in its favour.
        observations = [self._stability(equilibrium, said) for equilibrium in self.meant]
        best = max(observations, key=lambda observation: rank(observation.holds))
        if best.holds is False and self.present and not self.study.equilibria_with(self.present).complete:
            return Observation(None, best.found, f"{best.evidence} There may be others: {CUT_SHORT}.")
        return best

    # Existence

    def _existence(self, said: str) -> Observation:
        search = self.study.equilibria_with(self.present)
        is_a_line = not all(equilibrium.isolated for equilibrium in search.equilibria)
        count = len(search.equilibria)
        found = "a continuum found" if is_a_line else f"{count} found"
        if count == 0 or (said == "unique" and count == 1 and not is_a_line):
            if not search.complete:
                return Observation(None, found, f"The search has {found}, but {CUT_SHORT}.")
            return self._no_other(said, found, count)
        states = "; ".join(show_all(self.structure.named(e.state)) for e in search.equilibria[:_SHOWN])
        how_many = "a continuum of such equilibria, among them" if is_a_line else f"{count} such equilibria:"
        return Observation(said == "exists", found, f"The model has {how_many} {states}.", self.confirm_at_rest)

    def _no_other(self, said: str, found: str, count: int) -> Observation:
        if count:
            return Observation(True, found, f"The search finds one {self.name}.", self._confirm_no_other)
        evidence = f"The model has no {self.name}."
        if said != "absent" and self.structure.is_scale_free and not len(self.structure.laws):
            advice = "Its population grows or shrinks for ever. If the paper studies proportions, write it in those."
            return Observation(None, found, f"{evidence} {advice}")
        return Observation(said == "absent", found, evidence, self._confirm_no_other)

    def confirm_at_rest(self) -> str:
        states = [state for equilibrium in self.equilibria for state in (equilibrium.state, *equilibrium.continuum[:2])]
        if all(is_at_rest_in_second_solver(self.structure, state) for state in states):
            return "In libRoadRunner, a solution that starts at the equilibrium stays there."
        return ""

    def _confirm_no_other(self) -> str:
        """Solutions that start with these diseases must lose one, or end at an equilibrium that is known."""
        if not self.confirm_at_rest():
            return ""
        rng, face, ends = np.random.default_rng(0), sub_model(self.model, self.present), set()
        for _ in range(_STARTS):
            start = random_state(self.structure, face & ~self.structure.counters, rng, self.study.disease_free_or_none)
            run = LongRun(self.structure, start, second_solver)
            if run.fate.kind == "unsettled":  # that solver loses a disease in a deep trough, so ours goes first
                run = LongRun(self.structure, start)
                if not run.is_confirmed():
                    return ""
            fate = run.fate
            remaining = self.model.present(fate.state * (fate.state > _GONE * run.peak))
            has_them_all = set(remaining) == set(self.present) and fate.state.any()
            if fate.kind == "settled":
                if has_them_all and not any(same_state(fate.state, known.state) for known in self.equilibria):
                    return ""
                ends.add(f"ends at the {describe(remaining)} equilibrium")
            elif has_them_all and fate.kind == "cycles" and not self.equilibria:
                return ""  # a bounded solution that keeps every disease goes round some equilibrium
            else:
                ends.add(IN_WORDS[fate.kind])
        carrying = describe(self.present).removesuffix(" only") if self.present else "no disease"
        return f"In libRoadRunner, a solution that starts with {carrying} {' or '.join(sorted(ends))}."

    # Stability

    def _stability(self, equilibrium: Equilibrium, said: str) -> Observation:
        word, growth = equilibrium.stability_within(self.face), equilibrium.growth(self.face)
        if growth is None:
            found, reason = "by integration", "a rate is 0/0 or infinitely steep there, so integration decides"
        else:
            found, reason = f"leading eigenvalue {growth:+.4g}", f"its leading eigenvalue has real part {growth:+.4g}"
        found = f"{word} in {self.system} ({found})"
        evidence = f"In {self.system} the {self.name} is {word}: {reason}."
        if word == "neutral":
            return self._neutral(equilibrium, said, found, evidence)
        if word != said == "stable" and self._only_the_population_grows(equilibrium):
            advice = "If the paper studies proportions, write the model in those."
            return Observation(None, found, f"{evidence} But it is the empty population that grows there. {advice}")
        if word == "unstable" and self.present and self.face.all():
            own_growth = equilibrium.growth(sub_model(self.model, self.present))
            if own_growth is not None and own_growth < 0:
                evidence += " It is stable within its own sub-model, and the absent disease can invade."

        def confirm() -> str:
            response = response_to_a_nudge(self.structure, equilibrium.state, self.face, second_solver, growth)
            if response != {"stable": "returns", "unstable": "leaves"}[word]:
                return ""
            return (
                f"In libRoadRunner, a solution that starts beside it {'returns' if word == 'stable' else 'moves away'}."
            )

        return Observation(word == said, found, evidence, confirm)

    def _floquet_stability(self, said: str) -> Observation:
        periodic = self.study.periodic
        growth = periodic.growth(self.face)
        word = stability_word(growth.sign)
        found = f"{word} in {self.system} (largest Floquet exponent {growth.value:+.4g})"

        def confirm() -> str:
            agrees = periodic.second_solver_agrees(self.face)
            return f"In libRoadRunner, a few infected {'dwindle' if word == 'stable' else 'multiply'}." * agrees

        return Observation(
            None if word == "neutral" else word == said, found, f"The disease-free solution is {found}.", confirm
        )

    def _only_the_population_grows(self, equilibrium: Equilibrium) -> bool:
        """Whether the state is the empty one of a growing population, in which the share of the infected falls."""
        model, infected = self.model, self.model.infected & self.face
        healthy = self.study.origins.infected_returned(model.x0) * ~self.structure.counters
        if equilibrium.state.any() or self.study.disease_free_or_none is not None or not healthy.any():
            return False
        population_growth = model.system.rhs(healthy, model.p)[~self.structure.counters].sum() / healthy.sum()
        return growth_rate(self.structure, healthy, infected) <= population_growth

    def _neutral(self, equilibrium: Equilibrium, said: str, found: str, evidence: str) -> Observation:
        if equilibrium.isolated:
            return Observation(None, found, f"{evidence} That decides nothing.")
        evidence += " It is one of a continuum, so solutions stay near it without returning to it."
        if said == "stable":
            return Observation(None, found, f"{evidence} That is stable in Lyapunov's sense, and not asymptotically.")

        def confirm() -> str:
            response = response_to_a_nudge(self.structure, equilibrium.state, self.face, second_solver)
            return "" if response == "leaves" else "In libRoadRunner, a solution that starts beside it stays near."

        return Observation(False, found, evidence, confirm)


def check_property(claim: Existence | Stability, context: Context) -> list[Check]:
    inspector = Inspector(context, context.study(context.run(claim)), claim.present, getattr(claim, "only", None))
    seen = inspector.inspect(claim.printed).confirmed()
    evidence = "" if seen.holds else seen.evidence
    return [Check(inspector.name, claim.printed, seen.found, verdict_of(seen.holds), evidence=evidence)]
