#!/bin/sh
# Each scheduler with and without each of its models.
# shellcheck source=bench/results/common.sh disable=SC2016
. bench/results/common.sh

# Usage: worth STRATEGY SEEDS T EFFORT ROLE...
worth() {
    strategy=$1 seeds=$2 operations=$3 effort=$4 solvers="--strategy all=$1"
    runs=$RUNS/without-$strategy-$operations-$effort.csv
    shift 4
    for role; do solvers="$solvers --strategy $role=$strategy,without=$role"; done
    # shellcheck disable=SC2086 # several words
    mixplan bench --seeds "$seeds" --T "$operations" --effort "$effort" $solvers -o "$runs"
    for role; do
        rows "$runs" '
            $1 == "all" { with[$at["case"]] = $at["score"] }
            $1 == "'"$role"'" { without[$at["case"]] = $at["score"] }
            END { for (c in with) { n++; a += log(with[c]); b += log(without[c]); helped += with[c] < without[c] }
                  printf "| '"$strategy, seeds $seeds, T = $operations, effort $effort | $role"' | %.0f | %.0f | %.2f | %d of %d |\n",
                      exp(a / n), exp(b / n), exp((b - a) / n), helped, n }'
    done
}

heading scheduler model with without 'without ÷ with' 'cases that it helps'
worth forest 0-7 8000 0.3 purchases
worth lanes 0-7 24000 0.3 cover purchases window
worth direct 0-7 30000 0.3 totals
worth batch 0-7 2000 1 horizon
worth batch 0-7 8000 1 horizon
worth batch 0-7 8000 0.25 grams cluster
