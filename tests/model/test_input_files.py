"""Files as people type and save them."""

import codecs

import pytest
from textbook import SIR, folder, load

from epiaudit import InputError, analyze, audit, load_model
from epiaudit.model._warnings import warnings_about
from epiaudit.paper._paper import read_paper

CLAIMS = "claims:\n  - {id: a, says: Café – µ, kind: reproduction_number, printed: 2.730}\n"
FIGURES = "items:\n  fig01: {kind: time_course, caption: Café – µ, until: 1e1, points: 3}\n"

SAVED = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252 and crlf": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "tabs between words and at the ends": lambda text: text.replace(": ", ":\t").replace("\n", " \t\n").encode(),
    "document markers": lambda text: f"%YAML 1.2\n---\n{text}...\n".encode(),
}


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_all_three_files_in_any_form(tmp_path, save):
    place = tmp_path / "a folder"
    place.mkdir()
    for name, text in {"model": SIR, "claims": CLAIMS, "figures": FIGURES}.items():
        (place / f"{name}.yaml").write_bytes(save(text))
    (claim,) = audit(place)["claims"]
    assert (claim["says"], claim["printed"], claim["verdict"]) == ("Café – µ", "2.730", "differs")
    assert claim["computed"] == pytest.approx(30 / 11)
    table = read_paper(place).table("fig01")
    assert (table.layout["caption"], table.rows[-1][2]) == ("Café – µ", 10)


@pytest.mark.parametrize(
    "name", ["N1", "E", "lambda", "pi", "n", "y", "no", "on", "null", "true", "β", "exp", "min", "x0", "v1", "t", "_"]
)
def test_every_name_is_the_users(tmp_path, name):
    as_parameter = analyze(load(tmp_path, SIR.replace("beta", name)))
    as_compartment = analyze(load(tmp_path, SIR.replace("R", name)))
    assert as_parameter["sensitivity"]["R0"][name] == pytest.approx(1)
    assert as_compartment["equilibria"][1]["state"][name] == pytest.approx(19000 / 33)


def test_signs_pasted_from_a_pdf(tmp_path):
    text = (
        SIR.replace("mu: 0.01", "\u00b5: 1×10⁻²").replace("mu*S", "\u03bc·S").replace("beta*S*I/N", "𝛽×S×I/(2∗N − N)")
    )
    model = load(tmp_path, text)
    assert analyze(model)["R0"] == pytest.approx(30 / 11)
    assert "\u00b5" in model.parameters  # results use the spelling that was declared


def test_a_comma_in_a_function_needs_no_quotes(tmp_path):
    assert analyze(load(tmp_path, SIR.replace("rate: gamma*I}", "rate: min(gamma*I, 50)}")))["R0"] == pytest.approx(
        30 / 11
    )


