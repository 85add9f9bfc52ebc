#include "schedule/forest/run/ending.h"

#include "base/maths.h"
#include "schedule/forest/purchases/replan.h"
#include "schedule/forest/run/purchasing.h"
#include "schedule/forest/run/window.h"
#include "schedule/forest/tuning/work.h"

#include <stdlib.h>

enum { MOST_FORKS = 48 };

static const double LEAST_STEP = 4 * WORK_PER_SEARCH;

/* A palette on the way to the end. */
typedef struct {
    Forest forest;
    Feedback feedback;
    Buffer operations; /* since the ending began */
    double tightness;  /* of its transport problem: a tight fork is likely to fail again */
    int tries;
} Fork;

typedef struct {
    ForestRun *run;
    const ForestTuning *tuning;
    Fork forks[MOST_FORKS];
    int fork_count;
    Fork walker, best;
    double best_cost; /* error and leftover grams; INFINITY until a try has finished */
    double step;      /* the work for a target of the longest try */
    Buffer played;    /* the present try's own operations */
} ForestEnding;

static double gram_cost(const Forest *forest) { return forest->setting->instance->gram_cost / ERROR_POINTS; }

/* No ending from here costs less: the errors to come add up to the gap. */
static double least_cost(const Forest *forest) {
    const ForestLedger *ledger = &forest->ledger;
    if (!ledger->targets_left) return ledger->error + ledger_stock(ledger) * gram_cost(forest);
    return ledger->error + ledger->spare * gram_cost(forest) + colour_norm(ledger_binding_gap(ledger));
}

static double promise(const ForestEnding *ending, const Fork *fork) {
    double room = ending->best_cost - least_cost(&fork->forest), targets = fork->forest.ledger.targets_left + 2;
    double doubt = 1 + square(ending->tuning->alarm * fork->tightness / targets);
    return room / targets / doubt / pow(1 + fork->tries, ending->tuning->fork_fatigue);
}

static double try_work(const ForestEnding *ending, const Fork *fork) {
    int targets = fork->forest.ledger.targets_left;
    return targets * ending->step *
           pow((double)ending->run->forest.ledger.targets_left / targets, ending->tuning->short_try_care);
}

/* NULL if none that is worth a try can be afforded. */
static Fork *choose_fork(ForestEnding *ending) {
    Fork *chosen = NULL;
    for (Fork *fork = ending->forks; fork < ending->forks + ending->fork_count; fork++)
        if (promise(ending, fork) > (chosen ? promise(ending, chosen) : 0) &&
            try_work(ending, fork) < ending->tuning->end_overdraft * budget_left(&ending->run->pace.budget))
            chosen = fork;
    return chosen;
}

static void fork_copy(Fork *to, const Fork *from) {
    forest_copy(&to->forest, &from->forest);
    to->feedback = from->feedback;
    to->tries = 0;
    to->operations.size = 0;
    buffer_append(&to->operations, from->operations.bytes, from->operations.size);
    to->operations.failed |= from->operations.failed;
}

static void measure(ForestEnding *ending, Fork *fork) {
    fork->tightness = transport_tightness(&fork->forest, &fork->feedback.duals, ending->tuning->fork_iterations);
    budget_spend(&ending->run->pace.budget, ending->tuning->fork_iterations * transport_work(&fork->forest));
}

/* Once there is no more room, it takes the place of the least promising. */
static void keep_fork(ForestEnding *ending, const Fork *fork) {
    Fork *place = &ending->forks[1];
    if (ending->fork_count < MOST_FORKS)
        place = &ending->forks[ending->fork_count++];
    else
        for (Fork *other = place; other < ending->forks + MOST_FORKS; other++)
            if (promise(ending, other) < promise(ending, place)) place = other;
    fork_copy(place, fork);
    measure(ending, place);
}

static double shaken(double x, double shake, Random *random) { return x * exp(shake * (2 * random_unit(random) - 1)); }

/* Makes the next try differ from the earlier ones. A gram left over costs D, so every other try from a fork takes a few
 * if there is more than that to gain. */
static void vary(ForestEnding *ending, Forest *forest, int tries) {
    Feedback *feedback = &ending->run->beam->feedback;
    Random *random = &ending->run->beam->random;
    double shake = ending->tuning->end_shake;
    feedback->end_wells = shaken(feedback->end_wells, shake, random);
    feedback->end_stock = shaken(feedback->end_stock, shake, random);
    feedback->end_variety = shaken(feedback->end_variety, shake, random);
    feedback->end_error = shaken(feedback->end_error, shake, random);
    double worth = (ending->best_cost - forest->ledger.error) / fmax(gram_cost(forest), 1e-7) - forest->ledger.spare;
    if (worth > ending->tuning->end_spare_from && tries % 2)
        purchases_allow_spare(forest,
                              1 + (int)(random_unit(random) * fmin(worth / ending->tuning->end_spare_divisor,
                                                                   ending->tuning->end_spare_grams)),
                              random);
}

