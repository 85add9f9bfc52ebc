/* The worth of colour variety in each direction, from the `window` model. Mixing makes the stock bland; the model's
 * duals tell which extremes the coming targets depend on, so that the forecast can protect those. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PRICES_VARIETY_H
#define MIXPLAN_SCHEDULE_FOREST_PRICES_VARIETY_H

#include "lp/roles/window.h"
#include "schedule/forest/state/trees.h"

enum { WINDOW_TAKERS = 8, WINDOW_GROUPS = 6, WINDOW_SUPPLIES = 2 * WINDOW_GROUPS };

/* The stock and some tubes, and the most outlying of the coming targets. It does not refer to the forest. */
typedef struct {
    Spread spread; /* of the tubes */
    Colour wanted[WINDOW_TAKERS], colours[WINDOW_SUPPLIES];
    double grams[WINDOW_SUPPLIES];
    double evenness;
    int takers, supplies;
} WindowData;

/* Looks at the next `span` targets. Returns false if memory runs out. */
bool variety_pose(const Forest *forest, int span, WindowData *data);

/* Shares the supplies among the takers. The duals make some paint dear, and so mark the directions in which colour
 * variety is needed. `variety` gets that as a quadratic form, on the scale of the tubes' inverse covariance, which is
 * also what it gets if the model has no answer or no paint is dear. */
Status variety_solve(const WindowData *data, const Model *model, const Control *control, Symmetric *variety,
                     Error *error);

#endif
