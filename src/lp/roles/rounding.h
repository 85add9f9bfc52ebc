/* Whole grams from real amounts. */
#ifndef MIXPLAN_LP_ROLES_ROUNDING_H
#define MIXPLAN_LP_ROLES_ROUNDING_H

/* Shares `total` grams in proportion to the amounts, by largest remainders. No amount may be negative. If all are zero,
 * the first gets everything. */
void round_to_total(const double *amounts, int count, int total, int *grams);

#endif
