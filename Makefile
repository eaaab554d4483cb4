# Every target sets up what it needs, on a machine with only Python 3.11 or later and make.

PYTHON ?= python3
BIN := .venv/bin
UV := $(BIN)/uv
SAM := .venv-sam/bin/sam
TOOLS := .venv/.installed
SAM_TOOLS := .venv-sam/.installed
LAMBDA_TOOLS := .venv-lambda/.installed
SCHEMATHESIS := .venv-schemathesis/.installed
PEERS := .venv-bench-botbuilder/.installed .venv-bench-powertools/.installed
BENCH_BUILD := $(CURDIR)/.aws-sam/bench
# Each is tried, because a version manager's python3.13 may be a stub that fails.
PYTHON313 ?= $(shell for python in python3.13 "$$($(UV) python find --system 3.13 2>/dev/null)" \
	"$${PYENV_ROOT:-$$HOME/.pyenv}"/versions/3.13*/bin/python3.13; \
	do "$$python" -c 'import sys; print(sys.executable)' 2>/dev/null && break; done)

# Nothing here may reach an AWS account: the credentials are made up, and the endpoint is a closed port.
unexport AWS_PROFILE AWS_DEFAULT_PROFILE AWS_SESSION_TOKEN
export AWS_ACCESS_KEY_ID := local
export AWS_SECRET_ACCESS_KEY := local
export AWS_DEFAULT_REGION := us-east-1
export AWS_ENDPOINT_URL := http://127.0.0.1:9
export AWS_CONFIG_FILE := /dev/null
export AWS_SHARED_CREDENTIALS_FILE := /dev/null
export AWS_EC2_METADATA_DISABLED := true
export SAM_CLI_TELEMETRY := 0

.PHONY: help demo dev clinic bills takeaway test bench bench-turns bench-streaming bench-build chaos chaos-short lint validate build proofs setup pins

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "make %-15s %s\n", $$1, $$2}' Makefile

demo: $(TOOLS) ## Play the example bank's calls through the local stack
	@$(BIN)/switchhook demo $(ARGS)

dev: $(TOOLS) ## Run the local stack; for options, ARGS="--port 4000"
	@exec $(BIN)/switchhook dev $(ARGS)

clinic: $(TOOLS) ## Phone the example clinic, with its diary
	@$(BIN)/python examples/clinic/diary.py $(ARGS)

bills: ## Phone the example utility
takeaway: ## Phone the example takeaway
bills takeaway: $(TOOLS)
	@head -n 1 examples/$@/$@.py | tr -d '"'
	@cd examples/$@ && $(CURDIR)/$(BIN)/switchhook call --bot $@:bot $(ARGS)

# More workers than a small machine has cores, because the tests spend much of their time waiting.
test: $(TOOLS) ## Run the tests; for some of them, ARGS="-k keypad"
	$(BIN)/pytest --numprocesses 4 --dist loadfile $(ARGS)

# One after the other even under -j, and the second also when the first has missed a target.
bench: ## Run both benchmarks; needs Linux and Python 3.13
	@$(MAKE) --no-print-directory --keep-going -j1 bench-turns bench-streaming

bench-turns: bench-build $(PEERS) ## Measure the speed and cost of a turn; for a part, ARGS="--only cost"
	$(BIN)/python -m bench.turns $(ARGS)

bench-streaming: $(TOOLS) ## Measure a streaming task's latency against its load
	$(BIN)/python bench/streaming.py $(ARGS)

chaos: $(TOOLS) ## Run 1,000 conversations under faults; to see it fail, ARGS="--without lease"
	$(BIN)/python -m chaos $(ARGS)

SHORT_CHAOS := $(BIN)/python -m chaos --conversations 75 --at-once 12 --seconds 600
WITHOUT ?= seen-ids lease

chaos-short: $(TOOLS) ## A short run that must pass, and one that must fail for each protection in WITHOUT
	$(SHORT_CHAOS) $(ARGS)
	for protection in $(WITHOUT); do $(SHORT_CHAOS) --without $$protection --must-fail $(ARGS) || exit; done

