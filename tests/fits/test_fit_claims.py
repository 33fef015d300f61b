"""Verdicts on printed estimates. By least squares the boarding school has beta = 1.66923 and gamma = 0.44345."""

import csv
import os
import shutil

import numpy as np
import pytest
from textbook import ROOT

from epiaudit import InputError, audit
from epiaudit.analysis.fitting import _search
from epiaudit.paper._audit import audit_paper
from epiaudit.paper._paper import read_paper
from epiaudit.pipeline._plan import plan
from epiaudit.report._fits import draw_fits

SCHOOL = ROOT / "examples" / "boarding_school"
BOTH = "{beta: [0.5, 5], gamma: [0.1, 2]}"


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(SCHOOL, tmp_path / "school")


def judged(folder, printed, unknown=BOTH, more="", data="data/in_bed.csv"):
    keys = f"data: {data}, time_column: day, observe: {{in_bed: I}}, unknown: {unknown}, printed: {printed}"
    (folder / "claims.yaml").write_text(f"claims:\n  - {{id: a, kind: fit, {keys}, {more}}}\n")
    return audit(folder)["claims"][0]


def verdicts(claim):
    return [value["verdict"] for value in claim["values"]]


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def test_the_example_is_reproduced_and_drawn(tmp_path):
    paper = read_paper(SCHOOL)
    squares, poisson = claims = audit_paper(paper)["claims"]
    assert squares["verdict"] == poisson["verdict"] == "reproduced"
    assert squares["recovered"] == pytest.approx({"beta": 1.66923, "gamma": 0.44345}, abs=1e-5)
    assert poisson["recovered"] == pytest.approx({"beta": 1.68943, "gamma": 0.47612}, abs=1e-5)
    draw_fits(paper, [squares, poisson | {"recovered": {}}], tmp_path)
    assert sorted(path.name for path in (tmp_path / "fits").iterdir()) == ["fit1.csv", "fit1.png"]
    with (tmp_path / "fits" / "fit1.csv").open() as file:
        residuals = [float(row["value"]) for row in csv.DictReader(file) if row["series"] == "residual"]
    assert np.square(residuals).sum() == pytest.approx(4121.94, abs=0.01)
    assert "4121.94" in claims[0]["values"][0]["note"]


@pytest.mark.parametrize(
    ("printed", "expected", "says"),
    [
        ("{beta: 1.7, gamma: 0.4}", ["reproduced", "reproduced"], ""),  # exactly these fit badly, but not their digits
        ("{beta: 1.6700}", ["reproduced"], ""),
        ("{beta: 1.70}", ["undetermined"], "Ours is the better fit"),
        ("{beta: 1.90, gamma: 0.443}", ["differs", "reproduced"], "clearly worse"),
        ("{R(): 2.50}", ["differs"], "clearly worse"),
        ("{beta: 16.7}", ["differs"], "clearly worse"),
        ("{beta: 1.715, gamma: 0.416}", ["differs", "differs"], "The set of the printed values"),
    ],
)
def test_a_printed_estimate_differs_only_if_it_fits_clearly_worse(folder, printed, expected, says):
    claim = judged(folder, printed)
    assert verdicts(claim) == expected
    assert says in claim["cause"]


def test_what_the_data_do_not_determine_is_not_called_wrong(folder):
    edit(folder / "model.yaml", "rate: beta*S", "rate: c*beta*S")
    edit(folder / "model.yaml", "  N: {", "  c: 1\n  N: {")
    unknown = "{beta: [0.5, 5], c: [0.5, 2], gamma: [0.1, 2]}"
    claim = judged(folder, "{beta: 2.50, c*beta: 1.67, gamma: 0.443}", unknown)
    assert verdicts(claim) == ["undetermined", "reproduced", "reproduced"]
    assert "do not determine beta" in claim["cause"]
    assert verdicts(judged(folder, "{beta: 9.00}", unknown)) == ["undetermined"]  # it needs c below our range


def test_a_range_that_misses_the_optimum_accuses_nobody(folder):
    claim = judged(folder, "{beta: 1.669}", "{beta: [0.5, 1.2], gamma: [0.1, 2]}")
    assert claim["verdict"] == "undetermined"
    assert "beyond the ranges" in claim["cause"]


def test_a_search_that_is_not_confirmed_accuses_nobody(folder, monkeypatch):
    monkeypatch.setattr(_search, "MOST_DESCENTS", 2)
    claim = judged(folder, "{beta: 1.90}")
    assert claim["verdict"] == "undetermined"
    assert "may have missed" in claim["cause"]


