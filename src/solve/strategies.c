#include "solve/strategies.h"

#include "baseline/baselines.h"
#include "schedule/batch/batch.h"
#include "schedule/direct/direct.h"
#include "schedule/forest/forest.h"
#include "schedule/lanes/lanes.h"

#include <string.h>

static const Strategy STRATEGIES[] = {
    {"batch", batch_schedule, NULL, BATCH_ROLES, .quick = true},
    {"forest", forest_schedule, forest_fits, FOREST_ROLES, .takes_over = true, .from_stock = true},
    {"lanes", lanes_schedule, lanes_fit, LANES_ROLES, .takes_over = true, .fragile = true},
    {"nearest", nearest_schedule, NULL, 0},
    {"greedy", greedy_schedule, NULL, 0},
    {"nnls", nnls_schedule, NULL, 0},
    {"direct", direct_schedule, direct_fits, DIRECT_ROLES, .quick = true},
};

const Strategy *strategy_named(const char *name) {
    for (int i = 0; i < COUNT_OF(STRATEGIES); i++)
        if (!strcmp(STRATEGIES[i].name, name)) return &STRATEGIES[i];
    return NULL;
}

const char *mixplan_strategy_at(size_t index) {
    return index == 0 ? "auto" : index <= (size_t)COUNT_OF(STRATEGIES) ? STRATEGIES[index - 1].name : NULL;
}
