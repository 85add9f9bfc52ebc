#!/bin/sh
# The speed of the benchmark runner, the report, the viewer and the kernels. The viewer needs Chromium and
# `make node-tools`.
# shellcheck source=bench/results/common.sh
. bench/results/common.sh

mixplan gen 0 --K 5 --T 64000 >"$RUNS/viewed.txt"
# No scheduler needs all 64,000 operations, so toggles at the end make up the rest. The walls take 39 lines.
mixplan solve "$RUNS/viewed.txt" --effort 0.1 |
    awk '{ print } END { for (i = NR - 39; i < 64000; i++) print 4, i % 19, i % 17, i % 19 + 1, i % 17 }' >"$RUNS/viewed-plan.txt"
mixplan view "$RUNS/viewed.txt" "$RUNS/viewed-plan.txt" -o "$RUNS/viewed.html"

echo '```text'
sh bench/overhead.sh
echo "viewer, a plan of $(($(wc -l <"$RUNS/viewed-plan.txt") - 39)) operations:"
CHROMIUM=$(command -v "${CHROMIUM:-chromium}") node bench/viewer.mjs "$RUNS/viewed.html"
echo
build/bench/kernels
echo '```'
