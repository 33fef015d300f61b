"""`epiaudit review`, and `epiaudit reproduce` on a folder that holds only a model."""

import re

import pytest
from commands import as_json, epiaudit
from textbook import TREATED_SIS, folder, load

import epiaudit as package
from epiaudit.reviewing._overview import overview


def test_the_command_prints_what_the_function_returns(tmp_path):
    paper = folder(tmp_path / "paper", TREATED_SIS)
    printed = as_json("review", paper, "--set", "beta=2*beta", "--cores", 1)
    assert printed["findings"][0]["set"] == {"beta": pytest.approx(1.2, rel=0.03)}
    assert printed == package.review(package.load_model(paper, {"beta": "2*beta"}))
    assert package.review.__name__ == "review", "no module of that name may hide the function"


def test_a_file_is_no_place_for_the_plots(tmp_path):
    model = folder(tmp_path) / "model.yaml"
    assert "is a file" in epiaudit("review", model, "--out", model / "plots", status=2).stderr


def test_a_folder_with_only_a_model_gets_a_report_and_stays_as_it_was(tmp_path):
    paper, out = folder(tmp_path / "review", TREATED_SIS + 'name: "<b>$x"\n'), tmp_path / "out"
    assert "backward bifurcation in beta" in epiaudit("reproduce", paper, "--out", out, "--draws", 0).stdout
    assert [path.name for path in paper.iterdir()] == ["model.yaml"]

    page = out / "report" / "papers" / "review" / "index.html"
    text = page.read_text(encoding="utf-8")
    pictures = set(re.findall(r'<img src="([^"]+)"', text))
    assert len(pictures) == 2 + 3
    assert all((page.parent / picture).exists() for picture in pictures)
    assert "<b>$x" not in text
    assert "backward bifurcation" in (out / "review" / "referee.md").read_text(encoding="utf-8")
    indices = (out / "review" / "review" / "indices.csv").read_text().splitlines()
    assert {"beta,1", f"r,{-1 / 1.2:.10g}"} <= set(indices)


def test_a_part_without_a_meaning_is_left_out_with_its_reason(tmp_path):
    flows, *others = overview(load(tmp_path, "equations: {A: -0.3*A, B: 0.3*A}\n"), tmp_path / "out")
    assert not flows["left_out"]
    assert [part["left_out"].split()[1] for part in others] == ["initial", "disease", "disease"]
