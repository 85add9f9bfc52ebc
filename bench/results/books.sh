#!/bin/sh
# Recipe books: what is lost by going through one, and what the models of the whole instance achieve.
# shellcheck source=bench/results/common.sh disable=SC2016
. bench/results/common.sh

# Usage: run NAME COMMAND... Keeps the summary under that name, so that a stopped measurement resumes.
run() {
    summary=$RUNS/books-$1.txt
    shift
    [ -s "$summary" ] && return
    mixplan "$@" --threads 1 -o /dev/null 2>"$summary.part" || { cat "$summary.part" >&2 && exit 1; }
    mv "$summary.part" "$summary"
}

# Usage: figure NAME FIELD
figure() { sed -n "s/^\[DATA\] $2 = //p" "$RUNS/books-$1.txt"; }

instance=$RUNS/books-instance.txt
book=$RUNS/books-book.csv

heading seed T solve '`recipes`, then `schedule`' '`solve --model book`' 'its recipes' seconds 'both within 20% + 10'
for seed in 0 1 2 3 4 5 6 7 8 9; do
    mixplan gen $seed >"$instance"
    mixplan recipes "$instance" -o "$book"
    run solve-$seed solve "$instance"
    run recipes-$seed schedule "$instance" "$book"
    run model-$seed solve "$instance" --model book
    echo $seed "$(figure solve-$seed T) $(figure solve-$seed total_cost) $(figure recipes-$seed total_cost)" \
        "$(figure model-$seed total_cost) $(figure model-$seed recipe_error_cost) $(figure model-$seed seconds)" |
        awk '{ printf "| %d | %d | %d | %d | %d | %d | %.0f | %s |\n", $1, $2, $3, $4, $5, $6, $7,
               ($4 <= 1.2 * $3 + 10 && $5 <= 1.2 * $3 + 10) ? "yes" : "no" }'
done

echo
heading 'plan, seeds 0–9' 'written as batches' 'scheduled to the same error and waste'
for plan in greedy nnls 'batch --T 2000'; do
    strategy=${plan%% *} batches=0 same=0
    for seed in 0 1 2 3 4 5 6 7 8 9; do
        # shellcheck disable=SC2086 # none or two words
        mixplan gen $seed ${plan#"$strategy"} >"$instance"
        first=$strategy-$seed again=$strategy-again-$seed written=$RUNS/books-$strategy-$seed.csv
        run "$first" solve "$instance" --strategy "$strategy" --recipes-out "$written"
        run "$again" schedule "$instance" "$written"
        if grep -q '^target,batch,' "$written"; then batches=$((batches + 1)); fi
        if [ "$(figure "$first" '\(error\|waste\)_cost')" = "$(figure "$again" '\(error\|waste\)_cost')" ]; then
            same=$((same + 1))
        fi
    done
    echo "| $plan | $batches of 10 | $same of 10 |"
done

echo
heading 'the first 30 targets of seeds 0–9, at the same T/H' 'geo. mean' 'wins over nnls' 'most seconds'
for solver in 'strategy nnls' 'model book_batches'; do
    for seed in 0 1 2 3 4 5 6 7 8 9; do
        mixplan gen $seed | awk 'NR == 1 { k = $2; $4 = int($4 * 30 / $3); $3 = 30 } NR <= 1 + k + 30' >"$instance"
        name=short-${solver#* }-$seed
        run "$name" solve "$instance" "--${solver% *}" "${solver#* }"
        echo "$(figure "$name" total_cost) $(figure short-nnls-$seed total_cost) $(figure "$name" seconds)"
    done | awk -v name="${solver#* }" '{ logs += log($1); wins += $1 < $2; if ($3 > most) most = $3 }
        END { printf "| %s | %.0f | %d of %d | %.1f |\n", name, exp(logs / NR), wins, NR, most }'
done
