#include "schedule/forest/transport.h"

#include "base/maths.h"
#include "schedule/forest/four.h"
#include "schedule/forest/work.h"

enum { GROUPS = TRANSPORT_TAKERS / 4, MOMENTS = 10, MOST_SUPPLIES = MOST_TREES + FOREST_TUBES };

/* Beyond this, a miss costs in proportion to its length, as in the score. */
static const double MOST_SLOPE = 120;

static const float MOST_APPEAL = 1e20f; /* well within the limits of `four_exp` */

typedef struct {
    float colour[3], grams;
} Supply;

/* Within 0.01% of exp, for exponents that it first limits to 2^-100 and 2^100. */
static Four four_exp(Four x) {
    const float to_whole = 0x1.8p23f;
    Four limit = {100, 100, 100, 100}, power = x * 1.44269504f;
    FourInts low = power<-limit, high = power> limit;
    power = (Four)(((FourInts)power & ~(low | high)) | ((FourInts)-limit & low) | ((FourInts)limit & high));
    Four whole = power + to_whole, rest = power - (whole - to_whole);
    Four mantissa = 1 + rest * (0.6931472f + rest * (0.2402265f + rest * (0.0558f + rest * 0.00968f)));
    return (Four)((FourInts)mantissa + ((FourInts)whole - 0x4B400000) * (1 << 23));
}

/* The appeals of a colour to each group of takers up to the last target, with zeros for those absent. */
typedef struct {
    Four to[GROUPS];
    float total;
    float level; /* all are divided by e to this power */
} Appeal;

static inline void find_appeal(const Appeals *appeals, int targets, bool spare, const float colour[3], Appeal *appeal) {
    Four total = {0};
    for (int first = 0; first <= targets; first += 4) {
        Four exponent = four_load(appeals->offset + first) - appeal->level;
        for (int axis = 0; axis < 3; axis++) exponent += four_load(appeals->slope[axis] + first) * colour[axis];
        FourInts taker = (FourInts){0, 1, 2, 3} + first, present = (taker <= targets) & (taker >= !spare);
        appeal->to[first / 4] = (Four)((FourInts)four_exp(exponent) & present);
        total += appeal->to[first / 4];
    }
    appeal->total = four_sum(total);
}

/* Returns the logarithm of their sum. Were an appeal cut off at a float's range, the dual objective would be no bound.
 */
static float appeal_of(const Appeals *appeals, int targets, bool spare, const float colour[3], Appeal *appeal) {
    appeal->level = 0;
    find_appeal(appeals, targets, spare, colour, appeal);
    if (appeal->total > MOST_APPEAL || appeal->total < 1 / MOST_APPEAL) {
        appeal->level = -INFINITY;
        for (int taker = !spare; taker <= targets; taker++) {
            float exponent = appeals->offset[taker];
            for (int axis = 0; axis < 3; axis++) exponent += appeals->slope[axis][taker] * colour[axis];
            appeal->level = fmaxf(appeal->level, exponent);
        }
        find_appeal(appeals, targets, spare, colour, appeal);
    }
    return appeal->level + logf(appeal->total);
}

double transport_demand(const Appeals *appeals, int targets, bool spare, Colour colour, Colour *gradient) {
    Appeal appeal;
    Four pull[3] = {{0}};
    float demand =
        appeal_of(appeals, targets, spare, (float[]){(float)colour.c, (float)colour.m, (float)colour.y}, &appeal);
    if (!gradient) return demand;
    for (int first = 0; first <= targets; first += 4)
        for (int axis = 0; axis < 3; axis++)
            pull[axis] += appeal.to[first / 4] * four_load(appeals->slope[axis] + first);
    *gradient = colour_scale(1 / appeal.total, (Colour){four_sum(pull[0]), four_sum(pull[1]), four_sum(pull[2])});
    return demand;
}

static Supply supply_of(const Setting *setting, double grams, Colour colour) {
    Colour c = colour_sub(colour, setting->spread.mean);
    return (Supply){{(float)c.c, (float)c.m, (float)c.y}, (float)grams};
}

static int list_supplies(const Forest *forest, Supply *supplies) {
    const Setting *setting = forest->setting;
    const Tree *end = forest->tree + forest->slots;
    Tree all = {0};
    int count = 0;
    for (const Tree *tree = forest->tree; tree < end; tree++) tree_absorb(&all, tree);
    for (const Tree *tree = forest->tree; tree < end; tree++) {
        Colour bland = colour_add_scaled(tree->colour, setting->tuning.blandness, colour_sub(all.colour, tree->colour));
        if (tree->grams > 1e-6) supplies[count++] = supply_of(setting, tree->grams, bland);
    }
    for (int k = 0; k < setting->tubes; k++)
        if (forest->ledger.to_buy[k] > 0)
            supplies[count++] = supply_of(setting, forest->ledger.to_buy[k], setting->tube[k]);
    return count;
}

