# Compiles Chart.js and its licence into the program, for the HTML pages. Without it the build ends with a warning,
# and the pages say what to install. CHART_JS=FILE names another copy (version 3 or 4, the build for a script element),
# and CHART_JS= leaves it out.

CHART_JS ?= /usr/share/javascript/chart.js/chart.min.js
CHART_JS_LICENCE ?= /usr/share/doc/libjs-chart.js/copyright

USABLE_CHART_JS := $(if $(wildcard $(CHART_JS)),$(shell grep -l 'Chart\.js v[34]\.' $(CHART_JS)))
PLOTTING_FILES := $(if $(USABLE_CHART_JS),$(USABLE_CHART_JS) $(wildcard $(CHART_JS_LICENCE)))
PROGRAM_OBJECTS += $(BUILD)/embedded/plotting.o

ifneq ($(if $(USABLE_CHART_JS),,$(CHART_JS)),)
all:
	@echo "warning: there is no Chart.js 3 or 4 at $(CHART_JS), so the HTML pages will have no plots." >&2
	@echo "On Debian and Ubuntu, 'make demo' installs it (libjs-chart.js). Elsewhere, use 'make CHART_JS=FILE'." >&2
endif

$(BUILD)/embedded/plotting.c: make/embed.sh $(BUILD)/embedded/plotting.sums
	@sh make/embed.sh embedded_plotting $(PLOTTING_FILES) > $@

# A package's files keep their old dates, so only their checksums show that they came, went or changed.
$(BUILD)/embedded/plotting.sums: always
	@mkdir -p $(@D)
	@cksum /dev/null $(PLOTTING_FILES) | cmp -s - $@ || cksum /dev/null $(PLOTTING_FILES) > $@
