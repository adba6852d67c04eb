PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
READY := .venv/.ready
ESLINT := node_modules/.bin/eslint

.PHONY: demo test lint audit bench docs

demo: $(INSTALLED)
	$(BIN)/stepmark demo demo

test: $(READY)
	$(BIN)/pytest -q -n auto

lint: $(READY) $(ESLINT)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(ESLINT) --max-warnings 0 .

audit: $(READY)
	$(BIN)/stepmark bank audit --draws 30

bench: $(READY)
	$(BIN)/python -m benchmarks

docs: $(READY)
	$(BIN)/python docs/generate.py bank

$(INSTALLED): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(READY): $(INSTALLED)
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@

$(ESLINT): package.json
	npm install --no-package-lock --no-audit --no-fund --ignore-scripts
	touch $@
