PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-huge lint bench docs

demo: .venv/.base
	$(BIN)/gfarrow stats examples/tiny.gfa --format table
	$(BIN)/gfarrow sql "SELECT name, n_steps FROM paths" examples/tiny.gfa --format table
	$(BIN)/gfarrow validate examples/tiny.gfa
	mkdir -p build
	$(BIN)/gfarrow convert examples/tiny.gfa build/tiny.parquet --force
	$(BIN)/gfarrow sql "SELECT name, length, tag_DP FROM segments" build/tiny.parquet --format table

test: .venv/.dev
	$(BIN)/pytest -q -n auto --dist loadgroup

test-huge: .venv/.dev
	$(BIN)/pytest -q -m huge

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: .venv/.base
	$(BIN)/python -m gfarrow.validation.manual > docs/rules.md

bench: .venv/.bench
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/python -m bench $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.base: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/.dev .venv/.bench: .venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@
