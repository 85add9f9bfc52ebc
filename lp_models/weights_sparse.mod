# role: weights
# One target's share of at most `most_tubes` tubes, with the least Euclidean error.
# Branch and bound must try nearly every subset, so only the cheapest few tubes are candidates.

set TUBES;
set AXES := 1..3;
param tube{TUBES, AXES};            # colours
param target{AXES};
param price{TUBES} default 0;       # from 0 to 1
param most_tubes default 3;
param candidates default 7;
param folds integer >= 0 default 4; # each one quarters the norm's shortfall, which is 0.24% at 4

param rank{k in TUBES} := card({j in TUBES: price[j] < price[k] or price[j] = price[k] and j < k});
set CANDIDATES := {k in TUBES: rank[k] < candidates};

var used{CANDIDATES} binary;
var weight{TUBES} >= 0;
var miss{AXES};
var error >= 0;

minimize cost: 10000 * error + sum{k in TUBES} price[k] * weight[k];

s.t. whole: sum{k in TUBES} weight[k] = 1;
s.t. few_tubes: sum{k in CANDIDATES} used[k] <= most_tubes;
s.t. only_used{k in TUBES}: weight[k] <= if k in CANDIDATES then used[k] else 0;
s.t. mix{a in AXES}: sum{k in TUBES} tube[k,a] * weight[k] - miss[a] = target[a];

# A length in a plane, by Ben-Tal and Nemirovski's folding: turn the vector toward the first axis, mirror it back above
# that axis, and repeat with half the angle. Plane 1 measures (C, M), and plane 2 that length with Y.
param turn{f in 1..folds+1} := atan(1) / 2 ^ (f - 1);
var along{1..2, 0..folds} >= 0;
var across{1..2, 0..folds} >= 0;

s.t. cyan{sign in {-1, 1}}: along[1,0] >= sign * miss[1];
s.t. magenta{sign in {-1, 1}}: across[1,0] >= sign * miss[2];
s.t. yellow{sign in {-1, 1}}: across[2,0] >= sign * miss[3];
s.t. turned{p in 1..2, f in 1..folds}:
    along[p,f] = cos(turn[f]) * along[p,f-1] + sin(turn[f]) * across[p,f-1];
s.t. mirrored{p in 1..2, f in 1..folds, sign in {-1, 1}}:
    across[p,f] >= sign * (cos(turn[f]) * across[p,f-1] - sin(turn[f]) * along[p,f-1]);
s.t. measured{p in 1..2}:
    (if p = 1 then along[2,0] else error)
    = cos(turn[folds+1]) * along[p,folds] + sin(turn[folds+1]) * across[p,folds];

end;
