usage:
  mandatory-flags:
    desc: >-
      Snakemake must run in an environment that holds the epiaudit package. `make .venv/installed` creates one, and so
      does `conda env create --file environment.yml`.
  software-stack-deployment:
    conda: true
    apptainer: false
    apptainer+conda: false
  report: true
