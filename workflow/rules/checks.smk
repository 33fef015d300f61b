"""The claims, which may differ without stopping anything; and the checks on our own code, which may not."""


rule claims:
    input:
        paper=paper_files("model.yaml", "figures.yaml", "claims.yaml"),
        named=lambda wildcards: PAPERS[wildcards.paper].named_files(),
        code=SOURCES.files("claims.py"),
    output:
        result("{paper}", "audit.json"),
    log:
        log_of("{paper}", "_claims"),
    priority: 3  # the longest jobs
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        paper=paper_argument,
        code=SOURCES.digest("claims.py"),
    conda:
        ENVIRONMENT
    shell:
        RUN + "{params.paper:q} {output:q}"


rule ledger:
    input:
        audits=[result(name, "audit.json") for name in PAPERS],
        code=SOURCES.files("ledger.py"),
    output:
        captioned(result("claims.csv"), "Claims", "ledger"),
    log:
        log_of("ledger"),
    localrule: True
    resources:
        mem_mb=200,
        runtime=2,
    params:
        caption="One row for each checked value, with its verdict and the cause of any difference.",
        code=SOURCES.digest("ledger.py"),
    conda:
        ENVIRONMENT
    shell:
        RUN + "{output:q} {input.audits:q}"


rule regression:
    input:
        tables=lambda wildcards: [result(wildcards.paper, f"{name}.csv") for name in PAPERS[wildcards.paper].items],
        audit=result("{paper}", "audit.json"),
        references=lambda wildcards: PAPERS[wildcards.paper].references(),
        code=SOURCES.files("regression.py"),
    output:
        result("{paper}", "regression.txt"),
    log:
        log_of("{paper}", "_regression"),
    localrule: True
    resources:
        mem_mb=200,
        runtime=2,
    params:
        paper=paper_argument,
        options=as_json(config["regression"]),
        code=SOURCES.digest("regression.py"),
    conda:
        ENVIRONMENT
    shell:
        RUN + "{params.paper:q} {params.options:q} {input.audit:q} {output:q} {input.tables:q}"


rule second_solver:
    input:
        paper=paper_files("model.yaml", "figures.yaml"),
        code=SOURCES.files("second_solver.py"),
    output:
        sbml=result("{paper}", "second_solver", "model.xml"),
        gaps=result("{paper}", "second_solver", "disagreement.csv"),
    log:
        log_of("{paper}", "_second_solver"),
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        paper=paper_argument,
        tolerance=config["second_solver"]["tolerance"],
        code=SOURCES.digest("second_solver.py"),
    conda:
        ENVIRONMENT
    shell:
        RUN + "{params.paper:q} {params.tolerance} {output.sbml:q} {output.gaps:q}"


# Nothing depends on this rule: references change only when somebody asks for it by name.
rule reference:
    input:
        tables=[result(paper.name, f"{name}.csv") for paper in PAPERS.values() for name in paper.items],
        code=SOURCES.files("reference.py"),
    log:
        log_of("reference"),
    localrule: True
    resources:
        mem_mb=200,
        runtime=2,
    params:
        folders=as_json({name: str(paper.folder) for name, paper in PAPERS.items()}),
        changed=as_json(config["set"]),
    conda:
        ENVIRONMENT
    shell:
        RUN + "{params.changed:q} {params.folders:q} {input.tables:q}"
