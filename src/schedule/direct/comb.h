/* Where the hub and the lanes lie: the hub is the middle column, and each lane winds through some rows on one side. */
#ifndef MIXPLAN_SCHEDULE_DIRECT_COMB_H
#define MIXPLAN_SCHEDULE_DIRECT_COMB_H

#include "schedule/common/lane_path.h"
#include "schedule/common/tubes.h"

typedef struct {
    int hub; /* one of its cells */
    LanePath path[TUBES_IN_USE];
    Walls walls; /* to start with; each lane's wall is halfway along it */
} Comb;

/* The most lanes that fit; 0 if the palette is too small. */
int comb_most_lanes(int side);

/* A lane that has more `draws` to give gets more rows. */
void comb_lay_out(Comb *comb, int side, const int *draws, int lanes);

#endif
