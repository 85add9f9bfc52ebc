#include "solve/auto.h"

const Strategy *auto_pick(const Instance *instance, unsigned roles) {
    bool roomy = instance_operations_per_target(instance) >= 15;
    const char *order[] = {roomy ? "lanes" : "forest", "forest", "batch", "lanes", "nearest"};
    for (int i = 0; i < COUNT_OF(order); i++) {
        const Strategy *strategy = strategy_named(order[i]);
        if (strategy_fits(strategy, instance) && !(roles & ~strategy->roles)) return strategy;
    }
    return NULL;
}
