# Compiles what `mixplan report` needs into the program: the contest's records, and the page's style and scripts.

REPORT_FILES := bench/records.tsv src/text/theme.css \
	$(sort $(wildcard src/bench/report/page/*.css src/bench/report/page/*.js))
PROGRAM_OBJECTS += $(BUILD)/embedded/report.o

$(BUILD)/embedded/report.c: make/embed.sh $(REPORT_FILES) $(wildcard src/bench/report/page)
	@mkdir -p $(@D)
	@sh make/embed.sh embedded_report $(REPORT_FILES) > $@
