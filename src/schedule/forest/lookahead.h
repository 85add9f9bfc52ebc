/* Asks the `window` model which paint the coming targets depend on. */
#ifndef MIXPLAN_SCHEDULE_FOREST_LOOKAHEAD_H
#define MIXPLAN_SCHEDULE_FOREST_LOOKAHEAD_H

#include "lp/window.h"
#include "schedule/forest/trees.h"

/* Shares the stock and some tubes among the most outlying of the next `span` targets. The duals make some paint dear,
 * and so mark the directions in which colour variety is needed. `variety` gets that as a quadratic form, on the scale
 * of the tubes' inverse covariance, which is also what it gets if the model has no answer or no paint is dear. */
Status lookahead_variety(const Forest *forest, int span, const Model *model, const Control *control, Symmetric *variety,
                         Error *error);

#endif
