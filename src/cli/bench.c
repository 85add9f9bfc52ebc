#include "base/maths.h"
#include "base/number.h"
#include "base/output.h"
#include "base/thread.h"
#include "bench/runner.h"
#include "cli/commands.h"
#include "cli/progress.h"

#include <limits.h>
#include <signal.h>
#include <string.h>

enum { MAX_JOBS = 1024, LEAST_OPERATIONS = 2000 };

/* The quick form of the bound: a few milliseconds a case. */
static const char BOUND_EFFORT[] = "0.01";

typedef struct {
    Arena arena;
    Cases cases;
    Solver *solvers;
    int solver_count;
    mixplan_options *bound_options;
} Request;

static bool is_flag(const Given *given, const char *name) { return !strcmp(given->flag->name, name); }

/* Reads two whole numbers with a mark between them. A side that is left out keeps its value. */
static bool parse_pair(const char *text, char mark, int pair[2]) {
    char copy[32], *second = copy;
    if (snprintf(copy, sizeof copy, "%s", text) >= (int)sizeof copy) return false;
    const char *first = strsep(&second, (const char[]){mark, '\0'}), *sides[2] = {first, second};
    for (int i = 0; i < 2; i++) {
        uint64_t value;
        if (!sides[i] || (*sides[i] && (!number_parse_whole(sides[i], &value) || value > INT_MAX))) return false;
        if (*sides[i]) pair[i] = (int)value;
    }
    return true;
}

static Status read_choice(const Arguments *arguments, CaseChoice *choice, Error *error) {
    const char *range_text = argument(arguments, "only-T"), *shard_text = argument(arguments, "shard");
    int range[2] = {0, INT_MAX}, shard[2] = {shard_text ? -1 : 1, shard_text ? -1 : 1};
    if (range_text && (!parse_pair(range_text, '-', range) || range[0] > range[1]))
        return FAIL(error, MIXPLAN_BAD_INPUT, "--only-T '%.80s' is not a range such as 4000-4999, 16000- or -15999",
                    range_text);
    if (shard_text && (!parse_pair(shard_text, '/', shard) || shard[0] < 0 || shard[1] < max_int(shard[0], 1)))
        return FAIL(error, MIXPLAN_BAD_INPUT, "--shard '%.80s' is not I/N with I from 1 to N, such as 2/8", shard_text);
    int remainder = (shard[0] ? shard[0] : shard[1]) - 1;
    *choice = (CaseChoice){MIXPLAN_DRAWN, MIXPLAN_DRAWN, MIXPLAN_DRAWN, range[0], range[1], remainder, shard[1]};
    TRY(argument_whole(arguments, "K", 1, MIXPLAN_MAX_TUBES, &choice->tubes, error));
    TRY(argument_whole(arguments, "T", LEAST_OPERATIONS, MIXPLAN_MAX_OPERATIONS, &choice->operations, error));
    TRY(argument_whole(arguments, "D", 0, MIXPLAN_MAX_GRAM_COST, &choice->gram_cost, error));
    if (!argument(arguments, "seeds") &&
        (argument(arguments, "K") || argument(arguments, "T") || argument(arguments, "D")))
        return FAIL(error, MIXPLAN_BAD_INPUT, "--K, --T and --D shape the instances of --seeds, not those in files");
    return MIXPLAN_OK;
}

static Status read_cases(const Arguments *arguments, Cases *cases, Error *error) {
    const char *output = argument(arguments, "output");
    for (const Given *given = arguments->given; given < arguments->given + arguments->given_count; given++)
        if (is_flag(given, "seeds")) TRY(cases_add_seeds(cases, given->value, error));
    for (int i = 0; i < arguments->operand_count; i++) TRY(output_spares(output, arguments->operands[i], error));
    TRY(cases_add_files(cases, arguments->operands, arguments->operand_count, error));
    if (!cases_count(cases))
        return FAIL(error, MIXPLAN_BAD_INPUT, "no cases: give --seeds, as in --seeds 0-99, or instance files");
    TRY(cases_settle(cases, error));
    if (!cases_count(cases) && cases->choice.shard_count == 1)
        return FAIL(error, MIXPLAN_BAD_INPUT, "--only-T leaves none of the cases");
    return MIXPLAN_OK;
}

static Status read_terms(const Arguments *arguments, Request *request, Terms *terms, Error *error) {
    *terms = (Terms){ARENA_NEW(&request->arena, Setting, arguments->given_count), .cases = &request->cases.choice};
    if (!terms->settings) return FAIL_MEMORY(error);
    for (const Given *given = arguments->given; given < arguments->given + arguments->given_count; given++)
        if (!given->flag->help) terms->settings[terms->setting_count++] = (Setting){given->flag->name, given->value};
    const char *timeout = argument(arguments, "timeout");
    if (timeout && (!number_parse(timeout, &terms->timeout) || terms->timeout <= 0))
        return FAIL(error, MIXPLAN_BAD_INPUT, "--timeout '%.80s' is not a positive number of seconds", timeout);
    mixplan_options *checked; /* a bad value is refused even if no strategy takes it */
    Status status = arguments_to_options(arguments, &checked, error);
    mixplan_options_free(checked);
    return status;
}

