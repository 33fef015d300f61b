"""Formulas for R0, against those of the textbooks."""

import pytest
import sympy
from commands import as_json
from textbook import NAMES, SIR, audited, folder

from epiaudit import analyze
from epiaudit.analysis.symbolic import _closed_forms

PARAMETERS = "parameters: {b: 0.5, g: 0.1, mu: 0.01, p: 0.3, s: 0.2, L: 10, K: 1000, v: 0, w: 0.05}\n"


def model(equations, carriers, initial):
    return f"equations: {{{equations}}}\n{PARAMETERS}diseases: {{x: [{carriers}]}}\ninitial: {{{initial}}}\n"


@pytest.mark.parametrize(
    ("equations", "carriers", "initial", "expected"),
    [
        ("S: -b*S*I, I: b*S*I - g*I, R: g*I", "I", "S: K - 10, I: 10", "b*K/g"),
        ("S: L - b*S*I - mu*S, E: b*S*I - (s + mu)*E, I: s*E - g*I", "E, I", "S: 9, I: 1", "b*L*s/(mu*(s + mu)*g)"),
        (
            "S: g*I + w*V - b*S*I/K - v*S, V: v*S - w*V - (1 - p)*b*V*I/K, I: b*(S + (1 - p)*V)*I/K - g*I",
            "I",
            "S: K - 10, I: 10",
            "b*(w + (1 - p)*v)/(g*(v + w))",
        ),
        (
            "S: L - b*S*Y/(S + I) - mu*S, I: b*S*Y/(S + I) - g*I, X: K - s*X*I/(S + I) - p*X, Y: s*X*I/(S + I) - p*Y",
            "I, Y",
            "S: 990, I: 10, X: 10",
            "sqrt(b*s*K*mu/(L*g*p**2))",
        ),
        (
            "S: -S*(b*I + s*J), I: S*(b*I + s*J) - g*I, T: -T*(p*I + w*J), J: T*(p*I + w*J) - g*J",
            "I, J",
            "S: 0.9, I: 0.1, T: 1",
            "(b/g + w/g + sqrt((b/g - w/g)**2 + 4*s*p/g**2))/2",
        ),
    ],
)
def test_the_textbook_formula(tmp_path, equations, carriers, initial, expected):
    text = model(equations, carriers, initial) + ("disease_free: {S: 1, T: 1}" if "T:" in equations else "")
    found = analyze(folder(tmp_path, text), formula=True)["formulas"]["R0"]
    gap = sympy.sympify(found.replace("^", "**")) - sympy.sympify(expected)
    assert abs(gap.subs({symbol: 0.1 + len(str(symbol)) / ord(str(symbol)[0]) for symbol in gap.free_symbols})) < 1e-9


def test_it_is_factored_as_a_paper_prints_it(tmp_path):
    result = as_json("analyze", folder(tmp_path, SIR), "--formula")
    assert result["formulas"] == {"R0": "beta/(gamma + mu)", "flu": "beta/(gamma + mu)"}
    assert result["disease_free_formulas"] == {"S": "Lambda/mu", "I": "0", "R": "0"}


@pytest.mark.parametrize("name", NAMES)
def test_each_papers_diseases_have_one(name):
    assert all(analyze(name, formula=True)["formulas"].values())


def test_three_groups_with_free_contacts_have_none(tmp_path):
    rates = {"1": "b*I1 + s*I2 + w*I3", "2": "p*I1 + g*I2 + mu*I3", "3": "w*I1 + b*I2 + p*I3"}
    equations = ", ".join(f"S{i}: -S{i}*({rate}), I{i}: S{i}*({rate}) - I{i}" for i, rate in rates.items())
    result = analyze(folder(tmp_path, model(equations, "I1, I2, I3", "S1: 1, S2: 1, S3: 1")), formula=True)
    assert result["formulas"]["R0"] is None
    assert "R0 has no formula: it is the largest root of a polynomial of degree 3." in result["notes"]


def test_a_search_that_does_not_end_is_stopped(tmp_path, monkeypatch):
    def without_end(*_):
        while True:
            pass

    monkeypatch.setattr(_closed_forms, "SECONDS", 0.5)
    monkeypatch.setattr(_closed_forms, "spectral_radius", without_end)
    assert any("within 0.5 seconds" in note for note in analyze(folder(tmp_path, SIR), formula=True)["notes"])


def test_ours_stands_beside_a_printed_formula_that_differs(tmp_path):
    (row,) = audited(tmp_path, SIR, "kind: formula, printed: {R(): beta/gamma}")
    assert "The model's own is beta/(gamma + mu)." in row["cause"]
