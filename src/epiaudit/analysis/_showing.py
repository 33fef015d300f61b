"""Numbers in sentences."""

from collections.abc import Mapping


def show(value: float) -> str:
    return "no value" if value != value else f"{value + 0.0:.6g}"


def show_all(values: Mapping[str, float | None]) -> str:
    return ", ".join(f"{name} = {show(value)}" for name, value in values.items() if value is not None)
