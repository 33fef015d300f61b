"""The workflow, run in a copy of the project whose path has a space in it."""

import ast
import os
import re
import shutil
import subprocess
import sys

import pytest
from textbook import PAPERS, ROOT

from epiaudit.pipeline._sources import Sources

MAKE = "epiaudit.cli._make"
EXAMPLE = ROOT / "src" / "epiaudit" / "cli" / "example"


class Project:
    def __init__(self, root):
        self.root = root

    def run(self, *arguments, status=0, config=(), program="snakemake"):
        command = [sys.executable, "-m", program, *arguments]
        command += ["--config", "papers=[one, two]", "ensemble={draws: 0}", *config]
        environment = os.environ | {"PYTHONPATH": str(self.root / "src")}
        done = subprocess.run(command, cwd=self.root, env=environment, capture_output=True, text=True, timeout=600)
        assert bool(done.returncode) == bool(status), done.stderr
        return done.stdout + done.stderr

    def planned(self):
        """The rules that a run would execute, each with its paper if it takes one."""
        jobs = re.findall(
            r"(?m)^(?: *|local)rule (\w+):\n((?: +\w.*\n)+)", self.run("--dry-run").replace("    localrule", "rule")
        )
        return {" ".join([rule, *re.findall(r"wildcards: paper=(\w+)", body)]) for rule, body in jobs}

    def edit(self, path, old, new):
        file = self.root / path
        assert old in file.read_text()
        file.write_text(file.read_text().replace(old, new))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    root = tmp_path_factory.mktemp("workflow") / "the project"
    for name in ("src", "workflow", "profiles"):
        shutil.copytree(ROOT / name, root / name)
    for name in ("one", "two"):
        shutil.copytree(EXAMPLE, root / "config" / "papers" / name)
    shutil.copytree(PAPERS / "ali2018", root / "config" / "papers" / "ali2018")
    for name in ("Snakefile", "config/config.yaml"):
        shutil.copy(ROOT / name, root / name)
    project = Project(root)
    project.run("reference")
    project.output = project.run(program=MAKE)
    shutil.copytree(root, root.with_name("saved"))
    return project


@pytest.fixture
def project(built):
    yield built
    shutil.rmtree(built.root)
    shutil.copytree(built.root.with_name("saved"), built.root)


def test_a_run_ends_with_a_summary_and_a_second_does_nothing(project):
    assert "Of 12 claims, 12 reproduced" in project.output
    assert len(project.output.splitlines()) < 30
    assert "Nothing to be done" in project.run()


def test_editing_a_paper_reruns_that_paper_and_no_other(project):
    project.edit("config/papers/one/model.yaml", "value: 0.3", "value: 0.31")
    planned = project.planned()
    assert {"claims one", "one_fig02", "regression one", "report"} <= planned
    assert not [job for job in planned if "two" in job]


def test_editing_code_reruns_what_imports_it(project):
    project.edit("src/epiaudit/figures/draw/_flow_diagram.py", "0.33", "0.34")
    planned = project.planned()
    assert {"one_fig01", "two_fig01"} <= planned
    assert not {"one_fig02", "claims one"} & planned
    project.edit("src/epiaudit/analysis/equilibria/_balance.py", "= 3.0", "= 2.9")
    assert {"one_fig02", "two_fig02", "claims two"} <= project.planned()


def test_a_change_of_a_thousandth_fails_the_papers_target(project):
    project.edit("config/papers/ali2018/model.yaml", "value: 0.536,", "value: 0.536536,")
    output = project.run("ali2018", status=1, config=["papers=[ali2018]"])
    assert re.search(r"fig03: column 'H' moved in \d+ of 804 rows\. The worst is row \d+", output)
    assert (project.root / "config/papers/ali2018/reference/fig03.csv").read_bytes() == (
        PAPERS / "ali2018/reference/fig03.csv"
    ).read_bytes()


def test_a_missing_reference_fails(project):
    shutil.rmtree(project.root / "config/papers/one/reference")
    assert "reference/fig02.csv is missing" in project.run("one", status=1)


