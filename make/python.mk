# make tune          searches for better tuned numbers; TUNE=... gives other arguments: see docs/tuning.md
# make lint-python   checks the Python; part of `make lint`

TUNE ?= 'batch\.(stock_.*|gram_price|most_relief|evenness|error_memory|price_step|triple_horizon|to_mean|joined_penalty|near_.*|keep_bar|rounds|labels|first_work|later_work|new_columns|least_gain|label_bar|level_step|smoothing)' \
	--strategy batch --time-weight 0.1
PYTHON_FILES = $(call files_in,bench,*.py)

.PHONY: tune lint-python

tune: all
	@sh make/packages.sh tune
	bench/tune.py --mixplan $(BUILD)/mixplan $(TUNE)

lint: lint-python

# Debian 12 has no Ruff. It comes from the PATH, or else from conda-forge.
lint-python: export PATH := $(PATH):$(abspath $(BUILD))/ruff/bin
lint-python:
	@/usr/bin/python3 -m mypy --strict --ignore-missing-imports --cache-dir $(BUILD)/mypy $(PYTHON_FILES)
	@command -v ruff >/dev/null || ! command -v micromamba >/dev/null || \
		micromamba create -q -y -p $(abspath $(BUILD))/ruff -c conda-forge ruff
	@if ! command -v ruff >/dev/null; then echo "Ruff was not run: install it, or micromamba"; else \
		ruff check --no-cache --quiet --line-length 120 --select E,F,W,B,I,UP $(PYTHON_FILES) && \
		ruff format --no-cache --quiet --diff --line-length 120 $(PYTHON_FILES); fi
