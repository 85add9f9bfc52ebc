#!/bin/sh
# Writes the studio suite: 63 instances with real and random paints, every kind of picture, 3 to 40 operations a target
# and 100 to 5,000 targets.
# Usage: bench/studio.sh FOLDER [FIRST_SEED]     report on the default, 0; tune on 100 and up
set -eu
folder=$1
first=${2:-0}
mkdir -p "$folder"

# Prints one of the words after the first, which counts round them.
pick() {
    shift $((1 + $1 % ($# - 1)))
    echo "$1"
}

place=0
for kind in few-pure half-pure tints pairs repeats gradient greys any photo; do
    for operations in 3 5 8 12 20 30 40; do
        seed=$((first + place))
        paints=$(pick "$seed" artist printer random)
        case $place in
        26) targets=5000 ;;
        16 | 60) targets=2000 ;;
        *) targets=$(pick $((seed / 2)) 100 300 150 500 200 100 250 1000) ;;
        esac
        mixplan gen "$seed" --paints "$paints" --targets "$kind" --H "$targets" --T $((operations * targets)) \
            >"$folder/$kind-$paints-$operations.txt"
        place=$((place + 1))
    done
done
