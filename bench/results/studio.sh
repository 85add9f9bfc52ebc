#!/bin/sh
# The studio suite: auto against each scheduler, and against the bound.
# shellcheck source=bench/results/common.sh disable=SC2016
. bench/results/common.sh
suite=$RUNS/studio
sh bench/studio.sh "$suite"

# Usage: measure TERMS TRY FILE... Below eight operations a target, lanes and direct would only give way to auto.
measure() {
    terms=$1 try=$2
    shift 2
    set -- "$@" -o "$RUNS/studio-$terms.csv" "--$terms"
    mixplan bench "$@" --strategy "auto-$try=auto" --strategy "forest-$try=forest" --strategy "batch-$try=batch"
    for word; do
        shift
        case $word in *-[35].txt) ;; *) set -- "$@" "$word" ;; esac
    done
    case $1 in -o) ;; *) mixplan bench "$@" --strategy "lanes-$try=lanes" --strategy "direct-$try=direct" ;; esac
}

# Usage: medians TERMS. Prints each case, its bound, auto's score and the best scheduler's.
medians() {
    rows "$RUNS/studio-$1.csv" '{ sub(/-.*/, "", $1); print $at["case"], $1, $at["score"], $at["bound"] }' |
        sort -k1,2 -k3,3n | awk '
        function flush(median) {
            if (!count) return
            median = score[int((count + 1) / 2)]; count = 0
            if (solver == "auto") own[name] = median; else if (!(name in best) || median < best[name]) best[name] = median }
        $1 != name || $2 != solver { flush(); name = $1; solver = $2 } { score[++count] = $3; bound[name] = $4 }
        END { flush(); for (name in own) print name, bound[name], own[name], best[name] }' | sort
}

for terms in effort=1 effort=0.05 time-limit=3; do measure $terms 1 "$suite"/*.txt; done
medians time-limit=3 | awk '$3 > 2 * $4 + 10 { print $1 }' | while read -r name; do
    for try in 2 3 4 5; do measure time-limit=3 $try "$suite/$name"; done
done

heading terms 'auto ÷ the best scheduler' 'worst case' 'cases over 2 × + 10' "auto's mean seconds"
for terms in effort=1 effort=0.05 time-limit=3; do
    seconds=$(rows "$RUNS/studio-$terms.csv" '$1 == "auto-1" { sum += $at["seconds"]; count++ } END { print sum / count }')
    medians $terms | awk -v terms="$terms" -v seconds="$seconds" '
        { logs += log($3 / $4); if ($3 / $4 > worst) worst = $3 / $4; over += $3 > 2 * $4 + 10 }
        END { printf "| `--%s` | %.3f | %.2f | %d | %.1f |\n", terms, exp(logs / NR), worst, over, seconds }'
done

printf '\nAt default effort, each cell has the score of `auto`, and the bound in brackets. Bold is within 1%% + 10 of it.\n\n'
heading picture 'T/H = 3' 5 8 12 20 30 40
medians effort=1 | awk '
    { kind = operations = $1; sub(/-[a-z]*-[0-9]*\.txt/, "", kind); gsub(/[^0-9]/, "", operations)
      if (!(kind in seen)) kinds[++count] = kind; seen[kind]
      near = $3 <= 1.01 * $2 + 10; mark = near ? "**" : ""
      cell[kind, operations] = mark $3 mark " (" $2 ")"
      if (operations + 0 >= 30) { ample++; close_ones += near } }
    END { columns = split("3 5 8 12 20 30 40", column, " ")
          for (k = 1; k <= count; k++) {
              printf "| %s |", kinds[k]
              for (c = 1; c <= columns; c++) printf " %s |", cell[kinds[k], column[c]]
              print "" }
          printf "\nWith T ≥ 30 H, %d of %d are within 1%% + 10 of the bound.\n", close_ones, ample }'
