# `sam build` runs this in a copy of the folder. List your bot's own dependencies in a requirements.txt here.

SITE := $(ARTIFACTS_DIR)/python
UV := $(or $(shell command -v uv),.venv/bin/uv)
# Another value serves only to run a build on a machine that is not arm64.
SWITCHHOOK_MACHINE ?= aarch64
# Each is tried, because a version manager's python3.13 may be a stub that fails.
PYTHON313 = $(shell for python in python3.13 "$$($(UV) python find --system 3.13 2>/dev/null)" \
	"$${PYENV_ROOT:-$$HOME/.pyenv}"/versions/3.13*/bin/python3.13; \
	do "$$python" -V >/dev/null 2>&1 && echo "$$python" && break; done)

.PHONY: build-BotLayer dependencies topic-models
build-BotLayer: $(if $(wildcard requirements.txt),dependencies)
	mkdir -p "$(SITE)"
	cp -R $(filter-out Makefile requirements.txt,$(wildcard *)) "$(SITE)"
	if grep -rqE --include='*.py' --exclude-dir=.venv 'topic_model *=' .; then $(MAKE) topic-models; fi
	find "$(SITE)" -name __pycache__ -prune -exec rm -rf {} +
# Bytecode more than halves a cold start. Its date cannot be checked, because SAM dates every file 1980.
	python="$(PYTHON313)"; if [ -n "$$python" ]; then \
		"$$python" -m compileall -q -j 0 --invalidation-mode unchecked-hash -d /opt/python "$(SITE)"; \
	else echo "Python 3.13 was not found: the layer gets no bytecode, and starts more slowly." >&2; fi

dependencies: $(UV)
	$(UV) pip install --quiet --only-binary :all: --link-mode copy \
		--python-platform $(SWITCHHOOK_MACHINE)-manylinux_2_34 --python-version 3.13 \
		--requirements requirements.txt --target "$(SITE)"

# The examples are encoded on this machine. The layer gets the runtime for Lambda's, without its tools and tests.
topic-models: $(UV)
	@command -v switchhook >/dev/null || { echo "A bot has a topic_model: put switchhook on the PATH." >&2; exit 1; }
	switchhook embed . "$(SITE)"
	if [ -f "$(SITE)/switchhook_models/requirements.txt" ]; then \
		$(UV) pip install --quiet --no-deps --only-binary :all: --link-mode copy \
			--python-platform $(SWITCHHOOK_MACHINE)-manylinux_2_34 --python-version 3.13 \
			--requirements "$(SITE)/switchhook_models/requirements.txt" --target "$(SITE)" && \
		cd "$(SITE)" && rm -rf onnxruntime/transformers onnxruntime/tools onnxruntime/quantization \
			onnxruntime/capi/libonnxruntime.so* && find numpy -name tests -prune -exec rm -rf {} +; \
	fi

.venv/bin/uv:
	python3 -m venv .venv
	.venv/bin/pip install --quiet uv
