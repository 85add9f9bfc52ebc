#include "cli/judged.h"

#include "problem/judge.h"

#include <string.h>

static bool is_standard_input(const char *path) { return path && !strcmp(path, "-"); }

static Status judge_file(const Instance *instance, const char *path, Plan **plan, Verdict **verdict, Error *error) {
    TRY(mixplan_plan_read(instance, path, plan, error));
    if (*(*plan)->warning) {
        Error line; /* keeps a line break in the file's name from starting a line of its own */
        error_set(&line, MIXPLAN_BAD_INPUT, "%s: warning: %s", path, (*plan)->warning);
        fprintf(stderr, "%s\n", line.message);
    }
    return mixplan_judge(instance, *plan, verdict, error);
}

static Status read_and_judge(Judged *judged, Error *error) {
    if (is_standard_input(judged->plan_path) && is_standard_input(judged->second_path))
        return FAIL(error, MIXPLAN_BAD_INPUT, "the two plans cannot both come from standard input");
    if (is_standard_input(judged->instance_path) &&
        (is_standard_input(judged->plan_path) || is_standard_input(judged->second_path)))
        return FAIL(error, MIXPLAN_BAD_INPUT, "the instance and the plan cannot both come from standard input");
    TRY(mixplan_instance_read(judged->instance_path, &judged->instance, error));
    TRY(judge_file(judged->instance, judged->plan_path, &judged->plan, &judged->verdict, error));
    if (!judged->second_path) return MIXPLAN_OK;
    return judge_file(judged->instance, judged->second_path, &judged->second_plan, &judged->second_verdict, error);
}

static bool all_legal(const Judged *judged) {
    return judged->verdict->legal && (!judged->second_verdict || judged->second_verdict->legal);
}

int judged_run(const Arguments *arguments, Status (*show)(const Judged *, Error *), Error *error) {
    Judged judged = {arguments, operand(arguments, 0), operand(arguments, 1), .second_path = operand(arguments, 2)};
    Status status = read_and_judge(&judged, error);
    if (!status) status = show(&judged, error);
    int code = !status && !all_legal(&judged) ? EXIT_ILLEGAL_PLAN : exit_code(status);
    mixplan_verdict_free(judged.second_verdict);
    mixplan_plan_free(judged.second_plan);
    mixplan_verdict_free(judged.verdict);
    mixplan_plan_free(judged.plan);
    mixplan_instance_free(judged.instance);
    return code;
}
