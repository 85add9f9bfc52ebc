#include "schedule/forest/shopping.h"

#include "base/maths.h"
#include "lp/purchases/purchases.h"
#include "schedule/forest/work.h"

enum { FIRST_ROUNDS = 20, LOOK_ROUNDS = 10, OPERATIONS_KEPT = 4, WALKS = 2, MOST_TRIALS = 2000000, MOST_LOOKS = 400 };

/* The walk's odds of a step fall by e for each 1/6 of squared gap, and for each 5 of unweighted unevenness. */
static const double GAP_COLDNESS = 6, UNEVEN_COLDNESS = 0.2;
static const double TRIALS_PER_SQUARED_GRAM = 3000;
static const double HOPED_TIGHTNESS = 0.6; /* of the best plan's, for a plan not yet looked at */

static const double MOST_HOPED_GAIN = 40; /* in tightness: a gap is a sure cost, and this only a forecast */

static int random_tube(const Setting *setting, Random *random) {
    double place = random_unit(random);
    int k = 0;
    while (k < setting->tubes - 1 && (place -= setting->usage[k]) > 0) k++;
    return k;
}

/* Some well must always have room for the next gram. */
static int most_more_spare(const Forest *forest) {
    int room = forest->setting->cells / 4 - forest->ledger.spare;
    return max_int(0, min_int(room, ledger_free_operations(&forest->ledger) - OPERATIONS_KEPT));
}

void shopping_spare(Forest *forest, int grams, Random *random) {
    Ledger *ledger = &forest->ledger;
    for (grams = min_int(grams, most_more_spare(forest)); grams > 0; grams--) {
        ledger->spare++;
        ledger->purchases_left++;
        ledger->to_buy[random_tube(forest->setting, random)] += ledger->planned;
    }
}

static Colour find_gap(const Forest *forest) {
    const Setting *setting = forest->setting;
    Colour gap = setting_demand(setting, ledger_turn(&forest->ledger, setting));
    for (int slot = 0; slot < forest->slots; slot++)
        gap = colour_add_scaled(gap, -forest->tree[slot].grams, forest->tree[slot].colour);
    for (int k = 0; k < setting->tubes; k++) gap = colour_add_scaled(gap, -forest->ledger.to_buy[k], setting->tube[k]);
    return gap;
}

static double plan_cost(const Ledger *ledger, const Setting *setting, double typical_error) {
    double steering =
        setting->tuning.steering_cost * forecast_unevenness(setting, ledger->to_buy, ledger->purchases_left);
    return forecast_gap_cost(ledger->gap, ledger->targets_left, typical_error) + typical_error * steering;
}

Status shopping_plan(Forest *forest, const Model *model, double typical_error, double effort, const Control *control,
                     Error *error) {
    const Setting *setting = forest->setting;
    Ledger *ledger = &forest->ledger;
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
                               .control = control};
    Purchases purchases;
    TRY(purchases_plan(model, &problem, &purchases, NULL, error));
    const Ledger before = *ledger;
    int total = 0;
    for (int k = 0; k < setting->tubes; k++) total += ledger->to_buy[k] = purchases.grams[k];
    ledger->spare += total - ledger->purchases_left;
    ledger->purchases_left = total;
    ledger->planned = true;
    ledger->gap = find_gap(forest);
    /* With few tubes, a gap as small as an earlier plan's is seldom found again. */
    if (!before.planned || before.spare || (model && model->authority == MODEL_DECIDES)) return MIXPLAN_OK;
    double cost =
        ledger->spare ? setting->instance->gram_cost / ERROR_POINTS : plan_cost(ledger, setting, typical_error);
    if (plan_cost(&before, setting, typical_error) < cost) *ledger = before;
    return MIXPLAN_OK;
}

/* A random walk of swaps that stays near a small gap and even counts. */
typedef struct {
    Forest forest;
    const Steering *steering;
    Appeals appeals;
    Colour slack;  /* what the spare grams are likely to take */
    double uneven; /* since the start */
    double per_tightness, tightness, best;
    Ledger plan;       /* the best */
    int looks, trials; /* still allowed; a look is one at the transport problem */
    Random random;
} Walk;

/* What the plan's gap costs. With spare grams it is their colour instead, and that had better be a middling one. */
static double gap_cost(const Walk *walk, Colour gap) {
    const Setting *setting = walk->forest.setting;
    const Ledger *ledger = &walk->forest.ledger;
    if (!ledger->spare) return forecast_gap_cost(gap, ledger->targets_left, walk->steering->typical_error);
    return walk->per_tightness / 2 * symmetric_form(&setting->spread.inverse, colour_add(gap, walk->slack)) /
           ledger->spare;
}

