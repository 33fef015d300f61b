"""The workflow is in workflow/Snakefile. This file lets Snakemake be pointed at the project's root as well."""


include: "workflow/Snakefile"


workflow.default_target = "all"  # an included file cannot set this
