#include "solve/pure_targets.h"

#include "problem/hull.h"

#include <string.h>

enum { LEAST_SIDE = 6 }; /* a smaller palette cannot spare a row and a column */

static int corner_cell(const PureSplit *split) {
    return split->whole->instance->side * split->whole->instance->side - 1;
}

static uint16_t on_other_side(int cell, int from, int to) { return (uint16_t)(cell / from * to + cell % from); }

static Operation moved(Operation operation, int from, int to) {
    operation.cell = on_other_side(operation.cell, from, to);
    if (operation.kind == MIXPLAN_TOGGLE) operation.other = on_other_side(operation.other, from, to);
    return operation;
}

/* The walls within the smaller palette, on one of side `to`. */
static Walls moved_walls(const Walls *walls, int smaller, int to) {
    Walls result = {.side = to};
    for (int cell = 0; cell < smaller * smaller; cell++)
        result.open[on_other_side(cell, smaller, to)] = walls->open[on_other_side(cell, smaller, walls->side)];
    return result;
}

/* The tube that no mixture beats, or -1. No other tube may lie toward the target from it. */
static int pure_tube(const Instance *instance, Colour target) {
    int tube = hull_nearest_corner(instance->tubes, instance->tube_count, target);
    Colour way = colour_sub(target, instance->tubes[tube]);
    for (int k = 0; k < instance->tube_count; k++)
        if (colour_dot(way, colour_sub(instance->tubes[k], instance->tubes[tube])) > 1e-12) return -1;
    return tube;
}

static bool split_instance(PureSplit *split) {
    const Instance *whole = split->whole->instance;
    Instance *rest = &split->instance;
    *rest = (Instance){whole->side - 1,
                       whole->tube_count,
                       0,
                       whole->operation_limit,
                       whole->gram_cost,
                       whole->tubes,
                       ARENA_NEW(&split->arena, Colour, whole->target_count)};
    split->tube_of = ARENA_NEW(&split->arena, int, whole->target_count);
    if (split->arena.failed) return false;
    for (int t = 0; t < whole->target_count; t++) {
        int tube = split->tube_of[t] = pure_tube(whole, whole->targets[t]);
        if (tube < 0) rest->targets[rest->target_count++] = whole->targets[t];
        if (tube < 0) continue;
        rest->operation_limit -= 2;
        split->points += ERROR_POINTS * colour_distance(whole->targets[t], whole->tubes[tube]);
    }
    return rest->target_count > 0 && rest->target_count < whole->target_count;
}

/* Adds `sign` grams for each pure target from `first` on. Returns false if some tube then has less than none. */
static bool count_pure_grams(const PureSplit *split, int first, int sign, int *grams) {
    bool enough = true;
    for (int t = first; t < split->whole->instance->target_count; t++)
        if (split->tube_of[t] >= 0) enough &= (grams[split->tube_of[t]] += sign) >= 0;
    return enough;
}

static bool is_on_border(int cell, int side) { return cell / side == side - 1 || cell % side == side - 1; }

/* Returns false unless the handover's plan is one that `pure_split_join` could have made. */
static bool split_handover(PureSplit *split, const Handover *whole) {
    int side = split->whole->instance->side, served = 0;
    Walls walls = moved_walls(&whole->plan->walls, side - 1, side - 1), again = moved_walls(&walls, side - 1, side);
    split->from = *whole;
    Plan *plan = split->from.plan = walls_equal(&again, &whole->plan->walls) ? plan_create(&walls) : NULL;
    for (size_t i = 0; plan && i < plan_length(whole->plan); i++) {
        Operation operation = plan_at(whole->plan, i);
        bool aside = operation.cell == corner_cell(split), toggle = operation.kind == MIXPLAN_TOGGLE;
        if (operation.kind == MIXPLAN_DELIVER && aside != (split->tube_of[served++] >= 0)) return false;
        if (aside ? toggle : is_on_border(operation.cell, side) || (toggle && is_on_border(operation.other, side)))
            return false;
        if (!aside) plan_append(plan, moved(operation, side, side - 1));
    }
    return plan && !plan->operations.failed && plan_deliveries(plan) < split->instance.target_count &&
           (!whole->planned || count_pure_grams(split, served, -1, split->from.to_buy));
}

static int serve_pure(const PureSplit *split, Plan *plan, int target) {
    for (; target < split->whole->instance->target_count && split->tube_of[target] >= 0; target++) {
        plan_append(plan, (Operation){MIXPLAN_ADD, (uint16_t)corner_cell(split), (uint16_t)split->tube_of[target]});
        plan_append(plan, (Operation){MIXPLAN_DELIVER, (uint16_t)corner_cell(split)});
    }
    return target;
}

bool pure_split_join(const PureSplit *split, Plan **plan) {
    int side = split->whole->instance->side;
    Walls walls = moved_walls(&(*plan)->walls, side - 1, side);
    Plan *joined = plan_create(&walls);
    int target = joined ? serve_pure(split, joined, 0) : 0;
    for (size_t i = 0; joined && i < plan_length(*plan); i++) {
        plan_append(joined, moved(plan_at(*plan, i), side - 1, side));
        if (plan_at(*plan, i).kind == MIXPLAN_DELIVER) target = serve_pure(split, joined, target + 1);
    }
    mixplan_plan_free(*plan);
    *plan = joined;
    return joined && !joined->operations.failed;
}

static bool pass_answer(PureSplit *split) {
    Leg *whole = split->whole->leg;
    handover_free(&whole->to);
    whole->strategy = split->leg.strategy;
    whole->end = split->leg.end;
    whole->unspent = split->leg.unspent;
    whole->to = split->leg.to;
    split->leg.to = (Handover){0};
    if (!whole->to.plan) return true;
    if (!pure_split_join(split, &whole->to.plan)) return false;
    if (whole->to.planned) count_pure_grams(split, plan_deliveries(whole->to.plan), 1, whole->to.to_buy);
    return true;
}

/* Without memory for this save, the run goes on to the next. */
static void save_whole(Leg *leg) {
    PureSplit *split = leg->context;
    if (pass_answer(split)) split->whole->leg->save(split->whole->leg);
}

static bool split_job(PureSplit *split) {
    const Job *whole = split->whole;
    split->job.instance = &split->instance;
    if (whole->purchases) {
        memcpy(split->purchases, whole->purchases, (size_t)whole->instance->tube_count * sizeof(int));
        split->job.purchases = split->purchases;
        if (!count_pure_grams(split, 0, -1, split->purchases)) return false;
    }
    if (!whole->leg) return true;
    split->job.leg = &split->leg;
    split->leg = (Leg){.from = whole->leg->from ? &split->from : NULL,
                       .most_effort = whole->leg->most_effort,
                       .save = whole->leg->save ? save_whole : NULL,
                       .context = split};
    return !whole->leg->from || split_handover(split, whole->leg->from);
}

static void free_split(PureSplit *split) {
    handover_free(&split->from);
    arena_free(&split->arena);
}

bool pure_split_open(PureSplit *split, const Job *whole) {
    *split = (PureSplit){whole, *whole};
    if (whole->instance->side >= LEAST_SIDE && split_instance(split) && split_job(split)) return true;
    free_split(split);
    return false;
}

bool pure_split_close(PureSplit *split) {
    bool passed = !split->whole->leg || pass_answer(split);
    free_split(split);
    return passed;
}