/* Plays the try's operations on the walker, and leaves forks on the way. */
static void walk(ForestEnding *ending) {
    Fork *walker = &ending->walker;
    const Operation *operations = (const Operation *)(const void *)ending->played.bytes;
    int next = (int)(ending->tuning->fork_spacing * walker->forest.ledger.targets_left);
    for (size_t i = 0; i < ending->played.size / sizeof *operations; i++) {
        forest_replay(&walker->forest, operations[i]);
        buffer_append(&walker->operations, &operations[i], sizeof *operations);
        if (walker->forest.ledger.targets_left != next || next < ending->tuning->last_fork) continue;
        if (least_cost(&walker->forest) < ending->best_cost) keep_fork(ending, walker);
        next = (int)(ending->tuning->fork_spacing * next + 0.5);
    }
    walker->operations.failed |= ending->played.failed;
}

static void play_try(ForestEnding *ending, Fork *fork) {
    ForestRun *run = ending->run;
    Beam *beam = run->beam;
    Fork *walker = &ending->walker;
    double work = try_work(ending, fork);
    fork_copy(walker, fork);
    beam->feedback = fork->feedback;
    if (isfinite(ending->best_cost)) vary(ending, &walker->forest, fork->tries);
    fork->tries++;
    forest_refine_purchases(run, &walker->forest, ending->tuning->end_swap_share * work);
    beam_restart(beam, &walker->forest);
    int targets = walker->forest.ledger.targets_left, left = targets;
    for (; left > 0 && !job_stopped(run->job) && least_cost(beam_best(beam)) < ending->best_cost; left--)
        pace_advance_beam(&run->pace, beam, fmin(work / targets, budget_left(&run->pace.budget) / left));
    double cost = left ? INFINITY : least_cost(beam_best(beam));
    bool better = cost < ending->best_cost || isinf(ending->best_cost);
    if (better) ending->best_cost = cost;
    ending->played.size = 0;
    beam_read(beam, &ending->played);
    walk(ending);
    if (better) fork_copy(&ending->best, walker);
}

static void play_while_affordable(ForestEnding *ending) {
    for (Fork *fork; !job_stopped(ending->run->job) && (fork = choose_fork(ending));) play_try(ending, fork);
}

/* At low effort, overtime is cheap and endings vary more, so it takes less to count as failed. */
static bool has_failed(const ForestEnding *ending) {
    const Fork *first = ending->forks;
    double usual = first->feedback.typical_error * first->forest.ledger.targets_left;
    double failure = ending->tuning->end_failure / square(pace_caution(&ending->run->pace));
    return ending->best_cost - least_cost(&first->forest) > failure * usual;
}

static Status play_tries(ForestEnding *ending, Error *error) {
    ForestRun *run = ending->run;
    Fork *fork = &ending->forks[ending->fork_count++];
    int targets = run->forest.ledger.targets_left;
    forest_copy(&fork->forest, &run->forest);
    fork->feedback = run->beam->feedback;
    TRY(forest_ask_window(run, targets, &fork->feedback, error));
    measure(ending, fork);
    double tries = fmax(1, ending->tuning->end_tries * pow(run->pace.effort, ending->tuning->end_tries_growth) *
                               pace_caution(&run->pace));
    double work = budget_left(&run->pace.budget);
    ending->step = fmax(work / tries / targets, LEAST_STEP);
    play_try(ending, fork);
    play_while_affordable(ending);
    if (has_failed(ending)) {
        run->pace.budget.total += ending->tuning->end_overtime * fmax(work, 0);
        play_while_affordable(ending);
    }
    assert(ending->best.operations.failed || forest_is_consistent(&ending->best.forest));
    forest_copy(&run->forest, &ending->best.forest);
    buffer_append(&run->operations, ending->best.operations.bytes, ending->best.operations.size);
    return ending->best.operations.failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

Status forest_serve_last(ForestRun *run, Error *error) {
    if (!run->forest.ledger.targets_left || job_stopped(run->job)) return MIXPLAN_OK;
    ForestEnding *ending = calloc(1, sizeof *ending);
    if (!ending) return FAIL_MEMORY(error);
    ending->run = run;
    ending->tuning = &run->setting.tuning;
    ending->best_cost = INFINITY;
    Status status = play_tries(ending, error);
    for (int i = 0; i < ending->fork_count; i++) buffer_free(&ending->forks[i].operations);
    buffer_free(&ending->walker.operations);
    buffer_free(&ending->best.operations);
    buffer_free(&ending->played);
    free(ending);
    return status;
}
