# role: weights
# One target's share of each tube, with the least L1 error: the sum of the misses in C, M and Y.
# Any target inside the tubes' hull has many exact recipes, so prices pick among them.

set TUBES;
set AXES := 1..3;
param tube{TUBES, AXES};            # colours
param target{AXES};
param price{TUBES} default 0;       # from 0 to 1

var weight{TUBES} >= 0;
var miss{AXES};
var error >= 0;

minimize cost: 10000 * error + sum{k in TUBES} price[k] * weight[k];

s.t. whole: sum{k in TUBES} weight[k] = 1;
s.t. mix{a in AXES}: sum{k in TUBES} tube[k,a] * weight[k] - miss[a] = target[a];

var size{AXES} >= 0;
s.t. sized{a in AXES, sign in {-1, 1}}: size[a] >= sign * miss[a];
s.t. measured: error = sum{a in AXES} size[a];

end;
