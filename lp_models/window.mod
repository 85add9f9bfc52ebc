# role: window
# Shares supplies of paint among takers, each of which needs some grams of one colour.
# Minimises the takers' colour error, plus a small convex cost for taking more than a fair share of a supply.
# The dual of `available` is what one more gram of each supply would save.

set SUPPLIES;
set TAKERS;
set AXES := 1..3;

param supply_colour{SUPPLIES, AXES};
param supply_grams{SUPPLIES} >= 0;
param taker_colour{TAKERS, AXES};
param taker_grams{TAKERS} >= 0;
param evenness >= 0, default 0;   # points for each gram in tier 1; tier n costs n times as much

# Without the tiers every error-free sharing would cost the same, and the answer would be a vertex from which the
# smallest slip is infeasible. With them it stays near the middle.
set TIERS := 0..if evenness > 0 then 4 else 0;
param fair{s in SUPPLIES, t in TAKERS} := supply_grams[s] * taker_grams[t] / max(1e-9, sum{u in TAKERS} taker_grams[u]);

# A miss is a sum of steps along 26 unit vectors, which overstates its length by at most 13%.
set WAYS := {i in -1..1, j in -1..1, k in -1..1: i != 0 or j != 0 or k != 0};
param way{(i, j, k) in WAYS, a in AXES} := (if a = 1 then i else if a = 2 then j else k) / sqrt(i * i + j * j + k * k);

var amount{SUPPLIES, TAKERS} >= 0;
var part{s in SUPPLIES, t in TAKERS, n in TIERS} >= 0, <= if n < card(TIERS) - 1 then fair[s, t] / 2 else supply_grams[s];
var step{TAKERS, WAYS} >= 0;

minimize cost:
    1e4 * sum{t in TAKERS, (i, j, k) in WAYS} step[t, i, j, k]
    + evenness * sum{s in SUPPLIES, t in TAKERS, n in TIERS} n * part[s, t, n];

s.t. available{s in SUPPLIES}: sum{t in TAKERS} amount[s, t] <= supply_grams[s];
s.t. needed{t in TAKERS}: sum{s in SUPPLIES} amount[s, t] = taker_grams[t];
s.t. tiered{s in SUPPLIES, t in TAKERS}: amount[s, t] = sum{n in TIERS} part[s, t, n];
s.t. miss{t in TAKERS, a in AXES}:
    sum{s in SUPPLIES} (supply_colour[s, a] - taker_colour[t, a]) * amount[s, t]
    = sum{(i, j, k) in WAYS} way[i, j, k, a] * step[t, i, j, k];

end;
