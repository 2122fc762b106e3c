# `make demo` and `make test` need only Python 3.11 or later. Pass options as in
# `make run ARGS="--port 8080"`, and name another interpreter with PYTHON=.

IS_NEW_ENOUGH := import sys; sys.exit(sys.version_info < (3, 11))
PYTHON ?= $(shell for name in python3 python3.11 python3.12 python3.13; do \
	$$name -c '$(IS_NEW_ENOUGH)' 2>/dev/null && echo $$name && break; done)
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
# For commands that must touch no real laboratory.
MANAGE := $(BIN)/python manage.py
SCRATCH := --settings=tests.settings
# Named, since collecting all the tests would take longer than most of these do.
RACES = $(shell grep -rl --include='test_*.py' mark.both_databases tests)

.PHONY: help setup tools demo run test on-sqlite on-postgresql lint messages lock schema bench bundle

help:
	@grep -E '^[a-z]+:.*## ' Makefile | sed -E 's/:.*## /\t/' | expand -t 10

setup: .venv/product-installed ## Install the product into .venv, with its system libraries

tools: .venv/tools-installed

.venv/product-installed: pyproject.toml requirements.lock
	@test -n "$(PYTHON)" || { echo "meterlab needs Python 3.11 or later."; exit 1; }
	@PYTHON=$(PYTHON) .ci/system-packages product
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	@echo "Installing the Python packages. This takes a few minutes, once."
	$(INSTALL) --constraint requirements.lock --editable .
	@$(INSTALL) --constraint requirements.lock --only-binary :all: pyaga8 2>/dev/null \
		|| echo "No wheel of pyaga8 was found, so gases can be given only by their properties."
	@touch $@

.venv/tools-installed: .venv/product-installed
	$(INSTALL) --constraint requirements.lock --editable '.[dev]'
	@touch $@

demo: setup ## Run a demonstration laboratory
	$(BIN)/meterlab demo $(ARGS)

run: setup ## Run a real laboratory
	$(BIN)/meterlab serve $(ARGS)

test: tools ## Run the tests on SQLite, and the races on PostgreSQL too; .ci/run adds the slow ones
	@.ci/system-packages tests
	@# Where Python is told to keep no bytecode, each server that a test starts would compile it all.
	@$(BIN)/python -m compileall -q lab calibration certificates uncertainty
	@$(MAKE) --no-print-directory --jobs 2 --keep-going on-sqlite on-postgresql

on-sqlite:
	$(BIN)/pytest --numprocesses 2 -m "not slow" $(ARGS)

# It fills the time in which the others wait for browsers and servers, and reports at its end.
on-postgresql:
	@report=$$($(BIN)/pytest --quiet --postgres -m "both_databases and not slow" $(RACES) 2>&1); \
		status=$$?; printf '\nOn PostgreSQL:\n%s\n' "$$report"; exit $$status

lint: tools ## Check style, types, imports, migrations and the lock file
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(MANAGE) makemigrations --check --dry-run $(SCRATCH)
	@! grep -n '://' requirements.lock || { echo "The lock file must hold no URL."; exit 1; }

messages: tools ## Collect new strings into the Chinese catalogue, and compile it
	$(MANAGE) makemessages --locale zh_Hans --no-location --no-obsolete --no-wrap \
		--ignore tests --ignore build --ignore migrations $(SCRATCH)
	sed -i '/^"POT-Creation-Date/d' lab/locale/zh_Hans/LC_MESSAGES/django.po
	$(MANAGE) compilemessages --locale zh_Hans --ignore .venv $(SCRATCH)
	LC_ALL=C.UTF-8 msggrep --no-wrap --msgstr -E -e '校准|委托者|被校' lab/locale/zh_Hans/LC_MESSAGES/django.po \
		| sed -f lab/locale/verification.sed | msgfmt -o lab/locale/zh_Jianding/LC_MESSAGES/django.mo -

lock: setup ## Bring requirements.lock in line with pyproject.toml; ARGS=--upgrade renews it
	$(INSTALL) uv
	$(BIN)/uv pip compile pyproject.toml --quiet --all-extras --universal --python-version 3.11 \
		--no-header --no-annotate --output-file requirements.lock $(ARGS)

schema: tools ## Write the API's schema to docs/openapi.yaml
	$(MANAGE) spectacular --file docs/openapi.yaml $(SCRATCH)

bundle: ## Write an archive to dist/ that installs on a closed network
	.ci/bundle/build dist

# Suncal (GPL) is only the benchmark's peer, so it is no dependency of the project.
bench: tools ## Measure speed and size at a large laboratory's scale
	@.ci/system-packages bench
	$(INSTALL) --constraint requirements.lock suncal==1.7.1
	$(BIN)/python -m tests.bench $(ARGS)
