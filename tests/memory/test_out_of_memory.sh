#!/bin/sh
# Out of memory, every command and strategy either gives its usual output or says why not and keeps the old one.
. tests/support/script.sh

cc -D_GNU_SOURCE -O1 -shared -fPIC "$ROOT/tests/memory/failing_malloc.c" -o failing_malloc.so
mixplan gen 1 --K 5 | awk 'NR == 1 { $3 = 4; $4 = 100 } NR <= 10' >in.txt
mixplan solve in.txt --strategy nearest -o plan.txt 2>message
mixplan solve in.txt --strategy nnls --recipes-out batches.csv -o /dev/null 2>message
mixplan solve in.txt --strategy nearest --recipes-out - -o /dev/null 2>message | cut -d, -f1,3- >whole.csv
echo 0-1 >seeds.txt
cp "$ROOT/lp_models/weights.mod" .
cp "$ROOT/tests/data/fuzz/results/two-solvers.csv" results.csv

# Runs the command in $arguments, under the words given. Its output is standard output, or else the file "out".
attempt() {
    echo old >out
    rm -f new.csv
    code=0
    # shellcheck disable=SC2086 # several words
    "$@" mixplan $arguments >printed 2>message || code=$?
}

# Notes a fault and goes on, so that one run lists them all.
check() {
    case $code in
    0) [ -n "$timed" ] || cat out printed | cmp -s - expected || echo "exit 0, but another output" ;;
    2)
        grep -qi '^mixplan: .*memory' message || cat message
        [ "$(cat out)" = old ] || echo "the old output is gone"
        ;;
    *) echo "exit $code; $(cat message)" ;;
    esac >fault
    [ ! -s fault ] || echo "mixplan $arguments, $1: $(cat fault)" >>faults
}

fail_each_allocation() {
    place=0
    while place=$((place + 1)); do
        attempt env LD_PRELOAD="$PWD/failing_malloc.so" FAIL_AT=$place
        rm failed 2>/dev/null || break
        check "FAIL_AT=$place"
    done
    [ $place -gt 1 ] || fail "mixplan $arguments: no allocation failed"
    echo "mixplan $arguments: $((place - 1)) places"
}

limited() {
    # shellcheck disable=SC3045 # every shell in use has -v
    (ulimit -v "$kilobytes" && exec "$@")
}

# From the least that lets the program start, up to what is enough.
raise_the_limit() {
    kilobytes=$least
    while attempt limited && check "ulimit -v $kilobytes" && [ $code -ne 0 ]; do
        [ $kilobytes -lt 1000000 ] || fail "mixplan $arguments: a gigabyte is not enough"
        kilobytes=$((kilobytes + kilobytes / 8))
    done
}

starve() {
    arguments=$*
    attempt env
    [ $code -eq 0 ] || fail "mixplan $arguments: $(cat message)"
    cat out printed >expected
    fail_each_allocation
    raise_the_limit
}

kilobytes=2000
until limited mixplan --version >/dev/null 2>&1; do kilobytes=$((kilobytes + 200)); done
least=$((kilobytes + 200))

timed=
starve gen 0
starve gen seeds.txt
starve score in.txt plan.txt
starve score in.txt plan.txt --csv
starve view in.txt plan.txt plan.txt -o out
starve bound in.txt
starve recipes in.txt
starve recipes in.txt --model weights.mod
starve recipes in.txt --model book
starve recipes in.txt --model book_batches
starve schedule in.txt batches.csv -o out
starve schedule in.txt whole.csv --strategy greedy -o out
starve solve in.txt --strategy nnls --recipes-out out -o /dev/null
starve improve in.txt out plan.txt --gather
starve export in.txt --model weights -o out
starve merge results.csv
starve report results.csv --format html -o out
strategies=$(mixplan solve --strategy '?' 2>&1 | sed -n 's/,//g; s/.*one of: auto//p')
[ -n "$strategies" ] || fail "found no list of strategies"
for strategy in $strategies; do
    starve solve in.txt --strategy "$strategy" --effort 0.01 --threads 2 -o out
done
timed=yes # these print times, so no two outputs are the same
starve bench in.txt --strategy nearest --solver rival=true -o new.csv
starve compare in.txt --model grams_l1 --effort 0.01 -o out
[ ! -e faults ] || fail "$(cat faults)"
