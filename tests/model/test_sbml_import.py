import math

import libsbml
import numpy as np
import pytest
from commands import as_json, epiaudit
from pytest import approx
from ruamel.yaml import YAML
from sbml_files import Sbml, by_roadrunner, fill, imported, sir, solution

from epiaudit import InputError, analyze, audit, load_model
from epiaudit.paper._from_sbml import import_sbml
from epiaudit.paper._paper import read_paper

TIMES = np.linspace(0, 30, 14)
LOW, HIGH = {"beta": "0.05"}, {"beta": "0.4"}


def with_conversion():
    model = sir().parameters(share=0.5)
    model.model.getSpecies("R").setConversionFactor("share")
    return model


def in_level_2():
    model = sir(2).parameters(k=1).rule("k", "1 + time/9")
    model.model.getCompartment("room").setSpatialDimensions(3)
    assert model.document.setLevelAndVersion(2, 4, False)
    fill(model.model.getReaction("r2").getProduct(0).createStoichiometryMath(), math="k")
    return model


EXACT = {
    "concentrations in a large room": lambda: sir(2.5),
    "a boundary species": lambda: sir(2).species("W", 7, boundaryCondition=True).reaction("W R", "S", "W*R/99"),
    "a species with a rule": lambda: sir(2).species("N", 0).rule("N", "S + I").reaction("", "S", "N/99"),
    "a rate rule on a concentration": lambda: sir(2).species("C", 1).rate("C", "I"),
    "a room that grows": lambda: sir().rate("room", "0.1"),
    "a conversion factor": with_conversion,
    "Level 2": in_level_2,
    "a local parameter that hides another": lambda: sir().reaction("R", "S", "gamma*R", gamma=0.7),
    "a local parameter whose global id is taken": lambda: sir().parameters(r3_k=9).reaction("R", "S", "k*R/r3_k", k=2),
    "a function that gives back its argument": lambda: (
        sir().function("f", "x, y, x").reaction("R", "S", "f(f(R, 1), S)")
    ),
    "arguments with each other's names": lambda: (
        sir().function("f", "S, R, R/(1 + S)").function("g", "R, S, f(S, f(R, S))").reaction("R", "S", "g(S, R)/9999")
    ),
    "the rate of a reaction": lambda: sir().species("C", 0).rate("C", "r1"),
    "an initial assignment does not follow an event": lambda: (
        sir().initial("gamma", "beta/2 + I/1000").event("time >= 5", LOW)
    ),
    "a rule does follow it": lambda: sir().rule("gamma", "beta/2").event("time > 5", LOW),
    "a trigger that holds from the start": lambda: sir().event("I > 1", LOW),
    "and one that fires then": lambda: sir().event("I > 1", LOW, at_start=True),
    "time 0 does not fire by itself": lambda: sir().event("time >= 0", LOW),
    "a lockdown that goes on and off": lambda: sir().event("I > 30", LOW).event("I < 20", HIGH),
    "one window after another": lambda: sir().event("time >= 3 && time < 8", LOW).event("time >= 8", HIGH),
    "a seed, and a trigger on it": lambda: sir().event("time >= 3", {"I": "I + 50"}).event("I > 40", LOW),
    "priorities": lambda: (
        sir(2).event("time >= 4", {"I": "2*I"}, priority="1").event("time >= 4", {"I": "I + 9"}, priority="2")
    ),
}


@pytest.mark.parametrize("name", EXACT)
def test_an_import_agrees_with_libroadrunner_on_the_original(tmp_path, name):
    model = EXACT[name]()
    imported(tmp_path, model)
    species = [entry.getId() for entry in model.model.getListOfSpecies()]
    ours = solution(tmp_path)
    np.testing.assert_allclose([ours[name] for name in species], by_roadrunner(model.text(), species), 1e-6, 1e-7)


def test_a_concentration_with_a_rate_rule_in_a_growing_room(tmp_path):
    model = Sbml(2).species("C", 6).rate("C", "-C/10").rate("room", "1").parameters(slope=None)
    imported(tmp_path, model.rule("slope", "rateOf(C)"))
    ours = solution(tmp_path)
    assert ours["C"] == approx(3 * np.exp(-TIMES / 10) * (2 + TIMES))
    assert ours["slope"] == approx(-0.3 * np.exp(-TIMES / 10))


