PYTHON ?= python3
BIN := .venv/bin

.PHONY: run room test lint docs

run: .venv/run-ready
	$(BIN)/python app.py

room: .venv/run-ready
	$(BIN)/python app.py --room

test: .venv/test-ready
	scripts/get_chromium.sh $(BIN)/python
	$(BIN)/python -m pytest -n 2 --dist loadfile

lint: .venv/test-ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/hadolint Dockerfile

docs: .venv/run-ready
	$(BIN)/python -m scripts.write_docs

# Only these two need the internet, and only when the pins change.
.venv/run-ready: requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed: make PYTHON=...")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.txt
	touch $@

.venv/test-ready: .venv/run-ready requirements-dev.txt
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	touch $@
