#include "base/output.h"
#include "cli/commands.h"
#include "cli/plans.h"
#include "problem/best_file.h"

#include <inttypes.h>
#include <limits.h>
#include <string.h>

/* The best of the plans that were named. */
typedef struct {
    Plan *plan; /* NULL if none is legal */
    int64_t score;
    const char *path;
    int illegal;
} BestGiven;

static Status consider(const Instance *instance, const char *path, BestGiven *best, Error *error) {
    Plan *plan = NULL;
    Verdict verdict;
    Status status = plan_file_judge(instance, path, &plan, &verdict, error);
    if (!status && !verdict.legal) {
        Error note; /* spells any file name safely */
        error_set(&note, MIXPLAN_BAD_INPUT, "%s:%" PRId64 ": left out as illegal: %s", path, verdict.fault_line,
                  verdict.fault);
        fprintf(stderr, "mixplan: note: %s\n", note.message);
        best->illegal++;
    }
    if (!status && verdict.legal && (!best->plan || verdict.score < best->score)) {
        mixplan_plan_free(best->plan);
        *best = (BestGiven){plan, verdict.score, path, best->illegal};
        return MIXPLAN_OK;
    }
    mixplan_plan_free(plan);
    return status;
}

/* The first file need not exist yet. It gets the best of the others at once. */
static Status gather(const Task *task, BestGiven *best, Error *error) {
    for (int i = output_exists(task->output) ? 1 : 2; i < task->arguments->operand_count; i++)
        TRY(consider(task->instance, operand(task->arguments, i), best, error));
    if (!best->plan) return MIXPLAN_OK;
    fprintf(stderr, "mixplan: the best plan given is %s, with %" PRId64 "\n", best->path, best->score);
    return best_file_offer(task->output, task->instance, best->plan, &(int64_t){best->score}, error);
}

/* If every plan is illegal, the instance is most likely the wrong one, and the first file must be spared. */
static int improve(Task *task, Error *error) {
    BestGiven best = {0};
    bool only_gathers = argument(task->arguments, "gather");
    Status status = gather(task, &best, error);
    if (!status && !best.plan && best.illegal) {
        fputs("mixplan: no plan given is legal for this instance, so nothing was written\n", stderr);
        return EXIT_ILLEGAL_PLAN;
    }
    if (!status && !best.plan && only_gathers)
        status = FAIL(error, MIXPLAN_BAD_INPUT, "%s: there is no such file, and no other plan to gather", task->output);
    if (!status && !only_gathers)
        status = plan_and_write(task, (PlanSource){.improves = true, .given = best.plan}, error);
    mixplan_plan_free(best.plan);
    return exit_code(status);
}

static int run(const Arguments *arguments, Error *error) {
    const char *output = operand(arguments, 1);
    if (!output_is_file(output))
        return exit_code(
            FAIL(error, MIXPLAN_BAD_INPUT, "%s: the first plan must be a plain file, since it is replaced", output));
    Task task;
    Status status = task_open(&task, arguments, output, error);
    int code = status ? exit_code(status) : improve(&task, error);
    task_close(&task);
    return code;
}

static const Flag FLAGS[] = {
    {"gather", 0, NULL, "only put the best of the plans into the first file, and plan nothing"},
    SOLVING_FLAGS,
    {0},
};

const Command IMPROVE_COMMAND = {
    .name = "improve",
    .operands = "INSTANCE PLAN [PLAN...]",
    .summary = "Look for a better plan than those in hand",
    .details = "It starts from the best legal plan given, whoever made it, and replaces the first file only with a\n"
               "better one. That file need not exist yet, and several runs may share it; give each its own --seed.\n"
               "The exit code is 1, and nothing is written, if all the plans are illegal.",
    .example = "mixplan improve in.txt best.txt other.txt --time-limit 30m",
    .flags = FLAGS,
    .least_operands = 2,
    .most_operands = INT_MAX,
    .run = run,
};
