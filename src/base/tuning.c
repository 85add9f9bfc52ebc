#include "base/tuning.h"

#include "base/maths.h"

#include <assert.h>

const double TUNING_COLUMN_AT[TUNING_COLUMNS] = {2.5, 4.5, 6, 8, 10.5, 13.5};

/* The number's place among the overrides, or their count. */
static int place_of(const Overrides *overrides, const TunedNumber *number) {
    int place = 0;
    while (place < overrides->count && overrides->of[place].number != number) place++;
    return place;
}

void overrides_put(Overrides *overrides, const TunedNumber *number, double value) {
    int place = place_of(overrides, number);
    assert(place < MOST_OVERRIDES && value >= number->low && value <= number->high);
    overrides->of[place].number = number;
    overrides->of[place].value = value;
    overrides->count += place == overrides->count;
}

const double *overrides_find(const Overrides *overrides, const TunedNumber *number) {
    int place = overrides ? place_of(overrides, number) : 0;
    return overrides && place < overrides->count ? &overrides->of[place].value : NULL;
}

double tuned_default(const TunedNumber *number, double operations_per_target, int tubes) {
    if (!tuned_varies(number)) return number->value;
    int column = 0;
    while (column < TUNING_COLUMNS - 2 && operations_per_target > TUNING_COLUMN_AT[column + 1]) column++;
    const double *at = &TUNING_COLUMN_AT[column], *ends = &number->columns[column];
    double along = clamp(log(operations_per_target / at[0]) / log(at[1] / at[0]), 0, 1);
    return ends[0] * pow(ends[1] / ends[0], along) * pow(max_int(tubes, 4) / 10.0, number->tube_power);
}

void tuning_fill(const TuningTable *table, const Overrides *overrides, double operations_per_target, int tubes,
                 void *fields) {
    for (const TunedNumber *number = table->rows; number < table->rows + table->count; number++) {
        const double *set = overrides_find(overrides, number);
        double value = set ? *set : tuned_default(number, operations_per_target, tubes);
        void *field = (char *)fields + number->offset;
        if (number->whole)
            *(int *)field = (int)value;
        else
            *(double *)field = value;
    }
}
