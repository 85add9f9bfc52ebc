/* Parts with one more tube, for the table's side of a join. A tube throws most parts far from anything that stock alone
 * can cancel, so only the fifth or so that land among the stock's parts get a key. They hold most of the matches. */
#ifndef MIXPLAN_SCHEDULE_FOREST_DOSING_H
#define MIXPLAN_SCHEDULE_FOREST_DOSING_H

#include "schedule/forest/cells.h"

enum { DOSING_TASKS = 16, TUBE_FOURS = FOREST_TUBES / 4 };

/* Measures how far a deviation is from cancelling a typical part, in standard deviations of the parts. */
typedef struct {
    Four axis[3], centre;
    Four tube[3][TUBE_FOURS], tube_squared[TUBE_FOURS]; /* the stocked tubes, along those axes */
    int fours;
    float share_gain;
    float tier_weight[TIERS]; /* multiplies the squared distance, so that simple parts may lie farther out */
} Ruler;

typedef struct {
    Key *storage;
    int capacity;
    const Parts *parts;
    const Menu *menu;
    Ruler ruler;
    float limit; /* on the weighted squared distance */
    float per_cell;
    int task_keys;
    double considered; /* parts with and without a tube, whether they get a key or not */
    KeyRun runs[DOSING_TASKS];
    int run_count;
} Dosing;

/* Room for `capacity` keys. A failure shows in the arena. */
void dosing_init(Dosing *dosing, Arena *arena, int capacity);

/* Decides how near a part with a tube must land, for about `wanted` to get a key. */
void dosing_plan(Dosing *dosing, const Parts *parts, const Menu *menu, double wanted);

/* Makes the runs of keys: for the planned parts with a tube, and for all but the lightest without. Returns the work. */
double dosing_run(Dosing *dosing, double pitch, Pool *pool);

#endif
