#include "schedule/forest/match/fractions.h"

/* Fractions a / k and b / m differ by at least 1 / (k * m). So each gets the bins within 1 / (2 * k * MOST_DENOMINATOR)
 * of it. One in its lowest terms comes later, and overwrites its equals. */
void fraction_table_fill(FractionTable *table) {
    memset(table->denominator, 1, sizeof table->denominator);
    for (int k = MOST_DENOMINATOR; k >= 1; k--)
        for (int numerator = 0; numerator <= k; numerator++) {
            int middle = numerator * FRACTION_BINS / k, reach = FRACTION_BINS / (2 * k * MOST_DENOMINATOR);
            for (int bin = middle - reach + 1; bin < middle + reach; bin++)
                table->denominator[(bin + FRACTION_BINS) % FRACTION_BINS] = (uint8_t)k;
        }
}
