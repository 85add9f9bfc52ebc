#include "schedule/forest/candidates/menu.h"

#include "base/maths.h"

#include <string.h>

static Portion portion_of(const Forecast *forecast, double grams, Colour colour) {
    Colour deviation = colour_scale(grams, colour_sub(colour, forecast->aim));
    return (Portion){(float)deviation.c, (float)deviation.m, (float)deviation.y, (float)grams};
}

static void find_allowances(Menu *menu) {
    const Setting *setting = menu->forecast->setting;
    memset(menu->may_buy, 0, sizeof menu->may_buy);
    memset(menu->may_buy_twice, 0, sizeof menu->may_buy_twice);
    memset(menu->may_add, 0, sizeof menu->may_add);
    memset(menu->may_cut, 0, sizeof menu->may_cut);
    memset(menu->may_merge, 0, sizeof menu->may_merge);
    menu->most_cuts = menu->most_adds = menu->stocked_count = 0;
    for (int p = 0; p < menu->survey->palette_count; p++) {
        const ForestLedger *ledger = &menu->survey->palettes[p]->ledger;
        int cuts = clamp_int(min_int(ledger_cuts_left(ledger), MOST_TREES - MOST_CUTS - ledger->wells), 0, MOST_CUTS);
        int merges = ledger->fractional ? MOST_CUTS : min_int(ledger_free_operations(ledger), MOST_CUTS);
        int adds = min_int(ledger->purchases_left, MOST_ADDS);
        for (int k = 0; k < setting->tubes; k++) {
            if (ledger_may_buy(ledger, k)) holders_put(&menu->may_buy[k], p);
            if (!ledger->planned || ledger->to_buy[k] > 1) holders_put(&menu->may_buy_twice[k], p);
        }
        for (int n = 0; n <= adds; n++) holders_put(&menu->may_add[n], p);
        for (int n = 0; n <= cuts; n++) holders_put(&menu->may_cut[n], p);
        for (int n = 0; n <= merges; n++) holders_put(&menu->may_merge[n], p);
        menu->most_cuts = max_int(menu->most_cuts, cuts);
        menu->most_adds = max_int(menu->most_adds, adds);
    }
    for (int k = 0; k < setting->tubes; k++)
        if (holders_first(&menu->may_buy[k]) >= 0) menu->stocked[menu->stocked_count++] = k;
}

/* The change in the forecast's unevenness if the best palette that may buy the tube does so. */
static double unevenness_price(const Menu *menu, int tube) {
    const Setting *setting = menu->forecast->setting;
    ForestLedger ledger = menu->survey->palettes[holders_first(&menu->may_buy[tube])]->ledger;
    if (!ledger.planned) return 0;
    double before = forecast_unevenness(setting, ledger.to_buy, ledger.purchases_left);
    ledger_buy(&ledger, tube);
    return forecast_unevenness(setting, ledger.to_buy, ledger.purchases_left) - before;
}

/* Heavy stock reaches outlying targets only with several tubes each, which makes it heavier still. Only recipes without
 * a tube break that circle, so they get more of the work when a gram is dear. */
static void favour_tubes(Menu *menu, double gram_price) {
    const ForestTuning *tuning = menu_tuning(menu);
    double margin = tuning->tube_margin - tuning->dear_gram_slope * fmax(gram_price - tuning->dear_gram, 0);
    menu->favoured_count = 0;
    for (int i = 0; i < menu->stocked_count; i++)
        if (menu->tubes[menu->stocked[i]].level <= menu->least_tube_level + margin)
            menu->favoured[menu->favoured_count++] = menu->stocked[i];
}

/* Every look-up adds a tube, so a part brings one of its own only when stock is short or the target is hard. A price
 * alone cannot make up for a tube that falls behind its plan: the search must also offer more recipes with it. */
static void price_tubes(Menu *menu, double scale, double wells, double stock, Colour tilt, int hardness) {
    const Forecast *forecast = menu->forecast;
    const Setting *setting = forecast->setting;
    const ForestTuning *tuning = &setting->tuning;
    double gram_price = forecast_stock_cost(forecast, stock) - forecast_stock_cost(forecast, stock - 1);
    double level = menu->add_level + (hardness ? -tuning->hard_add_level * hardness
                                               : tuning->add_slope * fmin(gram_price, tuning->add_slope_limit));
    if (!forecast->left) gram_price = setting->instance->gram_cost / ERROR_POINTS / scale;
    menu->least_tube_level = INFINITY;
    for (int i = 0; i < menu->stocked_count; i++) {
        int k = menu->stocked[i];
        Ingredient *tube = &menu->tubes[k];
        double scarcity = scale * forecast->tube_scarcity[k];
        tube->portion = portion_of(forecast, 1, setting->tube[k]);
        double uneven = unevenness_price(menu, k);
        tube->price = (float)(scale * (gram_price + uneven) + scarcity);
        tube->worth = (float)((scarcity + menu_contrast(menu, tube->portion)) / (1 + stock / wells));
        double lean = clamp(colour_dot(colour_sub(setting->tube[k], forecast->aim), tilt), -tuning->tube_tilt_limit,
                            tuning->tube_tilt_limit);
        double uneven_level =
            tuning->uneven_level * clamp(uneven, -tuning->uneven_level_limit, tuning->uneven_level_limit);
        tube->level = (float)fmax(1, level + lean + uneven_level);
        menu->least_tube_level = fminf(menu->least_tube_level, tube->level);
    }
    favour_tubes(menu, hardness || !forecast->left ? 0 : gram_price);
}

