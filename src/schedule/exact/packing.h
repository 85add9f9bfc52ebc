/* Gives each lifetime of a batch its own stretch of the snake, the path through all cells. This is dynamic storage
 * allocation, which is NP-hard, so there are several greedy rules to try. */
#ifndef MIXPLAN_SCHEDULE_EXACT_PACKING_H
#define MIXPLAN_SCHEDULE_EXACT_PACKING_H

#include "schedule/exact/lifetimes.h"

/* A well's places on the snake are start, start + step, and so on. */
typedef struct {
    int start, step; /* the step is 1 or -1 */
    int cells;       /* 0 for a well that takes each cell only when its paint needs it */
} Stretch;

typedef enum { EARLIEST_FIRST, LARGEST_FIRST, LONGEST_FIRST } PackingOrder;

typedef enum {
    WELLS_FIXED,  /* a well serves one lifetime after another, and no wall ever moves */
    WELLS_MOVING, /* walls move between lifetimes */
    WELLS_GROWING /* and during them */
} WellFreedom;

typedef struct {
    WellFreedom freedom;
    PackingOrder order;
} PackingRule;

typedef struct Packer Packer;

/* NULL if the arena has failed. Borrows the lifetimes. */
Packer *packer_create(const Lifetimes *lifetimes, int cells, Arena *arena);

/* The lifetimes that end with a leftover. */
int packer_leftovers(const Packer *packer);

/* Fills a stretch for each lifetime. Returns -1, or the lifetime for which it found no room. So many leftovers as
 * `undisturbed` keep their wells to the end, which saves their discards: those with the most grams a cell. */
int packer_run(Packer *packer, PackingRule rule, int undisturbed, Stretch *stretches);

#endif
