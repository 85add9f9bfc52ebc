#!/bin/sh
# The shipped formulations of a batch's grams, on the same instances.
# shellcheck source=bench/results/common.sh
. bench/results/common.sh

comparison --model grams --model grams_l1 --model grams_linf --model grams_sparse --model grams_rounded \
    --model grams_fresh --model cluster --model cluster:most_sharers=0 --without grams
