"""Figures and tables. One job computes a paper's data, and then each item has a rule that writes and draws its own.

Importing SciPy and SymPy takes longer than computing any item, so that is paid once a paper and not once an item.
"""


rule tables:
    input:
        paper=paper_files("model.yaml", "figures.yaml", "claims.yaml"),
        code=SOURCES.files("tables.py"),
    output:
        result("{paper}", ".tables.json"),
    log:
        log_of("{paper}", "_tables"),
    priority: 2
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        paper=paper_argument,
        code=SOURCES.digest("tables.py"),
    shell:
        RUN + "{params.paper:q} {output:q}"


for paper in PAPERS.values():
    for name, item in paper.items.items():
        data, shown, *rest = (result(paper.name, f"{name}.{suffix}") for suffix in suffixes_of(item.kind))

        rule:
            name:
                f"{paper.name}_{name}"
            input:
                tables=result(paper.name, ".tables.json"),
                code=SOURCES.files(script_of(item.kind)),
            output:
                data,
                captioned(shown, paper.name, name),
                rest,
            log:
                log_of(paper.name, name),
            group:
                "items"
            resources:
                mem_mb=600,
                runtime=2,
            params:
                item=name,
                caption=item.caption,
                code=SOURCES.digest(script_of(item.kind)),
            shell:
                RUN + "{input.tables:q} {params.item:q} {output:q}"
