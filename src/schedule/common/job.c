#include "schedule/common/job.h"

#include "problem/hull.h"

void job_purchases_among(const Job *job, const Colour *tubes, int count, int *grams) {
    for (int k = 0; k < count; k++) grams[k] = 0;
    for (int k = 0; k < job->instance->tube_count; k++)
        grams[hull_nearest_corner(tubes, count, job->instance->tubes[k])] += job->purchases[k];
}

/* A run may start badly, and still win. */
bool job_is_beaten(const Job *job, int served, double avoidable, double outside) {
    const PlanToBeat *to_beat = &job->to_beat;
    double allowed = fmin(to_beat->head_start + to_beat->most_lag * served / job->instance->target_count, 1);
    return to_beat->cost > 0 && avoidable > allowed * (to_beat->cost - outside);
}
