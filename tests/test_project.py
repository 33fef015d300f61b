"""Files that must stay in step with each other, and the shape of the package."""

import ast
import json
import re
import tomllib

import jsonschema
import pytest
from ruamel.yaml import YAML
from textbook import PAPERS, ROOT

import epiaudit
from epiaudit.analysis.quantities._language import SIGNATURES
from epiaudit.paper._schemas import write_schemas

SOURCE = ROOT / "src" / "epiaudit"
LAYERS = ["model", "analysis", "claims", "figures", "paper", "report", "pipeline", "cli"]


def canonical(name):
    return re.sub(r"[-_.]+", "-", name).lower()


def test_the_lock_the_conda_file_and_pyproject_agree():
    lines = [line for line in (ROOT / "requirements.lock").read_text().splitlines() if not line.startswith("#")]
    assert all(re.fullmatch(r"[\w.-]+==[\w.]+", line) for line in lines)
    *_, pip = YAML(typ="safe").load(ROOT / "environment.yml")["dependencies"]
    assert pip["pip"] == [*lines, "--editable ."]
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    needed = {
        canonical(re.split("[<>=]", entry)[0])
        for entry in project["dependencies"] + project["optional-dependencies"]["test"]
    }
    assert needed <= {canonical(line.split("==")[0]) for line in lines}


@pytest.mark.parametrize("name", ["model", "figures", "claims"])
def test_the_published_schema_is_current_and_accepts_the_bundled_files(tmp_path, name):
    write_schemas(tmp_path)
    published = json.loads((ROOT / "docs" / "schemas" / f"{name}.schema.json").read_text(encoding="utf-8"))
    assert published == json.loads((tmp_path / f"{name}.schema.json").read_text(encoding="utf-8")), "run: make schemas"
    validator = jsonschema.Draft202012Validator(published)
    for path in [*PAPERS.glob(f"*/{name}.yaml"), SOURCE / "cli" / "example" / f"{name}.yaml"]:
        document = YAML(typ="safe").load(path)
        validator.validate(document)
        assert not validator.is_valid(document | {"unknown": 1})


@pytest.mark.parametrize("name", ["model", "figures", "claims"])
def test_every_key_and_kind_is_in_the_reference_page(name):
    schema = json.loads((ROOT / "docs" / "schemas" / f"{name}.schema.json").read_text(encoding="utf-8"))
    sections = [section.get("properties", {}) for section in (schema, *schema["$defs"].values())]
    words = {key for keys in sections for key in keys} | {keys["kind"]["const"] for keys in sections if "kind" in keys}
    page = (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8")
    assert not {
        word
        for word in words | set(SIGNATURES if name == "claims" else ())
        if not re.search(rf"`{word}\b|\b{word}:", page)
    }


def test_links_in_the_docs_arrive():
    for page in [
        ROOT / "README.md",
        ROOT / "config" / "README.md",
        ROOT / "results" / "README.md",
        *(ROOT / "docs").glob("*.md"),
    ]:
        for path, anchor in re.findall(r"\]\(([^)#:]*)(?:#([\w-]+))?\)", page.read_text(encoding="utf-8")):
            target = page.parent / path if path else page
            assert target.exists(), (page, path)
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
                assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings], (page, anchor)


def test_a_layer_imports_only_from_those_before_it():
    for position, layer in enumerate(LAYERS):
        for path in (SOURCE / layer).rglob("*.py"):
            depth = len(path.relative_to(SOURCE).parts)
            imports = [
                n for n in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(n, ast.ImportFrom)
            ]
            used = {node.module.split(".")[0] for node in imports if node.level == depth and node.module}
            assert not used & set(LAYERS[position + 1 :]), path


def test_the_engine_knows_no_paper():
    names = "|".join(path.name.rstrip("0123456789") + r"(\b|\d)" for path in PAPERS.iterdir())
    for path in [*SOURCE.rglob("*.py"), *(ROOT / "workflow").rglob("*.py"), *(ROOT / "workflow").rglob("*.smk")]:
        assert not re.search(rf"(?i)\b({names})", path.read_text(encoding="utf-8")), path


def test_the_public_names():
    assert epiaudit.__all__ == [
        "ComputationError",
        "InputError",
        "analyze",
        "audit",
        "bifurcate",
        "load_model",
        "simulate",
    ]
    assert all(getattr(epiaudit, name).__doc__ for name in epiaudit.__all__)
