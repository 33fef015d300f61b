"""Statements over a region of parameters: a seeded search for a counterexample. Finding none proves nothing."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from .._errors import ComputationError, InputError
from ..analysis._showing import show_all
from ..analysis._study import Study
from ..analysis.quantities._point import Point
from ._attraction import attraction
from ._comparisons import Comparison
from ._context import Context
from ._format import Theorem
from ._observation import Observation
from ._outcome import Check
from ._properties import Inspector
from ._sampling import Changes, Draws
from ._truth import all_of, rank

ABOUT_EXISTENCE = ("exists", "unique", "absent")
PROPERTIES = (*ABOUT_EXISTENCE, "stable", "unstable", "attracts")

_TRIES_PER_DRAW = 40
_FEWEST_DRAWS = 10
_MOST_UNCLEAR = 0.1  # of the draws
_CONFIRMED = 5  # of the draws that agree, the first few get the second method and the more thorough first
_VARY = "Give 'vary' ranges that put more draws in the region."


@dataclass
class _Tally:
    held: int = 0
    unclear: int = 0
    doubt: str = ""
    """What went wrong in the last unclear draw."""
    contested: bool = False
    """Whether one method found a counterexample that the other did not."""

    def __str__(self) -> str:
        unclear = f"; {self.unclear} more were inconclusive" if self.unclear else ""
        return f"no counterexample in {self.held} draws{unclear}"


class _Search:
    def __init__(self, claim: Theorem, context: Context) -> None:
        self.claim, self.context = claim, context
        self.base = context.study(context.run(claim))
        self.draws = Draws(claim, self.base)
        self.undecided = ""
        given = [Comparison.read(text) for text in claim.given]
        without_a_state = Point(context.language, self.base)
        # Conditions on the parameters alone are cheap, and reject most draws before any equilibrium is sought.
        self.on_state = [condition for condition in given if any(map(without_a_state.lacks_state, condition.sides))]
        self.on_parameters = [condition for condition in given if condition not in self.on_state]
        if claim.present is None and (self.on_state or any(said in PROPERTIES for said in claim.printed)):
            raise InputError.at(claim.id, f"the claim {claim.id} speaks of an equilibrium. Say which with 'present'.")

    def trial(self, changes: Changes, seed: int, thorough: bool) -> list[Observation] | None:
        """What is found of each conclusion, up to the first that fails. None outside the region."""
        try:
            study = self.draws.study(changes)
            if study is None or not self._meets(self.on_parameters, Point(self.context.language, study)):
                return None
            inspector = Inspector(self.context, study, self.claim.present or [], self.claim.only)
            points = self._points(inspector, study)
            # "Stable whenever it exists" says nothing where it does not; a claim that it exists says so itself.
            if not points and (self.on_state or not set(ABOUT_EXISTENCE) & set(self.claim.printed)):
                return None
            return list(self._observe(inspector, points, seed, thorough))
        except ComputationError as error:
            return [Observation(None, "", f"A computation failed: {error}")]

    def _meets(self, conditions: list[Comparison], point: Point) -> bool:
        for condition in conditions:
            tested = condition.at(point)
            if tested.holds is None:
                self.undecided = f"In some draws a condition could not be decided: {tested.numbers}."
            if not tested.holds:
                return False
        return True

    def _points(self, inspector: Inspector, study: Study) -> list[Point]:
        if self.claim.present is None or inspector.is_a_periodic_solution:
            return [Point(self.context.language, study)]
        points = [self.context.at_rest(study, equilibrium) for equilibrium in inspector.meant]
        return [point for point in points if self._meets(self.on_state, point)]

    def _observe(self, inspector: Inspector, points: list[Point], seed: int, thorough: bool) -> Iterator[Observation]:
        for said in self.claim.printed:
            if said == "attracts" and self.base.timeline.varies_in_time:
                seen = Observation(None, "", "Global stability is not judged where the rates change in time.")
            elif said == "attracts":
                seen = attraction(inspector, seed, thorough)
            elif said in PROPERTIES:
                seen = inspector.inspect(said)
            else:
                seen = self._comparison(said, inspector, points)
            yield seen
            if seen.holds is False:
                return

    def _comparison(self, said: str, inspector: Inspector, points: list[Point]) -> Observation:
        comparison = Comparison.read(said)
        is_at_rest = self.claim.present is not None and not inspector.is_a_periodic_solution
        confirm = inspector.confirm_at_rest if is_at_rest else lambda: "It needs no solver."
        if not points:
            return Observation(True, said, confirm=confirm)
        worst = min(map(comparison.at_rest, points), key=lambda tested: rank(tested.holds))
        verb = "fails" if worst.holds is False else "cannot be decided"
        return Observation(worst.holds, said, f"{said} {verb}: {worst.numbers}.", confirm)

    def counterexample(self, changes: Changes, seed: int, thorough: bool) -> Observation | None:
        observations = self.trial(changes, seed, thorough)
        if not observations or observations[-1].holds is not False:
            return None
        confirmed = observations[-1].confirmed()
        return confirmed if confirmed.holds is False else None

    def simplified(
        self, changes: Changes, failure: Observation, seed: int, thorough: bool
    ) -> tuple[Changes, Observation]:
        """The counterexample with as many parameters as possible back at the paper's values."""
        for name in list(changes):
            fewer = {other: value for other, value in changes.items() if other != name}
            if simpler := self.counterexample(fewer, seed, thorough):
                changes, failure = fewer, simpler
        return changes, failure

    def run(self) -> _Tally | tuple[Changes, Observation]:
        tally, wanted = _Tally(), self.claim.draws
        for seed, changes in enumerate(islice(self.draws, _TRIES_PER_DRAW * wanted)):
            thorough = tally.held < _CONFIRMED
            observations = self.trial(changes, seed, thorough)
            if observations is None:
                continue
            fails = observations[-1].holds is False
            if fails or thorough:
                observations = [seen.confirmed() for seen in (observations[-1:] if fails else observations)]
            truth = all_of(seen.holds for seen in observations)
            if truth is False:
                return self.simplified(changes, observations[-1], seed, thorough)
            if truth:
                tally.held += 1
            else:
                tally.unclear, tally.contested = tally.unclear + 1, tally.contested or fails
                tally.doubt = next(seen.evidence for seen in observations if seen.holds is None)
            if tally.held + tally.unclear >= wanted or tally.unclear > max(_FEWEST_DRAWS, _MOST_UNCLEAR * wanted):
                break
        return tally


