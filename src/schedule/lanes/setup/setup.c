#include "schedule/lanes/setup/setup.h"

#include "base/maths.h"
#include "lp/purchases/purchases.h"
#include "problem/hull.h"
#include "schedule/common/leg.h"
#include "schedule/lanes/setup/course.h"
#include "schedule/lanes/setup/homes.h"
#include <assert.h>

enum { SAMPLED_GOALS = 2000, CELLS_PER_EXTRA_GRAM = 20 };

/* The share of the goals that lie near the hull's surface, where only lanes of nearly pure tubes can reach them. */
static double shallow_share(const LaneSetting *setting, int targets) {
    int shallow = 0, sampled = 0;
    for (int t = 0; t < targets; t += 1 + targets / SAMPLED_GOALS, sampled++) {
        Colour beyond =
            colour_add_scaled(setting->goal[t], setting->tuning.shallow, colour_sub(setting->goal[t], setting->centre));
        shallow += hull_nearest(setting->colour, setting->tubes, beyond).distance > 1e-9;
    }
    return (double)shallow / sampled;
}

/* Fewer lanes are longer, and meter more finely. More lanes keep more colours at hand for targets far from the rest. */
static int lanes_wanted(const Instance *instance, const LaneSetting *setting) {
    const LanesTuning *tuning = &setting->tuning;
    int corners = setting->span.corners;
    double shallow = shallow_share(setting, instance->target_count);
    if (setting->tubes <= corners + tuning->pure_spares || shallow > tuning->many_shallow) return MOST_LANES;

    return corners + 1 + (shallow > tuning->few_shallow || instance->target_count < tuning->few_targets);
}

static void lay_out(const Instance *instance, LaneSetting *setting, int wanted) {
    const LanesTuning *tuning = &setting->tuning;
    int corners = setting->span.corners;
    int lanes = min_int(min_int(min_int(wanted, MOST_LANES), setting->tubes), instance->side);
    for (;; lanes--) {
        layout_lanes(&setting->layout, instance->side, lanes);
        if (lanes <= max_int(corners, 4) || layout_shortest_lane(&setting->layout) >= tuning->shortest_lane) break;
    }
    setting->guests = lanes < setting->tubes;
    setting->ending = clamp_int(tuning->ending_targets + tuning->ending_growth * (lanes - corners), 1,
                                min_int(instance->target_count, MOST_ENDING));
    setting->tail =
        setting->guests ? clamp_int(setting->ending + tuning->tail, 1, max_int(instance->target_count / 2, 1)) : 0;
}

/* A rough forecast of the points that metering's errors will cost on five lanes. Each move divides them, and by less
 * once the work limits the search. */
static double expected_noise(const Instance *instance, const LanesTuning *tuning) {
    double moves = moves_per_target(instance);
    double short_of_moves = tuning->noise * pow(tuning->move_gain, REFERENCE_MOVES - moves);
    double short_of_work = tuning->work_noise * pow(tuning->work_gain, REFERENCE_MOVES + 2 - moves);
    return instance->target_count * fmax(fmax(short_of_moves, short_of_work), tuning->least_noise);
}

static int most_extra_grams(const Instance *instance, const LanesTuning *tuning) {
    return min_int(tuning->most_extra, instance->side * instance->side / CELLS_PER_EXTRA_GRAM);
}

/* Leaves each target's recipe in setting->course. */
static Status plan_purchases(const Job *job, LaneSetting *setting, double reserve, Purchases *purchases, Error *error) {
    const LanesTuning *tuning = &setting->tuning;
    const Instance *instance = job->instance;
    double effort = job->fill_time ? INFINITY : fmax(job->effort, fmin(tuning->purchase_effort * job->effort, 1));
    PurchaseProblem problem = {.tubes = setting->colour,
                               .tube_count = setting->tubes,
                               .targets = setting->goal,
                               .target_count = instance->target_count,
                               .gram_cost = instance->gram_cost,
                               .most_extra = most_extra_grams(instance, tuning),
                               .noise = expected_noise(instance, tuning),
                               .reserve = reserve,
                               .effort = fmin(effort, job_seconds_left(job) / tuning->purchase_seconds),
                               .control = job->control,
                               .overrides = job->overrides};
    int fixed[MIXPLAN_MAX_TUBES];
    if (job->purchases) job_purchases_among(job, problem.tubes, problem.tube_count, fixed);
    if (job_handover(job)) handover_purchases(job_handover(job), setting->tube, setting->tubes, fixed);
    problem.fixed = job->purchases || job_handover(job) ? fixed : NULL;
    const Model *model = job_uses(job, ROLE_PURCHASES) ? job_model(job, ROLE_PURCHASES) : NULL;
    return purchases_plan(model, &problem, purchases, setting->course, error);
}

static double steered_grams(const Purchases *purchases, int tube) {
    return purchases->grams[tube] - purchases->leftover[tube] - purchases->natural[tube];
}

