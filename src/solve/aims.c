#include "solve/aims.h"

#include "problem/hull.h"

/* A recipe this close to the best possible one is that one, give or take a solver's tolerance and a file's digits. It
 * leaves its target as it is, so that a book of such recipes gets the very plan that `solve` makes. */
static const double SAME_COLOUR = 2e-6;

/* A book with whole totals must miss the targets by the purchases' gap. If that is slight, and spread evenly, the
 * targets stay too: the schedulers spread a gap themselves, and can then hide some of their own errors along it. */
static const double SLIGHT_SHIFT = 3e-4;

/* `aims` starts with the recipes' colours. `best` has room for a colour a target. */
static void keep_targets(const Instance *instance, bool whole, Colour *best, Colour *aims) {
    Colour shift = {0, 0, 0};
    for (int t = 0; t < instance->target_count; t++) {
        best[t] = hull_nearest(instance->tubes, instance->tube_count, instance->targets[t]).colour;
        shift = colour_add_scaled(shift, 1.0 / instance->target_count, colour_sub(aims[t], best[t]));
    }
    if (!whole || colour_norm(shift) > SLIGHT_SHIFT) shift = (Colour){0, 0, 0};
    for (int t = 0; t < instance->target_count; t++)
        if (colour_distance(aims[t], colour_add(best[t], shift)) <= SAME_COLOUR) aims[t] = instance->targets[t];
}

bool aims_of(const Book *shares, const Instance *instance, Arena *arena, Aims *aims) {
    Colour *tubes = ARENA_NEW(arena, Colour, instance->tube_count);
    Colour *targets = ARENA_NEW(arena, Colour, instance->target_count);
    Colour *best = ARENA_NEW(arena, Colour, instance->target_count);
    if (arena->failed || !book_colours(shares, instance, targets)) return false;
    int totals[MIXPLAN_MAX_TUBES] = {0};
    *aims = (Aims){.instance = *instance, .whole = book_whole_totals(shares, totals)};
    aims->instance.tubes = tubes;
    aims->instance.targets = targets;
    aims->instance.tube_count = 0;
    if (aims->whole) aims->instance.gram_cost = MIXPLAN_MAX_GRAM_COST;
    for (int k = 0; k < instance->tube_count; k++) {
        if (aims->whole && !totals[k]) continue;
        int place = aims->instance.tube_count++;
        tubes[place] = instance->tubes[k];
        aims->grams[place] = totals[k];
        aims->tube_number[place] = k;
    }
    keep_targets(instance, aims->whole, best, targets);
    return true;
}

void aims_translate(const Aims *aims, Plan *plan) {
    Operation *operations = (Operation *)(void *)plan->operations.bytes;
    for (size_t i = 0; i < plan_length(plan); i++)
        if (operations[i].kind == MIXPLAN_ADD) operations[i].other = (uint16_t)aims->tube_number[operations[i].other];
}
