"""`epiaudit reproduce`, and the Snakemake that it starts."""

import fcntl
import shlex
import shutil
import signal
import subprocess
import sys
import time

import pandas
import pytest
from commands import epiaudit
from pytest import approx
from textbook import ROOT, folder

EXAMPLE = ROOT / "src" / "epiaudit" / "cli" / "example"
CLAIMS = """
findings:
  not-always: {says: The disease dies out if it is slow to spread., weight: conclusion}
claims:
  - {id: r0, where: Section 2, kind: reproduction_number, printed: 3.00}
  - {id: endemic, where: Theorem 1, finding: not-always, kind: existence, present: [flu], printed: exists,
     chosen: {beta: 0.055}}
  - {id: above-one, kind: theorem, printed: R() > 1, chosen: {beta: 0.055}}
"""


def is_locked(out):
    with (out / ".snakemake" / "epiaudit.lock").open() as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return True
    return False


def processes_of(out):
    """Those whose working directory it is."""
    listed = subprocess.run("ls -l /proc/[0-9]*/cwd", shell=True, capture_output=True, text=True).stdout
    return [line for line in listed.splitlines() if line.endswith(f"-> {out}")]


@pytest.mark.skipif(sys.platform != "linux", reason="It reads /proc.")
@pytest.mark.parametrize("number", [signal.SIGHUP, signal.SIGKILL])
def test_snakemake_never_runs_without_the_lock(tmp_path, number):
    out = tmp_path / "out"
    command = [sys.executable, "-m", "epiaudit", "reproduce", EXAMPLE, "--out", out, "--cores", "1", "--draws", "0"]
    with subprocess.Popen(command, preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL)) as launcher:
        while launcher.poll() is None and not list(out.glob("logs/**/*.log")):
            time.sleep(0.02)
        launcher.send_signal(number)
    if number == signal.SIGHUP:
        assert (launcher.returncode, processes_of(out), is_locked(out)) == (128 + number, [], False)
    else:
        assert processes_of(out) and is_locked(out)
        while is_locked(out):
            time.sleep(0.1)


def test_one_item_is_built_again(tmp_path):
    arguments = ["reproduce", EXAMPLE, "--out", tmp_path, "--item", "fig02"]
    epiaudit(*arguments)
    computed = (tmp_path / "example" / "fig02.csv").read_text()
    (tmp_path / "example" / "fig02.csv").write_text("spoilt")
    epiaudit(*arguments)
    assert [path.read_text() for path in tmp_path.glob("example/*.csv")] == [computed]
    assert "Did you mean 'fig02'" in epiaudit(*arguments[:-1], "fig2", status=2).stderr


def test_the_comments_for_a_referee(tmp_path):
    paper = folder(tmp_path / "my paper", claims=CLAIMS)
    summary = epiaudit("reproduce", paper, "--out", tmp_path / "out", "--draws", 0).stdout
    assert "1. The disease dies out if it is slow to spread." in summary
    results = shutil.move(tmp_path / "out" / "my_paper", tmp_path / "results")
    comments = (results / "referee.md").read_text(encoding="utf-8")
    assert "1. **The disease dies out if it is slow to spread.**\n\n   *Place:* Theorem 1" in comments
    assert "with β = 0.055 for 0.3" in comments
    assert "2. **The model gives R0 = 2.72727, not the printed 3.00.**" in comments
    command = shlex.split(comments.split("`")[1])
    assert "endemic differs" in epiaudit(*command[1:], cwd=tmp_path).stdout

    # R0 is beta/0.11. At one half the infected die out, and at 30/11 they settle at N(1 - 1/R0)/11.
    solutions = pandas.read_csv(results / "counterexamples" / "finding01.csv").groupby("panel").flu.last()
    assert solutions.tolist() == approx([1000 * (1 - 11 / 30) / 11, 0], rel=0.05, abs=1e-3)
    on_the_way = pandas.read_csv(results / "counterexamples" / "finding03.csv")
    assert on_the_way["R()"].tolist() == approx((on_the_way.beta / 0.11).tolist())
    assert pandas.read_csv(tmp_path / "out" / "claims.csv").finding.fillna("").tolist() == ["", "not-always", ""]
