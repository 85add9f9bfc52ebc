#include "schedule/forest/shopping.h"

#include "base/maths.h"
#include "schedule/forest/work.h"

enum { FIRST_ROUNDS = 20, LOOK_ROUNDS = 5, OPERATIONS_KEPT = 4 };

/* The walk's odds of a step fall by e for each 1/6 of squared gap, and for each 5 of unevenness. */
static const double GAP_COLDNESS = 6, UNEVEN_COLDNESS = 0.2;
static const double TRIALS_PER_SQUARED_GRAM = 3000, MOST_TRIALS = 2e6;

static int random_tube(const Setting *setting, Random *random) {
    double place = random_unit(random);
    int k = 0;
    while (k < setting->tubes - 1 && (place -= setting->usage[k]) > 0) k++;
    return k;
}

void shopping_spare(Forest *forest, int grams, Random *random) {
    Ledger *ledger = &forest->ledger;
    /* Some well must always have room for the next gram. */
    int room = forest->setting->cells / 4 - ledger->spare;
    for (grams = min_int(grams, room); grams > 0 && ledger_free_operations(ledger) > OPERATIONS_KEPT; grams--) {
        int tube = random_tube(forest->setting, random);
        ledger->spare++;
        ledger->purchases_left++;
        ledger->to_buy[tube] += ledger->planned;
    }
}

static void plan_by_usage(Forest *forest) {
    Ledger *ledger = &forest->ledger;
    double share = 0;
    for (int k = 0, given = 0; k < forest->setting->tubes; given += ledger->to_buy[k++]) {
        share += forest->setting->usage[k];
        ledger->to_buy[k] = (int)(share * ledger->purchases_left + 0.5) - given;
    }
    ledger->planned = true;
}

static Colour find_gap(const Forest *forest) {
    const Setting *setting = forest->setting;
    Colour gap = setting_demand(setting, ledger_turn(&forest->ledger, setting));
    for (int slot = 0; slot < forest->slots; slot++)
        gap = colour_add_scaled(gap, -forest->tree[slot].grams, forest->tree[slot].colour);
    for (int k = 0; k < setting->tubes; k++) gap = colour_add_scaled(gap, -forest->ledger.to_buy[k], setting->tube[k]);
    return gap;
}

/* A random walk of swaps that stays near a small gap and even counts. */
typedef struct {
    Forest forest;
    const Steering *steering;
    Appeals appeals;
    Colour slack;  /* what the spare grams are likely to take */
    double uneven; /* since the start, unweighted */
    double per_tightness, tightness, best;
    double looks; /* at the transport problem, still allowed */
} Walk;

/* Near the end, a promising plan must also pass the transport problem, or an extreme target may lose its tube. */
static void judge_plan(Walk *walk, double cost, Ledger *best) {
    Appeals appeals = walk->appeals;
    double tightness = 0;
    if (walk->per_tightness > 0) {
        tightness = walk->per_tightness * transport_tightness(&walk->forest, &appeals, LOOK_ROUNDS);
        walk->looks--;
    }
    if (cost + tightness >= walk->best) return;
    walk->best = cost + tightness;
    walk->tightness = tightness;
    walk->appeals = appeals;
    *best = walk->forest.ledger;
}

static void try_swap(Walk *walk, Random *random, Ledger *best) {
    const Setting *setting = walk->forest.setting;
    Ledger *ledger = &walk->forest.ledger;
    int out = random_below(random, setting->tubes), in = random_below(random, setting->tubes),
        grams = ledger->purchases_left;
    if (out == in || !ledger->to_buy[out]) return;
    Colour gap = colour_add(ledger->gap, colour_sub(setting->tube[out], setting->tube[in]));
    double lead = ledger->to_buy[in] - ledger->to_buy[out] - grams * (setting->usage[in] - setting->usage[out]);
    double change = 2 * (lead + 1) * setting->tubes / (grams + setting->tubes), typical = walk->steering->typical_error;
    double cost = setting->tuning.even_plan * typical * (walk->uneven + change);
    if (!ledger->spare) cost += forecast_gap_cost(gap, ledger->targets_left, typical);
    bool promising = walk->looks > 0 && cost + walk->tightness / 2 < walk->best;
    Colour before = colour_add(ledger->gap, walk->slack), after = colour_add(gap, walk->slack);
    double odds = GAP_COLDNESS * (colour_dot(before, before) - colour_dot(after, after)) - UNEVEN_COLDNESS * change;
    if (!(promising && !ledger->spare) && odds < 0 && random_unit(random) > expf((float)odds)) return;
    ledger->to_buy[out]--;
    ledger->to_buy[in]++;
    ledger->gap = gap;
    walk->uneven += change;
    if (promising) judge_plan(walk, cost, best);
}

double shopping_refine(Forest *forest, const Steering *steering, double allowance, Random *random) {
    const Setting *setting = forest->setting;
    Ledger *ledger = &forest->ledger;
    if (!ledger->planned) plan_by_usage(forest);
    ledger->gap = find_gap(forest);
    Walk walk = {.steering = steering, .slack = colour_scale(ledger->spare, setting->spread.mean), .looks = 1};
    forest_copy(&walk.forest, forest);
    double look_work = 0;
    if (ledger->targets_left <= TRANSPORT_TARGETS) {
        look_work = LOOK_ROUNDS * transport_work(forest);
        walk.looks = fmin(1 + allowance / 2 / look_work, 200);
        walk.per_tightness = setting->tuning.tightness * (steering->typical_error + steering->end_error / 2);
        walk.tightness = walk.per_tightness * transport_tightness(forest, &walk.appeals, FIRST_ROUNDS);
    }
    double looks = walk.looks;
    walk.best =
        walk.tightness + forecast_gap_cost(ledger_binding_gap(ledger), ledger->targets_left, steering->typical_error);
    double trials = fmin(TRIALS_PER_SQUARED_GRAM * square(ledger->purchases_left),
                         fmin(allowance / 2 / WORK_PER_SWAP + 2000, MOST_TRIALS));
    int trial = 0;
    for (; trial < trials && walk.looks > 0; trial++) try_swap(&walk, random, ledger);
    return WORK_PER_SWAP * trial + look_work * (looks - walk.looks + (double)FIRST_ROUNDS / LOOK_ROUNDS);
}
