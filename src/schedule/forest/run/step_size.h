/* Spreads the effort over the run: gives each step an allowance of counted work, and turns that into a width of the
 * beam and a number of parts. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RUN_STEP_SIZE_H
#define MIXPLAN_SCHEDULE_FOREST_RUN_STEP_SIZE_H

#include "schedule/common/budget.h"
#include "schedule/forest/beam/beam.h"

typedef struct {
    const Job *job;
    const ForestTuning *tuning;
    WorkBudget budget;
    double granted; /* the work that the job's effort stands for */
    double saved;   /* the work that had been spent at the last `forest_save` */
    double effort;  /* the job's, or what its time limit seems to allow; as of a run over all targets */
    double gain;    /* corrects the size of a step, so that its work meets its allowance */
} ForestPace;

ForestPace pace_start(const Job *job, const ForestTuning *tuning);

/* The largest step to take memory for. */
StepSize pace_largest_step(const ForestPace *pace);

/* The work for one step before the tries at the ending, with so many targets left. */
double pace_allowance(const ForestPace *pace, int left);

/* Whether the leg must end, or be saved, before the next step, or before the ending if that is next. */
bool pace_must_pause(const ForestPace *pace, int left);

/* Holds the ending to one leg's work, or to two legs' with its overtime. */
void pace_keep_to_leg(ForestPace *pace);

/* The share of the job's effort that is not spent. */
double pace_unspent(const ForestPace *pace);

/* Advances the beam by a step of about this much work. */
void pace_advance_beam(ForestPace *pace, Beam *beam, double allowance);

/* Raises the ending's share of the work, its tries and its prices. It is above 1 at low effort, where endings fail more
 * often.
 */
double pace_caution(const ForestPace *pace);

#endif
