"""Numbers and signs as a PDF or a word processor pastes them.

Pasting flattens superscripts: 1×10⁻² arrives as `1×10−2`, which is also arithmetic for 8. `plain` restores the power
where nobody means the arithmetic, and `require_clear_numbers` refuses what could be either.
"""

import re
from collections.abc import Iterator

from .._errors import InputError, excerpt

# A typeset sign shows that the text was pasted, so minus, cross and dot stay apart from `-` and `*` until the end.
_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("–—―‐‑‒﹣－˗", "−")
    | dict.fromkeys("✕⨯∗＊", "×")
    | dict.fromkeys("⋅∙•", "·")
    | dict.fromkeys("÷∕⁄", "/")
    | dict.fromkeys("“”‘’", " ")
    | {"＋": "+", "ˆ": "^", "（": "(", "）": ")", "\u2062": "*"}
)
_KEYBOARD = str.maketrans("−×·", "-**")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻¯−⁺⁽⁾·˙", "0123456789---+()..", " ^")

_RAISED_DIGITS = "[⁰¹²³⁴⁵⁶⁷⁸⁹]+"
# The sign and the decimal point of an exponent are often left on the line.
_SUPERSCRIPT = re.compile(rf"\^?⁽?(?:(?:[⁻¯⁺] ?|[−-])?{_RAISED_DIGITS}(?:[·.˙]{_RAISED_DIGITS})?⁾?|[⁻⁺])")

_START = r"(?<![\w.])(?<![0-9.][eE][−+-])"  # not inside a name or another number
_END = r"(?![0-9.]|[eE][−+-]?[0-9])"
_DECIMAL = r"(?:[0-9]++(?:\.[0-9]*+)?|\.[0-9]++)"
_MANTISSA = rf"{_START}(?P<mantissa>{_DECIMAL})"
_FACTOR = rf"{_MANTISSA} ?(?P<times>[×·*xX]) ?"

# 3 x 10^-1
_RAISED_POWER = re.compile(rf"{_FACTOR}10 ?\^ ?(?P<exponent>[−+-]? ?{_DECIMAL}|[({{] ?[−+-]? ?{_DECIMAL} ?[)}}])")
# 1×10−2 and 10−2
_FLAT_NEGATIVE = re.compile(
    rf"(?:{_FACTOR}|{_START})10(?P<minus> ?[−-] ?)(?P<exponent>[0-9]{{1,3}}(?:\.[0-9]+)?){_END}"
)
# 1.4×109, 1.4×10 9 and 1.4×10+9. No exponent starts with 0, so 2×100 and 2×1000 are products.
_FLAT_POSITIVE = re.compile(
    rf"(?:{_MANTISSA} ?[×·xX]|[×·]) ?10(?P<gap> ?\+? ?)(?P<exponent>[1-9][0-9]?|(?<=\+)0[0-9]){_END}"
)
# 1.2 e-3, 1E − 2 and 1e^-2, but not 1e-2
_LOOSE_E = re.compile(
    rf"{_MANTISSA}(?![eE][−+-]?[0-9]) ?(?P<letter>[eE])(?P<caret>\^?) ?(?P<exponent>[−+-]? ?[0-9]{{1,3}}){_END}"
)
# 0·5, as The Lancet prints a half
_RAISED_POINT = re.compile(rf"{_START}(?P<whole>[0-9]++)·(?!10 ?(?:\^|\*\*|[−+-] ?[0-9]))(?P<decimals>[0-9]++)(?!\.)")
_UNITS_OF_TIME = {"360", "365", "3600", "86400"}
_CONTEXT = 8  # characters: enough to hold the operator beside a match, and the end of its operand


def plain(text: str) -> str:
    """`text` with the signs of a typeset formula replaced by those of a keyboard, and `1×10−2` by `1*10^-2`."""
    text = _uniform(text)
    if (number := _LOOSE_E.fullmatch(text.lstrip("−+-"))) and not number["caret"]:
        text = text.replace(" ", "")
    text = _RAISED_POWER.sub(_as_power, text)
    text = _FLAT_NEGATIVE.sub(lambda match: _as_power(match) if _is_power(match) else match[0], text)
    return text.translate(_KEYBOARD)


def require_clear_numbers(text: str) -> None:
    """Refuse a number that can be read in more than one way, and give the spelling of each."""
    uniform = _uniform(text)
    for part, problem in _doubts(uniform):
        within = "" if part == uniform else f" in '{excerpt(text)}'"
        raise InputError.at(text, f"'{excerpt(part)}'{within} {problem}")


def _uniform(text: str) -> str:
    """One sign for each kind of look-alike, single spaces, and `^` for superscripts."""
    text = " ".join(text.translate(_LOOK_ALIKES).split())
    return _SUPERSCRIPT.sub(lambda raised: "^" + raised[0].translate(_LOWERED), text)


