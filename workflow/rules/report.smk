"""Notebooks, the comments for a referee, the HTML report, and the closing summary."""

NOTEBOOKS = [result("notebooks", f"{paper.name}.html") for paper in PAPERS.values() if paper.notebook]


rule notebook:
    input:
        notebook=lambda wildcards: PAPERS[wildcards.paper].notebook,
        paper=paper_files("model.yaml", "figures.yaml", "claims.yaml"),
        code=SOURCES.files("notebook.py"),
    output:
        result("notebooks", "{paper}.ipynb"),
        result("notebooks", "{paper}.html"),
    log:
        log_of("{paper}", "_notebook"),
    priority: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        paper=paper_argument,
        code=SOURCES.digest("notebook.py"),
    conda:
        ENVIRONMENT
    shell:
        RUN + "{params.paper:q} {input.notebook:q} {output:q}"


rule referee:
    input:
        audit=result("{paper}", "audit.json"),
        code=SOURCES.files("referee.py"),
    output:
        comments=result("{paper}", "referee.md"),
        plots=directory(result("{paper}", "counterexamples")),
    log:
        log_of("{paper}", "_referee"),
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        paper=paper_argument,
        code=SOURCES.digest("referee.py"),
    conda:
        ENVIRONMENT
    shell:
        RUN + "{params.paper:q} {input.audit:q} {output.comments:q} {output.plots:q}"


rule report:
    input:
        [result(name, "referee.md") for name in PAPERS],
        [result(name, "counterexamples") for name in PAPERS],
        [result(paper.name, ".tables", f"{name}.json") for paper in PAPERS.values() for name in paper.items],
        [item_files(paper) for paper in PAPERS.values()],
        [result(name, "second_solver", "disagreement.csv") for name in PAPERS],
        [paper.named_files() for paper in PAPERS.values()],
        ENSEMBLES,
        NOTEBOOKS,
        result("claims.csv"),
        code=SOURCES.files("report.py"),
    output:
        index=result("report", "index.html"),
        ledger=result("report", "claims.csv"),
        papers=directory(result("report", "papers")),
    log:
        log_of("report"),
    localrule: True
    resources:
        mem_mb=500,
        runtime=5,
    params:
        config=as_json(config),
        code=SOURCES.digest("report.py"),
    conda:
        ENVIRONMENT
    shell:
        RUN + "{params.config:q}"


rule summary:
    input:
        [result(name, "regression.txt") for name in PAPERS],
        result("report", "index.html"),
        code=SOURCES.files("summary.py"),
    output:
        result("summary.txt"),
    log:
        log_of("summary"),
    localrule: True
    resources:
        mem_mb=200,
        runtime=2,
    params:
        config=as_json(config),
        code=SOURCES.digest("summary.py"),
    conda:
        ENVIRONMENT
    shell:
        RUN + "{params.config:q} {output:q}"
