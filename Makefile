PYTHON ?= python3
# Limit `make reference` to some papers with, for example, PAPERS=kaur2014,ali2018
PAPERS ?=

# The interpreter is named by a relative path, so that a space in the checkout's path does no harm.
RUN := .venv/bin/python -m
# Snakemake with its default profile, behind a progress bar.
SNAKEMAKE := $(RUN) epiaudit.cli._make

.PHONY: all test lint test-wheel test-slurm bench reference schemas docs clean

all: .venv/installed
	@$(SNAKEMAKE)

test: all
	OPENBLAS_NUM_THREADS=1 $(RUN) pytest --numprocesses auto --dist loadfile

lint: .venv/installed
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy

test-wheel: .venv/installed
	$(RUN) pytest -m wheel --numprocesses 2

test-slurm: .venv/installed
	$(RUN) pip install --quiet --requirement requirements-slurm.lock
	$(RUN) pytest -m slurm

bench: .venv/installed
	PYTHONPATH=tests .venv/bin/python benchmarks/run.py $(ONLY)

reference: .venv/installed
	@$(SNAKEMAKE) reference $(if $(PAPERS),--config 'papers=[$(PAPERS)]')

schemas: .venv/installed
	$(RUN) epiaudit.paper._schemas docs/schemas

docs: all
	.venv/bin/python docs/generate.py
	PYTHONPATH=tests .venv/bin/python docs/pictures.py

clean:
	find results -mindepth 1 -maxdepth 1 ! -name README.md -exec rm -rf {} +
	rm -rf .snakemake

# pip compiles bytecode as it installs, without which every job would be about four times slower.
.venv/installed: requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "epiaudit needs Python 3.11 or later: make PYTHON=python3.11")'
	test -x .venv/bin/pip || $(PYTHON) -m venv .venv
	$(RUN) pip install --quiet --compile --requirement requirements.lock
	$(RUN) pip install --quiet --no-deps --no-build-isolation --editable .
	$(RUN) compileall -q src
	touch $@
