/* All tables of tuned numbers, and how a user names and sets one. */
#ifndef MIXPLAN_SOLVE_TUNED_H
#define MIXPLAN_SOLVE_TUNED_H

#include "base/error.h"
#include "base/tuning.h"

typedef struct {
    const TunedNumber *number;
    const char *owner;
    char name[80]; /* "OWNER.NAME" */
} NamedNumber;

/* Lists the numbers of all tables, in a fixed order. False past the last one. */
bool tuned_number_at(int index, NamedNumber *named);

/* Takes "OWNER.NAME=VALUE". A failure changes nothing. */
Status overrides_parse(Overrides *overrides, const char *setting, Error *error);

#endif
