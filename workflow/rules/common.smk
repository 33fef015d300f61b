"""The papers of this run, and what all rules share."""

import json
import os
import re
import shlex
import sys
import time
from pathlib import Path

from snakemake.settings.types import DeploymentMethod

from epiaudit._errors import InputError
from epiaudit.figures._kinds import script_of, suffixes_of
from epiaudit.paper._folder import has_claims
from epiaudit.pipeline._handover import start_job_server
from epiaudit.pipeline._plan import plan
from epiaudit.pipeline._sources import Sources

STARTED = time.time()
try:
    PAPERS = plan(config["papers"], ROOT)
except InputError as error:
    raise WorkflowError(str(error)) from None
SOURCES = Sources(ROOT)
ENVIRONMENT = "../envs/epiaudit.yaml"
USES_CONDA = DeploymentMethod.CONDA in workflow.deployment_settings.deployment_method

# Scripts run through a small launcher and not the `script` directive, which would import Snakemake in every job.
# Snakemake cannot see what a script imports, so each rule has the digest of that code among its parameters.
PYTHON = "python" if USES_CONDA else shlex.quote(sys.executable).replace("{", "{{").replace("}", "}}")
RUN = f"{PYTHON} -P -m epiaudit.pipeline._job {{log:q}} {{input.code[0]:q}} "


wildcard_constraints:
    paper="|".join(map(re.escape, PAPERS)),


def result(*parts):
    return os.path.normpath(os.path.join(config["results"], *parts))


def log_of(*parts):
    return f"{result('logs', *parts)}.log"


def paper_files(*names):
    """Those of a paper's files that exist."""
    return lambda wildcards: PAPERS[wildcards.paper].files(*names)


def described(paper):
    return {"folder": str(paper.folder), "set": config["set"], "stamp": paper.stamp}


def paper_argument(wildcards):
    return json.dumps(described(PAPERS[wildcards.paper]))


def as_json(value):
    """A parameter given by a function, in which Snakemake does not take braces for wildcards."""
    return lambda wildcards: json.dumps(value)


def item_files(paper):
    return [result(paper.name, f"{name}.{suffix}") for name, item in paper.items.items() for suffix in suffixes_of(item.kind)]


def review_files(paper):
    return [] if has_claims(paper.folder) else [result(paper.name, "review.json"), result(paper.name, "review")]


def captioned(path, category, label):
    return report(path, caption=str(ROOT / "workflow" / "report" / "caption.rst"), category=category, labels={"item": label})


onstart:
    if workflow.local_exec and not USES_CONDA:
        start_job_server()


onsuccess:
    if os.path.exists(summary := result("summary.txt")) and os.path.getmtime(summary) >= STARTED and config["results"] != ".":
        print("", Path(summary).read_text(encoding="utf-8"), sep="\n", end="")
