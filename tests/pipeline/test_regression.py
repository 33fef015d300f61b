import pytest

from epiaudit.paper._regression import Tolerances, compare

REFERENCE = "run,t,I,on\na,0,1000,true\na,1,2.5,false\nb,2,1e-20,\n"


def failures(path, computed, reference=REFERENCE, encoding="utf-8"):
    (path / "fig01.csv").write_bytes(reference.encode(encoding))
    return compare("fig01", computed, path / "fig01.csv", Tolerances(1e-6, 1e-8))


@pytest.mark.parametrize(("old", "new"), [("1000", "1000.0009"), ("1e-20", "9e-6"), ("2.5", "2.50000")])
def test_noise_passes(tmp_path, old, new):
    assert failures(tmp_path, REFERENCE.replace(old, new)) == []


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "2.5",
            "2.5001",
            "fig01: column 'I' moved in 1 of 3 rows. The worst is row 2 (line 3): '2.5001' now, '2.5' in",
        ),
        ("1e-20", "1e-4", "row 3"),
        ("2.5", "nan", "column 'I'"),
        ("2.5", "", "column 'I'"),
        ("false", "true", "column 'on'"),
        ("b,2,1e-20,\n", "", "there are 2 rows"),
        ("t,I", "t,J", "the columns are"),
    ],
)
def test_a_move_is_named(tmp_path, old, new, message):
    (failure,) = failures(tmp_path, REFERENCE.replace(old, new))
    assert message in failure


def test_a_reference_saved_again_by_a_spreadsheet(tmp_path):
    saved = REFERENCE.replace(",", ";").replace(".", ",").replace("true", "TRUE").replace("\n", "\r\n")
    assert failures(tmp_path, REFERENCE, saved, "utf-16") == []
