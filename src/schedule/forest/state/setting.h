/* What all palettes of a run share: the corner of the grid and the tubes in use, and the tuning. All of it is fixed at
 * the start but `usage`, which follows the targets that are left. */
#ifndef MIXPLAN_SCHEDULE_FOREST_STATE_SETTING_H
#define MIXPLAN_SCHEDULE_FOREST_STATE_SETTING_H

#include "base/maths.h"
#include "problem/instance.h"
#include "problem/plan.h"
#include "schedule/common/tubes.h"
#include "schedule/forest/state/spread.h"
#include "schedule/forest/tuning/tuning.h"

/* Beyond these, more cells add more to the cost of a step than to its choices. */
enum { FOREST_SIDE = 24, FOREST_CELLS = FOREST_SIDE * FOREST_SIDE, FOREST_WALLS = 2 * FOREST_CELLS };

/* The number of the wall between two neighbours. */
static inline int wall_between(int cell, int other) {
    return cell < other ? 2 * cell + (other > cell + 1) : 2 * other + (cell > other + 1);
}

/* Cells and tubes are numbered within the setting. `setting_translate` gives the instance's numbers. */
typedef struct {
    const Instance *instance;
    ForestTuning tuning;
    const Overrides *overrides; /* for the tuned numbers of other owners; may be NULL */
    int side, cells, tubes;
    int step[WAY_COUNT];        /* from a cell to its neighbour */
    uint8_t ways[FOREST_CELLS]; /* a bit for each way that stays on the grid */
    Colour tube[TUBES_IN_USE];
    int tube_number[TUBES_IN_USE];
    double usage[TUBES_IN_USE]; /* each tube's share in the most even mixture for the targets left */
    bool fixed_purchases;       /* they came with the job, and are never planned again */
    bool has_rare_tube;         /* by its `usage` */
    Spread spread;              /* of the tubes */
} Setting;

/* Moves each of the instance's targets to the nearest colour that the tubes in use can mix. What lies beyond that is
 * lost in any plan, and would only upset the prices. */
void setting_init(Setting *setting, Instance *instance, const Overrides *overrides);
Operation setting_translate(const Setting *setting, Operation operation);

/* The reverse of that. Returns false if the operation has a cell or a tube that is not in use. */
bool setting_adopt(const Setting *setting, Operation *operation);

/* Whether the rest of the purchases are settled, with so many targets left. */
static inline bool setting_plans_purchases(const Setting *setting, int left) {
    const ForestTuning *tuning = &setting->tuning;
    return left <= max_int(tuning->plan_from, tuning->end_from) || setting->tubes < tuning->few_tubes;
}

/* The most grams that may be left over: some well must always have room for the next. */
static inline int setting_most_spare(const Setting *setting) { return setting->cells / 4; }

/* The sum of the targets from `first` on. */
Colour setting_demand(const Setting *setting, int first);

/* Sets the usage to the most even one that mixes this colour. */
void setting_find_usage(Setting *setting, Colour mean);

#endif
