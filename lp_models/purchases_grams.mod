# role: purchases
#
# The model `purchases`, written over plain grams. Its relaxation closes the gap at almost every node, so with many
# tubes branch and bound cannot prune, and ends at its limit.

set TUBES;
set STOCKS; # paint already on the palette
set CUTS;   # limits on what the single targets can use
set AXES := 1..3;

param tube{TUBES, AXES};             # colours
param stock{STOCKS, AXES};
param stock_grams{STOCKS} >= 0;
param missing_grams;                 # the targets' grams, less the stock's
param missing_colour{AXES};          # the sum of the targets, less the sum of the stock
param least_grams;                   # the range for the total
param most_grams;
param gram_cost >= 0;                # D
param extra_cost >= 0;               # points besides, so that free paint is not bought for nothing
param noise >= 0;                    # points for the scheduler's own errors, at right angles to the gap
param natural{TUBES} >= 0;           # grams that get used when nothing steers the recipes
param steering_price{TUBES} >= 0;    # points for each gram away from that
param reserve >= 0, < 1;             # the share of the room for steering that must stay unused
param tube_price{CUTS, TUBES};
param stock_price{CUTS, STOCKS};
param room{CUTS};
param unusable_cost >= 0;            # points a gram
param folds integer >= 0 default 4;  # each one quarters the norm's shortfall, which is 0.36% at 4

var buy{TUBES} integer >= 0;
var extra integer >= 0, <= most_grams - least_grams;
var left{TUBES} >= 0, <= most_grams - missing_grams;       # grams that are never delivered
var stock_left{s in STOCKS} >= 0, <= min(stock_grams[s], most_grams - missing_grams);
var over{TUBES} >= 0;                                      # steering: grams used beyond the natural use,
var under{k in TUBES} >= 0, <= (1 - reserve) * natural[k]; # short of it,
var far_under{k in TUBES} >= 0, <= reserve * natural[k];   # and so far short that the reserve is touched
var unusable >= 0;                                         # grams
var gap{AXES};                                             # points
var error >= 0;                                            # points: the length of (gap, noise)

minimize points:
    1 + (gram_cost + extra_cost) * (least_grams + extra - max(0, ceil(missing_grams))) + error
    + sum{k in TUBES} steering_price[k] * (over[k] + under[k] + far_under[k])
    + unusable_cost * (unusable + sum{k in TUBES} far_under[k] / (1 - reserve));

s.t. total: sum{k in TUBES} buy[k] = least_grams + extra;
s.t. spare: sum{k in TUBES} left[k] + sum{s in STOCKS} stock_left[s] = least_grams + extra - missing_grams;
s.t. steered{k in TUBES}: buy[k] - left[k] = natural[k] + over[k] - under[k] - far_under[k];

s.t. colour{a in AXES}:
    gap[a] = 10000 * (sum{k in TUBES} tube[k,a] * (buy[k] - left[k])
                      - sum{s in STOCKS} stock[s,a] * stock_left[s] - missing_colour[a]);

s.t. usable{c in CUTS}:
    sum{k in TUBES} tube_price[c,k] * (over[k] - under[k] - far_under[k]) / (1 - reserve)
    - sum{s in STOCKS} stock_price[c,s] * stock_left[s] <= room[c] + unusable;

# Ben-Tal and Nemirovski's folding, as in weights.mod. Plane 1 measures (C, M), plane 2 that length with Y, and plane 3
# the whole gap with the noise.
param turn{f in 1..folds+1} := atan(1) / 2 ^ (f - 1);
var along{1..3, 0..folds} >= 0;
var across{1..3, 0..folds} >= 0;

s.t. sides{a in AXES, sign in {-1, 1}}: (if a = 1 then along[1,0] else across[a-1,0]) >= sign * gap[a];
s.t. noisy: across[3,0] = noise;
s.t. turned{p in 1..3, f in 1..folds}:
    along[p,f] = cos(turn[f]) * along[p,f-1] + sin(turn[f]) * across[p,f-1];
s.t. mirrored{p in 1..3, f in 1..folds, sign in {-1, 1}}:
    across[p,f] >= sign * (cos(turn[f]) * across[p,f-1] - sin(turn[f]) * along[p,f-1]);
s.t. measured{p in 1..3}:
    (if p < 3 then along[p+1,0] else error)
    = cos(turn[folds+1]) * along[p,folds] + sin(turn[folds+1]) * across[p,folds];

end;