static double tightness_cost(const Walk *walk, Appeals *appeals, int rounds) {
    const Forest *forest = &walk->forest;
    double tightness = transport_tightness(forest, appeals, rounds);
    return walk->per_tightness *
           forecast_alarmed_tightness(&forest->setting->tuning, forest->ledger.targets_left, tightness);
}

/* A promising plan must also pass the transport problem, or an extreme target may lose its tube. */
static void judge_plan(Walk *walk, double cost) {
    Appeals appeals = walk->appeals;
    double tightness = tightness_cost(walk, &appeals, LOOK_ROUNDS);
    walk->looks--;
    if (cost + tightness >= walk->best) return;
    walk->best = cost + tightness;
    walk->tightness = tightness;
    walk->appeals = appeals;
    walk->plan = walk->forest.ledger;
}

/* The change in unevenness if the plan gets so many more grams of the tube. */
static double unevenness_change(const Forest *forest, int tube, int more) {
    int to_buy = forest->ledger.to_buy[tube], grams = forest->ledger.purchases_left;
    return forecast_tube_unevenness(forest->setting, tube, to_buy + more, grams) -
           forecast_tube_unevenness(forest->setting, tube, to_buy, grams);
}

static void try_swap(Walk *walk) {
    const Setting *setting = walk->forest.setting;
    Ledger *ledger = &walk->forest.ledger;
    int out = random_below(&walk->random, setting->tubes), in = random_below(&walk->random, setting->tubes);
    if (out == in || !ledger->to_buy[out]) return;
    Colour gap = colour_add(ledger->gap, colour_sub(setting->tube[out], setting->tube[in]));
    double change = unevenness_change(&walk->forest, out, -1) + unevenness_change(&walk->forest, in, 1);
    double cost = walk->steering->typical_error * (walk->uneven + change) + gap_cost(walk, gap);
    double hoped = fmax(HOPED_TIGHTNESS * walk->tightness, walk->tightness - MOST_HOPED_GAIN * walk->per_tightness);
    bool promising = cost + hoped < walk->best;
    Colour before = colour_add(ledger->gap, walk->slack), after = colour_add(gap, walk->slack);
    double odds = GAP_COLDNESS * (colour_dot(before, before) - colour_dot(after, after)) -
                  UNEVEN_COLDNESS * change / setting->tuning.even_plan;
    if (!promising && odds < 0 && random_unit(&walk->random) > expf((float)odds)) return;
    ledger->to_buy[out]--;
    ledger->to_buy[in]++;
    ledger->gap = gap;
    walk->uneven += change;
    if (promising) judge_plan(walk, cost);
}

static void walk_task(void *context, int task, int worker) {
    Walk *walks = context, walk = walks[task]; /* a copy, as neighbours would share a cache line */
    (void)worker;
    for (; walk.trials > 0 && walk.looks > 0; walk.trials--) try_swap(&walk);
    walks[task] = walk;
}

double shopping_refine(Forest *forest, const Steering *steering, double allowance, Random *random, Pool *pool) {
    const Setting *setting = forest->setting;
    Ledger *ledger = &forest->ledger;
    double look_work = LOOK_ROUNDS * transport_work(forest);
    ledger->gap = find_gap(forest);
    Walk start = {.steering = steering,
                  .slack = colour_scale(ledger->spare, setting->spread.mean),
                  .per_tightness =
                      setting->tuning.plan_tightness * steering_scale(steering, &setting->tuning, ledger->targets_left),
                  .plan = *ledger,
                  .looks = 1 + clamp_int(allowance / 2 / look_work, 0, MOST_LOOKS) / WALKS,
                  .trials = clamp_int(fmin(TRIALS_PER_SQUARED_GRAM * square(ledger->purchases_left),
                                           allowance / 2 / WORK_PER_SWAP),
                                      0, MOST_TRIALS) /
                            WALKS};
    forest_copy(&start.forest, forest);
    start.tightness = tightness_cost(&start, &start.appeals, FIRST_ROUNDS);
    start.best = start.tightness + gap_cost(&start, ledger->gap);
    Walk walks[WALKS], *best = walks;
    for (int i = 0; i < WALKS; i++) {
        walks[i] = start;
        walks[i].random = random_stream(random_next(random), 0);
    }
    pool_run(pool, WALKS, walk_task, walks);
    double work = look_work * FIRST_ROUNDS / LOOK_ROUNDS;
    for (Walk *walk = walks; walk < walks + WALKS; walk++) {
        work += WORK_PER_SWAP * (start.trials - walk->trials) + look_work * (start.looks - walk->looks);
        if (walk->best < best->best) best = walk;
    }
    *ledger = best->plan;
    return work;
}