static bool steers_hard(const LaneSetting *setting, const Purchases *purchases) {
    for (int k = 0; k < setting->tubes; k++)
        if (fabs(steered_grams(purchases, k)) >
            setting->tuning.hard_steering * purchases->natural[k] + setting->tuning.hard_grams)
            return true;
    return false;
}

/* Lanes that take guests can't be steered hard. They get gentler purchases, unless those cost so much more that a lane
 * for every tube is better, coarse as so many lanes are. */
static Status settle_purchases(const Job *job, LaneSetting *setting, int *lanes, Purchases *purchases, Error *error) {
    const LanesTuning *tuning = &setting->tuning;
    bool bold = *lanes >= setting->tubes && setting->tubes <= tuning->bold_tubes &&
                instance_operations_per_target(job->instance) >= tuning->bold_from;
    TRY(plan_purchases(job, setting, bold ? tuning->bold_reserve : tuning->steering_reserve, purchases, error));
    if (*lanes >= setting->tubes || !steers_hard(setting, purchases)) return MIXPLAN_OK;
    double coarse_noise = expected_noise(job->instance, tuning) * pow(tuning->lane_coarsening, setting->tubes - 5);
    double affordable = hypot(purchases->cost, coarse_noise);
    for (int retry = 1; retry <= 2 && steers_hard(setting, purchases); retry++) {
        double reserve = tuning->steering_reserve + (tuning->gentle_reserve - tuning->steering_reserve) * retry / 2;
        TRY(plan_purchases(job, setting, reserve, purchases, error));
    }
    *lanes += steers_hard(setting, purchases);
    if (purchases->cost <= affordable || setting->tubes > MOST_LANES) return MIXPLAN_OK;
    *lanes = setting->tubes;
    return plan_purchases(job, setting, tuning->steering_reserve, purchases, error);
}

/* Adds lanes, within reason, until their homes reach the last targets. */
static Status choose_lanes(const Job *job, LaneSetting *setting, int lanes, Error *error) {
    for (int more = 0; more <= setting->tuning.tail_lanes; more++) {
        lay_out(job->instance, setting, lanes + more);
        TRY(homes_choose(job, setting, error));
        if (course_tail_risk(setting, setting->home, job->instance->target_count) < setting->tuning.tail_risk) break;
    }
    return MIXPLAN_OK;
}

/* Lays out the lanes with which the handover's plan starts. Returns false if there are none, or if its purchases are
 * not such as lanes make. */
static bool lay_out_as(const Instance *instance, const Handover *handover, LaneSetting *setting) {
    int grams[TUBES_IN_USE];
    int extra = handover_purchases(handover, setting->tube, setting->tubes, grams) - instance->target_count;
    if (!handover->planned || extra < 0 || extra > most_extra_grams(instance, &setting->tuning)) return false;
    for (int lanes = setting->span.corners; lanes <= MOST_LANES; lanes++) {
        Walls walls;
        lay_out(instance, setting, lanes);
        layout_first_walls(&setting->layout, &walls);
        if (walls_equal(&walls, &handover->plan->walls)) return true;
    }
    return false;
}

Status lanes_set_up(const Job *job, Arena *arena, LaneSetting *setting, Error *error) {
    const Instance *instance = job->instance;
    tuning_fill(&LANES_TUNING, job->overrides, instance_operations_per_target(instance), instance->tube_count,
                &setting->tuning);
    homes_choose_tubes(instance, setting);
    setting->goal = ARENA_NEW(arena, Colour, instance->target_count);
    setting->course = ARENA_NEW(arena, double, (instance->target_count + 1) * setting->tubes);
    setting->outside = ARENA_NEW(arena, double, instance->target_count + 1);
    if (arena->failed) return FAIL_MEMORY(error);
    for (int t = 0; t < instance->target_count; t++) {
        setting->goal[t] = tubes_goal(setting->colour, setting->tubes, instance->targets[t]);
        setting->outside[t + 1] = setting->outside[t] + colour_distance(setting->goal[t], instance->targets[t]);
    }
    Purchases purchases;
    if (!job_handover(job)) {
        int lanes = lanes_wanted(instance, setting);
        TRY(settle_purchases(job, setting, &lanes, &purchases, error));
        TRY(choose_lanes(job, setting, lanes, error));
    } else if (lay_out_as(instance, job_handover(job), setting)) {
        TRY(plan_purchases(job, setting, setting->tuning.steering_reserve, &purchases, error));
        TRY(homes_choose(job, setting, error));
    } else {
        job->leg->end = LEG_DECLINED;
        return MIXPLAN_OK;
    }
    assert(setting->layout.lane_count >= setting->span.corners && setting->layout.lane_count <= setting->tubes);
    double steered[TUBES_IN_USE] = {0};
    for (int k = 0; k < setting->tubes; k++) {
        setting->grams[k] = purchases.grams[k];
        setting->leftover[k] = purchases.leftover[k];
        steered[k] = steered_grams(&purchases, k);
    }
    setting->exact = purchases.extra == 0;
    return course_set(setting, instance->target_count, steered, arena) ? MIXPLAN_OK : FAIL_MEMORY(error);
}
