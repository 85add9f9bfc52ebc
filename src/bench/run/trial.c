#include "bench/run/trial.h"

#include "base/utf8.h"
#include "bench/results/plan_store.h"
#include "bench/run/process.h"
#include "problem/hull.h"
#include "problem/plan.h"
#include "text/csv.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* As much as `score` reads of a plan. */
enum { BASE_OUTPUT_BYTES = 16 << 20, OUTPUT_BYTES_PER_OPERATION = 64 };

/* A strategy's process exits with this when the fault is the user's. Its last line is then the message. */
enum { EXIT_REFUSED = 2, EXIT_NO_SHELL = 127, QUOTED_BYTES = 240 };

/* The shell exits with this plus the number of the signal that ended its command. */
enum { EXIT_BY_SIGNAL = 128 };

static const char STRATEGY_LINE[] = "[DATA] strategy = ";

typedef struct {
    const Solver *solver;
    const Instance *instance;
    KeptRun kept;     /* with no folder if plans are not kept */
    const char *best; /* the library of best plans, or NULL */
} SolverInput;

static int run_command(const void *context) {
    execl("/bin/sh", "sh", "-c", ((const SolverInput *)context)->solver->command, (char *)NULL);
    perror("/bin/sh");
    return EXIT_NO_SHELL;
}

/* A strategy runs apart too, and hands its plan over as text, so that it is measured and judged as a command is. */
static int run_strategy(const void *context) {
    const SolverInput *task = context;
    mixplan_solution *solution;
    Error error;
    Status status = mixplan_solve(task->instance, task->solver->options, &solution, &error);
    if (!status) status = mixplan_plan_write(solution->plan, stdout, &error);
    fflush(stdout);
    fprintf(stderr, "%s%s\n", status ? "" : STRATEGY_LINE, status ? error.message : solution->strategy);
    mixplan_solution_free(solution);
    return status == MIXPLAN_BAD_INPUT || status == MIXPLAN_BAD_MODEL ? EXIT_REFUSED : status != MIXPLAN_OK;
}

/* The instance goes into a file in memory. Unlike a pipe, that suits a solver that seeks, maps or ignores its input. */
static Status launch(const SolverInput *task, Process *process, Error *error) {
    int input = memfd_create("instance", MFD_CLOEXEC);
    FILE *stream = input < 0 ? NULL : fdopen(input, "w+");
    if (!stream) return FAIL_SYSTEM(error, "bench", "store an instance");
    Status status = mixplan_instance_write(task->instance, stream, error);
    if (!status && (fflush(stream) || lseek(input, 0, SEEK_SET)))
        status = FAIL_SYSTEM(error, "bench", "store an instance");
    size_t most_output = BASE_OUTPUT_BYTES + OUTPUT_BYTES_PER_OPERATION * (size_t)task->instance->operation_limit;
    Launch how = {task->solver->command ? run_command : run_strategy, task, input, task->solver->timeout, most_output};
    if (!status) status = process_run(&how, process, error);
    fclose(stream);
    return status;
}

/* A row whose cells are being written. */
typedef struct {
    Row row;
    Buffer cells[COLUMN_COUNT];
    Remarks *remarks;
} RowDraft;

