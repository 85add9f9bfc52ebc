/* Simple strategies to measure the others against. They use no LP, and work on any instance. */
#ifndef MIXPLAN_BASELINE_BASELINES_H
#define MIXPLAN_BASELINE_BASELINES_H

#include "schedule/common/builder.h"
#include "schedule/common/job.h"

/* One gram of the nearest tube for each target. */
Status nearest_schedule(const Job *job, Builder *builder, Error *error);

/* Fixed wells of eight cells. Each target takes the well, and the addition of up to three grams, that suit it best. */
Status greedy_schedule(const Job *job, Builder *builder, Error *error);

/* Each target's nonnegative least-squares weights, rounded to whole grams in an empty well. The rest is discarded. */
Status nnls_schedule(const Job *job, Builder *builder, Error *error);

#endif
