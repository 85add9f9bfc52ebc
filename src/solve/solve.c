/* A solve from end to end: from the targets themselves, or from a recipe book that the caller or a model gives. */
#include "base/maths.h"
#include "lp/bound/bound.h"
#include "schedule/exact/exact.h"
#include "solve/aims.h"
#include "solve/planning.h"
#include "solve/recipes.h"
#include "solve/supervise.h"

#include <assert.h>
#include <stdlib.h>

/* Of a time limit, a model of the whole instance may take this much. */
static const double MODEL_TIME = 0.5;

typedef struct {
    const Options *options;
    const Book *book; /* may be NULL */
    double seconds;   /* of the time limit, for the strategies */
    Solution *solution;
} Solve;

static Status follow_batches(const Job *job, const Solve *solve, Error *error) {
    Solution *solution = solve->solution;
    Builder *builder = builder_create(job->instance);
    if (!builder) return FAIL_MEMORY(error);
    Status status = exact_schedule(solve->book, builder, error);
    if (!status && builder->plan->operations.failed) status = FAIL_MEMORY(error);
    solution->plan = builder->plan;
    solution->shown.strategy = "exact";
    builder->plan = NULL;
    builder_free(builder);
    if (solve->options->strategy || options_chosen_roles(solve->options) & ~ROLE_BIT(ROLE_BOOK))
        snprintf(solution->notice, sizeof solution->notice,
                 "batches are carried out as they are written, so no strategy and no other model had a say");
    return status;
}

static Status follow_shares(const Job *job, const Solve *solve, Arena *arena, Error *error) {
    Aims aims;
    if (!aims_of(solve->book, job->instance, arena, &aims)) return FAIL_MEMORY(error);
    Job aimed = *job;
    aimed.instance = &aims.instance;
    aimed.purchases = aims.whole ? aims.grams : NULL;
    TRY(planning_run(&aimed, solve->options, solve->seconds, solve->solution, error));
    aims_translate(&aims, solve->solution->plan);
    return MIXPLAN_OK;
}

static Status split_score(const Instance *instance, const Book *book, Arena *arena, Solution *solution, Error *error) {
    Colour *colours = ARENA_NEW(arena, Colour, instance->target_count);
    if (!colours || !book_colours(book, instance, colours)) return FAIL_MEMORY(error);
    double missed = 0;
    for (int t = 0; t < instance->target_count; t++) missed += colour_distance(colours[t], instance->targets[t]);
    mixplan_solution *shown = &solution->shown;
    /* A plan of batches has the book's own colours, and rounding them twice might differ by a point. */
    assert(!book->batch_of || fabs(missed - solution->verdict.error) < 1e-6);
    shown->from_book = true;
    shown->recipe_error_cost = book->batch_of ? solution->verdict.error_cost : llround(ERROR_POINTS * missed);
    shown->recipe_waste_cost = instance->gram_cost * (int64_t)book_waste(book);
    shown->scheduling_cost = solution->verdict.score - 1 - shown->recipe_error_cost - shown->recipe_waste_cost;
    return MIXPLAN_OK;
}

static Status follow_book(const Job *job, const Solve *solve, Error *error) {
    Solution *solution = solve->solution;
    int64_t bound = bound_compute(job->instance, QUICK_BOUND_EFFORT, job->overrides, job->control).score;
    Arena arena = {0};
    Status status =
        solve->book->batch_of ? follow_batches(job, solve, error) : follow_shares(job, solve, &arena, error);
    solution->shown.bound = bound;
    if (!status) status = judge_replay(job->instance, solution->plan, NULL, &solution->verdict, error);
    if (!status && !solution->verdict.legal) status = FAIL(error, MIXPLAN_INTERNAL_ERROR, "the book got no legal plan");
    if (!status) status = split_score(job->instance, solve->book, &arena, solution, error);
    arena_free(&arena);
    return status;
}

static Status follow_model(const Job *job, Solve solve, Error *error) {
    double deadline = job->control->deadline;
    job->control->deadline = fmin(deadline, clock_seconds() + MODEL_TIME * job_seconds_left(job));
    Book *book;
    Status status = recipes_of_whole_instance(job, &book, error);
    job->control->deadline = deadline;
    TRY(status);
    solve.book = book;
    solve.seconds = fmin(solve.seconds, job_seconds_left(job));
    if (book) {
        status = follow_book(job, &solve, error);
        mixplan_book_free(book);
        return status;
    }
    TRY(planning_run(job, solve.options, solve.seconds, solve.solution, error));
    snprintf(solve.solution->notice, sizeof solve.solution->notice,
             "%.200s was stopped before it had an answer, so the plan was made without it",
             job_model(job, ROLE_BOOK)->name);
    return MIXPLAN_OK;
}

static Status run(const Job *job, void *context, Error *error) {
    const Solve *solve = context;
    Status status = solve->book ? follow_book(job, solve, error)
                    : job_model(job, ROLE_BOOK)->chosen
                        ? follow_model(job, *solve, error)
                        : planning_run(job, solve->options, solve->seconds, solve->solution, error);
    solve->solution->shown.cancelled = atomic_load(&job->control->cancelled);
    return status;
}

static Status solve_from(const Instance *instance, const Book *book, const Options *options,
                         mixplan_solution **solution, Error *error) {
    double start = clock_seconds();
    Options defaults = options_default();
    if (!options) options = &defaults;
    TRY(planning_check(instance, options, error));
    Solution *made = calloc(1, sizeof *made);
    if (!made) return FAIL_MEMORY(error);
    Status status = supervise(instance, options, run, &(Solve){options, book, options->time_limit, made}, error);
    if (status) {
        mixplan_solution_free(&made->shown);
        return status;
    }
    made->shown.plan = made->plan;
    made->shown.verdict = &made->verdict;
    made->shown.notice = made->notice[0] ? made->notice : NULL;
    made->shown.seconds = clock_seconds() - start;
    *solution = &made->shown;
    return MIXPLAN_OK;
}

Status mixplan_solve(const Instance *instance, const Options *options, mixplan_solution **solution, Error *error) {
    *solution = NULL;
    return solve_from(instance, NULL, options, solution, error);
}

Status mixplan_schedule(const Instance *instance, const Book *book, const Options *options, mixplan_solution **solution,
                        Error *error) {
    *solution = NULL;
    TRY(book_check_sizes(book, instance, error));
    if (options && options->models.of[ROLE_BOOK].chosen)
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s: there is a book already, so no model is needed to write one",
                    options->models.of[ROLE_BOOK].name);
    return solve_from(instance, book, options, solution, error);
}

void mixplan_solution_free(mixplan_solution *solution) {
    if (solution) mixplan_plan_free(((Solution *)solution)->plan);
    free(solution);
}

const char *mixplan_version(void) { return MIXPLAN_VERSION; }
