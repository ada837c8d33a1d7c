PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: run test check benchmark messages reference screenshots

run: .venv/run.installed
	$(BIN)/fuelyard $(ARGS)

test: .venv/dev.installed
	$(BIN)/python -m pytest --numprocesses 2 --dist loadgroup $(ARGS)

check: .venv/dev.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: .venv/benchmark.installed
	$(BIN)/python -m benchmarks.solving
	$(BIN)/python -m benchmarks.scaling
	$(BIN)/python -m benchmarks.contracts
	$(BIN)/python -m benchmarks.waiting
	$(BIN)/python -m benchmarks.load
	$(BIN)/python -m benchmarks.reading
	$(BIN)/python -m benchmarks.replays
	$(BIN)/python -m benchmarks.rehearsal

messages: .venv/dev.installed
	$(BIN)/python -m tests.support.messages

reference: .venv/run.installed
	$(BIN)/python -m solver.scenario.reference > docs/scenario.md

screenshots: .venv/dev.installed
	$(BIN)/python -m tests.support.screenshots

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(0 if (3, 11) <= sys.version_info < (3, 16) else "Fuelyard needs Python 3.11 to 3.15: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/run.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	touch $@

.venv/%.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable '.[$*]'
	touch $@
