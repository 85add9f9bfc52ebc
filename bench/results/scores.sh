#!/bin/sh
# Every strategy on the report seeds, at default effort on one thread.
# shellcheck source=bench/results/common.sh disable=SC2016
. bench/results/common.sh
all=$RUNS/scores.csv

# A run that the file holds already is not made again.
measure() { mixplan bench --seeds bench/seeds-report.txt -o "$all" "$@"; }

measure --strategy auto --plans "$RUNS/plans"
measure --strategy batch --strategy greedy --strategy nnls --strategy nearest
# Around the crossing of the two. Elsewhere one of them is far ahead, and is what auto runs.
measure --strategy forest --strategy lanes --only-T 16000-20999
measure --strategy direct --only-T 16000-
mixplan merge "$all" -o bench/results.csv
only_solver bench/results.csv auto >"$RUNS/auto.csv"

{
    rows "$RUNS/auto.csv" '{ print "bound", $at["T"], $at["bound"]; print "score", $at["T"], $at["score"] }'
    tables "$RUNS/auto.csv" --tables records | tr -d ', ' | awk -F'|' 'split($2, band, "-") == 2 { print "record", band[1], band[2], $8 }'
} | awk -f bench/results/plot.awk -f bench/results/score_against_operations.awk >docs/scores.svg
printf '![Score against T for each case, with its lower bound and the records](scores.svg)\n\n'

tables "$RUNS/auto.csv" --tables records | sed 's/^### .*/### auto against the records/'
echo
tables bench/results.csv --tables overall --baseline nearest | sed '1s/.*/### All strategies/; 2,${/^### /,+1d}'
printf '\n### Geometric means by T\n\n'
heading T cases bound auto forest lanes direct batch greedy nnls nearest
rows bench/results.csv '
    BEGIN { bands = split("4000 5000 7000 9000 12000 16000 21000 28000 36000 64001", edge, " ") - 1
            names = split("bound auto forest lanes direct batch greedy nnls nearest", name, " ") }
    { for (b = 1; $at["T"] >= edge[b + 1]; b++) continue
      sum[b, $1] += log($at["score"])
      if ($1 == "auto") { sum[b, "bound"] += log($at["bound"]); count[b]++ } }
    END { for (b = 1; b <= bands; b++) {
              printf "| %d-%d | %d |", edge[b], edge[b + 1] - 1, count[b]
              for (n = 1; n <= names; n++) {
                  if (!((b, name[n]) in sum)) { printf " - |"; continue }
                  mean = exp(sum[b, name[n]] / count[b])
                  printf (mean < 100 ? " %.1f |" : " %.0f |"), mean }
              print "" } }'

printf '\n### The ten worst targets, T < 16,000\n\n'
worst_ten_table "$RUNS/auto.csv" "$RUNS/plans" '$at["T"] < 16000'
