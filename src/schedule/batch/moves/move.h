/* One move of the batch scheduler: which moves are allowed, and what they cost besides their error. */
#ifndef MIXPLAN_SCHEDULE_BATCH_MOVES_MOVE_H
#define MIXPLAN_SCHEDULE_BATCH_MOVES_MOVE_H

#include "base/maths.h"
#include "schedule/batch/moves/additions.h"
#include "schedule/batch/moves/layout.h"
#include "schedule/common/builder.h"

/* Join the site's wells, discard, add the addition, deliver, and part the wells. They must part with whole grams in
 * each, or dust that cannot be delivered would be left at the end. So if the grams divide among the wells before the
 * delivery, they part first, and the first well delivers. */
typedef struct {
    const Site *site;
    int discards, grams;
    const Addition *addition; /* of `grams` grams */
} BatchMove;

/* In points. */
typedef struct {
    double gram;      /* bought now: D times the share of it that is expected to end as waste */
    double discard;   /* waste for certain, less the share that was paid on buying it; free if it is left over anyway */
    double operation; /* beyond the one add and one delivery that every target needs */
    double uneven;    /* for each square gram by which a well is off `even_grams` */
    double even_grams;
} BatchPrices;

typedef struct {
    const Instance *instance;
    const BatchLayout *layout;
    const Additions *additions;
    bool fresh_only; /* a well must be emptied before grams are added */
    BatchPrices prices;
} MoveRules;

/* What a move needs to know of the palette and the plan so far. */
typedef struct {
    int due;       /* the next target */
    int spare;     /* operations, beyond delivering every target and buying what the stock does not cover */
    int shortfall; /* grams still to buy; negative if there is a surplus */
    int grams[MOST_WELLS];
    Colour paint[MOST_WELLS]; /* grams times colour */
} BatchState;

/* What a site's wells hold together. */
typedef struct {
    int grams;
    Colour colour;
    double unevenness; /* square grams */
} SiteContents;

/* Whole grams on the palette. */
static inline int stock_grams(const Builder *builder) {
    return builder->palette.adds - builder->palette.deliveries - builder->palette.discards;
}

int spare_operations(const Builder *builder);
void state_read(BatchState *state, const Builder *builder, const BatchLayout *layout);
SiteContents site_contents(const MoveRules *rules, const BatchState *state, const Site *site);

/* How many grams a move discards, if it discards any. */
static inline int move_discards(const MoveRules *rules, const SiteContents *contents) {
    return rules->fresh_only ? contents->grams : min_int(contents->grams, 1);
}

/* How many of the spare operations a move uses. A gram that has to be bought sooner or later uses none. */
int move_operations(const BatchState *state, const BatchMove *move);

/* The grams that it buys beyond what the targets left need. */
int move_leftover(const BatchState *state, const BatchMove *move);

/* Bit g: with the move's site and discards, g grams may be added. That leaves enough operations for the other targets.
 */
unsigned move_totals(const MoveRules *rules, const BatchState *state, const SiteContents *contents, BatchMove move);

/* All of a move's cost but its error. It does not depend on the addition's tubes. */
double move_overhead(const MoveRules *rules, const BatchState *state, const SiteContents *contents,
                     const BatchMove *move);

/* Gives the move the addition that serves the target best, if that costs less than `*error` points, which are then
 * lowered. */
bool move_complete(const MoveRules *rules, const SiteContents *contents, int target, BatchMove *move, double *error);

/* The colour that the move delivers, which is also that of the grams that it leaves. */
Colour move_colour(const SiteContents *contents, const BatchMove *move);

static inline bool parts_before_delivery(const Site *site, int grams) {
    return site->count > 1 && grams % site->count == 0;
}

/* The grams that the move leaves in the site's well number `i`. */
static inline int move_leaves(const SiteContents *contents, const BatchMove *move, int i) {
    int grams = contents->grams - move->discards + move->grams, wells = move->site->count;
    return parts_before_delivery(move->site, grams) ? grams / wells - (i == 0) : (grams - 1) / wells;
}

#endif
