# The Python package. pip builds it with setup.py. Benchmarks and examples use a copy in the build
# folder, which is made of the library's own objects: PYTHONPATH=build/python.
PACKAGE_FILES := $(patsubst src/%,$(BUILD)/%,$(wildcard src/python/lacas/*.py)) \
                 $(BUILD)/python/lacas/libnative.so
WITH_PACKAGE = PYTHONPATH=$(abspath $(BUILD)/python)

.PHONY: python test-python

python: $(PACKAGE_FILES) ## the Python package, in build/python

$(BUILD)/python/lacas/%.py: src/python/lacas/%.py
	@mkdir -p $(@D) && cp $< $@

$(BUILD)/python/lacas/libnative.so: $(call objects_of,$(call sources_in,python)) $(LIBRARY_OBJECTS)
	@mkdir -p $(@D)
	$(call say,link)$(LINK) -shared -Wl,-Bsymbolic -o $@ $^ -lm

test-python: ## the Python package, installed by pip into clean environments
	@scripts/need.sh build test python
	@$(AGAIN) $(BUILD)/lacas
	@$(PYTEST) tests/python/test_install.py
