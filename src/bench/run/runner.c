#include "bench/run/runner.h"

#include "bench/results/plan_store.h"
#include "bench/run/journal.h"
#include "bench/run/workers.h"

#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static Status check_solver(const Solver *solver, const Results *earlier, Error *error) {
    for (size_t i = 0; i < results_count(earlier); i++) {
        const Row *row = &results_rows(earlier)[i];
        if (!strcmp(row->text[COLUMN_SOLVER], solver->name) &&
            strcmp(row->text[COLUMN_OPTIONS], solver->description.bytes) != 0)
            return FAIL(error, MIXPLAN_BAD_INPUT,
                        "%s:%ld: '%s' was run with other options: '%.250s', not '%.250s' (use another file, or another "
                        "name as in --%s)",
                        row->file, row->line, solver->name, row->text[COLUMN_OPTIONS], solver->description.bytes,
                        solver->command ? "solver NAME=COMMAND" : "strategy NAME=STRATEGY");
    }
    return MIXPLAN_OK;
}

static Status check_case(const Case *item, const Results *earlier, Error *error) {
    const Row *row = results_find(earlier, item->name, NULL);
    if (!row) return MIXPLAN_OK;
    for (; row < results_rows(earlier) + results_count(earlier) && !strcmp(row->text[COLUMN_CASE], item->name); row++)
        if (*row->text[COLUMN_FINGERPRINT] && strcmp(row->text[COLUMN_FINGERPRINT], item->fingerprint) != 0)
            return FAIL(error, MIXPLAN_BAD_INPUT,
                        "%s:%ld: case '%s' was another instance when this row was made (use another file)", row->file,
                        row->line, item->name);
    return MIXPLAN_OK;
}

/* The names of a benchmark's cases, sorted for searching. */
typedef struct {
    const Benchmark *benchmark;
    const char **names;
} CaseIndex;

static int by_text(const void *a, const void *b) { return strcmp(*(const char *const *)a, *(const char *const *)b); }

static Status index_cases(CaseIndex *index, Error *error) {
    const Cases *cases = index->benchmark->cases;
    if (!(index->names = (const char **)calloc(cases_count(cases) + 1, sizeof *index->names)))
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < cases_count(cases); i++) index->names[i] = cases_at(cases, i)->name;
    qsort((void *)index->names, cases_count(cases), sizeof *index->names, by_text);
    return MIXPLAN_OK;
}

static bool has_case(const CaseIndex *index, const char *name) {
    return bsearch((const void *)&name, (const void *)index->names, cases_count(index->benchmark->cases), sizeof name,
                   by_text);
}

static bool runs_again(const Row *row, const void *context) {
    const CaseIndex *index = context;
    for (int i = 0; i < index->benchmark->solver_count; i++) {
        const Solver *solver = &index->benchmark->solvers[i];
        if (solver->rerun && !strcmp(solver->name, row->text[COLUMN_SOLVER]))
            return has_case(index, row->text[COLUMN_CASE]);
    }
    return false;
}

/* The cases "7" and "7.txt" would both keep their plans as 7.txt, so the second goes by its whole name. */
static void keep_plans_apart(Trial *trial, const CaseIndex *index, const Results *earlier) {
    const char *name = trial->item->name, *solver = trial->solver->name;
    char other[PATH_MAX];
    snprintf(other, sizeof other, "%.*s", (int)plan_store_stem(name), name);
    trial->whole_name = strcmp(other, name) != 0 && (has_case(index, other) || results_find(earlier, other, solver));
    snprintf(other, sizeof other, "%s.txt", name);
    if (!trial->solver->rerun && results_find(earlier, other, solver))
        plan_store_make_way((KeptRun){index->benchmark->plans, solver, other});
}

