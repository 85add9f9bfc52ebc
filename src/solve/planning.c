#include "solve/planning.h"

#include "solve/pure_targets.h"
#include "solve/race.h"

static const char *first_role(unsigned roles) { return role_name((Role)__builtin_ctz(roles)); }

/* A strategy that was asked for but does not fit gives way to one that does, unless a chosen model ties it down. */
static Status pick_strategies(const Instance *instance, const Options *options, RunLimits allowed, Ranking *picked,
                              Error *error) {
    unsigned chosen = options_chosen_roles(options), named = chosen | options->without;
    const Strategy *asked = options->strategy;
    if (chosen & options->without)
        return FAIL(error, MIXPLAN_BAD_INPUT, "the role '%s' was given a model and also switched off",
                    first_role(chosen & options->without));
    if (asked && strategy_unused_roles(asked, named)) {
        Role role = (Role)__builtin_ctz(strategy_unused_roles(asked, named));
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s: the strategy '%s' uses no model in the role '%s'",
                    options->models.of[role].name, asked->name, role_name(role));
    }
    chosen &= ~ROLE_BIT(ROLE_BOOK);
    *picked = strategy_fits(asked, instance) ? (Ranking){{asked}, 1}
                                             : auto_rank(instance, &options->overrides, chosen, allowed);
    if (picked->count) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "%s: no strategy that fits this instance uses the role '%s'%s",
                options->models.of[__builtin_ctz(chosen)].name, first_role(chosen),
                chosen & (chosen - 1) ? " together with those of the other models" : "");
}

/* A baseline, or a model under study, must show its own result however poor. Otherwise the nearest tube's plan stands
 * if the strategy does worse. */
static bool has_safety_net(const Job *job, const Strategy *strategy) {
    for (int role = 0; role < ROLE_COUNT; role++)
        if (role != ROLE_BOOK && (!job_may_overrule(job, role) || job_model(job, role)->listener)) return false;
    return strategy->roles != 0;
}

static void note_forced_scheduler(const Job *job, const Options *options, const Strategy *forced, RunLimits allowed,
                                  Solution *solution) {
    const Strategy *better = options->strategy ? NULL : auto_far_better(job->instance, job->overrides, forced, allowed);
    unsigned roles = better ? strategy_unused_roles(better, options_chosen_roles(options)) : 0;
    if (roles)
        snprintf(
            solution->notice, sizeof solution->notice,
            "%.200s has the role '%s', so auto used the strategy '%s'; '%s' would score far better on this instance",
            job_model(job, (Role)__builtin_ctz(roles))->name, first_role(roles), forced->name, better->name);
}

/* Offers the job's handover to each scheduler in turn. */
static Status try_takeovers(const Job *job, const Ranking *ranking, Solution *solution, Error *error) {
    Leg *leg = job->leg;
    leg->end = LEG_DECLINED;
    for (int i = 0; i < ranking->count && leg->end == LEG_DECLINED; i++) {
        if (!ranking->schedulers[i]->takes_over) continue;
        handover_free(&leg->to);
        leg->end = LEG_LAST;
        TRY(race_one(job, ranking->schedulers[i], solution, error));
    }
    return MIXPLAN_OK;
}

Status planning_check(const Instance *instance, const Options *options, Error *error) {
    Ranking ranking;
    return pick_strategies(instance, options, (RunLimits){1, options->time_limit}, &ranking, error);
}

static Status plan_whole(const Job *job, const Brief *brief, Solution *solution, Error *error) {
    Ranking ranking;
    RunLimits allowed = {job->fill_time ? INFINITY : job->effort, job_handover(job) ? INFINITY : brief->seconds};
    TRY(pick_strategies(job->instance, brief->options, allowed, &ranking, error));
    const Strategy *nearest = strategy_named("nearest"), *favourite = brief->favourite;
    bool safety_net = has_safety_net(job, ranking.schedulers[0]);
    note_forced_scheduler(job, brief->options, ranking.schedulers[0], allowed, solution);
    for (int i = 0; i < ranking.count && (brief->resumes || !ranking.like_contest); i++)
        if (ranking.schedulers[i] == favourite) ranking = (Ranking){{favourite}, 1};
    /* Where the winner is known, another's plan would only hide what a missing model is worth. */
    bool races = safety_net && !(job->without && ranking.like_contest);
    if (safety_net) TRY(race_one(job, nearest, solution, error));
    TRY(job_handover(job) ? try_takeovers(job, &ranking, solution, error)
        : races           ? race_all(job, &ranking, solution, error)
                          : race_one(job, ranking.schedulers[0], solution, error));
    if (!job_is_last_leg(job)) return MIXPLAN_OK;
    if (!solution->plan && job_stopped(job)) TRY(race_one(job, nearest, solution, error));
    if (solution->plan) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_INTERNAL_ERROR, "the strategy made no legal plan");
}

static Status plan_split(const PureSplit *split, const Brief *brief, Solution *solution, Error *error) {
    int64_t bound = solution->shown.bound;
    solution->shown.bound -= (int64_t)ceil(split->points);
    Status status = plan_whole(&split->job, brief, solution, error);
    solution->shown.bound = bound;
    if (status || !solution->plan) return status;
    if (!pure_split_join(split, &solution->plan)) return FAIL_MEMORY(error);
    TRY(judge_replay(split->whole->instance, solution->plan, NULL, &solution->verdict, error));
    return solution->verdict.legal ? MIXPLAN_OK : FAIL(error, MIXPLAN_INTERNAL_ERROR, "the joined plan is illegal");
}

/* Setting targets aside costs a row and a column, and tunes the forest for operations that the other targets may have
 * no use for. So `auto` tries its race again with all the targets, if the forest won and a second run is affordable. */
static Status try_unsplit(const Job *job, const Brief *brief, Solution *solution, Error *error) {
    double work = job->effort * job->instance->target_count / CONTEST_TARGETS;
    bool affordable =
        isinf(brief->options->time_limit) && work <= auto_tuning(job->instance, job->overrides).unsplit_work;
    if (!affordable || brief->options->strategy || job_handover(job) || !job_is_last_leg(job)) return MIXPLAN_OK;
    const Strategy *winner = strategy_named(solution->shown.strategy);
    if (!winner->from_stock || !has_safety_net(job, winner)) return MIXPLAN_OK;
    Job again = *job;
    again.leg = NULL;
    again.progress_start = atomic_load(&job->control->done);
    again.progress_share = fmax(job->progress_start + job->progress_share - again.progress_start, 0);
    return plan_whole(&again, brief, solution, error);
}

/* A baseline, and a model that was chosen, get all the targets. */
Status planning_run(const Job *job, const Brief *brief, Solution *solution, Error *error) {
    const Strategy *asked = brief->options->strategy;
    bool may_split = (!asked || asked->roles) && !(options_chosen_roles(brief->options) & ~ROLE_BIT(ROLE_BOOK));
    PureSplit split;
    if (!may_split || !pure_split_open(&split, job)) return plan_whole(job, brief, solution, error);
    bool fits = strategy_fits(asked, job->instance) == strategy_fits(asked, split.job.instance);
    Status status = fits ? plan_split(&split, brief, solution, error) : MIXPLAN_OK;
    if (!pure_split_close(&split) && !status) return FAIL_MEMORY(error);
    TRY(status);
    return fits ? try_unsplit(job, brief, solution, error) : plan_whole(job, brief, solution, error);
}
