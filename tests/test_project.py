"""Files that must stay in step with each other, and the shape of the package."""

import ast
import json
import re
import tomllib
from importlib.metadata import distributions
from itertools import chain

import jsonschema
import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name
from ruamel.yaml import YAML
from textbook import PAPERS, ROOT

import epiaudit
from epiaudit.analysis.quantities._language import SIGNATURES
from epiaudit.paper._schemas import write_schemas

SOURCE = ROOT / "src" / "epiaudit"
LAYERS = ["model", "data", "analysis", "claims", "figures", "reviewing", "paper", "report", "pipeline", "cli"]
# The supported platforms, each with the pinned libRoadRunner that has a wheel for it.
ROADRUNNER = {
    ("Linux", "x86_64"): "2.12.0",
    ("Linux", "aarch64"): "2.7.0",
    ("macOS 13", "x86_64"): "2.8.0",
    ("macOS 13", "arm64"): "2.6.0",
    ("macOS 14", "x86_64"): "2.8.0",
    ("macOS 14", "arm64"): "2.8.0",
    ("macOS 15", "x86_64"): "2.12.0",
    ("macOS 15", "arm64"): "2.12.0",
}


def lines_of(lock):
    return [line for line in (ROOT / lock).read_text().splitlines() if not line.startswith("#")]


def markers_of(system, machine, python):
    """What pip sees there. This Linux kernel's release is no valid version, and holds the numbers of Darwin's."""
    kernel, release, build = "Linux", "6.22.23-1-generic", "#22~22.04.1-Ubuntu SMP"
    if system != "Linux":
        kernel, release = "Darwin", f"{int(system.removeprefix('macOS ')) + 9}.6.0"
        build = f"Darwin Kernel Version {release}: Mon Jul 22 20:22:23 PDT 2024; root:xnu/RELEASE"
    return {
        "sys_platform": kernel.lower(),
        "platform_system": kernel,
        "platform_release": release,
        "platform_version": build,
        "platform_machine": machine,
        "python_version": python.rpartition(".")[0],
        "python_full_version": python,
    }


def applying(lines, markers):
    return [wanted for wanted in map(Requirement, lines) if not wanted.marker or wanted.marker.evaluate(markers)]


@pytest.fixture(scope="module")
def installed():
    return {
        (canonicalize_name(about["Name"]), about["Version"]): about
        for about in (package.metadata for package in distributions())
    }


def test_the_locks_hold_only_pins_and_the_conda_file_repeats_them():
    lines = lines_of("requirements.lock")
    for line in lines + lines_of("requirements-slurm.lock"):
        assert re.fullmatch(r"[\w.-]+==[\w.]+(; .+)?", line)
        assert "platform_release" not in line, "some releases of pip raise an error on a Linux kernel's"
    *_, pip = YAML(typ="safe").load(ROOT / "environment.yml")["dependencies"]
    assert pip["pip"] == [*lines, "--editable ."]


@pytest.mark.parametrize(
    ("system", "machine", "python"),
    [
        (*platform, python)
        for platform in ROADRUNNER
        for python in ["3.11.2", "3.11.9", "3.12.0", "3.13.0"]
        if (ROADRUNNER[platform], python) not in [("2.6.0", "3.13.0"), ("2.7.0", "3.13.0")]  # no such wheels
    ],
)
def test_one_pin_of_each_needed_package_applies_and_satisfies_pyproject(installed, system, machine, python):
    markers = markers_of(system, machine, python)
    pins = {}
    for pin in applying(lines_of("requirements.lock") + lines_of("requirements-slurm.lock"), markers):
        assert canonicalize_name(pin.name) not in pins, pin
        pins[canonicalize_name(pin.name)] = str(pin.specifier).removeprefix("==")
    assert pins["libroadrunner"] == ROADRUNNER[system, machine]
    assert pins["numpy"].startswith("1.26.") == (pins["libroadrunner"] in ("2.6.0", "2.7.0"))

    pyproject = tomllib.loads((ROOT / "pyproject.toml").read_text())
    project, build = pyproject["project"], pyproject["build-system"]
    needed = applying(chain(project["dependencies"], *project["optional-dependencies"].values()), markers)
    needed += applying(build["requires"], markers)
    # What a pin needs in turn is known without a network only for the releases that are installed here.
    for pin in installed.keys() & pins.items():
        assert python in SpecifierSet(installed[pin].get("Requires-Python", "")), pin
        needed += applying(installed[pin].get_all("Requires-Dist", []), markers)
    for wanted in needed:
        assert canonicalize_name(wanted.name) in pins, wanted
        assert pins[canonicalize_name(wanted.name)] in wanted.specifier, wanted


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
        "fit",
        "import_sbml",
        "load_model",
        "review",
        "simulate",
    ]
    assert all(getattr(epiaudit, name).__doc__ for name in epiaudit.__all__)
