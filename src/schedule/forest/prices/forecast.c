#include "schedule/forest/prices/forecast.h"

#include "base/maths.h"

static const double TUNED_CELLS = 400;
static const double LEAST_STOCK_VARIANCE = 1e-5;

/* Near the smaller of the two. */
static double taper(double most, double limit) { return most * limit / (most + limit); }

/* Stock is a debt: a target served without a purchase gets no fresh variety. So it is paid off over the whole run. */
static void set_wanted_amounts(Forecast *forecast, int spare) {
    const Setting *setting = forecast->setting;
    const ForestTuning *tuning = &setting->tuning;
    double size = fmin(setting->cells / TUNED_CELLS, 1), wells = tuning->wells * sqrt(size);
    wells = tuning->last_wells +
            taper(wells, forecast->feedback->end_wells * (forecast->left + tuning->wells_per_spare * spare));
    forecast->wells = fmin(wells, fmax(setting->cells / 3.0, 1));
    double stock = taper(tuning->stock * size, forecast->feedback->end_stock * forecast->left);
    int served = setting->instance->target_count - forecast->left - 1;
    double bought = fmin(tuning->first_stock + tuning->stock_growth * served / (stock + 1), 1);
    forecast->stock = 0.5 + stock * bought + spare;
}

static void look_ahead(Forecast *forecast) {
    const Setting *setting = forecast->setting;
    const Instance *instance = setting->instance;
    double weight = 1, fade = 1 - 1 / fmax(setting->tuning.ahead_span * forecast->wells, 1);
    for (int t = instance->target_count - forecast->left;
         t < instance->target_count && weight > setting->tuning.ahead_cutoff; t++) {
        moments_add(&forecast->coming, weight, colour_sub(instance->targets[t], setting->spread.mean));
        weight *= fade;
    }
    for (int k = 0; k < setting->tubes; k++)
        moments_add(&forecast->tubes, setting->tuning.ahead_tubes * forecast->stock / setting->tubes,
                    colour_sub(setting->tube[k], setting->spread.mean));
}

static Symmetric variety_form(const Setting *setting, const Feedback *feedback, double ending) {
    double weight = setting->tuning.variety * (1 + feedback->end_variety * ending) / 3,
           share = setting->tuning.window_share;
    Symmetric even = symmetric_add_scaled((Symmetric){0}, weight * (1 - share), setting->spread.inverse);
    return symmetric_add_scaled(even, weight * share, feedback->needed_variety);
}

static double tightness_weight(const Setting *setting, int left) {
    return setting->tuning.tightness * fmin(1, transport_start(setting, setting->tuning.tight_from) / (left + 1));
}

static double alarm_at(const ForestTuning *tuning, int left, double tightness) {
    return square(tuning->alarm * tightness / (left + tuning->alarm_targets));
}

double forecast_alarmed_tightness(const ForestTuning *tuning, int left, double tightness) {
    return tightness * (1 + alarm_at(tuning, left, tightness) / 3);
}

double forecast_tightness_cost(const Forecast *forecast, double tightness) {
    const ForestTuning *tuning = &forecast->setting->tuning;
    return forecast->scale * tightness_weight(forecast->setting, forecast->left) *
           forecast_alarmed_tightness(tuning, forecast->left, tightness);
}

