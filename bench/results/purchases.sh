#!/bin/sh
# The ladder of purchases: by MILP over a reduced basis, by MILP over grams, by a rounded LP, and with no model.
# shellcheck source=bench/results/common.sh disable=SC2016
. bench/results/common.sh

SEEDS=${SEEDS:-$(seq 0 99)}
EFFORT=${EFFORT:-0.25}
FOREST_CASES=4 # of each band below 21,000; every case above it is run

# Prints "seed K T band" for each case of the ladder.
cases() {
    for seed in $SEEDS; do echo "$seed $(mixplan gen "$seed" | sed -n 1p)"; done | awk -v most=$FOREST_CASES '
        BEGIN { bands = split("4000 5000 7000 9000 12000 16000 21000 28000 36000", from) }
        { for (b = bands; from[b] > $5; b--) continue
          if ($5 >= 21000 || ++taken[b] <= most) print $1, $3, $5, from[b] "-" (b < bands ? from[b + 1] - 1 : 64000) }'
}

cases | sort -k3,3n | while read -r seed tubes operations band; do
    file=$RUNS/purchases-$seed.csv
    [ -f "$file" ] || mixplan compare --seeds "$seed" --effort "$EFFORT" --threads 1 --format csv -o "$file" \
        --model purchases --model purchases_grams --model purchases_rounded --without purchases
    awk -F, -v lead="$band $tubes $operations" 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
        { solves = $at["solves"]; print lead, NR - 1, $at["score"], solves * $at["nodes"], solves * $at["solve_ms"] }' "$file"
done >"$RUNS/purchases.txt"

heading T cases purchases purchases_grams purchases_rounded without nodes 'nodes, grams' ms 'ms, grams' 'ms, rounded'
awk 'function add(row) { n[row] += $4 == 1; score[row, $4] += log($5); nodes[row, $4] += $6; ms[row, $4] += $7 }
    function show(row) {
        if (!n[row]) return
        printf "| %s | %d |", row, n[row]
        for (m = 1; m <= 4; m++) printf " %.1f |", exp(score[row, m] / n[row])
        for (m = 1; m <= 2; m++) printf " %.0f |", nodes[row, m] / n[row]
        for (m = 1; m <= 3; m++) printf " %.0f |", ms[row, m] / n[row]
        print ""
    }
    BEGIN { many = "from 21000, with K ≥ 9" }
    !($1 in n) { order[++bands] = $1 }
    { add($1) }
    $3 >= 21000 && $2 >= 9 { add(many) }
    END { for (b = 1; b <= bands; b++) show(order[b]); show(many) }' "$RUNS/purchases.txt"
