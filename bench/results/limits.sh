#!/bin/sh
# Time and memory as H grows, and each accepted limit, at it and just past it. Every run is capped at 2 GB of address
# space and 10 minutes, and the section fails if a run does.
# shellcheck source=bench/results/common.sh disable=SC2016
. bench/results/common.sh
folder=$RUNS/limits
mkdir -p "$folder"

# Usage: instance N K H T D. Targets are mixed from the tubes as in the contest.
instance() {
    echo "$*" | awk '{ print; srand(1)
        for (k = 1; k <= $2; k++) printf "%.5f %.5f %.5f\n", c[k] = rand(), m[k] = rand(), y[k] = rand()
        for (t = 1; t <= $3; t++) {
            sum = sc = sm = sy = 0
            for (k = 1; k <= $2; k++) { w = -log(1 - rand()); sum += w; sc += w * c[k]; sm += w * m[k]; sy += w * y[k] }
            printf "%.5f %.5f %.5f\n", sc / sum, sm / sum, sy / sum } }'
}

# Usage: capped NAME EFFORT SIZES... where each of SIZES is "N K H T D". Prints a row for each.
capped() {
    name=$1 effort=$2
    shift 2
    for sizes; do
        # shellcheck disable=SC2086 # five words
        instance $sizes >"$folder/$name $sizes"
    done
    # shellcheck disable=SC3045 # dash and bash both have ulimit -v
    (ulimit -v 2097152 && mixplan bench "$folder/$name "* --effort "$effort" --timeout 600 -o "$RUNS/$name.csv")
    rows "$RUNS/$name.csv" '{ printf "| %d | %d | %d | %d | %d | %s | %s | %.1f | %.1f | %d |\n", $at["N"], $at["K"], $at["H"],
        $at["T"], $at["D"], "'"$effort"'", $at["strategy"], $at["nearest_score"] / $at["score"], $at["cpu_seconds"], $at["memory_mb"] }' |
        sort -t'|' -k8,8 -k4,4n -k2,2n
}

heading N K H T D effort scheduler 'nearest ÷ score' seconds MB
capped growth 0.1 '20 10 1000 7000 500' '20 10 10000 70000 500' '20 10 1000 30000 500' '20 10 10000 300000 500'
capped edges 1 '1 1 1 2 0' '1 10 1000 20000 500' '64 256 1000 8000 1000000000' '64 256 1000 100000000 0'
capped largest 0.01 '20 10 100000 200000 500' '64 256 100000 100000000 1000000000'

refused=0
for sizes in '0 4 9 99 5' '65 4 9 99 5' '9 0 9 99 5' '9 257 9 99 5' '9 4 0 99 5' '9 4 100001 999999 5' '9 4 9 17 5' \
    '9 4 9 100000001 5' '9 4 9 99 -1' '9 4 9 99 1000000001'; do
    echo "$sizes" | timeout 1 mixplan solve 2>&1 | grep -q limit
    refused=$((refused + 1))
done
printf '\nAll %d headers just past a limit were refused within a second, naming the limit.\n' $refused
