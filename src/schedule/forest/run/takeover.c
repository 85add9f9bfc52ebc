#include "schedule/forest/run/takeover.h"

#include "schedule/forest/purchases/replan.h"

/* False if a wall is down between the setting's corner and the rest of the palette. */
static bool corner_walls(const Setting *setting, const Walls *walls, Walls *corner) {
    *corner = (Walls){.side = setting->side};
    for (int cell = 0; cell < setting->cells; cell++) {
        corner->open[cell] = walls->open[cell / setting->side * walls->side + cell % setting->side];
        if (corner->open[cell] & ~setting->ways[cell]) return false;
    }
    return true;
}

static bool can_toggle(const Forest *forest, Operation toggle) {
    if (forest->tree_of[toggle.cell] != forest->tree_of[toggle.other]) return true;
    bool down = forest->open[toggle.cell] >> (grid_way(forest->setting->side, toggle.cell, toggle.other) & 3) & 1;
    return down && forest->ledger.wells < MOST_TREES;
}

static bool follow(Forest *forest, Operation operation) {
    forest->recent_count = 0;
    if (operation.kind == MIXPLAN_ADD || operation.kind == MIXPLAN_DELIVER) return forest_play(forest, operation);
    if (operation.kind != MIXPLAN_TOGGLE || !can_toggle(forest, operation)) return false;
    forest_replay(forest, operation);
    return true;
}

/* Purchases that were settled sooner than the forest would have settled them are opened again. */
static bool keeps_purchases(const Setting *setting, const Handover *handover) {
    int left = setting->instance->target_count - plan_deliveries(handover->plan);
    return handover->planned && (setting->fixed_purchases || setting_plans_purchases(setting, left));
}

static bool replay(ForestRun *run, const Handover *handover) {
    const Setting *setting = &run->setting;
    ForestLedger *ledger = &run->forest.ledger;
    bool planned = keeps_purchases(setting, handover);
    int grams[TUBES_IN_USE];
    if (planned) {
        ledger->purchases_left = handover_purchases(handover, setting->tube_number, setting->tubes, grams);
        ledger->spare = ledger->purchases_left - ledger->targets_left;
    }
    if (ledger->spare < 0 || ledger->spare > setting_most_spare(setting)) return false;
    for (size_t i = 0; i < plan_length(handover->plan); i++) {
        Operation operation = plan_at(handover->plan, i);
        if (!setting_adopt(setting, &operation) || !follow(&run->forest, operation)) return false;
        buffer_append(&run->operations, &operation, sizeof operation);
    }
    run->forest.recent_count = 0;
    ledger->planned = planned;
    for (int k = 0; planned && k < setting->tubes; k++) ledger->to_buy[k] = handover->to_buy[setting->tube_number[k]];
    if (planned) ledger->gap = purchases_gap(&run->forest);
    return ledger_free_operations(ledger) >= 0;
}

bool forest_take_over(ForestRun *run, const Handover *handover) {
    Setting *setting = &run->setting;
    Walls walls;
    if (!corner_walls(setting, &handover->plan->walls, &walls) || !forest_lay_out_as(&run->first, setting, &walls))
        return false;
    run->forest = run->first;
    if (!replay(run, handover)) return false;
    ForestLedger *ledger = &run->forest.ledger;
    int served = ledger_turn(ledger, setting);
    run->demand = setting_demand(setting, served);
    setting_find_usage(setting, colour_scale(1.0 / ledger->targets_left, run->demand));

    Feedback *feedback = &run->beam->feedback;
    double provisional = 0;
    feedback->typical_error = (ledger->error + feedback->typical_error) / (served + 1);
    handover_recall(handover, "typical_error", &feedback->typical_error);
    handover_recall(handover, "toggle_price", &feedback->toggle_price);
    handover_recall(handover, "add_price", &feedback->add_price);
    handover_recall(handover, "step_gain", &run->pace.gain);
    handover_recall(handover, "provisional", &provisional);
    ledger->provisional = provisional > 0;
    beam_restart(run->beam, &run->forest);
    return true;
}

void forest_hand_over(const ForestRun *run, Handover *handover) {
    const ForestLedger *ledger = &run->forest.ledger;
    const Feedback *feedback = &run->beam->feedback;
    handover->planned = ledger->planned;
    for (int k = 0; ledger->planned && k < run->setting.tubes; k++)
        handover->to_buy[run->setting.tube_number[k]] = ledger->to_buy[k];
    handover_note(handover, "typical_error", feedback->typical_error);
    handover_note(handover, "toggle_price", feedback->toggle_price);
    handover_note(handover, "add_price", feedback->add_price);
    handover_note(handover, "step_gain", run->pace.gain);
    handover_note(handover, "provisional", ledger->provisional);
}

Status forest_save(ForestRun *run, Leg *leg, Error *error) {
    Builder *builder = builder_create(run->job->instance);
    if (!builder) return FAIL_MEMORY(error);
    ForestRun settled = *run;
    settled.operations = (Buffer){.failed = run->operations.failed};
    buffer_append(&settled.operations, run->operations.bytes, run->operations.size);
    forest_run_settle(&settled);
    Status status = forest_run_write(&settled, builder, error);
    if (!status && builder->plan->operations.failed) status = FAIL_MEMORY(error);
    if (!status) {
        forest_hand_over(&settled, &leg->to);
        leg->to.plan = builder->plan;
        builder->plan = NULL;
        leg->unspent = pace_unspent(&run->pace);
        leg->save(leg);
        run->pace.saved = run->pace.budget.spent;
    }
    buffer_free(&settled.operations);
    builder_free(builder);
    return status;
}