def test_functions_that_model_yaml_lacks(tmp_path):
    x = 0.4
    expected = {
        "sec(x) + 2*csc(x) + 3*cot(x)": 1 / math.cos(x) + 2 / math.sin(x) + 3 / math.tan(x),
        "sech(x) + 2*csch(x) + 3*coth(x)": 1 / math.cosh(x) + 2 / math.sinh(x) + 3 / math.tanh(x),
        "arcsinh(-1e9*x) + arccosh(1/x) + arctanh(x)": math.asinh(-1e9 * x) + math.acosh(1 / x) + math.atanh(x),
        "arccot(-x) + arcsech(x)": math.atan(-1 / x) + math.acosh(1 / x),
        "root(3, x) + log(2, x) + factorial(4)": x ** (1 / 3) + math.log2(x) + 24,
        "rem(-7, 5*x) + 10*quotient(-7, 5*x)": -31,
        "xor(x > 0, x > 0.1, x > 0.2) + 2*implies(x > 1, false) + 4*!(x > 0 && x < 1)": 3,
        "piecewise(1, x > 1, 2, x <= 1) + piecewise(10, x, 20)": 12,
        "10 - 2 + 1*10 - 3 + 2*10^-2 - (x - 1) - -x^2": 15.02 + 0.6 + 0.16,
        "1/(x/2)/4*exponentiale": 1.25 * math.e,
    }
    model = sir().parameters(x=x)
    for number, formula in enumerate(expected):
        model.parameters(**{f"y{number}": None}).rule(f"y{number}", formula)
    imported(tmp_path, model)
    values = load_model(tmp_path / "paper").parameters
    assert {formula: values[f"y{number}"] for number, formula in enumerate(expected)} == approx(expected, rel=1e-12)


def test_ids_and_names_that_mean_something_else_to_us_or_to_yaml(tmp_path):
    about = "a: 'b' #c, {d} [e] *f &g <b>\\beta</b> ("
    model = Sbml().species("null", 0, name=about).species("t", 2).species("no", 0).parameters(P=3, e=2, O=1)
    model.rate("null", "P*pi + time*t").rate("no", "piecewise(e, O > 0 || O < -1, 0)")
    model.model.setName("- first\nsecond: %")
    model.model.getParameter("e").setName(about)
    text = model.text().replace('"P"', '"pi"').replace("> P <", "> pi <").replace('"O"', '"or"')
    assert imported(tmp_path, text.replace("> O <", "> or <"))["renamed"] == {"t": "t_"}
    ours = solution(tmp_path)
    assert ours["null"] == approx(3 * math.pi * TIMES + TIMES**2) and ours["no"] == approx(2 * TIMES)
    file = YAML(typ="safe").load(tmp_path / "paper" / "model.yaml")
    assert file["name"] == "- first second: %"
    assert file["compartments"]["null"] == file["parameters"]["e"]["about"] == about
    assert load_model(tmp_path / "paper").file.parameters["e"].about == about


def test_names_that_libsbml_would_confuse(tmp_path):
    model = Sbml().species("A", 0).species("B", 0).species("r1_j", 7).function("f", "Q, Q*time")
    model.reaction("", "A", "k + 10*r1_k + 100*j + 1000*r1_j", r1_k=2, k=3, j=5).rate("B", "f(4)")
    imported(tmp_path, model.text().replace("> Q <", "> time <"))
    ours = solution(tmp_path)
    assert ours["A"] == approx(7523 * TIMES) and ours["B"] == approx(2 * TIMES**2)


def test_an_id_t_stays_if_the_time_is_not_read(tmp_path):
    assert imported(tmp_path, sir().parameters(t=2).event("time >= 3", LOW))["renamed"] == {}
    assert load_model(tmp_path / "paper").parameters["t"] == 2


