#!/bin/sh
# What a `weights` model from a file costs beside the built-in one, in processor time, child processes included.
# shellcheck source=bench/results/common.sh
. bench/results/common.sh

mixplan gen 1 --K 8 --T 24000 >"$RUNS/speed.txt"

# edited NAME TERM: the built-in model, with another term for the prices, and a cost on the largest weight.
edited() {
    sed -e "s/sum{k in TUBES} price\[k\] \* weight\[k\]/3 * top + 0.01 * $2/" \
        -e 's/^var error.*/& var top >= 0; s.t. spread{k in TUBES}: weight[k] <= top;/' \
        lp_models/weights.mod >"$RUNS/$1.mod"
}
edited squared 'sum{k in TUBES} price[k] ^ 2 * weight[k]'
edited selected 'sum{k in TUBES: price[k] > 0.5} weight[k]'

seconds() {
    mixplan solve "$RUNS/speed.txt" --effort 0.05 --threads 1 --model "$1" >/dev/null 2>&1
    times >"$RUNS/times.txt"
    awk -F '[ms ]+' 'NR == 2 { print 60 * ($1 + $3) + $2 + $4 }' "$RUNS/times.txt"
}

row() {
    taken=$(seconds "$2")
    built_in=${built_in:-$taken}
    awk -v name="$1" -v a="$taken" -v b="$built_in" 'BEGIN { printf "| %s | %.1f | %.1f |\n", name, a, a / b }'
}

heading model seconds ratio
row 'built in' weights
row 'a small one that ignores prices' tests/data/models/slow-weights.mod
row 'a larger one, with prices squared' "$RUNS/squared.mod"
row 'the same, with prices that select terms' "$RUNS/selected.mod"
