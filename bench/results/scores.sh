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
measure --strategy forest --strategy lanes --only-T 12000-20999
mixplan merge "$all" -o bench/results.csv
only_solver bench/results.csv auto >"$RUNS/auto.csv"

tables "$RUNS/auto.csv" --tables records | sed 's/^### .*/### auto against the records/'
echo
tables bench/results.csv --tables overall --baseline nearest | sed '1s/.*/### All strategies/; 2,${/^### /,+1d}'
printf '\n### Geometric means by T\n\n'
heading T cases bound auto forest lanes batch greedy nnls nearest
rows bench/results.csv '
    BEGIN { bands = split("4000 5000 7000 9000 12000 16000 21000 28000 36000 64001", edge, " ") - 1
            names = split("bound auto forest lanes batch greedy nnls nearest", name, " ") }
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
heading 'cases' 'share of the error: median' 'worst' 'cases under 25%' 'cases under 8%'
rows "$RUNS/auto.csv" '$at["T"] < 16000 { print $at["case"] }' | while read -r seed; do
    mixplan gen "$seed" | mixplan score - "$RUNS/plans/auto/$seed.txt" --csv |
        awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next } { print $at["error"] }' | sort -gr |
        awk 'NR <= 10 { worst += $1 } { all += $1 } END { print 100 * worst / all }'
done | sort -g | awk '{ share[NR] = $1; under25 += $1 < 25; under8 += $1 < 8 }
    END { printf "| %d | %.1f%% | %.1f%% | %d | %d |\n", NR, share[int((NR + 1) / 2)], share[NR], under25, under8 }'
