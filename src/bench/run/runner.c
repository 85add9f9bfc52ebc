#include "bench/run/runner.h"

#include "bench/run/journal.h"
#include "bench/run/workers.h"

#include <fcntl.h>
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
    benchmark->observe(benchmark->context, tally, journal->regular ? NULL : "");
    TRY(journal_append(journal, finished->row, finished->row_size, error));
    tally->done++;
    if (!*finished->complaint.text) return MIXPLAN_OK;
    tally->failed++;
    char note[2 * sizeof(Error)];
    snprintf(note, sizeof note, "%s on case %.1000s: %s\n", finished->trial.solver->name, finished->trial.item->name,
             finished->complaint.text);
    benchmark->observe(benchmark->context, tally, note);
    return MIXPLAN_OK;
}

static Status run_due(const Benchmark *benchmark, Workers *workers, Journal *journal, const Trial *due,
                      BenchTally *tally, Error *error) {
    TrialSetup setup = {&benchmark->cases->choice, benchmark->bound_options, benchmark->plans, journal->other_columns};
    for (size_t started = 0; tally->done < tally->due && !tally->signal;) {
        while (started < tally->due && workers->busy < workers->size)
            TRY(workers_start(workers, due[started++], &setup, error));
        benchmark->observe(benchmark->context, tally, NULL);
        Finished finished;
        TRY(workers_await(workers, &finished, error));
        tally->signal = finished.signal;
        if (finished.row) TRY(record(benchmark, journal, &finished, tally, error));
    }
    return MIXPLAN_OK;
}

/* Reads the file, and lists the runs that it lacks. The rows are freed before any run, because a child's peak memory
 * starts at its parent's. */
static Status prepare(const Benchmark *benchmark, Journal *journal, Buffer *due, BenchTally *tally, Error *error) {
    Results earlier = {0};
    Status status = journal_open(journal, benchmark->output, &earlier, error);
    if (!status) status = list_due(benchmark, &earlier, due, tally, error);
    if (!status && (tally->due || !results_count(&earlier))) status = journal_start(journal, &earlier, error);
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
