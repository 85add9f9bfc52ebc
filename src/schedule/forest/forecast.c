#include "schedule/forest/forecast.h"

#include "base/maths.h"

static const double TUNED_CELLS = 400;
static const double LEAST_ERROR = 1e-7, LEAST_STOCK_VARIANCE = 1e-5, MOST_SCARCITY = 10;
static const double EARLY_MEMORY = 0.25; /* of the targets served, since the first errors are not typical */
static const double SHORTAGE_GRAMS = 2;  /* softens the price of a tube that has run out */
static const double ALARM_TARGETS = 4;   /* added to those left, as even a sound sharing among few is uneven */
static const double MOST_ALARM = 3;      /* in the search's prices, which are too rough to bear more weight */

Steering steering_start(const Setting *setting) {
    const ForestTuning *tuning = &setting->tuning;
    return (Steering){.typical_error = tuning->first_error,
                      .toggle_price = tuning->first_toggle_price,
                      .add_price = 1,
                      .needed_variety = setting->spread.inverse,
                      .end_wells = tuning->end_wells,
                      .end_stock = tuning->end_stock,
                      .end_variety = tuning->end_variety,
                      .end_error = tuning->end_error};
}

void steering_update(Steering *steering, const Forecast *forecast, Progress before, Progress after) {
    const ForestTuning *tuning = &forecast->setting->tuning;
    int targets = forecast->setting->instance->target_count, served = targets - forecast->left;
    if (forecast->left >= fmin(3 * tuning->end_span, targets / 2.0)) {
        double error = clamp(after.error - before.error, -2 * steering->typical_error, 6 * steering->typical_error);
        steering->typical_error +=
            (error - steering->typical_error) * fmax(1 / tuning->memory, 1 / (EARLY_MEMORY * served + 3));
        steering->typical_error = fmax(steering->typical_error, LEAST_ERROR);
    }

    double allowed = (before.free_operations - tuning->end_toggles * (1 - forecast->ending)) / (forecast->left + 1);
    double excess = clamp(before.free_operations - after.free_operations - allowed, -6, 6);
    steering->toggle_price = clamp(steering->toggle_price * exp(0.02 * (1 + 3 * forecast->ending) * excess), 0.05, 5);
    steering->add_price = clamp(steering->add_price + tuning->add_gain * (after.stock - forecast->stock), 0, 4);
}

static double ending_at(const ForestTuning *tuning, int left) { return exp(-left / tuning->end_span); }

double steering_scale(const Steering *steering, const ForestTuning *tuning, int left) {
    double ending = ending_at(tuning, left);
    return steering->typical_error * (1 + tuning->end_scale * ending) + steering->end_error * ending;
}

/* Near the smaller of the two. */
static double taper(double most, double limit) { return most * limit / (most + limit); }

/* Stock is a debt: a target served without a purchase gets no fresh variety. So it is paid off over the whole run. */
static void set_wanted_amounts(Forecast *forecast, int spare) {
    const Setting *setting = forecast->setting;
    const ForestTuning *tuning = &setting->tuning;
    double size = fmin(setting->cells / TUNED_CELLS, 1), wells = tuning->wells * sqrt(size);
    wells = tuning->last_wells + taper(wells, forecast->steering->end_wells * (forecast->left + 2 * spare));
    forecast->wells = fmin(wells, fmax(setting->cells / 3.0, 1));
    double stock = taper(tuning->stock * size, forecast->steering->end_stock * forecast->left);
    int served = setting->instance->target_count - forecast->left - 1;
    forecast->stock = 0.5 + stock * fmin(tuning->first_stock + tuning->stock_growth * served / (stock + 1), 1) + spare;
}

