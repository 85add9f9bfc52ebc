/* Where a run consults its models, and what that counts as work. */
#include "schedule/forest/run.h"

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
    if (!job_may_overrule(run->job, ROLE_PURCHASES)) return;
    pace_spend(&run->pace,
               shopping_refine(forest, &run->beam->steering, allowance, &run->beam->random, run->job->pool));
}

static void answer(void *context) {
    WindowQuestion *window = context;
    window->status = lookahead_variety(&window->outlook, job_model(window->job, ROLE_WINDOW), window->job->control,
                                       &window->variety, &window->error);
}

Status forest_ask_window(ForestRun *run, int span, Error *error) {
    const Job *job = run->job;
    if (!job_uses(job, ROLE_WINDOW) || job_stopped(job)) return MIXPLAN_OK;
    pace_spend(&run->pace, WORK_PER_WINDOW);
    if (!lookahead_pose(beam_best(run->beam), span, &run->window.outlook)) return FAIL_MEMORY(error);
    run->window.job = job;
    run->window.open = true;
    pool_begin_aside(job->pool, answer, &run->window);
    return MIXPLAN_OK;
}

Status forest_hear_window(ForestRun *run, Steering *steering, Error *error) {
    WindowQuestion *window = &run->window;
    if (!window->open) return MIXPLAN_OK;
    pool_end_aside(run->job->pool);
    window->open = false;
    if (!window->status)
        steering->needed_variety = window->variety;
    else if (error)
        *error = window->error;
    return window->status;
}
