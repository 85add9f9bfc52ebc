#include "schedule/lanes/serve/takeover.h"

bool lanes_take_over(LaneLedger *ledger, const Handover *handover) {
    const Builder *builder = ledger->pourer.builder;
    for (size_t i = 0; i < plan_length(handover->plan); i++) ledger_replay(ledger, plan_at(handover->plan, i));
    int left = ledger_targets_left(ledger);
    if (!layout_allows(&ledger->setting->layout, &builder->palette.walls) || left <= ledger->setting->ending ||
        builder_operations_left(builder) < 2 * left)
        return false;
    ledger_resume(ledger);
    return true;
}

void lanes_recall_pace(LanePace *pace, const Handover *handover) {
    if (handover_recall(handover, "move_price", &pace->move_price)) pace->learnt_from = 0;
    handover_recall(handover, "usual_moves", &pace->usual_moves);
    handover_recall(handover, "usual_error", &pace->usual_error);
    handover_recall(handover, "range", &pace->range);
}

void lanes_hand_over(const LanePace *pace, Handover *handover) {
    const LaneLedger *ledger = pace->ledger;
    handover->planned = true;
    for (int k = 0; k < ledger->setting->tubes; k++) handover->to_buy[ledger->setting->tube[k]] = ledger->quota[k];
    handover_note(handover, "move_price", pace->move_price);
    handover_note(handover, "usual_moves", pace->usual_moves);
    handover_note(handover, "usual_error", pace->usual_error);
    handover_note(handover, "range", pace->range);
}
