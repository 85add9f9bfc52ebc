#include "schedule/lanes/lanes.h"

#include "base/maths.h"
#include "schedule/lanes/ending.h"
#include "schedule/lanes/recipes.h"
#include "schedule/lanes/retries.h"
#include "schedule/lanes/tuning.h"

enum { LEAST_SIDE = 13, LEAST_OPERATIONS_PER_TARGET = 8, LEAST_OPERATIONS = 30 };

typedef struct {
    const Job *job;
    Supply supply;
    Ledger ledger;
    Pace pace;
    Lookahead lookahead;
    Tools tools;
    Retries retries;
} Run;

bool lanes_fit(const Instance *instance) {
    return instance->side >= LEAST_SIDE && span_of(instance->tubes, instance->tube_count).corners > 1 &&
           instance->operation_limit >= LEAST_OPERATIONS + (double)LEAST_OPERATIONS_PER_TARGET * instance->target_count;
}

static int spare_lanes(const Run *run) { return run->supply.layout.lane_count - run->supply.span.corners; }

/* A target's share of the moves before the ending. The ending's targets have less freedom, so they get more. */
static double steady_moves(const Run *run) {
    int targets = ledger_targets_left(&run->ledger), ending = run->supply.ending;
    double moves = ledger_spare_moves(&run->ledger), fair = moves / targets;
    double more = fmin(LANES_TUNING.ending_moves + LANES_TUNING.spare_lane_moves * spare_lanes(run), 2 * fair);
    return fmax((moves - (ending - run->supply.exact) * (fair + more)) / (targets - ending), 0.7 * fair);
}

static Status serve_steadily(Run *run, Error *error) {
    Ledger *ledger = &run->ledger;
    double moves = steady_moves(run);
    MeterBudget budget = pacing_budget(&run->pace, moves, ledger_spare_moves(ledger), colour_norm(ledger->shift));
    lookahead_run(&run->lookahead, ledger, &run->pace, &budget);
    Choice choice;
    TRY(recipes_choose(&run->tools, &run->lookahead, ledger, &budget, &choice, error));
    const Opening *opening = &run->lookahead.chain[choice.chain].opening;
    for (int i = 0; i < opening->add_count; i++) ledger_add(ledger, opening->add[i].lane, opening->add[i].tube);
    ledger_deliver(ledger, choice.metered.recipe < 0 ? NULL : choice.metered.draw);
    lookahead_advance(&run->lookahead, choice.chain);
    pacing_record(&run->pace, &budget, moves, &choice.metered);
    return MIXPLAN_OK;
}

/* Pours all that is still to buy into the lanes that the look-ahead picks. */
static void start_ending(Run *run) {
    Ledger *ledger = &run->ledger;
    MeterBudget budget = pacing_budget(&run->pace, run->pace.usual_moves, 0, colour_norm(ledger->shift));
    lookahead_run(&run->lookahead, ledger, &run->pace, &budget);
    for (int k = 0; k < run->supply.held; k++)
        for (int grams = ledger->quota[k]; grams > 0; grams--) ledger_add(ledger, run->lookahead.script.pour[k], k);
}

static void deliver_everything(Ledger *ledger) {
    Draw everything[MAX_LANES];
    for (int l = 0; l < MAX_LANES; l++) everything[l] = draw_everything();
    ledger_deliver(ledger, everything);
}

/* An error in the ending is paid twice, as the last targets must make up for it. So a poor result is tried again with
 * some of their moves and their room for surplus. */
static Metered meter_ending(Run *run, Recipe recipe, double moves, double borrowed_moves) {
    MeterBudget budget = pacing_budget(&run->pace, moves, moves + borrowed_moves, colour_norm(run->ledger.shift));
    Metered first = meter_run(run->tools.meter, &recipe, 1, &budget);
    if (first.recipe >= 0 && first.error < 30 * budget.move_price + 3 * budget.enough) return first;
    budget.most_moves = clamp_int(moves + borrowed_moves, 0, CORNERS * MAX_MOVES);
    double room = first.recipe < 0 ? LANES_TUNING.most_surplus : 10 * first.error + 4 * (recipe.high - 1);
    recipe.high += fmin(room, LANES_TUNING.most_surplus);
    Metered second = meter_run(run->tools.meter, &recipe, 1, &budget);
    return second.cost < first.cost ? second : first;
}

static Status serve_ending(Run *run, Error *error) {
    Ledger *ledger = &run->ledger;
    int targets = ledger_targets_left(ledger), metered_targets = targets - run->supply.exact;
    if (metered_targets == 0) {
        deliver_everything(ledger);
        return MIXPLAN_OK;
    }
    double all_moves = ledger_spare_moves(ledger), moves = all_moves / metered_targets;
    Colour aims[MAX_ENDING];
    for (int i = 0; i < targets; i++) aims[i] = ledger_aim(ledger, i);
    Ending ending = {ledger_stock(ledger), &run->supply.span, aims, targets, moves, run->supply.exact};
    Recipe recipe;
    TRY(ending_recipe(run->job, &ending, &recipe, error));
    for (int l = 0; l < recipe.stock.lane_count; l++) {
        moves -= recipe.draw[l].moves;
        all_moves -= recipe.draw[l].moves;
    }
    Metered metered = meter_ending(run, recipe, moves, metered_targets > 1 ? (all_moves - moves) / 3 : 0);
    ledger_deliver(ledger, metered.recipe < 0 ? NULL : metered.draw);
    return MIXPLAN_OK;
}

static Status serve_all(Run *run, Builder *builder, Arena *arena, Error *error) {
    TRY(supply_plan(run->job, arena, &run->supply, error));
    TRY(recipes_open(run->job, &run->supply, arena, &run->tools, error));
    ledger_start(&run->ledger, &run->supply, builder);
    lookahead_start(&run->lookahead, run->job, &run->supply);
    run->pace = pacing_start(run->job);
    run->retries.ledger = &run->ledger;
    run->retries.pace = &run->pace;
    run->retries.lookahead = &run->lookahead;
    while (ledger_targets_left(&run->ledger) > 0 && !run->ledger.exhausted && !job_stopped(run->job)) {
        int left = ledger_targets_left(&run->ledger);
        MeterBudget usual = pacing_budget(&run->pace, run->pace.usual_moves, 0, colour_norm(run->ledger.shift));
        retries_note(&run->retries);
        if (left == run->supply.ending) start_ending(run);
        TRY(left > run->supply.ending ? serve_steadily(run, error) : serve_ending(run, error));
        retries_review(&run->retries, fmax(usual.wall_price, usual.enough));
    }
    return MIXPLAN_OK;
}

Status lanes_schedule(const Job *job, Builder *builder, Error *error) {
    Arena arena = {0};
    Run *run = ARENA_NEW(&arena, Run, 1);
    if (!run) return FAIL_MEMORY(error);
    run->job = job;
    Status status = serve_all(run, builder, &arena, error);
    weigher_close(run->tools.weigher);
    arena_free(&arena);
    return status;
}