def test_the_rounding_of_a_fixed_parameter_accuses_nobody(folder):
    rows = [f"{day},{1e6 * np.exp(-day / 7)}" for day in range(1, 15)]
    (folder / "data" / "in_bed.csv").write_text("\n".join(["day,in_bed", *rows]))
    setting = "set: {beta: 0, gamma: 0.14}"
    claim = judged(folder, "{I: 1.000e6}", "{I: [1e5, 1e7]}", setting)
    assert claim["verdict"] == "undetermined"
    assert "were rounded" in claim["cause"]
    assert judged(folder, "{I: 1.200e6}", "{I: [1e5, 1e7]}", setting)["verdict"] == "differs"


def test_an_assumed_start_accuses_nobody(folder):
    edit(folder / "model.yaml", "initial:", "assumed: {initial: not given}\ninitial:")
    assert judged(folder, "{beta: 1.90}")["verdict"] == "undetermined"


@pytest.mark.parametrize("name", ["../other.csv", "link.csv", "{outside}", "data", "data/in_bad.csv"])
def test_the_data_must_be_a_file_in_the_folder(folder, name):
    outside = shutil.copy(folder / "data" / "in_bed.csv", folder.parent / "other.csv")
    (folder / "link.csv").symlink_to(outside)
    with pytest.raises(InputError, match=r"claims\.yaml:2: .*(outside the paper's folder|regular file|'in_bed.csv')"):
        judged(folder, "{beta: 1.669}", data=name.format(outside=outside))


def test_the_data_are_an_input_of_the_workflow(folder):
    def planned(path):
        (paper,) = plan([str(path)], ROOT).values()
        return paper

    assert planned(folder).named_files() == [str(folder / "data" / "in_bed.csv")]
    braced = folder.rename(folder.with_name("{school}"))
    before = planned(braced).stamp
    os.utime(braced / "data" / "in_bed.csv", (1, 1))
    assert planned(braced).named_files() == []
    assert planned(braced).stamp != before


def a_chain(folder, rows, more=""):
    model = "parameters: {a: 0.3, b: 0.9}\nequations: {X: -a*X, Y: a*X - b*Y, I: b*Y}\ninitial: {X: 100}\n"
    (folder / "model.yaml").write_text(model + more)
    (folder / "data" / "in_bed.csv").write_text("\n".join(["day,in_bed", *(f"{t},{y}" for t, y in rows)]))


def test_an_estimate_is_not_mistaken_for_its_value_at_the_claims_time(folder):
    rows = [(t, 100 * (1 - np.exp(-0.2 * t) * (1 + 0.2 * t))) for t in range(1, 10)]
    a_chain(folder, rows, "events: [{at: 10, set: {a: a/2}}]")
    for printed, verdict in (("0.200", "reproduced"), ("0.100", "reproduced"), ("0.300", "differs")):
        claim = judged(folder, f"{{a: {printed}}}", "{a: [0.05, 2]}", "time: 12, set: {b: 0.2}")
        assert claim["verdict"] == verdict
    claim = judged(folder, "{X: 100}", "{X: [10, 900]}", "time: 5, set: {a: 0.2, b: 0.2}")
    assert claim["verdict"] == "reproduced"
    assert "at time 0" in claim["values"][0]["note"]


def test_a_quantity_that_differs_between_two_best_fits_is_undetermined(folder):
    """The outflow of a chain is the same with its two rates swapped."""
    rows = [(t, 100 - 150 * np.exp(-0.2 * t) + 50 * np.exp(-0.6 * t) + 0.2 * (-1) ** t) for t in range(1, 31)]
    a_chain(folder, rows)
    claim = judged(folder, "{1/a: 5.0, 1/a + 1/b: 6.7}", "{a: [0.05, 2], b: [0.05, 2]}")
    assert verdicts(claim) == ["undetermined", "reproduced"]


def test_counts_that_scatter_more_than_poisson_noise_accuse_nobody_within_that_scatter(folder):
    claim = judged(folder, "{gamma: 0.443}", more="noise: poisson")
    assert claim["verdict"] == "undetermined"
    assert "own scatter" in claim["cause"]
    assert judged(folder, "{gamma: 0.350}", more="noise: poisson")["verdict"] == "differs"


@pytest.mark.parametrize("quantity", ["total(gamma*I)", "I + total(gamma*I)", "2*peak(I)"])
def test_one_number_for_the_whole_outbreak_cannot_be_observed(folder, quantity):
    edit(folder / "claims.yaml", "in_bed: I", f"in_bed: {quantity}")
    with pytest.raises(InputError, match="one number for the whole outbreak"):
        audit(folder)
