PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

.PHONY: run test lint bench catalogue reference system clean

## run: turn the sheets in products/ into documents in output/
run: $(VENV)/.installed system
	$(BIN)/solfiche build products $(FLAGS)

## test: run the tests; those that need Chromium or LibreOffice are skipped without them
test: $(VENV)/.installed-dev system
	$(BIN)/pytest -q -n auto -rs

## lint: check the style of all code, and the source's types and direction of imports
lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports --no-cache --no-logo

## bench: measure speed and memory against plain WeasyPrint and Chromium
bench: $(VENV)/.installed-dev system
	$(BIN)/python -m benchmarks.run $(FLAGS)

## catalogue: start or update one language's messages, as in `make catalogue CODE=nl`
catalogue: $(VENV)/.installed
	@test -n "$(CODE)" || { echo "Name the language: make catalogue CODE=nl"; exit 2; }
	$(BIN)/pybabel -q extract -F babel.cfg --no-location --sort-output --omit-header -o $(VENV)/messages.pot .
	$(BIN)/pybabel -q update --init-missing --ignore-obsolete --no-fuzzy-matching --ignore-pot-creation-date \
		-i $(VENV)/messages.pot -l $(CODE) -o generator/locale/$(CODE).po

## reference: write docs/columns.md from the column declarations
reference: $(VENV)/.installed
	$(BIN)/python docs/make_columns.py > docs/columns.md

system:
	@sh .ci/system-packages libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0

$(BIN)/pip:
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || sh .ci/system-packages python3-venv
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e .
	@touch $@

$(VENV)/.installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e '.[dev]'
	@touch $@ $(VENV)/.installed

clean:
	rm -rf $(VENV) build dist *.egg-info
