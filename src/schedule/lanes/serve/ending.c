#include "schedule/lanes/serve/ending.h"

#include "base/maths.h"
#include "schedule/lanes/serve/last_recipes.h"

void ending_start(LaneLedger *ledger, const LanePace *pace, Lookahead *lookahead) {
    MeterBudget budget = pacing_budget(pace, pace->usual_moves, 0);
    lookahead_run(lookahead, ledger, pace, &budget);
    for (int k = 0; k < ledger->setting->tubes; k++)
        for (int grams = ledger->quota[k]; grams > 0; grams--) ledger_add(ledger, lookahead->script.pour[k], k);
}

static void deliver_everything(LaneLedger *ledger) {
    Draw everything[MOST_LANES];
    for (int l = 0; l < MOST_LANES; l++) everything[l] = draw_everything();
    ledger_deliver(ledger, everything);
}

/* An error in the ending is paid twice, as the last targets must make up for it. So a poor result is tried again with
 * some of their moves and their room for surplus. */
static Metered meter_ending(const LanePace *pace, Meter *meter, LaneRecipe recipe, double moves,
                            double borrowed_moves) {
    const LanesTuning *tuning = pace->tuning;
    MeterBudget budget = pacing_budget(pace, moves, moves + borrowed_moves);
    Metered first = meter_run(meter, &recipe, 1, &budget);
    double poor = tuning->ending_poor * budget.move_price + tuning->poor_enough * budget.enough;
    if (first.recipe >= 0 && first.error < poor) return first;
    budget.most_moves = clamp_int(moves + borrowed_moves, 0, CORNERS * MOST_MOVES);
    double room = first.recipe < 0 ? tuning->most_surplus
                                   : tuning->again_error * first.error + tuning->again_surplus * (recipe.high - 1);
    recipe.high += fmin(room, tuning->most_surplus);
    Metered second = meter_run(meter, &recipe, 1, &budget);
    return second.cost < first.cost ? second : first;
}

Status ending_serve(LaneLedger *ledger, const LanePace *pace, Meter *meter, Error *error) {
    int targets = ledger_targets_left(ledger), metered_targets = targets - ledger->setting->exact;
    if (metered_targets == 0) {
        deliver_everything(ledger);
        return MIXPLAN_OK;
    }
    double all_moves = ledger_spare_moves(ledger), moves = all_moves / metered_targets;
    Colour aims[MOST_ENDING];
    for (int i = 0; i < targets; i++) aims[i] = ledger_aim(ledger, i);
    LaneEnding ending = {ledger_stock(ledger),   &ledger->setting->span,  aims, targets, moves,
                         ledger->setting->exact, &ledger->setting->tuning};
    LaneRecipe recipe;
    TRY(last_recipe(pace->job, &ending, &recipe, error));
    for (int l = 0; l < recipe.stock.lane_count; l++) {
        moves -= recipe.draw[l].moves;
        all_moves -= recipe.draw[l].moves;
    }
    double borrowed_moves = metered_targets > 1 ? (all_moves - moves) / ledger->setting->tuning.ending_borrow : 0;
    Metered metered = meter_ending(pace, meter, recipe, moves, borrowed_moves);
    ledger_deliver(ledger, metered.recipe < 0 ? NULL : metered.draw);
    return MIXPLAN_OK;
}
