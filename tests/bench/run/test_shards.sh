#!/bin/sh
# Shards run by GNU Parallel, or as the tasks of a Slurm array, merge into what one benchmark gives.
. tests/support/script.sh
need parallel

set -- --seeds 0-10 --strategy nearest --strategy greedy
scores() { mixplan merge "$@" | cut -d, -f1-10; }

mixplan bench "$@" -o whole.csv
scores whole.csv >expected
[ "$(wc -l <expected)" -eq 23 ] || fail "the benchmark has the wrong number of rows"

PARALLEL_HOME=$PWD parallel mixplan bench "$@" --jobs 1 --shard '{}/3' -o 'shard-{}.csv' ::: 1 2 3
[ "$(cat shard-*.csv | wc -l)" -eq 25 ] || fail "the shards overlap"
scores shard-*.csv | cmp - expected || fail "GNU Parallel's shards differ from the whole"

# This array counts from 0, and has more tasks than there are cases.
for task in $(seq 0 11); do
    SLURM_ARRAY_TASK_ID=$task SLURM_ARRAY_TASK_COUNT=12 sh "$ROOT/bench/slurm.sh" "$@"
done
scores shards/*.csv shard-1.csv | cmp - expected || fail "Slurm's shards differ from the whole"
