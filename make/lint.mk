# make format   rewrites the C files in the project's style
# make tidy     runs clang-tidy
# make lint     checks everything, and changes nothing
# FILES=... narrows the first two.

FILES ?= $(call files_in,$(wildcard include src tests bench examples),*.[ch])
SHELL_FILES = .ci/run $(call files_in,make tests bench,*.sh)

# How far the analyzer follows the paths through one function. This is clang's default.
ANALYZER_NODES ?= 225000

.PHONY: format tidy lint lint-format lint-shell

format:
	@clang-format -i $(FILES)

tidy: $(addprefix tidy/,$(filter %.c,$(FILES)))

tidy/%.c:
	@clang-tidy --quiet $*.c -- $(ALL_CPPFLAGS) -Itests -std=c11 -fno-caret-diagnostics \
		-Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES)

lint: lint-format lint-shell tidy

lint-format:
	@clang-format --dry-run --Werror $(FILES)

lint-shell:
	@shellcheck -x $(SHELL_FILES)
