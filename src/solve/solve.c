/* A solve from end to end: from the targets themselves, or from a recipe book that the caller or a model gives. */
#include "base/hash.h"
#include "base/maths.h"
#include "lp/bound/bound.h"
#include "schedule/common/leg.h"
#include "schedule/exact/exact.h"
#include "solve/aims.h"
#include "solve/recipes.h"
#include "solve/run.h"
#include "solve/supervise.h"

#include <assert.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>

/* Of a time limit, a model of the whole instance may take this much. */
static const double MODEL_TIME = 0.5;

/* The user is told of a chosen model that takes more of it than this. */
static const double SLOW_MODEL_TIME = 0.35;

typedef struct {
    const Options *options;
    const Book *book; /* may be NULL */
    bool improves;
    const Plan *given; /* the plan to improve; may be NULL */
    double seconds;    /* of the time limit, for the strategies */
    SolveRun run;
    Solution *solution;
} Solve;

static Status follow_batches(const Job *job, const Solve *solve, Solution *solution, Error *error) {
    Builder *builder = builder_create(job->instance);
    if (!builder) return FAIL_MEMORY(error);
    Status status = exact_schedule(solve->book, builder, error);
    if (!status && builder->plan->operations.failed) status = FAIL_MEMORY(error);
    solution->plan = builder->plan;
    solution->shown.strategy = EXACT_STRATEGY;
    builder->plan = NULL;
    builder_free(builder);
    if (solve->options->strategy || options_chosen_roles(solve->options) & ~ROLE_BIT(ROLE_BOOK))
        snprintf(solution->notice, sizeof solution->notice,
                 "batches are carried out as they are written, so no strategy and no other model had a say");
    return status;
}

