/* Tells at a glance which simple fraction a number is near. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_FRACTIONS_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_FRACTIONS_H

#include "base/vec4.h"

/* Two such fractions differ by over 1 / MOST_DENOMINATOR^2, which is two bins. */
enum { MOST_DENOMINATOR = 128, FRACTION_BINS = 2 * MOST_DENOMINATOR * MOST_DENOMINATOR };

/* For each bin between 0 and 1. */
typedef struct {
    uint8_t denominator[FRACTION_BINS];
} FractionTable;

void fraction_table_fill(FractionTable *table);

/* For each number x, the least k up to MOST_DENOMINATOR for which k * x is within 1 / (4 * MOST_DENOMINATOR) of a whole
 * number. If there is none, it is just some k of that range. The numbers must be smaller in size than 2^15. */
static inline Vec4 fraction_denominators(const FractionTable *table, Vec4 numbers) {
    Vec4i bins = __builtin_convertvector(numbers * (float)FRACTION_BINS, Vec4i) & (FRACTION_BINS - 1);
    const uint8_t *of = table->denominator;
    return __builtin_convertvector(((Vec4i){of[bins[0]], of[bins[1]], of[bins[2]], of[bins[3]]}), Vec4);
}

#endif
