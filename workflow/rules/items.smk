"""Figures and tables. Each has a rule that computes its data from the shared module, and draws it."""


# Every item depends on this empty file, so that `--forcerun tables` computes them all again.
rule tables:
    output:
        touch(result("{paper}", ".tables", ".begun")),
    localrule: True


for paper in PAPERS.values():
    for name, item in paper.items.items():
        data, shown, *rest = (result(paper.name, f"{name}.{suffix}") for suffix in suffixes_of(item.kind))

        rule:
            name:
                f"{paper.name}_{name}"
            input:
                result(paper.name, ".tables", ".begun"),
                paper=paper.files("model.yaml", "figures.yaml", "claims.yaml"),
                code=SOURCES.files(script_of(item.kind)),
            output:
                data,
                result(paper.name, ".tables", f"{name}.json"),
                captioned(shown, paper.name, name),
                rest,
            log:
                log_of(paper.name, name),
            group:
                "items"
            resources:
                mem_mb=600,
                runtime=5,
            params:
                paper=as_json(described(paper)),
                item=name,
                caption=item.caption,
                code=SOURCES.digest(script_of(item.kind)),
            conda:
                ENVIRONMENT
            shell:
                RUN + "{params.paper:q} {params.item:q} {output:q}"
