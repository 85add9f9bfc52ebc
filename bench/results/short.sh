#!/bin/sh
# Short runs against the first release: left to finish, and stopped part of the way. SEEDS replaces the report's seeds.
# shellcheck source=bench/results/common.sh
. bench/results/common.sh
need_first_release
seeds=${SEEDS:-0-99}
new='mixplan solve --threads 1 --time-limit' old='mixplan-0.1.0 solve --threads 1 --time-limit'
interrupt='timeout --foreground --preserve-status -s INT 4'

mixplan bench --seeds "$seeds" --jobs 2 -o "$RUNS/short-$seeds.csv" --solver "new=$new 3" --solver "old=$old 3"
mixplan bench --seeds 1 --K 8 --T 6000 --jobs 2 -o "$RUNS/short-stopped.csv" \
    --solver "new=$interrupt $new 10" --solver "old=$interrupt $old 10"

heading run score 'version 0.1.0' ratio wins-losses-ties
against_first_release "$RUNS/short-$seeds.csv" "a limit of 3 s, seeds $seeds"
against_first_release "$RUNS/short-stopped.csv" 'Ctrl-C at 4 s of 10, seed 1 with K = 8 and T = 6000'
