/* Intervals for one measure of a formulation, paired with the first formulation's by instance, as a report's are. */
#ifndef MIXPLAN_BENCH_COMPARE_PAIRING_H
#define MIXPLAN_BENCH_COMPARE_PAIRING_H

#include "bench/compare/formulation.h"
#include "bench/report/figures.h"

/* The figures that a report would give if the measure were the score. A geometric mean needs positive values, so they
 * are NAN unless every instance has one. False if memory ran out. */
bool pairing_figures(const Comparison *comparison, int formulation, double figures[FIGURE_COUNT]);

#endif
