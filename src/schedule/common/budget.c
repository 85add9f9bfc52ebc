#include "schedule/common/budget.h"

#include <assert.h>
#include <math.h>

static const double TIME_USED = 0.97;     /* share of the time left that is planned for */
static const double FIRST_SECONDS = 0.01; /* the assumed speed counts as measured for this long */
static const double LATE_SHARE = 0.005;   /* of the time limit, over which the recent speed is measured */

/* Unlike the time left, this is finite, and does not jump at a cancel. */
static double countdown(const Job *job) {
    return (isinf(job->control->deadline) ? 0 : job->control->deadline) - clock_seconds();
}

WorkBudget budget_start(const Job *job, double total, double speed, SpeedMemory memory) {
    double seconds = job_seconds_left(job);
    return (WorkBudget){.job = job,
                        .total = total,
                        .countdown = countdown(job),
                        .recency = memory,
                        .recent_work = FIRST_SECONDS * speed,
                        .recent_seconds = FIRST_SECONDS,
                        .memory = memory == SPEED_OF_LATE ? LATE_SHARE * seconds : INFINITY};
}

double budget_in_time(const WorkBudget *budget) {
    double seconds = job_seconds_left(budget->job);
    if (isinf(seconds) || seconds <= 0) return seconds;
    double speed = budget->recent_work / (budget->recent_seconds + budget->countdown - countdown(budget->job));
    return TIME_USED * seconds * speed;
}

double budget_left(const WorkBudget *budget) { return fmin(budget->total - budget->spent, budget_in_time(budget)); }

void budget_spend(WorkBudget *budget, double work) {
    assert(work >= 0);
    const Control *control = budget->job->control;
    if (budget->recency == SPEED_OF_LATE && atomic_load(&control->cancelled))
        budget->memory = fmin(budget->memory, LATE_SHARE * atomic_load(&control->grace));
    if (!job_stopped(budget->job)) {
        double now = countdown(budget->job), taken = budget->countdown - now, kept = exp(-taken / budget->memory);
        budget->recent_work = kept * budget->recent_work + work;
        budget->recent_seconds = kept * budget->recent_seconds + taken;
        budget->countdown = now;
    }
    budget->spent += work;
    if (budget->spent > 0)
        budget->done = fmax(budget->done, budget->spent / (budget->spent + fmax(budget_left(budget), 0)));
    job_report(budget->job, budget->done);
}