def check_theorem(claim: Theorem, context: Context) -> list[Check]:
    search = _Search(claim, context)
    statement = " and ".join(claim.printed) + (f" if {' and '.join(claim.given)}" if claim.given else "")
    quantity = "statement"
    if claim.present is not None:
        inspector = Inspector(context, search.base, claim.present, claim.only)
        quantity = f"{inspector.name}, in {inspector.system}"

    result = search.run()
    if isinstance(result, tuple):
        changes, failure = result
        example = _departures(search.draws.study(changes) or search.base, context)
        setting = f"{show_all(example)} and the paper's other values" if example else "the paper's own values"
        evidence = f"Counterexample: {setting}. {failure.evidence}"
        return [
            Check(quantity, statement, "counterexample found", "differs", "", evidence, {**example, **failure.start})
        ]

    is_unclear = result.contested or result.unclear > _MOST_UNCLEAR * result.held
    is_short = not is_unclear and result.held + result.unclear < claim.draws
    advice = [_VARY if is_short else "", search.draws.advice]
    if is_unclear or result.held < min(_FEWEST_DRAWS, claim.draws):
        doubt = f"In the last of those: {result.doubt}" if result.doubt else ""
        evidence = " ".join(
            filter(None, [f"The search decides too little: {result}.", doubt, search.undecided, *advice])
        )
        return [Check(quantity, statement, str(result), "undetermined", evidence=evidence)]
    return [Check(quantity, statement, str(result), "reproduced", note=" ".join(filter(None, advice)))]


def _departures(study: Study, context: Context) -> dict[str, float]:
    """The parameters that are not as in model.yaml."""
    model = study.timeline
    return {
        name: model.parameters[name]
        for name, setting in model.settings.items()
        if setting.node != context.model.settings[name].node
        and not (model.parameters[name] == context.model.parameters[name] and name in model.free_parameters)
    }
