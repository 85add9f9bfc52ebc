#include "schedule/batch/screen.h"

#include "base/maths.h"

#include <assert.h>

typedef struct {
    const Screen *screen;
    Colour target;
    int spare;     /* operations */
    int shortfall; /* grams still to buy; negative if there is a surplus */
    int grams[MAX_WELLS];
    Colour paint[MAX_WELLS]; /* grams times colour */
    BatchMove best;
} Screening;

/* What a site's wells hold together. */
typedef struct {
    int grams;
    Colour colour;
    double claims, unevenness;
} SiteContents;

int spare_operations(const Builder *builder) {
    int left = builder_targets_left(builder);
    return builder_operations_left(builder) - left - max_int(0, left - stock_grams(builder));
}

static SiteContents contents_of(const Screening *search, const Site *site) {
    SiteContents contents = {0};
    for (int i = 0; i < site->count; i++) {
        int well = site->wells[i];
        contents.grams += search->grams[well];
        contents.colour = colour_add(contents.colour, search->paint[well]);
        contents.claims += search->screen->claims[well];
        contents.unevenness += square(search->grams[well] - search->screen->prices.even_grams);
    }
    if (contents.grams) contents.colour = colour_scale(1.0 / contents.grams, contents.colour);
    return contents;
}

/* How many of the spare operations a move uses. A gram that has to be bought sooner or later uses none. */
static int operations_used(const Screening *search, const Site *site, int discards, int grams) {
    int shortfall_after = max_int(0, search->shortfall + discards - grams);
    return 2 * (site->count - 1) + discards + grams + shortfall_after - max_int(0, search->shortfall);
}

/* The wells must part with whole grams in each, or dust that cannot be delivered would be left at the end. */
static unsigned allowed_totals(const Screening *search, const Site *site, int discards, int kept) {
    const Screen *screen = search->screen;
    int room =
        screen->fresh_only && kept ? 0 : min_int(site->count * screen->layout->well_cells - kept, MAX_ADDITION_GRAMS);
    unsigned totals = 0;
    for (int grams = 1 - kept; grams <= room; grams += site->count)
        if (grams >= 0 && operations_used(search, site, discards, grams) <= search->spare) totals |= 1u << grams;
    return totals;
}

/* All of a move's cost but its error. A discarded gram is waste for certain, of which a share was paid on buying it. */
static double overhead(const Screening *search, const BatchMove *move, const SiteContents *contents) {
    const Screen *screen = search->screen;
    const BatchPrices *prices = &screen->prices;
    const Site *site = move->site;
    double each = (double)(move->kept_grams + move->grams - 1) / site->count;
    bool harmless = site->count == 1 && !move->grams && each >= screen->claimed[site->wells[0]];
    return prices->gram * move->grams + (screen->builder->palette.instance->gram_cost - prices->gram) * move->discards +
           prices->operation * operations_used(search, site, move->discards, move->grams) +
           prices->uneven * (site->count * square(each - prices->even_grams) - contents->unevenness) +
           (harmless ? 0 : contents->claims);
}

static void try_additions(Screening *search, const Site *site, const SiteContents *contents, int discards) {
    BatchMove move = {site, discards, contents->grams - discards, contents->colour};
    move.totals = allowed_totals(search, site, discards, move.kept_grams);
    for (unsigned untried = move.totals; untried; untried &= untried - 1) {
        move.grams = __builtin_ctz(untried);
        move.cost = overhead(search, &move, contents);
        if (move.cost >= search->best.cost) continue;
        int mixed = move.kept_grams + move.grams;
        Colour wanted = colour_add_scaled(colour_scale(mixed, search->target), -move.kept_grams, move.kept);
        double miss = (search->best.cost - move.cost) * mixed / ERROR_POINTS;
        move.addition = additions_nearest(search->screen->additions, move.grams, wanted, &miss);
        move.cost += ERROR_POINTS * miss / mixed;
        if (move.addition) search->best = move;
    }
}

static void try_site(Screening *search, const Site *site) {
    SiteContents contents = contents_of(search, site);
    try_additions(search, site, &contents, 0);
    if (contents.grams) try_additions(search, site, &contents, search->screen->fresh_only ? contents.grams : 1);
}

BatchMove screen_best_move(const Screen *screen, int stride) {
    const Builder *builder = screen->builder;
    const BatchLayout *layout = screen->layout;
    int due = builder->palette.deliveries;
    Screening search = {.screen = screen,
                        .target = builder->palette.instance->targets[due],
                        .spare = spare_operations(builder),
                        .shortfall = builder_targets_left(builder) - stock_grams(builder),
                        .best.cost = INFINITY};
    for (int i = 0; i < layout->well_count; i++) {
        const Well *well = palette_well(&builder->palette, layout->cell_of[i]);
        search.grams[i] = (int)lround(well->grams);
        search.paint[i] = colour_scale(search.grams[i], well->colour);
        assert(fabs(well->grams - search.grams[i]) < 1e-6 && well->cells == layout->well_cells);
    }
    for (int i = 0; i < layout->well_count; i++) try_site(&search, &layout->sites[i]);
    for (int i = layout->well_count + due % stride; i < layout->site_count; i += stride)
        try_site(&search, &layout->sites[i]);
    assert(search.best.addition);
    return search.best;
}
