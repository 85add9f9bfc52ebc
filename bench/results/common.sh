# shellcheck shell=sh
# What the sections share. bench/results.sh sets RUNS, the folder for their files.
set -eu
export LC_ALL=C

# Usage: rows FILE PROGRAM. Runs an awk program over a results file, with at["score"] and so on as column numbers. The
# sections use no name or option with a comma in it.
rows() {
    awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
        $at["status"] != "ok" { print FILENAME ": a run failed: " $0 > "/dev/stderr"; exit 1 }
        '"$2" "$1"
}

# Usage: heading COLUMN... Starts a Markdown table whose columns after the first are numbers.
heading() {
    printf '|'
    printf ' %s |' "$@"
    printf '\n|---|'
    shift
    for _; do printf -- '--:|'; done
    echo
}

# Usage: tables FILE OPTION... The report's tables, under headings that fit the page.
tables() { mixplan report --format markdown "$@" | sed 's/^## /### /'; }

# Usage: only_solver FILE NAME
only_solver() { grep -E "^(solver|$2)," "$1"; }
