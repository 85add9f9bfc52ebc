#include "view/tally.h"

void tally_step(Tally *tally, const Palette *after, Operation operation, Effect effect) {
    if (operation.kind == MIXPLAN_TOGGLE) return;
    if (operation.kind == MIXPLAN_ADD) {
        tally->stock += effect.grams;
        tally->lost += 1 - effect.grams;
    } else {
        tally->stock = fmax(tally->stock - effect.grams, 0);
        if (operation.kind == MIXPLAN_DISCARD) tally->lost += effect.grams;
    }
    const Instance *instance = after->instance;
    bool all_served = after->deliveries == instance->target_count;
    double wasted = all_served ? after->adds - after->deliveries : tally->lost;
    tally->waste_cost = llround(instance->gram_cost * wasted);
    tally->error_cost = llround(ERROR_POINTS * after->error);
}
