# role: purchases
#
# Whole grams of each tube for the rest of a run. Minimises the price of the purchases plus the price of steering: the
# targets that must give up their usual, most even recipe so that exactly these grams get used.
#
# The offers are the best answers of the model `purchases`. This one decides which of them clusters of targets can best
# live with. It was the role's default in the first release, so it advises too.

set TUBES;
set STOCKS;   # paint already on the palette
set CLUSTERS; # of the targets still to be served
set OFFERS;

param tube{TUBES, 1..3};
param stock{STOCKS, 1..3};
param stock_grams{STOCKS} >= 0;
param wanted{CLUSTERS, 1..3};
param need{CLUSTERS} > 0;          # grams
param usual{CLUSTERS, TUBES} >= 0; # grams, when nothing steers the cluster
param offer{OFFERS, TUBES} >= 0;   # grams
param offer_cost{OFFERS};          # points for its extra grams and its gap
param offer_shift{OFFERS, 1..3};   # its gap, spread over all targets
param steering_cost >= 0;          # points, if every target were steered

var pick{OFFERS} binary;
var buy{TUBES} integer >= 0;
var steered{CLUSTERS} >= 0, <= 1;  # the share of a cluster that leaves its usual recipe
var from_tube{CLUSTERS, TUBES} >= 0;
var from_stock{CLUSTERS, STOCKS} >= 0;
var over{CLUSTERS, 1..3} >= 0;
var under{CLUSTERS, 1..3} >= 0;

minimize points:
    sum{o in OFFERS} offer_cost[o] * pick[o]
    + steering_cost / (sum{j in CLUSTERS} need[j]) * sum{j in CLUSTERS} need[j] * steered[j]
    + 10000 * sum{j in CLUSTERS, a in 1..3} (over[j, a] + under[j, a]);

s.t. one_offer: sum{o in OFFERS} pick[o] = 1;
s.t. as_offered{k in TUBES}: buy[k] = sum{o in OFFERS} offer[o, k] * pick[o];

s.t. bought{k in TUBES}: sum{j in CLUSTERS} (usual[j, k] * (1 - steered[j]) + from_tube[j, k]) <= buy[k];
s.t. in_stock{s in STOCKS}: sum{j in CLUSTERS} from_stock[j, s] <= stock_grams[s];

s.t. served{j in CLUSTERS}:
    sum{k in TUBES} (usual[j, k] * (1 - steered[j]) + from_tube[j, k]) + sum{s in STOCKS} from_stock[j, s] = need[j];

s.t. colour{j in CLUSTERS, a in 1..3}:
    sum{k in TUBES} tube[k, a] * (usual[j, k] * (1 - steered[j]) + from_tube[j, k])
    + sum{s in STOCKS} stock[s, a] * from_stock[j, s]
    = need[j] * (wanted[j, a] + sum{o in OFFERS} offer_shift[o, a] * pick[o]) + over[j, a] - under[j, a];

end;