static void price_wells(Menu *menu, double scale, Colour tilt, Random *random) {
    const Forecast *forecast = menu->forecast;
    const Setting *setting = forecast->setting;
    for (int i = 0; i < menu->survey->well_count; i++) {
        const TreeWell *tree = menu->survey->wells[i].tree;
        Ingredient *gram = &menu->per_gram[i];
        Colour offset = colour_sub(tree->colour, forecast->aim);
        double far = setting->tuning.far_level * symmetric_form(&setting->spread.inverse, offset) / 3;
        gram->portion = portion_of(forecast, 1, tree->colour);
        gram->contrast = menu_contrast(menu, gram->portion);
        gram->price = gram->contrast + (float)(scale * forecast_scarcity(forecast, tree->colour));
        gram->lean = (float)(colour_dot(offset, tilt) + far - setting->tuning.end_gram_bonus * forecast->ending);
        float grams = (float)tree->grams;
        menu->wells[i] = (Ingredient){.portion = portion_of(forecast, tree->grams, tree->colour),
                                      .price = grams * gram->price,
                                      .contrast = grams * gram->contrast,
                                      .lean = grams * gram->lean,
                                      .level = (float)(setting->tuning.jitter * random_unit(random)),
                                      .salt = random_next(&menu->salts)};
        menu->wells[i].whole_level =
            menu->wells[i].lean + menu->wells[i].level +
            menu->level_per_handicap * menu->handicap[holders_first(&menu->survey->wells[i].holders)];
    }
}

void menu_set_leniency(Menu *menu, double leniency) {
    double reach = menu_tuning(menu)->vernier_reach * menu->forecast->scale * leniency;
    menu->leniency = leniency;
    menu->vernier_error = (float)reach - menu_vernier_price(menu);
}

void menu_price(Menu *menu, int hardness, Random *random) {
    const Forecast *forecast = menu->forecast;
    const Setting *setting = forecast->setting;
    const ForestTuning *tuning = &setting->tuning;
    const Survey *survey = menu->survey;
    /* With one target to come and nothing spare, or none to come, the state no longer matters. */
    double scale = forecast->left + forecast->spare > 1 ? forecast->scale : 1e-3 * forecast->scale;
    double wells = 0, stock = 0;
    for (int p = 0; p < survey->palette_count; p++) {
        wells += (double)survey->palettes[p]->ledger.wells / survey->palette_count;
        stock += (double)ledger_stock(&survey->palettes[p]->ledger) / survey->palette_count;
    }
    double per_well =
        forecast->well_price + tuning->well_gain * forecast->urgency * (wells - forecast->wells) - tuning->even_cells;
    menu->cut_price = (float)(scale * (forecast->feedback->toggle_price + per_well));
    menu->merge_price = (float)(scale * (forecast->feedback->toggle_price - per_well));
    menu->cut_level = (float)tuning->cut_level;
    menu->merge_level = (float)tuning->merge_level;
    menu->most_lean_bonus = (float)tuning->most_lean_bonus;
    menu->least_grams = (float)tuning->least_grams;
    menu->least_grams_alone = (float)tuning->least_grams_alone;
    menu->mode_level = (float)tuning->mode_level;
    menu->add_level = (float)(tuning->add_level + 2 * log(max_int(setting->tubes, 4) / 10.0));
    menu->level_per_handicap = (float)(tuning->handicap_level / forecast->scale);
    for (int axis = 0; axis < 3; axis++) {
        Colour row = symmetric_times(&forecast->variety, (Colour){axis == 0, axis == 1, axis == 2});
        for (int other = 0; other < 3; other++)
            menu->contrast[axis][other] = (float)(tuning->variety_lost * scale * colour_axis(row, other));
    }
    Colour toward_middle = colour_sub(setting->spread.mean, forecast->aim);
    Colour tilt = colour_scale(tuning->tilt, symmetric_times(&setting->spread.inverse, toward_middle));
    find_allowances(menu);
    price_tubes(menu, scale, wells, stock, tilt, hardness);
    price_wells(menu, scale, tilt, random);
    menu->pivot = NO_WELL;
    menu_set_leniency(menu, forecast->pivots ? tuning->pivot_gain : 1);
}
