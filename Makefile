PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
PYTEST := $(BIN)/pytest -q -n auto --dist worksteal -rs
PANGO := libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0

.PHONY: run test test-slow test-all compiled lint bench released lowest windows catalogue reference system clean

## run: turn the sheets in products/ into documents in output/; without Pango, with PlutoPrint
run: $(VENV)/.installed
	@sh .ci/system-packages $(PANGO) 2>/dev/null || true
	@$(BIN)/python -c 'import weasyprint' >/dev/null 2>&1 || $(MAKE) -s $(VENV)/.installed-fast
	$(BIN)/solfiche build products $(FLAGS)

## test: run the quick tests; those that need Chromium, LibreOffice or Java are skipped without them
test: compiled
	$(PYTEST) -m 'not slow' $(FLAGS)

## test-slow: run the tests that are marked slow
test-slow: compiled
	$(PYTEST) -m slow $(FLAGS)

## test-all: run every test
test-all: compiled
	$(PYTEST) $(FLAGS)

# Where Python may write no bytecode, each process that a test starts would compile it all again.
compiled: $(VENV)/.installed-dev system
	$(BIN)/python -m compileall -q generator

## lint: check the style of all code, and the source's types and direction of imports
lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports --no-cache --no-logo

## bench: measure speed and memory against plain WeasyPrint and Chromium
bench: compiled
	$(BIN)/python -m benchmarks.run $(FLAGS)

## released: compare today's code with the latest release; FLAGS=--quick leaves out its tests
released: compiled
	$(BIN)/python -m tests.released $(FLAGS)

## lowest: run the tests with the lowest version that pyproject.toml allows of each dependency
lowest: $(VENV)/.installed-uv system
	$(BIN)/uv venv -q --clear --seed --python $(BIN)/python build/lowest
	$(BIN)/uv pip install -q --python build/lowest --resolution lowest-direct -e '.[cluster,fast,test]'
	build/lowest/bin/pytest -q -n auto -rs $(FLAGS)

## windows: install the wheel in a Windows Python under Wine, and use it there
windows: $(VENV)/.installed-uv
	@sh .ci/system-packages wine wine64
	PATH="$(abspath $(BIN)):$$PATH" python .ci/windows.py build/windows

## catalogue: start or update one language's messages, as in `make catalogue CODE=nl`
catalogue: $(VENV)/.installed
	@test -n "$(CODE)" || { echo "Name the language: make catalogue CODE=nl"; exit 2; }
	@mkdir -p generator/languages/$(CODE)
	$(BIN)/pybabel -q extract -F babel.cfg --no-location --sort-output --omit-header -o $(VENV)/messages.pot .
	$(BIN)/pybabel -q update --init-missing --ignore-obsolete --no-fuzzy-matching --ignore-pot-creation-date \
		-i $(VENV)/messages.pot -l $(CODE) -o generator/languages/$(CODE)/messages.po

## reference: write docs/reference/columns.md from the column declarations
reference: $(VENV)/.installed
	$(BIN)/python docs/make_columns.py > docs/reference/columns.md

system:
	@sh .ci/system-packages $(PANGO)

$(BIN)/pip:
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || sh .ci/system-packages python3-venv
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e .
	@touch $@

$(VENV)/.installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e '.[dev]'
	@touch $@ $(VENV)/.installed

$(VENV)/.installed-fast: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e '.[fast]'
	@touch $@

$(VENV)/.installed-uv: | $(BIN)/pip
	$(BIN)/pip install -q 'uv>=0.8'
	@touch $@

clean:
	rm -rf $(VENV) build dist *.egg-info
