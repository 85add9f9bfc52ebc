#!/bin/sh
# glpsol solves every model with its .dat, and CBC finds the same optimum in every export.
. tests/support/script.sh
need glpsol cbc

glpsol_optimum() {
    glpsol --tmlim 5 "$@" -w solution >log || fail "glpsol $*: $(cat log)"
    grep -q '^c Status: *\(INTEGER \)\{0,1\}OPTIMAL' solution || fail "glpsol $* is not optimal"
    awk '$1 == "s" { print $NF }' solution
}

cbc_optimum() {
    rm -f solution
    cbc "$1" ratioGap 0 solve solution solution >log
    ! grep -i 'invalid\|bad image\|with [1-9][0-9]* errors' log >&2 || fail "CBC misread $1"
    sed -n 's/^Optimal - objective value //p' solution
}

agree() {
    awk -v a="$2" -v b="$3" 'BEGIN { exit b == "" || (a - b) ^ 2 > 1e-12 * (1 + a * a) + 1e-10 }' ||
        fail "$1: the optimum is $2, but the export gives '$3'"
}

# check_exports OPTIMUM ARGUMENT...
check_exports() {
    optimum=$1
    shift
    for format in lp mps mod; do mixplan export "$@" -o "export.$format"; done
    agree "$* as MathProg" "$optimum" "$(glpsol_optimum -m export.mod)"
    agree "$* as LP" "$optimum" "$(cbc_optimum export.lp)"
    agree "$* as MPS" "$optimum" "$(cbc_optimum export.mps)"
}

for model in "$ROOT"/lp_models/*.mod; do
    optimum=$(glpsol_optimum -m "$model" -d "${model%.mod}.dat")
    check_exports "$optimum" --model "$(basename "$model" .mod)"
done

mixplan gen 3 --K 12 --T 30000 | awk 'NR == 1 { $3 = 40; $4 = 1200 } NR <= 53' >in.txt
for role in weights grams cluster cover purchases window; do
    mixplan export in.txt --model $role --effort 0.01 -o taken.mod
    optimum=$(glpsol_optimum -m taken.mod)
    check_exports "$optimum" --model taken.mod
done

# A direction, a constant, a range, a free variable and a second objective: all that the formats can lose.
cat >awkward.mod <<'END'
# role: grams
param top;
var x integer >= 0; var y; var z <= -1;
maximize gain: 3 * x + y + z + 100;
minimize ignored: x;
s.t. band: 1 <= 2 * x <= top;
s.t. below: y <= -0.5;
END
echo 'param top := 7;' >awkward.dat
mixplan export --model awkward.mod -o export.lp
agree "a maximum as LP" 107.5 "$(cbc_optimum export.lp)"
mixplan export --model awkward.mod -o export.mps
agree "a maximum as MPS" -107.5 "$(cbc_optimum export.mps)"
agree "a maximum as MPS, for glpsol" -107.5 "$(glpsol_optimum --freemps export.mps)"
grep -q '^\*.*negated' export.mps || fail "the MPS file does not say that its objective is negated"
