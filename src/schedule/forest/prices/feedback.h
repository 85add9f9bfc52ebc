/* What the beam has learnt so far, which all of its palettes share: the typical error, and prices of toggles and grams
 * that make both last to the end. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PRICES_FEEDBACK_H
#define MIXPLAN_SCHEDULE_FOREST_PRICES_FEEDBACK_H

#include "schedule/forest/prices/transport.h"

/* Prices are in typical errors.  */
typedef struct {
    double typical_error, toggle_price, add_price;
    double end_wells, end_stock, end_variety, end_error; /* as in the tuning, but each try at the ending varies them */

    Symmetric needed_variety; /* the worth of variety by direction: see variety.h */
    TransportDuals duals;
    double tightness; /* of the best palette, with those duals */
} Feedback;

Feedback feedback_start(const Setting *setting);

/* What the beam's palettes have done so far, on average. */
typedef struct {
    double error, free_operations, stock;
} BeamMeans;

/* Learns from a step after which so many targets are `left`. */
void feedback_update(Feedback *feedback, const Setting *setting, int left, double wanted_stock, BeamMeans before,
                     BeamMeans after);

/* How far the ending has faded in with so many targets to come: from 0 to 1 at the last target. */
double ending_at(const ForestTuning *tuning, int left);

/* The unit of all prices, as an error, with so many targets to come. */
double feedback_scale(const Feedback *feedback, const ForestTuning *tuning, int left);

#endif
