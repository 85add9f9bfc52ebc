# Compiles the viewer's markup, style and scripts into the program.

VIEWER_FILES := src/text/theme.css $(sort $(wildcard $(addprefix src/view/page/*.,html css js)))
PROGRAM_OBJECTS += $(BUILD)/embedded/viewer.o

$(BUILD)/embedded/viewer.c: make/embed.sh src/view/page $(VIEWER_FILES)
	@mkdir -p $(@D)
	@sh make/embed.sh embedded_viewer $(VIEWER_FILES) > $@
