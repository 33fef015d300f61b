# For --software-deployment-method conda. Snakemake creates it from a copy in .snakemake/conda, so the paths lead to the
# project's root from there as from here.
channels: [conda-forge]
dependencies:
  - python=3.11
  - pip
  - pip:
      - --requirement ../../requirements.lock
      - --editable ../..
