# `make` builds the program and the libraries, and installs nothing. `make help` lists the rest.
# CC, CFLAGS, CPPFLAGS, LDFLAGS and LDLIBS are honoured; mk/config.mk says how libraries are found.
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:

include mk/config.mk

sources_in = $(sort $(shell find $(addprefix src/,$(1)) -name '*.c'))
objects_of = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

LIBRARY_SOURCES := $(call sources_in,solver)
GDAL_SOURCES := $(call sources_in,program/import/gdal)
YAML_SOURCES := $(call sources_in,program/import/yaml)
COLD_SOURCES := $(call sources_in,program/cli program/cluster) $(GDAL_SOURCES) \
                $(YAML_SOURCES) $(wildcard src/program/report/chart_*.c tests/unit/test_*.c)
# A folder that calls an optional library is built with it, or else as its absent.c alone.
unused_of = $(if $(2),$(filter %/absent.c,$(1)),$(filter-out %/absent.c,$(1)))
UNUSED_SOURCES := $(call unused_of,$(GDAL_SOURCES),$(GDAL_CFLAGS)) \
                  $(call unused_of,$(YAML_SOURCES),$(YAML_CFLAGS))
PROGRAM_SOURCES := $(filter-out $(UNUSED_SOURCES),$(call sources_in,program))
LIBRARY_OBJECTS := $(call objects_of,$(LIBRARY_SOURCES))
PROGRAM_OBJECTS := $(call objects_of,$(PROGRAM_SOURCES))
PRODUCT_OBJECTS := $(filter-out $(BUILD)/obj/src/program/cli/%,$(PROGRAM_OBJECTS)) $(LIBRARY_OBJECTS)
COMMANDS := $(sort $(patsubst src/program/cli/command_%.c,%,$(wildcard src/program/cli/command_*.c)))
SHARED_LIBRARY := liblacas.so.$(VERSION)

.PHONY: all clean help FORCE
all: $(BUILD)/lacas $(BUILD)/liblacas.a $(BUILD)/liblacas.so ## the program and the libraries

$(BUILD)/lacas: $(PROGRAM_OBJECTS) $(LIBRARY_OBJECTS)
	$(call say,link)$(LINK) $(OPENMP_FLAGS) -o $@ $^ $(PROGRAM_LIBS)

# One object in which all but the public API is local, so that no name can clash with a user's.
$(BUILD)/liblacas.a: $(LIBRARY_OBJECTS)
	$(call say,archive)$(CC) -r -nostdlib -o $(BUILD)/obj/liblacas.o $^
	$(QUIET)$(OBJCOPY) --localize-hidden $(BUILD)/obj/liblacas.o
	$(QUIET)rm -f $@ && $(AR) rcs $@ $(BUILD)/obj/liblacas.o

$(BUILD)/liblacas.so: $(LIBRARY_OBJECTS)
	$(call say,link)$(LINK) -shared -Wl,-soname,liblacas.so.$(ABI) -o $(BUILD)/$(SHARED_LIBRARY) $^ -lm
	$(QUIET)ln -sf $(SHARED_LIBRARY) $@.$(ABI) && ln -sf $(SHARED_LIBRARY) $@

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(call say,compile)$(COMPILE) $(OWN_FLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/obj/src/program/store/%.o: OWN_FLAGS = $(HDF5_CFLAGS)
$(BUILD)/obj/src/program/batch/threads.o $(BUILD)/obj/src/program/support/ticker.o: \
    OWN_FLAGS = $(OPENMP_FLAGS)
$(call objects_of,$(GDAL_SOURCES)): OWN_FLAGS = $(GDAL_CFLAGS)
$(call objects_of,$(YAML_SOURCES)): OWN_FLAGS = $(YAML_CFLAGS)
$(call objects_of,$(GDAL_SOURCES) $(YAML_SOURCES)): $(BUILD)/optional-flags
$(call objects_of,$(COLD_SOURCES)): OWN_FLAGS += $(COLD_FLAGS)
$(BUILD)/obj/src/program/cli/command.o: $(BUILD)/commands.inc
$(BUILD)/obj/src/program/script/exchange.o: $(BUILD)/script_server.inc
$(call objects_of,$(call sources_in,program/store)): | $(BUILD)/hdf5-found

$(BUILD)/hdf5-found: $(BUILD)/flags
	@echo '#include <hdf5.h>' | $(COMPILE) $(HDF5_CFLAGS) -E -x c - >/dev/null 2>&1 || { \
	  echo "HDF5 was not found. Load its module, or set HDF5_DIR to its prefix;" \
	       "on Debian, install libhdf5-dev." >&2; exit 1; }
	@touch $@

# These files change only when their content does, and so rebuild what depends on them.
# The draft is named for its shell, since two makes may share a build folder.
update_file = mkdir -p $(@D) && draft=$@.$$$$ && printf $(1) >$$draft && \
              { cmp -s $$draft $@ && rm $$draft || mv $$draft $@; }

$(BUILD)/commands.inc: FORCE
	@$(call update_file,'COMMAND(%s)\n' $(COMMANDS))

# The Python side of `--oracle mine.py`, in the order in which its modules run.
SERVER := $(patsubst %,src/program/script/server/lacas_%.py,channel setup sources server)

$(BUILD)/script_server.inc: $(SERVER)
	@mkdir -p $(@D)
	$(call say,embed)for file in $^; do printf '%s\0' $$(basename $$file .py); cat $$file; \
	  printf '\0'; done | od -An -v -tu1 | sed 's/[0-9][0-9]*/&,/g' >$@

$(BUILD)/flags: FORCE
	@$(call update_file,'%s\n' $(call quote,$(COMPILE) $(HDF5_CFLAGS) $(LDFLAGS) $(PROGRAM_LIBS)))

$(BUILD)/optional-flags: FORCE
	@$(call update_file,'%s\n' $(call quote,$(GDAL_CFLAGS) $(YAML_CFLAGS)))

clean: ## remove everything that was built
	rm -rf $(BUILD)

help: ## this list
	@sed -n 's/^\([a-z0-9-]*\):.*## /\1\t/p' Makefile mk/*.mk | expand -t 18

include $(filter-out mk/config.mk,$(sort $(wildcard mk/*.mk)))
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
