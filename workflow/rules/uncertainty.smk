"""Ensembles over uncertain parameters, computed in chunks."""

DRAWS, CHUNKS = int(config["ensemble"]["draws"]), int(config["ensemble"]["chunks"])
DESIGN = json.dumps({"draws": DRAWS, "spread": float(config["ensemble"]["spread"]), "seed": int(config["ensemble"]["seed"])})
ENSEMBLES = [result(name, "uncertainty", "prcc.csv") for name in PAPERS if DRAWS]


rule ensemble_chunk:
    input:
        paper=paper_files("model.yaml"),
        code=SOURCES.files("ensemble_chunk.py"),
    output:
        result("{paper}", "uncertainty", "chunks", r"{chunk,\d+}_of_{chunks,\d+}.csv"),
    log:
        log_of("{paper}", "_chunk_{chunk}_of_{chunks}"),
    resources:
        mem_mb=800 + DRAWS // 1000,
        runtime=10 + DRAWS // CHUNKS // 2000,  # enough to integrate every draw
    params:
        paper=paper_argument,
        design=DESIGN,
        code=SOURCES.digest("ensemble_chunk.py"),
    conda:
        ENVIRONMENT
    shell:
        RUN + "{params.paper:q} {params.design:q} {wildcards.chunk} {wildcards.chunks} {output:q}"


rule ensemble:
    input:
        chunks=[result("{paper}", "uncertainty", "chunks", f"{i}_of_{CHUNKS}.csv") for i in range(1, CHUNKS + 1)],
        code=SOURCES.files("ensemble.py"),
    output:
        [result("{paper}", "uncertainty", name) for name in ("prcc.csv", "outcomes.csv", "prcc.pdf", "outcomes.pdf")],
        [captioned(result("{paper}", "uncertainty", f"{name}.png"), "{paper}", f"uncertainty: {name}") for name in ("prcc", "outcomes")],
        draws=result("{paper}", "uncertainty", "draws.csv"),
    log:
        log_of("{paper}", "_ensemble"),
    resources:
        mem_mb=800 + DRAWS // 500,
        runtime=10 + DRAWS // 1_000_000,
    params:
        paper=paper_argument,
        design=DESIGN,
        caption=f"From {DRAWS} Latin hypercube draws around the default parameters.",
        code=SOURCES.digest("ensemble.py"),
    conda:
        ENVIRONMENT
    shell:
        RUN + "{params.paper:q} {params.design:q} {output.draws:q} {input.chunks:q}"


rule uncertainty:
    input:
        ENSEMBLES,
