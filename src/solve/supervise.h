/* Runs work on a thread of the library's own, while the caller's thread reports progress and passes on a cancel. */
#ifndef MIXPLAN_SOLVE_SUPERVISE_H
#define MIXPLAN_SOLVE_SUPERVISE_H

#include "solve/options.h"

typedef Status (*Work)(const Job *job, void *context, Error *error);

/* Makes the job from the options, and returns when the work has. Every public call that uses GLPK goes through here. */
Status supervise(const Instance *instance, const Options *options, Work work, void *context, Error *error);

#endif
