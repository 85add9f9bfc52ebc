# role: book
# Which whole-gram batches to mix, and which targets each of them serves. Meant for up to about 50 targets.
# Minimises the Euclidean errors plus D for each gram that is left over.
#
# This is facility location. A batch's colour is not linear in its grams, so the batches are chosen from candidates,
# whose errors are known exactly. A batch that a cluster of targets shares gets a well of its own. A target may also
# have a batch alone, and all of those take turns in one more well.

set TUBES;
set TARGETS;
set CANDIDATES;
set AXES := 1..3;
param N;
param H;
param T;
param D;
param tube{TUBES, AXES};                          # colours
param target{TARGETS, AXES};
param candidate{CANDIDATES, TUBES} integer >= 0;  # grams
param reach{CANDIDATES} default 2;                # the distance to the farthest target that each may serve
param choices integer >= 1 default 12;            # of batches to share, for each target

param size{c in CANDIDATES} := sum{k in TUBES} candidate[c,k];
param colour{c in CANDIDATES, a in AXES} := sum{k in TUBES: candidate[c,k]} candidate[c,k] * tube[k,a] / size[c];
param miss{t in TARGETS, c in CANDIDATES} := 10000 * sqrt(sum{a in AXES} (colour[c,a] - target[t,a]) ^ 2);

# A target alone takes the best batch of some size, if no smaller one costs less.
set SIZES := setof{c in CANDIDATES} size[c];
set OF_SIZE{g in SIZES} := {c in CANDIDATES: size[c] = g};
param least_miss{t in TARGETS, g in SIZES} := min{c in OF_SIZE[g]} miss[t,c];
param lone_cost{t in TARGETS, g in SIZES} := min{s in SIZES: s <= g} (least_miss[t,s] + D * (s - 1));
set LONE := {t in TARGETS, c in CANDIDATES: miss[t,c] + D * (size[c] - 1) <= lone_cost[t,size[c]]};

# Only near targets share a batch, and only those that would not do better alone.
param alone_at_best{t in TARGETS} := min{g in SIZES} lone_cost[t,g];
set NEAR{c in CANDIDATES} := {t in TARGETS: miss[t,c] <= min(10000 * reach[c], alone_at_best[t] + D)};
set SHAREABLE := {c in CANDIDATES: size[c] > 1 and card(NEAR[c]) > 1};

# To keep the problem small, a batch must be among the cheapest, by the target, for one of those that it could serve.
param rate{c in SHAREABLE} :=
    (sum{t in NEAR[c]} miss[t,c] + D * max(0, size[c] - card(NEAR[c]))) / card(NEAR[c]);
set OFFERED{t in TARGETS} := {c in SHAREABLE: t in NEAR[c]};
param nth_rate{t in TARGETS, n in 0..choices: card(OFFERED[t]) > 0} :=
    if n = 0 then -1 else min{c in OFFERED[t]} (if rate[c] > nth_rate[t,n-1] then rate[c] else 1e30);
set SHARED := setof{t in TARGETS, c in OFFERED[t]: rate[c] <= nth_rate[t,choices]} c;
set PAIRS := {c in SHARED, t in NEAR[c]};

var mixed{SHARED} binary;
var serves{PAIRS} binary;
var alone{LONE} binary;
var lone_cells >= 0;
var leftover >= 0;
var batch{TARGETS};
var first_grams{TARGETS, TUBES};

minimize points:
    sum{(c,t) in PAIRS} miss[t,c] * serves[c,t] + sum{(t,c) in LONE} miss[t,c] * alone[t,c] + D * leftover;

s.t. served{t in TARGETS}: sum{(c,t) in PAIRS} serves[c,t] + sum{(t,c) in LONE} alone[t,c] = 1;
s.t. only_if_mixed{(c,t) in PAIRS}: serves[c,t] <= mixed[c];
s.t. gram_each{c in SHARED: card(NEAR[c]) > size[c]}: sum{t in NEAR[c]} serves[c,t] <= size[c] * mixed[c];
s.t. bought: sum{c in SHARED} size[c] * mixed[c] + sum{(t,c) in LONE} size[c] * alone[t,c] = H + leftover;

s.t. lone_well{t in TARGETS}: sum{(t,c) in LONE} size[c] * alone[t,c] <= lone_cells;
s.t. room: sum{c in SHARED} size[c] * mixed[c] + lone_cells <= N * N;
s.t. operations: 2 * (H + leftover) <= T; # each gram is added, and then delivered or discarded

s.t. label{t in TARGETS}: batch[t] = sum{(c,t) in PAIRS} (H + c - t) * serves[c,t] + t;
s.t. recipe{t in TARGETS, k in TUBES}:
    first_grams[t,k] = sum{(c,t) in PAIRS} candidate[c,k] * serves[c,t] + sum{(t,c) in LONE} candidate[c,k] * alone[t,c];

end;
