#include "schedule/common/job.h"

#include "problem/hull.h"

void job_purchases_among(const Job *job, const Colour *tubes, int count, int *grams) {
    for (int k = 0; k < count; k++) grams[k] = 0;
    for (int k = 0; k < job->instance->tube_count; k++)
        grams[hull_nearest_corner(tubes, count, job->instance->tubes[k])] += job->purchases[k];
}

/* A run may start badly, and still win. */
bool job_is_beaten(const Job *job, int served, double avoidable, double outside) {
    const Rival *rival = &job->rival;
    double allowed = fmin(rival->head_start + rival->most_lag * served / job->instance->target_count, 1);
    return rival->cost > 0 && avoidable > allowed * (rival->cost - outside);
}
