#include "schedule/forest/purchases/swaps.h"

#include "schedule/forest/purchases/replan.h"
#include "schedule/forest/tuning/work.h"

enum { WALKS = 2, MOST_TRIALS = 2000000, MOST_LOOKS = 400 };

/* A random walk of swaps that stays near a small gap and even counts. */
typedef struct {
    Forest forest;
    const Feedback *feedback;
    TransportDuals duals;
    Colour slack;  /* what the spare grams are likely to take */
    double uneven; /* since the start */
    double per_tightness, tightness, best;
    ForestLedger plan; /* the best */
    int looks, trials; /* still allowed; a look is one at the transport problem */
    Random random;
} SwapWalk;

/* What the plan's gap costs. With spare grams it is their colour instead, and that had better be a middling one. */
static double gap_cost(const SwapWalk *walk, Colour gap) {
    const Setting *setting = walk->forest.setting;
    const ForestLedger *ledger = &walk->forest.ledger;
    if (!ledger->spare) return forecast_gap_cost(gap, ledger->targets_left, walk->feedback->typical_error);
    return walk->per_tightness / 2 * symmetric_form(&setting->spread.inverse, colour_add(gap, walk->slack)) /
           ledger->spare;
}

static double tightness_cost(const SwapWalk *walk, TransportDuals *duals, int iterations) {
    const Forest *forest = &walk->forest;
    double tightness = transport_tightness(forest, duals, iterations);
    return walk->per_tightness *
           forecast_alarmed_tightness(&forest->setting->tuning, forest->ledger.targets_left, tightness);
}

/* A promising plan must also pass the transport problem, or an extreme target may lose its tube. */
static void judge_plan(SwapWalk *walk, double cost) {
    TransportDuals duals = walk->duals;
    double tightness = tightness_cost(walk, &duals, walk->forest.setting->tuning.swap_iterations);
    walk->looks--;
    if (cost + tightness >= walk->best) return;
    walk->best = cost + tightness;
    walk->tightness = tightness;
    walk->duals = duals;
    walk->plan = walk->forest.ledger;
}

/* The change in unevenness if the plan gets so many more grams of the tube. */
static double unevenness_change(const Forest *forest, int tube, int more) {
    int to_buy = forest->ledger.to_buy[tube], grams = forest->ledger.purchases_left;
    return forecast_tube_unevenness(forest->setting, tube, to_buy + more, grams) -
           forecast_tube_unevenness(forest->setting, tube, to_buy, grams);
}

static void try_swap(SwapWalk *walk) {
    const Setting *setting = walk->forest.setting;
    const ForestTuning *tuning = &setting->tuning;
    ForestLedger *ledger = &walk->forest.ledger;
    int out = random_below(&walk->random, setting->tubes), in = random_below(&walk->random, setting->tubes);
    if (out == in || !ledger->to_buy[out]) return;
    Colour gap = colour_add(ledger->gap, colour_sub(setting->tube[out], setting->tube[in]));
    double change = unevenness_change(&walk->forest, out, -1) + unevenness_change(&walk->forest, in, 1);
    double cost = walk->feedback->typical_error * (walk->uneven + change) + gap_cost(walk, gap);
    double hoped =
        fmax(tuning->swap_tightness * walk->tightness, walk->tightness - tuning->swap_most_gain * walk->per_tightness);
    bool promising = cost + hoped < walk->best;
    Colour before = colour_add(ledger->gap, walk->slack), after = colour_add(gap, walk->slack);
    double odds = tuning->swap_gap_coldness * (colour_dot(before, before) - colour_dot(after, after)) -
                  tuning->swap_uneven_coldness * change / tuning->even_plan;
    if (!promising && odds < 0 && random_unit(&walk->random) > expf((float)odds)) return;
    ledger->to_buy[out]--;
    ledger->to_buy[in]++;
    ledger->gap = gap;
    walk->uneven += change;
    if (promising) judge_plan(walk, cost);
}

static void walk_task(void *context, int task, int worker) {
    SwapWalk *walks = context, walk = walks[task]; /* a copy, as neighbours would share a cache line */
    (void)worker;
    for (; walk.trials > 0 && walk.looks > 0; walk.trials--) try_swap(&walk);
    walks[task] = walk;
}

double purchases_swap(Forest *forest, const Feedback *feedback, double allowance, Random *random, Pool *pool) {
    const Setting *setting = forest->setting;
    const ForestTuning *tuning = &setting->tuning;
    ForestLedger *ledger = &forest->ledger;
    double look_work = tuning->swap_iterations * transport_work(forest);
    ledger->gap = purchases_gap(forest);
    SwapWalk start = {
        .feedback = feedback,
        .slack = colour_scale(ledger->spare, setting->spread.mean),
        .per_tightness = tuning->plan_tightness * feedback_scale(feedback, tuning, ledger->targets_left),
        .plan = *ledger,
        .looks = 1 + clamp_int(allowance / 2 / look_work, 0, MOST_LOOKS) / WALKS,
        .trials = clamp_int(fmin(tuning->swap_trials * square(ledger->purchases_left), allowance / 2 / WORK_PER_SWAP),
                            0, MOST_TRIALS) /
                  WALKS};
    forest_copy(&start.forest, forest);
    start.tightness = tightness_cost(&start, &start.duals, tuning->swap_first_iterations);
    start.best = start.tightness + gap_cost(&start, ledger->gap);
    SwapWalk walks[WALKS], *best = walks;
    for (int i = 0; i < WALKS; i++) {
        walks[i] = start;
        walks[i].random = random_stream(random_next(random), 0);
    }
    pool_run(pool, WALKS, walk_task, walks);
    double work = look_work * tuning->swap_first_iterations / tuning->swap_iterations;
    for (SwapWalk *walk = walks; walk < walks + WALKS; walk++) {
        work += WORK_PER_SWAP * (start.trials - walk->trials) + look_work * (start.looks - walk->looks);
        if (walk->best < best->best) best = walk;
    }
    *ledger = best->plan;
    return work;
}
