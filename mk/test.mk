# Tests. The targets without `run-` first install the packages that they lack.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
PYTEST = LACAS=$(abspath $(BUILD)/lacas) CC=$(call quote,$(CC)) CFLAGS=$(call quote,$(CFLAGS)) \
         $(PYTHON) -m pytest -q -p no:cacheprovider $(PYTEST_FLAGS)
AGAIN = $(MAKE) --no-print-directory -j$(JOBS)
TRY_GDAL = $(if $(GDAL_CONFIG),scripts/need.sh gdal || echo 'Going on without GDAL.' >&2)
# One worker more than there are cores, since some tests mostly wait.
SPREAD = $(shell $(PYTHON) -c 'import xdist; print("-n", min($(JOBS) + 1, 8))' 2>/dev/null)
SANITIZE := -O1 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all \
            -Wno-error

UNIT_SOURCES := $(wildcard tests/unit/*.c) $(LIBRARY_SOURCES) $(wildcard src/program/scenario/*.c) \
                $(addprefix src/program/worlds/polygons/,edges.c steps.c) \
                $(addprefix src/program/support/,decimal.c failure.c hash.c option.c spelling.c) \
                $(addprefix src/program/store/hdf5/,adler.c deflate.c deflate_stream.c inflate.c) \
                $(wildcard src/program/store/journal/row_*.c)

$(BUILD)/unit-tests: $(call objects_of,$(UNIT_SOURCES))
	$(call say,link)$(LINK) -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc \
	  -o $@ $^ -lcunit -lz -lm

.PHONY: demo demo-harbour test run-tests test-sanitized test-slurm test-browser test-languages test-install \
        test-arm test-kills fuzz

demo: ## build, then generate and solve a batch and show the summary; and route through a harbour
	@scripts/need.sh build
	@$(TRY_GDAL)
	@$(AGAIN) all
	@mkdir -p $(BUILD)/demo
	$(BUILD)/lacas generate scatter-1k -o $(BUILD)/demo/instances.h5 --count 2000 --force
	$(BUILD)/lacas solve $(BUILD)/demo/instances.h5 -o $(BUILD)/demo/results.h5 --force
	$(BUILD)/lacas summary $(BUILD)/demo/results.h5
	@$(AGAIN) demo-harbour

# A make of its own, since GDAL may only just have been installed.
demo-harbour:
ifneq ($(GDAL_CFLAGS),)
	$(BUILD)/lacas import -o $(BUILD)/demo/harbour.h5 --polygons data/harbour.geojson \
	  --queries data/harbour-trips.csv --clearance 10 --force
	$(BUILD)/lacas solve $(BUILD)/demo/harbour.h5 -o $(BUILD)/demo/routes.h5 --force
	$(BUILD)/lacas plot $(BUILD)/demo/harbour.h5 $(BUILD)/demo/routes.h5 \
	  -o $(BUILD)/demo/harbour.svg --force
endif

test: ## the solver's property tests and the program's end-to-end tests
	@scripts/need.sh build test
	@$(TRY_GDAL)
	@scripts/need.sh parallel || echo 'Going on with one test at a time.' >&2
	@$(AGAIN) run-tests

run-tests: $(BUILD)/lacas $(BUILD)/liblacas.so $(BUILD)/unit-tests
	@$(BUILD)/unit-tests >$(BUILD)/unit-tests.log 2>&1 & unit=$$!; \
	$(PYTEST) $(SPREAD) tests/cli; cli=$$?; \
	wait $$unit; unit=$$?; cat $(BUILD)/unit-tests.log; exit $$((unit || cli))

test-sanitized: ## the same under AddressSanitizer and UndefinedBehaviorSanitizer
	@ASAN_OPTIONS=exitcode=99:allocator_may_return_null=1 UBSAN_OPTIONS=exitcode=99 \
	  LACAS_TEST_EFFORT=$${LACAS_TEST_EFFORT:-0.5} \
	  $(MAKE) --no-print-directory test BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZE)' COLD_FLAGS=-O0

test-slurm: ## campaigns on a private Slurm cluster
test-browser: ## the report in headless Chromium
test-languages: ## oracles in Python, and the Python, R and Octave examples
test-install: ## installing from the source package and from a clone
test-slurm test-browser test-languages test-install: test-%:
	@scripts/need.sh build test $*
	@$(AGAIN) $(BUILD)/lacas $(if $(filter languages,$*),python)
	@$(WITH_PACKAGE) $(PYTEST) tests/$*

test-kills: ## 200 kills at random moments of solving and merging
	@scripts/need.sh build test
	@$(AGAIN) all
	@LACAS_TEST_KILLS=200 $(PYTEST) -s tests/cli/test_kills.py

test-arm: ## the solver's tests, built for aarch64 and run under QEMU
	@scripts/need.sh arm
	@scripts/fetch-arm-cunit.sh $(BUILD)/arm/cunit
	@$(AGAIN) $(BUILD)/arm/unit-tests BUILD=$(BUILD)/arm CC=aarch64-linux-gnu-gcc \
	  CPPFLAGS='-isystem $(BUILD)/arm/cunit/usr/include' \
	  LDFLAGS='-static -L$(BUILD)/arm/cunit/usr/lib/aarch64-linux-gnu'
	LACAS_TEST_EFFORT=0.12 qemu-aarch64 $(BUILD)/arm/unit-tests

FUZZ_SECONDS ?= 60

# No parser reaches these, and instrumenting takes most of the build's time.
UNFUZZED := solver/kernels solver/network solver/search/baselines solver/search/lazy program/drawing \
            program/report program/store/journal program/store/results
$(call objects_of,$(call sources_in,$(UNFUZZED))): OWN_FLAGS += $(UNFUZZED_FLAGS)

$(BUILD)/fuzz-text: $(call objects_of,tests/fuzz/fuzz_text.c) $(PRODUCT_OBJECTS)
	$(call say,link)$(LINK) -fsanitize=fuzzer $(OPENMP_FLAGS) -o $@ $^ $(PROGRAM_LIBS)

fuzz: ## the text parsers under libFuzzer, for FUZZ_SECONDS
	@scripts/need.sh build gdal clang
	@$(AGAIN) $(BUILD)/fuzz/fuzz-text BUILD=$(BUILD)/fuzz CC=clang \
	  CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' UNFUZZED_FLAGS='-O0 -fno-sanitize=all'
	@mkdir -p $(BUILD)/fuzz/corpus
	$(BUILD)/fuzz/fuzz-text -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=10 -verbosity=0 \
	  -print_final_stats=1 -artifact_prefix=$(BUILD)/fuzz/ $(BUILD)/fuzz/corpus data jobs \
	  >$(BUILD)/fuzz/log 2>&1 || { tail -n 60 $(BUILD)/fuzz/log; exit 1; }
	@grep executed_units $(BUILD)/fuzz/log
