#!/bin/sh
# The batch scheduler against the first release's, at default effort. Needs the section `scores`.
# shellcheck source=bench/results/common.sh
. bench/results/common.sh
need_first_release
old='old=mixplan-0.1.0 solve --threads 1 --strategy batch'

only_solver bench/results.csv batch | sed 's/^batch,/new,/' >"$RUNS/batch.csv"
mixplan bench --seeds bench/seeds-report.txt -o "$RUNS/batch.csv" --solver "$old"
mixplan bench --seeds 0-19 --T 2000 -o "$RUNS/batch-2000.csv" --strategy new=batch --solver "$old"

heading cases score 'version 0.1.0' ratio wins-losses-ties
against_first_release "$RUNS/batch.csv" 'seeds 0–99'
against_first_release "$RUNS/batch-2000.csv" 'seeds 0–19 with T = 2000'
