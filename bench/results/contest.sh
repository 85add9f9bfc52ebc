#!/bin/sh
# The contest's terms: three seconds on one thread, as a separate program that reads standard input.
# shellcheck source=bench/results/common.sh disable=SC2016
. bench/results/common.sh

mixplan bench --seeds bench/seeds-report.txt -o "$RUNS/contest.csv" --solver 'auto=mixplan solve --time-limit 3 --threads 1'
tables "$RUNS/contest.csv" --tables T,records
