# role: cover
# Which tubes get a lane. Chooses `lanes` tubes whose hull reaches past the targets in every direction.
# Each direction is served by one chosen tube, and pays the square of the distance by which that tube falls short.

set TUBES;
set DIRECTIONS;
set AXES := 1..3;

param tube{TUBES, AXES};
param direction{DIRECTIONS, AXES};   # unit vectors
param reach{DIRECTIONS};             # how far the farthest target lies along each
param margin >= 0, default 0;        # room wanted beyond it
param lanes integer, >= 1, <= card(TUBES);

param shortfall{d in DIRECTIONS, k in TUBES} := max(0, reach[d] + margin - sum{a in AXES} direction[d, a] * tube[k, a]);

var held{TUBES} binary;
var serves{DIRECTIONS, TUBES} >= 0;

minimize cost: sum{d in DIRECTIONS, k in TUBES} shortfall[d, k] ^ 2 * serves[d, k];

s.t. fills_lanes: sum{k in TUBES} held[k] = lanes;
s.t. served{d in DIRECTIONS}: sum{k in TUBES} serves[d, k] = 1;
s.t. only_held{d in DIRECTIONS, k in TUBES}: serves[d, k] <= held[k];

end;
