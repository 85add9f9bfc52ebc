#include "cli/judged.h"

#include <string.h>

static Status read_and_judge(Judged *judged, Error *error) {
    if (!strcmp(judged->instance_path, "-") && !strcmp(judged->plan_path, "-"))
        return FAIL(error, MIXPLAN_BAD_INPUT, "the instance and the plan cannot both come from standard input");
    TRY(mixplan_instance_read(judged->instance_path, &judged->instance, error));
    TRY(mixplan_plan_read(judged->instance, judged->plan_path, &judged->plan, error));
    return mixplan_judge(judged->instance, judged->plan, &judged->verdict, error);
}

int judged_run(const Arguments *arguments, Status (*show)(const Judged *, Error *), Error *error) {
    Judged judged = {arguments, operand(arguments, 0), operand(arguments, 1)};
    Status status = read_and_judge(&judged, error);
    if (!status) status = show(&judged, error);
    int code = !status && !judged.verdict->legal ? EXIT_ILLEGAL_PLAN : exit_code(status);
    mixplan_verdict_free(judged.verdict);
    mixplan_plan_free(judged.plan);
    mixplan_instance_free(judged.instance);
    return code;
}
