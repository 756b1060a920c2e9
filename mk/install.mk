# Installing, and the source package.
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib

# The program finds its scripts and job files in ../share/lacas, so those two follow PREFIX.
# That folder is laid out as the source is, headers included, so that the docs' links hold.
HEADERS := $(wildcard include/*.h)
SHIPPED := README.md $(HEADERS) \
           $(wildcard slurm/*.sh jobs/*.ini examples/*.* data/*.* docs/*.md docs/figures/*.*)
MANUAL := share/man/man1/lacas.1
COMPLETION := share/bash-completion/completions/lacas
PREFIX_FILES := bin/lacas $(HEADERS) $(MANUAL) $(COMPLETION) $(addprefix share/lacas/,$(SHIPPED))
LIBDIR_FILES := liblacas.a liblacas.so liblacas.so.$(ABI) $(SHARED_LIBRARY) pkgconfig/lacas.pc
DISTRIBUTED := Makefile README.md .ci .clang-format .clang-tidy .flake8 .gitignore \
               MANIFEST.in pyproject.toml setup.py data docs examples include jobs mk scripts slurm src tests

TO_PREFIX = $(call quote,$(DESTDIR)$(PREFIX))
TO_LIBDIR = $(call quote,$(DESTDIR)$(LIBDIR))
NOTHING :=
pkg_config_path = $(subst $(NOTHING) ,\ ,$(if $(filter /%,$(firstword $(1))),,$(CURDIR)/)$(1))

.PHONY: install uninstall dist

$(BUILD)/lacas.1: $(BUILD)/lacas
	$(call say,write)$< help --man >$@

$(BUILD)/lacas.bash: $(BUILD)/lacas
	$(call say,write)$< help --completion >$@

$(BUILD)/lacas.pc: FORCE
	@$(call update_file,'%s\n' $(call quote,prefix=$(call pkg_config_path,$(PREFIX))) \
	  $(call quote,libdir=$(call pkg_config_path,$(LIBDIR))) 'includedir=$${prefix}/include' '' \
	  'Name: lacas' 'Description: Shortest paths over locations and a connect oracle' \
	  'Version: $(VERSION)' 'Cflags: -I$${includedir}' 'Libs: -L$${libdir} -llacas' \
	  'Libs.private: -lm')

install: all $(BUILD)/lacas.1 $(BUILD)/lacas.bash $(BUILD)/lacas.pc ## into DESTDIR and PREFIX
	install -D -m 755 $(BUILD)/lacas $(TO_PREFIX)/bin/lacas
	install -D -m 644 -t $(TO_PREFIX)/include $(HEADERS)
	install -D -m 644 $(BUILD)/lacas.1 $(TO_PREFIX)/$(MANUAL)
	install -D -m 644 $(BUILD)/lacas.bash $(TO_PREFIX)/$(COMPLETION)
	@for file in $(SHIPPED); do \
	  case $$file in *.sh) mode=755 ;; *) mode=644 ;; esac; \
	  install -D -m $$mode $$file $(TO_PREFIX)/share/lacas/$$file || exit; done
	install -D -m 644 $(BUILD)/lacas.pc $(TO_LIBDIR)/pkgconfig/lacas.pc
	install -m 644 $(BUILD)/liblacas.a $(TO_LIBDIR)
	install -m 755 $(BUILD)/$(SHARED_LIBRARY) $(TO_LIBDIR)
	ln -sf $(SHARED_LIBRARY) $(TO_LIBDIR)/liblacas.so.$(ABI)
	ln -sf $(SHARED_LIBRARY) $(TO_LIBDIR)/liblacas.so

uninstall: ## remove what `install` put there
	@for file in $(PREFIX_FILES); do rm -f $(TO_PREFIX)/$$file; done
	@for file in $(LIBDIR_FILES); do rm -f $(TO_LIBDIR)/$$file; done
	@for folder in docs/figures $(filter-out ./,$(sort $(dir $(SHIPPED)))) ''; do \
	  rmdir $(TO_PREFIX)/share/lacas/$$folder 2>/dev/null || true; done

dist: ## the source package, in the build folder
	@mkdir -p $(BUILD)
	tar --create --gzip --file=$(BUILD)/lacas-$(VERSION).tar.gz --transform='s,^,lacas-$(VERSION)/,' \
	  --owner=0 --group=0 --sort=name --exclude=__pycache__ --exclude='*.egg-info' \
	  --exclude=libnative.so $(DISTRIBUTED)
