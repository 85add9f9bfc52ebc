# Compiles Chart.js and its licence into the program, for the HTML pages. Without it the build goes on, and the pages
# say what to install. CHART_JS=FILE names another copy (version 3 or 4, the build for a script element), and
# CHART_JS= leaves it out.

CHART_JS ?= /usr/share/javascript/chart.js/chart.min.js
CHART_JS_LICENCE ?= /usr/share/doc/libjs-chart.js/copyright

USABLE_CHART_JS := $(if $(wildcard $(CHART_JS)),$(shell grep -l 'Chart\.js v[34]\.' $(CHART_JS)))
PLOTTING_FILES := $(if $(USABLE_CHART_JS),$(USABLE_CHART_JS) $(wildcard $(CHART_JS_LICENCE)))
PROGRAM_OBJECTS += $(BUILD)/embedded/plotting.o

$(BUILD)/embedded/plotting.c: make/embed.sh $(BUILD)/embedded/plotting.sums
	@sh make/embed.sh embedded_plotting $(PLOTTING_FILES) > $@

# A package's files keep their old dates, so only their checksums show that they came, went or changed.
$(BUILD)/embedded/plotting.sums: always
	@mkdir -p $(@D)
	@cksum /dev/null $(PLOTTING_FILES) | cmp -s - $@ || cksum /dev/null $(PLOTTING_FILES) > $@
