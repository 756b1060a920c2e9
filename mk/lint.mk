# Formatting, linters and compiler warnings.
C_FILES = $(shell find include src tests examples -name '*.[ch]' -o -name '*.cpp')
SCRIPTS = .ci/run $(wildcard scripts/*.sh slurm/*.sh)
TIDY_FLAGS = -std=c11 $(INCLUDES) $(WARNINGS) $(HDF5_CFLAGS) $(GDAL_CFLAGS) $(YAML_CFLAGS) \
             $(OPENMP_FLAGS)
# How many states the analyzer explores from each function. This is its own default.
TIDY_STATES ?= 225000
TIDY_DEPTH = -Xclang -analyzer-config -Xclang max-nodes=$(TIDY_STATES)
# The C++ file is the slowest, and so starts first.
TIDIED = $(patsubst %,$(BUILD)/tidy/%.passed,$(filter %.cpp,$(C_FILES)) $(filter %.c,$(C_FILES)))
LINTERS := lint-format lint-includes lint-shell lint-python lint-types

.PHONY: lint format warnings $(LINTERS)

lint: ## clang-format, clang-tidy with clang's warnings, the order of includes, shellcheck, flake8 and mypy
	@scripts/need.sh build gdal test clang lint peers
	@$(AGAIN) --silent --keep-going --output-sync $(LINTERS) $(TIDIED)

lint-format:
	clang-format --dry-run --Werror $(C_FILES)

lint-includes:
	$(PYTHON) scripts/check-includes.py src

lint-shell:
	shellcheck $(SCRIPTS)

lint-python:
	$(PYTHON) -m flake8 tests examples scripts src/python setup.py $(SERVER)

lint-types:
	$(PYTHON) -m mypy --strict --ignore-missing-imports --cache-dir=$(BUILD)/mypy \
	  examples scripts tests/bench src/python/lacas setup.py $(SERVER)

# clang-tidy's analyzer takes seconds a file, so a file that passed is left until it or a header changes.
$(BUILD)/tidy/%.passed: % .clang-tidy mk/lint.mk $(BUILD)/optional-flags | $(BUILD)/commands.inc \
                        $(BUILD)/script_server.inc
	@mkdir -p $(@D)
	@$(CC) $(TIDY_FLAGS) -MM -MP -MT $@ -MF $@.d $<
	@out=$$(clang-tidy --quiet $< -- $(TIDY_FLAGS) $(TIDY_DEPTH) 2>&1) || { printf '%s\n' "$$out"; exit 1; }
	@touch $@

$(BUILD)/tidy/%.cpp.passed: TIDY_FLAGS = $(PEER_FLAGS)
-include $(shell find $(BUILD)/tidy -name '*.d' 2>/dev/null)

format: ## apply clang-format
	clang-format -i $(C_FILES)

# Some of gcc's warnings come from its optimiser. All of clang's come before it.
warnings: ## build with gcc and with clang, with warnings as errors
	@scripts/need.sh build gdal clang
	@$(AGAIN) all BUILD=$(BUILD)/gcc CC=gcc CFLAGS='-O2 -Werror'
	@$(AGAIN) all BUILD=$(BUILD)/clang CC=clang CFLAGS='-O0 -Werror'
