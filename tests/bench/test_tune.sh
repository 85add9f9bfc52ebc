#!/bin/sh
# The tuner finds better numbers for a command of one's own, and for a strategy.
# shellcheck source=tests/support/script.sh
. tests/support/script.sh
# shellcheck source=tests/support/expect.sh
. "$ROOT/tests/support/expect.sh"
/usr/bin/python3 -c 'import cmaes' 2>/dev/null || skip "needs python3-cmaes"
tune() { "$ROOT/bench/tune.py" --mixplan "$MIXPLAN" "$@"; }

# On one cell, it wastes so many grams and then delivers one. Its second number has no effect.
cat >solver.sh <<'END'
for _ in $(seq "$1"); do printf '1 0 0 0\n3 0 0\n'; done
printf '1 0 0 0\n2 0 0\n'
END
printf 'name,default,low,high,type\nwaste,20,1,40,int\nother,0,-1,1,double\n' >numbers.csv
tune '.*' --table numbers.csv --command 'sh solver.sh {waste} {other}' --generations 6 --cases 1 --checks 1 --spread 0.5 \
    --K 1 --T 2000 -- --N 1 --H 1 --D 1000 >found 2>log || fail "$(cat log)"
[ "$(sed -n 's/^waste=//p' found)" -le 10 ] || fail "the waste did not fall: $(cat found)"
grep -q '^tuned / default = 0\.[0-5]' log || fail "no gain is reported: $(cat log)"

tune '.*' --table numbers.csv --command 'sh solver.sh {waste} {other}' --slopes --generations 1 --cases 1 --checks 1 \
    --K 1 --T 2000 -- --N 1 --H 1 --D 1000 >found 2>log || fail "$(cat log)"
same "$(head -n 1 found)" waste=16
grep -q '^waste: +2[0-9]\.[0-9]% ± 0\.0 ' log || fail "the slope is wrong: $(cat log)"

tune 'batch\.(gram_price|evenness)' --strategy batch --generations 1 --cases 1 --checks 1 -- --H 10 --effort 0.001 >found
same "$(cut -d= -f1 found | tr '\n' ' ')" 'batch.gram_price batch.evenness '

! tune '.*' --table numbers.csv --command 'false {waste}' -- --H 1 2>log || fail "a solver that fails was tuned"
grep -q 'no legal plan for seed 100' log || fail "the message names no cause: $(cat log)"

printf 'name,default,low,high\nwidth,wide,1,2\n' >bad.csv
! tune '.*' --table bad.csv 2>log || fail "a bad table was accepted"
grep -q '^bad.csv:2: ' log || fail "the message names no line: $(cat log)"
