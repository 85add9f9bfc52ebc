/* Spends toggles on the palette itself between targets, to keep its wells even in size. */
#ifndef MIXPLAN_SCHEDULE_FOREST_BEAM_TIDY_H
#define MIXPLAN_SCHEDULE_FOREST_BEAM_TIDY_H

#include "schedule/forest/prices/forecast.h"

/* Merges the two neighbours that are the least loss, or halves the largest well, or both, if that improves the rank.
 * Keeps the tally up to date, and returns whether it did anything. */
bool forest_tidy(Forest *forest, Tally *tally, const Forecast *forecast);

#endif
