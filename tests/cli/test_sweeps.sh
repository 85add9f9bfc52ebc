#!/bin/sh
# A list of values in one argument stands for one argument for each value.
# shellcheck source=tests/support/script.sh
. tests/support/script.sh
# shellcheck source=tests/support/expect.sh
. "$ROOT/tests/support/expect.sh"

mixplan gen 0 --K 5 | awk 'NR == 1 { $3 = 8; $4 = 40 } NR <= 14' >in.txt

solvers() { mixplan bench in.txt --effort 0.01 --jobs 1 "$@" 2>/dev/null | sed '1d; s/,in.txt,.*//' | sort | tr '\n' '|'; }

same "$(solvers --set batch.nodes=7,9)" 'auto batch.nodes=7|auto batch.nodes=9|'
same "$(solvers --strategy batch --strategy nearest --model grams:folds=1..2,4)" \
    'batch folds=1|batch folds=2|batch folds=4|nearest|'
same "$(solvers --strategy a=batch,seed=1,2,set=batch.nodes=5 --set batch.nodes=7..8)" \
    'a seed=1 batch.nodes=7|a seed=1 batch.nodes=8|a seed=2 batch.nodes=7|a seed=2 batch.nodes=8|'
same "$(solvers --strategy batch,seed=1,2)" '"batch,seed=1"|"batch,seed=2"|'

# A swept solver is the one that its value makes alone, so either resumes the other.
mixplan bench in.txt --effort 0.01 --strategy batch --model grams_sparse:most_tubes=1,2,folds=2 -o r.csv 2>log
mixplan bench in.txt --effort 0.01 --strategy batch --model grams_sparse:most_tubes=2..3,folds=2 -o r.csv 2>log
grep -q '^1 run done, 0 failed; 1 more kept' log || fail "$(cat log)"
score() { mixplan solve in.txt --effort 0.01 "$@" 2>&1 >/dev/null | sed -n 's/.*total_cost = //p'; }
for tubes in 1 3; do
    grep -q "^batch most_tubes=$tubes,in.txt,$(score --model grams_sparse:most_tubes=$tubes,folds=2)," r.csv ||
        fail "most_tubes=$tubes scores otherwise in $(cat r.csv)"
done

refused "batch.nodes '0' is not" bench in.txt --solver a=true --set batch.nodes=5,0
refused "'9..7' is not" bench in.txt --set batch.nodes=9..7
refused 'above the limit of 1000' bench in.txt --set batch.nodes=1..100 --model grams:folds=1..11
refused 'two solvers are named' bench in.txt --strategy batch,seed=1,2 --strategy batch,seed=2

# A value that fails is named.
sed '1a param gap; var no >= gap; s.t. never: no <= 1;' "$ROOT/lp_models/grams.mod" >gap.mod
refused "(in 'auto gap=2', on case in.txt)" bench in.txt --effort 0.01 --model gap.mod:gap=1,2
refused "(in 'gap.mod:gap=2', on case in.txt)" compare in.txt --effort 0.01 --model gap.mod:gap=1,2

mixplan compare in.txt --effort 0.01 --model grams_sparse:most_tubes=1,3 --without cluster --set batch.nodes=99,50 -o t.csv
same "$(sed '1d; s/,.*//' t.csv | tr '\n' '|')" "$(for row in grams_sparse:most_tubes=1 grams_sparse:most_tubes=3 \
    'without cluster'; do printf '%s batch.nodes=99|%s batch.nodes=50|' "$row" "$row"; done)"
same "$(sed -n 5p t.csv | cut -d, -f3)" "$(score --model grams_sparse:most_tubes=3 --set batch.nodes=50)"
