"""What the three file formats share: field types, and validation errors in plain words."""

import typing
from typing import Annotated, Any, Self, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    ValidationError,
    WithJsonSchema,
    model_validator,
)
from pydantic_core import ErrorDetails

from .._errors import InputError, Located, excerpt, suggestion
from ._expression import evaluate, parse, require_names


def _text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return repr(value)
    raise ValueError("needs a value" if value is None else "must be a single value, not a list or a mapping")


def read_number(value: object) -> float:
    text = _text(value)
    return float(evaluate(require_names(parse(text), {}, text, f"the number '{excerpt(text)}'"), {}))


def _format(value: object) -> int:
    if str(value) != "1":
        raise ValueError(f"is {value}, and this version of epiaudit reads format 1. A later version may read it")
    return 1


def _ascending(pair: tuple[float, float]) -> tuple[float, float]:
    if not pair[0] < pair[1]:
        raise ValueError("must be [low, high], with low below high")
    return pair


def _positive(value: float) -> float:
    if not value > 0:
        raise ValueError("must be greater than 0")
    return value


def _listed(value: object) -> object:
    return [value] if isinstance(value, str) else value


# A plain validator hands back the string that was read, and with it the line that it came from.
_SCALAR = WithJsonSchema({"type": ["string", "number"]})
Text = Annotated[str, PlainValidator(_text), _SCALAR]
Texts = Annotated[list[Text], BeforeValidator(_listed, json_schema_input_type=Text | list[Text])]
Number = Annotated[float, PlainValidator(read_number), _SCALAR]
Positive = Annotated[Number, AfterValidator(_positive)]
Range = Annotated[tuple[Number, Number], AfterValidator(_ascending)]
Format = Annotated[int, PlainValidator(_format), WithJsonSchema({"const": 1})]


class Section(BaseModel):
    """A mapping in an input file. Unknown keys are refused."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True, use_attribute_docstrings=True)


class EventEntry(Section):
    """A change at a time, at regular times, or each time that a condition becomes true."""

    at: Text | None = None
    every: Text | None = None
    """With 'at': again after each such interval."""
    when: Text | None = None
    """A condition, such as I > 1000."""
    set: dict[Text, Text] = Field(min_length=1)
    """New values of parameters or compartments. The right sides use the values just before."""

    @model_validator(mode="after")
    def _has_one_trigger(self) -> Self:
        if (self.at is None) == (self.when is None):
            raise ValueError("needs either 'at' or 'when'")
        if self.every is not None and self.at is None:
            raise ValueError("has 'every', which needs 'at' for the first time")
        return self


class Scenario(Section):
    """Changes to the model that hold for one figure, panel or claim."""

    variant: Text | None = None
    """A variant declared in model.yaml, applied first."""
    set: dict[Text, Text] = Field(default_factory=dict)
    """Parameters to replace."""
    initial: dict[Text, Text] | None = None
    """Initial values in place of the model's; the rest start at 0."""
    definitions: dict[Text, Text] = Field(default_factory=dict)
    """Definitions or formulas to replace."""
    events: list[EventEntry] | None = None
    """Events in place of the model's; [] for none."""


S = TypeVar("S", bound=BaseModel)


def validate(schema: type[S], document: Any) -> S:
    try:
        return schema.model_validate(_without_blanks(document, _keys(schema)))
    except ValidationError as error:
        # A misspelt key also makes the right one missing, and of a union's branches the deepest got furthest.
        worst = max(error.errors(), key=lambda e: (e["type"] == "extra_forbidden", len(_walk(document, e["loc"]))))
        raise _explain(worst, document, schema) from None


def _without_blanks(document: Any, keys: list[str]) -> Any:
    """A section heading with nothing under it is the same as no section."""
    return {key: value for key, value in document.items() if value is not None or key not in keys}


def _walk(document: Any, location: tuple[int | str, ...]) -> list[tuple[Any, Any]]:
    """The (key, value) pairs along an error's location, without the names of union branches that it also holds."""
    path = [(Located("the file", getattr(document, "place", "")), document)]
    for step in location:
        key, node = path[-1]
        if isinstance(node, dict) and step in node:
            path.append((next(name for name in node if name == step), node[step]))
        elif isinstance(node, list) and isinstance(step, int) and step < len(node):
            place = getattr(node[step], "place", getattr(node, "place", ""))
            path.append((Located(f"entry {step + 1} of {key}", place), node[step]))
    return path


def _explain(error: ErrorDetails, document: Any, schema: type[BaseModel]) -> InputError:
    path = _walk(document, error["loc"])
    key, value = path[-1]
    kind, context = error["type"], error.get("ctx", {})
    if kind == "extra_forbidden":
        unused = [name for name in _keys_near(schema, error["loc"]) if name not in path[-2][1]]
        return InputError.at(key, f"the key '{excerpt(key)}' is not known here.{suggestion(key, unused)}")
    if kind == "missing" and isinstance(value, dict):
        return InputError.at(key, f"{key} lacks the key '{error['loc'][-1]}'. Add it.")
    if kind == "union_tag_not_found":
        return InputError.at(key, f"{key} lacks the key 'kind'. Add it.")
    if kind == "union_tag_invalid":
        kinds = context["expected_tags"].replace("'", "").split(", ")
        return InputError.at(
            value["kind"], f"the kind '{value['kind']}' is not known.{suggestion(context['tag'], kinds)}"
        )
    if kind == "value_error":
        problem = str(context["error"])
    elif kind in ("dict_type", "model_type", "model_attributes_type"):
        problem = "must be a mapping of 'key: value' pairs"
    elif kind in ("list_type", "tuple_type"):
        problem = "must be a list, such as [a, b]"
    elif kind == "missing":
        problem = "has too few entries"
    else:
        problem = error["msg"].replace("Input should", "should")
        problem += f", not '{excerpt(value)}'" if isinstance(value, str) else ""
    return InputError.at(key, f"{key if ' ' in key else repr(str(key))} {problem}.")


def _keys(section: type[BaseModel]) -> list[str]:
    return [field.alias or name for name, field in section.model_fields.items()]


def _sections(annotation: Any) -> list[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return [section for part in typing.get_args(annotation) for section in _sections(part)]


def _keys_near(schema: type[BaseModel], location: tuple[int | str, ...]) -> list[str]:
    """The keys allowed beside the last step of `location`."""
    sections = [schema]
    for step in location[:-1]:
        fields = [section.model_fields[step] for section in sections if step in section.model_fields]
        tagged = [
            s
            for s in sections
            if "kind" in s.model_fields and step in typing.get_args(s.model_fields["kind"].annotation)
        ]
        sections = tagged or [inner for field in fields for inner in _sections(field.annotation)] or sections
    return list(dict.fromkeys(key for section in sections for key in _keys(section)))