static Status add_solver(Request *request, bool is_command, const char *text, Terms *terms, Error *error) {
    Solver *solver = &request->solvers[request->solver_count++];
    TRY(is_command ? solver_from_command(solver, text, terms, error)
                   : solver_from_strategy(solver, text, terms, error));
    for (const Solver *other = request->solvers; other < solver; other++)
        if (!strcmp(other->name, solver->name))
            return FAIL(error, MIXPLAN_BAD_INPUT, "two solvers are named '%s'", solver->name);
    return MIXPLAN_OK;
}

static Status read_solvers(const Arguments *arguments, Request *request, Error *error) {
    Terms terms;
    TRY(read_terms(arguments, request, &terms, error));
    if (!(request->solvers = ARENA_NEW(&request->arena, Solver, arguments->given_count + 1))) return FAIL_MEMORY(error);
    for (const Given *given = arguments->given; given < arguments->given + arguments->given_count; given++)
        if (is_flag(given, "strategy") || is_flag(given, "solver"))
            TRY(add_solver(request, is_flag(given, "solver"), given->value, &terms, error));
    if (!request->solver_count) TRY(add_solver(request, false, "auto", &terms, error));
    return terms_check_used(&terms, error);
}

static Status read_bound_options(const Arguments *arguments, mixplan_options **options, Error *error) {
    const char *effort = argument(arguments, "bound-effort");
    TRY(mixplan_options_create(options, error));
    TRY(mixplan_options_set(*options, "threads", "1", error));
    Status status = mixplan_options_set(*options, "effort", effort ? effort : BOUND_EFFORT, error);
    return status ? FAIL(error, status, "--bound-%s", error->message) : MIXPLAN_OK;
}

/* As many runs at a time as the cores can give their threads to. */
static int default_jobs(const Request *request) {
    int threads = 1;
    for (int i = 0; i < request->solver_count; i++) threads = max_int(threads, request->solvers[i].threads);
    return max_int(1, min_int(thread_core_count() / threads, MAX_JOBS));
}

static void show(void *context, const Tally *tally, const char *note) {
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

static void print_tally(const Tally *tally, bool resumable) {
    fprintf(stderr, "%zu run%s done, %zu failed", tally->done, tally->done == 1 ? "" : "s", tally->failed);
    if (tally->earlier) fprintf(stderr, "; %zu more kept from before", tally->earlier);
    if (tally->signal) fprintf(stderr, "; stopped with %zu left", tally->due - tally->done);
    fputs(tally->signal && resumable ? ". The same command resumes.\n" : ".\n", stderr);
}

static Status bench(const Arguments *arguments, Request *request, Tally *tally, Error *error) {
    TRY(read_choice(arguments, &request->cases.choice, error));
    TRY(read_solvers(arguments, request, error));
    TRY(read_bound_options(arguments, &request->bound_options, error));
    int jobs = default_jobs(request);
    TRY(argument_whole(arguments, "jobs", 1, MAX_JOBS, &jobs, error));
    TRY(read_cases(arguments, &request->cases, error));
    ProgressBar bar = progress_begin();
    Benchmark benchmark = {.cases = &request->cases,
                           .solvers = request->solvers,
                           .solver_count = request->solver_count,
                           .bound_options = request->bound_options,
                           .output = argument(arguments, "output"),
                           .jobs = jobs,
                           .observe = show,
                           .context = &bar};
    Status status = benchmark_run(&benchmark, tally, error);
    progress_clear(&bar);
    if (!status) print_tally(tally, benchmark.output);
    return status;
}

static int run(const Arguments *arguments, Error *error) {
    Request request = {0};
    Tally tally = {0};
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
    {"seeds", 0, "LIST|FILE", "the contest's instances for these seeds, as in 0-99 or 3,5,10-19"},
    {"strategy", 0, "NAME", "run a strategy (default auto); also LABEL=NAME,OPTION=VALUE,...; may be repeated"},
    {"solver", 0, "NAME=COMMAND", "run a shell command that reads an instance and writes a plan; may be repeated"},
    {"jobs", 'j', "N", "runs at a time (default: one for each core)"},
    {"timeout", 0, "SECONDS", "kill a run after this (default: twice --time-limit plus 1; else 60 for a command)"},
    {"shard", 0, "I/N", "run only the Ith of every N cases"},
    {"only-T", 0, "LOW-HIGH", "run only the cases with T in this range, both ends included"},
    {"K", 0, "N", "fix the seeds' number of tubes"},
    {"T", 0, "N", "fix the seeds' number of operations"},
    {"D", 0, "N", "fix the seeds' cost of a wasted gram"},
    {"bound-effort", 0, "X", "the effort for the column 'bound' (default 0.01)"},
    {"effort"},
    {"time-limit"},
    {"threads"},
    {"seed"},
    {"without"},
    {0},
};

const Command BENCH_COMMAND = {
    .name = "bench",
    .operands = "[INSTANCE...]",
    .summary = "Run strategies and other programs over many instances",
    .details = "The judge scores every plan, and each run becomes a row of CSV for 'mixplan report'. A run that\n"
               "fails scores 0. After a stop, the same command resumes. --effort and the options below it go\n"
               "to the strategies, which here run on one thread each unless --threads is given.",
    .example = "mixplan bench --seeds 0-99 --strategy auto --solver rival=./a.out --jobs 4 -o results.csv",
    .flags = FLAGS,
    .most_operands = INT_MAX,
    .run = run,
};
