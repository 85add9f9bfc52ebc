# role: grams
# Real amounts to add to one well, with a whole total, for the least Euclidean error plus the price of the paint.
# The scheduler rounds them to whole grams, by largest remainders. The model expects that to cost something; otherwise
# it would always mix the exact colour in the smallest total, which rounds worst.

set TUBES;
set AXES := 1..3;
set TOTALS;                         # how many grams may be added in all
param tube{TUBES, AXES};            # colours
param most{TUBES};                  # grams of each tube; 0 for a tube that is not on the shortlist
param target{AXES};
param stock_grams;                  # in the well already
param stock{AXES};                  # their colour
param capacity;                     # of the well, in grams
param gram_price;                   # points: D times the share of a gram that is expected to end as waste
param rounding_miss default 0.3;    # grams times colour that rounding is expected to add
param folds integer >= 0 default 2; # each one quarters the norm's shortfall, which is 3.8% at 2

var grams{k in TUBES} >= 0, <= most[k];
var total_is{TOTALS} binary;
var miss{AXES};                     # grams times colour
var miss_at{TOTALS} >= 0;           # the length of the miss at the chosen total, and 0 at the others

# The error is the miss divided by the grams in the well, which is linear once the total is known.
minimize cost:
    sum{g in TOTALS} (10000 * miss_at[g] / (stock_grams + g) + gram_price * g * total_is[g])
    + sum{g in TOTALS: g > 0} 10000 * rounding_miss / (stock_grams + g) * total_is[g];

s.t. one_total: sum{g in TOTALS} total_is[g] = 1;
s.t. adds_up: sum{k in TUBES} grams[k] = sum{g in TOTALS} g * total_is[g];
s.t. fits_well: stock_grams + sum{k in TUBES} grams[k] <= capacity;
s.t. only_chosen{g in TOTALS}: miss_at[g] <= sqrt(3) * (stock_grams + g) * total_is[g];
s.t. mix{a in AXES}:
    miss[a] = stock_grams * (stock[a] - target[a]) + sum{k in TUBES} (tube[k,a] - target[a]) * grams[k];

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
    (if p = 1 then along[2,0] else sum{g in TOTALS} miss_at[g])
    = cos(turn[folds+1]) * along[p,folds] + sin(turn[folds+1]) * across[p,folds];

end;
