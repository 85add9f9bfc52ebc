/* Picks the site for a target, by trying the listed additions at each. The models then decide the grams there. */
#ifndef MIXPLAN_SCHEDULE_BATCH_SCREEN_H
#define MIXPLAN_SCHEDULE_BATCH_SCREEN_H

#include "schedule/batch/additions.h"
#include "schedule/batch/layout.h"
#include "schedule/common/builder.h"

/* In points. */
typedef struct {
    double gram;      /* bought now: D times the share of it that is expected to end as waste */
    double operation; /* beyond the one add and one delivery that every target needs */
    double uneven;    /* for each square gram by which a well is off `even_grams` */
    double even_grams;
} BatchPrices;

typedef struct {
    const Builder *builder;
    const BatchLayout *layout;
    const Additions *additions;
    bool fresh_only; /* a well must be emptied before grams are added */
    BatchPrices prices;
    double claims[MAX_WELLS]; /* points that waiting sharers lose if the well is used now */
    int claimed[MAX_WELLS];   /* grams kept for them */
} Screen;

/* Join the site's wells, discard, add the addition, deliver, and part the wells. */
typedef struct {
    const Site *site;
    int discards, kept_grams;
    Colour kept;     /* the colour of what the discards leave */
    unsigned totals; /* bit g: g grams may be added */
    int grams;
    const Addition *addition;
    double cost;
} BatchMove;

/* Looks at every single well, and at every `stride`-th larger site. There always is a move, and it leaves enough
 * operations for the remaining targets. */
BatchMove screen_best_move(const Screen *screen, int stride);

/* Whole grams on the palette. */
static inline int stock_grams(const Builder *builder) {
    return builder->palette.adds - builder->palette.deliveries - builder->palette.discards;
}

/* Operations left, beyond delivering every target and buying what the stock does not cover. */
int spare_operations(const Builder *builder);

#endif
