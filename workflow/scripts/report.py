"""Write the HTML report."""

import json

from epiaudit.paper._folder import workflow_root
from epiaudit.pipeline._plan import plan
from epiaudit.report._site import write_report


def main(argument: str) -> None:
    config = json.loads(argument)
    write_report({name: paper.folder for name, paper in plan(config["papers"], workflow_root()).items()}, config)
