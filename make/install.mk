# make install     installs the program, libraries, header, models and manual under $(DESTDIR)$(PREFIX)
# make uninstall   removes them, given the same variables
# make dist        packs the sources into build/mixplan-VERSION.tar.gz

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
OBJCOPY ?= objcopy

VERSION := $(shell sed -n 's/^.define MIXPLAN_VERSION "\(.*\)"/\1/p' include/mixplan.h)
# The number changes only if programs that are already linked would break.
SONAME := libmixplan.so.0
SHARED_LIBRARY := libmixplan.so.$(VERSION)

MODEL_FILES := $(wildcard lp_models/*.mod lp_models/*.dat)
DOC_FILES := LICENSE $(wildcard README.md docs/*.* examples/*.c)
DIST_NAME := mixplan-$(VERSION)
DIST_PATHS := $(wildcard Makefile LICENSE *.md package.json package-lock.json eslint.config.mjs .ci .clang-* \
	.gitattributes .gitignore .npmrc bench docs examples include lp_models make src tests)

.PHONY: install uninstall dist

all: $(BUILD)/libmixplan.a $(BUILD)/$(SHARED_LIBRARY) $(BUILD)/mixplan.1

# An archive ignores visibility. Joined into one object, the library can make its internal names local, so that they
# never clash with a host's.
$(BUILD)/libmixplan.a: $(LIBRARY_OBJECTS)
	@$(CC) -r -nostdlib -o $(BUILD)/libmixplan.o $^
	@$(OBJCOPY) --wildcard --keep-global-symbol='mixplan_*' $(BUILD)/libmixplan.o
	@rm -f $@
	@$(AR) qcs $@ $(BUILD)/libmixplan.o

$(BUILD)/$(SHARED_LIBRARY): $(LIBRARY_OBJECTS) make/exports.map
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME),--version-script=make/exports.map -o $@ \
		$(LIBRARY_OBJECTS) $(LIBS)

$(BUILD)/mixplan.1: make/manual.sh $(BUILD)/mixplan
	@sh make/manual.sh $(BUILD)/mixplan > $@

# Where things go, quoted for the shell. pkg-config wants its spaces escaped instead.
staged = '$(subst ','\'',$(DESTDIR)$(1))'
TO_BIN = $(call staged,$(BINDIR))
TO_LIB = $(call staged,$(LIBDIR))
TO_INCLUDE = $(call staged,$(INCLUDEDIR))
TO_DATA = $(call staged,$(DATADIR))
SPACE := $(subst ,, )
pc_path = $(subst $(SPACE),\ ,$(subst $(PREFIX)/,$${prefix}/,$(1)))

define PKG_CONFIG_FILE
prefix=$(subst $(SPACE),\ ,$(PREFIX))
libdir=$(call pc_path,$(LIBDIR))
includedir=$(call pc_path,$(INCLUDEDIR))

Name: mixplan
Description: Plans for mixing paint on a palette with movable walls
Version: $(VERSION)
Cflags: -I$${includedir}
Libs: -L$${libdir} -lmixplan
Libs.private: $(LIBS) -pthread
endef

# The loader finds libraries in the system's folders only through its cache.
REFRESH_LOADER = $(if $(DESTDIR),,$(if $(filter /usr/lib% /usr/local/lib%,$(LIBDIR)),ldconfig 2>/dev/null || true))

install: export MIXPLAN_PC = $(PKG_CONFIG_FILE)
install: all
	umask 022 && mkdir -p $(TO_BIN) $(TO_INCLUDE) $(TO_LIB)/pkgconfig $(TO_DATA)/man/man1
	install -m 755 $(BUILD)/mixplan $(TO_BIN)
	install -m 644 include/mixplan.h $(TO_INCLUDE)
	install -m 644 $(BUILD)/libmixplan.a $(BUILD)/$(SHARED_LIBRARY) $(TO_LIB)
	ln -sf $(SHARED_LIBRARY) $(TO_LIB)/$(SONAME)
	ln -sf $(SONAME) $(TO_LIB)/libmixplan.so
	printf '%s\n' "$$MIXPLAN_PC" > $(TO_LIB)/pkgconfig/mixplan.pc
	chmod 644 $(TO_LIB)/pkgconfig/mixplan.pc
	install -m 644 $(BUILD)/mixplan.1 $(TO_DATA)/man/man1
	@for file in $(MODEL_FILES); do install -D -m 644 $$file $(TO_DATA)/mixplan/$$file || exit; done
	@for file in $(DOC_FILES); do install -D -m 644 $$file $(TO_DATA)/doc/mixplan/$$file || exit; done
	@$(REFRESH_LOADER)

# Files that someone else put into our folders stay, and so do those folders.
uninstall:
	rm -f $(TO_BIN)/mixplan $(TO_INCLUDE)/mixplan.h $(TO_DATA)/man/man1/mixplan.1
	rm -f $(addprefix $(TO_LIB)/,libmixplan.a libmixplan.so $(SONAME) $(SHARED_LIBRARY) pkgconfig/mixplan.pc)
	@rm -f $(addprefix $(TO_DATA)/,$(addprefix mixplan/,$(MODEL_FILES)) $(addprefix doc/mixplan/,$(DOC_FILES)))
	@find $(TO_DATA)/mixplan $(TO_DATA)/doc/mixplan -type d -empty -delete 2>/dev/null || true
	@$(REFRESH_LOADER)

dist:
	@mkdir -p $(BUILD)
	@tar --sort=name --owner=0 --group=0 --numeric-owner --transform='s,^,$(DIST_NAME)/,S' \
		-czf $(BUILD)/$(DIST_NAME).tar.gz $(DIST_PATHS)
	@echo $(BUILD)/$(DIST_NAME).tar.gz