static void look_ahead(Forecast *forecast) {
    const Setting *setting = forecast->setting;
    const Instance *instance = setting->instance;
    double weight = 1, fade = 1 - 1 / fmax(setting->tuning.ahead_span * forecast->wells, 1);
    for (int t = instance->target_count - forecast->left; t < instance->target_count && weight > 0.1; t++) {
        moments_add(&forecast->coming, weight, colour_sub(instance->targets[t], setting->spread.mean));
        weight *= fade;
    }
    for (int k = 0; k < setting->tubes; k++)
        moments_add(&forecast->tubes, 0.2 * forecast->stock / setting->tubes,
                    colour_sub(setting->tube[k], setting->spread.mean));
}

static Symmetric variety_form(const Setting *setting, const Steering *steering, double ending) {
    double weight = setting->tuning.variety * (1 + steering->end_variety * ending) / 3,
           share = setting->tuning.window_share;
    Symmetric even = symmetric_add_scaled((Symmetric){0}, weight * (1 - share), setting->spread.inverse);
    return symmetric_add_scaled(even, weight * share, steering->needed_variety);
}

static double tightness_weight(const ForestTuning *tuning, int left) {
    return tuning->tightness * fmin(1, tuning->tight_from / (left + 1));
}

static double alarm_at(const ForestTuning *tuning, int left, double tightness) {
    return square(tuning->alarm * tightness / (left + ALARM_TARGETS));
}

double forecast_alarmed_tightness(const ForestTuning *tuning, int left, double tightness) {
    return tightness * (1 + alarm_at(tuning, left, tightness) / 3);
}

double forecast_tightness_cost(const Forecast *forecast, double tightness) {
    const ForestTuning *tuning = &forecast->setting->tuning;
    return forecast->scale * tightness_weight(tuning, forecast->left) *
           forecast_alarmed_tightness(tuning, forecast->left, tightness);
}

void forecast_init(Forecast *forecast, const Setting *setting, const Steering *steering, const Ledger *ledger) {
    const ForestTuning *tuning = &setting->tuning;
    int left = ledger->targets_left - 1;
    double ending = ending_at(tuning, left);
    Colour target = setting->instance->targets[ledger_turn(ledger, setting)];
    *forecast = (Forecast){
        .setting = setting,
        .steering = steering,
        .left = left,
        .spare = ledger->spare > 0,
        .transported = ledger->planned && left > 0 && left < fmin(tuning->transport_from, TRANSPORT_TARGETS),
        .tightness =
            tightness_weight(tuning, left) * (1 + fmin(alarm_at(tuning, left + 1, steering->tightness), MOST_ALARM)),
        .scale = steering_scale(steering, tuning, left),
        .ending = ending,
        .urgency = 1 + tuning->end_gain * ending,
        .well_price = tuning->end_gathering * steering->toggle_price * ending,
        .variety = variety_form(setting, steering, ending),
        .aim = colour_add_scaled(target, -1.0 / ledger->targets_left, ledger_binding_gap(ledger)),
    };
    forecast->shift = colour_sub(forecast->aim, target);
    set_wanted_amounts(forecast, ledger->spare);
    look_ahead(forecast);
    if (!forecast->transported) return;
    forecast->demand_at_aim =
        transport_demand(&steering->appeals, left, forecast->spare, colour_sub(forecast->aim, setting->spread.mean),
                         &forecast->demand_gradient);
    for (int k = 0; k < setting->tubes; k++) forecast->tube_scarcity[k] = forecast_scarcity(forecast, setting->tube[k]);
}

/* Paint is conserved, so whatever is linear in the colour is the same for every recipe, and is left out. */
double forecast_scarcity(const Forecast *forecast, Colour colour) {
    if (!forecast->transported) return 0;
    const Setting *setting = forecast->setting;
    double demand = transport_demand(&forecast->steering->appeals, forecast->left, forecast->spare,
                                     colour_sub(colour, setting->spread.mean), NULL);
    double tangent = forecast->demand_at_aim + colour_dot(forecast->demand_gradient, colour_sub(colour, forecast->aim));
    return forecast->tightness * clamp(demand - tangent, 0, MOST_SCARCITY);
}

/* Tubes should run out together, or the last targets have few to choose from. Too little of one is worse than too much.
 */
