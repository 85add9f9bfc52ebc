# make results   measures everything in docs/results.md again; SECTIONS='scores proof' picks some

.PHONY: results
results: all $(BUILD)/bench/kernels
	sh bench/results.sh $(SECTIONS)
