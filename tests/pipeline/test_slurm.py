"""The shipped profile on a real one-node Slurm, which one_node_slurm.sh starts in namespaces of its own."""

import importlib.util
import os
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import pytest
from textbook import ROOT

pytestmark = pytest.mark.slurm

DRAWS, CHUNKS = 30_000, 3
ENSEMBLE = ["uncertainty", "--config", "papers=[kaur2014]", f"ensemble={{draws: {DRAWS}, chunks: {CHUNKS}}}"]
ENSEMBLE_JOB = "rule_ensemble_wildcards_kaur2014"
UNCERTAINTY = Path("results/kaur2014/uncertainty")
PATIENCE = 240
"""Seconds for one run of Snakemake."""
# The settings of a cluster that this machine may belong to must not reach the test's own.
ENVIRONMENT = {
    name: value
    for name, value in os.environ.items()
    if not name.startswith(("SLURM_", "SBATCH_", "SQUEUE_", "SCANCEL_", "SINFO_", "SRUN_", "SNAKEMAKE_"))
}


class Cluster:
    def __init__(self, pid):
        spaces = f"/proc/{pid}/ns"
        self._enter = ["nsenter", f"--net={spaces}/net", f"--mount={spaces}/mnt", f"--pid={spaces}/pid_for_children"]

    def ask(self, *command):
        return subprocess.check_output([*self._enter, *command], env=ENVIRONMENT, text=True, timeout=30)

    def jobs(self, state, after=0):
        """Slurm's own record: the id and the comment, which names the rule, of each job in this state."""
        lines = self.ask("squeue", "--noheader", f"--states={state}", "--format=%i %k").splitlines()
        return {int(job): comment for job, comment in map(str.split, lines) if int(job) > after}

    def last_job(self):
        return max(self.jobs("all"), default=0)

    @contextmanager
    def snakemake(self, folder, arguments, succeeds=True):
        """Runs the workflow during the block, and waits for it at the end."""
        command = [
            *("timeout", "--kill-after=10", str(PATIENCE), "env", f"--chdir={folder}"),
            *(sys.executable, "-m", "snakemake", *arguments),
            *("--snakefile", ROOT / "Snakefile", "--directory", folder),
            *("--workflow-profile", ROOT / "workflow/profiles/slurm"),
            # This cluster has no accounting database to ask, and nobody else whom frequent questions could slow.
            *("--slurm-status-command", "squeue"),
            *("--slurm-init-seconds-before-status-checks", "2", "--seconds-between-status-checks", "2"),
        ]
        log = folder / "snakemake.log"
        with (
            log.open("w") as file,
            subprocess.Popen([*self._enter, *command], env=ENVIRONMENT, stdout=file, stderr=file) as run,
        ):
            yield run
        logs = [log, *folder.glob(".snakemake/slurm_logs/**/*.log")]
        assert run.returncode == (0 if succeeds else 1), "\n".join(path.read_text() for path in logs)

    def complete(self, folder, arguments):
        """Runs the workflow to its end, and returns the comments of the Slurm jobs that it took."""
        before = self.last_job()
        with self.snakemake(folder, arguments):
            pass
        assert self.jobs("all", before) == self.jobs("COMPLETED", before)
        return sorted(self.jobs("COMPLETED", before).values())


@pytest.fixture(scope="module")
def cluster():
    if not importlib.util.find_spec("snakemake_executor_plugin_slurm"):
        pytest.fail("Snakemake's Slurm plugin is missing. Run `make test-slurm`, which installs it.", pytrace=False)
    # Not pytest's folder: munged needs one that everyone can enter, and a socket needs a short path.
    with (
        tempfile.TemporaryDirectory(prefix="slurm-", dir="/tmp") as folder,
        subprocess.Popen(
            ["bash", Path(__file__).with_name("one_node_slurm.sh"), folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=ENVIRONMENT,
            text=True,
        ) as script,
    ):
        said = ""
        for line in script.stdout:
            if line == "ready\n":
                break
            said += line
        else:
            pytest.fail(said, pytrace=False)
        yield Cluster(script.pid)


@pytest.fixture(scope="module")
def local_table(tmp_path_factory):
    path = tmp_path_factory.mktemp("local") / "draws.csv"
    command = [Path(sys.executable).with_name("epiaudit"), "uncertainty", "kaur2014", "--draws", str(DRAWS)]
    subprocess.run([*command, "--out", path], cwd=path.parent, check=True, timeout=PATIENCE)
    return path.read_bytes()


def chunk_job(chunk):
    return f"rule_ensemble_chunk_wildcards_kaur2014_{chunk}_{CHUNKS}"


def finished_chunks(folder):
    """When each was written, by its number."""
    paths = {chunk: folder / UNCERTAINTY / "chunks" / f"{chunk}_of_{CHUNKS}.csv" for chunk in range(1, CHUNKS + 1)}
    return {chunk: path.stat().st_mtime_ns for chunk, path in paths.items() if path.exists()}


def test_chunks_run_as_slurm_jobs_and_give_the_local_table(cluster, local_table, tmp_path):
    jobs = cluster.complete(tmp_path, ENSEMBLE)

    assert jobs == sorted([*map(chunk_job, range(1, CHUNKS + 1)), ENSEMBLE_JOB])
    assert (tmp_path / UNCERTAINTY / "draws.csv").read_bytes() == local_table


def test_a_killed_chunk_is_redone_and_finished_ones_are_kept(cluster, local_table, tmp_path):
    with cluster.snakemake(tmp_path, ENSEMBLE, succeeds=False) as run:
        # The worst moment to be killed: the chunk has opened its draft, and has not finished it.
        while run.poll() is None and not any((tmp_path / UNCERTAINTY / "chunks").glob(f"*2_of_{CHUNKS}*")):
            time.sleep(0.01)
        victims = [job for job, comment in cluster.jobs("RUNNING").items() if comment == chunk_job(2)]
        for job in victims:
            cluster.ask("scancel", str(job))
    assert list(cluster.jobs("CANCELLED")) == victims != []
    kept = finished_chunks(tmp_path)
    assert list(kept) == [1, 3]
    assert not (tmp_path / UNCERTAINTY / "draws.csv").exists()

    assert cluster.complete(tmp_path, ENSEMBLE) == [chunk_job(2), ENSEMBLE_JOB]
    assert kept.items() < finished_chunks(tmp_path).items()
    assert (tmp_path / UNCERTAINTY / "draws.csv").read_bytes() == local_table


def test_short_items_share_one_job(cluster, tmp_path):
    jobs = cluster.complete(tmp_path, ["ali2018_fig02", "ali2018_fig03", "--config", "papers=[ali2018]"])

    assert jobs == ["rule_items_ali2018_fig02_ali2018_fig03"]
    for name in ("fig02", "fig03"):
        assert (tmp_path / "results/ali2018" / f"{name}.png").read_bytes().startswith(b"\x89PNG")
