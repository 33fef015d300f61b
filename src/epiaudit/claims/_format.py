"""The schema of claims.yaml."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ..model._schema import Format, Number, Positive, Range, Scenario, Section, Text, Texts

Verdict = Literal["reproduced", "differs", "undetermined"]
Weight = Literal["conclusion", "result", "detail"]


def _identifier(text: str) -> str:
    if not re.fullmatch(r"\S{1,100}", text):
        raise ValueError("must be one word of at most 100 characters, such as fig8-point")
    return text


def _spaced(value: Any) -> Any:
    return value.replace("_", " ") if isinstance(value, str) else value


class Tolerance(Section):
    """A wider tolerance than the printed digits give."""

    absolute: Positive | None = None
    relative: Positive | None = None
    reason: Text
    """Why the digits do not set the tolerance. The report shows it."""

    @model_validator(mode="after")
    def _has_a_width(self) -> Self:
        if self.absolute is None and self.relative is None:
            raise ValueError("needs 'absolute' or 'relative'")
        return self


Identifier = Annotated[Text, AfterValidator(_identifier)]


class Setting(Scenario):
    """The values at which something is computed."""

    figure: Text | None = None
    """Take the settings and the solutions from this figure."""
    panels: Texts = Field(default_factory=list)
    """Only these panels of the figure, in this order."""
    chosen: dict[Text, Text] = Field(default_factory=dict)
    """Like 'set', for values that you chose and the paper does not use."""
    time: Text | None = None
    """A time, 'end' (of the figure) or 'long-run': on the solution; or for the rates then, if they change."""


class Claim(Setting):
    id: Identifier
    where: Text = ""
    """Where the paper prints it."""
    says: Text = ""
    """The statement, in your words."""
    weight: Weight = "result"
    """How much of the paper rests on it."""
    finding: Text | None = None
    """The entry of 'findings' that it belongs to if it differs."""
    items: Texts = Field(default_factory=list)
    """The figures and tables with which the report shows it."""
    expect: Verdict | dict[Text, Verdict] | None = None
    """Pins the verdict; as a mapping, that of each value, with those left out reproduced."""
    cause: Text = ""
    """Why it differs, shown if it does. {= quantity} in it is computed."""
    undetermined: Text = ""
    """What is missing or garbled. If the check fails, the verdict is then undetermined and not differs."""

    @property
    def shown_with(self) -> list[str]:
        return list(dict.fromkeys([*([self.figure] if self.figure else []), *self.items]))


class AtState(Claim):
    present: Texts | None = None
    """At the equilibrium with exactly these diseases; [] is the disease-free state."""


class Numeric(Claim):
    tolerance: Tolerance | None = None


class ReproductionNumber(Numeric):
    kind: Literal["reproduction_number"]
    disease: Text | None = None
    """Leave out for R0."""
    printed: Text


class Sensitivity(Numeric):
    kind: Literal["sensitivity"]
    parameter: Text
    disease: Text | None = None
    formula: Text | None = None
    """The paper's own formula for the number, if that is what it differentiates."""
    printed: Text


class EquilibriumValues(Numeric):
    kind: Literal["equilibrium"]
    present: Texts
    printed: dict[Text, Text] = Field(min_length=1)
    """From a compartment, or any quantity, to its printed value."""


class Value(Numeric, AtState):
    kind: Literal["value"]
    printed: dict[Text, Text] = Field(min_length=1)
    """From a quantity to its printed value."""


class Sampled(Claim):
    """A claim that is tried at seeded random parameters as well as at the paper's."""

    only: Texts | None = None
    """In the sub-model that has only these diseases. Leave out for the full system."""
    vary: dict[Text, Range] = Field(default_factory=dict)
    """Ranges for some parameters. The others are drawn within a factor of 3 of their value, inside their bounds."""


class ClosedForm(Sampled):
    kind: Literal["formula"]
    present: Texts | None = None
    """At the equilibrium with exactly these diseases. Leave out for any state."""
    printed: dict[Text, Text] = Field(min_length=1)
    """From a quantity to the formula printed for it."""


class SystemAgain(Sampled):
    kind: Literal["system"]
    printed: dict[Text, Text] = Field(min_length=1)
    """From a compartment, or a sum such as N, to the right-hand side printed for it."""


class PrintedTwice(Sampled):
    kind: Literal["printed_twice"]
    printed: Text
    again: Text
    """The second printing: a number or a formula."""


class Existence(Claim):
    kind: Literal["existence"]
    present: Texts
    printed: Literal["exists", "unique", "absent"]


class Stability(Claim):
    kind: Literal["stability"]
    present: Texts
    only: Texts | None = None
    """In the sub-model that has only these diseases. Leave out for the full system."""
    printed: Literal["stable", "unstable"]


class Inequality(AtState):
    kind: Literal["inequality"]
    printed: Texts = Field(min_length=1)
    """Comparisons, such as R(HIV) > R(TB) > 1."""


class Theorem(Sampled):
    kind: Literal["theorem"]
    given: Texts = Field(default_factory=list)
    """The comparisons that define the region."""
    present: Texts | None = None
    printed: Texts = Field(min_length=1)
    """What is said to follow: exists, unique, absent, stable, unstable, attracts, or comparisons."""
    draws: int = Field(100, ge=1, le=100_000)


class Trend(AtState):
    kind: Literal["trend"]
    figure: Text
    of: Texts = Field(min_length=1)
    """The quantities."""
    between: Range | None = None
    """Follow each solution between these times, in place of comparing the solutions with each other."""
    printed: Literal["rises", "falls"]


