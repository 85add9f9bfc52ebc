# role: grams
# Whole grams to add to one well, for the least L1 error (the sum of the misses in C, M and Y) plus the paint's price.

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

var grams{k in TUBES} integer >= 0, <= most[k];
var total_is{TOTALS} binary;
var miss{AXES};                     # grams times colour
var miss_at{TOTALS} >= 0;           # the length of the miss at the chosen total, and 0 at the others

# The error is the miss divided by the grams in the well, which is linear once the total is known.
minimize cost: sum{g in TOTALS} (10000 * miss_at[g] / (stock_grams + g) + gram_price * g * total_is[g]);

s.t. one_total: sum{g in TOTALS} total_is[g] = 1;
s.t. adds_up: sum{k in TUBES} grams[k] = sum{g in TOTALS} g * total_is[g];
s.t. fits_well: stock_grams + sum{k in TUBES} grams[k] <= capacity;
s.t. only_chosen{g in TOTALS}: miss_at[g] <= 3 * (stock_grams + g) * total_is[g];
s.t. mix{a in AXES}:
    miss[a] = stock_grams * (stock[a] - target[a]) + sum{k in TUBES} (tube[k,a] - target[a]) * grams[k];

var size{AXES} >= 0;
s.t. sized{a in AXES, sign in {-1, 1}}: size[a] >= sign * miss[a];
s.t. measured: sum{g in TOTALS} miss_at[g] = sum{a in AXES} size[a];

end;
