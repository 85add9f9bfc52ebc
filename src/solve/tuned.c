#include "solve/tuned.h"

#include "base/number.h"
#include "lp/book/tuning.h"
#include "lp/bound/tuning.h"
#include "lp/purchases/tuning.h"
#include "schedule/batch/tuning/tuning.h"
#include "schedule/direct/tuning.h"
#include "schedule/forest/tuning/tuning.h"
#include "schedule/lanes/tuning/tuning.h"
#include "solve/auto_tuning.h"
#include "solve/recipes_tuning.h"
#include "solve/rounds/tuning.h"

#include <math.h>
#include <string.h>

static const TuningTable *const TABLES[] = {
    &FOREST_TUNING, &LANES_TUNING,     &BATCH_TUNING, &DIRECT_TUNING,  &AUTO_TUNING,
    &ROUNDS_TUNING, &PURCHASES_TUNING, &BOUND_TUNING, &RECIPES_TUNING, &BOOK_TUNING,
};

bool tuned_number_at(int index, NamedNumber *named) {
    for (int t = 0; t < COUNT_OF(TABLES); index -= TABLES[t++]->count)
        if (index < TABLES[t]->count) {
            *named = (NamedNumber){&TABLES[t]->rows[index], TABLES[t]->owner};
            snprintf(named->name, sizeof named->name, "%s.%s", named->owner, named->number->name);
            return true;
        }
    return false;
}

/* The number whose full name is the first `length` bytes of `name`, or NULL. */
static const TunedNumber *number_named(const char *name, size_t length) {
    NamedNumber named;
    for (int i = 0; tuned_number_at(i, &named); i++)
        if (strlen(named.name) == length && !memcmp(named.name, name, length)) return named.number;
    return NULL;
}

Status overrides_parse(Overrides *overrides, const char *setting, Error *error) {
    const char *equals = strchr(setting, '=');
    if (!equals)
        return FAIL(error, MIXPLAN_BAD_INPUT, "set '%.80s' is not NAME=VALUE, such as forest.wells=30", setting);
    size_t length = (size_t)(equals - setting);
    const TunedNumber *number = number_named(setting, length);
    if (!number)
        return FAIL(error, MIXPLAN_BAD_INPUT, "no tuned number is named '%.*s' (see 'mixplan tuning')",
                    length < 80 ? (int)length : 80, setting);
    double value;
    bool in_range = number_parse(equals + 1, &value) && value >= number->low && value <= number->high;
    if (!in_range || (number->whole && value != floor(value)))
        return FAIL(error, MIXPLAN_BAD_INPUT, "%.*s '%.80s' is not a %s from %s to %s", (int)length, setting,
                    equals + 1, number->whole ? "whole number" : "number", number_format(number->low).text,
                    number_format(number->high).text);
    overrides_put(overrides, number, value);
    return MIXPLAN_OK;
}