class LongRun(Claim):
    kind: Literal["long_run"]
    of: Texts = Field(default_factory=list)
    present: Texts | None = None
    """With 'converges': to the equilibrium with exactly these diseases."""
    printed: Annotated[
        Literal["converges", "dies out", "persists", "oscillates", "damped oscillation"], BeforeValidator(_spaced)
    ]


class Bifurcation(Claim):
    kind: Literal["bifurcation"]
    parameter: Text
    range: Range
    printed: Literal["forward", "backward", "fold", "hopf"]
    at: Text | None = None
    """The value of the parameter that is printed for it."""


class Threshold(Numeric, AtState):
    kind: Literal["threshold"]
    parameter: Text
    range: Range
    makes: Text
    """The equation that holds there, such as R() = 1."""
    printed: Text


class Prcc(Claim):
    kind: Literal["prcc"]
    of: Text
    draws: int | None = Field(None, ge=10, le=10_000_000)
    """How many the paper drew."""
    spread: Positive | None = None
    """If the paper says: each parameter without a range varies by ± this share."""
    vary: dict[Text, Range] = Field(default_factory=dict)
    """The paper's ranges."""
    printed: dict[Text, Text] = Field(min_length=1)
    """From a parameter to its printed coefficient."""


class FitClaim(Numeric):
    kind: Literal["fit"]
    data: Text
    """A CSV, TSV or xlsx file in the paper's folder."""
    time_column: Text
    """It holds numbers, or dates with 'start'."""
    start: Text | None = None
    """The date of time 0, such as 2013-12-02."""
    observe: dict[Text, Text] = Field(min_length=1)
    """From a column to the quantity that it measures."""
    noise: Literal["normal", "poisson", "lognormal"] = "normal"
    unknown: dict[Text, Range] = Field(min_length=1)
    """The parameters or initial values that the paper estimates, each with a range to search."""
    printed: dict[Text, Text] = Field(min_length=1)
    """From an unknown, or any quantity, to its printed estimate."""


Ticks = tuple[tuple[Number, Number], tuple[Number, Number]]


class Picture(Claim):
    kind: Literal["picture"]
    figure: Text
    of: Texts = Field(default_factory=list)
    """The quantities that the picture shows. By default, the figure's."""
    printed: Text
    """A PNG or JPEG in the paper's folder, or a CSV of digitised points."""
    x: Ticks | None = None
    """Two ticks, each as [value, pixel from the left]."""
    y: Ticks | None = None
    """Two ticks, each as [value, pixel from the top]."""
    log: Literal["x", "y", "xy", "none"] | None = None
    """Which of the picture's axes are logarithmic, if not the figure's."""
    present: Texts | None = None
    """Of a bifurcation diagram, only the branches with exactly these diseases."""
    stable: bool | None = None
    """Of a bifurcation diagram, only the stable parts, or only the unstable ones."""
    unknown: dict[Text, Range] = Field(default_factory=dict)
    """Ranges in which to search for parameters or initial values that the paper leaves unsaid."""

    @model_validator(mode="after")
    def _has_both_axes(self) -> Self:
        if (self.x is None) != (self.y is None):
            raise ValueError("needs the ticks of both 'x' and 'y'")
        if self.time is not None:
            raise ValueError("takes no 'time', since whole curves are compared")
        return self


AnyClaim = (
    ReproductionNumber | Sensitivity | EquilibriumValues | Value | ClosedForm | SystemAgain | PrintedTwice
    | Existence | Stability | Inequality | Theorem | Trend | LongRun | Bifurcation | Threshold | Prcc
    | FitClaim | Picture
)  # fmt: skip


class NotChecked(Section):
    where: Text
    what: Text


class Finding(Section):
    """One distinct error, however many claims it touches."""

    says: Text
    """What is so, in one sentence."""
    weight: Weight = "result"
    """How much of the paper rests on it. Findings are ranked by this."""
    where: Text = ""
    """By default, the places of its claims that differ."""
    cause: Text = ""
    """Why. It also serves those of its claims that give no cause of their own."""


class NamedNumber(Setting):
    """A quantity at a setting of its own, for the texts of causes and findings."""

    of: Text
    present: Texts | None = None
    """At the equilibrium with exactly these diseases."""
    stable: bool | None = None
    """Of several such equilibria, the stable one or the unstable one."""
    parameter: Text | None = None
    """With 'range' and 'makes': at the one value of this parameter that makes an equation true."""
    range: Range | None = None
    makes: Text | None = None
    """The equation, such as R() = 1."""

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if len({self.parameter is None, self.range is None, self.makes is None}) > 1:
            raise ValueError("needs all of 'parameter', 'range' and 'makes', or none")
        return self


class ClaimsFile(Section):
    """What a paper prints: claims.yaml."""

    format: Format = 1
    let: dict[Text, Text] = Field(default_factory=dict)
    """Named quantities for the claims below."""
    numbers: dict[Text, NamedNumber] = Field(default_factory=dict)
    """Computed numbers that causes and findings embed by name."""
    holds: Text = ""
    """What the paper gets right, in a sentence or two. It is shown before the findings."""
    findings: dict[Identifier, Finding] = Field(default_factory=dict)
    claims: list[Annotated[AnyClaim, Field(discriminator="kind")]] = Field(default_factory=list)
    not_checked: list[NotChecked] = Field(default_factory=list)
    """Statements that no computation can check."""