void forecast_init(Forecast *forecast, const Setting *setting, const Feedback *feedback, const ForestLedger *ledger) {
    const ForestTuning *tuning = &setting->tuning;
    int left = ledger->targets_left - 1;
    double ending = ending_at(tuning, left);
    double operations = instance_operations_per_target(setting->instance);
    bool lavish = left + 1 <= tuning->lavish_targets;
    Colour target = setting->instance->targets[ledger_turn(ledger, setting)];
    *forecast = (Forecast){
        .setting = setting,
        .feedback = feedback,
        .left = left,
        .spare = ledger->spare > 0,
        .lavish = lavish,
        .pivots = lavish || operations >= tuning->pivot_from,
        .two_verniers = lavish || operations >= tuning->two_verniers_from,
        .transported = left > 0 && transport_applies(setting, ledger),
        .tightness_weight = tightness_weight(setting, left) *
                            (1 + fmin(alarm_at(tuning, left + 1, feedback->tightness), tuning->most_alarm)),
        .scale = feedback_scale(feedback, tuning, left),
        .ending = ending,
        .urgency = 1 + tuning->end_gain * ending,
        .well_price = tuning->end_gathering * feedback->toggle_price * ending,
        .variety = variety_form(setting, feedback, ending),
        .aim = colour_add_scaled(target, -1.0 / ledger->targets_left, ledger_binding_gap(ledger)),
    };
    forecast->shift = colour_sub(forecast->aim, target);
    set_wanted_amounts(forecast, ledger->spare);
    look_ahead(forecast);
    if (!forecast->transported) return;
    forecast->demand_at_aim =
        transport_demand(&feedback->duals, left, forecast->spare, colour_sub(forecast->aim, setting->spread.mean),
                         &forecast->demand_gradient);
    for (int k = 0; k < setting->tubes; k++) forecast->tube_scarcity[k] = forecast_scarcity(forecast, setting->tube[k]);
}

/* Paint is conserved, so whatever is linear in the colour is the same for every recipe, and is left out. */
double forecast_scarcity(const Forecast *forecast, Colour colour) {
    if (!forecast->transported) return 0;
    const Setting *setting = forecast->setting;
    double demand = transport_demand(&forecast->feedback->duals, forecast->left, forecast->spare,
                                     colour_sub(colour, setting->spread.mean), NULL);
    double tangent = forecast->demand_at_aim + colour_dot(forecast->demand_gradient, colour_sub(colour, forecast->aim));
    return forecast->tightness_weight * clamp(demand - tangent, 0, setting->tuning.most_scarcity);
}

/* Tubes should run out together, or the last targets have few to choose from. Too little of one is worse than too much.
 */
double forecast_tube_unevenness(const Setting *setting, int tube, int to_buy, int grams) {
    double even = setting->usage[tube] * grams, soft = setting->tuning.shortage_grams;
    double weight = setting->tuning.even_plan * setting->tubes / (grams + setting->tubes);
    if (setting->fixed_purchases) weight *= setting->tuning.fixed_evenness + grams / setting->tuning.fixed_grams;
    return weight * square(to_buy - even) * (even + soft) / (to_buy + soft);
}

double forecast_unevenness(const Setting *setting, const int *to_buy, int grams) {
    double sum = 0;
    for (int k = 0; k < setting->tubes; k++) sum += forecast_tube_unevenness(setting, k, to_buy[k], grams);
    return sum;
}

/* A target without a tube costs several typical errors, so a large surplus is worked off only at a steep price. Left
 * alone, it would use up the purchases that the last targets need. */
double forecast_stock_cost(const Forecast *forecast, double stock) {
    const ForestTuning *tuning = &forecast->setting->tuning;
    double surplus = stock - forecast->stock, alarm = tuning->stock_alarm * fmax(surplus, 0) / (forecast->stock + 2);
    return forecast->feedback->add_price * stock +
           forecast->urgency / 2 * tuning->stock_gain * square(surplus) * (1 + alarm);
}

double forecast_gap_cost(Colour gap, int targets, double typical_error) {
    double hidden = targets * typical_error;
    return sqrt(colour_dot(gap, gap) + square(hidden)) - hidden;
}

/* The tangent is at 1, a usual well. It is taken off since all palettes have the same cells, and the stock has a price
 * of its own. */
static double root_less_tangent(double x) { return sqrt(x) - (1 + x) / 2; }

/* What a well is worth for the choices that it offers. */
static double handiness_of(const Forecast *forecast, const TreeWell *tree) {
    const Setting *setting = forecast->setting;
    const ForestTuning *tuning = &setting->tuning;
    double grams = fmax(tree->grams, 0) * forecast->wells / forecast->stock,
           cells = tree->cells * forecast->wells / setting->cells;
    double worth =
        tuning->root_grams_worth * root_less_tangent(grams) - tuning->root_cells_price * root_less_tangent(cells);
    double strain = symmetric_form(&setting->spread.inverse, colour_sub(tree->colour, setting->spread.mean));
    worth += tuning->colour_worth * strain / 3; /* a mean over the channels */
    if (tree->served)
        worth += tuning->payer_worth * tree->cells * tree->grams / (tree->grams + 1) - tuning->served_price;
    return tree_has_room(tree) ? worth : worth - tuning->full_price;
}

