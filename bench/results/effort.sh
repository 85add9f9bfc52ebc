#!/bin/sh
# What more effort, a second thread and more operations buy.
# shellcheck source=bench/results/common.sh disable=SC2016
. bench/results/common.sh
seeds=3,10,16,23 # the first report seeds with T near 4,500, 9,000, 10,500 and 6,000

mixplan bench --seeds "$seeds" -o "$RUNS/effort.csv" --strategy more=auto,effort=10
for turn in 1 2; do
    mixplan bench --seeds "$seeds" -o "$RUNS/effort.csv" --jobs 1 --strategy "one$turn=auto" --strategy "two$turn=auto,threads=2"
    mixplan bench --seeds "$seeds" -o "$RUNS/effort.csv" --jobs 2 --strategy "left$turn=auto" --strategy "right$turn=auto"
done
heading 'seed (K, T)' 'score, effort 1' 'effort 10' ratio 'MB, effort 10' 'seconds, one thread' 'two threads' speed-up \
    'two separate runs'
rows "$RUNS/effort.csv" '
    { c = $at["case"]; sizes[c] = $at["K"] ", " $at["T"]; sub(/[12]$/, "", $1); score[c, $1] = $at["score"]
      memory[c, $1] = $at["memory_mb"]; if (!((c, $1) in time) || $at["seconds"] < time[c, $1]) time[c, $1] = $at["seconds"] }
    END { for (c in sizes) printf "| %d (%s) | %d | %d | %.2f | %d | %.1f | %.1f | %.2f | %.2f |\n", c, sizes[c], score[c, "one"],
              score[c, "more"], score[c, "more"] / score[c, "one"], memory[c, "more"], time[c, "one"], time[c, "two"],
              time[c, "one"] / time[c, "two"], time[c, "one"] / time[c, "left"] + time[c, "one"] / time[c, "right"] }' | sort -k2n

mkdir -p "$RUNS/ladder"
for operations in 2000 4000 6000 9000 12000 14000 18000 28000 64000; do
    mixplan gen 1 --K 10 --T $operations >"$RUNS/ladder/$operations.txt"
done
mixplan bench "$RUNS"/ladder/*.txt -o "$RUNS/ladder.csv"
printf '\nSeed 1 with K = 10, as T grows:\n\n'
heading T score scheduler
rows "$RUNS/ladder.csv" '{ printf "| %d | %d | %s |\n", $at["T"], $at["score"], $at["strategy"] }' | sort -k2n