static void PRINTF_LIKE(3) put(RowDraft *draft, Column column, const char *format, ...) {
    char text[sizeof(Error)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    draft->cells[column].size = 0;
    csv_append_printable(&draft->cells[column], text);
    draft->row.text[column] = draft->cells[column].bytes;
}

/* The strategy has a column of its own, and all else that a command says gets one in the journal. */
static void put_data(RowDraft *draft, const Solver *solver, const SolverData *data) {
    SolverData *others = &draft->remarks->data;
    for (const Datum *datum = data->items; datum < data->items + data->count; datum++)
        if (!strcmp(datum->name, "strategy"))
            put(draft, COLUMN_STRATEGY, "%s", datum->value);
        else if (solver->command)
            others->items[others->count++] = *datum;
}

/* The number of the signal that ended it, or 0. */
static int fatal_signal(const Process *process) {
    if (process->ending == ENDED_BY_SIGNAL) return process->code;
    return process->code > EXIT_BY_SIGNAL && process->code <= EXIT_BY_SIGNAL + SIGSYS ? process->code - EXIT_BY_SIGNAL
                                                                                      : 0;
}

static void put_crash(RowDraft *draft, Process *process) {
    char notice[64] = "";
    if (fatal_signal(process)) snprintf(notice, sizeof notice, "%s", strsignal(fatal_signal(process)));
    bool exited = process->ending == ENDED_BY_EXIT;
    Buffer said = {0};
    error_log_explain(&process->errors, exited && *notice ? notice : NULL, &said);
    const char *text = said.size ? said.bytes : "";
    int length = utf8_prefix_length(text, QUOTED_BYTES);
    put(draft, COLUMN_REASON, "%s %d%s%s%s%s%.*s%s", exited ? "exit code" : "signal", process->code,
        *notice ? " (" : "", notice, *notice ? ")" : "", *text ? ": " : "", length, text, text[length] ? "..." : "");
    draft->cells[COLUMN_REASON].failed |= said.failed;
    buffer_free(&said);
}

static void put_failure(RowDraft *draft, const Solver *solver, Process *process) {
    static const char *const STATUSES[] = {
        [ENDED_BY_EXIT] = "crash",         [ENDED_BY_SIGNAL] = "crash",      [ENDED_BY_TIMEOUT] = "timeout",
        [ENDED_BY_OUTPUT_FLOOD] = "flood", [ENDED_BY_ERROR_FLOOD] = "flood", [ENDED_BY_REQUEST] = "crash"};
    draft->row.text[COLUMN_STATUS] = STATUSES[process->ending];
    if (process->ending == ENDED_BY_EXIT || process->ending == ENDED_BY_SIGNAL)
        put_crash(draft, process);
    else if (process->ending == ENDED_BY_TIMEOUT)
        put(draft, COLUMN_REASON, "still running after %g s", solver->timeout);
    else
        put(draft, COLUMN_REASON, "wrote %zu MB or more to standard %s",
            process->ending == ENDED_BY_OUTPUT_FLOOD ? process->output.size >> 20 : MOST_ERROR_BYTES >> 20,
            process->ending == ENDED_BY_OUTPUT_FLOOD ? "output" : "error");
}

static void put_verdict(RowDraft *draft, const mixplan_verdict *verdict) {
    if (!verdict->legal && verdict->fault_operation)
        put(draft, COLUMN_REASON, "operation %" PRId64 ", line %" PRId64 ": %s", verdict->fault_operation,
            verdict->fault_line, verdict->fault);
    else if (!verdict->legal)
        put(draft, COLUMN_REASON, "line %" PRId64 ": %s", verdict->fault_line, verdict->fault);
    if (!verdict->legal) return;
    draft->row.text[COLUMN_STATUS] = "ok";
    put(draft, COLUMN_SCORE, "%" PRId64, verdict->score);
    put(draft, COLUMN_WASTE_COST, "%" PRId64, verdict->waste_cost);
    put(draft, COLUMN_ERROR_COST, "%" PRId64, verdict->error_cost);
    put(draft, COLUMN_OPERATIONS, "%" PRId64, verdict->operations);
}

static Status write_plan(FILE *stream, const void *plan, Error *error) {
    return mixplan_plan_write(plan, stream, error);
}

static Status write_output(FILE *stream, const void *context, Error *error) {
    (void)error;
    const Buffer *output = context;
    if (output->size) fwrite(output->bytes, 1, output->size, stream);
    return MIXPLAN_OK;
}

static Status judge_output(RowDraft *draft, const SolverInput *task, const Buffer *output, Error *error) {
    draft->row.text[COLUMN_STATUS] = "illegal";
    mixplan_plan *plan;
    Status status =
        mixplan_plan_parse(task->instance, "output", output->size ? output->bytes : "", output->size, &plan, error);
    if (status == MIXPLAN_BAD_INPUT) { /* it is not even text */
        put(draft, COLUMN_REASON, "%s", error->message);
        return MIXPLAN_OK;
    }
    mixplan_verdict *verdict = NULL;
    if (!status) status = mixplan_judge(task->instance, plan, &verdict, error);
    if (!status) put_verdict(draft, verdict);
    if (!status && *plan->warning)
        snprintf(draft->remarks->note, sizeof draft->remarks->note, "warning: %s", plan->warning);
    if (!status && verdict->legal && task->kept.folder)
        status = plan_store_write(task->kept, KEPT_PLAN, write_plan, plan, error);
    if (!status && verdict->legal && task->best)
        status = plan_store_offer(task->best, task->kept.case_name, task->instance, plan, verdict->score, error);
    mixplan_verdict_free(verdict);
    mixplan_plan_free(plan);
    return status;
}

static Status refuse(Process *process, const char *solver, const char *case_name, Error *error) {
    Buffer said = {0};
    error_log_explain(&process->errors, NULL, &said);
    Status status = said.failed
                        ? FAIL_MEMORY(error)
                        : FAIL(error, MIXPLAN_BAD_INPUT, "%s (in '%s', on case %s)", said.bytes, solver, case_name);
    buffer_free(&said);
    return status;
}

static Status put_run(RowDraft *draft, const SolverInput *task, Process *process, Error *error) {
    if (process->ending == ENDED_BY_REQUEST)
        return FAIL(error, MIXPLAN_IO_ERROR, "a signal stopped the run of '%s' (run the command again to resume)",
                    task->solver->name);
    if (!task->solver->command && process->ending == ENDED_BY_EXIT && process->code == EXIT_REFUSED)
        return refuse(process, task->solver->name, draft->row.text[COLUMN_CASE], error);
    put(draft, COLUMN_SECONDS, "%.4f", process->seconds);
    put(draft, COLUMN_CPU_SECONDS, "%.4f", process->cpu_seconds);
    put(draft, COLUMN_MEMORY, "%.1f", process->megabytes);
    draft->row.number[COLUMN_SECONDS] = process->seconds;
    draft->row.number[COLUMN_CPU_SECONDS] = process->cpu_seconds;
    put_data(draft, task->solver, &process->errors.data);
    if (task->kept.folder) plan_store_clear(task->kept);
    if (process->ending != ENDED_BY_EXIT || process->code) {
        put_failure(draft, task->solver, process);
        return MIXPLAN_OK;
    }
    TRY(judge_output(draft, task, &process->output, error));
    if (!task->kept.folder || !draft->row.text[COLUMN_REASON]) return MIXPLAN_OK;
    return plan_store_write(task->kept, KEPT_ILLEGAL_PLAN, write_output, &process->output, error);
}

/* What delivering the nearest tube scores. The contest's records are weighted by it. */
static int64_t nearest_score(const Instance *instance) {
    double error = 0;
    for (int i = 0; i < instance->target_count; i++) {
        int tube = hull_nearest_corner(instance->tubes, instance->tube_count, instance->targets[i]);
        error += colour_distance(instance->tubes[tube], instance->targets[i]);
    }
    return 1 + llround(ERROR_POINTS * error);
}

static Status put_instance(RowDraft *draft, const Instance *instance, const TrialSetup *setup, Error *error) {
    put(draft, COLUMN_N, "%d", instance->side);
    put(draft, COLUMN_K, "%d", instance->tube_count);
    put(draft, COLUMN_H, "%d", instance->target_count);
    put(draft, COLUMN_T, "%d", instance->operation_limit);
    put(draft, COLUMN_D, "%d", instance->gram_cost);
    put(draft, COLUMN_NEAREST, "%" PRId64, nearest_score(instance));
    mixplan_bound *bound;
    TRY(mixplan_lower_bound(instance, setup->bound_options, &bound, error));
    put(draft, COLUMN_BOUND, "%" PRId64, bound->score);
    mixplan_bound_free(bound);
    return MIXPLAN_OK;
}

static Status write_draft(RowDraft *draft, FILE *stream, Error *error) {
    for (int column = 0; column < COLUMN_COUNT; column++)
        if (draft->cells[column].failed) return FAIL_MEMORY(error);
    const char *const *text = draft->row.text;
    Remarks *remarks = draft->remarks;
    remarks->starved = row_was_starved(&draft->row);
    remarks->failed = text[COLUMN_REASON];
    if (remarks->failed)
        snprintf(remarks->note, sizeof remarks->note, "%s: %.*s", text[COLUMN_STATUS],
                 utf8_prefix_length(text[COLUMN_REASON], sizeof remarks->note / 2), text[COLUMN_REASON]);
    row_write(stream, &draft->row, 0);
    return MIXPLAN_OK;
}

Status trial_run(Trial trial, const TrialSetup *setup, FILE *row, Remarks *remarks, Error *error) {
    Instance *instance;
    TRY(case_load(trial.item, setup->cases, &instance, error));
    RowDraft draft = {.row.text = {[COLUMN_SOLVER] = trial.solver->name,
                                   [COLUMN_CASE] = trial.item->name,
                                   [COLUMN_SCORE] = "0",
                                   [COLUMN_OPTIONS] = trial.solver->description.bytes,
                                   [COLUMN_VERSION] = MIXPLAN_VERSION,
                                   [COLUMN_FINGERPRINT] = trial.item->fingerprint},
                      .remarks = remarks};
    SolverInput task = {
        trial.solver, instance, {setup->plans, trial.solver->name, trial.item->name, trial.whole_name}, setup->best};
    Process process = {0};
    Status status = launch(&task, &process, error);
    if (!status) status = put_run(&draft, &task, &process, error);
    if (!status) status = put_instance(&draft, instance, setup, error);
    if (!status) status = write_draft(&draft, row, error);
    for (int column = 0; column < COLUMN_COUNT; column++) buffer_free(&draft.cells[column]);
    process_free(&process);
    mixplan_instance_free(instance);
    return status;
}
