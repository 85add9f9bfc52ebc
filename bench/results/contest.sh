#!/bin/sh
# The contest's terms: three seconds on one thread, as a separate program that reads standard input.
# shellcheck source=bench/results/common.sh disable=SC2016
. bench/results/common.sh

mixplan bench --seeds bench/seeds-report.txt -o "$RUNS/contest.csv" --plans "$RUNS/contest" \
    --solver 'auto=mixplan solve --threads 1 --time-limit 3'
tables "$RUNS/contest.csv" --tables T,records
printf '\n### The ten worst targets, where the score is over 1.1 × the bound + 30\n\n'
worst_ten_table "$RUNS/contest.csv" "$RUNS/contest" '$at["score"] > 1.1 * $at["bound"] + 30'
