# make          builds build/mixplan; never installs anything
# make demo     plans seed 0, judges it and writes its page     } these two first install the
# make test     builds and runs the tests                       } system packages that are missing
# make check    runs the tests as things are; TESTS=build/tests/problem/test_judge picks some
# The files in make/ add linting, installing and more.

BUILD ?= build
CFLAGS ?= -O3 -g

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wundef -Wvla \
	-Wwrite-strings -Wpointer-arith -Wno-missing-field-initializers $(if $(WERROR),-Werror)
SANITIZERS := $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all -fno-omit-frame-pointer)
ALL_CPPFLAGS := -D_GNU_SOURCE -Iinclude -Isrc $(CPPFLAGS)
# Fused multiply-adds would make scores and plans differ from one processor to the next.
ALL_CFLAGS := -std=c11 -pthread -fPIC -fvisibility=hidden -ffp-contract=off -fno-math-errno $(WARNINGS) $(SANITIZERS) \
	$(CFLAGS)
LIBS := -lglpk -lm $(LDLIBS)

files_in = $(sort $(shell find $(1) -name '$(2)'))
objects_of = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

# Each source is compiled twice: into obj/ for the release, and into checked/ with its assertions, for the tests.
# A sanitized build has them everywhere.
NO_ASSERTIONS := $(if $(SANITIZE),,-DNDEBUG)
checked = $(patsubst $(BUILD)/obj/%,$(BUILD)/checked/%,$(1))

# The library plans and judges. The program adds the command line, the benchmark runner and the viewer.
PROGRAM_SOURCES := $(call files_in,$(wildcard src/cli src/bench src/view),*.c)
LIBRARY_SOURCES := $(filter-out $(PROGRAM_SOURCES),$(call files_in,src,*.c))
MODELS := $(sort $(wildcard lp_models/*.mod))
LIBRARY_OBJECTS := $(call objects_of,$(LIBRARY_SOURCES)) $(BUILD)/embedded/models.o
PROGRAM_OBJECTS := $(call objects_of,$(PROGRAM_SOURCES))

TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(call files_in,tests,test_*.c))
TEST_SCRIPTS := $(call files_in,tests,test_*.sh)
TEST_SUPPORT := $(patsubst %.c,$(BUILD)/checked/%.o,$(wildcard tests/support/*.c))
TESTS ?= $(TEST_PROGRAMS) $(TEST_SCRIPTS)

.PHONY: all demo test check check-programs clean always
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/mixplan

include $(sort $(wildcard make/*.mk))

# Where Chart.js cannot be installed, the demo goes on without plots.
demo:
	@sh make/packages.sh build plots || sh make/packages.sh --check build 2>/dev/null
	@$(MAKE) --no-print-directory all
	$(BUILD)/mixplan gen 0 > $(BUILD)/demo-instance.txt
	$(BUILD)/mixplan solve $(BUILD)/demo-instance.txt -o $(BUILD)/demo-plan.txt
	$(BUILD)/mixplan score $(BUILD)/demo-instance.txt $(BUILD)/demo-plan.txt
	$(BUILD)/mixplan view $(BUILD)/demo-instance.txt $(BUILD)/demo-plan.txt -o $(BUILD)/demo.html
	@echo "To watch the plan, open $(abspath $(BUILD))/demo.html in a browser."

test:
	@sh make/packages.sh build plots test
	@$(MAKE) --no-print-directory check

check: $(BUILD)/checked/mixplan all $(filter-out %.sh,$(TESTS))
	@MIXPLAN=$(abspath $<) sh tests/run.sh $(TESTS)

# The scripts build and install on their own, so a sanitized build leaves them out.
check-programs: $(BUILD)/checked/mixplan $(TEST_PROGRAMS)
	@MIXPLAN=$(abspath $<) sh tests/run.sh $(TEST_PROGRAMS)

clean:
	rm -rf $(BUILD)

$(BUILD)/mixplan: $(PROGRAM_OBJECTS) $(LIBRARY_OBJECTS)
$(BUILD)/checked/mixplan: $(call checked,$(PROGRAM_OBJECTS) $(LIBRARY_OBJECTS))
$(BUILD)/mixplan $(BUILD)/checked/mixplan:
	@echo "LINK $@"
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

# Everything but main, with internal names still visible, for the tests.
$(BUILD)/internal.a: $(call checked,$(filter-out %/cli/main.o,$(PROGRAM_OBJECTS)) $(LIBRARY_OBJECTS))
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/tests/%: $(BUILD)/checked/tests/%.o $(TEST_SUPPORT) $(BUILD)/internal.a
	@mkdir -p $(@D)
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ -lcmocka $(LIBS)

$(BUILD)/bench/%: $(BUILD)/obj/bench/%.o $(LIBRARY_OBJECTS)
	@mkdir -p $(@D)
	@echo "LINK $@"
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(CC) $(ALL_CPPFLAGS) $(NO_ASSERTIONS) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/checked/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	@echo "CC $< (checked)"
	@$(CC) $(ALL_CPPFLAGS) $(if $(filter tests/%,$<),-Itests) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/embedded/%.o: $(BUILD)/embedded/%.c $(BUILD)/flags
	@$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) -c -o $@ $<

# The folder is a prerequisite too, so that removing a model is noticed.
$(BUILD)/embedded/models.c: make/embed.sh $(MODELS) $(wildcard lp_models)
	@mkdir -p $(@D)
	@sh make/embed.sh embedded_models $(MODELS) > $@

# Changes when the compiler or its flags do, which rebuilds everything.
FLAGS_TEXT := $(subst ','\'',$(CC) $(ALL_CPPFLAGS) $(filter-out -Werror,$(ALL_CFLAGS)))
$(BUILD)/flags: always
	@mkdir -p $(@D)
	@[ -f $@ ] || CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' sh make/packages.sh --check build
	@echo '$(FLAGS_TEXT)' | cmp -s - $@ || echo '$(FLAGS_TEXT)' > $@

-include $(foreach folder,$(wildcard $(BUILD)/obj $(BUILD)/checked),$(call files_in,$(folder),*.d))
