"""`epiaudit review`, and `epiaudit reproduce` on a folder that holds only a model."""

import re
from pathlib import Path

from commands import as_json, epiaudit
from textbook import TREATED_SIS, folder

import epiaudit as package


def test_the_command_prints_what_the_function_returns_and_draws_each_finding(tmp_path):
    paper = folder(tmp_path / "paper", TREATED_SIS)
    printed = as_json("review", paper, "--set", "beta=2", "--cores", 1, "--out", tmp_path / "plots")
    assert [Path(finding.pop("plot")).read_bytes()[1:4] for finding in printed["findings"]] == [b"PNG"] * 2
    assert printed == package.review(package.load_model(paper, {"beta": "2"}))
    assert package.review.__name__ == "review", "the folder of that name must not hide the function"


def test_a_file_is_no_place_for_the_plots(tmp_path):
    model = folder(tmp_path) / "model.yaml"
    assert "is a file" in epiaudit("review", model, "--out", model / "plots", status=2).stderr


def test_a_folder_with_only_a_model_gets_a_report_and_stays_as_it_was(tmp_path):
    full = folder(tmp_path / "review", TREATED_SIS + 'name: "<b>$x"\n')
    bare = folder(tmp_path / "bare", "equations: {A: -0.3*A, B: 0.3*A}\ninitial: {A: 1}\n")
    summary = epiaudit("reproduce", full, bare, "--out", tmp_path / "out", "--draws", 0).stdout
    assert "backward bifurcation in beta" in summary
    assert [path.name for path in (*full.iterdir(), *bare.iterdir())] == ["model.yaml"] * 2

    for name, pictures, left_out in (("review", 5, 0), ("bare", 2, 2)):
        page = tmp_path / "out" / "report" / "papers" / name / "index.html"
        text = page.read_text(encoding="utf-8")
        sources = set(re.findall(r'<img src="([^"]+)"', text))
        assert len(sources) == pictures
        assert all((page.parent / source).exists() for source in sources)
        assert text.count("Left out: no disease is declared") == left_out
        assert "<b>$x" not in text
    assert "backward bifurcation" in (tmp_path / "out" / "review" / "referee.md").read_text(encoding="utf-8")
    indices = (tmp_path / "out" / "review" / "review" / "indices.csv").read_text().splitlines()
    assert {"beta,1", f"r,{-1 / 1.2:.10g}"} <= set(indices)
