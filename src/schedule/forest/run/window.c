#include "schedule/forest/run/window.h"

#include "schedule/forest/prices/variety.h"
#include "schedule/forest/tuning/work.h"

Status forest_ask_window(ForestRun *run, int span, Feedback *feedback, Error *error) {
    const Job *job = run->job;
    const Model *model = job_model(job, ROLE_WINDOW);
    bool wanted = !job_may_overrule(job, ROLE_WINDOW) || model->listener;
    if (!wanted || !job_uses(job, ROLE_WINDOW) || job_stopped(job)) return MIXPLAN_OK;
    budget_spend(&run->pace.budget, WORK_PER_WINDOW);
    return variety_find(beam_best(run->beam), span, model, job->control, &feedback->needed_variety, error);
}

Status forest_follow_window(ForestRun *run, int served, Error *error) {
    int span = clamp_int(run->setting.tuning.window_interval / fmin(run->pace.effort, 1), 1, MIXPLAN_MAX_TARGETS);
    return served % span ? MIXPLAN_OK : forest_ask_window(run, span, &run->beam->feedback, error);
}
