#include "schedule/forest/match/fractions.h"

#include <math.h>

/* Fractions a / k and b / m differ by at least 1 / (k * m). So each can have the bins whose middles lie within
 * 1 / (2 * k * MOST_DENOMINATOR) of it. One in its lowest terms comes later, and overwrites its equals. */
void fraction_table_fill(FractionTable *table) {
    memset(table->denominator, 1, sizeof table->denominator);
    for (int k = MOST_DENOMINATOR; k > 1; k--)
        for (int numerator = 1; numerator < k; numerator++) {
            double at = (double)numerator * FRACTION_BINS / k, reach = FRACTION_BINS / (2.0 * k * MOST_DENOMINATOR);
            for (long bin = lround(at - reach); bin < lround(at + reach); bin++) table->denominator[bin] = (uint8_t)k;
        }
}
