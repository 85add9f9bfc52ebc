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

# A plan that only the contest's judge would reject keeps its score, with a warning.
warns() {
    mixplan score in/0003.txt - 2>warning | grep -qx "Score = $judged" || fail "the plan with $1 was misread"
    grep -q "warning: the contest's judge would reject .*$1" warning || fail "no warning of $1"
}
printf '\357\273\277' | cat - out/0003.txt | warns 'byte-order mark'
printf '\032' | cat out/0003.txt - | warns 'Ctrl-Z'
iconv -t UTF-16LE out/0003.txt | warns 'UTF-16'
sed '5s/ /\xE2\x80\x8B/' out/0003.txt | warns 'zero-width character on line 5'
[ -z "$(sed 's/ /\xC2\xA0/; s/$/\r/' out/0003.txt | mixplan score in/0003.txt - 2>&1 >/dev/null)" ] ||
    fail "the contest takes no-break spaces and CR LF"
iconv -t UTF-16LE out/0003.txt | mixplan view in/0003.txt out/0003.txt - 2>&1 >page.html | grep -q 'warning: .*UTF-16' ||
    fail "view gives no warning"

# psytester reads only the files in its output folder.
mkdir tests
sed -n 's/^cmd_tester = //p' "$ROOT/docs/benchmarks.md" |
    sed 's/%SEED04%/0003/g; s/%SEED%/3/g; s/%OUTPUT_DIR%/tests/g; s/--time-limit 3/--strategy greedy/' | sh
grep -qx "Score = $judged" tests/3.res || fail "psytester would find no score"
grep -q '^\[DATA\] K = ' tests/3.err || fail "psytester would find no data"

echo nonsense >out/0003.txt
[ "$(mixplan score in/0003.txt out/0003.txt | tail -n 1)" = "Score = 0" ] || fail "an illegal plan must score 0"
mixplan score --exit-zero in/0003.txt out/0003.txt >score.log || fail "pahcer would show a failed run"
! mixplan score --exit-zero in/absent.txt out/0003.txt 2>score.log || fail "bad input must still fail"