/* Case by case, so that the solvers can be compared at any moment, and meet the same load on the machine. */
static Status list_due(const Benchmark *benchmark, const Results *earlier, Buffer *due, BenchTally *tally,
                       Error *error) {
    for (int i = 0; i < benchmark->solver_count; i++) TRY(check_solver(&benchmark->solvers[i], earlier, error));
    for (size_t index = 0; index < cases_count(benchmark->cases); index++) {
        const Case *item = cases_at(benchmark->cases, index);
        TRY(check_case(item, earlier, error));
        for (int i = 0; i < benchmark->solver_count; i++) {
            Trial trial = {item, &benchmark->solvers[i]};
            if (results_find(earlier, item->name, trial.solver->name))
                tally->earlier++;
            else
                buffer_append(due, &trial, sizeof trial);
        }
    }
    tally->due = due->size / sizeof(Trial);
    return due->failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

static Status record(const Benchmark *benchmark, Journal *journal, const Finished *finished, BenchTally *tally,
                     Error *error) {
    const Remarks *remarks = &finished->remarks;
    bool lost_data = journal->lost_data;
    benchmark->observe(benchmark->context, tally, journal->regular ? NULL : "");
    TRY(journal_append(journal, finished->row, finished->row_size, &remarks->data, error));
    tally->done++;
    tally->failed += remarks->failed;
    tally->starved += remarks->starved;
    if (journal->lost_data && !lost_data)
        benchmark->observe(benchmark->context, tally,
                           journal->regular
                               ? "Some [DATA] lines are dropped: the file has too many columns.\n"
                               : "[DATA] names that the first row lacks are dropped. To keep them, give -o FILE.\n");
    if (!*remarks->note) return MIXPLAN_OK;
    char note[3 * sizeof(Error)];
    snprintf(note, sizeof note, "%s on case %.1000s: %s\n", finished->trial.solver->name, finished->trial.item->name,
             remarks->note);
    benchmark->observe(benchmark->context, tally, note);
    return MIXPLAN_OK;
}

static Status run_due(const Benchmark *benchmark, Workers *workers, Journal *journal, const Trial *due,
                      BenchTally *tally, Error *error) {
    TrialSetup setup = {&benchmark->cases->choice, benchmark->bound_options, benchmark->plans, benchmark->best};
    for (size_t started = 0; tally->done < tally->due && !tally->signal;) {
        while (started < tally->due && workers->busy < workers->size)
            TRY(workers_start(workers, due[started++], &setup, error));
        benchmark->observe(benchmark->context, tally, NULL);
        Finished finished;
        TRY(workers_await(workers, &finished, error));
        tally->signal = finished.signal;
        if (finished.row) TRY(record(benchmark, journal, &finished, tally, error));
        journal_sync(journal);
        workers->private_file = journal->file;
    }
    return MIXPLAN_OK;
}

/* Reads the file, and lists the runs that it lacks. The rows are freed before any run, because a child's peak memory
 * starts at its parent's. */
static Status prepare(const Benchmark *benchmark, Journal *journal, Buffer *due, BenchTally *tally, Error *error) {
    Results earlier = {0};
    Status status = journal_open(journal, benchmark->output, &earlier, error);
    CaseIndex index = {benchmark};
    if (!status) status = index_cases(&index, error);
    if (!status) results_drop(&earlier, runs_again, &index);
    if (!status) status = list_due(benchmark, &earlier, due, tally, error);
    if (!status && (tally->due || !results_count(&earlier)))
        status = journal_start(journal, &earlier, tally->due, error);
    for (size_t i = 0; !status && benchmark->plans && i < tally->due; i++)
        keep_plans_apart((Trial *)(void *)due->bytes + i, &index, &earlier);
    free((void *)index.names);
    if (!status) benchmark->observe(benchmark->context, tally, earlier.warnings.bytes);
    results_free(&earlier);
    return status;
}

/* If a standard stream is closed, the next file to be opened would take its place. */
static void fill_standard_streams(void) {
    for (int file = STDIN_FILENO; file <= STDERR_FILENO; file++)
        if (fcntl(file, F_GETFD) < 0) open("/dev/null", O_RDONLY);
}

Status benchmark_run(const Benchmark *benchmark, BenchTally *tally, Error *error) {
    *tally = (BenchTally){0};
    fill_standard_streams();
    Journal journal;
    Buffer due = {0};
    Status status = prepare(benchmark, &journal, &due, tally, error);
    if (!status && !due.bytes) journal.unused = false; /* an empty shard still has its file, for the merge */
    if (!status && due.bytes) {
        Workers workers;
        status = workers_open(&workers, benchmark->jobs, journal.file, error);
        if (!status) status = run_due(benchmark, &workers, &journal, (const Trial *)(void *)due.bytes, tally, error);
        workers_close(&workers);
    }
    journal_close(&journal);
    buffer_free(&due);
    return status;
}
