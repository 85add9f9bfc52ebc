#include "schedule/forest/prices/variety.h"

#include "base/maths.h"
#include "base/top_k.h"
#include "problem/groups.h"

static const double LEAST_PRICE = 1e-6;

enum { WINDOW_TAKERS = 8, WINDOW_GROUPS = 6, WINDOW_SUPPLIES = 2 * WINDOW_GROUPS };

/* The stock and some tubes, and the most outlying of the coming targets. */
typedef struct {
    Colour wanted[WINDOW_TAKERS], colours[WINDOW_SUPPLIES];
    double grams[WINDOW_SUPPLIES];
    int takers, supplies;
} WindowData;

static int list_outliers(const Forest *forest, int span, Colour *colours) {
    const Setting *setting = forest->setting;
    const Colour *targets = setting->instance->targets + ledger_turn(&forest->ledger, setting);
    Ranked entries[WINDOW_TAKERS];
    TopK outliers = {entries, 0, WINDOW_TAKERS};
    for (int t = 0; t < min_int(span, forest->ledger.targets_left); t++) {
        double distance = symmetric_form(&setting->spread.inverse, colour_sub(targets[t], setting->spread.mean));
        top_k_offer(&outliers, (Ranked){(float)-distance, {(uint32_t)t}});
    }
    for (int i = 0; i < outliers.count; i++) colours[i] = targets[entries[i].item[0]];
    return outliers.count;
}

/* Appends the paints in a few groups, scaled to `total` grams. Returns false if memory runs out. */
static bool offer_grouped(WindowData *data, const Colour *colours, const double *grams, int count, double total) {
    double sum = 0;
    for (int i = 0; i < count; i++) sum += grams[i];
    if (sum <= 0) return true;
    Arena arena = {0};
    Groups groups;
    bool made = groups_make(colours, grams, count, WINDOW_GROUPS, &arena, &groups);
    for (int i = 0; made && i < groups.count; i++) {
        data->colours[data->supplies] = groups.colours[i];
        data->grams[data->supplies++] = groups.grams[i] * total / sum;
    }
    arena_free(&arena);
    return made;
}

/* The stock and the tubes could each serve all takers, so that no paint has to be used. */
static bool pose(const Forest *forest, int span, WindowData *data) {
    const Setting *setting = forest->setting;
    int takers = data->takers = list_outliers(forest, span, data->wanted);
    Colour colours[MOST_TREES];
    double grams[MOST_TREES];
    if (!offer_grouped(data, colours, grams, forest_list_paint(forest, colours, grams), 1.01 * takers)) return false;
    int count = 0;
    for (int k = 0; k < setting->tubes; k++) {
        colours[count] = setting->tube[k];
        grams[count] = forest->ledger.planned ? forest->ledger.to_buy[k] : setting->usage[k];
        count += grams[count] > 1e-9;
    }
    return offer_grouped(data, colours, grams, count, 1.01 * takers);
}

Status variety_find(const Forest *forest, int span, const Model *model, const Control *control, Symmetric *variety,
                    Error *error) {
    const Spread *spread = &forest->setting->spread;
    WindowData data = {0};
    if (!pose(forest, span, &data)) return FAIL_MEMORY(error);
    const Paints supplies = {data.supplies, data.colours, data.grams};
    double grams[WINDOW_TAKERS], amounts[WINDOW_TAKERS * WINDOW_SUPPLIES], prices[WINDOW_SUPPLIES];
    for (int i = 0; i < data.takers; i++) grams[i] = 1;
    WindowProblem problem = {
        supplies, {data.takers, data.wanted, grams}, forest->setting->tuning.window_evenness, control};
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
