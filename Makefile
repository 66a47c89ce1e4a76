# `make demo` and `make test` install what they need into .venv. PYTHON must be 3.11 or later.
ifeq ($(OS),Windows_NT)
PYTHON ?= py -3
BIN := .venv/Scripts
else
PYTHON ?= python3
BIN := .venv/bin
endif

.PHONY: demo test lint gallery benchmark

demo: .venv/installed
	$(BIN)/menabrea demo

test: .venv/installed-test
	$(BIN)/python -m pytest -n auto

lint: .venv/installed-test
	$(BIN)/python -m ruff check .
	$(BIN)/python -m ruff format --check .
	$(BIN)/python -m mypy
	$(BIN)/lint-imports --no-cache --no-logo

gallery: .venv/installed
	$(BIN)/python docs/make_gallery.py
	$(BIN)/python docs/make_conventions.py

benchmark: .venv/installed
	$(BIN)/python benchmarks/speed.py

.venv/pyvenv.cfg:
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'Python 3.11 or later is needed, as in: make demo PYTHON=python3.12')"
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --prefer-binary --editable .
	@echo done > $@

.venv/installed-test: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --prefer-binary --editable ".[test,lint]"
	@echo done > $@
