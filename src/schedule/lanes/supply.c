#include "schedule/lanes/supply.h"

#include "base/maths.h"
#include "lp/purchases/purchases.h"
#include "problem/hull.h"
#include "schedule/lanes/course.h"
#include "schedule/lanes/holding.h"
#include "schedule/lanes/tuning.h"

enum { SAMPLED_GOALS = 2000, SHORTEST_SPARE_LANE = 12, MOST_EXTRA_GRAMS = 8, MORE_FOR_TAIL = 3, FEW_TARGETS = 300 };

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

    return corners + 1 + (shallow > LANES_TUNING.few_shallow || instance->target_count < FEW_TARGETS);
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

/* A rough forecast of the points that metering's errors will cost on five lanes. Each move divides them by three, and
 * by less once the work limits the search. */
static double expected_noise(const Instance *instance) {
    double moves = moves_per_target(instance);
    return instance->target_count * fmax(fmax(0.1 * pow(3, 8 - moves), 0.01 * pow(1.7, 10 - moves)), 1e-4);
}

/* Leaves each target's recipe in supply->planned. */
static Status plan_purchases(const Job *job, Supply *supply, double reserve, Purchases *purchases, Error *error) {
    const Instance *instance = job->instance;
    PurchaseProblem problem = {.tubes = supply->colour,
                               .tube_count = supply->held,
                               .targets = supply->goal,
                               .target_count = instance->target_count,
                               .gram_cost = instance->gram_cost,
                               .most_extra = min_int(MOST_EXTRA_GRAMS, instance->side * instance->side / 20),
                               .noise = expected_noise(instance),
                               .reserve = reserve,
                               .effort = fmin(job->fill_time ? INFINITY : fmax(job->effort, fmin(8 * job->effort, 1)),
                                              job_seconds_left(job) / 3),
                               .control = job->control};
    const Model *model = job_uses(job, ROLE_PURCHASES) ? job_model(job, ROLE_PURCHASES) : NULL;
    return purchases_plan(model, &problem, purchases, supply->planned, error);
}

static double steered_grams(const Purchases *purchases, int tube) {
    return purchases->grams[tube] - purchases->leftover[tube] - purchases->natural[tube];
}

static bool steers_hard(const Supply *supply, const Purchases *purchases) {
    for (int k = 0; k < supply->held; k++)
        if (fabs(steered_grams(purchases, k)) > LANES_TUNING.hard_steering * purchases->natural[k] + 2) return true;
    return false;
}

/* Lanes that take guests can't be steered hard. They get gentler purchases, unless those cost so much more that a lane
 * for every tube is better, coarse as so many lanes are. */
static Status settle_purchases(const Job *job, Supply *supply, int *lanes, Purchases *purchases, Error *error) {
    TRY(plan_purchases(job, supply, LANES_TUNING.steering_reserve, purchases, error));
    if (*lanes >= supply->held || !steers_hard(supply, purchases)) return MIXPLAN_OK;
    double coarse_noise = expected_noise(job->instance) * pow(LANES_TUNING.lane_coarsening, supply->held - 5);
    double affordable = hypot(purchases->cost, coarse_noise);
    for (int step = 1; step <= 2 && steers_hard(supply, purchases); step++) {
        double reserve =
            LANES_TUNING.steering_reserve + (LANES_TUNING.gentle_reserve - LANES_TUNING.steering_reserve) * step / 2;
        TRY(plan_purchases(job, supply, reserve, purchases, error));
    }
    *lanes += steers_hard(supply, purchases);
    if (purchases->cost <= affordable || supply->held > MAX_LANES) return MIXPLAN_OK;
    *lanes = supply->held;
    return plan_purchases(job, supply, LANES_TUNING.steering_reserve, purchases, error);
}

/* Adds lanes, within reason, until their homes reach the last targets. */
static Status choose_lanes(const Job *job, Supply *supply, int lanes, Error *error) {
    for (int more = 0; more <= MORE_FOR_TAIL; more++) {
        lay_out(job->instance, supply, lanes + more);
        TRY(holding_choose_homes(job, supply, error));
        if (course_tail_risk(supply, supply->home, job->instance->target_count) < COURSE_SAFE) break;
    }
    return MIXPLAN_OK;
}

Status supply_plan(const Job *job, Arena *arena, Supply *supply, Error *error) {
    const Instance *instance = job->instance;
    holding_choose_tubes(instance, supply);
    supply->goal = ARENA_NEW(arena, Colour, instance->target_count);
    supply->planned = ARENA_NEW(arena, double, (instance->target_count + 1) * supply->held);
    if (!supply->goal || !supply->planned) return FAIL_MEMORY(error);
    for (int t = 0; t < instance->target_count; t++)
        supply->goal[t] = hull_nearest(supply->colour, supply->held, instance->targets[t]).colour;
    int lanes = lanes_wanted(instance, supply);
    Purchases purchases;
    TRY(settle_purchases(job, supply, &lanes, &purchases, error));
    TRY(choose_lanes(job, supply, lanes, error));
    double steered[MAX_HELD] = {0};
    for (int k = 0; k < supply->held; k++) {
        supply->grams[k] = purchases.grams[k];
        supply->leftover[k] = purchases.leftover[k];
        steered[k] = steered_grams(&purchases, k);
    }
    supply->exact = purchases.extra == 0;
    return course_set(supply, instance->target_count, steered, arena) ? MIXPLAN_OK : FAIL_MEMORY(error);
}
