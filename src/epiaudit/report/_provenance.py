"""What a report was made from."""

import hashlib
import json
import platform
import subprocess
from importlib import metadata
from pathlib import Path

from ..paper._folder import FILES, workflow_root

_PACKAGES = (
    "epiaudit",
    "snakemake",
    "numpy",
    "scipy",
    "sympy",
    "matplotlib",
    "pandas",
    "libroadrunner",
    "python-libsbml",
)


def versions() -> dict[str, str]:
    return {"Python": platform.python_version(), **{name: metadata.version(name) for name in _PACKAGES}}


def commit() -> str:
    """Of the checkout, or the one that pip installed from."""
    root = workflow_root()
    if (root / ".git").exists():
        try:
            head, changes = (
                subprocess.run(["git", "-C", root, *words], capture_output=True, text=True, check=True).stdout.strip()
                for words in (["rev-parse", "HEAD"], ["status", "--porcelain"])
            )
            return head + (" with uncommitted changes" if changes else "")
        except (OSError, subprocess.CalledProcessError):
            pass
    origin = json.loads(metadata.distribution("epiaudit").read_text("direct_url.json") or "{}")
    return str(
        origin.get("vcs_info", {}).get("commit_id", "not known: epiaudit was not installed from a git repository")
    )


def hashes(folder: Path) -> dict[str, str]:
    return {
        name: hashlib.sha256((folder / name).read_bytes()).hexdigest() for name in FILES if (folder / name).exists()
    }
