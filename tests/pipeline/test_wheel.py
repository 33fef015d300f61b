"""Installed outside the checkout and never activated, the package builds all five papers: `make test-wheel`."""

import json
import math
import os
import subprocess
import sys

import pytest
from textbook import NAMES, ROOT

pytestmark = pytest.mark.wheel

FIT = "--time day --observe ill=I --unknown gamma=0.1:2 --set beta=0"


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=1800, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_reproduce_from_an_installed_package(tmp_path, source):
    if source == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", tmp_path, ROOT)
    package = next(tmp_path.glob("*.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}"
    run(sys.executable, "-m", "venv", environment := tmp_path / "an environment")
    run(environment / "bin" / "python", "-m", "pip", "install", "--constraint", ROOT / "requirements.lock", package)

    bare = {name: value for name, value in os.environ.items() if name not in ("VIRTUAL_ENV", "PYTHONPATH")}
    printed = run(
        environment / "bin" / "epiaudit",
        "reproduce",
        "--out",
        "out",
        "--json",
        cwd=tmp_path,
        env=bare | {"PATH": os.defpath},
    )
    summary, out = json.loads(printed)["summary"], tmp_path / "out"
    assert "Built 45 figure(s) and 9 table(s), and 5 extra item(s)" in summary
    assert summary.count("match their references") == 5
    assert all((out / "notebooks" / f"{name}.ipynb").exists() for name in NAMES)
    if source == "git":
        assert run("git", "-C", ROOT, "rev-parse", "HEAD").strip() in (out / "report" / "index.html").read_text()
    each_other_command_runs(environment / "bin" / "epiaudit", tmp_path, bare | {"PATH": os.defpath})


def each_other_command_runs(program, folder, environment):
    def result(*arguments):
        return json.loads(run(program, *arguments, "--json", cwd=folder, env=environment))

    result("new", "mine")
    assert result("review", "mine")["findings"] == []
    assert result("analyze", "mine", "--formula")["formulas"]["R0"] == "beta/(gamma + mu)"
    result("export", "mine", "--out", "mine.xml")
    result("import", "mine.xml", "--out", "again")
    assert result("analyze", "again")["R0"] == pytest.approx(30 / 11)
    assert "peak(I)" in result("uncertainty", "mine", "--draws", 50, "--of", "peak(I)", "--until", 100)["prcc"]

    (folder / "decay.csv").write_text("day,ill\n1,5\n2,2.5\n3,1.25\n")
    fitted = result("fit", "mine", "decay.csv", *FIT.split())
    assert fitted["estimates"]["gamma"] == pytest.approx(math.log(2) - 0.01, rel=1e-4)
    result("ticks", "--out", "ticks.html")
    assert "<script" in (folder / "ticks.html").read_text(encoding="utf-8")
