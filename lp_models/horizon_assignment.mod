# role: horizon
# An assignment: each coming target gets one move of its own, and each well serves at most one target. Unlike set
# partitioning over histories, it cannot see what a move leaves for later targets, nor the ending.

set TARGETS;
set WELLS;
set HISTORIES;          # of one move each, because the model declares CHOICES
set CHOICES{TARGETS};   # the moves that serve a target
set TAKING{WELLS};      # those that take a well

param cost{HISTORIES};       # points: the error, a discard, and grams and operations at their running prices
param usual_cost{TARGETS};   # of a target that is left to wells which others will have used by then

var use{HISTORIES} >= 0;
var left_out{TARGETS} >= 0;

minimize points: sum{t in TARGETS} (sum{h in CHOICES[t]} cost[h] * use[h] + usual_cost[t] * left_out[t]);

s.t. served{t in TARGETS}: sum{h in CHOICES[t]} use[h] + left_out[t] = 1;
s.t. taken{w in WELLS}: sum{h in TAKING[w]} use[h] <= 1;

end;
