# shellcheck shell=sh
# What the test scripts share. Source it first: it moves into the scratch folder, and puts mixplan on the PATH.
set -eu
export ROOT="$PWD" PATH="${MIXPLAN%/*}:$PATH"
cd "${SCRATCH:?run this through make check}"

fail() {
    echo "$*" >&2
    exit 1
}

# The whole check sets NO_SKIPS, so that no test goes unrun there.
skip() {
    [ -z "${NO_SKIPS:-}" ] || fail "$*"
    echo "$*"
    exit 77
}

need() {
    for program; do command -v "$program" >/dev/null || skip "needs $program"; done
}

# Runs a file of Node tests, named from the project's root, that uses browser.mjs.
run_browser_tests() {
    need node "${CHROMIUM:-chromium}"
    [ -d "$ROOT/node_modules/playwright-core" ] || skip "needs 'make node-tools'"
    CHROMIUM=$(command -v "${CHROMIUM:-chromium}") node "$ROOT/$1"
}
