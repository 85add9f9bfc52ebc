#include "schedule/forest/prices/transport.h"

#include "base/maths.h"
#include "base/vec4.h"
#include "schedule/forest/tuning/work.h"

enum { GROUPS = TRANSPORT_TAKERS / 4, MOMENTS = 10, MOST_SUPPLIES = MOST_TREES + TUBES_IN_USE };

static const float MOST_WEIGHT = 1e20f; /* well within the limits of `vec4_exp` */

typedef struct {
    float colour[3], grams;
} TransportSupply;

/* Within 0.01% of exp, for exponents that it first limits to 2^-100 and 2^100. */
static Vec4 vec4_exp(Vec4 x) {
    const float to_whole = 0x1.8p23f;
    Vec4 limit = {100, 100, 100, 100}, power = x * 1.44269504f;
    Vec4i low = power < -limit;
    Vec4i high = power > limit;
    power = (Vec4)(((Vec4i)power & ~(low | high)) | ((Vec4i)-limit & low) | ((Vec4i)limit & high));
    Vec4 whole = power + to_whole, rest = power - (whole - to_whole);
    Vec4 mantissa = 1 + rest * (0.6931472f + rest * (0.2402265f + rest * (0.0558f + rest * 0.00968f)));
    return (Vec4)((Vec4i)mantissa + ((Vec4i)whole - 0x4B400000) * (1 << 23));
}

/* The weights of a colour for each group of takers up to the last target, with zeros for those absent. */
typedef struct {
    Vec4 to[GROUPS];
    float total;
    float level; /* all are divided by e to this power */
} TakerWeights;

static inline void find_weights(const TransportDuals *duals, int targets, bool spare, const float colour[3],
                                TakerWeights *weights) {
    Vec4 total = {0};
    for (int first = 0; first <= targets; first += 4) {
        Vec4 exponent = vec4_load(duals->offset + first) - weights->level;
        for (int axis = 0; axis < 3; axis++) exponent += vec4_load(duals->slope[axis] + first) * colour[axis];
        Vec4i taker = (Vec4i){0, 1, 2, 3} + first, present = (taker <= targets) & (taker >= !spare);
        weights->to[first / 4] = (Vec4)((Vec4i)vec4_exp(exponent) & present);
        total += weights->to[first / 4];
    }
    weights->total = vec4_sum(total);
}

/* Returns the logarithm of their sum. Were a weight cut off at a float's range, the dual objective would be no bound.
 */
static float weigh_takers(const TransportDuals *duals, int targets, bool spare, const float colour[3],
                          TakerWeights *weights) {
    weights->level = 0;
    find_weights(duals, targets, spare, colour, weights);
    if (weights->total > MOST_WEIGHT || weights->total < 1 / MOST_WEIGHT) {
        weights->level = -INFINITY;
        for (int taker = !spare; taker <= targets; taker++) {
            float exponent = duals->offset[taker];
            for (int axis = 0; axis < 3; axis++) exponent += duals->slope[axis][taker] * colour[axis];
            weights->level = fmaxf(weights->level, exponent);
        }
        find_weights(duals, targets, spare, colour, weights);
    }
    return weights->level + logf(weights->total);
}

double transport_demand(const TransportDuals *duals, int targets, bool spare, Colour colour, Colour *gradient) {
    TakerWeights weights;
    Vec4 pull[3] = {{0}};
    float demand =
        weigh_takers(duals, targets, spare, (float[]){(float)colour.c, (float)colour.m, (float)colour.y}, &weights);
    if (!gradient) return demand;
    for (int first = 0; first <= targets; first += 4)
        for (int axis = 0; axis < 3; axis++)
            pull[axis] += weights.to[first / 4] * vec4_load(duals->slope[axis] + first);
    *gradient = colour_scale(1 / weights.total, (Colour){vec4_sum(pull[0]), vec4_sum(pull[1]), vec4_sum(pull[2])});
    return demand;
}

static TransportSupply supply_of(const Setting *setting, double grams, Colour colour) {
    Colour c = colour_sub(colour, setting->spread.mean);
    return (TransportSupply){{(float)c.c, (float)c.m, (float)c.y}, (float)grams};
}

static int list_supplies(const Forest *forest, TransportSupply *supplies) {
    const Setting *setting = forest->setting;
    const TreeWell *end = forest->tree + forest->tree_count;
    TreeWell all = {0};
    int count = 0;
    for (const TreeWell *tree = forest->tree; tree < end; tree++) tree_absorb(&all, tree);
    for (const TreeWell *tree = forest->tree; tree < end; tree++) {
        Colour bland = colour_add_scaled(tree->colour, setting->tuning.blandness, colour_sub(all.colour, tree->colour));
        if (tree->grams > 1e-6) supplies[count++] = supply_of(setting, tree->grams, bland);
    }
    for (int k = 0; k < setting->tubes; k++)
        if (forest->ledger.to_buy[k] > 0)
            supplies[count++] = supply_of(setting, forest->ledger.to_buy[k], setting->tube[k]);
    return count;
}

