#include "schedule/forest/purchases/replan.h"

#include "base/maths.h"
#include "lp/purchases/purchases.h"

enum { OPERATIONS_KEPT = 4 }; /* that spare grams leave free */

static int random_tube(const Setting *setting, Random *random) {
    double place = random_unit(random);
    int k = 0;
    while (k < setting->tubes - 1 && (place -= setting->usage[k]) > 0) k++;
    return k;
}

static int most_more_spare(const Forest *forest) {
    int room = setting_most_spare(forest->setting) - forest->ledger.spare;
    return max_int(0, min_int(room, ledger_free_operations(&forest->ledger) - OPERATIONS_KEPT));
}

void purchases_allow_spare(Forest *forest, int grams, Random *random) {
    ForestLedger *ledger = &forest->ledger;
    for (grams = min_int(grams, most_more_spare(forest)); grams > 0; grams--) {
        ledger->spare++;
        ledger->purchases_left++;
        ledger->to_buy[random_tube(forest->setting, random)] += ledger->planned;
    }
}

Colour purchases_gap(const Forest *forest) {
    const Setting *setting = forest->setting;
    Colour gap = setting_demand(setting, ledger_turn(&forest->ledger, setting));
    for (int index = 0; index < forest->tree_count; index++)
        gap = colour_add_scaled(gap, -forest->tree[index].grams, forest->tree[index].colour);
    for (int k = 0; k < setting->tubes; k++) gap = colour_add_scaled(gap, -forest->ledger.to_buy[k], setting->tube[k]);
    return gap;
}

static double plan_cost(const ForestLedger *ledger, const Setting *setting, double typical_error) {
    double steering =
        setting->tuning.steering_cost * forecast_unevenness(setting, ledger->to_buy, ledger->purchases_left);
    return forecast_gap_cost(ledger->gap, ledger->targets_left, typical_error) + typical_error * steering;
}

Status purchases_replan(Forest *forest, const Model *model, double typical_error, double effort, const Control *control,
                        Error *error) {
    const Setting *setting = forest->setting;
    ForestLedger *ledger = &forest->ledger;
    Colour colours[MOST_TREES];
    double grams[MOST_TREES];
    int least = min_int(ledger->spare, ledger->purchases_left); /* the rest of the spare grams are already in stock */
    PurchaseProblem problem = {.tubes = setting->tube,
                               .tube_count = setting->tubes,
                               .targets = setting->instance->targets + ledger_turn(ledger, setting),
                               .target_count = ledger->targets_left,
                               .stock = colours,
                               .stock_grams = grams,
                               .stock_count = forest_list_paint(forest, colours, grams),
                               .gram_cost = setting->instance->gram_cost,
                               .least_extra = least,
                               .most_extra = least + (!ledger->spare && most_more_spare(forest) > 0),
                               .noise = ERROR_POINTS * typical_error * ledger->targets_left,
                               .reserve = setting->tuning.steering_reserve,
                               .effort = effort,
                               .control = control,
                               .overrides = setting->overrides};
    Purchases purchases;
    TRY(purchases_plan(model, &problem, &purchases, NULL, error));
    const ForestLedger before = *ledger;
    int total = 0;
    for (int k = 0; k < setting->tubes; k++) total += ledger->to_buy[k] = purchases.grams[k];
    ledger->spare += total - ledger->purchases_left;
    ledger->purchases_left = total;
    ledger->planned = true;
    ledger->gap = purchases_gap(forest);
    /* With few tubes, a gap as small as an earlier plan's is seldom found again. */
    if (!before.planned || before.spare || (model && model->authority == MODEL_DECIDES)) return MIXPLAN_OK;
    double cost =
        ledger->spare ? setting->instance->gram_cost / ERROR_POINTS : plan_cost(ledger, setting, typical_error);
    if (plan_cost(&before, setting, typical_error) < cost) *ledger = before;
    return MIXPLAN_OK;
}