double forecast_border_worth(const Forecast *forecast, const Forest *forest) {
    const ForestTuning *tuning = &forecast->setting->tuning;
    if (forecast->left + forecast->spare <= 1) return 0;
    return forecast->scale * tuning->border_worth *
           (forest_count_borders(forest) - tuning->usual_borders * forest->ledger.wells);
}

void tally_count(Tally *tally, const Forecast *forecast, const TreeWell *tree, double sign) {
    tally->squared_cells += sign * tree->cells * tree->cells;
    tally->squared_grams += sign * tree->grams * tree->grams;
    tally->handiness += sign * handiness_of(forecast, tree);
    tally->scarcity += sign * tree->grams * forecast_scarcity(forecast, tree->colour);
    moments_add(&tally->paint, sign * tree->grams, colour_sub(tree->colour, forecast->setting->spread.mean));
}

Tally tally_of(const Forecast *forecast, const Forest *forest) {
    Tally tally = {0};
    for (int index = 0; index < forest->tree_count; index++)
        if (forest->tree[index].cells) tally_count(&tally, forecast, &forest->tree[index], 1);
    return tally;
}

Tally tally_sum(const Tally *a, const Tally *b) {
    return (Tally){a->squared_cells + b->squared_cells, a->squared_grams + b->squared_grams, a->scarcity + b->scarcity,
                   a->handiness + b->handiness, moments_sum(&a->paint, &b->paint)};
}

double forecast_transport_estimate(const Forecast *forecast, const ForestLedger *ledger, const Tally *tally) {
    if (!forecast->transported) return 0;
    double scarcity = tally->scarcity;
    for (int k = 0; k < forecast->setting->tubes; k++) scarcity += ledger->to_buy[k] * forecast->tube_scarcity[k];
    return -forecast->scale * scarcity;
}

/* How far the coming targets lie from the stock and a few tubes, measured in that paint's own spread. */
static double strain(const Forecast *forecast, const Tally *tally) {
    Moments paint = moments_sum(&tally->paint, &forecast->tubes);
    Spread spread = spread_of(&paint, LEAST_STOCK_VARIANCE);
    return spread_strain(&spread, &forecast->coming);
}

double forecast_rank(const Forecast *forecast, const ForestLedger *ledger, const Tally *tally) {
    const Setting *setting = forecast->setting;
    const ForestTuning *tuning = &setting->tuning;
    const Feedback *feedback = forecast->feedback;
    int stock = ledger_stock(ledger);
    if (!forecast->left) return ledger->error + stock * (setting->instance->gram_cost / ERROR_POINTS);
    double gap_cost = forecast_gap_cost(ledger_binding_gap(ledger), forecast->left - 1, feedback->typical_error);
    if (forecast->left == 1 && !forecast->spare) return ledger->error + gap_cost; /* the rest only has to add up */

    double cost = feedback->toggle_price * (ledger->purchases_left - ledger->operations_left);
    cost += forecast_stock_cost(forecast, stock) + forecast->well_price * ledger->wells;
    cost += forecast->urgency / 2 * tuning->well_gain * square(ledger->wells - forecast->wells);
    cost += tuning->even_cells * tally->squared_cells * square(forecast->wells / setting->cells);
    cost += tuning->even_grams * tally->squared_grams * square(forecast->wells / forecast->stock);
    cost -= symmetric_inner(&forecast->variety, &tally->paint.second) + tuning->handiness * tally->handiness;
    if (!forecast->transported || forecast->left > tuning->tight_from) cost += tuning->ahead * strain(forecast, tally);
    if (ledger->planned) cost += forecast_unevenness(setting, ledger->to_buy, ledger->purchases_left);
    return ledger->error + forecast->scale * cost + gap_cost + forecast_transport_estimate(forecast, ledger, tally);
}
