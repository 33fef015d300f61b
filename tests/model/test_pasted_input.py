"""What is pasted from a paper is read as meant, or refused with a spelling that works."""

import math
import re
import warnings

import pytest
from commands import epiaudit
from hypothesis import given
from hypothesis import strategies as st
from textbook import SIR, folder, load

from epiaudit import InputError, analyze, audit, load_model
from epiaudit.model._expression import evaluate, parse, plain, require_names
from epiaudit.model._yaml import read_yaml

VALUES = {"beta": 0.3, "beta1": 0.2, "mu": 0.01, "mu_h": 0.02, "τ": 4.0, "epsilon": 0.6, "p": 0.25}
VALUES |= {"S": 900.0, "E": 3.0, "I": 10.0, "N": 1000.0}


def value(text):
    return evaluate(require_names(parse(text), VALUES, text, "it"), VALUES)


def refusal(text):
    with pytest.raises(InputError) as error:
        value(text)
    return str(error.value)


def offered(message):
    return re.findall(r"'([^']*)'", re.split("Did you mean|Write|In full", message)[-1])


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        *((text, 0.01) for text in ("1×10−2", "1×10-2", "1·10−2", "1 ⋅ 10–2", "1∗10−02", "1e−2", "10^{-2}", "10^(−2)")),
        *((text, 0.01) for text in ("10−²", "10^⁻²", "10⁽⁻²⁾", "10⁻2", "1\u2009×\u200910−2")),
        ("2.5 × 10 −3", 0.0025),
        ("−4.5×10−12", -4.5e-12),
        ("10⁺³", 1000),
        ("10⁻²·⁵", 10**-2.5),
        ("2·10³", 2000),
        ("2×10−3×S×I − 1×10−1", 17.9),
        ("S/(2×10−2)", 45_000),
        ("3.65×10−2/365", 1e-4),
    ],
)
def test_a_clear_power_of_ten_is_read(text, meant):
    assert value(text) == pytest.approx(meant, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    "text",
    [
        *("1000 - 10", "N-10", "100-2", "2*10 - p", "1/(70*365)", "2*105", "10 - 2", "2*10 - 3", "1000-10-5", "10-p"),
        *("N − 10 − 5", "2^10−1", "2**10-1", "10-0.5", "110−2", "0.10−2", "1e-10-2", "2×100", "2×1000", "2×105.5"),
        *("2*10+3", "beta1·3", "2 · 3", "2·0.5", "10-1e-3", "1/2×10^4", "2*E-2", "2×10−p"),
    ],
)
def test_arithmetic_keeps_its_meaning(text):
    python = text.translate(str.maketrans({"−": "-", "×": "*", "·": "*", "^": "**"}))
    assert value(text) == pytest.approx(eval(python, dict(VALUES)))


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        *((text, [0.01, 8]) for text in ("10−2", "10–2", "10-2", "10 −2", "10 − 2", "1*10-2", "1 × 10 − 2")),
        ("1×10−2.5", [10**-2.5, 7.5]),
        ("1.4×109", [1.4e9, 152.6]),
        ("5 x 105", [5e5, 525]),
        ("2×10 12", [2e12, 2024]),
        ("2×10+3", [2000, 23]),
        ("p×104", [2500, 26]),
        ("p×10−2", [0.0025, 0.5]),
        ("10-4*S*I", [0.9, -35_990]),
        ("I/(N+10-6)", [10 / (1000 + 1e-6), 10 / 1004]),
        ("1−10−3", [0.999, -12]),
        ("1/2×10−2", [50, 0.005, 3]),
        ("1E − 2", [0.01, 1]),
        ("1.2 E-3", [0.0012, 0.6]),
        ("2e⁻²", [0.02, 2 * math.exp(-2)]),
        ("0·5", [0.5, 0]),
        ("2·5×10−3", [0.0025, 0.01]),
        ("2·105", [2.105, 210, 2e5]),
        *((text, [0.3]) for text in ("3 x 10^-1", "3x10-1", "3 X 10⁻¹", "3x10^{−1}")),
    ],
)
def test_a_doubtful_number_is_refused_with_each_spelling(text, readings):
    message = refusal(text)
    part, typed = message.split("'")[1], text.replace("–", "−")
    mended = [typed.replace(part, spelling) if " in '" in message else spelling for spelling in offered(message)]
    assert [value(spelling) for spelling in mended] == pytest.approx(readings)


