#!/bin/sh
# How close the plans come to the lower bound where T is large. Needs the section `scores`.
# shellcheck source=bench/results/common.sh disable=SC2016
. bench/results/common.sh

# The report seeds with T of 28,000 or more have few tubes too rarely, so twenty of them get K = 5, 6 and 7 in turn.
mkdir -p "$RUNS/few-tubes"
rows "$RUNS/auto.csv" '$at["T"] >= 28000 { print $at["case"] }' | sort -n | head -n 20 | awk '{ print $1, 5 + NR % 3 }' |
    while read -r seed tubes; do mixplan gen "$seed" --K "$tubes" >"$RUNS/few-tubes/$seed-K$tubes.txt"; done
mixplan bench "$RUNS"/few-tubes/*.txt -o "$RUNS/few-tubes.csv"

# Usage: closeness LABEL FILE CONDITION
closeness() {
    rows "$2" "$3"' { score = $at["score"]; bound = $at["bound"]; cases++; valid += bound <= score
            near += score <= 1.1 * bound + 30; nearer += score <= 1.01 * bound + 10; optimal += score == bound }
        END { printf "| '"$1"' | %d | %d | %d | %d | %d |\n", cases, valid, near, nearer, optimal }'
}

heading cases count 'bound ≤ score' 'within 10% + 30' 'within 1% + 10' 'proven optimal'
closeness 'T ≥ 28,000' "$RUNS/auto.csv" '$at["T"] >= 28000'
closeness 'T ≥ 28,000, K set to 5–7' "$RUNS/few-tubes.csv" 1
closeness 'T ≥ 40,000' "$RUNS/auto.csv" '$at["T"] >= 40000'
closeness 'T ≥ 40,000, K ≥ 10' "$RUNS/auto.csv" '$at["T"] >= 40000 && $at["K"] >= 10'
closeness 'all runs of all strategies' bench/results.csv 1
