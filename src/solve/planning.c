#include "solve/planning.h"

#include "base/maths.h"
#include "schedule/common/finish.h"
#include "schedule/common/leg.h"
#include "schedule/common/rationing.h"
#include "solve/auto.h"

#include <assert.h>

static const char *first_role(unsigned roles) { return role_name((Role)__builtin_ctz(roles)); }

/* A strategy that was asked for but does not fit gives way to one that does, unless a chosen model ties it down. */
static Status pick_strategies(const Instance *instance, const Options *options, double seconds, Ranking *picked,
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
                                             : auto_rank(instance, &options->overrides, chosen, seconds);
    if (picked->count) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "%s: no strategy that fits this instance uses the role '%s'%s",
                options->models.of[__builtin_ctz(chosen)].name, first_role(chosen),
                chosen & (chosen - 1) ? " together with those of the other models" : "");
}

static bool is_last_leg(const Job *job) { return !job->leg || job->leg->end == LEG_LAST; }

static Status hand_over(Leg *leg, Builder *builder, Error *error) {
    bool failed = builder->plan->operations.failed;
    leg->to.plan = builder->plan;
    builder->plan = NULL;
    builder_free(builder);
    return failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

/* Runs a strategy, and keeps its plan if it is legal and no worse than the one in hand. Gives its score, which is
 * INFINITY for an illegal plan. */
static Status try_strategy(const Job *job, const Strategy *strategy, Solution *best, double *score, Error *error) {
    Builder *builder = builder_create(job->instance);
    if (!builder) return FAIL_MEMORY(error);
    if (job->leg) job->leg->strategy = strategy->name;
    Status status = strategy->schedule(job, builder, error);
    if (!status && !is_last_leg(job)) return hand_over(job->leg, builder, error);
    if (!status) finish_plainly(builder);
    if (!status && job->purchases) status = ration_plan(builder, job->purchases, error);
    if (!status && builder->plan->operations.failed) status = FAIL_MEMORY(error);
    Verdict verdict = {0};
    if (!status) status = judge_replay(job->instance, builder->plan, NULL, &verdict, error);
    assert(status || (verdict.legal && verdict.score >= best->shown.bound)); /* a release falls back on another plan */
    *score = verdict.legal ? (double)verdict.score : INFINITY;
    if (verdict.legal && (!best->plan || verdict.score <= best->verdict.score)) {
        mixplan_plan_free(best->plan);
        best->plan = builder->plan;
        best->verdict = verdict;
        best->shown.strategy = strategy->name;
        builder->plan = NULL;
    }
    builder_free(builder);
    return status;
}

/* Runs each scheduler with a share of the effort and time. Gives the one that deserves a full run, or NULL if the
 * trials were full runs or have met the bound. */
static Status hold_trials(const Job *job, const Ranking *ranking, Solution *solution, const Strategy **winner,
                          Error *error) {
    AutoTuning tuning = auto_tuning(job->instance, job->overrides);
    double share = clamp(tuning.trial_targets / job->instance->target_count, tuning.least_trial, 1),
           deadline = job->control->deadline;
    double to_beat = INFINITY;
    Job trial = *job;
    trial.leg = NULL;
    trial.effort *= share;
    trial.fill_time &= share == 1;
    trial.progress_share = job->progress_share * share / (ranking->count * share + (share < 1));
    bool optimal = false;
    for (int i = 0; i < ranking->count && !optimal && !job_stopped(job); i++) {
        double score, time = share == 1 ? 1.0 / (ranking->count - i) : tuning.trial_time;
        trial.progress_start = job->progress_start + i * trial.progress_share;
        job->control->deadline = fmin(deadline, clock_seconds() + time * job_seconds_left(job));
        Status status = try_strategy(&trial, ranking->schedulers[i], solution, &score, error);
        job->control->deadline = deadline;
        if (status) return status;
        if (score < to_beat) *winner = ranking->schedulers[i];
        to_beat = fmin(to_beat, i ? score : tuning.upset * score);
        optimal = score <= (double)solution->shown.bound;
    }
    if (share == 1 || optimal) *winner = NULL;
    return MIXPLAN_OK;
}

/* A baseline, or a model under study, must show its own result however poor. Otherwise the nearest tube's plan stands
 * if the strategy does worse. */
static bool has_safety_net(const Job *job, const Strategy *strategy) {
    for (int role = 0; role < ROLE_COUNT; role++)
        if (role != ROLE_BOOK && (!job_may_overrule(job, role) || job_model(job, role)->listener)) return false;
    return strategy->roles != 0;
}

static void note_forced_scheduler(const Job *job, const Options *options, const Strategy *forced, double seconds,
                                  Solution *solution) {
    const Strategy *better = options->strategy ? NULL : auto_far_better(job->instance, job->overrides, forced, seconds);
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
        TRY(try_strategy(job, ranking->schedulers[i], solution, &(double){0}, error));
    }
    return MIXPLAN_OK;
}

static Status try_afresh(const Job *job, const Ranking *ranking, bool may_hold_trials, Solution *solution,
                         Error *error) {
    const Strategy *strategy = ranking->schedulers[0];
    Job main_run = *job;
    if (may_hold_trials && !ranking->measured && ranking->count > 1) {
        TRY(hold_trials(job, ranking, solution, &strategy, error));
        main_run.progress_start = fmax(atomic_load(&job->control->done), job->progress_start);
        main_run.progress_share -= main_run.progress_start - job->progress_start;
    }
    return strategy ? try_strategy(&main_run, strategy, solution, &(double){0}, error) : MIXPLAN_OK;
}

const mixplan_solution *solution_show(Solution *solution) {
    solution->shown.plan = solution->plan;
    solution->shown.verdict = &solution->verdict;
    solution->shown.notice = solution->notice[0] ? solution->notice : NULL;
    return &solution->shown;
}

Status planning_check(const Instance *instance, const Options *options, Error *error) {
    Ranking ranking;
    return pick_strategies(instance, options, options->time_limit, &ranking, error);
}

Status planning_run(const Job *job, const Brief *brief, Solution *solution, Error *error) {
    Ranking ranking;
    double seconds = job_handover(job) ? INFINITY : brief->seconds, score;
    TRY(pick_strategies(job->instance, brief->options, seconds, &ranking, error));
    const Strategy *nearest = strategy_named("nearest"), *favourite = brief->favourite;
    bool safety_net = has_safety_net(job, ranking.schedulers[0]);
    note_forced_scheduler(job, brief->options, ranking.schedulers[0], seconds, solution);
    for (int i = 0; i < ranking.count && (brief->resumes || !ranking.measured); i++)
        if (ranking.schedulers[i] == favourite) ranking = (Ranking){{favourite}, 1};
    if (safety_net) TRY(try_strategy(job, nearest, solution, &score, error));
    TRY(job_handover(job) ? try_takeovers(job, &ranking, solution, error)
                          : try_afresh(job, &ranking, safety_net, solution, error));
    if (!is_last_leg(job)) return MIXPLAN_OK;
    if (!solution->plan && job_stopped(job)) TRY(try_strategy(job, nearest, solution, &score, error));
    if (solution->plan) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_INTERNAL_ERROR, "the strategy made no legal plan");
}
