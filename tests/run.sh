#!/bin/sh
# Runs test programs and scripts from the project's root, each with an empty folder in $SCRATCH. A test that passes
# gets one line; one that fails shows all that it printed. A script that exits with 77 counts as skipped.
# Usage: MIXPLAN=/path/to/mixplan tests/run.sh TEST...
set -u
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset MAKEFLAGS MAKELEVEL MFLAGS # tests that call make start afresh
passed=0 failed=0 skipped=0

for test; do
    SCRATCH=$(mktemp -d "$work/XXXXXX")
    export SCRATCH
    started=$(date +%s)
    case $test in
    *.sh) sh "$test" ;;
    *) "$test" ;;
    esac >"$work/log" 2>&1 </dev/null
    status=$?
    cases=$(grep -c '^\[       OK \]' "$work/log")
    if [ $status -eq 0 ]; then
        passed=$((passed + (cases > 0 ? cases : 1)))
        skipped=$((skipped + $(grep -c '^\[  SKIPPED \] .* test(s)' "$work/log")))
        echo "ok      $test ($(($(date +%s) - started)) s)"
    elif [ $status -eq 77 ]; then
        skipped=$((skipped + 1))
        echo "skipped $test: $(tail -n 1 "$work/log")"
    else
        failed=$((failed + 1))
        cat "$work/log"
        echo "FAILED  $test"
    fi
done

echo "$passed passed, $failed failed, $skipped skipped"
[ "$failed" -eq 0 ]
