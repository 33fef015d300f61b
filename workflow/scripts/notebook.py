"""Execute a paper's notebook with papermill, and keep it as .ipynb and HTML."""

import json
import os
import sys
import tempfile
from pathlib import Path

import papermill
from nbconvert import HTMLExporter

import epiaudit._api  # noqa: F401  (the notebooks' code: a change to it must rerun them)
from epiaudit._errors import ComputationError
from epiaudit._files import replacing, write_text
from epiaudit.pipeline._job import paper_argument
from epiaudit.report._pages import notebook_page


def main(argument: str, notebook: str, executed: str, html: str) -> None:
    folder, values = paper_argument(argument)
    with tempfile.TemporaryDirectory() as scratch, replacing(Path(executed)) as draft:
        # Our own kernel comes first on the search path, so that it is this Python whatever the user has registered.
        kernel = {"argv": [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}", "--log-level=ERROR"]}
        kernel |= {"display_name": "Python 3", "language": "python"}  # type: ignore[dict-item]
        write_text(Path(scratch, "kernels", "python3", "kernel.json"), json.dumps(kernel))
        os.environ.update(JUPYTER_PATH=scratch, JUPYTER_RUNTIME_DIR=scratch, IPYTHONDIR=scratch)
        os.environ.pop("MPLBACKEND", None)
        parameters = {"paper": folder.name, "others": values}
        try:
            node = papermill.execute_notebook(notebook, draft, parameters, kernel_name="python3", progress_bar=False)
        except papermill.PapermillExecutionError as error:
            raise ComputationError(f"{notebook}: cell {error.exec_count} failed: {error.evalue}") from None
    body = HTMLExporter(template_name="basic", exclude_anchor_links=True).from_notebook_node(node)[0]
    write_text(Path(html), notebook_page(folder.name, body))
