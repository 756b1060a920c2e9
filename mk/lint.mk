# Formatting, linters and compiler warnings.
C_FILES = $(shell find include src tests examples -name '*.[ch]' -o -name '*.cpp')
SCRIPTS = .ci/run $(wildcard scripts/*.sh slurm/*.sh)
TIDY_FLAGS = $(INCLUDES) $(HDF5_CFLAGS) $(GDAL_CFLAGS) $(OPENMP_FLAGS)

.PHONY: lint run-lint format warnings

lint: ## clang-format, clang-tidy, the order of includes, shellcheck, flake8 and mypy
	@scripts/need.sh build gdal test clang lint peers
	@$(AGAIN) run-lint

run-lint: $(BUILD)/commands.inc
	clang-format --dry-run --Werror $(C_FILES)
	$(PYTHON) scripts/check-includes.py src
	shellcheck $(SCRIPTS)
	$(PYTHON) -m flake8 tests examples scripts
	$(PYTHON) -m mypy --strict --ignore-missing-imports --cache-dir=$(BUILD)/mypy examples scripts tests/bench
	printf '%s\n' $(filter %.c,$(C_FILES)) | \
	  xargs -P $(JOBS) -I {} sh -c 'out=$$(clang-tidy --quiet {} -- -std=c11 $(TIDY_FLAGS) 2>&1) \
	                                  || { echo "$$out"; exit 1; }'
	clang-tidy --quiet $(filter %.cpp,$(C_FILES)) -- $(PEER_FLAGS)

format: ## apply clang-format
	clang-format -i $(C_FILES)

warnings: ## build with gcc and with clang, with warnings as errors
	@scripts/need.sh build gdal clang
	@$(AGAIN) all BUILD=$(BUILD)/gcc CC=gcc CFLAGS='-O2 -Werror'
	@$(AGAIN) all BUILD=$(BUILD)/clang CC=clang CFLAGS='-O1 -Werror'
