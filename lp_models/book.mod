# role: book
# Whole grams of each tube for the whole instance, and every target's share of them.
# Minimises the error plus D for each gram that is left over.
#
# Paint is conserved, so the errors add up to at least the gap between what is delivered and what the targets ask for.
# They add up to no more if they all point the same way. So every target takes an equal part of the gap, and misses on
# its own only if that would take it out of the tubes' reach.
#
# Purchases with a small gap are rare, and branching on single grams would never meet them. So the integer variables
# count moves of a reduced lattice basis, which reach all whole purchases from those that the role `purchases` plans.

set TUBES;
set TARGETS;
set MOVES;
set AXES := 1..3;
param H;
param D;
param tube{TUBES, AXES};             # colours
param mixable{TARGETS, AXES};        # the colour nearest to the target that the tubes can mix
param planned{TUBES} integer >= 0;   # grams
param move{MOVES, TUBES} integer;    # grams; one move buys a gram more, and the others only exchange them
param planned_cost >= 0;             # points that their gap and their waste are expected to add to a plan
param even{TARGETS, TUBES} default 0;     # the most even shares that use them
param steering_reserve >= 0, <= 1;   # a scheduler needs room to steer, so every target keeps this much of its even shares
param steering_price >= 0;           # points that scheduling is expected to lose on a gram that differs from the plan
param folds integer >= 0 default 4;  # each one quarters the norm's shortfall, which is 0.24% at 4

# Moves that cost far more than the plan itself cannot improve on it, and branching on them would take long.
param move_cost{m in MOVES} := steering_price * sum{k in TUBES} abs(move[m,k]) + D * sum{k in TUBES} move[m,k];
param most{m in MOVES} := if 50 * move_cost[m] <= planned_cost then 100 else floor(2 * planned_cost / move_cost[m]);

var times{m in MOVES} integer, >= -most[m], <= most[m];
var buy{TUBES} >= 0;
var leftover{TUBES} >= 0;
var steered{TUBES} >= 0;
var share{t in TARGETS, k in TUBES} >= steering_reserve * even[t,k];
var gap{AXES};                       # points
var gap_length >= 0;
var over{TARGETS, AXES} >= 0;        # a target's own miss
var under{TARGETS, AXES} >= 0;

minimize points:
    gap_length + 10001 * sum{t in TARGETS, a in AXES} (over[t,a] + under[t,a])
    + D * sum{k in TUBES} leftover[k] + steering_price * sum{k in TUBES} steered[k];

s.t. whole_grams{k in TUBES}: buy[k] = planned[k] + sum{m in MOVES} move[m,k] * times[m];
s.t. steering{k in TUBES, sign in {-1, 1}}: steered[k] >= sign * (buy[k] - planned[k]);
s.t. shared{k in TUBES}: sum{t in TARGETS} share[t,k] + leftover[k] = buy[k];
s.t. one_gram{t in TARGETS}: sum{k in TUBES} share[t,k] = 1;
s.t. colour{t in TARGETS, a in AXES}:
    sum{k in TUBES} tube[k,a] * share[t,k] = mixable[t,a] + gap[a] / (10000 * H) + over[t,a] - under[t,a];

# A length in a plane, by Ben-Tal and Nemirovski's folding: see weights.mod.
param turn{f in 1..folds+1} := atan(1) / 2 ^ (f - 1);
var along{1..2, 0..folds} >= 0;
var across{1..2, 0..folds} >= 0;

s.t. cyan{sign in {-1, 1}}: along[1,0] >= sign * gap[1];
s.t. magenta{sign in {-1, 1}}: across[1,0] >= sign * gap[2];
s.t. yellow{sign in {-1, 1}}: across[2,0] >= sign * gap[3];
s.t. turned{p in 1..2, f in 1..folds}:
    along[p,f] = cos(turn[f]) * along[p,f-1] + sin(turn[f]) * across[p,f-1];
s.t. mirrored{p in 1..2, f in 1..folds, sign in {-1, 1}}:
    across[p,f] >= sign * (cos(turn[f]) * across[p,f-1] - sin(turn[f]) * along[p,f-1]);
s.t. measured{p in 1..2}:
    (if p = 1 then along[2,0] else gap_length)
    = cos(turn[folds+1]) * along[p,folds] + sin(turn[folds+1]) * across[p,folds];

end;
