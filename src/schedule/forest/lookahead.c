#include "schedule/forest/lookahead.h"

#include "base/maths.h"
#include "problem/groups.h"
#include "schedule/forest/shortlist.h"

enum { TAKERS = 8, GROUPS = 6, MOST_SUPPLIES = 2 * GROUPS };

static const double EVENNESS = 10; /* points a gram; small against a miss, so that it only ranks exact sharings */
static const double LEAST_PRICE = 1e-6;

/* Each taker stands for a gram. */
static int list_outliers(const Forest *forest, int span, Colour *colours, double *grams) {
    const Setting *setting = forest->setting;
    const Colour *targets = setting->instance->targets + ledger_turn(&forest->ledger, setting);
    Pick picks[TAKERS];
    Shortlist outliers = {picks, 0, TAKERS};
    for (int t = 0; t < min_int(span, forest->ledger.targets_left); t++) {
        double distance = symmetric_form(&setting->spread.inverse, colour_sub(targets[t], setting->spread.mean));
        shortlist_offer(&outliers, (Pick){(float)-distance, {(uint32_t)t}});
    }
    for (int i = 0; i < outliers.count; i++) {
        colours[i] = targets[picks[i].item[0]];
        grams[i] = 1;
    }
    return outliers.count;
}

typedef struct {
    Colour colours[MOST_SUPPLIES];
    double grams[MOST_SUPPLIES];
    int count;
} Supplies;

/* Appends the paints in a few groups, scaled to `total` grams. Returns false if memory runs out. */
static bool offer_grouped(Supplies *supplies, const Colour *colours, const double *grams, int count, double total) {
    double sum = 0;
    for (int i = 0; i < count; i++) sum += grams[i];
    if (sum <= 0) return true;
    Arena arena = {0};
    Groups groups;
    bool made = groups_make(colours, grams, count, GROUPS, &arena, &groups);
    for (int i = 0; made && i < groups.count; i++) {
        supplies->colours[supplies->count] = groups.colours[i];
        supplies->grams[supplies->count++] = groups.grams[i] * total / sum;
    }
    arena_free(&arena);
    return made;
}

/* The stock and the tubes could each serve all takers, so that no paint has to be used. */
static bool list_supplies(const Forest *forest, int takers, Supplies *supplies) {
    const Setting *setting = forest->setting;
    Colour colours[MOST_TREES];
    double grams[MOST_TREES];
    if (!offer_grouped(supplies, colours, grams, forest_list_paint(forest, colours, grams), 1.01 * takers))
        return false;
    int count = 0;
    for (int k = 0; k < setting->tubes; k++) {
        colours[count] = setting->tube[k];
        grams[count] = forest->ledger.planned ? forest->ledger.to_buy[k] : setting->usage[k];
        count += grams[count] > 1e-9;
    }
    return offer_grouped(supplies, colours, grams, count, 1.01 * takers);
}

Status lookahead_variety(const Forest *forest, int span, const Model *model, const Control *control, Symmetric *variety,
                         Error *error) {
    const Spread *spread = &forest->setting->spread;
    Colour wanted[TAKERS];
    double grams[TAKERS], amounts[TAKERS * MOST_SUPPLIES], prices[MOST_SUPPLIES];
    Supplies supplies = {0};
    int takers = list_outliers(forest, span, wanted, grams);
    if (!list_supplies(forest, takers, &supplies)) return FAIL_MEMORY(error);
    WindowProblem problem = {
        {supplies.count, supplies.colours, supplies.grams}, {takers, wanted, grams}, EVENNESS, control};
    WindowAnswer answer = {.amounts = amounts, .prices = prices};
    TRY(window_solve(model, &problem, &answer, error));
    Symmetric needed = symmetric_add_scaled((Symmetric){0}, LEAST_PRICE / 3, spread->inverse);
    double total = LEAST_PRICE;
    for (int s = 0; answer.solved && s < supplies.count; s++) {
        Colour offset = colour_sub(supplies.colours[s], spread->mean), pull = symmetric_times(&spread->inverse, offset);
        double worth = fmax(prices[s], 0) * supplies.grams[s];
        needed = symmetric_add_scaled(needed, worth, symmetric_outer(pull));
        total += worth * colour_dot(offset, pull);
    }
    *variety = symmetric_add_scaled((Symmetric){0}, 3 / total, needed);
    return MIXPLAN_OK;
}