double forecast_tube_unevenness(const Setting *setting, int tube, int to_buy, int grams) {
    double even = setting->usage[tube] * grams,
           weight = setting->tuning.even_plan * setting->tubes / (grams + setting->tubes);
    return weight * square(to_buy - even) * (even + SHORTAGE_GRAMS) / (to_buy + SHORTAGE_GRAMS);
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
    return forecast->steering->add_price * stock +
           forecast->urgency / 2 * tuning->stock_gain * square(surplus) * (1 + alarm);
}

double forecast_gap_cost(Colour gap, int targets, double typical_error) {
    double hidden = targets * typical_error;
    return sqrt(colour_dot(gap, gap) + square(hidden)) - hidden;
}

void tally_count(Tally *tally, const Forecast *forecast, const Tree *tree, double sign) {
    tally->squared_cells += sign * tree->cells * tree->cells;
    tally->squared_grams += sign * tree->grams * tree->grams;
    tally->worth += sign * tree->grams * forecast_scarcity(forecast, tree->colour);
    moments_add(&tally->paint, sign * tree->grams, colour_sub(tree->colour, forecast->setting->spread.mean));
}

Tally tally_of(const Forecast *forecast, const Forest *forest) {
    Tally tally = {0};
    for (int slot = 0; slot < forest->slots; slot++)
        if (forest->tree[slot].cells) tally_count(&tally, forecast, &forest->tree[slot], 1);
    return tally;
}

Tally tally_sum(const Tally *a, const Tally *b) {
    return (Tally){a->squared_cells + b->squared_cells, a->squared_grams + b->squared_grams, a->worth + b->worth,
                   moments_sum(&a->paint, &b->paint)};
}

double forecast_transport_estimate(const Forecast *forecast, const Ledger *ledger, const Tally *tally) {
    if (!forecast->transported) return 0;
    double worth = tally->worth;
    for (int k = 0; k < forecast->setting->tubes; k++) worth += ledger->to_buy[k] * forecast->tube_scarcity[k];
    return -forecast->scale * worth;
}

/* How far the coming targets lie from the stock and a few tubes, measured in that paint's own spread. */
static double strain(const Forecast *forecast, const Tally *tally) {
    Moments paint = moments_sum(&tally->paint, &forecast->tubes);
    Spread spread = spread_of(&paint, LEAST_STOCK_VARIANCE);
    return spread_strain(&spread, &forecast->coming);
}

double forecast_rank(const Forecast *forecast, const Ledger *ledger, const Tally *tally) {
    const Setting *setting = forecast->setting;
    const ForestTuning *tuning = &setting->tuning;
    const Steering *steering = forecast->steering;
    int stock = ledger_stock(ledger);
    if (!forecast->left) return ledger->error + stock * (setting->instance->gram_cost / ERROR_POINTS);
    double gap_cost = forecast_gap_cost(ledger_binding_gap(ledger), forecast->left - 1, steering->typical_error);
    if (forecast->left == 1 && !forecast->spare) return ledger->error + gap_cost; /* the rest only has to add up */

    double cost = steering->toggle_price * (ledger->purchases_left - ledger->operations_left);
    cost += forecast_stock_cost(forecast, stock) + forecast->well_price * ledger->wells;
    cost += forecast->urgency / 2 * tuning->well_gain * square(ledger->wells - forecast->wells);
    cost += tuning->even_cells * tally->squared_cells * square(forecast->wells / setting->cells);
    cost += tuning->even_grams * tally->squared_grams * square(forecast->wells / forecast->stock);
    cost -= symmetric_inner(&forecast->variety, &tally->paint.second);
    if (!forecast->transported || forecast->left > tuning->tight_from) cost += tuning->ahead * strain(forecast, tally);
    if (ledger->planned) cost += forecast_unevenness(setting, ledger->to_buy, ledger->purchases_left);
    return ledger->error + forecast->scale * cost + gap_cost + forecast_transport_estimate(forecast, ledger, tally);
}
