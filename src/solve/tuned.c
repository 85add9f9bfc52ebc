#include "solve/tuned.h"

#include "base/number.h"
#include "schedule/forest/tuning/tuning.h"

#include <math.h>
#include <string.h>

static const TuningTable *const TABLES[] = {
    &FOREST_TUNING,
};

const TuningTable *tuning_table_at(int index) { return index < COUNT_OF(TABLES) ? TABLES[index] : NULL; }

/* The number whose full name is the first `length` bytes of `name`, or NULL. */
static const TunedNumber *number_named(const char *name, size_t length) {
    for (int t = 0; t < COUNT_OF(TABLES); t++)
        for (const TunedNumber *number = TABLES[t]->rows; number < TABLES[t]->rows + TABLES[t]->count; number++) {
            char full[80];
            size_t size = (size_t)snprintf(full, sizeof full, "%s.%s", TABLES[t]->owner, number->name);
            if (size == length && !memcmp(full, name, length)) return number;
        }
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
        return FAIL(error, MIXPLAN_BAD_INPUT, "%.*s '%.80s' is not a %s from %g to %g", (int)length, setting,
                    equals + 1, number->whole ? "whole number" : "number", number->low, number->high);
    overrides_put(overrides, number, value);
    return MIXPLAN_OK;
}
