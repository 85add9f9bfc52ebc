/* A solve from end to end: pick the strategy, run it, and let the judge replay the plan before anyone sees it. */
#include "lp/bound.h"
#include "problem/judge.h"
#include "schedule/finish.h"
#include "solve/auto.h"
#include "solve/supervise.h"

#include <stdlib.h>

typedef struct {
    mixplan_solution shown; /* first, so that a pointer to it is a pointer to the whole */
    Plan *plan;
    Verdict verdict;
} Solution;

typedef struct {
    const Strategy *strategy;
    bool safety_net; /* the nearest tube's plan stands if the strategy does worse */
    Solution *solution;
} Solve;

static const char *first_role(unsigned roles) { return role_name((Role)__builtin_ctz(roles)); }

/* A strategy that was asked for but does not fit gives way to one that does, unless a chosen model ties it down. */
static Status pick_strategy(const Instance *instance, const Options *options, const Strategy **picked, Error *error) {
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
    *picked = strategy_fits(asked, instance) ? asked : auto_pick(instance, chosen);
    if (*picked) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "%s: no strategy that fits this instance uses the role '%s'%s",
                options->models.of[__builtin_ctz(chosen)].name, first_role(chosen),
                chosen & (chosen - 1) ? " together with those of the other models" : "");
}

/* Runs a strategy, and keeps its plan if it is legal and no worse than the one in hand. */
static Status try_strategy(const Job *job, const Strategy *strategy, Solution *best, Error *error) {
    Builder *builder = builder_create(job->instance);
    if (!builder) return FAIL_MEMORY(error);
    Status status = strategy->schedule(job, builder, error);
    if (!status) finish_plainly(builder);
    if (!status && builder->plan->operations.failed) status = FAIL_MEMORY(error);
    Verdict verdict;
    if (!status) status = judge_replay(job->instance, builder->plan, NULL, &verdict, error);
    if (!status && verdict.legal && (!best->plan || verdict.score <= best->verdict.score)) {
        mixplan_plan_free(best->plan);
        best->plan = builder->plan;
        best->verdict = verdict;
        best->shown.strategy = strategy->name;
        builder->plan = NULL;
    }
    builder_free(builder);
    return status;
}

static Status run(const Job *job, void *context, Error *error) {
    const Solve *solve = context;
    Solution *solution = solve->solution;
    const Strategy *nearest = strategy_named("nearest");
    solution->shown.bound = bound_compute(job->instance, QUICK_BOUND_EFFORT, job->control).score;
    if (solve->safety_net) TRY(try_strategy(job, nearest, solution, error));
    TRY(try_strategy(job, solve->strategy, solution, error));
    if (!solution->plan && job_stopped(job)) TRY(try_strategy(job, nearest, solution, error));
    solution->shown.cancelled = atomic_load(&job->control->cancelled);
    if (solution->plan) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_INTERNAL_ERROR, "the strategy '%s' made no legal plan", solve->strategy->name);
}

Status mixplan_solve(const Instance *instance, const Options *options, mixplan_solution **solution, Error *error) {
    double start = clock_seconds();
    Options defaults = options_default();
    if (!options) options = &defaults;
    *solution = NULL;
    Solve solve;
    TRY(pick_strategy(instance, options, &solve.strategy, error));
    /* A baseline, or a model under study, must show its own result however poor. */
    solve.safety_net = solve.strategy->roles != 0;
    for (int role = 0; role < ROLE_COUNT; role++) solve.safety_net &= !model_is_altered(&options->models.of[role]);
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
