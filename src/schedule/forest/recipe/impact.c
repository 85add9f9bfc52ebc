#include "schedule/forest/recipe/impact.h"

#include "schedule/forest/recipe/moves.h"

static bool follow(Move move, const Setting *setting, TreeWell *wells, Impact *impact) {
    TreeWell *well = &wells[move.well];
    if (move.kind == MOVE_POUR) {
        if (!tree_has_room(well)) return false;
        tree_pour(well, 1, setting->tube[move.tube]);
        impact->tubes[impact->adds++] = move.tube;
    } else if (move.kind == MOVE_CUT) {
        assert(move.payer == BOTH_PAY || well->served);
        wells[move.other] = *well;
        *well = tree_split(&wells[move.other], move.cells, move.payer);
        impact->cuts++;
    } else {
        tree_absorb(well, &wells[move.other]);
        wells[move.other].cells = 0;
        impact->merges++;
    }
    return true;
}

bool recipe_impact(const ForestRecipe *recipe, const Menu *menu, Impact *impact) {
    const Forecast *forecast = menu->forecast;
    const Instance *instance = forecast->setting->instance;
    TreeWell wells[MOST_MOVED_WELLS];
    Moves moves;
    moves_of(recipe, menu->survey, &moves);
    *impact = (Impact){0};
    for (int i = 0; i < moves.sources; i++) {
        wells[i] = *moves.source[i]->tree;
        tally_count(&impact->change, forecast, &wells[i], -1);
    }
    for (int i = 0; i < moves.count; i++)
        if (!follow(moves.move[i], forecast->setting, wells, impact)) return false;
    TreeWell *mixture = &wells[moves.mixture];
    if (!tree_holds_a_gram(mixture)) return false;
    tree_serve(mixture);
    for (int i = 0; i < moves.wells; i++)
        if (wells[i].cells) tally_count(&impact->change, forecast, &wells[i], 1);
    impact->miss = colour_sub(mixture->colour, instance->targets[instance->target_count - forecast->left - 1]);
    return true;
}

bool impact_book(const Impact *impact, ForestLedger *ledger) {
    for (int i = 0; i < impact->adds; i++) {
        if (!ledger_may_buy(ledger, impact->tubes[i])) return false;
        ledger_buy(ledger, impact->tubes[i]);
    }
    ledger_toggle(ledger, impact->cuts, impact->merges);
    ledger_deliver(ledger, impact->miss);
    return ledger_free_operations(ledger) >= 0;
}
