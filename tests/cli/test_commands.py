import io
import os
import signal
import subprocess
import sys
import time

import pandas
import pytest
from commands import as_json, epiaudit
from pytest import approx
from textbook import SIR, TREATED_SIS, folder

from epiaudit import __version__

COMMANDS = ["new", "reproduce", "audit", "analyze", "simulate", "bifurcate", "uncertainty", "export", "import"]


@pytest.fixture
def model(tmp_path):
    return folder(tmp_path / "my paper") / "model.yaml"


def test_version_and_examples():
    assert epiaudit("--version").stdout == f"epiaudit {__version__}\n"
    for command in COMMANDS:
        assert f"Example: epiaudit {command} " in epiaudit(command, "--help").stdout


def test_analyze(model):
    result = as_json("analyze", model, "--set", "beta=0.4", "--set", "gamma = 1/5")
    assert result["R0"] == result["reproduction_numbers"]["flu"] == approx(0.4 / 0.21)
    assert result["sensitivity"].keys() == {"R0", "flu"}
    assert [(e["present"], e["stable"]) for e in result["equilibria"]] == [([], False), (["flu"], True)]
    assert "2.72727" in epiaudit("analyze", model).stdout


def test_a_bundled_paper_by_name_with_a_variant(tmp_path):
    (tmp_path / "roeger2009").mkdir()  # as in a folder of results
    result = as_json("analyze", "roeger2009", "--variant", "f-from-text", cwd=tmp_path)
    assert result["equilibria"][2]["state"]["A"] == approx(0.1 * result["equilibria"][2]["state"]["J1"] / 1.0143)


def test_simulate(model, tmp_path):
    arguments = ["simulate", model, "--until", "1e1", "--set", "beta=0", "--set", "I=20"]
    table = pandas.read_csv(io.StringIO(epiaudit(*arguments, "--plot", tmp_path / "a.png").stdout))
    assert list(table) == ["t", "S", "I", "R"]
    assert table.I.iloc[-1] == approx(20 * 2.718281828**-1.1)
    assert as_json(*arguments)["state"]["I"] == approx(table.I.tolist())
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_bifurcate(tmp_path):
    points = as_json("bifurcate", folder(tmp_path, TREATED_SIS), "beta", "-0.1", "2", "--plot", tmp_path / "a.pdf")[
        "points"
    ]
    assert [(p["kind"], p.get("direction")) for p in points] == [("fold", None), ("transcritical", "backward")]
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


def test_uncertainty(model, tmp_path):
    arguments = ["uncertainty", model, "--draws", 300, "--spread", 0.2, "--seed", 1, "--out", tmp_path / "d.csv"]
    assert "PRCC" in epiaudit(*arguments).stdout
    table = pandas.read_csv(tmp_path / "d.csv")
    assert len(table) == 300
    assert {"Lambda", "beta", "gamma", "mu", "R0", "S", "I", "R"} <= set(table)
    prcc = as_json(*arguments)["prcc"]["R0"]
    assert prcc["gamma"]["high"] < -0.9 < 0.9 < prcc["beta"]["low"]


def test_export(model, tmp_path):
    epiaudit("export", model, "--out", tmp_path / "m.xml", "--set", "beta=0.125")
    assert 'id="beta" name="beta" value="0.125"' in (tmp_path / "m.xml").read_text()


def test_a_claim_that_differs_is_a_finding_and_a_moved_verdict_is_a_failure(tmp_path):
    claims = "claims:\n  - {id: r0, says: '[red]x[/y]', kind: reproduction_number, printed: 3.00%s}\n"
    (claim,) = as_json("audit", folder(tmp_path, claims=claims % ""))["claims"]
    assert (claim["id"], claim["printed"], claim["computed"], claim["verdict"]) == (
        "r0",
        "3.00",
        approx(30 / 11),
        "differs",
    )
    folder(tmp_path, claims=claims % ", expect: reproduced")
    assert "claim r0: expected reproduced, got differs" in epiaudit("audit", tmp_path, status=1).stderr
    assert as_json("audit", tmp_path, "--set", "beta=0.33")["claims"][0]["verdict"] == "reproduced"
    assert "not checked" in epiaudit("audit", tmp_path, "--set", "beta=0.5").stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("analyze {} --set betta=1", "Did you mean 'beta'?"),
        ("analyze {} --set beta=0,3", "decimal point"),
        ("analyze {} --set beta", "NAME=VALUE"),
        ("analyze {} --set I=-1", "negative"),
        ("analyze missing.yaml", "missing.yaml: cannot be read"),
        ("simulate {} --until -1", "greater than 0"),
        ("simulate {} --until 1 --plot a.docx", "must end in .png"),
        ("bifurcate {} beta 2 1", "from low to high"),
        ("bifurcate {} bta 1 2", "Did you mean 'beta'?"),
        ("uncertainty {} --spread 20", "such as 0.2"),
        ("export {} --out {}", "never overwritten"),
        ("export {} --out {}/below.xml", "cannot be written"),
        ("audit {}", "claims.yaml: cannot be read"),
        ("new .", "not an empty folder"),
        ("reproduce nowhere --out out", "no such folder"),
        ("reproduce --record --out out", "needs the folders"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(model, tmp_path, arguments, message):
    done = epiaudit(*(word.format(model) for word in arguments.split()), "--json", status=2, cwd=tmp_path)
    assert (done.stdout, message in done.stderr) == ("", True), done.stderr
    assert sorted(tmp_path.rglob("*")) == [model.parent, model]
    assert model.read_text() == SIR


def test_a_warning_goes_to_standard_error(tmp_path):
    done = epiaudit("simulate", folder(tmp_path, SIR.replace("rate: mu*S", "rate: mu")), "--until", 1, "--json")
    assert "below zero" in done.stderr
    assert done.stdout.startswith("{")


def test_a_blow_up_leaves_no_file(tmp_path):
    folder(tmp_path, "compartments: [X]\nflows: [{to: X, rate: X^2}]\ninitial: {X: 1}")
    done = epiaudit(
        "simulate", tmp_path, "--until", 5, "--out", tmp_path / "x.csv", "--plot", tmp_path / "x.png", status=2
    )
    assert (done.stdout, "blows up" in done.stderr, os.listdir(tmp_path)) == ("", True, ["model.yaml"])


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_keeps_the_old_file(tmp_path, number):
    (out := tmp_path / "draws.csv").write_text("old")
    command = [sys.executable, "-m", "epiaudit", "uncertainty", "kaur2014", "--draws", "500000", "--out", out]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and sum(path.stat().st_size for path in tmp_path.iterdir()) < 1000:
            time.sleep(0.05)
        process.send_signal(number)
        message = process.stderr.read()
    assert (process.returncode, message.splitlines()[-1]) == (
        128 + number,
        "Interrupted. No file was left half-written.",
    )
    assert (os.listdir(tmp_path), out.read_text()) == (["draws.csv"], "old")
