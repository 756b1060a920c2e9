# Compilers, flags and libraries.
VERSION := $(shell sed -n 's/.*LACAS_VERSION "\(.*\)"/\1/p' include/lacas.h)
ABI := 0
BUILD ?= build
# By default, debugging information is only what backtraces and profiles need, and code in which no
# time is spent is optimised less.
ifeq ($(origin CFLAGS),undefined)
  CFLAGS := -O3 -g1
  COLD_FLAGS := -O1
endif
OPENMP_FLAGS ?= -fopenmp
OBJCOPY ?= objcopy
PKG_CONFIG ?= pkg-config
JOBS ?= $(shell nproc 2>/dev/null || echo 2)

# HDF5 comes from HDF5_CFLAGS and HDF5_LIBS, or else from a prefix in one of the variables that
# cluster modules set, or else from pkg-config, or else from the compiler's own paths.
HDF5_PREFIX := $(firstword $(HDF5_DIR) $(HDF5_ROOT) $(HDF5_HOME) $(EBROOTHDF5))
ifneq ($(HDF5_PREFIX),)
  HDF5_LIBDIR := $(firstword $(dir $(wildcard $(HDF5_PREFIX)/lib*/libhdf5.*)) $(HDF5_PREFIX)/lib)
  HDF5_CFLAGS ?= -isystem $(HDF5_PREFIX)/include
  HDF5_LIBS ?= -L$(HDF5_LIBDIR) -Wl,-rpath,$(abspath $(HDF5_LIBDIR)) -lhdf5
else
  FOUND_CFLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags hdf5 2>/dev/null))
  FOUND_LIBS := $(shell $(PKG_CONFIG) --libs hdf5 2>/dev/null || echo -lhdf5)
  HDF5_CFLAGS ?= $(FOUND_CFLAGS)
  HDF5_LIBS ?= $(FOUND_LIBS)
endif

# GDAL is optional, and is loaded at need, never linked. `make GDAL_CONFIG=` builds without it.
GDAL_CONFIG ?= gdal-config
# One before 3.4 counts as absent.
GDAL_VERSION := $(if $(GDAL_CONFIG),$(shell $(GDAL_CONFIG) --version 2>/dev/null))
GDAL_FLAGS := $(if $(filter-out 1.% 2.% 3.0.% 3.1.% 3.2.% 3.3.%,$(GDAL_VERSION)), \
                   $(shell $(GDAL_CONFIG) --cflags && $(GDAL_CONFIG) --libs))
ifneq ($(strip $(GDAL_FLAGS)),)
  GDAL_FILE := $(firstword $(realpath $(patsubst -L%,%/libgdal.so,$(filter -L%,$(GDAL_FLAGS))) \
                                      $(shell $(CC) -print-file-name=libgdal.so)) libgdal.so)
  # With only the first number of its version, which an update leaves as it is.
  GDAL_LIBRARY := $(shell echo '$(GDAL_FILE)' | sed 's/\(\.so\.[0-9]*\)[.0-9]*$$/\1/')
  GDAL_CFLAGS := $(patsubst -I%,-isystem %,$(filter -I%,$(GDAL_FLAGS))) \
                 -DGDAL_LIBRARY=\"$(GDAL_LIBRARY)\"
endif

# So is libyaml. It lies under YAML_DIR, or else on the compiler's own paths. `make YAML=` omits it.
YAML ?= yes
YAML_INCLUDE := $(if $(YAML_DIR),-isystem $(YAML_DIR)/include)
ifneq ($(and $(YAML),$(shell $(CC) $(CPPFLAGS) $(YAML_INCLUDE) -include yaml.h -E -x c /dev/null \
                             >/dev/null 2>&1 && echo found)),)
  YAML_LIBRARY := $(firstword $(if $(YAML_DIR),$(abspath $(wildcard $(YAML_DIR)/lib*/libyaml-0.so.2))) \
                              libyaml-0.so.2)
  YAML_CFLAGS := $(YAML_INCLUDE) -DYAML_LIBRARY=\"$(YAML_LIBRARY)\"
endif

WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
            -Wmissing-prototypes -Wvla -Wformat-security -Wno-missing-field-initializers
INCLUDES := -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Iinclude -Isrc -I$(BUILD)

# These follow CFLAGS, because exactness depends on them: a fused multiply-add rounds differently.
ARITHMETIC := -fno-fast-math -ffp-contract=off -fno-math-errno

COMPILE = $(CC) -std=c11 $(INCLUDES) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(ARITHMETIC) \
          -fPIC -fvisibility=hidden -pthread
LINK = $(CC) $(filter-out -Ofast -ffast-math,$(CFLAGS)) $(LDFLAGS) -pthread
PROGRAM_LIBS = $(HDF5_LIBS) -lz -ldl -lm $(LDLIBS)

quote = '$(subst ','\'',$(1))'

# `make V=1` shows the commands.
QUIET := $(if $(V),,@)
say = $(if $(V),,@printf '  %-8s %s\n' $(1) $@;)
