/* A link joins one more piece to the paint in hand, for up to two toggles. This gives the paint and the price after it,
 * which are linear in the fraction of the well that its cut takes. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CANDIDATES_LINKS_H
#define MIXPLAN_SCHEDULE_FOREST_CANDIDATES_LINKS_H

#include "schedule/forest/candidates/menu.h"

/* How a piece joins the paint in hand: the same two toggles give three mixtures. The last two merge with the piece's
 * whole well first. MERGE_THEN_CUT then keeps as many cells as the paint in hand and the piece had, and
 * MERGE_THEN_LEAVE only as many as the piece. */
typedef enum { CUT_THEN_MERGE, MERGE_THEN_CUT, MERGE_THEN_LEAVE, LINK_MODES } LinkMode;

typedef struct {
    uint16_t well;
    uint8_t size;
    uint8_t mode : 4, payer : 4; /* only CUT_THEN_MERGE can date its cut back */
} Link;

/* Each quantity is `x + x_slope * fraction`. */
typedef struct {
    Portion portion, portion_slope;
    float price, price_slope; /* of the link's paint, without its toggles */
    float kept, kept_slope;   /* the share of the paint in hand that is still there afterwards */
} LinkEffect;

/* The paint in hand is `held`, on so many cells. The link's size does not matter. */
static inline LinkEffect link_effect(const Menu *menu, Portion held, int cells, Link link) {
    const Ingredient *offer = &menu->wells[link.well];
    if (link.payer != BOTH_PAY) {
        const Ingredient *gram = &menu->per_gram[link.well];
        float paid = link.payer == PIECE_PAYS;
        Portion before = offer->portion + gram->portion; /* the delivery */
        return (LinkEffect){held - gram->portion * paid, before, -gram->price * paid, offer->price + gram->price, 1, 0};
    }
    if (link.mode == CUT_THEN_MERGE) return (LinkEffect){held, offer->portion, 0, offer->price, 1, 0};
    /* Merging first takes a share of both together. What stays behind keeps some of its worth. */
    int more_cells = menu->survey->wells[link.well].cells;
    float per_cell = 1 / (float)(cells + more_cells);
    float kept = link.mode == MERGE_THEN_LEAVE ? 0 : (float)cells * per_cell, slope = (float)more_cells * per_cell;
    Portion merged = held + offer->portion;
    float own = menu_contrast(menu, held);
    float worth = (offer->price + own) * menu_contrast(menu, merged) / (own + offer->contrast + 1e-20f);
    return (LinkEffect){merged * kept, merged * slope, offer->price - worth * (1 - kept), worth * slope, kept, slope};
}

#endif
