#include "base/maths.h"
#include "base/output.h"
#include "base/thread.h"
#include "bench/run/runner.h"
#include "cli/cases.h"
#include "cli/commands.h"
#include "cli/models.h"
#include "cli/progress.h"
#include "cli/solvers.h"
#include "cli/sweep.h"

#include <limits.h>
#include <signal.h>
#include <string.h>

enum { MOST_JOBS = 1024 };

/* The quick form of the bound: a few milliseconds a case. */
static const char BOUND_EFFORT[] = "0.01";

typedef struct {
    Arena arena;
    Cases cases;
    Solver *solvers;
    int solver_count;
    mixplan_options *bound_options;
} BenchRequest;

static bool is_flag(const Given *given, const char *name) { return !strcmp(given->flag->name, name); }

static Status read_bound_options(const Arguments *arguments, mixplan_options **options, Error *error) {
    const char *effort = argument(arguments, "bound-effort");
    TRY(mixplan_options_create(options, error));
    TRY(mixplan_options_set(*options, "threads", "1", error));
    for (const Given *given = arguments->given; given < arguments->given + arguments->given_count; given++)
        if (is_flag(given, "set") && !sweep_has_list(given))
            TRY(mixplan_options_set(*options, "set", given->value, error));
    Status status = mixplan_options_set(*options, "effort", effort ? effort : BOUND_EFFORT, error);
    return status ? FAIL(error, status, "--bound-%s", error->message) : MIXPLAN_OK;
}

/* As many runs at a time as the cores can give their threads to. */
static int default_jobs(const BenchRequest *request) {
    int threads = 1;
    for (int i = 0; i < request->solver_count; i++) threads = max_int(threads, request->solvers[i].threads);
    return max_int(1, min_int(thread_core_count() / threads, MOST_JOBS));
}

static void show(void *context, const BenchTally *tally, const char *note) {
    ProgressBar *bar = context;
    if (note) {
        progress_clear(bar);
        fputs(note, stderr);
        return;
    }
    char label[96];
    int length = snprintf(label, sizeof label, "%zu of %zu runs", tally->done, tally->due);
    if (tally->failed) snprintf(label + length, sizeof label - (size_t)length, ", %zu failed", tally->failed);
    if (tally->due) progress_draw(bar, (double)tally->done / (double)tally->due, label);
}

static void print_tally(const BenchTally *tally, const Arguments *arguments) {
    if (tally->starved)
        fprintf(stderr, "Warning: %zu run%s with a time limit got much less than a core (try fewer --jobs).\n",
                tally->starved, tally->starved == 1 ? "" : "s");
    fprintf(stderr, "%zu run%s done, %zu failed", tally->done, tally->done == 1 ? "" : "s", tally->failed);
    if (tally->earlier) fprintf(stderr, "; %zu more kept from before", tally->earlier);
    if (tally->signal) fprintf(stderr, "; stopped with %zu left", tally->due - tally->done);
    if (tally->signal && argument(arguments, "output"))
        fprintf(stderr, ". The same command%s resumes", argument(arguments, "rerun") ? " without --rerun" : "");
    fputs(".\n", stderr);
}

static Status bench(const Arguments *arguments, BenchRequest *request, BenchTally *tally, Error *error) {
    TRY(arguments_to_cases(arguments, &request->cases, error));
    TRY(arguments_to_solvers(arguments, &request->cases.choice, &request->arena, &request->solvers,
                             &request->solver_count, error));
    TRY(read_bound_options(arguments, &request->bound_options, error));
    int jobs = default_jobs(request);
    TRY(argument_whole(arguments, "jobs", 1, MOST_JOBS, &jobs, error));
    TRY(output_spares_models(arguments, argument(arguments, "output"), error));
    const char *plans = argument(arguments, "plans"), *best = argument(arguments, "best");
    if (plans) TRY(output_make_folders(plans, error));
    if (best) TRY(output_make_folders(best, error));
    ProgressBar bar = progress_begin();
    Benchmark benchmark = {.cases = &request->cases,
                           .solvers = request->solvers,
                           .solver_count = request->solver_count,
                           .bound_options = request->bound_options,
                           .output = argument(arguments, "output"),
                           .plans = plans,
                           .best = best,
                           .jobs = jobs,
                           .observe = show,
                           .context = &bar};
    Status status = benchmark_run(&benchmark, tally, error);
    progress_clear(&bar);
    if (!status) print_tally(tally, arguments);
    return status;
}

static int run(const Arguments *arguments, Error *error) {
    BenchRequest request = {0};
    BenchTally tally = {0};
    Status status = bench(arguments, &request, &tally, error);
    for (int i = 0; i < request.solver_count; i++) solver_free(&request.solvers[i]);
    mixplan_options_free(request.bound_options);
    cases_free(&request.cases);
    arena_free(&request.arena);
    if (tally.signal) raise(tally.signal); /* so that a script which runs us stops too */
    return exit_code(status);
}

static const Flag FLAGS[] = {
    {"output", 'o', "CSV", "the results file, which is added to (default: standard output)"},
    {"plans", 0, "DIR", "keep each plan as DIR/SOLVER/CASE.txt, or as CASE.illegal.txt"},
    {"best", 0, "DIR", "keep the best plan ever seen for each case in DIR, across solvers and runs"},
    {"seeds", 0, "LIST|FILE", "the contest's instances for these seeds, as in 0-99 or 3,5,10-19"},
    {"strategy", 0, "NAME", "run a strategy (default auto); also LABEL=NAME,OPTION=VALUE,...; may be repeated"},
    {"solver", 0, "NAME=COMMAND", "run a shell command that reads an instance and writes a plan; may be repeated"},
    {"rerun", 0, "SOLVER", "drop this solver's rows for these cases, and run them again; may be repeated"},
    {"jobs", 'j', "N", "runs at a time (default: one for each core)"},
    {"timeout", 0, "SECONDS", "kill a run after this (default: twice --time-limit plus 1; else 60 for a command)"},
    {"shard", 0, "I/N", "run only the Ith of every N cases"},
    {"only-T", 0, "LOW-HIGH", "run only the cases with T in this range, both ends included"},
    VARIATION_FLAGS,
    {"bound-effort", 0, "X", "the effort for the column 'bound' (default 0.01)"},
    {"effort"},
    {"time-limit"},
    {"threads", 0, "N", "for each run of a strategy (default 1)"},
    {"seed"},
    {"model"},
    {"without"},
    {"set"},
    {0},
};

const Command BENCH_COMMAND = {
    .name = "bench",
    .operands = "[INSTANCE...]",
    .summary = "Run strategies and other programs over many instances",
    .details = "The judge scores every plan, and each run becomes a row of CSV for 'mixplan report'. A run that\n"
               "fails scores 0. After a stop, the same command resumes. --effort and the options below it go\n"
               "to the strategies. A list of values, as in --set batch.nodes=10,100 or --model grams:folds=1..4,\n"
               "makes a solver for each.",
    .example = "mixplan bench --seeds 0-99 --strategy auto --solver rival=./a.out --jobs 4 -o results.csv",
    .flags = FLAGS,
    .most_operands = INT_MAX,
    .run = run,
};