def test_the_file_reads_as_the_paper_would(tmp_path):
    model = sir().reaction("R", "S", "R*(gamma/1000 + beta/1000)*(1 + sin(time/365))/(1 + R/1000000)")
    fill(model.model, metaId="about", name="Plague", timeUnits="day")
    unit = fill(model.model.createUnitDefinition(), id="day").createUnit()
    fill(unit, kind=libsbml.UNIT_KIND_SECOND, exponent=1, scale=2, multiplier=864)
    term = libsbml.CVTerm(libsbml.MODEL_QUALIFIER)
    term.setModelQualifierType(libsbml.BQM_IS_DESCRIBED_BY)
    term.addResource("urn:miriam:doi:10.1098%2Frspa.1927.0118")
    model.model.addCVTerm(term)
    imported(tmp_path, model)
    text = (tmp_path / "paper" / "model.yaml").read_text()
    file = YAML(typ="safe").load(text)
    assert (file["name"], file["time_unit"], file["citation"]) == ("Plague", "days", "doi:10.1098/rspa.1927.0118")
    assert file["equations"] == {"S": "-beta*S*I/1000 + r3", "I": "beta*S*I/1000 - gamma*I", "R": "gamma*I - r3"}
    assert "diseases:  # a suggestion" in text
    paper = read_paper(tmp_path / "paper")
    assert all(paper.table(name).rows for name in ("fig01", "table1"))
    assert audit(tmp_path / "paper")["claims"] == []


def host_and_vector():
    model = Sbml().species("S", 99).species("E", 0).species("I", 1).species("R", 0).species("M", 500).species("V", 0)
    model.reaction("S", "E", "S*V/(S + E + I + R)").reaction("E", "I", "E").reaction("I", "R", "I")
    return model.reaction("M", "V", "M*I/(S + E + I + R)").reaction("V", "", "V").reaction("", "M", "V")


@pytest.mark.parametrize(
    ("model", "carriers"),
    [
        (sir, ["I"]),
        (lambda: sir().reaction("R", "S", "R/9").reaction("", "S", "(S + I + R)/99"), ["I"]),
        (host_and_vector, ["E", "I", "V"]),
        (lambda: sir().species("J", 1).reaction("S", "J", "S*J/999").reaction("J", "R", "J"), None),  # two strains
        (lambda: sir().reaction("", "I", "1"), None),  # never free of it
        (lambda: Sbml().species("A", 1).species("B", 0).reaction("A", "B", "A").reaction("B", "A", "B"), None),
    ],
)
def test_a_disease_is_suggested_only_where_it_is_plain(tmp_path, model, carriers):
    result = imported(tmp_path, model())
    assert (result["diseases"].get("infection"), result["suggested"]) == (carriers, carriers is not None)


def both_at_4(first, second, **options):
    return sir().event("time >= 4", first, priority="2").event("time >= 4 && I > 1", second, priority="1", **options)


REFUSED = [
    ("an algebraic rule", lambda: sir().parameters(k=1).algebraic("k - S")),
    ("a delay in an expression", lambda: sir().reaction("R", "S", "delay(R, 2)")),
    ("an event with a delay", lambda: sir().event("time > 1", LOW, delay="2")),
    ("a reaction without a rate", lambda: sir().reaction("R", "S", "")),
    ("a missing value", lambda: sir().parameters(k=None).reaction("R", "S", "k*R")),
    ("a negative initial value", lambda: sir().parameters(k=-1).rate("k", "1")),
    ("an infinite or undefined number", lambda: sir().parameters(k=math.inf)),
    ("a factorial", lambda: sir().reaction("R", "S", "factorial(R)")),
    ("a piecewise without otherwise", lambda: sir().reaction("R", "S", "piecewise(R, time < 3)")),
    ("the rate of an assigned value", lambda: sir().rule("room", "1 + time").species("C", 1).rate("C", "1")),
    ("no differential equation", lambda: Sbml().parameters(k=1)),
    ("a trigger on an equality", lambda: sir().event("I == 20", LOW)),
    ("a concentration that is set together", lambda: sir().event("time > 1", {"room": "2", "I": "5"})),
    ("no constant priorities", lambda: sir().event("time >= 4", LOW).event("time >= 8/2", HIGH)),
    ("no constant priorities", lambda: sir().event("I > 20", LOW).event("S < 900", HIGH)),
    ("no constant priorities", lambda: sir().event("I > 9", LOW, priority="S").event("I > 9", HIGH, priority="1")),
    ("values from before", lambda: both_at_4(LOW, {"gamma": "beta"}, early_values=True)),
    ("may call off", lambda: both_at_4({"I": "0"}, LOW, persistent=False)),
    ("a fast reaction", lambda: in_level_2().text().replace('fast="false"', 'fast="true"')),
    ("a package", lambda: sir().text().replace(" level=", ' xmlns:c="urn:/comp/1" c:required="true" level=')),
    ("its level", lambda: sir().text().replace('level="3"', 'level="1"')),
]


