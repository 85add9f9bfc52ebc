#include "schedule/forest/run/window.h"

#include "schedule/forest/tuning/work.h"

static void answer(void *context) {
    WindowQuestion *window = context;
    window->status = variety_solve(&window->data, job_model(window->job, ROLE_WINDOW), window->job->control,
                                   &window->variety, &window->error);
}

Status forest_ask_window(ForestRun *run, int span, Error *error) {
    const Job *job = run->job;
    assert(!run->window.open);
    if (!job_uses(job, ROLE_WINDOW) || job_stopped(job)) return MIXPLAN_OK;
    budget_spend(&run->pace.budget, WORK_PER_WINDOW);
    if (!variety_pose(beam_best(run->beam), span, &run->window.data)) return FAIL_MEMORY(error);
    run->window.job = job;
    run->window.open = true;
    pool_begin_aside(job->pool, answer, &run->window);
    return MIXPLAN_OK;
}

Status forest_hear_window(ForestRun *run, Feedback *feedback, Error *error) {
    WindowQuestion *window = &run->window;
    if (!window->open) return MIXPLAN_OK;
    pool_end_aside(run->job->pool);
    window->open = false;
    if (!window->status)
        feedback->needed_variety = window->variety;
    else if (error)
        *error = window->error;
    return window->status;
}

Status forest_follow_window(ForestRun *run, int served, Error *error) {
    const ForestTuning *tuning = &run->setting.tuning;
    int span = clamp_int(tuning->window_interval / fmin(run->pace.effort, 1), 1, MIXPLAN_MAX_TARGETS);
    if (served % span == 0) TRY(forest_ask_window(run, span, error));
    return served % span == tuning->window_delay ? forest_hear_window(run, &run->beam->feedback, error) : MIXPLAN_OK;
}
