"""What must be true of all five papers together."""

import ast
import csv
import json
import runpy
import subprocess
import sys

import pytest
from textbook import NAMES, PAPERS, ROOT

from epiaudit.figures._kinds import suffixes_of
from epiaudit.paper._paper import read_paper


def numbered(kind, count):
    return [f"fig{n:02}" if kind == "fig" else f"{kind}{n}" for n in range(1, count + 1)]


ITEMS = {
    "kaur2014": [*numbered("fig", 13), "table1"],
    "roeger2009": [*numbered("fig", 9), "table1"],
    "david2015": ["fig3_1", *numbered("fig4_", 6), "table3_1", *numbered("table4_", 4)],
    "shah2020": [*numbered("fig", 9), *numbered("table", 2)],
    "ali2018": numbered("fig", 7),
}


def audit_of(results, name):
    return json.loads((results / name / "audit.json").read_text(encoding="utf-8"))


def test_each_of_the_54_items_has_a_rule():
    rules = subprocess.run(
        [sys.executable, "-m", "snakemake", "--list-rules"], cwd=ROOT, capture_output=True, text=True
    )
    wanted = {f"{paper}_{item}" for paper, items in ITEMS.items() for item in items}
    assert len(wanted) == 54
    assert wanted | set(NAMES) | {f"{paper}_map" for paper in NAMES} <= set(rules.stdout.split())


@pytest.mark.parametrize("name", NAMES)
def test_items_have_their_files_and_result_figures_a_claim_on_what_they_show(results, name):
    paper = read_paper(PAPERS / name)
    assert sorted(key for key, item in paper.items.items() if not item.extra) == sorted(ITEMS[name])
    assert [key for key, item in paper.items.items() if item.extra] == ["map"]
    assert sorted(paper.items) == sorted(path.stem for path in (PAPERS / name / "reference").iterdir())
    behaviour = [c for c in paper.ledger.file.claims if c.kind in ("trend", "long_run", "inequality", "bifurcation")]
    for key, item in paper.items.items():
        assert item.caption
        assert all((results / name / f"{key}.{suffix}").stat().st_size for suffix in suffixes_of(item.kind))
        assert (PAPERS / name / "reference" / f"{key}.csv").stat().st_size < 100_000
        if key.startswith("fig") and item.kind != "flow_diagram":
            assert any(key in claim.shown_with for claim in behaviour), key


@pytest.mark.parametrize("name", NAMES)
def test_every_claim_is_pinned_and_every_difference_has_a_cause_and_a_second_method(results, name):
    file = read_paper(PAPERS / name).ledger.file
    assert all(claim.expect and claim.where and claim.says for claim in file.claims)
    assert file.not_checked
    tests = ast.parse((ROOT / "tests" / "papers" / f"test_{name}.py").read_text(encoding="utf-8"))
    marks = [
        node for node in ast.walk(tests) if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "confirms"
    ]
    confirmed = {argument.value for mark in marks for argument in mark.args}
    differing = [claim for claim in audit_of(results, name)["claims"] if claim["verdict"] == "differs"]
    assert {claim["id"] for claim in differing} <= confirmed <= {claim.id for claim in file.claims}
    assert all(claim["reason"] for claim in differing)


def test_the_ledger(results):
    with (results / "claims.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    assert {"paper", "id", "where", "says", "printed", "computed", "verdict", "cause"} <= rows[0].keys()
    assert len(rows) == sum(len(claim["values"]) for name in NAMES for claim in audit_of(results, name)["claims"])
    assert all(bool(row["cause"]) == (row["verdict"] != "reproduced") for row in rows)


def test_the_findings_page_and_the_readme_are_in_step_with_the_ledger(results):
    generator = runpy.run_path(ROOT / "docs" / "generate.py")
    assert generator["README_TABLE"].search((ROOT / "README.md").read_text(encoding="utf-8"))
    for path, text in generator["pages"]().items():
        assert path.read_text(encoding="utf-8") == text, "run: make docs"


@pytest.mark.parametrize("name", NAMES)
def test_every_embedded_number_has_a_value_and_every_counterexample_a_plot(results, name):
    audit = audit_of(results, name)
    texts = [claim["reason"] for claim in audit["claims"]] + [f["says"] + f["cause"] for f in audit["findings"]]
    assert not [text for text in texts if "undefined" in text or "{=" in text]
    for number, finding in enumerate(audit["findings"], 1):
        assert finding["at_own_values"] or (results / name / "counterexamples" / f"finding{number:02}.png").exists()


def test_the_search_finds_roegers_death_rate_unprompted(results):
    assert not any(
        "d_star" in variant.set for variant in read_paper(PAPERS / "roeger2009").model.file.variants.values()
    )
    best = audit_of(results, "roeger2009")["explanations"][0]
    assert (best["changes"], best["breaks"]) == ({"d_star": 0.1}, ["durations"])  # the paper says that 1/d* is 5 years
    assert len(best["repairs"] + best["improves"]) == 7  # two coordinates each
    assert best["largest_gap"] == pytest.approx({"before": 0.28, "after": 0.0134}, abs=1e-3)


def test_the_search_finds_davids_index_in_the_other_table(results):
    (found,) = audit_of(results, "david2015")["explanations"]
    assert found["repairs"] == ["table4_3-mu"]
    assert "table4_4-mu (Table 4.4)" in found["says"]
