/* Two blends that share a bin, as the searches for their sizes take them. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_BLEND_PAIR_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_BLEND_PAIR_H

#include "schedule/forest/match/matcher.h"

/* Pairs come in batches, with a bit for each. The arithmetic for one is a long chain, and a loop over many that has no
 * branch lets those chains overlap. */
enum { BLEND_PAIRS = 64 };

/* A part with one more whole well, which may be NO_WELL, and perhaps a tube. */
typedef struct {
    const Part *base;
    int well;
    uint32_t add; /* from `add_code` */
    float share;  /* of the tube that is in the blend */
} Blend;

/* A blend's portion and price are linear in the cells that its trim keeps. */
typedef struct {
    Portion per_cell;
    float price, price_per_cell; /* without the trim's toggle */
    int cells;
} BlendScale;

typedef struct {
    BlendScale scale[SIDES];
    const Blend *blend; /* the two; only the first may have a tube */
    float handicap;     /* of the best palette that has their wells */
} BlendPair;

/* It has no cells, and so no trim. */
static inline bool pair_has_tube_alone(const BlendPair *pair) { return !pair->blend->base->name; }

/* The match whose trims keep so many cells. A tube alone becomes the second side. */
static inline Ranked pair_match(const BlendPair *pair, int own, int other, float estimate) {
    const Blend *blend = pair->blend;
    Ranked match = {estimate};
    int first = pair_has_tube_alone(pair);
    match.item[first] = blend[0].base->name;
    match.item[!first] = blend[1].base->name;
    match.item[SIDES + first] = extras_code(blend[0].add, blend[0].well, first ? 0 : own);
    match.item[SIDES + !first] = extras_code(0, blend[1].well, other);
    return match;
}

#endif
