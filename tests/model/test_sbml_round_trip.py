import libsbml
import numpy as np
import pytest
from pytest import approx
from sbml_files import by_roadrunner, imported, solution
from textbook import NAMES, PAPERS, SIR, load

from epiaudit import load_model, simulate
from epiaudit._errors import Undefined
from epiaudit.analysis._study import Study
from epiaudit.model._sbml import Export

SEIR = """
name: 'A & B <i>'
citation: 'Smith & "Jones" <1999>'
time_unit: weeks
parameters: {β: 0.6, sigma: 0.5, gamma: 0.2, mu: 0.02, p: 0.3}
definitions: {N: S + E + I + R}
equations:
  S: 20 - β*S*I/N - mu*S
  E: β*S*I/N - (sigma + mu)*E
  I: sigma*E - (gamma + mu)*I
  R: gamma*I - mu*R
diseases: {grippe A: [E, I]}
initial: {S: 990, I: 10}
"""
VERTICAL = SEIR.replace("(sigma + mu)*E", "(sigma + mu)*E + p*mu*I")
MODELS = {
    "equations": SEIR,
    "stated infections": VERTICAL + "infections: {E: p*mu*I}",
    "infections in doubt": VERTICAL,
    "a stated disease-free state": SEIR + "disease_free: {S: 0.6*N, R: 0.4*N}",
    "seasons": SEIR.replace("β*S", "β*(1 + p*cos(2*pi*t/7))*S") + "period: 7",
    "pulses": SEIR + "period: 7\nevents: [{at: 2, every: 7, set: {S: (1 - p)*S, R: R + p*S}}]",
    "pulses from the start": SEIR + "events: [{at: 0, every: 1/p, set: {S: S/2}}, {at: 0, every: 1, set: {R: R/2}}]",
    "events that meet": SEIR
    + "events: [{at: 4, set: {β: 2*β}}, {at: 4, set: {β: β + 0.1}}, {when: I > 99, set: {β: 0.1}}]",
    "0/0 at the start": SIR.replace("{S: 990, I: 10}", "{}"),
}


def r0(model):
    try:
        return Study(model).reproduction.number(None).value
    except Undefined:
        return None


@pytest.mark.parametrize("name", [*NAMES, *MODELS])
def test_a_round_trip_keeps_trajectories_and_r0(tmp_path, name):
    model = load(tmp_path / "first", MODELS[name]) if name in MODELS else load_model(PAPERS / name)
    result = imported(tmp_path, Export(model).text())
    again, ours = load_model(tmp_path / "paper"), solution(tmp_path)
    for compartment, expected in simulate(model, 30, 14)["state"].items():
        assert ours[compartment] == approx(expected, rel=1e-7, abs=1e-9)
    expected = r0(model)
    assert (expected is None) == (name == "infections in doubt")
    assert r0(again) == (expected and approx(expected, rel=1e-7))
    assert again.diseases == model.diseases and not result["suggested"]
    assert [bool(event.every) for event in again.events] == [bool(event.every) for event in model.events]
    for key in ("name", "citation", "time_unit"):
        assert getattr(again.file, key) == " ".join(getattr(model.file, key).split())


def test_an_export_in_time_is_valid_and_runs_elsewhere(tmp_path):
    model = load(tmp_path, MODELS["pulses"])
    text = Export(model).text()
    document = libsbml.readSBMLFromString(text)
    document.checkConsistency()
    assert document.getNumErrors(libsbml.LIBSBML_SEV_ERROR) == 0
    unit = document.getModel().getUnitDefinition(document.getModel().getTimeUnits()).getUnit(0)
    assert unit.isSecond() and unit.getMultiplier() == 7 * 24 * 3600
    ours = list(simulate(model, 29, 14)["state"].values())
    np.testing.assert_allclose(by_roadrunner(text, model.compartments, 29), ours, rtol=1e-6)


def test_an_export_that_was_edited_elsewhere_is_read_as_it_stands(tmp_path):
    text = Export(load(tmp_path / "first", SIR)).text()
    text = text.replace('species="R" stoichiometry="1"', 'species="R" stoichiometry="2"', 1)
    assert "edited" in imported(tmp_path, text)["notes"][0]
    np.testing.assert_allclose([solution(tmp_path)[name] for name in "SIR"], by_roadrunner(text, "SIR"), rtol=1e-6)


def test_a_flow_is_reversible_if_it_can_be_negative(tmp_path):
    rates = {
        "a*A*(1 - A/1000)": True,
        "a*(A - B)": True,
        "(1 + 2*cos(t))*A": True,
        "if(500 < t < 500.01, -1, 1)*A": True,
        "(1 - b)*A": True,  # once the event has set b
        "(1 - a)*A": False,
        "(1 + a*cos(t))*A": False,
        "(N - A - B)*a + 0*A": False,
        "A*(1 - exp(-B))": False,
    }
    lines = ["compartments: [A, B]", "parameters: {a: 0.5, b: 0.5}", "definitions: {N: A + B}", "initial: {A: 10}"]
    lines += ["events: [{at: 3, set: {b: 2}}]", "flows:", *(f"- {{from: A, to: B, rate: '{rate}'}}" for rate in rates)]
    document = libsbml.readSBMLFromString(Export(load(tmp_path, "\n".join(lines))).text())
    marks = [reaction.getReversible() for reaction in document.getModel().getListOfReactions()]
    assert dict(zip(rates, marks, strict=True)) == rates
