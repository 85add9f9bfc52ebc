/* The forecast: what the state of a palette will cost the targets still to come. The beam ranks palettes by their error
 * plus this. Without it, a palette decays into a few giant wells and dust. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PRICES_FORECAST_H
#define MIXPLAN_SCHEDULE_FOREST_PRICES_FORECAST_H

#include "schedule/forest/prices/feedback.h"

/* Sums over wells: all that the forecast needs to know of them. So a recipe is priced without being played. */
typedef struct {
    double squared_cells, squared_grams, scarcity, handiness;
    Moments paint;
} Tally;

/* The prices for one step: they rank the palettes that are left once its target is served. */
typedef struct {
    const Setting *setting;
    const Feedback *feedback;
    int left; /* targets after this one */
    bool spare;
    bool transported;          /* the transport problem takes part, with the weight `tightness_weight` */
    bool pivots, two_verniers; /* there are toggles enough for them */
    bool lavish;               /* so few targets are left that they get both in any case */
    double tightness_weight;
    double scale;          /* the unit of all prices, as an error */
    double ending;         /* from 0 to 1 at the last target */
    double urgency;        /* multiplies the gains */
    double well_price;     /* the toggle that will gather a well; it counts as the end draws near */
    Symmetric variety;     /* the worth of a gram, as a quadratic form in its colour */
    double wells, stock;   /* the wanted amounts */
    Colour aim, shift;     /* the target, moved by its share of the gap; and that share */
    Moments coming, tubes; /* the next targets, the nearer with more weight; and the tubes that may help them */
    double demand_at_aim;
    Colour demand_gradient;
    double tube_scarcity[TUBES_IN_USE];
} Forecast;

/* `ledger` is that of the best palette before the step. In the ending, the feedback's duals must be up to date. */
void forecast_init(Forecast *forecast, const Setting *setting, const Feedback *feedback, const ForestLedger *ledger);

/* What later targets lose if a gram of this colour is mixed into the present one, in typical errors. */
double forecast_scarcity(const Forecast *forecast, Colour colour);

/* The price of what the plan still holds of each tube, were its purchases down to `to_buy` of `grams`. */
double forecast_unevenness(const Setting *setting, const int *to_buy, int grams);
double forecast_tube_unevenness(const Setting *setting, int tube, int to_buy, int grams); /* one term of it */

/* The price of so many grams on the palette, in typical errors. */
double forecast_stock_cost(const Forecast *forecast, double stock);

/* A small bias on many targets costs only in second order. */
double forecast_gap_cost(Colour gap, int targets, double typical_error);

/* `sign` is 1 to put the well in, and -1 to take it out. */
void tally_count(Tally *tally, const Forecast *forecast, const TreeWell *tree, double sign);
Tally tally_of(const Forecast *forecast, const Forest *forest);
Tally tally_sum(const Tally *a, const Tally *b);

/* The error so far plus the forecast; lower is better. Only differences within one step have a meaning. */
double forecast_rank(const Forecast *forecast, const ForestLedger *ledger, const Tally *tally);

/* What it is worth that the palette's wells touch each other, beyond the usual. This takes a palette that was played.
 */
double forecast_border_worth(const Forecast *forecast, const Forest *forest);

/* The price of a transport problem's tightness. It grows ever faster, as a tight problem is close to losing a target.
 */
double forecast_tightness_cost(const Forecast *forecast, double tightness);

/* The same without its weight, with so many targets left. */
double forecast_alarmed_tightness(const ForestTuning *tuning, int left, double tightness);

/* The part of the rank that stands in for the transport problem, to first order. */
double forecast_transport_estimate(const Forecast *forecast, const ForestLedger *ledger, const Tally *tally);

#endif
