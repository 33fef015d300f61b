"""What is done for speed gives what the plain way gives."""

import numpy as np
import pytest
from scipy.stats import poisson
from textbook import SIR, age_structured, folder, model_text

import epiaudit
from epiaudit.analysis._budget import OutOfBudget, budget, spend
from epiaudit.analysis._memory import remembered, remembering
from epiaudit.analysis._study import Study
from epiaudit.analysis.reproduction import _numbers
from epiaudit.analysis.reproduction._bystanders import bystanders
from epiaudit.analysis.structure import _faces
from epiaudit.analysis.structure._faces import closure, generic_state
from epiaudit.model._layers import Layers


def load(tmp_path, text):
    return epiaudit.load_model(folder(tmp_path, text))


def test_indices_of_a_contact_matrix_are_those_of_its_eigenvectors(tmp_path):
    contacts = np.random.default_rng(0).uniform(0.5, 2, (8, 8))
    model = load(tmp_path, age_structured(8, closed=True, ageing=False))
    model = model.with_values({f"c{i}_{j}": value for (i, j), value in np.ndenumerate(contacts)})
    people = model.x0.reshape(8, 4).sum(axis=1)
    matrix = 0.9 / 0.1 * people[:, None] * contacts / people.sum()
    left, right = (np.linalg.matrix_power(each / 10, 200).sum(axis=1) for each in (matrix.T, matrix))
    expected = left[:, None] * matrix * right / (left @ matrix @ right)
    numbers = Study(model).reproduction
    found = [[numbers.index(f"c{i}_{j}").value for j in range(8)] for i in range(8)]
    assert np.allclose(found, expected, rtol=1e-9, atol=0)
    assert [numbers.index(name).value for name in ("beta", "gamma", "sigma")] == pytest.approx([1, -1, 0])


@pytest.mark.parametrize("closed", [False, True])
def test_indices_found_together_are_those_found_singly(tmp_path, monkeypatch, closed):
    model = load(tmp_path, age_structured(3, closed)).with_values({"c2_2": "2*c0_1*mu/0.01", "c1_0": 3})
    singly = [Study(model).reproduction.index(name).value for name in model.parameters]
    monkeypatch.setattr(_numbers, "_MANY_PARAMETERS", 0)
    together = Study(model).reproduction
    assert [together.index(name).value for name in model.parameters] == pytest.approx(singly, abs=1e-12)


def test_a_parameter_behind_a_birth_rate_or_an_initial_value_is_no_bystander(tmp_path):
    parameters = "b: 2*half, half: 1, mu: 0.1, beta: 1, gamma: 1, size: 9"
    flows = ">S b; S> mu*S; S>I! beta*S*I/(S + I); I> gamma*I"
    model = load(tmp_path, model_text("S, I", parameters, flows, "flu: [I]", "S: size, I: 1"))
    assert bystanders(model) == {"beta", "gamma"}


def test_long_programs_and_faces_have_the_digits_of_the_whole_code(tmp_path):
    model = load(tmp_path, age_structured(45)).with_values({"force0": "beta*exp(-I1/N)*max(I0, I2)^2/N^2"})
    system, state = model.system, generic_state(model)
    assert isinstance(system._rhs_on(state > 0), Layers)
    for face in (state > 0, ~model.infected, model.infected, state < 0):
        assert np.array_equal(system.field(model.p, face)(state * face, 0), system.rhs(state * face, model.p))


def test_a_column_is_the_same_among_few_and_among_many(tmp_path):
    model = load(tmp_path, SIR)
    states = np.random.default_rng(0).uniform(0, 1, (len(model.compartments), 30))
    states[:, 1] = 0
    for count in (1, 3):
        few = model.system.turnover(states[:, :count], model.p)
        assert np.array_equal(few, model.system.turnover(states, model.p)[:, :count])


@pytest.mark.parametrize("rate", ["A*B", "max(0, A - 9*B)"])
def test_every_face_that_is_listed_is_invariant_and_none_is_missed(tmp_path, rate):
    flows = f"A>B A; B>A B; >C {rate}; C> C; A>I! A*I; I>A I"
    model = load(tmp_path, model_text("A, B, C, I", "k: 1", flows, "flu: [I]", "A: 1"))
    faces = Study(model).structure.faces(None).masks
    always = {"A", "B", "C"} if rate == "A*B" else {"A", "B"}
    assert {frozenset(model.names_in(face)) for face in faces} == {frozenset(always), frozenset(always | {"I"})}
    assert all((closure(model, face) == face).all() for face in faces)


def test_a_kept_result_is_charged_again_and_cannot_be_spoiled():
    calls = []

    def solve():
        calls.append(spend(1, 80))
        return np.zeros(2)

    with remembering(), budget(350):
        remembered(solve, np.ones(1))[0] = 1
        assert not remembered(solve, np.ones(1)).any()
        assert len(calls) == 1
        remembered(solve, np.nextafter(np.ones(1), 2))
        assert len(calls) == 2
        with pytest.raises(OutOfBudget):
            remembered(solve, np.ones(1))


@pytest.mark.parametrize("closed", [False, True])
def test_a_chain_that_is_drained_at_once_leaves_the_faces_of_one_drained_link_by_link(tmp_path, monkeypatch, closed):
    model = load(tmp_path, age_structured(5, closed))

    def faces():
        return {frozenset(model.names_in(face)) for face in Study(model).structure.faces(None).masks}

    assert not _faces._draining(model).any()
    link_by_link = faces()
    monkeypatch.setattr(_faces, "_MANY_COMPARTMENTS", 0)
    assert _faces._draining(model).any()
    assert faces() == link_by_link


def test_a_cohort_ages_as_a_poisson_process_with_the_exact_jacobian(tmp_path):
    table = epiaudit.simulate(folder(tmp_path, age_structured(12, closed=True)), 100, 6).to_pandas()
    for age in range(11):
        of_that_age = table[[f"{kind}{age}" for kind in "SEIR"]].sum(axis=1)
        assert of_that_age.tolist() == pytest.approx((1e6 + 10) * poisson.pmf(age, 0.05 * table.iloc[:, 0]), rel=1e-7)
