"""An audit is the same on any number of cores."""

import pytest
from planted import plant

import epiaudit
from epiaudit import _parallel


@pytest.fixture(autouse=True)
def forking_at_once(monkeypatch):
    monkeypatch.setattr(_parallel, "_WORTH_FORKING", -1)


@pytest.mark.parametrize("kind", ["decimal", "swap"])
def test_verdicts_and_explanations(tmp_path, kind):
    plant(tmp_path, 1, kind)
    alone = epiaudit.audit(tmp_path)
    assert alone["explanations"]
    assert epiaudit.audit(tmp_path, cores=3) == alone


def test_an_error_in_a_worker_keeps_its_line(tmp_path):
    plant(tmp_path, 1, None)
    sound = "".join(f"  - {{id: r{k}, kind: reproduction_number, printed: 2}}\n" for k in range(3))
    faulty = "  - {id: early, kind: value, time: end, printed: {R(): 1}}\n"
    (tmp_path / "claims.yaml").write_text(f"claims:\n{sound}{faulty}")
    with pytest.raises(epiaudit.InputError, match=r"claims\.yaml:5: 'time: end' needs a 'figure'"):
        epiaudit.audit(tmp_path, cores=2)


@pytest.mark.parametrize("cores", [0, -1, 1.5, None])
def test_a_number_of_cores_that_makes_no_sense(cores):
    with pytest.raises(epiaudit.InputError, match="number of cores"):
        epiaudit.audit("kaur2014", cores=cores)