@pytest.mark.parametrize(
    ("text", "typed"),
    [
        *((text, "1.0*10^-2") for text in ("1.0×10−2", "1.0 × 10 −2", "1.0x10-2", "1.0 X 10 ^ −2", "1.0·10⁻²")),
        ("1.2 e-3", "1.2e-3"),
        ("−1E – 2", "-1E-2"),
        ("1.4×109", "1.4*109"),
    ],
)
def test_printed_values_get_one_spelling(text, typed):
    assert plain(text) == typed


@pytest.mark.parametrize(
    ("text", "spellings"),
    [
        *((text, ["beta*S*I/N"]) for text in ("betaSI/N", "βSI/N", "beta S I/N", "β SI/N", "βS(t)I(t)/N(t)")),
        *((text, ["beta*S*I/N"]) for text in (r"$\frac{\beta SI}{N}$", r"\beta \cdot S \times \dfrac{I}{N}")),
        *((text, ["beta1*S"]) for text in ("beta_{1}*S", r"\beta_1S", "β₁S", "β 1 S", "beta_1*S")),
        *((text, ["exp(-mu*τ)"]) for text in ("e^(-mu*τ)", r"e^{-\mu\tau}", "e^-μτ", r"\exp\left[-\mu \tau\right]")),
        ("S(t)", ["S"]),
        ("mu*S(t)", ["mu*S"]),
        ("2S", ["2*S"]),
        ("2SI^2", ["2*S*I^2"]),
        ("beta x S", ["beta*S"]),
        ("2x365", ["2*365"]),
        ("βe^(-p)S", ["beta*exp(-p)*S"]),
        ("beta(1 - p)", ["beta*(1 - p)"]),
        ("(1−p)βSI", ["(1 - p)*beta*S*I"]),
        (r"\mu_{\mathrm{h}} \varepsilon", ["mu_h*epsilon"]),
        (r"\frac{S + I}{p N}", ["(S + I)/(p*N)"]),
        (r"1/\frac{S}{N}", ["1/(S/N)"]),
        (r"\frac{S}{N}^2", ["(S/N)^2"]),
        (r"3 \times 10^{-1}", ["3*10^-1"]),
        (r"\sqrt{SI} + ln 2", ["sqrt(S*I) + ln(2)"]),
        ("S/pN", ["S/(p*N)", "S/p*N"]),
        ("S^pI", ["S^(p*I)", "S^p*I"]),
    ],
)
def test_a_papers_notation_gets_the_whole_expression(text, spellings):
    assert offered(refusal(text)) == spellings
    assert all(math.isfinite(value(spelling)) for spelling in spellings)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("S(t - τ)", "cannot hold a delay"),
        ("S(t)", "Leave out '(t)'. Did you mean 'S'?"),
        ("S(0)", "declare a parameter such as S0"),
        ("beta(I)", "only say what it depends on"),
        ("beta(S, I)", "Write 'beta' alone"),
        (r"\betta S", "uses 'betta', which is not defined. Did you mean 'beta'?"),
        (r"\frac{S}", "holds LaTeX"),
        ("mu_S", "Did you mean 'mu"),
        ("0.1 per day", "holds a unit"),
    ],
)
def test_no_product_is_offered_where_none_is_meant(text, message):
    assert message in refusal(text)


PIECES = [*VALUES, *"+-*/^(){}× −·²$ex", "10", "2", "(t)", r"\frac", r"\beta", "_{1}", "exp", "ln"]


@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_every_whole_expression_that_is_offered_is_well_formed(text):
    try:
        value(text)
    except InputError as error:
        if re.search("(LaTeX|bracket): .* Did you mean", str(error)):
            spelling = offered(str(error))[0]
            assert not re.search("[\\\\$]", spelling)
            parse(spelling)


