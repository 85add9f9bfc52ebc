#include "schedule/batch/horizon/history.h"

#include <assert.h>
#include <string.h>

static void play_service(const Service *service, const MoveRules *rules, BatchState *state, HorizonColumn *column) {
    const BatchMove *move = &service->move;
    SiteContents contents = site_contents(rules, state, move->site);
    Colour colour = move_colour(&contents, move);
    double error = ERROR_POINTS * colour_distance(colour, rules->instance->targets[service->target]);
    column->error += error;
    column->cost += error + move_overhead(rules, state, &contents, move);
    column->grams += move->grams - move->discards;
    column->operations += 2 * (move->site->count - 1 + move->discards);
    assert(service->target >= state->due && service->target - state->due < HORIZON_TARGETS);
    column->targets[column->target_count++] = (uint8_t)(service->target - state->due);
    for (int i = 0; i < move->site->count; i++) {
        int well = move->site->wells[i];
        state->grams[well] = move_leaves(&contents, move, i);
        state->paint[well] = colour_scale(state->grams[well], colour);
        if (!memchr(column->wells, well, (size_t)column->well_count))
            column->wells[column->well_count++] = (uint8_t)well;
    }
}

HorizonColumn history_play(const History *history, const MoveRules *rules, BatchState *state) {
    HorizonColumn column = {0};
    for (int i = 0; i < history->count; i++) play_service(&history->of[i], rules, state, &column);
    return column;
}

void history_undo(const HorizonColumn *column, const BatchState *before, BatchState *state) {
    for (int i = 0; i < column->well_count; i++) {
        int well = column->wells[i];
        state->grams[well] = before->grams[well];
        state->paint[well] = before->paint[well];
    }
}

bool same_service(const Service *a, const Service *b) {
    return a->target == b->target && a->move.site == b->move.site && a->move.discards == b->move.discards &&
           a->move.addition == b->move.addition;
}

bool history_follow(History *history, const Service *played) {
    if (history->count && history->of[0].target == played->target) {
        if (!same_service(&history->of[0], played)) return false;
        memmove(history->of, history->of + 1, (size_t)--history->count * sizeof *history->of);
        return true;
    }
    const Site *site = played->move.site;
    for (int s = 0; s < history->count; s++)
        for (int i = 0; i < site->count; i++)
            if (site_has(history->of[s].move.site, site->wells[i])) return false;
    return true;
}
