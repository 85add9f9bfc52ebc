# role: cluster
# Which of the coming targets share a batch with the one that is due, and the batch's whole grams.
# Minimises the sharers' Euclidean errors plus the price of the paint, less what the sharers would cost if served later.

set TUBES;
set AXES := 1..3;
set TOTALS;                         # how many grams may be added in all
set NEAR;                           # coming targets that lie close to the one that is due
param tube{TUBES, AXES};            # colours
param most{TUBES};                  # grams of each tube; 0 for a tube that is not on the shortlist
param target{AXES};                 # the one that is due
param near{NEAR, AXES};
param worth{NEAR};                  # points saved by not having to serve it later
param stock_grams;                  # in the well already
param stock{AXES};                  # their colour
param capacity;                     # of the well, in grams
param gram_price;                   # points: D times the share of a gram that is expected to end as waste
param most_sharers default 3;       # 0 mixes for single targets
param folds integer >= 0 default 2; # each one quarters the norm's shortfall, which is 3.8% at 2

set SERVED := {-1} union NEAR;      # -1 is the target that is due
param wanted{t in SERVED, a in AXES} := if t = -1 then target[a] else near[t,a];

var grams{k in TUBES} integer >= 0, <= most[k];
var total_is{TOTALS} binary;
var shares{NEAR} binary;
var added;                          # grams
var paint{AXES};                    # grams times colour, in the well
var miss{SERVED, AXES};             # grams times colour
var length{SERVED} >= 0;            # of the miss
var miss_at{SERVED, TOTALS} >= 0;   # a sharer's length at the chosen total, and 0 otherwise

minimize cost:
    sum{t in SERVED, g in TOTALS} 10000 * miss_at[t,g] / (stock_grams + g) + gram_price * added
    - sum{t in NEAR} worth[t] * shares[t];

s.t. one_total: sum{g in TOTALS} total_is[g] = 1;
s.t. adds_up: added = sum{k in TUBES} grams[k];
s.t. is_total: added = sum{g in TOTALS} g * total_is[g];
s.t. fits_well: stock_grams + added <= capacity;
s.t. gram_each: 1 + sum{t in NEAR} shares[t] <= stock_grams + added;
s.t. few_sharers: sum{t in NEAR} shares[t] <= most_sharers;
s.t. mix{a in AXES}: paint[a] = stock_grams * stock[a] + sum{k in TUBES} tube[k,a] * grams[k];
s.t. misses{t in SERVED, a in AXES}: miss[t,a] = paint[a] - (stock_grams + added) * wanted[t,a];
s.t. only_chosen{t in SERVED, g in TOTALS}: miss_at[t,g] <= sqrt(3) * (stock_grams + g) * total_is[g];

s.t. due_pays: sum{g in TOTALS} miss_at[-1,g] = length[-1];
s.t. sharer_pays{t in NEAR}:
    sum{g in TOTALS} miss_at[t,g] >= length[t] - sqrt(3) * capacity * (1 - shares[t]);

# A length in a plane, by Ben-Tal and Nemirovski's folding: turn the vector toward the first axis, mirror it back above
# that axis, and repeat with half the angle. Plane 1 measures (C, M), and plane 2 that length with Y.
param turn{f in 1..folds+1} := atan(1) / 2 ^ (f - 1);
var along{SERVED, 1..2, 0..folds} >= 0;
var across{SERVED, 1..2, 0..folds} >= 0;

s.t. cyan{t in SERVED, sign in {-1, 1}}: along[t,1,0] >= sign * miss[t,1];
s.t. magenta{t in SERVED, sign in {-1, 1}}: across[t,1,0] >= sign * miss[t,2];
s.t. yellow{t in SERVED, sign in {-1, 1}}: across[t,2,0] >= sign * miss[t,3];
s.t. turned{t in SERVED, p in 1..2, f in 1..folds}:
    along[t,p,f] = cos(turn[f]) * along[t,p,f-1] + sin(turn[f]) * across[t,p,f-1];
s.t. mirrored{t in SERVED, p in 1..2, f in 1..folds, sign in {-1, 1}}:
    across[t,p,f] >= sign * (cos(turn[f]) * across[t,p,f-1] - sin(turn[f]) * along[t,p,f-1]);
s.t. measured{t in SERVED, p in 1..2}:
    (if p = 1 then along[t,2,0] else length[t])
    = cos(turn[folds+1]) * along[t,p,folds] + sin(turn[folds+1]) * across[t,p,folds];

end;
