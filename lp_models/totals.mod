# role: totals
# Whole grams of each tube, when most targets' recipes are settled. The rest of each gram is either wasted, at D, or
# taken up by a few flexible targets, at the error that they then have.
#
# An error is a sum of unit vectors, and costs the sum of their weights. Each target has its own axes, and `along` points
# the way of its least error. The unit vectors lie closest together there, so the model sees that a target out of gamut
# can slide along the hull almost for free.

set TUBES;
set TARGETS;                           # the flexible ones

param D;
param needed_grams;                    # one for each target, flexible or not
param settled{TUBES};                  # grams that the other targets take
param least_grams{TUBES} >= 0;         # the range for each purchase, around what the best recipes use
param most_grams{TUBES};
param best{TARGETS, TUBES} >= 0;       # the recipes with the least error
param across{TARGETS, TUBES};          # a tube's colour less the target's, on the target's three axes
param aside{TARGETS, TUBES};
param along{TARGETS, TUBES};
param new_tube_cost >= 0 default 3;    # points a gram, since each tube in a recipe takes moves
param extra_cost >= 0 default 0.1;     # points a gram besides D, so that free paint is not bought for nothing

param degree := atan(1) / 45;
set WAYS := {(0, 0), (180, 0)} union setof{tilt in {4, 16, 45, 90, 135}, i in 0..5} (tilt, 60 * i + tilt / 1.5);

var buy{k in TUBES} integer, >= least_grams[k], <= most_grams[k];
var extra integer >= 0;
var share{TARGETS, TUBES} >= 0;
var miss{TARGETS, WAYS} >= 0;

minimize points:
    (D + extra_cost) * extra + 10000 * sum{t in TARGETS, (tilt, turn) in WAYS} miss[t,tilt,turn]
    + new_tube_cost * sum{t in TARGETS, k in TUBES: best[t,k] = 0} share[t,k];

s.t. bought: sum{k in TUBES} buy[k] = needed_grams + extra;
s.t. enough{k in TUBES}: settled[k] + sum{t in TARGETS} share[t,k] <= buy[k];
s.t. one_gram{t in TARGETS}: sum{k in TUBES} share[t,k] = 1;

s.t. first_axis{t in TARGETS}: sum{k in TUBES} across[t,k] * share[t,k]
    = sum{(tilt, turn) in WAYS} round(sin(tilt * degree) * cos(turn * degree), 9) * miss[t,tilt,turn];
s.t. second_axis{t in TARGETS}: sum{k in TUBES} aside[t,k] * share[t,k]
    = sum{(tilt, turn) in WAYS} round(sin(tilt * degree) * sin(turn * degree), 9) * miss[t,tilt,turn];
s.t. third_axis{t in TARGETS}: sum{k in TUBES} along[t,k] * share[t,k]
    = sum{(tilt, turn) in WAYS} round(cos(tilt * degree), 9) * miss[t,tilt,turn];

end;
