# Each target sets up what it needs in $(VENV). CONTRIBUTING.md describes them.
PYTHON ?= python3
VENV ?= .venv
ARGS ?=
WORKLOAD ?= single-mixed-300x300

BIN := $(VENV)/bin
ON_PATH := PATH="$(abspath $(BIN)):$$PATH"
INSTALL := $(BIN)/python -m pip install --quiet --no-compile --disable-pip-version-check
CYTHON_SOURCES := $(shell find src -name '*.pyx' -o -name '*.pxi')
C_SOURCES := $(shell find src/fastlp/_steps -name '*.[ch]')
# A second copy of the package, in build/TARGET/lib, which leaves the ordinary build alone.
BUILD_APART = $(BIN)/python setup.py --quiet build --build-base build/$@ --build-lib build/$@/lib

.PHONY: demo test lint docs wheel test-install test-vector test-exchange test-wheel-deps sanitize
.PHONY: bench bench-report profile clean
.DELETE_ON_ERROR:
.NOTPARALLEL:

demo: $(VENV)/has-kernel
	$(BIN)/fastlp solve examples/workshop.mps

test: $(VENV)/has-kernel $(VENV)/group-test
	$(BIN)/python -m pytest $(ARGS)

lint: $(VENV)/group-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(ON_PATH) cython-lint $(CYTHON_SOURCES)
	$(BIN)/python scripts/check_kernel_layers.py
	PYTHONPATH=src $(BIN)/lint-imports --no-cache
	$(BIN)/python scripts/check_root_imports.py
	$(BIN)/mypy --strict src

docs: $(VENV)/group-docs
	$(ON_PATH) mkdocs build --strict

# `build` makes the sdist, and then the wheel from that.
wheel: $(VENV)/group-wheel
	rm -rf dist src/*.egg-info
	$(BIN)/python -m build --quiet
ifeq ($(shell uname),Linux)
	mkdir dist/plain && mv dist/*.whl dist/plain
	$(ON_PATH) auditwheel repair --wheel-dir dist dist/plain/*.whl
	rm -r dist/plain
endif
	@ls dist/*

test-install: wheel
	$(BIN)/python scripts/try_install.py dist/*.whl --also Cython setuptools --tests tests/compiled/test_capi.py

test-vector: $(VENV)/group-cross
	$(MAKE) -C tests/kernel/vector ZIG="$(abspath $(BIN))/python -m ziglang"

# The other solvers get an environment of their own, since they pin libraries that the tests use too.
test-exchange:
	$(MAKE) VENV=$(VENV)-exchange $(VENV)-exchange/has-kernel $(VENV)-exchange/group-exchange
	$(VENV)-exchange/bin/python -m pytest tests/exchange $(ARGS)

test-wheel-deps: $(VENV)/group-resolve
	$(BIN)/python scripts/check_wheel_tests.py

# Python itself is not instrumented, so the runtime is preloaded, and leaks at exit are not ours to judge.
sanitize: $(VENV)/has-kernel $(VENV)/group-test
	FASTLP_SANITIZE=1 $(BUILD_APART)
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so)" \
	ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 UBSAN_OPTIONS=print_stacktrace=1 \
	PYTHONMALLOC=malloc PYTHONPATH="$(CURDIR)/build/$@/lib" \
	$(BIN)/python -m pytest --capture=sys $(ARGS)

bench: $(VENV)/has-kernel $(VENV)/group-bench
	@mkdir -p build
	$(BIN)/python -m pytest benchmarks --quiet --benchmark-quiet --benchmark-json=build/bench.json $(ARGS)
	@$(BIN)/python -m benchmarks.report build/bench.json

bench-report: $(VENV)/has-kernel $(VENV)/group-bench
	$(BIN)/python -m benchmarks.report build/bench.json --markdown build/bench.md --charts docs/images

profile: $(VENV)/has-kernel
	FASTLP_PROFILE=1 $(BUILD_APART)
	PYTHONPATH="$(CURDIR)/build/$@/lib" $(BIN)/python -m benchmarks.profiling $(WORKLOAD) $(ARGS)

clean:
	rm -rf $(VENV) $(VENV)-exchange build dist src/*.egg-info src/fastlp/*.so

$(VENV)/has-pip:
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) "pip>=25.1"
	@touch $@

$(VENV)/group-%: pyproject.toml $(VENV)/has-pip
	$(INSTALL) --group $*
	@touch $@

$(VENV)/has-kernel: setup.py $(CYTHON_SOURCES) $(C_SOURCES) $(VENV)/group-build
	$(INSTALL) --no-build-isolation --editable .
	@touch $@
