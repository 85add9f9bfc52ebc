# make tune          searches for better tuned numbers; TUNE=... gives other arguments: see docs/tuning.md
# make lint-python   checks the Python; part of `make lint`

TUNE ?= 'batch\.(stock_.*|gram_price|most_relief|evenness|error_memory|price_step|triple_horizon|to_mean|joined_penalty|near_.*|keep_bar|rounds|labels|first_work|later_work|new_columns|least_gain|label_bar|level_step|smoothing)' \
	--strategy batch --time-weight 0.1
PYTHON_FILES = $(call files_in,bench,*.py)
RUFF := $(BUILD)/python-tools/bin/ruff

.PHONY: tune lint-python

tune: all
	@sh make/packages.sh tune
	bench/tune.py --mixplan $(BUILD)/mixplan $(TUNE)

# Debian 12 has no Ruff, so its makers' own build is fetched.
$(RUFF):
	/usr/bin/python3 -m venv $(BUILD)/python-tools
	$(BUILD)/python-tools/bin/pip install --quiet ruff==0.6.9

lint: lint-python

lint-python: $(RUFF)
	@$(RUFF) check --no-cache --quiet --line-length 120 --select E,F,W,B,I,UP $(PYTHON_FILES)
	@$(RUFF) format --no-cache --quiet --check --line-length 120 $(PYTHON_FILES)
	@/usr/bin/python3 -m mypy --strict --ignore-missing-imports --cache-dir $(BUILD)/mypy $(PYTHON_FILES)
