PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --disable-pip-version-check
PYTEST := $(BIN)/pytest -q -n auto --dist loadgroup
# An install of 0.1 leaves this folder behind, and Python would take it for the package.
INSTALL := rm -rf .venv/lib/*/site-packages/gfarrow && $(PIP) --editable
# Without cached byte code every command would compile the package again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test test-slow test-checked test-huge lint bench docs

demo: .venv/.base .venv/.loops
	$(BIN)/gfarrow stats examples/tiny.gfa --format table
	$(BIN)/gfarrow sql "SELECT name, n_steps FROM paths" examples/tiny.gfa --format table
	$(BIN)/gfarrow validate examples/tiny.gfa
	mkdir -p build
	$(BIN)/gfarrow convert examples/tiny.gfa build/tiny.parquet --force
	$(BIN)/gfarrow sql "SELECT name, length, tag_DP FROM segments" build/tiny.parquet --format table

test: .venv/.dev .venv/.loops
	$(PYTEST) -m "not slow and not huge and not wheel"

test-slow: .venv/.dev .venv/.loops
	$(PYTEST) -m slow

# Builds an sdist, and from that a wheel with bounds checks. The tests of the loops then run against the wheel.
test-checked: .venv/.dev
	rm -rf build/wheel
	GFARROW_CHECKED=1 $(BIN)/python -m build --quiet --no-isolation --outdir build/wheel
	$(BIN)/python -m zipfile --extract build/wheel/*.whl build/wheel/site
	$(PYTEST) -o pythonpath="build/wheel/site ." --import-mode=append -m "not slow" \
		tests/test_wheel.py tests/core tests/scan tests/graph tests/formats/*_tokenizer.py tests/formats/test_bfa_properties.py

test-huge: .venv/.dev .venv/.loops
	$(BIN)/pytest -q -m huge

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/.base .venv/.loops
	$(BIN)/python -m gfarrow.validation.manual > docs/rules.md

bench: .venv/.bench .venv/.loops
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/python -m bench $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.base: pyproject.toml setup.py | $(BIN)/python
	$(INSTALL) .
	$(BIN)/python -m compileall -q gfarrow
	touch $@ .venv/.loops

.venv/.dev .venv/.bench: .venv/.%: pyproject.toml setup.py | $(BIN)/python
	$(INSTALL) ".[$*]"
	$(BIN)/python -m compileall -q gfarrow
	touch $@ .venv/.base .venv/.loops

# Installing compiles every loop. This compiles those that have changed since.
.venv/.loops: $(shell find gfarrow -name '*.pyx' -o -name '*.pxd' -o -name '*.h')
	$(PIP) "cython>=3.3" "setuptools>=77" $(if $(shell command -v $${CC:-gcc}),,ziglang)
	$(BIN)/python setup.py --quiet build_ext --inplace
	touch $@
