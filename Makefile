PYTHON ?= python3
BIN := .venv/bin
RUNS := .venv/.runs
READY := .venv/.installed
PIN := uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml

.PHONY: setup run serve test test-slow soak lint bench fit pin

setup: $(READY)

# orjson has no wheel for Python 3.15.
$(RUNS): pyproject.toml requirements/runtime.txt
	@$(PYTHON) -c 'import sys; sys.exit(None if (3, 11) <= sys.version_info < (3, 15) else "Tunda needs Python 3.11 to 3.14: set PYTHON=...")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint requirements/runtime.txt --editable .
	@touch $@

$(READY): $(RUNS) requirements/dev.txt
	$(BIN)/pip install --quiet -r requirements/dev.txt
	@touch $@

run: $(RUNS)
	@mkdir -p out
	$(BIN)/tunda run estimate examples/towing_tug_26m.json --out out/towing_tug_26m.html

serve: $(RUNS)
	$(BIN)/tunda serve

test: $(READY)
	$(BIN)/pytest -m "not slow" --numprocesses 2 --dist loadfile

# One at a time: these kill processes and wait for the recovery.
test-slow: $(READY)
	$(BIN)/pytest -m slow

# About a quarter of an hour. It needs the git history, for the release that it upgrades from.
soak: $(READY)
	$(BIN)/python -m tests.soak

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Up to an hour, 20 minutes of it for 100,000 estimates. It needs the git history, for the first release.
bench: $(READY)
	$(BIN)/python -m benchmarks

# Run it after a change that moves a result. It also writes the validation page.
fit: $(READY)
	$(BIN)/python -m tests.reference.fit
	$(BIN)/python -m tests.reference.validation

# Needs uv. Run it after changing the dependencies in pyproject.toml.
pin:
	$(PIN) --all-extras --output-file requirements/dev.txt
	$(PIN) --extra s3 --constraint requirements/dev.txt --output-file requirements/runtime.txt
	$(PIN) --extra s3 --resolution lowest-direct --output-file requirements/lowest.txt
