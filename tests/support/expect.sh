# shellcheck shell=sh
# Assertions for the test scripts. Source it after script.sh.

same() { [ "$1" = "$2" ] || fail "expected '$2', but got '$1'"; }

near() { awk -v a="$1" -v b="$2" 'BEGIN { exit a == "" || (a - b) ^ 2 > 1e-10 * (1 + b * b) }' || same "$1" "$2"; }

# refused MESSAGE ARGUMENT...
refused() {
    message=$1
    shift
    ! mixplan "$@" >out 2>log || fail "accepted: $*"
    grep -qF -- "$message" log || fail "expected '$message', but got: $(cat log)"
}

# cells FILE COLUMN [PATTERN]: that column of the rows that match, in CSV that has no quotes up to there.
cells() {
    awk -F, -v name="$2" -v pattern="${3:-.}" '
        NR == 1 { while (++at <= NF && $at != name) continue; next }
        $0 ~ pattern { printf "%s%s", count++ ? " " : "", $at }' "$1"
}
