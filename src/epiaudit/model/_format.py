"""The schema of model.yaml."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from ._schema import EventEntry, Format, Range, Scenario, Section, Text, Texts


class Parameter(Section):
    value: Text
    """A number, or an expression in other parameters."""
    about: Text = ""
    unit: Text = ""
    range: Range | None = None
    """The interval that ensembles draw from, in place of value ± spread."""
    bounds: Range | None = None
    """Limits that no draw may pass, such as [0, 1] for a fraction."""


class FlowEntry(Section):
    source: Text | None = Field(None, alias="from")
    """Leave out for a birth."""
    to: Text | None = None
    """Leave out for a death."""
    rate: Text
    """The whole flow, not the rate per head."""
    infection: bool = False
    """Whether the flow makes new infections: it then belongs to F in the next-generation matrix."""


class Variant(Scenario):
    about: Text = ""


def _long_form(value: Any) -> Any:
    return value if isinstance(value, dict) else {"value": value}


def _blank_is_empty(value: Any) -> Any:
    return "" if value is None else value


class ModelFile(Section):
    """A compartmental model: model.yaml."""

    format: Format = 1
    name: Text = "Unnamed model"
    citation: Text = ""
    time_unit: Text = ""
    compartments: list[Text] | dict[Text, Annotated[Text, BeforeValidator(_blank_is_empty)]] = Field(
        default_factory=list
    )
    """The names, or a mapping from name to description. With 'equations', it may be left out."""
    parameters: dict[
        Text, Annotated[Parameter, BeforeValidator(_long_form, json_schema_input_type=Text | Parameter)]
    ] = Field(default_factory=dict)
    definitions: dict[Text, Text] = Field(default_factory=dict)
    """Named expressions that the rates may use."""
    equations: dict[Text, Text] = Field(default_factory=dict)
    """The right-hand sides as printed, under S, dS/dt or S'. Give these or 'flows'."""
    infections: dict[Text, Text] | None = None
    """With 'equations': for a compartment, the new infections that cannot be inferred."""
    flows: list[FlowEntry] = Field(default_factory=list)
    events: list[EventEntry] = Field(default_factory=list)
    period: Text | None = None
    """The rates repeat with this period."""
    diseases: dict[Text, Texts] = Field(default_factory=dict)
    """The compartments that carry each disease."""
    initial: dict[Text, Text] = Field(default_factory=dict)
    """Initial values; the rest start at 0."""
    disease_free: dict[Text, Text] = Field(default_factory=dict)
    """The state at which the paper takes R0, if it says; the rest are 0. Expressions see the initial values."""
    formulas: dict[Text, Text] = Field(default_factory=dict)
    """Named expressions for figures and claims. They are no part of the equations."""
    variants: dict[Text, Variant] = Field(default_factory=dict)
    """Named departures from the printed model."""
    assumed: dict[Text, Text] = Field(default_factory=dict)
    """What the paper leaves unsaid, with the reason for the choice: 'initial', or the name of a parameter."""
    symbols: dict[Text, Text] = Field(default_factory=dict)
    """How to print a name that does not spell its symbol, such as beta_c: βc."""