def test_a_scenario_leaves_the_model_as_it_was(tmp_path):
    model = load(tmp_path)
    assert analyze(model.with_values({"beta": "2*beta", "N": "2*(S + I + R)", "I": 1}))["R0"] == pytest.approx(30 / 11)
    assert analyze(model.with_values({"N": "2*(S + I + R)"}))["R0"] == pytest.approx(15 / 11)
    assert (analyze(model)["R0"], model.x0.tolist()) == (pytest.approx(30 / 11), [990, 10, 0])


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        (
            "beta*S",
            "betta*S",
            13,
            "the rate of the flow S -> I uses 'betta', which is not defined. Did you mean 'beta'?",
        ),
        ("parameters:", "paramters:", 4, "Did you mean 'parameters'?"),
        ("infection:", "infecton:", 13, "Did you mean 'infection'?"),
        ("about:", "abuot:", 7, "Did you mean 'about'?"),
        ("  mu: 0.01", "  mu: 0.01\n  beta: 1", 9, "'beta' is repeated (first on line 6)"),
        ("  mu: 0.01", "  mu: 0.01\n  S: 1", 9, "'S' is declared twice"),
        ("  mu: 0.01", "  mu:", 8, "'mu' needs a value"),
        ("  mu: 0.01", "  mu: 0.01\n  d*: 1", 9, "d_star"),
        ("  mu: 0.01", "  mu: 0.01*S", 8, "not a parameter"),
        ("  mu: 0.01", "  mu: 2*mu", 8, "circular: mu -> mu"),
        ("N: S + I + R", "N: S + M\n  M: N - S", 10, "circular: N -> M -> N"),
        ("to: R,", "to: RR,", 14, "'RR' is not a compartment of this model. Did you mean 'R'?"),
        ("flu: [I]", "flu: [i]", 19, "Did you mean 'I'?"),
        ("gamma*I", "gamma I", 14, "Did you mean 'gamma*I'?"),
        ("mu: 0.01", "mu: 0,01", 8, "decimal point"),
        ("S: 990,", "S: 990,5,", 20, "decimal point"),
        ("rate: mu*R", "rate: 0,01*R", 17, "decimal point"),
        ("I: 10}", "I: -10}", 20, "negative"),
        ("{to: S, rate: Lambda}", "{rate: Lambda}", 12, "neither 'from' nor 'to'"),
        ("{to: S, rate: Lambda}", "{to: S}", 12, "lacks the key 'rate'"),
        ("{to: S, rate: Lambda}", "{to: S, rate: Lambda", 12, "not valid YAML"),
        ("infection: true", "infection: maybe", 13, "'maybe'"),
        ("[S, I, R]", "S, I, R", 3, "must be a list"),
        ("  beta", "\tbeta", 6, "tabs"),
        ("format: 1", "format: 2", 1, "reads format 1"),
        ("name: SIR", "name: !!python/object/apply:os.getcwd SIR", 2, "not allowed"),
        ("gamma*I", "gamma*I^1e9", 14, "too large"),
        ("mu: 0.01", "mu: Lambda^Lambda^Lambda", 8, "too large"),
        ("[S, I, R]", "[S, I, R, " + ", ".join(f"X{i}" for i in range(198)) + "]", 3, "the limit is 200"),
        ("name: SIR", "x: " + "[" * 5000 + "]" * 5000 + "\nname: SIR", 2, "deeper than the limit of 100"),
        ("name: SIR", "#" * 1_000_000 + "\nname: SIR", 1, "1 MB"),
        (
            "name: SIR",
            "a0: &a0 [x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60)),
            19,
            "aliases",
        ),
        ("name: SIR", "a: &a [*a]\nname: SIR", 2, "no finished anchor"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_bad_model_names_file_line_and_cause(tmp_path, old, new, line, message):
    assert old in SIR
    with pytest.raises(InputError) as error:
        load(tmp_path, SIR.replace(old, new, 1))
    assert str(error.value).startswith(f"{tmp_path / 'model.yaml'}:{line}: ")
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("name", "entry", "message"),
    [
        ("claims", "- {id: b, kind: reproduction, printed: 1}", "Did you mean 'reproduction_number'?"),
        ("claims", "- {id: b, printed: 1}", "lacks the key 'kind'"),
        ("claims", "- {id: a, kind: reproduction_number, printed: 1}", "'a' is repeated"),
        ("claims", "- {id: b, kind: reproduction_number, printed: about 2}", "not a number"),
        ("claims", "- {id: b, kind: reproduction_number, printed: 2,73}", "decimal point"),
        ("claims", "- {id: b, kind: reproduction_number, desease: flu, printed: 1}", "Did you mean 'disease'?"),
        ("claims", "- {id: b, kind: reproduction_number, disease: flue, printed: 1}", "Did you mean 'flu'?"),
        ("claims", "- {id: b, kind: reproduction_number, set: {bta: 1}, printed: 1}", "Did you mean 'beta'?"),
        ("claims", "- {id: b, kind: sensitivity, parameter: gama, printed: 1}", "Did you mean 'gamma'?"),
        ("claims", "- {id: b, kind: equilibrium, present: [], printed: {SS: 1}}", "Did you mean 'S"),
        ("claims", "- {id: b, kind: value, printed: {S: 1}}", "Add 'present' or 'time'"),
        ("claims", "- {id: b, kind: value, printed: {R(flue): 1}}", "Did you mean 'flu'?"),
        ("claims", "- {id: b, kind: inequality, printed: R() = 1}", "not a comparison"),
        ("claims", "- {id: b, kind: long_run, figure: fig1, printed: converges}", "Did you mean 'fig01'?"),
        ("claims", "- {id: b, kind: stability, present: [], printed: steady}", "'stable' or 'unstable'"),
        ("figures", "../escape: {kind: flow_diagram}", "cannot name an item"),
        ("figures", "fig02: {kind: time_course, untill: 5}", "Did you mean 'until'?"),
        ("figures", "fig02: {kind: time_course, until: -5}", "greater than 0"),
        ("figures", "fig02: {kind: time_course, until: 5, show: [Q]}", "'Q', which is not defined"),
        ("figures", "fig02: {kind: time_course, until: 5, sweep: {bet: [1]}}", "Did you mean 'beta'?"),
        ("figures", "fig02: {kind: time_course, until: 5, panels: [{nme: A}]}", "Did you mean 'name'?"),
        ("figures", "fig02: {kind: time_course, until: 5, variant: other}", "not a variant"),
    ],
)
def test_a_bad_claim_or_item_names_file_line_and_cause(tmp_path, name, entry, message):
    files = {"claims": CLAIMS, "figures": FIGURES}
    with pytest.raises(InputError) as error:
        audit(folder(tmp_path, **files | {name: f"{files[name]}  {entry}\n"}))
    assert str(error.value).startswith(f"{tmp_path / name}.yaml:3: ")
    assert message in str(error.value)


@pytest.mark.parametrize("content", [b"", b"just words", b"\x89PNG\r\n\x1a\n\x81\x00", b"a: \x07"])
def test_what_is_no_model_at_all(tmp_path, content):
    (tmp_path / "model.yaml").write_bytes(content)
    with pytest.raises(InputError, match=r"model\.yaml:\d+: "):
        load_model(tmp_path)


def test_a_file_that_would_be_passed_over_is_named(tmp_path):
    (folder(tmp_path, claims=CLAIMS) / "figures.yml").write_text(FIGURES)
    with pytest.raises(InputError, match=r"Rename it to figures\.yaml"):
        audit(tmp_path)


def test_a_flow_that_can_drive_a_compartment_below_zero_is_warned_of(tmp_path):
    assert warnings_about(load(tmp_path)) == []
    (warning,) = warnings_about(load(tmp_path, SIR.replace("rate: mu*S", "rate: mu")))
    assert "model.yaml:15: warning: the flow out of S" in warning


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (", infection: true", "", "looks like an infection"),
        ("beta*S*I/N", "beta*S*(I + R)/N", "goes on when nobody carries a disease"),
        ("mu: 0.01", "mu: -0.01", "is negative"),
        ("flows:", "flows:\n  - {from: I, to: R, rate: gamma * I}", "counts twice"),
    ],
)
def test_other_likely_slips_are_warned_of(tmp_path, old, new, message):
    assert any(message in warning for warning in warnings_about(load(tmp_path, SIR.replace(old, new))))
