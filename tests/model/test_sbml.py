import libsbml
import numpy as np
import pytest
import roadrunner
from textbook import NAMES, PAPERS, SIR, load

from epiaudit import load_model, simulate
from epiaudit.model._sbml import Export

ODD = {
    "names that SBML formulas reserve": SIR.replace("beta", "pi").replace("gamma", "time").replace("Lambda", "inf"),
    "names that clash with ours": SIR.replace("beta", "population").replace("gamma", "flow1").replace("mu", "model"),
    "greek names": SIR.replace("gamma", "β").replace("mu", "μ"),
    "0/0 at the start": SIR.replace("{S: 990, I: 10}", "{}"),
    "parameters from parameters": SIR.replace("3e-1", "3*gamma").replace("S: 990", "S: 99*Lambda"),
    "every function": SIR.replace(
        "gamma*I",
        "I*(min(gamma, I, 2) + max(0.01, 1/I) + abs(sin(R)*cos(R))/99 + tanh(atan(I))/99"
        " + exp(-sqrt(I)) + log10(1 + I^0.5)/99"
        " + (asin(mu) + acos(mu) + tan(mu) + sinh(mu) + cosh(mu) - ln(2))/99)",
    ),
}


@pytest.mark.filterwarnings("ignore:Model id")
@pytest.mark.parametrize("name", [*NAMES, *ODD])
def test_the_export_is_valid_and_gives_the_same_trajectory(tmp_path, name):
    model = load(tmp_path, ODD[name]) if name in ODD else load_model(PAPERS / name)
    text = Export(model).text()
    document = libsbml.readSBMLFromString(text)
    document.checkConsistency()
    problems = [document.getError(i) for i in range(document.getNumErrors())]
    assert [problem.getMessage() for problem in problems if problem.getSeverity() >= libsbml.LIBSBML_SEV_ERROR] == []
    assert document.getLevel() == 3
    assert all(document.getModel().getElementBySId(n) for n in (*model.compartments, *model.parameters) if n.isascii())

    # Older releases make each id a property of the class, where one named `model` would break every later runner.
    roadrunner.Config.setValue(roadrunner.Config.ROADRUNNER_DISABLE_PYTHON_DYNAMIC_PROPERTIES, True)
    runner = roadrunner.RoadRunner(text)
    runner.integrator.relative_tolerance = 1e-10
    theirs = np.array(runner.simulate(0, 30, 31, list(model.compartments))).T
    ours = np.array(list(simulate(model, 30, 31)["state"].values()))
    np.testing.assert_allclose(theirs, ours, rtol=1e-6, atol=1e-8 * ours.max())
