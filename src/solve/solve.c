/* A solve from end to end: pick the strategy, run it, and let the judge replay the plan before anyone sees it. */
#include "base/maths.h"
#include "lp/bound/bound.h"
#include "problem/judge.h"
#include "schedule/common/finish.h"
#include "solve/auto.h"
#include "solve/supervise.h"

#include <assert.h>
#include <stdlib.h>

typedef struct {
    mixplan_solution shown; /* first, so that a pointer to it is a pointer to the whole */
    Plan *plan;
    Verdict verdict;
} Solution;

typedef struct {
    Ranking ranking; /* with more than one, trials decide */
    bool safety_net; /* the nearest tube's plan stands if the strategy does worse */
    Solution *solution;
} Solve;

static const char *first_role(unsigned roles) { return role_name((Role)__builtin_ctz(roles)); }

/* A strategy that was asked for but does not fit gives way to one that does, unless a chosen model ties it down. */
static Status pick_strategies(const Instance *instance, const Options *options, Ranking *picked, Error *error) {
    unsigned chosen = options_chosen_roles(options), named = chosen | options->without;
    const Strategy *asked = options->strategy;
    if (chosen & options->without)
        return FAIL(error, MIXPLAN_BAD_INPUT, "the role '%s' was given a model and also switched off",
                    first_role(chosen & options->without));
    if (asked && named & ~asked->roles) {
        Role role = (Role)__builtin_ctz(named & ~asked->roles);
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s: the strategy '%s' uses no model in the role '%s'",
                    options->models.of[role].name, asked->name, role_name(role));
    }
    *picked = strategy_fits(asked, instance) ? (Ranking){{asked}, 1}
                                             : auto_rank(instance, &options->overrides, chosen, options->time_limit);
    if (picked->count) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "%s: no strategy that fits this instance uses the role '%s'%s",
                options->models.of[__builtin_ctz(chosen)].name, first_role(chosen),
                chosen & (chosen - 1) ? " together with those of the other models" : "");
}

/* Runs a strategy, and keeps its plan if it is legal and no worse than the one in hand. Gives its score, which is
 * INFINITY for an illegal plan. */
static Status try_strategy(const Job *job, const Strategy *strategy, Solution *best, double *score, Error *error) {
    Builder *builder = builder_create(job->instance);
    if (!builder) return FAIL_MEMORY(error);
    Status status = strategy->schedule(job, builder, error);
    if (!status) finish_plainly(builder);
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
    trial.effort *= share;
    trial.fill_time &= share == 1;
    trial.progress_share = share / (ranking->count * share + (share < 1));
    bool optimal = false;
    for (int i = 0; i < ranking->count && !optimal && !job_stopped(job); i++) {
        double score, time = share == 1 ? 1.0 / (ranking->count - i) : tuning.trial_time;
        trial.progress_start = i * trial.progress_share;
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

static Status run(const Job *job, void *context, Error *error) {
    const Solve *solve = context;
    Solution *solution = solve->solution;
    const Strategy *nearest = strategy_named("nearest"), *strategy = solve->ranking.schedulers[0];
    Job main_run = *job;
    double score;
    solution->shown.bound = bound_compute(job->instance, QUICK_BOUND_EFFORT, job->overrides, job->control).score;
    if (solve->safety_net) TRY(try_strategy(job, nearest, solution, &score, error));
    if (solve->ranking.count > 1) {
        TRY(hold_trials(job, &solve->ranking, solution, &strategy, error));
        main_run.progress_start = atomic_load(&job->control->done);
        main_run.progress_share = 1 - main_run.progress_start;
    }
    if (strategy) TRY(try_strategy(&main_run, strategy, solution, &score, error));
    if (!solution->plan && job_stopped(job)) TRY(try_strategy(job, nearest, solution, &score, error));
    solution->shown.cancelled = atomic_load(&job->control->cancelled);
    if (solution->plan) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_INTERNAL_ERROR, "the strategy made no legal plan");
}

Status mixplan_solve(const Instance *instance, const Options *options, mixplan_solution **solution, Error *error) {
    double start = clock_seconds();
    Options defaults = options_default();
    if (!options) options = &defaults;
    *solution = NULL;
    Solve solve;
    TRY(pick_strategies(instance, options, &solve.ranking, error));
    /* A baseline, or a model under study, must show its own result however poor. */
    solve.safety_net = solve.ranking.schedulers[0]->roles != 0;
    for (const Model *model = options->models.of; model < options->models.of + ROLE_COUNT; model++)
        solve.safety_net &= model->authority == MODEL_ADVISES && !model->listener;
    if (solve.ranking.measured || !solve.safety_net) solve.ranking.count = 1;
    Solution *made = solve.solution = calloc(1, sizeof *made);
    if (!made) return FAIL_MEMORY(error);
    Status status = supervise(instance, options, run, &solve, error);
    if (status) {
        mixplan_solution_free(&made->shown);
        return status;
    }
    made->shown.plan = made->plan;
    made->shown.verdict = &made->verdict;
    made->shown.seconds = clock_seconds() - start;
    *solution = &made->shown;
    return MIXPLAN_OK;
}

void mixplan_solution_free(mixplan_solution *solution) {
    if (solution) mixplan_plan_free(((Solution *)solution)->plan);
    free(solution);
}

const char *mixplan_version(void) { return MIXPLAN_VERSION; }
