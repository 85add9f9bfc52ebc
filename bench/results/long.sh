#!/bin/sh
# Long runs: the score against time, which it draws into docs/long-runs.svg, and what it costs to have a plan at all
# times, against the first release.
# shellcheck source=bench/results/common.sh disable=SC2016
. bench/results/common.sh
need_first_release
seeds=3,23,10,16,29,1 # the first report seeds with T near 4,500, 6,000, 9,000, 10,500, 15,000 and 23,000
plotted='23 29 1'
stops='10 30' # each falls late in a round of an eight-hour run, when its best plan is oldest
new='mixplan solve --threads 1 --time-limit' old='mixplan-0.1.0 solve --threads 1 --time-limit'

# Usage: plotted_run SEED. Leaves the log of better plans, and the run's age at each of its checkpoints.
plotted_run() {
    run=$RUNS/long-plot-$1
    rm -f "$run.checkpoint"
    mixplan bench --seeds "$1" --timeout 1000 -o "$run.csv" --solver "long=$new 15m --checkpoint '$run.checkpoint' 2>'$run.log'" &
    while kill -0 $! 2>/dev/null; do
        grep -s '^seconds ' "$run.checkpoint" >>"$run.saves" || true
        sleep 1
    done
    wait $!
    mixplan bench --seeds "$1" -o "$run.csv"
}

# Usage: stopped_runs SECONDS
stopped_runs() {
    mixplan bench --seeds "$seeds" --jobs 2 -o "$RUNS/long-$1.csv" --solver "new=timeout --preserve-status $1 $new 8h" \
        --solver "old=$old $(awk "BEGIN { print $1 / 6 }")"
}

# Usage: finished_runs SEEDS JOBS
finished_runs() {
    mixplan bench --seeds "$1" --jobs "$2" --timeout 200 -o "$RUNS/long-finished.csv" --solver "new=$new 120" --solver "old=$old 120"
}

# Usage: better_plans SEED. Prints the seconds and the score of each.
better_plans() { sed -n 's/^mixplan: \([0-9.]*\) s: best \([0-9]*\),.*/\1 \2/p' "$RUNS/long-plot-$1.log"; }

for seed in $plotted; do plotted_run "$seed"; done
for stop in $stops; do stopped_runs "$stop"; done
finished_runs "$seeds" 2

for seed in $plotted; do
    rows "$RUNS/long-plot-$seed.csv" '$1 == "long" { print "case seed " $at["case"] ", T = " $at["T"] }'
    better_plans "$seed"
done | awk -v last=900 -f bench/results/plot.awk -f bench/results/score_against_time.awk >docs/long-runs.svg
printf '![The best score so far against time, for three cases](long-runs.svg)\n\n'

heading 'seed (K, T)' bound '1 s' '10 s' '100 s' '15 min' 'effort 1' '15 min ÷ effort 1' MB 'most seconds unsaved'
for seed in $plotted; do
    early=$(better_plans "$seed" | awk '{ for (t = 1; t <= 100; t *= 10) if ($1 <= t) best[t] = $2 }
        END { for (t = 1; t <= 100; t *= 10) printf "%s | ", t in best ? best[t] : "-" }')
    unsaved=$(awk '{ if ($2 - last > most) most = $2 - last; last = $2 } END { print most }' "$RUNS/long-plot-$seed.saves")
    rows "$RUNS/long-plot-$seed.csv" '{ score[$1] = $at["score"]; memory[$1] = $at["memory_mb"] }
        END { printf "| %d (%d, %d) | %d | %s%d | %d | %.2f | %.0f | %.0f |\n", $at["case"], $at["K"], $at["T"], $at["bound"],
                  "'"$early"'", score["long"], score["auto"], score["long"] / score["auto"], memory["long"], '"$unsaved"' }'
done
echo

heading run score 'version 0.1.0' ratio wins-losses-ties
for stop in $stops; do
    against_first_release "$RUNS/long-$stop.csv" "stopped at $stop s of 8 h, against a limit of $stop/6 s"
done
against_first_release "$RUNS/long-finished.csv" 'a limit of 120 s, left to finish'
