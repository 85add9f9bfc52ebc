#include "problem/best_file.h"

#include "base/output.h"

Status plan_file_judge(const Instance *instance, const char *path, Plan **plan, Verdict *verdict, Error *error) {
    Error unread;
    Status status = mixplan_plan_read(instance, path, plan, &unread);
    if (!status) return judge_replay(instance, *plan, NULL, verdict, error);
    if (status != MIXPLAN_BAD_INPUT) return FAIL(error, status, "%s", unread.message);
    *verdict = (Verdict){.fault_line = 1, .fault = "this is not a text file"};
    return MIXPLAN_OK;
}

Status best_file_offer(const char *path, const Instance *instance, const Plan *plan, int64_t *score, Error *error) {
    OutputLock lock;
    TRY(output_lock(path, &lock, error));
    Plan *old = NULL;
    Verdict verdict = {0};
    Status status = output_exists(path) ? plan_file_judge(instance, path, &old, &verdict, error) : MIXPLAN_OK;
    mixplan_plan_free(old);
    if (!status && verdict.legal && verdict.score <= *score)
        *score = verdict.score;
    else if (!status)
        status = plan_save(plan, path, error);
    output_unlock(&lock);
    return status;
}
