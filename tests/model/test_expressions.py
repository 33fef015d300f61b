import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from epiaudit import InputError
from epiaudit.model._expression import evaluate, parse, require_names
from epiaudit.model._system import Flow, System

VALUES = {"a": 0.7, "b": 1.9, "lambda": 0.3, "β": 2.0, "pi": 5.0, "E": 4.0}


def read(text):
    return require_names(parse(text), VALUES, text, "it")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("-2^2", -4),
        ("1 - 2 - 3", -4),
        ("8/4/2*3", 3),
        ("1/70", 1 / 70),
        (".5 + 5. + 1e-3 + 1E+1", 15.501),
        ("[a + b]*{lambda}", 0.78),
        ("pi*E", 20),
        ("2 × β − 1 · 3", 1),
        ("𝛽² + 10⁻¹", 4.1),
        ("λ + beta", 2.3),
        ("min(a, b, 0.5) + max(a, b) + abs(-a)", 3.1),
        ("ln(exp(2)) + log10(100) + log2(8) + sqrt(9) + pow(2, 2)", 14),
        ("(" * 100 + "a" + ")" * 100, 0.7),
        (" + ".join(["a"] * 20_000), 14_000),
    ],
    ids=lambda value: str(value)[:30],
)
def test_values(text, value):
    assert evaluate(read(text), VALUES) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2 a", r"Did you mean '2\*a'"),
        ("2a", r"Did you mean '2\*a'"),
        ("ab", r"Did you mean 'a\*b'"),
        ("a(1 - b)", r"Did you mean 'a\*\(...\)'"),
        ("(a)(b)", "lacks an operator"),
        ("0,5*a", "comma in a number"),
        ("exp(0,5)", "takes 1"),
        ("1 000", "two numbers in a row"),
        ("(a + b", r"ends where '\)' was expected"),
        ("a +", "ends where"),
        ("lamda", "Did you mean 'lambda'"),
        ("9^9^9^9", "too large"),
        ("1e999", "too large"),
        ("1/0", "undefined"),
        ("(" * 101 + "a" + ")" * 101, "deeper than the limit of 100"),
        ("a^" * 5000 + "a", "deeper than the limit of 100"),
        ("__import__('os')", "was expected"),
        ("a.real", "was expected"),
        ("exec(a)", "not a function"),
    ],
    ids=lambda value: value[:30],
)
def test_errors(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


PIECES = [*VALUES, *"+-*/^(),[]{}.e ×−²", "**", "1", "0", "9e99", "exp", "min", "log", "x"]


@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_is_a_tree_or_an_input_error(text):
    try:
        value = evaluate(read(text), VALUES)
    except InputError as error:
        assert str(error).endswith((".", "?"))
    else:
        assert isinstance(value, float)


# Each is (text, a Python function of x and y), built side by side. Arguments are kept where all is smooth.
LEAVES = st.sampled_from(
    [("x", lambda x, y: x), ("y", lambda x, y: y), ("1.5", lambda x, y: 1.5), ("k", lambda x, y: 0.8)]
)
UNARY = {
    "-(%s)": lambda u: -u,
    "exp(sin(%s))": lambda u: math.exp(math.sin(u)),
    "log(1 + (%s)^2)": lambda u: math.log(1 + u * u),
    "sqrt(2 + cos(%s))": lambda u: math.sqrt(2 + math.cos(u)),
    "tanh(%s) + atan(%s)": lambda u: math.tanh(u) + math.atan(u),
    "abs(sin(%s) - 2)": lambda u: 2 - math.sin(u),
    "min(3, sin(%s), 2)": math.sin,
    "max(-3, sin(%s))": math.sin,
}
BINARY = {
    "(%s) + (%s)": lambda u, v: u + v,
    "(%s) - (%s)": lambda u, v: u - v,
    "(%s)*(%s)": lambda u, v: u * v,
    "(%s)/(1 + (%s)**2)": lambda u, v: u / (1 + v * v),
    "(2 + sin(%s))^cos(%s)": lambda u, v: (2 + math.sin(u)) ** math.cos(v),
}


def unary(form, a):
    return f"({form.replace('%s', a[0])})", lambda x, y: UNARY[form](a[1](x, y))


def binary(form, a, b):
    return form % (a[0], b[0]), lambda x, y: BINARY[form](a[1](x, y), b[1](x, y))


TREES = st.recursive(
    LEAVES,
    lambda inner: (
        st.builds(unary, st.sampled_from(list(UNARY)), inner)
        | st.builds(binary, st.sampled_from(list(BINARY)), inner, inner)
    ),
    max_leaves=6,
)


@given(TREES, st.floats(0.1, 2), st.floats(0.1, 2))
def test_compiled_code_and_its_jacobian_agree_with_python(tree, x, y):
    text, function = tree
    node = require_names(parse(text), "xyk", text, "it")
    system, state, p = (
        System(["x", "y"], ["k"], {}, [Flow(None, "x", node, False, text)]),
        np.array([x, y]),
        np.array([0.8]),
    )
    assert system.rhs(state, p)[0] == pytest.approx(function(x, y))
    assert system.rhs(state[:, None], p)[0, 0] == pytest.approx(function(x, y))
    h = 1e-6
    slopes = [(function(x + h, y) - function(x - h, y)) / (2 * h), (function(x, y + h) - function(x, y - h)) / (2 * h)]
    assert system.jacobian(state, p)[0] == pytest.approx(slopes, rel=1e-5, abs=1e-6)


def test_the_deepest_expression_compiles_and_differentiates():
    text = "x"
    for _ in range(100):
        text = f"1 - x*({text})/2"
    system = System(["x"], [], {}, [Flow(None, "x", require_names(parse(text), "x", text, "it"), False, text)])
    # The nesting converges to 2/(2 + x).
    assert system.jacobian(np.array([1.0]), np.array([]))[0, 0] == pytest.approx(-2 / 9)
