/* Where a run consults its models, and what that counts as work. */
#include "schedule/forest/run.h"

#include "schedule/forest/lookahead.h"
#include "schedule/forest/shopping.h"
#include "schedule/forest/work.h"

static const double MOST_PLANNED_TARGETS = 2000; /* at effort 1; the planner groups any more */

Status forest_plan_purchases(ForestRun *run, Error *error) {
    const Job *job = run->job;
    const Model *model = job_uses(job, ROLE_PURCHASES) ? job_model(job, ROLE_PURCHASES) : NULL;
    double effort = fmin(run->pace.effort, 1),
           targets = fmin(run->forest.ledger.targets_left, MOST_PLANNED_TARGETS * effort);
    pace_spend(&run->pace, WORK_PER_PLAN + WORK_PER_PLANNED_TARGET * targets);
    return shopping_plan(&run->forest, model, run->beam->steering.typical_error, effort, job->control, error);
}

void forest_refine_purchases(ForestRun *run, Forest *forest, double allowance) {
    if (job_uses(run->job, ROLE_PURCHASES) && model_is_altered(job_model(run->job, ROLE_PURCHASES))) return;
    pace_spend(&run->pace,
               shopping_refine(forest, &run->beam->steering, allowance, &run->beam->random, run->job->pool));
}

Status forest_look_ahead(ForestRun *run, Steering *steering, int span, Error *error) {
    const Job *job = run->job;
    if (!job_uses(job, ROLE_WINDOW) || job_stopped(job)) return MIXPLAN_OK;
    pace_spend(&run->pace, WORK_PER_WINDOW);
    return lookahead_variety(beam_best(run->beam), span, job_model(job, ROLE_WINDOW), job->control,
                             &steering->needed_variety, error);
}
