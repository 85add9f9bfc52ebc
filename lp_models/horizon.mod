# role: horizon
# Set partitioning: covers the coming targets with histories. A history takes a few wells as they are now, and serves
# some of the targets from them in turn. The duals of the constraints price new histories.

set TARGETS;
set WELLS;
set HISTORIES;
set SERVING{TARGETS};   # the histories that serve a target
set TAKING{WELLS};      # those that take a well

param cost{HISTORIES};         # points: errors, discards, and grams and operations at their running prices
param grams{HISTORIES};        # added, less those discarded
param operations{HISTORIES};   # toggles, discards, and the adds that replace what is discarded

param usual_cost{TARGETS};     # of a target that is left to wells which the histories cannot foresee
param usual_grams;             # that such a target buys
param needed_grams;            # to serve all the targets to the end; negative if the stock is too large already
param leftover_cost >= 0;      # D, less the running price of a gram
param operations_left >= 0;    # beyond delivering every target and buying the needed grams

var use{HISTORIES} >= 0;
var left_out{TARGETS} >= 0;
var leftover >= 0;

minimize points:
    sum{h in HISTORIES} cost[h] * use[h] + sum{t in TARGETS} usual_cost[t] * left_out[t] + leftover_cost * leftover;

s.t. served{t in TARGETS}: sum{h in SERVING[t]} use[h] + left_out[t] = 1;
s.t. taken{w in WELLS}: sum{h in TAKING[w]} use[h] <= 1;
s.t. bought: sum{h in HISTORIES} grams[h] * use[h] + usual_grams * sum{t in TARGETS} left_out[t] - leftover <= needed_grams;
s.t. operated: sum{h in HISTORIES} operations[h] * use[h] + leftover <= operations_left;

end;
