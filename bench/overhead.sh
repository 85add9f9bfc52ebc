#!/bin/sh
# Measures what `bench` adds to a case, and how long `report` takes over 100,000 rows in each format.
# Fails if either misses its target. Usage: bench/overhead.sh [MIXPLAN]
set -eu
mixplan=${1:-build/mixplan}
cases=200 most_milliseconds=50
rows=100000 most_seconds=5
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
missed=0

seconds_for() {
    started=$(date +%s.%N)
    "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2 && exit 1; }
    echo "$started $(date +%s.%N)" | awk '{ print $2 - $1 }'
}

# Usage: verdict WHAT VALUE LIMIT UNIT
verdict() {
    printf '%-44s %7.2f %s (target: under %s)\n' "$1" "$2" "$4" "$3"
    awk "BEGIN { exit !($2 < $3) }" || missed=1
}

# The solver only copies a plan, so nearly all of the time is the runner's. A plan of toggles gives the judge the most
# work that a contest case can.
"$mixplan" gen 0 --K 4 | "$mixplan" solve --strategy nearest >"$work/short.txt" 2>/dev/null
awk '{ print } END { for (i = 0; i < 62000; i++) print "4 9 9 9 10" }' "$work/short.txt" >"$work/long.txt"
for plan in short long; do
    seconds=$(seconds_for "$mixplan" bench --seeds "1-$cases" --T 64000 --jobs 1 -o "$work/$plan.csv" \
        --solver "copy=cat '$work/$plan.txt'")
    [ "$(grep -c ',ok,' "$work/$plan.csv")" -eq $cases ]
    verdict "bench, a case with a $plan plan" "$(awk "BEGIN { print 1000 * $seconds / $cases }")" $most_milliseconds ms
done

for solvers in 2 10 1000; do
    awk -F, -v OFS=, -v rows=$rows -v solvers=$solvers 'NR == 1 { print } NR == 2 {
        for (row = 0; row < rows; row++) {
            if (row % solvers == 0) { $5 = 4 + int(17 * rand()); $6 = int(4000 * 16 ^ rand()); $7 = int(10 * 1000 ^ rand()) }
            $1 = "solver" row % solvers; $2 = int(row / solvers); $3 = int(10 ^ (1 + 4 * rand())); $11 = rand()
            $8 = int($3 * rand() / 2); $9 = $3 - 1 - $8; $22 = sprintf("x%016d", $2)
            print
        }
    }' "$work/short.csv" >"$work/many.csv"
    for format in table markdown json html latex csv; do
        set -- --format $format
        [ $format != csv ] || set -- "$@" --tables cases
        seconds=$(seconds_for "$mixplan" report "$work/many.csv" "$@")
        verdict "report, $rows rows, $solvers solvers, $format" "$seconds" $most_seconds s
    done
done
exit $missed
