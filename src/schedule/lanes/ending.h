/* The last few targets, which share out what the lanes hold so that nothing is left over. */
#ifndef MIXPLAN_SCHEDULE_LANES_ENDING_H
#define MIXPLAN_SCHEDULE_LANES_ENDING_H

#include "schedule/lanes/gauge.h"
#include "schedule/lanes/supply.h"

typedef struct {
    const Stock *stock;
    const Span *span;
    const Colour *aims; /* of the targets left */
    int count;          /* from 1 to MAX_ENDING */
    double moves;       /* for each of them */
    bool exact;         /* the last takes everything */
} Ending;

/* About how much paint of colour `other` every aim could take in, as a share of its gram, and still be mixed from these
 * colours. From 0.001 to 0.5. */
double ending_depth(const Colour *colours, int count, const Colour *aims, int aim_count, Colour other);

/* A recipe for the first of the targets that leaves what the others need. It follows the `window` model's sharing;
 * without that model, or an answer from it, it takes the aim's nearest mixture. */
Status ending_recipe(const Job *job, const Ending *ending, Recipe *recipe, Error *error);

#endif
