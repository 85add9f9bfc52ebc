/* Spreads the effort over the run. Work is counted, so plans repeat; only a time limit brings in the clock. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PACE_H
#define MIXPLAN_SCHEDULE_FOREST_PACE_H

#include "schedule/forest/beam.h"

typedef struct {
    const Job *job;
    const ForestTuning *tuning;
    double budget, spent;
    double done;    /* as reported; it never falls, even if the budget grows */
    double effort;  /* the job's, or what its time limit seems to allow */
    double started; /* on the clock */
    double gain;    /* corrects the size of a step, so that its work meets its allowance */
} Pace;

Pace pace_start(const Job *job, const ForestTuning *tuning);

/* The largest step to take memory for. */
Stride pace_largest_stride(const Pace *pace);

/* The work that the effort and the time limit still allow. */
double pace_left(const Pace *pace);

void pace_spend(Pace *pace, double work);

/* Advances the beam by a step of about this much work. */
void pace_step(Pace *pace, Beam *beam, double allowance);

/* Multiplies the ending's share of the work, and its tries. It is above 1 at low effort, where endings fail more often.
 */
double pace_caution(const Pace *pace);

#endif