def test_every_place_for_a_number_reads_a_pasted_power(tmp_path):
    text = SIR.replace("mu: 0.01", "mu: {value: 1×10−2, range: [5×10−3, 2·10−2]}").replace("I: 10}", "I: 1×10−1}")
    model = load(tmp_path, text.replace("gamma*I", "1×10−1×I") + "variants: {slow: {set: {beta: 3×10−2}}}\n")
    assert analyze(model)["R0"] == pytest.approx(30 / 11)
    assert model.file.parameters["mu"].range == pytest.approx((0.005, 0.02))
    assert model.x0[1] == pytest.approx(0.1)
    assert load_model(tmp_path, variant="slow").parameters["beta"] == pytest.approx(0.03)
    assert load_model(tmp_path, {"beta": "2×10−1"}).parameters["beta"] == pytest.approx(0.2)
    message = epiaudit("analyze", tmp_path, "--set", "mu=10−2", status=2).stderr
    assert message.startswith("--set mu=10−2: '10−2' can be read in more than one way. Write '10^-2'")


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("Lambda: 10", "Lambda: 5×105", 5, "Write '5*10^5' for a power of ten, or '5*105' for a product."),
        ("beta*S*I/N", r'"\beta*S*I/N"', 13, "Did you mean 'beta*S*I/N'?"),
        ("rate: Lambda", r'rate: "\Lambda"', 12, "Did you mean 'Lambda'?"),
        ("gamma*I", r'"\gamma I"', 14, r"single quotes around \gamma I, or write an expression such as 'gamma*I'."),
        ("beta*S*I/N", r"\frac{\beta S I}{N}", 13, "such as 'beta*S*I/N'."),
        ("I: 10}", "I: 10^{-2}}", 20, "such as '10^-2'."),
        ("S: 990", "S(0): 990", 20, "Did you mean 'S'?"),
    ],
)
def test_hints_in_a_file(tmp_path, old, new, line, message):
    with pytest.raises(InputError) as error:
        load(tmp_path, SIR.replace(old, new))
    assert str(error.value).startswith(f"{tmp_path / 'model.yaml'}:{line}: ")
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("quoted", "text"),
    [
        *((latex, latex) for latex in (r"\beta*S", r"\nu", r"\tau_1", r"\theta", r"\rho", r"\alpha", r"\frac{a}{b}")),
        (r"one\nuntil\ttwo \\beta \u03b2", "one\nuntil\ttwo \\beta β"),
    ],
)
def test_double_quotes_do_not_eat_latex(tmp_path, quoted, text):
    (tmp_path / "a.yaml").write_text(f'a: &anchor "{quoted}"\n')
    assert read_yaml(tmp_path / "a.yaml")["a"] == text


@pytest.mark.parametrize(("words", "encoding"), [("грипп", "cp1251"), ("流感", "gbk"), ("Café", "cp1252")])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_python_callers_are_warned_of_a_guessed_encoding(tmp_path, words, encoding, line_end):
    text = SIR.replace("SIR with births and deaths", words).replace("\n", line_end)
    (tmp_path / "model.yaml").write_bytes(text.encode(encoding))
    with pytest.warns(UserWarning, match=r"model\.yaml:2: warning: .* Windows-1252.* Save the file as UTF-8") as caught:
        load_model(tmp_path)
    (warning,) = caught
    assert f"'name: {words.encode(encoding).decode('cp1252')}'" in str(warning.message)


def test_unicode_gets_no_warning(tmp_path):
    claims = "claims: [{id: a, says: грипп, kind: reproduction_number, printed: 27.3×10−1}]\n"
    with warnings.catch_warnings(action="error"):
        assert audit(folder(tmp_path, claims=claims))["claims"][0]["verdict"] == "reproduced"


@pytest.mark.parametrize("command", [["audit"], ["reproduce", "--out", "out", "--draws", "0", "--cores", "1"]])
def test_a_command_warns_once_of_each_file(tmp_path, command):
    files = {
        "model": SIR,
        "figures": "items: {fig01: {kind: time_course, until: 1, points: 3}}\n",
        "claims": "claims: [{id: a, kind: reproduction_number, printed: 2.73}]\n",
    }
    (tmp_path / "paper").mkdir()
    for name, text in files.items():
        (tmp_path / "paper" / f"{name}.yaml").write_bytes(f"# грипп\n{text}".encode("cp1251"))
    done = epiaudit(*command, "paper", cwd=tmp_path)
    warned = [line.partition(": warning: ")[0] for line in done.stderr.splitlines() if "Windows-1252" in line]
    assert warned == [f"paper/{name}.yaml:1" for name in files]
    assert "Windows-1252" not in done.stdout


def test_the_warning_comes_before_the_error_that_the_garbling_causes(tmp_path):
    (tmp_path / "model.yaml").write_bytes(SIR.replace("beta", "Ч").encode("cp1251"))
    warning, error = epiaudit("analyze", tmp_path, status=2).stderr.splitlines()
    assert "model.yaml:6: warning: the file is not UTF-8" in warning
    assert "cannot be a name" in error
