# shellcheck shell=sh disable=SC2016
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

# Usage: comparison OPTION... The tables of `compare` on seeds 0-4, without their headings.
comparison() { mixplan compare --seeds 0-4 --threads 1 --format markdown "$@" | sed '/^## /,/^$/d'; }

# Usage: only_solver FILE NAME
only_solver() { grep -E "^(solver|$2)," "$1"; }

# Usage: worst_ten SEED PLAN. The percentage of the plan's error that its ten worst targets have.
worst_ten() {
    mixplan gen "$1" | mixplan score - "$2" --csv |
        awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next } { print $at["error"] }' | sort -gr |
        awk 'NR <= 10 { worst += $1 } { all += $1 } END { print 100 * worst / all }'
}

# Usage: worst_ten_table FILE PLANS CONDITION. Sums that up, over the rows that meet an awk condition.
worst_ten_table() {
    heading 'cases' 'share of the error: median' 'worst' 'cases under 25%' 'cases under 8%'
    rows "$1" "$3"' { print $at["case"] }' | while read -r seed; do worst_ten "$seed" "$2/auto/$seed.txt"; done | sort -g |
        awk '{ share[NR] = $1; under25 += $1 < 25; under8 += $1 < 8 }
            END { printf "| %d | %.1f%% | %.1f%% | %d | %d |\n", NR, share[int((NR + 1) / 2)], share[NR], under25, under8 }'
}

# Puts the first release on the PATH as mixplan-0.1.0. It is built from Git, unless it is there already.
need_first_release() {
    ! command -v mixplan-0.1.0 >/dev/null || return 0
    mkdir -p "$RUNS/0.1.0"
    git archive a9594ac | tar -x -C "$RUNS/0.1.0"
    make -s -C "$RUNS/0.1.0" >&2
    cp "$RUNS/0.1.0/build/mixplan" "$RUNS/0.1.0/mixplan-0.1.0"
    PATH=$(cd "$RUNS/0.1.0" && pwd):$PATH
}

# Usage: against_first_release FILE LABEL. A table's row for a results file with the solvers "new" and "old".
against_first_release() {
    rows "$1" '{ logs[$1] += log($at["score"]); cases[$1]++; score[$1, $at["case"]] = $at["score"]; seen[$at["case"]] }
        END { for (c in seen) { wins += score["new", c] < score["old", c]; losses += score["new", c] > score["old", c] }
              new = exp(logs["new"] / cases["new"]); old = exp(logs["old"] / cases["old"])
              printf "| %s | %.0f | %.0f | %.3f | %d-%d-%d |\n", "'"$2"'", new, old, new / old, wins, losses,
                  cases["new"] - wins - losses }'
}
