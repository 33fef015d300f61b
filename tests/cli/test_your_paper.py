"""The commands of docs/your-paper.md, run as they stand."""

import os
import re
import subprocess
import sys
from pathlib import Path

from commands import as_json, epiaudit
from textbook import ROOT


def test_the_tutorial(tmp_path):
    page = (ROOT / "docs" / "your-paper.md").read_text(encoding="utf-8")
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    printed = ""
    for language, block in re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL):
        if language == "sh":
            done = subprocess.run(["sh", "-ec", block], cwd=tmp_path, env=environment, capture_output=True, text=True)
            assert done.returncode == 0, done.stderr
            printed = done.stdout
        elif language == "yaml":
            (tmp_path / block.split()[1]).write_text(block, encoding="utf-8")
        elif language == "text":
            assert all(line in printed for line in block.splitlines()), printed
    assert (tmp_path / "out" / "report" / "index.html").exists()
    assert "Section 6" in (tmp_path / "comments.md").read_text(encoding="utf-8")

    # With references recorded, data that move are a failure.
    model = tmp_path / "my-paper" / "model.yaml"
    model.write_text(model.read_text().replace("gamma: 0.1", "gamma: 0.1001"))
    done = epiaudit("reproduce", "my-paper", "--out", "out", "--draws", 0, status=1, cwd=tmp_path)
    assert re.search(r"fig02: column 'I' moved in \d+ of \d+ rows\. The worst is row \d+", done.stderr)
    changed = as_json("reproduce", "my-paper", "--out", "out", "--draws", 0, "--set", "gamma=0.3", cwd=tmp_path)
    assert "not checked, because values were changed" in changed["summary"]
