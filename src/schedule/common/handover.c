#include "schedule/common/handover.h"

#include <string.h>

bool handover_cut(Handover *handover, const Plan *whole, int deliveries) {
    size_t length = 0;
    while (deliveries > 0) deliveries -= plan_at(whole, length++).kind == MIXPLAN_DELIVER;
    *handover = (Handover){.plan = plan_copy(whole, length), .planned = true};
    for (size_t i = length; i < plan_length(whole); i++)
        if (plan_at(whole, i).kind == MIXPLAN_ADD) handover->to_buy[plan_at(whole, i).other]++;
    return handover->plan;
}

void handover_free(Handover *handover) {
    mixplan_plan_free(handover->plan);
    *handover = (Handover){0};
}

int handover_purchases(const Handover *handover, const int *tube_numbers, int count, int *grams) {
    int bought[MIXPLAN_MAX_TUBES], all = 0, listed = 0;
    memcpy(bought, handover->to_buy, sizeof bought);
    for (size_t i = 0; i < plan_length(handover->plan); i++)
        if (plan_at(handover->plan, i).kind == MIXPLAN_ADD) bought[plan_at(handover->plan, i).other]++;
    for (int k = 0; k < MIXPLAN_MAX_TUBES; k++) all += bought[k];
    for (int k = 0; k < count; k++) listed += grams[k] = bought[tube_numbers[k]];
    return listed == all ? all : -1;
}

void handover_note(Handover *handover, const char *name, double value) {
    if (handover->note_count == MOST_NOTES) return;
    HandoverNote *note = &handover->notes[handover->note_count++];
    snprintf(note->name, sizeof note->name, "%s", name);
    note->value = value;
}

bool handover_recall(const Handover *handover, const char *name, double *value) {
    for (const HandoverNote *note = handover->notes; note < handover->notes + handover->note_count; note++)
        if (!strcmp(note->name, name)) {
            *value = note->value;
            return true;
        }
    return false;
}
