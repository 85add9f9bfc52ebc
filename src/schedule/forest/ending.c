/* The cost of an ending has a long tail. So this plays several and keeps the first half of the best, then does the same
 * with the second half, which is cheaper and so gets more care. */
#include "schedule/forest/run.h"

#include "base/maths.h"
#include "schedule/forest/shopping.h"
#include "schedule/forest/work.h"

enum { LAST_STAGE = 3 };

static const double SHAKE = 0.6;           /* a try scales each `end_` price by up to e to this power, either way */
static const double PLANNING_SHARE = 0.07; /* of a try's work */
static const double LEAST_STEP = 4 * WORK_PER_SEARCH;
static const double TRIES_GROWTH = 0.4; /* tries grow as this power of the effort */

typedef struct {
    Ledger ledger; /* with the try's purchases, before its first operation */
    Steering halfway;
    Buffer operations;
    double cost; /* error and leftover grams; INFINITY if it was not finished */
} Try;

static double shaken(double x, Random *random) { return x * exp(SHAKE * (2 * random_unit(random) - 1)); }

static void shake(Steering *steering, Random *random) {
    steering->end_wells = shaken(steering->end_wells, random);
    steering->end_stock = shaken(steering->end_stock, random);
    steering->end_variety = shaken(steering->end_variety, random);
    steering->end_error = shaken(steering->end_error, random);
}

/* A gram left over costs D: try a few if the best ending so far costs more than that. */
static void try_spare_grams(Forest *forest, double best_cost, Random *random) {
    double gram_cost = fmax(forest->setting->instance->gram_cost, 1e-3) / ERROR_POINTS;
    double worth = (best_cost - forest->ledger.error) / gram_cost - forest->ledger.spare;
    if (worth > 1) shopping_spare(forest, (int)(random_unit(random) * fmin(worth / 2 + 1.5, 5)), random);
}

static Status play_try(ForestRun *run, const Steering *steering, double best_cost, double allowance, Try *try,
                       Error *error) {
    Beam *beam = run->beam;
    Forest start;
    forest_copy(&start, &run->forest);
    int targets = start.ledger.targets_left;
    beam->steering = *steering;

    if (isfinite(best_cost)) {
        shake(&beam->steering, &beam->random);
        try_spare_grams(&start, best_cost, &beam->random);
    }
    forest_refine_purchases(run, &start, PLANNING_SHARE * allowance);
    beam_restart(beam, &start);
    try->ledger = start.ledger;
    try->halfway = beam->steering;
    for (int left = targets; left > 0 && !job_stopped(run->job); left--) {
        pace_step(&run->pace, beam, fmin(allowance / targets, pace_left(&run->pace) / left));
        if (left - 1 == targets / 2) try->halfway = beam->steering;
    }
    const Ledger *end = &beam_best(beam)->ledger;
    try->cost = end->targets_left
                    ? INFINITY
                    : end->error + ledger_stock(end) * (start.setting->instance->gram_cost / ERROR_POINTS);
    try->operations.size = 0;
    beam_read(beam, &try->operations);
    return try->operations.failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

/* Makes the try's operations final until so many targets are left. The try keeps the rest. */
static void commit(ForestRun *run, Try *try, int left) {
    const Operation *operations = (const Operation *)(const void *)try->operations.bytes;
    size_t count = 0;
    run->forest.ledger = try->ledger;
    while (count < try->operations.size / sizeof *operations && run->forest.ledger.targets_left > left)
        forest_replay(&run->forest, operations[count++]);
    try->ledger = run->forest.ledger;
    if (!count) return;
    buffer_append(&run->operations, operations, count * sizeof *operations);
    try->operations.size -= count * sizeof *operations;
    memmove(try->operations.bytes, operations + count, try->operations.size);
}

/* Plays tries until only `reserve` of the work is left, but at least one if there is no ending yet. */
static Status play_stage(ForestRun *run, Steering *steering, double reserve, Try *best, Try *trial, Error *error) {
    const ForestTuning *tuning = &run->setting.tuning;
    double tries = fmax(1, round(tuning->end_tries * pow(run->pace.effort, TRIES_GROWTH)));
    double least = LEAST_STEP * run->forest.ledger.targets_left;
    double allowance = fmax((pace_left(&run->pace) - reserve) / tries, least);
    while (!job_stopped(run->job) &&
           (isinf(best->cost) || pace_left(&run->pace) - reserve > fmax(allowance / 2, least))) {
        TRY(play_try(run, steering, best->cost, allowance, trial, error));
        if (isfinite(best->cost) && trial->cost >= best->cost) continue;
        Try worse = *best;
        *best = *trial;
        *trial = worse;
    }
    *steering = best->halfway;
    return MIXPLAN_OK;
}

Status forest_serve_last(ForestRun *run, Error *error) {
    Steering steering = run->beam->steering;
    Try best = {.ledger = run->forest.ledger, .halfway = steering, .cost = INFINITY}, trial = {0};
    Status status = MIXPLAN_OK;
    for (int left = run->forest.ledger.targets_left; left > 0 && status == MIXPLAN_OK;) {
        double later = 0; /* each stage gets work in proportion to the root of its length */
        for (int next = left / 2; next >= LAST_STAGE; next /= 2) later += sqrt(next);
        if (isinf(best.cost)) status = forest_look_ahead(run, &steering, left, error);
        if (status == MIXPLAN_OK)
            status = play_stage(run, &steering, fmax(pace_left(&run->pace), 0) * later / (later + sqrt(left)), &best,
                                &trial, error);
        left = later > 0 ? left / 2 : 0;
        if (status == MIXPLAN_OK) commit(run, &best, left);
    }
    buffer_free(&best.operations);
    buffer_free(&trial.operations);
    return status;
}