/* Shares each supply by appeal, and sums the moments of what each taker gets. Returns the supplies' part of the dual
 * objective. */
static double share_out(const Ledger *ledger, const Appeals *appeals, const Supply *supplies, int count,
                        Four taken[GROUPS][MOMENTS]) {
    int left = ledger->targets_left, groups = left / 4 + 1;
    double value = 0, even = log(left + ledger->spare);
    memset(taken, 0, (size_t)groups * sizeof *taken);
    for (const Supply *supply = supplies; supply < supplies + count; supply++) {
        Appeal appeal;
        float demand = appeal_of(appeals, left, ledger->spare, supply->colour, &appeal);
        float c = supply->colour[0], m = supply->colour[1], y = supply->colour[2];
        const float powers[MOMENTS] = {1, c, m, y, c * c, m * m, y * y, c * m, c * y, m * y};
        for (int group = 0; group < groups; group++) {
            Four grams = appeal.to[group] * (supply->grams / appeal.total) + 1e-12f;
#pragma GCC unroll 10
            for (int i = 0; i < MOMENTS; i++) taken[group][i] += grams * powers[i];
        }
        value -= supply->grams * (demand - even);
    }
    return value;
}

static Colour slope_of(const Appeals *appeals, int taker) {
    return (Colour){appeals->slope[0][taker], appeals->slope[1][taker], appeals->slope[2][taker]};
}

/* One damped Newton step toward a taker getting one gram of the colour that it wants. */
static void adjust(Appeals *appeals, int taker, const Four *taken, Colour wanted, double softness) {
    int at = taker % 4;
    Moments got = {taken[0][at],
                   {taken[1][at], taken[2][at], taken[3][at]},
                   {taken[4][at], taken[5][at], taken[6][at], taken[7][at], taken[8][at], taken[9][at]}};
    Spread spread = spread_of(&got, softness);
    Colour miss = colour_add_scaled(colour_sub(wanted, spread.mean), -softness, slope_of(appeals, taker));
    Colour step = symmetric_times(&spread.inverse, miss);
    step = colour_scale(1 / sqrt(1 + fabs(colour_dot(step, miss))), step);
    Colour slope = colour_add(slope_of(appeals, taker), step);
    step = colour_sub(colour_scale(fmin(1, MOST_SLOPE / (colour_norm(slope) + 1e-9)), slope), slope_of(appeals, taker));
    for (int axis = 0; axis < 3; axis++) appeals->slope[axis][taker] += (float)colour_axis(step, axis);
    appeals->offset[taker] -= logf((float)got.weight) + (float)colour_dot(step, spread.mean);
}

double transport_tightness(const Forest *forest, Appeals *appeals, int rounds) {
    const Setting *setting = forest->setting;
    const Ledger *ledger = &forest->ledger;
    const Colour *end = setting->instance->targets + setting->instance->target_count;
    int left = ledger->targets_left;
    if (!left) return 0;
    Supply supplies[MOST_SUPPLIES];
    Four taken[GROUPS][MOMENTS];
    int count = list_supplies(forest, supplies);
    Colour origin = colour_add_scaled(setting->spread.mean, 1.0 / left, ledger_binding_gap(ledger));
    double softness = setting->tuning.softness, best = -INFINITY;
    Appeals trial = *appeals;
    for (int round = 0; round < rounds; round++) {
        double value = share_out(ledger, &trial, supplies, count, taken);
        if (ledger->spare) value += ledger->spare * (trial.offset[0] - log(ledger->spare));
        for (int taker = 1; taker <= left; taker++) {
            Colour slope = slope_of(&trial, taker), wanted = colour_sub(end[-taker], origin);
            value += trial.offset[taker] + colour_dot(slope, colour_add_scaled(wanted, -softness / 2, slope));
        }
        if (value > best) {
            best = value;
            *appeals = trial;
        }
        if (round == rounds - 1) break;
        if (ledger->spare) trial.offset[0] -= logf(taken[0][0][0] / (float)ledger->spare);
        for (int taker = 1; taker <= left; taker++)
            adjust(&trial, taker, taken[taker / 4], colour_sub(end[-taker], origin), softness);
    }
    return fmax(best, 0);
}

double transport_work(const Forest *forest) {
    int left = forest->ledger.targets_left, supplies = forest->ledger.wells + min_int(left, forest->setting->tubes);
    return WORK_PER_SHARE * (left + 8) * (supplies + 16);
}