def doubling(count):
    model = sir().function("f0", "x, x + x")
    for number in range(count):
        model.function(f"f{number + 1}", f"x, f{number}(f{number}(x))")
    return model.reaction("R", "S", f"f{count}(R)")


def with_annotation(content):
    return sir().text().replace("<model>", f"<model><annotation>{content}</annotation>")


BAD = [
    ("not valid XML", lambda: sir().text()[:-40]),
    ("not valid XML", lambda: ""),
    ("not SBML", lambda: "<html/>"),
    ("not valid SBML", lambda: sir().text().replace('initialAmount="990"', 'initialAmount="many"')),
    ("DOCTYPE", lambda: sir().text().replace("<sbml", '<!DOCTYPE sbml [<!ENTITY a SYSTEM "other.txt">]><sbml')),
    ("larger than the limit", lambda: with_annotation(" " * 1_000_000)),
    ("deeper than the limit", lambda: with_annotation("<a>" * 101 + "</a>" * 101)),
    ("more terms than", lambda: sir().text().replace("<ci> gamma </ci>", "<ci> gamma </ci>" * 2000)),
    ("size limit", lambda: doubling(30)),
    ("size limit", lambda: sir().reaction("R", "S", "arcsinh(" * 30 + "R" + ")" * 30)),
    ("calls itself", lambda: sir().function("f", "x, f(x)")),
    ("'k', which is not defined", lambda: sir().reaction("R", "S", "k*R")),
    ("'f' with 1 argument", lambda: sir().reaction("R", "S", "f(R)")),
    ("declared twice", lambda: sir().parameters(S=1)),
    ("circular", lambda: sir().rule("beta", "gamma").rule("gamma", "beta")),
    ("circular", lambda: sir().initial("S", "I").initial("I", "S")),
    ("does not allow", lambda: sir().rate("S", "1")),
]


@pytest.mark.parametrize(("cause", "model"), REFUSED + BAD)
def test_what_cannot_be_translated_is_refused_with_its_line_and_cause(tmp_path, cause, model):
    with pytest.raises(InputError, match=rf"model\.xml:\d+: .*{cause}"):
        imported(tmp_path, model())
    assert not (tmp_path / "paper").exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_as_windows_saves_it(tmp_path, encoding):
    text = sir().text().replace("<model>", '<model name="Rougéole">').replace("UTF-8", "UTF-16")
    (tmp_path / "m.xml").write_text(text, encoding=encoding, newline="\r\n")
    import_sbml(tmp_path / "m.xml", tmp_path / "paper")
    assert load_model(tmp_path / "paper").file.name == "Rougéole"


def test_the_command(tmp_path):
    source, out = tmp_path / "sir.xml", tmp_path / "my paper"
    source.write_text(sir().text())
    failed = epiaudit("import", source, "--out", out, "--disease", "flu=J", status=2)
    assert "--disease flu=J: 'J' is not a compartment" in failed.stderr and not out.exists()
    result = as_json("import", source, "--out", out, "--disease", "flu=I")
    assert (result["diseases"], result["suggested"]) == ({"flu": ["I"]}, False)
    assert analyze(out)["reproduction_numbers"] == {"flu": approx(3)}
    (out / "model.yaml").write_text("mine")
    assert "not an empty folder" in epiaudit("import", source, "--out", out, status=2).stderr
    assert (out / "model.yaml").read_text() == "mine"