static Status follow_shares(const Job *job, const Brief *brief, const Book *book, Arena *arena, Solution *solution,
                            Error *error) {
    Aims aims;
    if (!aims_of(book, job->instance, arena, &aims)) return FAIL_MEMORY(error);
    Job aimed = *job;
    aimed.instance = &aims.instance;
    aimed.purchases = aims.whole ? aims.grams : NULL;
    solution->shown.bound = bound_compute(&aims.instance, QUICK_BOUND_EFFORT, job->overrides, job->control).score;
    TRY(planning_run(&aimed, brief, solution, error));
    if (solution->plan) aims_translate(&aims, solution->plan);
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

static Status play_leg(const Job *job, const Brief *whole, void *context, Solution *solution, Error *error) {
    const Solve *solve = context;
    Brief brief = *whole;
    brief.seconds = fmin(brief.seconds, solve->seconds);
    if (!solve->book) return planning_run(job, &brief, solution, error);
    Arena arena = {0};
    Status status = solve->book->batch_of ? follow_batches(job, solve, solution, error)
                                          : follow_shares(job, &brief, solve->book, &arena, solution, error);
    arena_free(&arena);
    if (status || !solution->plan) return status;
    TRY(judge_replay(job->instance, solution->plan, NULL, &solution->verdict, error));
    return solution->verdict.legal ? MIXPLAN_OK : FAIL(error, MIXPLAN_INTERNAL_ERROR, "the book got no legal plan");
}

/* A baseline and a book of batches give the same plan every time, and a model under study must see just one run. */
static RunKind kind_of(const Solve *solve) {
    const Options *options = solve->options;
    bool once = (options->strategy && !options->strategy->roles) || (solve->book && solve->book->batch_of);
    for (int role = 0; role < ROLE_COUNT; role++) once |= options->models.of[role].listener != NULL;
    return once ? RUN_ONCE : solve->book ? RUN_AFRESH : solve->improves ? RUN_IMPROVE : RUN_SOLVE;
}

static Status play(const Job *job, Solve *solve, Error *error) {
    Solution *solution = solve->solution;
    TRY(run_play(&solve->run, job, kind_of(solve), play_leg, solve, solution, error));
    if (!solve->book || !strcmp(solution->shown.strategy, GIVEN_STRATEGY)) return MIXPLAN_OK;
    Arena arena = {0};
    Status status = split_score(job->instance, solve->book, &arena, solution, error);
    arena_free(&arena);
    return status;
}

static Status follow_model(const Job *job, Solve *solve, Error *error) {
    double deadline = control_hurry(job->control, clock_seconds() + MODEL_TIME * job_seconds_left(job));
    Book *book;
    Status status = recipes_of_whole_instance(job, &book, error);
    job->control->deadline = deadline;
    TRY(status);
    solve->book = book;
    solve->seconds = job_seconds_left(job);
    status = play(job, solve, error);
    if (!book)
        snprintf(solve->solution->notice, sizeof solve->solution->notice,
                 "%.200s was stopped before it had an answer, so the plan was made without it",
                 job_model(job, ROLE_BOOK)->name);
    mixplan_book_free(book);
    return status;
}

static void note_lack_of_time(const Job *job, double limit, Solution *solution) {
    if (solution->served_plainly && !atomic_load(&job->control->cancelled))
        snprintf(solution->notice, sizeof solution->notice,
                 "the time limit ran out, so the last %d targets got only rough colours", solution->served_plainly);
    for (int role = 0; role < ROLE_COUNT; role++) {
        const Model *model = job_model(job, role);
        double seconds = 1e-9 * (double)*model->nanoseconds;
        if (model->chosen && seconds > SLOW_MODEL_TIME * limit && (role != ROLE_BOOK || !solution->notice[0]))
            snprintf(solution->notice, sizeof solution->notice,
                     "%.200s took %.3g s of a time limit of %.3g s, so more time may give a far better plan",
                     model->name, seconds, limit);
    }
}

static Status work(const Job *job, void *context, Error *error) {
    Solve *solve = context;
    bool needs_book = !solve->book && job_model(job, ROLE_BOOK)->chosen;
    Status status = needs_book ? follow_model(job, solve, error) : play(job, solve, error);
    note_lack_of_time(job, solve->options->time_limit, solve->solution);
    solve->solution->shown.cancelled = atomic_load(&job->control->cancelled);
    return status;
}

static uint64_t request_hash(const Solve *solve) {
    const Book *book = solve->book;
    uint64_t hash = hash_word(options_hash(solve->options), solve->improves);
    for (int t = 0; book && t < book->target_count; t++) {
        for (int k = 0; k < book->tube_count; k++) hash = hash_number(hash, book_row(book, t)[k]);
        if (book->batch_of) hash = hash_word(hash, (uint64_t)book->batch_of[t]);
    }
    return hash;
}

/* The time that earlier processes spent on a checkpoint's run counts toward its limit. */
static Status open_and_work(const Instance *instance, Solve *solve, Error *error) {
    SolveRun *run = &solve->run;
    TRY(run_open(run, instance, solve->options, request_hash(solve), solve->given, error));
    Options watched = bulletin_open(&run->bulletin, solve->options);
    watched.time_limit = fmax(watched.time_limit - (clock_seconds() - run->started), DBL_MIN);
    return supervise(instance, &watched, work, solve, error);
}

static Status solve_from(const Instance *instance, Solve solve, mixplan_solution **solution, Error *error) {
    Options defaults = options_default();
    if (!solve.options) solve.options = &defaults;
    TRY(planning_check(instance, solve.options, error));
    Solution *made = solve.solution = calloc(1, sizeof *made);
    if (!made) return FAIL_MEMORY(error);
    solve.seconds = INFINITY;
    Status status = open_and_work(instance, &solve, error);
    run_close(&solve.run);
    if (status) {
        mixplan_solution_free(&made->shown);
        return status;
    }
    solution_show(made);
    made->shown.seconds = clock_seconds() - solve.run.started;
    *solution = &made->shown;
    return MIXPLAN_OK;
}

Status mixplan_solve(const Instance *instance, const Options *options, mixplan_solution **solution, Error *error) {
    *solution = NULL;
    return solve_from(instance, (Solve){options}, solution, error);
}

Status mixplan_improve(const Instance *instance, const Plan *plan, const Options *options, mixplan_solution **solution,
                       Error *error) {
    *solution = NULL;
    return solve_from(instance, (Solve){options, .improves = true, .given = plan}, solution, error);
}

Status mixplan_schedule(const Instance *instance, const Book *book, const Options *options, mixplan_solution **solution,
                        Error *error) {
    *solution = NULL;
    TRY(book_check_sizes(book, instance, error));
    if (options && options->models.of[ROLE_BOOK].chosen)
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s: there is a book already, so no model is needed to write one",
                    options->models.of[ROLE_BOOK].name);
    return solve_from(instance, (Solve){options, book}, solution, error);
}

void mixplan_solution_free(mixplan_solution *solution) {
    if (solution) mixplan_plan_free(((Solution *)solution)->plan);
    free(solution);
}

const char *mixplan_version(void) { return MIXPLAN_VERSION; }
