#include "schedule/direct/direct.h"

#include "base/maths.h"
#include "schedule/common/budget.h"
#include "schedule/direct/mixing.h"
#include "schedule/direct/purchases.h"

static const double VISITS_PER_SECOND = 1e8; /* the speed assumed until it is measured */

static const double LEAST_MOVES = 1.3; /* for each tube of each recipe */

static DirectTuning tuning_for(const Instance *instance, const Overrides *overrides) {
    DirectTuning tuning;
    tuning_fill(&DIRECT_TUNING, overrides, instance_operations_per_target(instance), instance->tube_count, &tuning);
    return tuning;
}

bool direct_fits(const Instance *instance) {
    DirectTuning tuning = tuning_for(instance, NULL);
    return comb_most_lanes(instance->side) > 0 &&
           moves_per_target(instance) >= LEAST_MOVES * direct_usual_draws(instance, &tuning);
}

static void serve_all(const Job *job, DirectRun *run) {
    int targets = job->instance->target_count;
    double most_visits =
        job->fill_time ? run->tuning.visits : fmax(run->tuning.visits * fmin(job->effort, 1), run->tuning.least_visits);
    WorkBudget budget = budget_start(job, most_visits * targets, VISITS_PER_SECOND, SPEED_OF_LATE);
    for (int t = 0; t < targets && !job_stopped(job); t++) {
        double visits = clamp(budget_in_time(&budget) / (targets - t + run->tuning.spare_time * targets),
                              run->tuning.least_visits, most_visits);
        if (!direct_mix(run, visits)) return;
        builder_deliver(run->builder, run->comb.hub);
        budget_spend(&budget, visits);
    }
}

Status direct_schedule(const Job *job, Builder *builder, Error *error) {
    Arena arena = {0};
    DirectRun run = {builder, tuning_for(job->instance, job->overrides)};
    run.recipes = (DirectRecipes){job->instance, &run.tuning};
    Status status = direct_find_recipes(&run.recipes, comb_most_lanes(job->instance->side), job->purchases, &arena)
                        ? direct_settle_purchases(job, &run.recipes, &arena, error)
                        : FAIL_MEMORY(error);
    if (!status) {
        direct_start_mixing(&run);
        serve_all(job, &run);
    }
    arena_free(&arena);
    return status;
}
