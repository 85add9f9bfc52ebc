#include "solve/strategies.h"

#include "baseline/baselines.h"

#include <string.h>

static const Strategy STRATEGIES[] = {
    {"nearest", nearest_schedule, NULL, 0},
};

const Strategy *strategy_named(const char *name) {
    for (int i = 0; i < COUNT_OF(STRATEGIES); i++)
        if (!strcmp(STRATEGIES[i].name, name)) return &STRATEGIES[i];
    return NULL;
}

const char *mixplan_strategy_at(size_t index) {
    return index == 0 ? "auto" : index <= (size_t)COUNT_OF(STRATEGIES) ? STRATEGIES[index - 1].name : NULL;
}
