import json
import subprocess
import sys

import pytest
from textbook import NAMES, ROOT


@pytest.mark.parametrize("name", NAMES)
def test_committed_without_outputs_and_executed_in_the_results(results, name):
    source, executed = (json.loads((folder / "notebooks" / f"{name}.ipynb").read_text()) for folder in (ROOT, results))
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in source["cells"])
    assert "epiaudit._" not in json.dumps(source)
    assert any(
        "image/png" in output.get("data", {}) for cell in executed["cells"] for output in cell.get("outputs", [])
    )
    assert "differs" in "".join(executed["cells"][-1]["outputs"][0]["text"])


def papermill(tmp_path, *parameter):
    command = [sys.executable, "-m", "papermill", ROOT / "notebooks" / "shah2020.ipynb", tmp_path / "mine.ipynb", "-p"]
    return subprocess.run([*command, *parameter], capture_output=True, text=True, timeout=300)


def test_a_reviewers_own_value_is_used(tmp_path):
    assert papermill(tmp_path, "beta1", "0.9").returncode == 0
    assert "'TB_acute': 2.22816" in (tmp_path / "mine.ipynb").read_text()


def test_a_misspelt_parameter_is_an_error(tmp_path):
    done = papermill(tmp_path, "betta1", "0.9")
    assert done.returncode != 0
    assert "Did you mean 'beta1'?" in done.stderr
