/* Asks the `window` model which paint the coming targets depend on. */
#ifndef MIXPLAN_SCHEDULE_FOREST_LOOKAHEAD_H
#define MIXPLAN_SCHEDULE_FOREST_LOOKAHEAD_H

#include "lp/roles/window.h"
#include "schedule/forest/trees.h"

enum { OUTLOOK_TAKERS = 8, OUTLOOK_GROUPS = 6, OUTLOOK_SUPPLIES = 2 * OUTLOOK_GROUPS };

/* The stock and some tubes, and the most outlying of the coming targets. It does not refer to the forest. */
typedef struct {
    Spread spread; /* of the tubes */
    Colour wanted[OUTLOOK_TAKERS], colours[OUTLOOK_SUPPLIES];
    double grams[OUTLOOK_SUPPLIES];
    int takers, supplies;
} Outlook;

/* Looks at the next `span` targets. Returns false if memory runs out. */
bool lookahead_pose(const Forest *forest, int span, Outlook *outlook);

/* Shares the supplies among the takers. The duals make some paint dear, and so mark the directions in which colour
 * variety is needed. `variety` gets that as a quadratic form, on the scale of the tubes' inverse covariance, which is
 * also what it gets if the model has no answer or no paint is dear. */
Status lookahead_variety(const Outlook *outlook, const Model *model, const Control *control, Symmetric *variety,
                         Error *error);

#endif
