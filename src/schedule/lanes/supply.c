#include "schedule/lanes/supply.h"

#include "base/maths.h"
#include "lp/purchases.h"
#include "problem/hull.h"
#include "schedule/lanes/course.h"
#include "schedule/lanes/holding.h"
#include "schedule/lanes/tuning.h"

enum { SAMPLED_GOALS = 2000, SHORTEST_SPARE_LANE = 12, MOST_EXTRA_GRAMS = 8, MORE_FOR_TAIL = 2 };

static double moves_per_target(const Instance *instance) { return instance_operations_per_target(instance) / 2 - 1; }

/* The share of the goals that lie near the hull's surface, where only lanes of nearly pure tubes can reach them. */
static double shallow_share(const Supply *supply, int targets) {
    int shallow = 0, sampled = 0;
    for (int t = 0; t < targets; t += 1 + targets / SAMPLED_GOALS, sampled++) {
        Colour beyond =
            colour_add_scaled(supply->goal[t], LANES_TUNING.shallow, colour_sub(supply->goal[t], supply->centre));
        shallow += hull_nearest(supply->colour, supply->held, beyond).distance > 1e-9;
    }
    return (double)shallow / sampled;
}

/* Fewer lanes are longer, and meter more finely. More lanes keep more colours at hand for targets far from the rest. */
static int lanes_wanted(const Instance *instance, const Supply *supply) {
    int corners = supply->span.corners;
    double shallow = shallow_share(supply, instance->target_count);
    if (supply->held <= corners + 4 || shallow > LANES_TUNING.many_shallow) return MAX_LANES;

    return corners + 1 + (shallow > LANES_TUNING.few_shallow);
}

static void lay_out(const Instance *instance, Supply *supply, int wanted) {
    int corners = supply->span.corners;
    int lanes = min_int(min_int(min_int(wanted, MAX_LANES), supply->held), instance->side);
    for (;; lanes--) {
        layout_lanes(&supply->layout, instance->side, lanes);
        if (lanes <= max_int(corners, 4) || layout_shortest_lane(&supply->layout) >= SHORTEST_SPARE_LANE) break;
    }
    supply->guests = lanes < supply->held;
    supply->ending = clamp_int(LANES_TUNING.ending_targets + LANES_TUNING.ending_growth * (lanes - corners), 1,
                               min_int(instance->target_count, MAX_ENDING));
}

/* A rough forecast of the points that metering's errors will cost: each move divides them by three. */
static double expected_noise(const Instance *instance) {
    double each = fmax(0.1 * pow(3, 8 - moves_per_target(instance)), 3e-4);
    return each * instance->target_count;
}

static Status plan_purchases(const Job *job, Arena *arena, Supply *supply, Error *error) {
    const Instance *instance = job->instance;
    size_t held = (size_t)supply->held, targets = (size_t)instance->target_count;
    Purchases *purchases = ARENA_NEW(arena, Purchases, 1);
    supply->planned = ARENA_NEW(arena, double, (targets + 1) * held);
    if (arena->failed) return FAIL_MEMORY(error);
    PurchaseProblem problem = {.tubes = supply->colour,
                               .tube_count = supply->held,
                               .targets = supply->goal,
                               .target_count = instance->target_count,
                               .gram_cost = instance->gram_cost,
                               .most_extra = min_int(MOST_EXTRA_GRAMS, layout_shortest_lane(&supply->layout) / 4),
                               .noise = expected_noise(instance),
                               .reserve = LANES_TUNING.steering_reserve,
                               .effort = job->fill_time ? job_seconds_left(job) / 10 : job->effort,
                               .control = job->control};
    const Model *model = job_uses(job, ROLE_PURCHASES) ? job_model(job, ROLE_PURCHASES) : NULL;
    TRY(purchases_plan(model, &problem, purchases, supply->planned, error));
    double steered[MAX_HELD];
    for (int k = 0; k < supply->held; k++) {
        supply->grams[k] = purchases->grams[k];
        supply->leftover[k] = purchases->leftover[k];
        steered[k] = purchases->grams[k] - purchases->leftover[k] - purchases->natural[k];
    }
    supply->exact = purchases->extra == 0;
    return course_set(supply, instance->target_count, steered, arena) ? MIXPLAN_OK : FAIL_MEMORY(error);
}

Status supply_plan(const Job *job, Arena *arena, Supply *supply, Error *error) {
    const Instance *instance = job->instance;
    supply->goal = ARENA_NEW(arena, Colour, instance->target_count);
    if (!supply->goal) return FAIL_MEMORY(error);
    holding_choose_tubes(instance, supply);
    for (int t = 0; t < instance->target_count; t++)
        supply->goal[t] = hull_nearest(supply->colour, supply->held, instance->targets[t]).colour;
    int lanes = lanes_wanted(instance, supply);
    for (int more = 0; more <= MORE_FOR_TAIL && (more == 0 || !course_tail_is_safe(supply, instance->target_count));
         more++) {
        lay_out(instance, supply, lanes + more);
        TRY(holding_choose_homes(job, supply, error));
    }
    return plan_purchases(job, arena, supply, error);
}
