PYTHON ?= python3
BIN := .venv/bin
NATIVE := $(shell find fst dictionary_markup spelling_rules -name '*.pyx' -o -name '*.pxd' -o -name '*.[ch]')

.PHONY: install demo test lint sanitize wheel-check

install: .venv/installed

.venv/installed: pyproject.toml setup.py $(NATIVE)
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@

test: install
	$(BIN)/python -m pytest -q

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
