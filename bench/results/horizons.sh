#!/bin/sh
# The shipped formulations of the horizon, on the same instances.
# shellcheck source=bench/results/common.sh
. bench/results/common.sh

comparison --model horizon --model horizon_assignment --without horizon
