#!/bin/sh
# Each form of statement and data in the GMPL manual means what it means to glpsol, or is refused with line and cause.
# shellcheck source=tests/support/script.sh
. tests/support/script.sh
need glpsol
cp "$ROOT"/tests/data/models/* .

share_here() { mixplan recipes two-tubes.txt --model "$1" | awk -F, 'NR == 2 { print $2 }'; }

share_in_glpsol() {
    glpsol "$@" -w solution >log || fail "glpsol $*: $(cat log m.mod)"
    awk '$1 == "s" { print $NF }' solution
}

# model STATEMENTS DATA: the first tube's share is `share`, which the statements declare. They are on line 3, the data
# on line 6. The role's parameter and the constraint come after them, where a misread statement would hide them.
model() {
    cat >m.mod <<END
# role: weights
set TUBES; var weight{TUBES} >= 0; s.t. one: sum{k in TUBES} weight[k] = 1;
$1
param target{1..3}; minimize z: weight[0]; s.t. fixed: weight[0] = 2 * target[1] * share;
${3-data;}
$2
END
}

# same STATEMENTS DATA [OPENING]: glpsol, mixplan, and glpsol on mixplan's export all find 0.25.
same() {
    model "$@"
    echo 'set TUBES := 0 1; param target := 1 0.5 2 0.5 3 0; end;' >role.dat
    printf '%s\n' "$2" >own.dat
    [ "${3-data;}" = 'data;' ] || echo 'end;' >own.dat
    mixplan export two-tubes.txt --model m.mod -o export.mod
    found="$(share_in_glpsol -m m.mod -d role.dat -d own.dat) $(share_here m.mod) $(share_in_glpsol -m export.mod)"
    [ "$found" = '0.25 0.25 0.25' ] || fail "glpsol, mixplan and the export give $found for: $*"
}

refused() {
    ! mixplan recipes two-tubes.txt --model "$1" 2>log || fail "$1 is accepted: $(cat "$1")"
    grep -qF "$1:$2" log || fail "expected '$1:$2', but got: $(cat log)"
}

while read -r statement; do
    same "param share default 0.9; $statement" 'param share := 0.25;'
    model "param share default 0.9; $statement data; param share := 0.25; end;" ''
    sed -i '2s/$/ param target{1..3};/; 3s/param share default 0.9;/& s.t. fixed: weight[0] = share;/' m.mod
    [ "$(share_here m.mod)" = 0.25 ] || fail "the data section is missed after: $statement"
done <<'END'
for {k in TUBES} { check k >= 0; }
for {k in TUBES}: { check k >= 0; printf "}"; display k; }
for {k in TUBES} check k in {0, 1};
for {k in TUBES: k in {0}}: for {1..2} { for {j in {1, 2}} {} check: 1 = 1; }
for {1..2} {} for {1..2} /* { */ {}
check{k in TUBES}: k >= 0; display{k in TUBES}: k, 'data;'; printf{k in TUBES} "end; %d\n", k;
printf 'it''s; data; # /*'; printf """; end;";
/* data; ' */ /**/ /*/ end; */
set S 'a; set' dimen 2 within TUBES cross TUBES default {(0, 1)}; set A{i in 1..2} := setof{j in 1..i} j;
param n 'alias' integer, >= 0, != 3, in 0..5 := 2; param s symbolic default 'param target;'; param b binary default 1;
var data; var end integer >= 0; var for = 1; s.t. param: data = end; subject to set: data <= for;
var x{TUBES}; subj to a 'alias' {k in TUBES}: 0 <= x[k] <= 1; b: x[0], >= 0; c{k in TUBES}: x[k] == 0;
param default default 1; set table default {1};
maximize first 'alias' {k in {0}}: weight[k]; minimize second: 1; s.t. range: 1 >= weight[1] >= 0; check one.lb = 1;
var b 'alias' {k in TUBES} binary; var f >= 0, <= 1; s.t. uses: b[0] <= f; display: TUBES, share, 1 + 1; printf: "";
END

while read -r data; do
    same 'set S default {}; set P default {} cross {}; set A{1..2} default {}; param a{1..2}; param b{1..2} default 0;
          param c{1..2, 1..2}; param d{1..2, 1..2}; param e{S} default 0; param w symbolic default "";'" ${data%%|*}" \
        "${data#*|}"
done <<'END'
param share;|param share 0.25;
param share;|'param' "share" := +25e-2; 'end';
param share;|param share := .25; end anything 'at all
param share := card(S) / 12;|set S := a-b "c;d", 1.5;
param share := card(S) / 12;|set S set param end;
param share := card(P) / 12;|set P := (1,2) (2,*) 1 2;
param share := card(P) / 12;|set P : 1 2 := 1 + - 2 + +;
param share := card(P) / 12;|set P (tr) 1 2 := 1 + - 2 + +;
param share := (card(A[1]) + card(A[2])) / 12;|set A[1] := 1; set A[2] := 1 2;
param share := card(P) / 4;|set P (tr) : 1 2 := 1 + -;
set B dimen 3; param share := card(B) / 12;|set B := (1,*,*) : 1 2 := 1 + - (2,*,*) (tr) : 1 2 := 1 + +;
set B dimen 3; param share := card(B) / 16;|set B := (*,*,*) 1 2 3, 1 3 2 (2,*,1) 3 (1,1,1);
set M{1..2, {'Mar'}} dimen 2; param share := card(M[1,'Mar']) / 8;|set M[1,Mar] : 1 2 := 1 + +; set M[2,'Mar'];
param f{1..2, 1..2, {'b'}}; param share := f[1,2,'b'];|param f := [*,*,b] : 1 := 1 0 [*,*,b] (tr) 1 := 2 0.25;
param m{1..2} symbolic; param share := if m[2] = 'Feb' then 0.25;|param m [*] 1 Jan, 2 'Feb';
param share := a[1] + a[2];|param a := [1] 0.125, [2] 0.125;
param share := a[1] + a[2];|param a default 0.125;
param share := c[1,2];|param c default 0.25 : 1 2 := 1 0 . 2 0 0;
param share := c[1,2];|param c (tr) : 1 2 := 1 0 0 2 0.25 0;
param share := c[1,2];|param c := [*,2] 1 0.25;
param share := a[1] + b[2];|param : a b := 1 0.125 . 2 . 0.125;
param share := a[1] + b[1];|param :, 'a', b := 1, 0.125, 0.125;
param share := c[1,2] + d[1,2];|param default 0.125 : c d := 1 2 . .;
param share := c[1,2] - d[1,1];|param default -1.25e-1: c, d := 1 2 0.125 .;
param share := sum{s in S} e[s];|param : S : e := x 0.125 y 0.125;
param share := if w = 'a;''#' then 0.25;|param w := 'a;''#'; # param w := 1;
END
same 'param share := 0.25;' 'param share := 1;' 'end'
same 'param share := 0.25;' 'data; param share := 1;' 'solve; display weight; table t {1..1} OUT "CSV" "after.csv": 1 ~ f; end;'
same 'param share := 0.25; set P dimen 2; set A{1..2} data P(1,2); check card(A[1]) = 2;' 'set P := 1 1 1 2 2 1;'
space=$(printf '\302\240')
same "param share := if 'a b' = 'a${space}b' then 1 else 0.25;" 'end;'

# The role's data replaces its own items in a table, and leaves the others.
for data in 'param : TUBES : price fee := 0 9 0.25 1 9 0.5;' 'param default 0.25 : TUBES : fee, price := 0, ., 9;' \
    'param : TUBES : fee := 0 0.25;' 'param : tube mine := 0 1 9 0.25; param fee default 0;' \
    'param target := 1 9 param fee := 0 0.25;'; do
    model 'param price{TUBES}; param tube{TUBES, 1..3}; param fee{TUBES}; param mine{TUBES, 1..3} default 0;
           param share := fee[0] + mine[0,1]; check price[0] <= 1 and tube[0,1] = 1 and card(TUBES) = 2;' "$data"
    [ "$(share_here m.mod)" = 0.25 ] || fail "misread beside the role's data: $data"
done

# With no instance, the model's own data comes before the role's sample.
for data in 'param : TUBES : fee := 0 1 1 1;' 'set MINE := 1;'; do
    model 'param fee{TUBES} default 0; set MINE; param share := 0.25;' "$data param target := 1 0.5;"
    mixplan export --model m.mod -o export.mod
    [ "$(share_in_glpsol -m export.mod)" = 0.25 ] || fail "the sample overrides: $data"
done

for expected in for-before-data:0.25 for-before-param:0.5 tabbing-data:0.25 slow-weights:0.5; do
    [ "$(share_here "${expected%:*}.mod")" = "${expected#*:}" ] || fail "expected $expected"
done
refused reads-a-table.mod '8: a model may not open files'
refused slip-in-own-data.mod '9: one item missing'
refused unicode-minus.mod '6: MathProg does not know the character U+2212'
model 'param share; table t {1..1} OUT "CSV" "t.csv": 1 ~ f;' 'param share := 1;'
refused m.mod '3: a model may not open files'
[ ! -e t.csv ] || fail "a table was written"
model 'param share := 0.25; printf "x" >> "t.txt";' ''
refused m.mod '3: a model may not open files'
model 'param share := 0.25;' '' 'solve; set L; table t "alias" IN "CSV" "shares.csv": L <- [k]; check card(L) = 1;'
refused m.mod '5: a model may not open files'
while IFS='|' read -r data message; do
    model 'param share default 1; /* é */' "$data"
    refused m.mod "$message"
done <<'END'
param share := −1;|6: MathProg does not know the character U+2212
param share := 1; param share := 0;|6: share already provided
param shar := 1;|6: shar not a parameter
param share := 1|6: 
param share := 1; /* param|6: unexpected end of file; comment
data; param share := 1;|6: syntax error
END
model 'param share default 1;' '' 'data param share := 0;'
refused m.mod '5: '

# Data for a computed or unknown name is a slip, unless that is one of the role's.
while IFS='|' read -r statements data message; do
    model "param share default 1; $statements" "$data"
    ! glpsol -m m.mod >log || fail "glpsol accepts: $data"
    refused m.mod "$message"
done <<'END'
param mine := 1;|param mine := 2;|6: mine needs no data
param folds := 1;|param folds := 2;|6: folds needs no data
set S := {1};|set S := 2;|6: S needs no data
param a{1..1} := 1; param b{1..1} := 1;|param : a b := 1 2 2;|6: a needs no data
param fold default 1;|param folds := 2;|6: folds not a parameter
set price;||3: this declaration does not fit the role's data: price not a parameter
param tube{TUBES};||3: this declaration does not fit the role's data: tube
END
model 'param price{TUBES} := 0.125; param K; param share := K * price[0];' 'param price := 0 1;'
mixplan export two-tubes.txt --model m.mod -o export.mod
sed 's/param K;/param K := 1;/' export.mod >m.mod
[ "$(share_here m.mod)" = 0.125 ] || fail "data for what the model now computes is not passed over"

# A check after `solve` sees the answer, as it does in glpsol. The reports around it write nothing.
checked() {
    model "param share := 0.25; $1" '' "solve; printf 'x' > 'report.txt'; param twice := 2 * weight[0];
        $2 for {k in TUBES} { printf 'x' > 'report.txt'; }"
}
while IFS='|' read -r statements holds; do
    checked "$statements" "for {1..1} { check: $holds; }"
    [ "$(share_here m.mod)" = 0.25 ] || fail "a check fails that should hold: $holds"
    [ ! -e report.txt ] || fail "a report was written"
    share_in_glpsol -m m.mod -d role.dat >log
    rm report.txt
    checked "$statements" "check: not ($holds);"
    refused m.mod '6: check failed'
done <<'END'
|twice = 0.5 and fixed.dual = 1 and z = 0.25 and weight[1].status = 1
var n integer; s.t. up: 1 <= 2 * n <= 3;|n = 1 and weight[1] = 0.75
END
