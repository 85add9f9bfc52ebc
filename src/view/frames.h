/* The judge's states as JSON, so that the page needs to know none of the rules.
 *
 * A frame lists what differs from the frame before; the first lists everything:
 *
 *     [operations done, [kind, cell, other, line, grams moved], walls, runs, wells, running]
 *     walls     cell, its bits of open ways; ...
 *     runs      first cell, how many cells, their well; ...
 *     wells     well, cells, grams, c, m, y; ...
 *     running   stock, lost, waste cost, error cost; or nothing, after toggles alone
 */
#ifndef MIXPLAN_VIEW_FRAMES_H
#define MIXPLAN_VIEW_FRAMES_H

#include "problem/judge.h"

/* Which operations get a frame. The start and the last few always do. */
typedef struct {
    int focus;           /* from this operation on, each gets one, */
    size_t focus_bytes;  /* until they have taken this much */
    size_t spread_bytes; /* for the others, spread evenly, with deliveries first in line */
} FrameBudget;

/* Writes an array of frames. `operations` is how many of the plan's operations the judge carries out. */
Status frames_write(const Instance *instance, const Plan *plan, int operations, FrameBudget budget, FILE *stream,
                    Error *error);

#endif
