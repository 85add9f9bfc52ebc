#include "view/running_score.h"

void running_score_step(RunningScore *running, const Palette *after, Operation operation, Effect effect) {
    if (operation.kind == MIXPLAN_TOGGLE) return;
    if (operation.kind == MIXPLAN_ADD) {
        running->stock += effect.grams;
        running->lost += 1 - effect.grams;
    } else {
        running->stock = fmax(running->stock - effect.grams, 0);
        if (operation.kind == MIXPLAN_DISCARD) running->lost += effect.grams;
    }
    const Instance *instance = after->instance;
    bool all_served = after->deliveries == instance->target_count;
    double wasted = all_served ? after->adds - after->deliveries : running->lost;
    running->waste_cost = llround(instance->gram_cost * wasted);
    running->error_cost = llround(ERROR_POINTS * after->error);
}