def test_a_moved_verdict_fails_and_a_difference_alone_does_not(project):
    project.edit("config/papers/one/claims.yaml", "printed: 2.727", "printed: 2.927")
    project.run("one")
    project.edit("config/papers/one/claims.yaml", "printed: 2.927", "printed: 2.927\n    expect: reproduced")
    assert "claim r0: expected reproduced, got differs" in project.run("one", status=1)


def test_solvers_that_disagree_fail(project):
    assert "the two solvers disagree" in project.run("one", status=1, config=["second_solver={tolerance: 1e-14}"])


def test_an_item_is_a_target(project):
    shutil.rmtree(project.root / "results")
    project.run("one_fig02")
    assert {path.name for path in (project.root / "results/one").glob("[!.]*")} == {
        "fig02.csv",
        "fig02.png",
        "fig02.pdf",
    }


def test_an_items_own_rule_computes_its_data(project):
    data = project.root / "results/one/fig02.csv"
    computed = data.read_text()
    for arguments in (["--force", "one_fig02"], ["one_fig02", "--forcerun", "tables"]):
        for stored in (data, *data.parent.glob(".tables/*.json")):
            stored.write_text("spoilt")
        project.run(*arguments, "--workflow-profile", "workflow/profiles/local")
        assert data.read_text() == computed


@pytest.mark.parametrize("quantity", ["log(-I)", "no_such_name"])
def test_an_item_that_fails_takes_no_other_with_it_and_make_gives_the_cause(project, quantity):
    with (project.root / "config/papers/one/figures.yaml").open("a") as file:
        file.write(f"  fig09: {{kind: time_course, until: 5, show: [{quantity}]}}\n")
    shutil.rmtree(project.root / "results/one")
    output = project.run("one", status=1, program=MAKE)
    assert re.search(rf"figures.yaml:\d+: .*{re.escape(quantity)}", output)
    assert len(output.splitlines()) < 10
    assert {path.stem for path in (project.root / "results/one").glob("*.png")} == {"fig01", "fig02"}


def test_make_records_references_each_time_that_it_is_asked(project):
    shutil.rmtree(project.root / "config/papers/one/reference")
    assert "Recorded config/papers/one/reference" in project.run("reference", program=MAKE)
    assert (project.root / "config/papers/one/reference/fig02.csv").exists()


def test_snakemakes_conventions(project):
    assert "in a good condition" in project.run("--lint")
    assert "Nothing to be done" in project.run("--dry-run", "--snakefile", "workflow/Snakefile")
    assert (ROOT / "profiles/default/config.yaml").samefile(ROOT / "workflow/profiles/local/config.yaml")
    lowest = re.search(r'min_version\("(.*)"\)', (ROOT / "workflow/Snakefile").read_text())[1]
    assert f'"snakemake>={lowest},' in (ROOT / "pyproject.toml").read_text()


def test_an_unknown_key_in_the_configuration_is_refused(project):
    assert "'drawz' was unexpected" in project.run("--dry-run", status=1, config=["ensemble={drawz: 5}"])


def test_chunks_give_one_table(project):
    tables = []
    for chunks in (1, 3):
        project.run("uncertainty", config=["papers=[one]", f"ensemble={{draws: 50, chunks: {chunks}}}"])
        tables.append((project.root / "results/one/uncertainty/draws.csv").read_text())
    assert tables[0] == tables[1]
    assert tables[0].count("\n") == 51


def test_snakemakes_own_report_has_captions(project):
    project.run("--report", "own.html")
    assert "for three transmission rates" in (project.root / "own.html").read_text()


@pytest.mark.parametrize("script", sorted(path.name for path in (ROOT / "workflow" / "scripts").glob("*.py")))
def test_the_pattern_finds_every_import_that_pythons_parser_does(script):
    known = {path.resolve() for path in Sources(ROOT).closure(script)}
    for path in (path for path in known if path.suffix == ".py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and (node.level or node.module.startswith("epiaudit")):
                base = path.parents[node.level - 1] if node.level else ROOT / "src"
                module = base.joinpath(*(node.module or "").split("."))
                files = [module.with_suffix(".py"), *(module / f"{alias.name}.py" for alias in node.names)]
                assert {file for file in files if file.exists()} <= known
