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
for role in weights grams cluster cover purchases window horizon; do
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

# Names that look like keywords or numbers, that are too long, or that GLPK would spell alike.
{
    echo '# role: grams'
    for name in bound Bounds st ST subject free bin binary gen general int integer semi sos end min max minimize inf \
        infeasibility INFINITY nan nano e e1 E2x RHS RANGES NAME OBJSENSE MARKER obj x_1 "$(printf 'long%092d' 0)"; do
        echo "var $name integer >= 1; s.t. row_$name: $name >= 2;"
        total="${total:-0} + $name"
    done
    echo "set S := {'a b-', 'a_b-', 'x/y', 'a:b', 'é', -1, 1e30}; var y{S} >= 1;"
    echo "s.t. Maximize{s in S}: y[s] >= 2; s.t. BOUND: y[-1] >= 3; s.t. info: 0 <= y[1e30] - 2 <= 1;"
    echo "minimize Minimum: $total + sum{s in S} y[s];"
} >names.mod
check_exports 1 --model "$ROOT/tests/data/models/keyword-name.mod"
check_exports 83 --model names.mod
agree "odd names as LP, for glpsol" 83 "$(glpsol_optimum --lp export.lp)"
agree "odd names as MPS, for glpsol" 83 "$(glpsol_optimum --freemps export.mps)"

# check_text OPTIMUM STATEMENTS
check_text() {
    printf '# role: grams\n%s\n' "$2" >small.mod
    check_exports "$1" --model small.mod
    agree "$2 as LP, for glpsol" "$1" "$(glpsol_optimum --lp export.lp)"
}
check_text 2 'var x >= 2; minimize z: x;'
check_text 0 'var x; s.t. obj: x >= 2;'
check_text 2 'var x >= 2; var y >= 1; minimize z: x; minimize other: y; s.t. empty: 0 * x <= 1;'
check_text -1 'var x integer >= 0.5; var y{i in 1..2: i >= 1} >= 0 <= if i >= 2 then 1.5 else 2.5 integer;
    var b, binary, >= 0.1; var f integer = 0.1 * 3 * 10; var c >= 0.5; minimize z: x - y[1] - y[2] + b + f - 3.5 + c;'
