# make fuzz         runs libFuzzer, under ASan and UBSan, on each parser in tests/fuzz/ for FUZZ_SECONDS
# make fuzz-plan    runs it on one of them
# What it learns gathers in build/fuzz/corpus/, and an input that fails goes to build/fuzz/finds/. Once that is fixed,
# keep the input in tests/data/fuzz/PARSER/, named for what it shows: the tests replay those folders.

FUZZ_SECONDS ?= 20
FUZZ_CC ?= clang
FUZZ_BUILD := $(BUILD)/fuzz
FUZZ_TARGETS := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_SAMPLES_instance := tests/data/same tests/data/refused
FUZZ_SAMPLES_model := lp_models

TEST_PROGRAMS += $(FUZZ_TARGETS:%=$(BUILD)/tests/fuzz/replay_%)

.PHONY: fuzz fuzzers

fuzz: $(FUZZ_TARGETS:%=fuzz-%)

fuzz-%: fuzzers
	@mkdir -p $(FUZZ_BUILD)/corpus/$* $(FUZZ_BUILD)/finds
	$(FUZZ_BUILD)/fuzzers/$* -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=10 -verbosity=0 -print_funcs=0 \
		-print_final_stats=1 -artifact_prefix=$(FUZZ_BUILD)/finds/$*- \
		$(FUZZ_BUILD)/corpus/$* tests/data/fuzz/$* $(FUZZ_SAMPLES_$*)

fuzzers:
	@$(MAKE) --no-print-directory CC=$(FUZZ_CC) BUILD=$(FUZZ_BUILD) SANITIZE=fuzzer-no-link,address,undefined \
		CFLAGS='-O1 -g' $(FUZZ_TARGETS:%=$(FUZZ_BUILD)/fuzzers/%)

$(BUILD)/fuzzers/%: $(BUILD)/checked/tests/fuzz/fuzz_%.o $(BUILD)/internal.a
	@mkdir -p $(@D)
	@$(CC) $(ALL_CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/tests/fuzz/replay_%: $(BUILD)/checked/tests/fuzz/fuzz_%.o $(BUILD)/checked/tests/fuzz/replay.o $(TEST_SUPPORT) \
		$(BUILD)/internal.a
	@mkdir -p $(@D)
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ -lcmocka $(LIBS)