def _doubts(text: str) -> Iterator[tuple[str, str]]:
    """Each doubtful part of `text`, with the rest of a message about it."""
    for match in _RAISED_POINT.finditer(text):
        whole, decimals = match["whole"], match["decimals"]
        if whole != "0" and {whole, decimals} & _UNITS_OF_TIME:  # 70·365
            continue
        readings = {"a decimal": f"{whole}.{decimals}", "a product": f"{whole}*{decimals}"}
        if power := _FLAT_POSITIVE.fullmatch(match[0]):
            readings["a power of ten"] = f"{whole}*10^{power['exponent']}"
        yield match[0], _choice(readings)

    for match in _FLAT_NEGATIVE.finditer(text):
        if match["mantissa"] and _before(match).endswith("/") and not _is_subtraction(match):
            readings = {"a division by all of it": f"({_as_power(match)})"}
            readings[f"a division by {match['mantissa']} alone"] = _as_power(match)
            yield match[0], _choice(readings | {"a subtraction": _as_subtraction(match)})
        elif not _is_power(match) and not _is_subtraction(match):
            yield match[0], _choice({"a power of ten": _as_power(match), "a subtraction": _as_subtraction(match)})

    for match in _FLAT_POSITIVE.finditer(text):
        factor, exponent = f"{match['mantissa'] or ''}*10", match["exponent"]
        other = {"a sum": f"{factor} + {exponent}"} if "+" in match["gap"] else {"a product": factor + exponent}
        yield match[0], _choice({"a power of ten": f"{factor}^{exponent}"} | other)

    # The letters x, e and E are common names, so an expression cannot take them for part of a number.
    for match in (*_RAISED_POWER.finditer(text), *_FLAT_NEGATIVE.finditer(text)):
        if match["times"] in ("x", "X"):
            yield match[0], f"has the letter {match['times']} for a times sign. Did you mean '{_as_power(match)}'?"

    for match in _LOOSE_E.finditer(text):
        yield match[0], _choice(_readings_of_e(match))


def _is_power(match: re.Match[str]) -> bool:
    """Whether a flattened exponent is beyond doubt: a typeset factor, and a whole number that touches its minus."""
    if match["times"] in (None, "*") or match["minus"].endswith(" ") or "." in match["exponent"]:
        return False
    return not _before(match).endswith("/") and not _after(match).startswith(("^", "**"))


def _is_subtraction(match: re.Match[str]) -> bool:
    """Whether what looks like a flattened exponent is ordinary arithmetic."""
    if match["times"] not in (None, "*"):
        return False
    minus, before = match["minus"], _before(match)
    if not match["mantissa"]:
        if before.endswith(("^", "**")):  # 2^10-1
            return True
        in_a_chain = re.search(rf"[\w)]{minus}$", match.string[max(match.start() - _CONTEXT, 0) : match.start()])
        if in_a_chain and minus in ("-", " − "):  # 1000-10-5
            return True
    could_be_exponent = re.fullmatch("[0-9]{1,2}", match["exponent"])
    return minus == " - " or ("-" in minus and not could_be_exponent)


def _before(match: re.Match[str]) -> str:
    return match.string[max(match.start() - _CONTEXT, 0) : match.start()].rstrip()


def _after(match: re.Match[str]) -> str:
    return match.string[match.end() : match.end() + _CONTEXT].lstrip()


def _ten(match: re.Match[str]) -> str:
    return f"{match['mantissa']}*10" if match["mantissa"] else "10"


def _exponent(match: re.Match[str]) -> str:
    return match["exponent"].replace(" ", "").translate(_KEYBOARD)


def _as_power(match: re.Match[str]) -> str:
    sign = "-" if match.re is _FLAT_NEGATIVE else ""
    return f"{_ten(match)}^{sign}{_exponent(match)}"


def _as_subtraction(match: re.Match[str]) -> str:
    return f"{_ten(match)} - {_exponent(match)}"


def _readings_of_e(match: re.Match[str]) -> dict[str, str]:
    mantissa, letter, exponent = match["mantissa"], match["letter"], _exponent(match)
    readings = {"a power of ten": f"{mantissa}e{exponent}"}
    if match["caret"] and letter == "e":
        return readings | {"a power of e": f"{mantissa}*exp({exponent})"}
    if match["caret"]:
        rest = f"^{exponent}"
    elif exponent.isdigit():
        rest = exponent
    else:
        rest = f" {exponent[0]} {exponent[1:]}"
    return readings | {"a product with a name": f"{mantissa}*{letter}{rest}"}


def _choice(readings: dict[str, str]) -> str:
    choices = ", or ".join(f"'{excerpt(spelling)}' for {meaning}" for meaning, spelling in readings.items())
    return f"can be read in more than one way. Write {choices}."
