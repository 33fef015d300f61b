"""Computed numbers in sentences: `{= R(TB)}` in a cause stands for that quantity's value."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from .._errors import ComputationError, InputError, Located, Undefined, excerpt
from ..analysis._budget import OutOfBudget, budget
from ..analysis.solutions._run import Run
from ._context import Context
from ._format import LongRun, NamedNumber, Setting
from ._judge import WORK_PER_CLAIM
from ._thresholds import Equation, estimate_at, sides_of

# `{= quantity}`; with its digits, `{= quantity | 4}`; as a percentage, `{= quantity | 2%}`. Other braces are text.
PLACEHOLDER = re.compile(r"\{=(?!\s*\})(?P<quantity>[^{}|]*)(?:\|(?P<style>[^{}]*))?(?P<end>\})?")
_STYLE = re.compile(r"(?P<digits>[1-9])?\s*(?P<percent>%)?")
_DIGITS = 3
_SMALLEST_PLAIN, _LARGEST_PLAIN = 1e-4, 1e12  # beyond these, a number is written with a power of ten


class Embedder:
    def __init__(self, context: Context, numbers: Mapping[str, NamedNumber]) -> None:
        self._context, self._numbers = context, numbers
        self.known: dict[str, tuple[float, float]] = {}

    def check_numbers(self) -> None:
        language = self._context.language
        for name, number in self._numbers.items():
            if name in language.known:
                raise InputError.at(name, f"'{name}' already names a quantity. Give this number another name.")
            for quantity in (number.of, *(sides_of(number.makes) if number.makes else ())):
                self._check_state(quantity, number)

    def check(self, *texts: str, setting: Setting | None = None) -> None:
        """Refuses a placeholder that cannot be read, whether or not the text will be shown."""
        for text in texts:
            for match in PLACEHOLDER.finditer(text):
                if not match["end"] or not _STYLE.fullmatch((match["style"] or "").strip()):
                    advice = "Write {= quantity}, or with digits {= quantity | 4} or {= quantity | 2%}."
                    raise InputError.at(text, f"'{excerpt(match[0])}' cannot be read. {advice}")
                if (quantity := _quantity(match, text)) not in self._numbers:
                    self._check_state(quantity, setting)

    def _check_state(self, quantity: str, setting: Setting | None) -> None:
        self._context.language.read(quantity)
        names_a_state = getattr(setting, "present", None) is not None or getattr(setting, "time", None)
        if names_a_state or isinstance(setting, LongRun):
            return
        if self._context.point(Run(self._context.model), None).lacks_state(quantity):
            advice = "Name it under 'numbers', with 'present' or 'time'."
            raise InputError.at(quantity, f"the number '{excerpt(quantity)}' needs a state. {advice}")

    def filled(self, text: str, setting: Setting | None = None) -> str:
        """A quantity that is not one of `numbers` is taken at `setting`, or else at the model's own values."""

        def number_for(match: re.Match[str]) -> str:
            quantity = _quantity(match, text)
            ends = self.named(quantity) if quantity in self._numbers else self._range(quantity, setting or Setting())
            return " to ".join(dict.fromkeys(_styled(end, match["style"] or "") for end in ends))

        return PLACEHOLDER.sub(number_for, text)

    def named(self, name: str) -> tuple[float, float]:
        """The range of one of `numbers`."""
        if name not in self.known:
            self.known[name] = self._range(self._numbers[name].of, self._numbers[name])
        return self.known[name]

    def _range(self, quantity: str, setting: Setting) -> tuple[float, float]:
        """The lowest and the highest value over the setting's runs. NaN if one has none."""
        context, values = replace(self._context), []
        try:
            with budget(WORK_PER_CLAIM):
                for run in context.runs(setting):
                    if isinstance(setting, NamedNumber) and setting.makes:
                        run = _at_the_threshold(context, run, setting)
                    estimate = estimate_at(context, run, setting, quantity)
                    values.append(estimate.value * abs(estimate.sign))  # what cannot be told from 0 is 0
        except (ComputationError, OutOfBudget):
            return math.nan, math.nan
        return float(np.min(values)), float(np.max(values))


def _quantity(match: re.Match[str], text: str) -> str:
    return Located(match["quantity"].strip(), getattr(text, "place", ""))


def _at_the_threshold(context: Context, run: Run, number: NamedNumber) -> Run:
    assert number.parameter and number.range and number.makes
    equation = Equation(context, run, number, number.parameter, number.makes)
    roots = equation.roots(*number.range).found
    if len(roots) != 1:
        raise Undefined(f"the equation holds at {len(roots)} values")
    return equation.run_at(roots[0].value)


def _styled(value: float, style: str) -> str:
    asked = _STYLE.fullmatch(style.strip())
    assert asked
    if math.isnan(value):
        return "undefined"
    digits = int(asked["digits"] or _DIGITS)
    return in_digits(100 * value, digits) + "%" if asked["percent"] else in_digits(value, digits)


def in_digits(value: float, digits: int = _DIGITS) -> str:
    """As a paper prints it: 0.300 for 0.30002, 0.3 for 0.3 itself, and 31,817 with all its whole digits."""
    if value == 0 or math.isinf(value):
        return f"{value + 0.0:g}"
    rounded = float(f"{value:.{digits}g}")
    if not _SMALLEST_PLAIN <= abs(rounded) < _LARGEST_PLAIN:
        return f"{value:.{digits}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(rounded))))
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals and math.isclose(value, rounded) else text