/* Shares each supply by the weights, and sums the moments of what each taker gets. Returns the supplies' part of the
 * dual objective. */
static double share_out(const ForestLedger *ledger, const TransportDuals *duals, const TransportSupply *supplies,
                        int count, Vec4 taken[GROUPS][MOMENTS]) {
    int left = ledger->targets_left, groups = left / 4 + 1;
    double value = 0, even = log(left + ledger->spare);
    memset(taken, 0, (size_t)groups * sizeof *taken);
    for (const TransportSupply *supply = supplies; supply < supplies + count; supply++) {
        TakerWeights weights;
        float demand = weigh_takers(duals, left, ledger->spare, supply->colour, &weights);
        float c = supply->colour[0], m = supply->colour[1], y = supply->colour[2];
        const float powers[MOMENTS] = {1, c, m, y, c * c, m * m, y * y, c * m, c * y, m * y};
        for (int group = 0; group < groups; group++) {
            Vec4 grams = weights.to[group] * (supply->grams / weights.total) + 1e-12f;
#pragma GCC unroll 10
            for (int i = 0; i < MOMENTS; i++) taken[group][i] += grams * powers[i];
        }
        value -= supply->grams * (demand - even);
    }
    return value;
}

static Colour slope_of(const TransportDuals *duals, int taker) {
    return (Colour){duals->slope[0][taker], duals->slope[1][taker], duals->slope[2][taker]};
}

/* One damped Newton step toward a taker getting one gram of the colour that it wants. */
static void adjust(TransportDuals *duals, int taker, const Vec4 *taken, Colour wanted, const ForestTuning *tuning) {
    double softness = tuning->softness;
    int at = taker % 4;
    Moments got = {taken[0][at],
                   {taken[1][at], taken[2][at], taken[3][at]},
                   {taken[4][at], taken[5][at], taken[6][at], taken[7][at], taken[8][at], taken[9][at]}};
    Spread spread = spread_of(&got, softness);
    Colour miss = colour_add_scaled(colour_sub(wanted, spread.mean), -softness, slope_of(duals, taker));
    Colour step = symmetric_times(&spread.inverse, miss);
    step = colour_scale(1 / sqrt(1 + fabs(colour_dot(step, miss))), step);
    Colour slope = colour_add(slope_of(duals, taker), step);
    step = colour_sub(colour_scale(fmin(1, tuning->most_slope / (colour_norm(slope) + 1e-9)), slope),
                      slope_of(duals, taker));
    for (int axis = 0; axis < 3; axis++) duals->slope[axis][taker] += (float)colour_axis(step, axis);
    duals->offset[taker] -= logf((float)got.weight) + (float)colour_dot(step, spread.mean);
}

double transport_tightness(const Forest *forest, TransportDuals *duals, int iterations) {
    const Setting *setting = forest->setting;
    const ForestLedger *ledger = &forest->ledger;
    const Colour *end = setting->instance->targets + setting->instance->target_count;
    int left = ledger->targets_left;
    assert(ledger->planned && left <= TRANSPORT_TARGETS);
    if (!left) return 0;
    TransportSupply supplies[MOST_SUPPLIES];
    Vec4 taken[GROUPS][MOMENTS];
    int count = list_supplies(forest, supplies);
    Colour origin = colour_add_scaled(setting->spread.mean, 1.0 / left, ledger_binding_gap(ledger));
    double softness = setting->tuning.softness, best = -INFINITY;
    TransportDuals trial = *duals;
    for (int iteration = 0; iteration < iterations; iteration++) {
        double value = share_out(ledger, &trial, supplies, count, taken);
        if (ledger->spare) value += ledger->spare * (trial.offset[0] - log(ledger->spare));
        for (int taker = 1; taker <= left; taker++) {
            Colour slope = slope_of(&trial, taker), wanted = colour_sub(end[-taker], origin);
            value += trial.offset[taker] + colour_dot(slope, colour_add_scaled(wanted, -softness / 2, slope));
        }
        if (value > best) {
            best = value;
            *duals = trial;
        }
        if (iteration == iterations - 1) break;
        if (ledger->spare) trial.offset[0] -= logf(taken[0][0][0] / (float)ledger->spare);
        for (int taker = 1; taker <= left; taker++)
            adjust(&trial, taker, taken[taker / 4], colour_sub(end[-taker], origin), &setting->tuning);
    }
    return fmax(best, 0);
}

double transport_work(const Forest *forest) {
    int left = forest->ledger.targets_left, supplies = forest->ledger.wells + min_int(left, forest->setting->tubes);
    return WORK_PER_SHARE * (left + 8) * (supplies + 16);
}
