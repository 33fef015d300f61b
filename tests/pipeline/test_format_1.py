"""`format1/` is what `epiaudit new` and `reproduce --record` wrote at commit ff2308c. It is never edited."""

from pathlib import Path

from epiaudit import audit
from epiaudit.paper._paper import read_paper
from epiaudit.paper._regression import Tolerances, compare, reference_path

FOLDER = Path(__file__).with_name("format1")
VERDICTS = {
    "r0": "reproduced",
    "r0-formula": "reproduced",
    "endemic-state": "reproduced",
    "index-gamma": "reproduced",
    "theorem-1": "reproduced",
    "fig2-trend": "reproduced",
}


def test_its_tables_still_match_their_references():
    paper = read_paper(FOLDER)
    assert sorted(paper.items) == sorted(path.stem for path in (FOLDER / "reference").iterdir())
    for name in paper.items:
        assert compare(name, paper.table(name).csv(), reference_path(FOLDER, name), Tolerances(1e-6, 1e-8)) == []


def test_its_claims_keep_their_verdicts():
    assert {claim["id"]: claim["verdict"] for claim in audit(FOLDER)["claims"]} == VERDICTS
