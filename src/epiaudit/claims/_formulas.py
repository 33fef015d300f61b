"""Closed forms, compared at the paper's values and at seeded random ones."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from .._errors import ComputationError, Located
from ..analysis._estimate import Estimate
from ..analysis._showing import show
from ..analysis._study import Study
from ..analysis._tolerances import CANCELLED
from ..analysis.equilibria._equilibrium import Equilibrium
from ..analysis.quantities._point import Point
from ..analysis.structure._faces import sub_model
from ..model._expression import TIME, Call
from ..model._system import Array
from ._context import Context
from ._format import ClosedForm, Sampled, SystemAgain
from ._numbers import doubt_about
from ._outcome import Check
from ._sampling import Changes, Draws, off_zero, random_state
from ._truth import Truth, compare, rank

SETTINGS = 13  # the paper's own, and twelve random ones
_TRIES = 30 * SETTINGS
_SETTINGS_OFF_ZERO, _TRIES_OFF_ZERO = 2, 10  # for each parameter that is 0, and for all of them together
_FEWEST_SETTINGS = 3
_TIMES = (0.1, 1000)
_OF_ONE_MOMENT = ("R", "index", "count", "slope", "growth", "eigenvalue", "charpoly")
_OF_R0 = ("R", "F", "V")
RELATIVE = 1e-7  # leaves room for a constant such as π typed to eight digits

Pairs = Mapping[str, tuple[str, str]]
"""From the name of a row to the quantity that the engine computes, and the formula printed for it."""


def check_formula(claim: ClosedForm, context: Context) -> list[Check]:
    rows = Identity(claim, context, {name: (name, text) for name, text in claim.printed.items()}).checks("the model")
    return [_with_our_formula(row, claim, context) if row.verdict == "differs" else row for row in rows]


def _with_our_formula(row: Check, claim: ClosedForm, context: Context) -> Check:
    """For a reproduction number, or a level at the disease-free state."""
    node = context.language.read(row.quantity)
    is_a_number = isinstance(node, Call) and node.function == "R"
    is_a_level = claim.present == [] and node in context.model.compartments
    if not is_a_number and not is_a_level:
        return row
    from ..analysis.symbolic._closed_forms import ClosedForms  # SymPy is slow to import

    forms = ClosedForms(context.study(context.run(claim)))
    with suppress(ComputationError):
        if isinstance(node, Call):
            ours = forms.number(str(node.arguments[0]) if node.arguments else None)
        else:
            ours = forms.state().get(str(node), node)
        return replace(row, evidence=f"{row.evidence} The model's own is {forms.text(ours)}.")
    return row


def check_system(claim: SystemAgain, context: Context) -> list[Check]:
    pairs = {name: (Located(f"ddt({name})", getattr(name, "place", "")), text) for name, text in claim.printed.items()}
    return Identity(claim, context, pairs).checks("the model")


@dataclass(frozen=True)
class _Trial:
    """One row at one setting."""

    holds: Truth
    true: float
    printed: float
    point: Point
    changes: Changes
    doubt: str = ""


class Identity:
    """Formulas that are said to hold at every setting: at an equilibrium that the claim names, or else at any state."""

    def __init__(self, claim: Sampled, context: Context, pairs: Pairs) -> None:
        self.claim, self.context, self.pairs = claim, context, pairs
        self.base = context.study(context.run(claim))
        self.draws = Draws(claim, self.base)
        present = getattr(claim, "present", None)
        self.present = None if present is None else context.diseases(present)
        self.face = sub_model(self.base.model, None if claim.only is None else context.diseases(claim.only))
        self.rng = np.random.default_rng(2)

    def checks(self, source: str) -> list[Check]:
        settings = list(islice(self._trials(islice(self.draws, _TRIES)), SETTINGS))
        for moved in self._moved_off_zero():
            with_it_moved = (changes | moved for changes in islice(self.draws, _TRIES_OFF_ZERO))
            settings += islice(self._trials(with_it_moved), _SETTINGS_OFF_ZERO)
        return [self._check(name, [trials[name] for trials in settings], source) for name in self.pairs]

    def _moved_off_zero(self) -> list[Changes]:
        """A term in a parameter that is 0 would otherwise go unchecked. A 0 that the claim sets is its premise."""
        model, default = self.base.model, self.context.model
        zeros = {
            name: off_zero(model, name)
            for name, limits in self.draws.ranges.items()
            if limits == (0, 0) and model.settings[name] is default.settings[name]
        }
        singly = [{name: value} for name, value in zeros.items()]
        return [*singly, zeros] if len(zeros) > 1 else singly

    def _trials(self, draws: Iterator[Changes]) -> Iterator[dict[str, _Trial]]:
        """For each setting at which the model gives some row a value, every row."""
        for changes in draws:
            study = self.draws.study(changes)
            # Moving a vaccination rate off 0 can leave nobody to infect in the end. R0 is then taken at the start.
            if study and _has_nobody_to_infect(study) and not _has_nobody_to_infect(self.base):
                study = Study(study.model, convention="start")
            if study:
                with suppress(ComputationError):
                    trials = (
                        self._at_any_state(study, changes) if self.present is None else self._at_rest(study, changes)
                    )
                    if not all(np.isnan(trial.true) for trial in trials.values()):
                        yield trials

    def _at_any_state(self, study: Study, changes: Changes) -> dict[str, _Trial]:
        state = random_state(study.structure, self.face, self.rng)
        clock = self._another_time(changes)
        trials = self._compare(Point(self.context.language, study, state, clock), changes)
        if all(trial.holds is not False for trial in trials.values()):
            return trials
        if (at_its_size := _with_a_lasting_total(study, state)) is not None:
            doubt = "It holds while the population keeps its initial size, as it does, but not at other sizes."
            trials |= self._excused(trials, Point(self.context.language, study, at_its_size, clock), doubt)
        if study.disease_free_or_none is not None and not clock:
            language = self.context.language
            of_r0 = [name for name, (true, _) in self.pairs.items() if language.asks(language.read(true), _OF_R0)]
            doubt = "It holds at the disease-free state, and not at any state. If that is meant, add 'present: []'."
            point = self.context.at_rest(study, study.disease_free)
            trials |= self._excused({name: trials[name] for name in of_r0}, point, doubt)
        return trials

    def _another_time(self, changes: Changes) -> dict[str, float]:
        """Formulas must agree at any time, and not only at the first. R0 and eigenvalues are for that alone."""
        language, texts = self.context.language, [text for pair in self.pairs.values() for text in pair]
        if self.claim.time or not changes or any(language.asks(language.read(text), _OF_ONE_MOMENT) for text in texts):
            return {}
        if any(map(language.reads_the_clock, texts)) or len(self.base.model.inputs) > len(self.base.model.settings):
            return {TIME: float(np.exp(self.rng.uniform(*np.log(_TIMES))))}
        return {}

    def _excused(self, trials: dict[str, _Trial], point: Point, doubt: str) -> dict[str, _Trial]:
        """The rows that fail at a random state and hold at `point`, where the paper may mean them."""
        return {
            name: replace(trial, holds=None, doubt=doubt)
            for name, trial in trials.items()
            if trial.holds is False and self._trial(point, trial.changes, *self.pairs[name]).holds
        }

    def _at_rest(self, study: Study, changes: Changes) -> dict[str, _Trial]:
        assert self.present is not None
        if not self.present and (state := self.context.conventional_state(study, self.pairs)):
            return self._at_the_best(study, [state], changes)
        if followed := study.followed_from_guide(self.present):
            trials = self._at_the_best(study, followed, changes)
            if all(trial.holds is not False for trial in trials.values()):
                return trials
        search = study.equilibria_with(self.present)
        # The formula may be for an equilibrium that this setting has lost, or that the search did not reach.
        if not search.complete or len(search.equilibria) < len(self.base.equilibria_with(self.present).equilibria):
            return {}
        return self._at_the_best(study, search.equilibria, changes) if search.equilibria else {}

    def _at_the_best(self, study: Study, equilibria: list[Equilibrium], changes: Changes) -> dict[str, _Trial]:
        """Where several equilibria match, a formula is meant for one of them."""
        tried = [self._compare(self.context.at_rest(study, equilibrium), changes) for equilibrium in equilibria]
        return max(tried, key=lambda trials: sum(rank(trial.holds) for trial in trials.values()))

    def _compare(self, point: Point, changes: Changes) -> dict[str, _Trial]:
        return {name: self._trial(point, changes, *texts) for name, texts in self.pairs.items()}

    def _trial(self, point: Point, changes: Changes, quantity: str, formula: str) -> _Trial:
        true, printed = _estimate(point, quantity), _estimate(point, formula)
        holds = compare(true, "=", printed, RELATIVE * abs(true.value))
        trial = _Trial(holds, _value(true), _value(printed), point, changes)
        # A formula in the parameters alone may be for another equilibrium on the same line. A relation holds on all.
        if holds is False and not self._needs_a_state(formula) and (doubt := doubt_about(point, quantity)):
            return replace(trial, holds=None, doubt=doubt)
        return trial

    def _needs_a_state(self, text: str) -> bool:
        return Point(self.context.language, self.base).lacks_state(text)

    def _check(self, name: str, trials: list[_Trial], source: str) -> Check:
        _, printed = self.pairs[name]
        decided = [trial for trial in trials if trial.holds is not None]
        failures = [trial for trial in decided if not trial.holds]
        tolerance = f"relative {RELATIVE:g}, at {len(decided)} settings"
        if failures:
            first = failures[0]
            setting, example = self._setting(name, first)
            evidence = (
                f"For {name}, the printed form gives {show(first.printed)} and {source} {show(first.true)}, "
                f"at {setting}; they differ at {len(failures)} of {len(decided)} settings."
            )
            return Check(name, printed, first.true, "differs", tolerance, evidence, example)
        doubts = [trial.doubt for trial in trials if trial.doubt]
        with_a_value = [trial for trial in trials if not np.isnan(trial.true)]
        if doubts or len(decided) < max(_FEWEST_SETTINGS, len(with_a_value) / 2):
            evidence = f"Both sides have a value at only {len(decided)} settings. Ranges under 'vary' may give more."
            if not decided:
                evidence = f"{'The printed form' if with_a_value else 'It'} is undefined at every setting tried."
            return Check(name, printed, None, "undetermined", evidence=doubts[0] if doubts else evidence)
        return Check(name, printed, decided[0].true, "reproduced", tolerance)

    def _setting(self, name: str, trial: _Trial) -> tuple[str, dict[str, float]]:
        """In words, and as values for --set."""
        model, default = trial.point.model, self.context.model
        words = "the setting of the claim" if self.claim.set or self.claim.chosen else "the paper's values"
        if trial.changes:
            words = "a random setting"
        if moved := [n for n, value in trial.changes.items() if value and not self.base.model.parameters[n]]:
            words = f"a setting with {' and '.join(moved)} moved off 0"
        example = {n: value for n, value in model.parameters.items() if value != default.parameters[n]}
        if self.present is None and any(map(self._needs_a_state, self.pairs[name])):
            return f"{words} and a random state", example | model.named(trial.point.state)
        return words, example


def _has_nobody_to_infect(study: Study) -> bool:
    return study.convention == "settled" and bool(len(study.structure.laws)) and study.has_nobody_to_infect


def _with_a_lasting_total(study: Study, state: Array) -> Array | None:
    """The state scaled to the initial population, if that total then stays put although it is not conserved.

    So it does when births are mu*N, and N is a parameter.
    """
    model, people = study.model, ~study.structure.counters
    if len(study.structure.laws) or not state[people].any():
        return None
    scaled = np.where(people, state * model.x0[people].sum() / state[people].sum(), state)
    change = model.system.rhs(scaled, model.p)[people].sum()
    terms = model.system.turnover(scaled, model.p)[people].sum()
    return scaled if abs(change) <= CANCELLED * terms else None


def _estimate(point: Point, text: str) -> Estimate:
    try:
        return point.estimate(text)
    except ComputationError:
        return Estimate(np.nan)


def _value(estimate: Estimate) -> float:
    return float(estimate.value) if estimate.defined and np.isfinite(estimate.value) else np.nan
