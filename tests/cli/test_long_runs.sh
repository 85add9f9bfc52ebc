#!/bin/sh
# Long runs as a user meets them: kills, signals, checkpoints, improve, many machines, and bench's best plans.
. tests/support/script.sh
need parallel script

cp "$ROOT"/tests/data/checkpoints/* .
score() { mixplan score in.txt "$1" | sed -n 's/^Score = \([1-9]\)/\1/p' | grep . || fail "$1 is not a legal plan"; }
least_logged() { sed -n 's/^mixplan: [0-9.]* s: best \([0-9]*\), bound [0-9]*, .*/\1/p' "$1" | sort -n | head -n 1; }
await_plan() { until [ -n "$(least_logged log)" ]; do kill -0 "$run" && sleep 0.01; done; }

# Usage: refused CODE WORDS ARGUMENT...
refused() {
    wanted=$1 words=$2 code=0
    shift 2
    mixplan "$@" 2>message || code=$?
    if [ $code -ne "$wanted" ] || ! grep -q "$words" message; then fail "mixplan $*: exit $code; $(cat message)"; fi
}

# Twenty kills. A plan is logged once it is written. The rounds start tiny, so many kills fall close to a write.
set -- solve in.txt --strategy forest --threads 1 --effort 1000 --set rounds.least_effort=0.0001 --set rounds.growth=2
pauses=$(awk 'BEGIN { srand(); for (i = 0; i < 20; i++) printf "%.3f ", 0.08 * rand() }')
for pause in $pauses; do
    rm -f plan.txt
    : >log
    mixplan "$@" -o plan.txt 2>log &
    run=$!
    await_plan
    sleep "$pause"
    kill -KILL $run
    wait $run 2>/dev/null || true
    [ "$(score plan.txt)" -le "$(least_logged log)" ] || fail "a kill after $pause s left a worse plan"
done

# Each signal stops a run with its best plan. A shell ignores SIGINT for what it runs in the background.
for signal in INT TERM HUP; do
    : >log
    env --default-signal mixplan "$@" >plan.txt 2>log &
    run=$!
    await_plan
    kill -$signal $run
    wait $run || fail "SIG$signal gave exit code $?"
    grep -q 'cancelled = 1' log || fail "SIG$signal is not in the summary"
    [ "$(score plan.txt)" -le "$(least_logged log)" ] || fail "SIG$signal lost the best plan"
done
: >log
env --default-signal --ignore-signal=HUP,INT mixplan "$@" -o plan.txt 2>log &
run=$!
await_plan
ignored=$(sed -n 's/^SigIgn:.*\(.\)$/\1/p' /proc/$run/status)
kill -TERM $run
wait $run
[ $((0x$ignored & 3)) -eq 3 ] || fail "SIGHUP and SIGINT did not stay ignored"

# On a terminal, the bar shows the best score, the bound, and less time than the limit.
script -qfec 'echo $$ >pid; exec mixplan solve in.txt --time-limit 8h -o plan.txt' bar </dev/null >log &
run=$!
until grep -sq ' 7:59:.. left  best [0-9]*, bound [0-9]*' bar; do
    ! grep -sq ' 7:58:' bar || break
    sleep 0.05
    kill -0 $run
done
kill "$(cat pid)"
wait $run
! grep -q ' 7:58:' bar || fail "the bar lacks the scores"
if grep -Eq ' ([89]|[0-9]{2,}):..:.. left' bar; then fail "the bar shows more time than the limit"; fi

# A run that is killed again and again ends as one that is not.
set -- solve in.txt --strategy forest --effort 0.3 --set rounds.leg_effort=0.002
mixplan "$@" -o whole.txt --checkpoint whole 2>log
tenths=1
until timeout -s KILL "${tenths}e-1" mixplan "$@" -o pieces.txt --checkpoint pieces; do tenths=$((tenths + 1)); done 2>log
cmp whole.txt pieces.txt || fail "kills changed the plan"
mixplan "$@" --checkpoint pieces 2>log | cmp - whole.txt || fail "a finished checkpoint gave another plan"
grep -q 'had finished' log || fail "nothing says that the run had finished"

