"""Regenerate every figure and table of the papers in config/config.yaml, and check what they print."""

from snakemake.utils import min_version, validate

min_version("9.0")


configfile: f"{workflow.basedir}/config/config.yaml"


validate(config, "workflow/schemas/config.schema.yaml", set_default=False)


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/items.smk"
include: "workflow/rules/checks.smk"
include: "workflow/rules/uncertainty.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        result("summary.txt"),


for paper in PAPERS.values():

    rule:
        name:
            paper.name
        input:
            item_files(paper),
            result(paper.name, "regression.txt"),
            result(paper.name, "second_solver", "disagreement.csv"),
