/* Whether an instance is like those on which `auto`'s order of schedulers was measured. */
#ifndef MIXPLAN_SOLVE_LIKENESS_H
#define MIXPLAN_SOLVE_LIKENESS_H

#include "problem/instance.h"
#include "solve/auto_tuning.h"

/* It must have the contest's sizes, and targets that could be independent random mixtures of all tubes. */
bool is_like_the_contest(const Instance *instance, const AutoTuning *tuning);

/* Whether there are more tubes than the lanes usually keep apart, and the targets come in runs of like colours, as in a
 * picture. */
bool is_hard_for_lanes(const Instance *instance, const AutoTuning *tuning);

#endif
