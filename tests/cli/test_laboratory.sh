#!/bin/sh
# `compare` and `export` as tools for a study: intervals, the same problems for every model, a corpus, and solutions.
# shellcheck source=tests/support/script.sh
. tests/support/script.sh
# shellcheck source=tests/support/expect.sh
. "$ROOT/tests/support/expect.sh"
need cbc

for seed in 1 2 10; do mixplan gen $seed --K 5 --D 30 | awk 'NR == 1 { $3 = 8; $4 = 40 } NR <= 14' >in$seed; done

# The intervals are those that a report gives for the rows of the instances.
mixplan compare in10 in2 in1 --effort 0.01 --model grams --model grams_sparse:most_tubes=1 -o t.csv --instances-out i.csv
same "$(head -n 1 t.csv | cut -d, -f1-16)" \
    model,strategy,score,error,waste,recipe_error,gap,rows,columns,nonzeros,solves,unproven,iterations,nodes,solve_ms,seconds
same "$(cells i.csv case '^grams,')" 'in1 in2 in10'
mixplan report i.csv --baseline grams --format csv >report.csv
for column in ratio ratio_low ratio_high; do
    same "$(cells t.csv $column sparse)" "$(printf %.4f "$(cells report.csv $column sparse)")"
done
same "$(cells t.csv mean_high sparse)" "$(printf %.0f "$(cells report.csv geometric_mean_high sparse)")"
same "$(cells t.csv losses sparse) $(cells t.csv ratio '^grams,')" '3 '

# Three targets on a line between two tubes, of which the last lies 0.3 off it.
echo '3 2 3 30 10  0 0 0  1 1 1  0.25 0.25 0.25  0.5 0.5 0.5  1 1 0.7' >grey
cat >mine.mod <<'END'
# role: weights
set TUBES; param target{1..3}; param whole default 0;
var weight{TUBES} >= 0; var n integer >= 0;
minimize z: -3 * weight[1] - n;
s.t. one: sum{k in TUBES} weight[k] = 1; s.t. cap: weight[1] <= target[1]; s.t. half: 2 * n <= 3;
s.t. odd{s in {'a,b'}}: weight[1] >= whole;
END
mixplan export grey --model mine.mod --problem 1 -o s.csv
cat >expected <<'END'
kind,name,value,lower,upper,relaxation,dual,status
objective,z,-2.5,,,-3,,optimal
constraint,one,1,1,1,1,0,fixed
constraint,cap,0.5,,0.5,0.5,-3,at_upper
constraint,half,2,,3,3,-0.5,at_upper
constraint,"odd['a,b']",0.5,0,,0.5,0,basic
variable,weight[1],0.5,0,,0.5,0,basic
variable,weight[0],0.5,0,,0.5,0,basic
integer,n,1,0,,1.5,0,basic
END
diff expected s.csv
refused 'mine.mod: the model is infeasible' export grey --model mine.mod:whole=2 -o s.csv

mixplan export grey --model mine.mod --problem 2,0-1,0 --format solution -o solved
same "$(sed -n 's/^objective,z,\([^,]*\),.*/\1/p' solved/mine-000[012].csv | xargs)" '-1.75 -2.5 -4'
mixplan export grey --model mine.mod --problem all --format solution -o all
diff -r solved all
refused 'there is no problem 3: this instance gives the model 3' export grey --model mine.mod --problem 1-5 -o none
same "$(ls none)" ''
refused 'need a folder' export grey --model mine.mod --problem 0-1 -o two.lp
refused "--problem '2-1' is not" export grey --model mine.mod --problem 2-1 -o none

# Every model meets the first one's problems, and CBC finds each row's objective in the corpus.
mixplan compare in1 --effort 0.01 --model grams --model grams_l1 --model grams_sparse:most_tubes=1 -o t.csv \
    --problems-out p.csv
mixplan compare in1 --effort 0.01 --model grams -o alone.csv
solves=$(cells alone.csv solves)
same "$(cells t.csv solves)" "$solves $solves $solves"
same "$(cells t.csv recipe_error '^grams,')" "$(cells alone.csv recipe_error)"
mixplan export in1 --effort 0.01 --model grams --problem all -o corpus
mixplan export in1 --effort 0.01 --model grams_l1 --run-with grams --problem "0-$((solves - 1))" -o corpus
for model in grams grams_l1; do
    for problem in 0 $((solves - 1)); do
        near "$(cbc "corpus/$model-000$problem.lp" ratioGap 0 solve | sed -n 's/^Objective value: *//p')" \
            "$(cells p.csv objective "^$model,in1,$problem,optimal,")"
    done
done

# In any role a copy finds what the original does, and a model with no answer is a row.
for role in cover weights cluster purchases window book horizon; do
    tubes=$([ $role = cover ] && echo 12 || echo 4)
    mixplan gen 3 --K "$tubes" | awk 'NR == 1 { $3 = 10; $4 = 300; last = $2 + 11 } NR <= last' >ten
    mixplan export --model $role -o copy.mod
    sed '1a var no >= 1; s.t. never: no <= 0;' copy.mod >never.mod
    mixplan compare ten --effort 0.01 --model $role --model copy.mod --model never.mod -o t.csv --problems-out p.csv
    same "$(cells t.csv unsolved never)" 1.000
    same "$(cells p.csv outcome '^never.mod,ten,0,')" infeasible
    same "$(cells p.csv objective "^$role,")" "$(cells p.csv objective '^copy.mod,')"
    [ -n "$(cells p.csv objective "^$role,ten,0,")" ] || fail "$role has no answer: $(cat p.csv)"
done

refused "its role is 'cluster'" compare in1 --same-problems --model grams --model cluster
refused 'takes only empty wells' compare in1 --effort 0.01 --same-problems --model grams --model grams_fresh
refused 'takes OFFERS' compare ten --effort 0.01 --same-problems --model purchases --model purchases_offers
refused 'no model to solve them' compare in1 --same-problems --model grams --without grams
refused 'would change the run' compare in1 --same-problems --model grams --set batch.nodes=1,2
refused "'score' is not one of: objective" compare in1 --same-problems --model grams --measure score
refused 'would replace an input' compare in1 --model grams --instances-out in1
refused 'a file of its own' compare in1 --model grams --instances-out t.csv -o t.csv
refused 'writes CSV' compare in1 --model grams --problems-out p.json
