/* All tables of tuned numbers, and how a user names and sets one. */
#ifndef MIXPLAN_SOLVE_TUNED_H
#define MIXPLAN_SOLVE_TUNED_H

#include "base/error.h"
#include "base/tuning.h"

/* Lists the tables, then NULL. */
const TuningTable *tuning_table_at(int index);

/* Takes "OWNER.NAME=VALUE". A failure changes nothing. */
Status overrides_parse(Overrides *overrides, const char *setting, Error *error);

#endif
