# Benchmarks. BENCH chooses some by name, and docs/performance.md explains MAPS, RIVALS and WORLD.
PEER_FLAGS = -std=c++17 -Iinclude $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags ompl eigen3))

$(BUILD)/bench-%: $(BUILD)/obj/tests/bench/%.o $(PRODUCT_OBJECTS)
	$(call say,link)$(LINK) $(OPENMP_FLAGS) -o $@ $^ $(PROGRAM_LIBS)

$(BUILD)/bench-peers: tests/bench/peers.cpp $(BUILD)/obj/tests/bench/peer_support.o $(PRODUCT_OBJECTS)
	$(call say,compile)$(CXX) -O3 -march=native -DNDEBUG $(PEER_FLAGS) $(OPENMP_FLAGS) -o $@ $^ \
	  $(PROGRAM_LIBS) -lompl

$(BUILD)/bench-singly.so $(BUILD)/bench-pairs.so: $(BUILD)/bench-%.so: tests/bench/black_box.c
	$(call say,compile)$(COMPILE) $(if $(filter pairs,$*),-DPAIRS) -shared -o $@ $<

.PHONY: bench
bench: ## the tables of docs/performance.md, in about 15 minutes
	@scripts/need.sh build gdal test peers python
	@$(AGAIN) python $(addprefix $(BUILD)/,lacas bench-singly.so bench-pairs.so \
	  bench-plain bench-stages bench-peers)
	@$(BUILD)/lacas --version; sed -n '/^model name/{s/.*: //p;q}' /proc/cpuinfo
	@BUILD=$(BUILD) MAPS=$(call quote,$(abspath $(MAPS))) RIVALS=$(call quote,$(abspath $(RIVALS))) \
	  WORLD=$(call quote,$(abspath $(WORLD))) $(WITH_PACKAGE) $(PYTHON) tests/bench/bench.py $(BENCH)