# A stored checkpoint opens however it was saved. One that is damaged or foreign is refused, and left alone.
grep -q '^partial_plan' format-1.txt
sed 's/$/ \r/' format-1.txt >saved
mixplan "$@" --checkpoint saved -o plan.txt 2>log
score plan.txt >/dev/null
mixplan "$@" --checkpoint format-1-finished.txt -o plan.txt 2>log
grep -qx "fresh_score $(score plan.txt)" format-1-finished.txt || fail "a stored checkpoint's plan was not handed out"
head -c 900 format-1.txt >short
sed 's/^to_buy ./to_buy 99/' format-1.txt >changed
sed '1s/1$/2/' format-1.txt >later
refused 2 'short:1: the checkpoint is damaged' "$@" --checkpoint short
refused 2 'changed:1: the checkpoint is damaged' "$@" --checkpoint changed
refused 2 'later:1: .* later release' "$@" --checkpoint later
refused 2 'whole.txt:1: this is no checkpoint' "$@" --checkpoint whole.txt
refused 2 'format-1.txt:3: .* other options' "$@" --seed 1 --checkpoint format-1.txt
refused 2 'plan goes there too' "$@" --checkpoint new -o new
mixplan gen 0 >other.txt
refused 2 'format-1.txt:2: .* another instance' solve other.txt --checkpoint format-1.txt
cmp format-1.txt "$ROOT/tests/data/checkpoints/format-1.txt"

# improve respects the first file, takes the best of the others, and leaves out what is illegal.
mixplan solve in.txt --strategy nearest -o poor.txt 2>log
head -n 50 whole.txt >illegal.txt
sed 's/$/\r/' whole.txt | tee mine.txt >before.txt
mixplan improve in.txt mine.txt poor.txt --strategy nearest 2>log
cmp mine.txt before.txt || fail "improve rewrote a plan that it did not beat"
refused 1 'nothing was written' improve other.txt mine.txt
refused 2 'missing.txt: cannot read' improve in.txt mine.txt missing.txt
refused 2 'would replace an input' improve in.txt in.txt
cmp mine.txt before.txt || fail "a refusal changed the plan"
cp poor.txt mine.txt
mixplan improve in.txt mine.txt illegal.txt whole.txt --gather 2>log
cmp mine.txt whole.txt || fail "improve did not gather the best plan"
grep -q 'illegal.txt:50: left out' log || fail "the illegal plan is not named"

# Runs that share a file leave the best plan of all in it, and nothing beside it.
mkdir shared
PARALLEL_HOME=$PWD parallel -j 6 'mixplan improve in.txt shared/best.txt --effort 0.01 --threads 1 --seed {} 2>&1' ::: 1 2 3 4 5 6 >log
[ "$(score shared/best.txt)" -eq "$(least_logged log)" ] || fail "the shared file lost the best plan"
[ "$(ls -A shared)" = best.txt ] || fail "a lock was left behind"
for task in 1 2 3; do
    SLURM_ARRAY_TASK_ID=$task sh "$ROOT/bench/slurm-improve.sh" in.txt slurm.txt --effort 0.01 2>log
    score runs/$task.txt
done >scores
[ "$(sort -u scores | wc -l)" -gt 1 ] || fail "the tasks all made the same search"
[ "$(score slurm.txt)" -eq "$(sort -n scores | head -n 1)" ] || fail "the array's best plan was not gathered"

# bench's library only gains, and keeps apart two instances of one name.
mixplan bench in.txt --best library --strategy nearest --solver 'good=cat whole.txt' --solver 'bad=cat illegal.txt' >rows 2>log
mixplan bench in.txt --best library --strategy nearest --seed 1 >rows 2>log
cmp library/in.x*.txt whole.txt || fail "the library lacks the best plan"
for operations in 4000 5000; do mixplan bench --seeds 0 --T $operations --best library --strategy nearest >rows 2>log; done
set -- library/0.x*.txt
[ $# -eq 2 ] || fail "two instances share a file"

# bench takes no checkpoint, and resumes however its time limit is spelt.
refused 2 'resumes from its results file' bench in.txt --strategy a=auto,checkpoint=saved
for limit in 60 1m; do mixplan bench in.txt --strategy nearest --time-limit $limit -o limits.csv 2>log; done
[ "$(wc -l <limits.csv)" -eq 2 ] || fail "a time limit in minutes was taken for another"
