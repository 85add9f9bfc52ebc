/* The worth of colour variety in each direction, from the `window` model. Mixing makes the stock bland; the model's
 * duals tell which extremes the coming targets depend on, so that the forecast can protect those. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PRICES_VARIETY_H
#define MIXPLAN_SCHEDULE_FOREST_PRICES_VARIETY_H

#include "lp/roles/window.h"
#include "schedule/forest/state/trees.h"

/* Shares the stock and some tubes among the most outlying of the next `span` targets. The duals make some paint dear,
 * and so mark the directions in which colour variety is needed. `variety` gets that as a quadratic form, on the scale
 * of the tubes' inverse covariance, which is also what it gets if the model has no answer or no paint is dear. */
Status variety_find(const Forest *forest, int span, const Model *model, const Control *control, Symmetric *variety,
                    Error *error);

#endif
