#!/bin/sh
# Remakes the tables in docs/results.md. Each bench/results/NAME.sh measures one section and prints it as Markdown.
# Runs are kept in build/results, so after a stop the same command resumes. A new build starts afresh.
# Usage: bench/results.sh [NAME...]     from the project's root; `make results` runs them all
set -eu
page=docs/results.md
PATH=$PWD/build:$PATH
RUNS=${RUNS:-build/results/$(cksum <build/mixplan | cut -d' ' -f1)}
export PATH RUNS
mkdir -p "$RUNS"

# shellcheck disable=SC2046 # one word a section
[ $# -gt 0 ] || set -- $(sed -n 's/^<!-- begin \(.*\) -->$/\1/p' "$page")
for section; do
    echo "Measuring: $section" >&2
    sh "bench/results/$section.sh" >"$RUNS/$section.md"
    awk -v begin="<!-- begin $section -->" -v tables="$RUNS/$section.md" '
        $0 == "<!-- end -->" { stale = 0 }
        !stale
        $0 == begin { while ((getline line < tables) > 0) print line; stale = 1 }' "$page" >"$RUNS/page.md"
    mv "$RUNS/page.md" "$page"
done
