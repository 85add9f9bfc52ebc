#!/bin/sh
# The two commands that docs/benchmarks.md gives to pahcer and psytester print what those look for.
. tests/support/script.sh

mkdir in out
mixplan gen 3 >in/0003.txt
mixplan solve --threads 1 --strategy greedy <in/0003.txt >out/0003.txt 2>solve.log
mixplan score in/0003.txt out/0003.txt >score.log 2>&1

# Both take the last such line from any step, so the solver must print none.
! grep -iE 'score *=' solve.log || fail "solve printed a score of its own"
found=$(cat solve.log score.log | sed -nE 's/^ *Score *= *([0-9]+) *$/\1/p')
judged=$(mixplan bench --seeds 3 --strategy greedy | sed -n 2p | cut -d, -f3)
[ "${found:-no score}" = "$judged" ] || fail "the runners would read '$found', not $judged"

! grep -vE '^\[DATA\] [A-Za-z_]+ = [^ ]+$' solve.log || fail "solve printed a line that psytester cannot collect"
for name in K T D bound; do
    grep -qE "^\[DATA\] $name = [0-9]+$" solve.log || fail "psytester would find no $name"
done

echo nonsense >out/0003.txt
[ "$(mixplan score in/0003.txt out/0003.txt | tail -n 1)" = "Score = 0" ] || fail "an illegal plan must score 0"