# The recipes that `sam build` runs, with this machine's wheels.
bench-build: $(TOOLS)
	@rm -rf "$(BENCH_BUILD)" && mkdir -p "$(BENCH_BUILD)" && cp -R functions "$(BENCH_BUILD)"
	@find "$(BENCH_BUILD)" -name __pycache__ -prune -exec rm -rf {} +
	@export PATH="$(CURDIR)/$(BIN):$$PATH" SWITCHHOOK_MACHINE="$$(uname -m)"; \
	$(MAKE) -s -C layers/core build-CoreLayer ARTIFACTS_DIR="$(BENCH_BUILD)/CoreLayer" PYTHON313="$(PYTHON313)" && \
	$(MAKE) -s -C layers/bot build-BotLayer ARTIFACTS_DIR="$(BENCH_BUILD)/BotLayer" PYTHON313="$(PYTHON313)"

lint: $(TOOLS) ## Check style, types, the direction of imports, and the template
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/cfn-lint template.yaml

validate: $(SAM_TOOLS) ## Check the template with the SAM CLI
	$(SAM) validate --lint

build: $(SAM_TOOLS) ## Build the functions and layers into .aws-sam, without Docker
	PATH="$(CURDIR)/$(BIN):$$PATH" $(SAM) build

proofs: $(TOOLS) $(SAM_TOOLS) $(LAMBDA_TOOLS) $(SCHEMATHESIS) ## Build, deploy to ministack, install, and fuzz the admin API; needs Python 3.13
	$(BIN)/pytest proofs $(ARGS)

setup: $(TOOLS) ## Install the project and its tools into .venv

COMPILE := $(UV) pip compile --quiet --no-header --no-annotate $(ARGS)

pins: | $(TOOLS) ## Pin what pyproject.toml declares; for newer versions, ARGS=--upgrade
	$(COMPILE) --universal --python-version 3.11 pyproject.toml --extra local --extra topics --group dev -o requirements/dev.txt
	$(COMPILE) --universal --python-version 3.11 --group sam -o requirements/sam.txt
	$(COMPILE) --universal --python-version 3.11 --group schemathesis -o requirements/schemathesis.txt
	$(COMPILE) --universal --python-version 3.13 --group lambda --constraints requirements/dev.txt -o requirements/lambda.txt
	$(COMPILE) --universal --python-version 3.13 --group bench-botbuilder -o requirements/bench-botbuilder.txt
	$(COMPILE) --universal --python-version 3.13 --group bench-powertools --constraints requirements/dev.txt \
		-o requirements/bench-powertools.txt
	$(COMPILE) --python-platform aarch64-manylinux_2_34 --python-version 3.13 pyproject.toml \
		--constraints requirements/dev.txt --no-emit-package pyyaml -o layers/core/requirements.txt
	$(COMPILE) --python-platform aarch64-manylinux_2_34 --python-version 3.13 pyproject.toml --extra stream \
		--constraints requirements/dev.txt --no-emit-package pyyaml -o functions/asr_stream/requirements.txt
	grep -E '^(numpy|onnxruntime)==' requirements/dev.txt > layers/core/switchhook/topic_model/requirements.txt

$(UV):
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Switchhook needs Python 3.11 or later: set PYTHON")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --constraint requirements/dev.txt uv

$(TOOLS): requirements/dev.txt | $(UV)
	$(UV) pip install --quiet --python $(BIN)/python --compile-bytecode --requirements $< --editable .
	@touch $@

$(SAM_TOOLS): requirements/sam.txt | $(UV)
	$(UV) venv --quiet --clear --python $(BIN)/python .venv-sam
	$(UV) pip install --quiet --python .venv-sam/bin/python --requirements $<
	@touch $@

$(SCHEMATHESIS): requirements/schemathesis.txt | $(UV)
	$(UV) venv --quiet --clear --python $(BIN)/python .venv-schemathesis
	$(UV) pip install --quiet --python .venv-schemathesis/bin/python --requirements $<
	@touch $@

$(LAMBDA_TOOLS): requirements/lambda.txt | $(UV)
	$(UV) venv --quiet --clear --python "$(or $(PYTHON313),$(error Python 3.13 was not found: set PYTHON313))" .venv-lambda
	$(UV) pip install --quiet --python .venv-lambda/bin/python --requirements $<
	@touch $@

.venv-bench-%/.installed: requirements/bench-%.txt | $(UV)
	$(UV) venv --quiet --clear --python "$(or $(PYTHON313),$(error Python 3.13 was not found: set PYTHON313))" $(@D)
	$(UV) pip install --quiet --python $(@D)/bin/python --compile-bytecode --requirements $<
	@touch $@
