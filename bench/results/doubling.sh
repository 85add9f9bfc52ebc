#!/bin/sh
# Time limits that double, on seeds 0-19. A case that seems to get worse is judged by its median of five runs.
# shellcheck source=bench/results/common.sh disable=SC2016
. bench/results/common.sh
limits='0.1 0.2 0.4 0.8 1.6 3.2 6.4'
file=$RUNS/doubling.csv

# Usage: measure SEEDS LIMIT TRY
measure() { mixplan bench --seeds "$1" -o "$file" --strategy "t$2-$3=auto,time-limit=$2"; }

# Prints each limit, seed and median score, in that order.
medians() {
    rows "$file" '{ split(substr($1, 2), name, "-"); print name[1], $at["case"], $at["score"] }' | sort -k1,1g -k2,2n -k3,3n |
        awk 'function flush() { if (count) print key, score[int((count + 1) / 2)]; count = 0 }
             $1 " " $2 != key { flush(); key = $1 " " $2 } { score[++count] = $3 } END { flush() }'
}

# Prints each seed and limit that score over 1.5 times + 10 the limit before, and then that limit.
setbacks() { medians | awk '($2 in last) && $3 > 1.5 * last[$2] + 10 { print $2, $1, $1 / 2 } { last[$2] = $3 }'; }

for limit in $limits; do measure "${SEEDS:-0-19}" "$limit" 1; done
for _ in 1 2; do
    setbacks | while read -r seed limit before; do
        for try in 2 3 4 5; do measure "$seed" "$before" $try && measure "$seed" "$limit" $try; done
    done
done

heading 'limit, s' 'geo. mean' 'ratio to the limit before' 'worst case, with 10 points off' 'cases over 1.5'
medians | awk '$1 != limit { limit = $1; order[++limits] = limit }
    { logs[limit] += log($3); cases[limit]++
      if ($2 in last) { ratio = ($3 - 10) / last[$2]; if (ratio > worst[limit]) worst[limit] = ratio; over[limit] += ratio > 1.5 }
      last[$2] = $3 }
    END { for (i = 1; i <= limits; i++) {
              limit = order[i]; mean = exp(logs[limit] / cases[limit]); printf "| %s | %.0f |", limit, mean
              if (i == 1) print " - | - | - |"; else printf " %.2f | %.2f | %d |\n", mean / before, worst[limit], over[limit]
              before = mean } }'
