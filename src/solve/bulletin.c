#include "solve/bulletin.h"

static bool pass_on(double done, void *context) {
    Bulletin *bulletin = context;
    const Options *options = bulletin->options;
    pthread_mutex_lock(&bulletin->lock);
    Solution latest = bulletin->latest;
    bool news = bulletin->news;
    bulletin->latest.plan = NULL;
    bulletin->news = false;
    pthread_mutex_unlock(&bulletin->lock);
    if (news) options->best(latest.plan ? solution_show(&latest) : NULL, latest.shown.bound, options->best_context);
    mixplan_plan_free(latest.plan);
    return !options->progress || options->progress(done, options->progress_context);
}

Options bulletin_open(Bulletin *bulletin, const Options *options) {
    *bulletin = (Bulletin){.options = options, .lock = PTHREAD_MUTEX_INITIALIZER};
    Options passing = *options;
    if (options->best) mixplan_options_set_progress(&passing, pass_on, bulletin);
    return passing;
}

void bulletin_close(Bulletin *bulletin) { mixplan_plan_free(bulletin->latest.plan); }

void bulletin_post(Bulletin *bulletin, const Solution *solution) {
    if (!bulletin->options->best) return;
    Solution copy = *solution;
    if (solution->plan && !(copy.plan = plan_copy(solution->plan, plan_length(solution->plan)))) return;
    pthread_mutex_lock(&bulletin->lock);
    mixplan_plan_free(bulletin->latest.plan);
    bulletin->latest = copy;
    bulletin->news = true;
    pthread_mutex_unlock(&bulletin->lock);
}
