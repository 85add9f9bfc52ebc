#include "schedule/direct/purchases.h"

#include "base/maths.h"
#include "base/random.h"
#include "lp/roles/totals.h"

#include <string.h>

/* Grams by which a tube's use may pass its purchase: metering spreads that over the other tubes. */
static const double OVERDRAFT = 0.003;

/* The target with the most flexibility for each gram of the tube that it takes. */
static int most_flexible(const DirectRecipes *recipes, int tube, const double *flexibility) {
    int best = -1;
    double most = 0;
    for (int t = 0; t < recipes->instance->target_count; t++) {
        double room = flexibility[t] * (direct_shares(recipes, t)[tube] + 1e-3);
        if (room > most) best = t;
        most = fmax(most, room);
    }
    return best;
}

/* Each tube in turn names a target that could do with less of it. A recipe of more tubes has more ways to, and chance
 * varies the choice. */
static bool choose_flexible(const Job *job, const DirectRecipes *recipes, int count, int *chosen, Arena *arena) {
    int targets = job->instance->target_count;
    double *flexibility = ARENA_NEW(arena, double, targets);
    if (!flexibility) return false;
    Random random = random_stream(job->seed, 0);
    for (int t = 0; t < targets; t++)
        flexibility[t] = square(1 + direct_draws(recipes, t)) * (0.3 + random_unit(&random));
    for (int i = 0; i < count; i++)
        flexibility[chosen[i] = most_flexible(recipes, i % recipes->tubes, flexibility)] = 0;
    return true;
}

static void sum_use(const DirectRecipes *recipes, double *used) {
    for (int k = 0; k < recipes->tubes; k++) used[k] = 0;
    for (int t = 0; t < recipes->instance->target_count; t++)
        for (int k = 0; k < recipes->tubes; k++) used[k] += direct_shares(recipes, t)[k];
}

static Status ask_model(const Job *job, DirectRecipes *recipes, Arena *arena, Error *error) {
    const DirectTuning *tuning = recipes->tuning;
    double seconds = job_seconds_left(job);
    double effort = fmin(fmin(job->fill_time ? INFINITY : job->effort, seconds / tuning->seconds), tuning->most_effort);
    int tubes = recipes->tubes;
    double wanted = fmax(tuning->flexible * cbrt(effort), tuning->flexible_per_tube * tubes);
    int count = clamp_int(wanted, 1, job->instance->target_count), *chosen = ARENA_NEW(arena, int, count);
    Colour *targets = ARENA_NEW(arena, Colour, count);
    double *shares = ARENA_NEW(arena, double, count *tubes);
    if (arena->failed || !choose_flexible(job, recipes, count, chosen, arena)) return FAIL_MEMORY(error);
    double settled[TUBES_IN_USE], least[TUBES_IN_USE], most[TUBES_IN_USE];
    int fixed[TUBES_IN_USE];
    sum_use(recipes, settled);
    if (job->purchases) job_purchases_among(job, recipes->colour, tubes, fixed);
    for (int k = 0; k < tubes; k++) {
        least[k] = job->purchases ? fixed[k] : fmax(ceil(settled[k] - tuning->leeway), 0);
        most[k] = job->purchases ? fixed[k] : floor(settled[k] + tuning->leeway);
    }
    for (int i = 0; i < count; i++) {
        targets[i] = job->instance->targets[chosen[i]];
        for (int k = 0; k < tubes; k++) settled[k] -= shares[i * tubes + k] = direct_shares(recipes, chosen[i])[k];
    }
    TotalsProblem problem = {.tubes = recipes->colour,
                             .tube_count = tubes,
                             .needed_grams = job->instance->target_count,
                             .settled = settled,
                             .targets = targets,
                             .target_count = count,
                             .least = least,
                             .most = most,
                             .nodes = max_int((int)(tuning->nodes * effort), tuning->least_nodes),
                             .control = job->control};
    double deadline = control_hurry(job->control, clock_seconds() + tuning->model_time * seconds);
    Status status = totals_solve(job_model(job, ROLE_TOTALS), &problem, shares, error);
    job->control->deadline = deadline;
    for (int i = 0; !status && i < count; i++) {
        memcpy(direct_shares(recipes, chosen[i]), &shares[i * tubes], (size_t)tubes * sizeof *shares);
        direct_clean_shares(recipes, chosen[i]);
    }
    return status;
}

Status direct_settle_purchases(const Job *job, DirectRecipes *recipes, Arena *arena, Error *error) {
    bool in_time = job_seconds_left(job) > recipes->tuning->least_seconds;
    if (job_wants(job, ROLE_TOTALS) || (job_uses(job, ROLE_TOTALS) && in_time))
        TRY(ask_model(job, recipes, arena, error));
    double used[TUBES_IN_USE];
    sum_use(recipes, used);
    for (int k = 0; k < recipes->tubes; k++) recipes->grams[k] = (int)ceil(used[k] - OVERDRAFT);
    return MIXPLAN_OK;
}
