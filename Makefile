# Each target sets up what it needs in .venv, with Python 3.11 or later.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
SHOWN := certificates coupons share-reverse-split clearing-house-dividend bilingual-amendment two-phase-bond

.PHONY: demo test lint bench scale schemas

demo: $(VENV)/.installed
	$(BIN)/avvisi parse --format table $(SHOWN:%=samples/notices/%.pdf)
	$(BIN)/avvisi link --format table samples/notices/two-phase-bond*

test: $(VENV)/.installed-dev
	$(BIN)/pytest -n auto

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/.installed-dev
	$(BIN)/python -m benchmarks.speed

scale: $(VENV)/.installed-dev
	$(BIN)/python -m benchmarks.scale

schemas: $(VENV)/.installed
	$(BIN)/avvisi schema notice > docs/schemas/notice.json
	$(BIN)/avvisi schema dossier > docs/schemas/dossier.json

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit("Python 3.11 or later is needed" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

$(VENV)/.installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@ $(VENV)/.installed
