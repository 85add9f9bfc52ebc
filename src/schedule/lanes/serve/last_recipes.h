/* Recipes for the targets of the ending, each of which must leave in the lanes what the later ones need. */
#ifndef MIXPLAN_SCHEDULE_LANES_SERVE_LAST_RECIPES_H
#define MIXPLAN_SCHEDULE_LANES_SERVE_LAST_RECIPES_H

#include "schedule/lanes/meter/gauge.h"
#include "schedule/lanes/state/setting.h"

typedef struct {
    const Stock *stock;
    const Span *span;
    const Colour *aims; /* of the targets left */
    int count;          /* from 1 to MOST_ENDING */
    double moves;       /* for each of them */
    bool exact;         /* the last takes everything */
    const LanesTuning *tuning;
} LaneEnding;

/* A recipe for the first of the targets that leaves what the others need. It follows the `window` model's sharing;
 * without that model, or an answer from it, it takes the aim's nearest mixture. */
Status last_recipe(const Job *job, const LaneEnding *ending, LaneRecipe *recipe, Error *error);

#endif
