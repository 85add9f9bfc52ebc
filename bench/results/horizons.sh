#!/bin/sh
# The shipped formulations of the horizon, on the same instances.
# shellcheck source=bench/results/common.sh
. bench/results/common.sh

mixplan compare --seeds 0-4 --threads 1 --format markdown --model horizon --model horizon_assignment --without horizon |
    sed '/^## /,/^$/d'
