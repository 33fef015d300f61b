"""What the public functions return is a dictionary, a table in a notebook, and a DataFrame."""

import json
import pickle

import pytest
from pytest import approx
from textbook import SIR, folder

from epiaudit import InputError, analyze, audit, bifurcate, simulate


def test_an_analysis(tmp_path):
    result = analyze(folder(tmp_path, SIR.replace("flu:", '"<b>flu":')))
    assert json.loads(json.dumps(result)) == result == pickle.loads(pickle.dumps(result))
    assert result.to_pandas().value.tolist() == approx([30 / 11, 30 / 11])
    assert result.to_pandas("equilibria").S.tolist() == approx([1000, 1100 / 3])
    page = result._repr_html_()
    assert "<table" in page and "&lt;b&gt;flu" in page and "<b>" not in page
    with pytest.raises(InputError, match="Did you mean 'sensitivity'"):
        result.to_pandas("sensitivities")


def test_a_solution_bifurcations_and_an_audit(tmp_path):
    paper = folder(tmp_path, claims="claims: [{id: r0, kind: reproduction_number, printed: 3.00}]")
    assert simulate(paper, 10, 3).to_pandas().iloc[0].to_dict() == {"t": 0, "S": 990, "I": 10, "R": 0}
    assert bifurcate(paper, "beta", 0.05, 0.5).to_pandas().value.tolist() == approx([0.11])
    assert audit(paper).to_pandas()[["id", "verdict"]].to_numpy().tolist() == [["r0", "differs"]]
