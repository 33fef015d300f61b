"""Ensembles, the analysis of one model, audits, and the search for explanations."""

import glob
import os
import shutil
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas
import roadrunner
from planted import KINDS, is_found, plant
from textbook import ROOT, SIR, age_structured, folder
from timing import python

import epiaudit

KAUR = ["kaur2014", "--set", "beta_T=0.15", "--set", "beta_H=0.12"]
TURNS = 5  # each side runs this often, in turns, and the medians are compared


def ensemble(scratch: Path) -> Iterator[str]:
    costs = {}
    for draws in (2_000, 20_000, 200_000):
        arguments = ["--draws", draws, "--spread", 0.2, "--seed", 1, "--out", scratch / f"{draws}.csv"]
        costs[draws] = python("-m", "epiaudit", "uncertainty", *KAUR, *arguments, cores=1)
    python("-m", "epiaudit", "export", *KAUR, "--out", scratch / "model.xml")
    model, table = epiaudit.load_model("kaur2014"), pandas.read_csv(scratch / "200000.csv", nrows=20_000)
    runner, names = roadrunner.RoadRunner(str(scratch / "model.xml")), list(model.parameters)
    runner.integrator.relative_tolerance, runner.integrator.maximum_num_steps = 1e-8, 100_000
    runner.timeCourseSelections = list(model.compartments)
    positions = np.array([runner.model.getGlobalParameterIds().index(name) for name in names], np.int32)

    def loop(until: float, rows: int) -> tuple[float, np.ndarray]:
        """Seconds a draw, without start-up, for the end state and its eigenvalues."""
        started, ends = time.perf_counter(), []
        for values in np.ascontiguousarray(table[names].to_numpy()[:rows]):
            runner.reset()
            runner.model.setGlobalParameterValues(positions, values)
            ends.append(np.array(runner.simulate(0, until, 2))[-1])
            runner.getFullEigenValues()
        return (time.perf_counter() - started) / rows, np.array(ends)

    baseline = loop(5_000, 5_000)[0]
    yield f"libRoadRunner loop, {1e6 * baseline:.0f} µs a draw"
    for draws, cost in costs.items():
        ratio = baseline * draws / cost.seconds
        yield f"{draws} draws, {cost.seconds:.1f} s with start-up, {cost.megabytes:.0f} MB, {ratio:.1f} times as fast"
    further = (costs[200_000].seconds - costs[20_000].seconds) / 180_000
    yield f"each further draw {1e6 * further:.0f} µs, {baseline / further:.1f} times as fast"
    yield f"ten times the draws take {costs[200_000].seconds / costs[20_000].seconds:.1f} times as long"
    ends = loop(1e7, len(table))[1]
    same = np.abs(ends - table[list(model.compartments)].to_numpy()).max(axis=1) < 1e-5 * ends.sum(axis=1)
    yield f"{same.sum()} of {len(same)} draws are where integration to t = 1e7 ends"


def analysis(scratch: Path) -> Iterator[str]:
    """The epimodels release with symbolic analysis needs Python 3.12, so both sides run in a new environment."""
    interpreters = [os.environ.get("BENCH_PYTHON"), *(shutil.which(f"python3.{minor}") for minor in (12, 13, 14))]
    interpreters += [sys.executable, *sorted(glob.glob(os.path.expanduser("~/.pyenv/versions/3.1[2-9]*/bin/python")))]
    check = ["-c", "import sys; sys.exit(sys.version_info < (3, 12))"]
    usable = [
        path for path in interpreters if path and not subprocess.run([path, *check], capture_output=True).returncode
    ]
    if not usable:
        yield "not measured: set BENCH_PYTHON to Python 3.12 or later"
        return
    subprocess.run([usable[0], "-m", "venv", scratch / "env"], check=True)
    inside = scratch / "env" / "bin" / "python"
    wanted = [
        "epimodels==1.5.0",
        "matplotlib",
        "pydantic",
        "ruamel.yaml",
        "--constraint",
        str(ROOT / "requirements.lock"),
    ]
    subprocess.run([inside, "-m", "pip", "install", *wanted], check=True, capture_output=True)
    command = [inside, Path(__file__).with_name("against_epimodels.py"), folder(scratch / "sir", SIR)]
    done = subprocess.run(
        command, env=os.environ | {"PYTHONPATH": str(ROOT / "src")}, stdout=subprocess.PIPE, text=True, check=True
    )
    yield from done.stdout.splitlines()


def fit(scratch: Path) -> Iterator[str]:
    """COPASI is no dependency, so both sides run in a new environment."""
    subprocess.run([sys.executable, "-m", "venv", scratch / "env"], check=True)
    inside = scratch / "env" / "bin" / "python"
    wanted = [
        "copasi-basico==0.93",
        "pydantic",
        "ruamel.yaml",
        "scipy",
        "--constraint",
        str(ROOT / "requirements.lock"),
    ]
    subprocess.run([inside, "-m", "pip", "install", *wanted], check=True, capture_output=True)
    command = [inside, Path(__file__).with_name("against_copasi.py"), ROOT / "examples" / "boarding_school"]
    done = subprocess.run(
        command, env=os.environ | {"PYTHONPATH": str(ROOT / "src")}, stdout=subprocess.PIPE, text=True, check=True
    )
    yield from done.stdout.splitlines()


def large_model(scratch: Path) -> Iterator[str]:
    cost = python("-m", "epiaudit", "analyze", folder(scratch, age_structured(15)), "--json")
    yield f"analyze on 60 compartments and 231 parameters, {cost.seconds:.1f} s, {cost.megabytes:.0f} MB"


def closed_model(scratch: Path) -> Iterator[str]:
    """SEIR in 50 age groups: 200 compartments and 2,506 parameters."""
    texts = [age_structured(50), age_structured(50, closed=True), age_structured(50, closed=True, ageing=False)]
    models = [folder(scratch / str(number), text) for number, text in enumerate(texts)]

    def seconds(model: Path) -> float:
        return python("-m", "epiaudit", "analyze", model, "--json", cores=1).cpu_seconds

    baseline, *closed = np.median([[seconds(model) for model in models] for _ in range(TURNS)], axis=0)
    yield f"analyze with births and deaths, {baseline:.1f} s of CPU"
    for name, taken in zip(("closed", "closed, without ageing"), closed, strict=True):
        yield f"{name}, {taken:.1f} s of CPU, {taken / baseline:.2f} times as long"


def audit(scratch: Path) -> Iterator[str]:
    python("-m", "epiaudit", "new", scratch / "small")
    for name, paper in (("kaur2014", "kaur2014"), ("the paper of 'epiaudit new'", scratch / "small")):
        turns = [[python("-m", "epiaudit", "audit", paper, cores=n).seconds for n in (1, 2)] for _ in range(TURNS)]
        one, two = np.median(turns, axis=0)
        yield f"{name}, {one:.1f} s on one core, {two:.1f} s on two, {one / two:.2f} times as fast"


def planted_typos(scratch: Path) -> Iterator[str]:
    found, each = Counter[str](), 40
    for seed in range(1000, 1000 + each * len(KINDS)):
        mend = plant(scratch, seed, kind := KINDS[seed % len(KINDS)])
        found[kind] += is_found(epiaudit.audit(scratch)["explanations"], mend)
    yield f"the first explanation is the planted one in {found.total()} of {each * len(KINDS)}: {dict(found)}"
    offered = 0
    for seed in range(each):
        plant(scratch, seed, None)
        offered += bool(epiaudit.audit(scratch)["explanations"])
    yield f"{offered} of {each} papers without a typo get an explanation"
