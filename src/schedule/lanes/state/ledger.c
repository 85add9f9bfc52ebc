#include "schedule/lanes/state/ledger.h"

#include "base/maths.h"

#include <assert.h>
#include <string.h>

/* What is bought and what is asked differ by some gap. Errors that all point that way add up to no more than the gap,
 * and they hide the small errors at right angles to them, so each target left takes an equal part. */
static void update_shift(LaneLedger *ledger) {
    const LaneSetting *setting = ledger->setting;
    const Stock *stock = ledger_stock(ledger);
    Colour paint = colour_scale(stock->hub_grams, stock->hub_colour);
    double grams = stock->hub_grams, targets = max_int(ledger_targets_left(ledger), 1);
    for (int k = 0; k < setting->tubes; k++) {
        paint = colour_add_scaled(paint, ledger->quota[k] - setting->leftover[k], setting->colour[k]);
        grams += ledger->quota[k] - setting->leftover[k];
    }
    for (int l = 0; l < stock->lane_count; l++) {
        paint = colour_add_scaled(paint, stock->lane[l].grams, stock->lane[l].colour);
        grams += stock->lane[l].grams;
    }
    /* After an unplanned purchase there is paint to spare, which is taken to be of the goals' mean colour. */
    ledger->shift = colour_scale(1 / targets, colour_add_scaled(paint, -grams / targets, ledger->goals_left));
}

void ledger_start(LaneLedger *ledger, const LaneSetting *setting, Builder *builder) {
    *ledger = (LaneLedger){.setting = setting, .pourer = {builder, &setting->layout, &setting->span}};
    Colour homes[MOST_LANES];
    for (int l = 0; l < setting->layout.lane_count; l++) {
        homes[l] = setting->colour[setting->home[l]];
    }
    pouring_start(&ledger->pourer, homes);
    memcpy(ledger->quota, setting->grams, sizeof ledger->quota);
    for (int t = 0; t < ledger_targets_left(ledger); t++)
        ledger->goals_left = colour_add(ledger->goals_left, setting->goal[t]);
    update_shift(ledger);
}

Colour ledger_aim(const LaneLedger *ledger, int ahead) {
    const LaneSetting *setting = ledger->setting;
    assert(ahead >= 0 && ledger->target + ahead < ledger->pourer.builder->palette.instance->target_count);
    Colour aim = colour_add(setting->goal[ledger->target + ahead], ledger->shift);
    return tubes_goal(setting->colour, setting->tubes, aim);
}

double ledger_unused(const LaneLedger *ledger, int tube) {
    const LaneSetting *setting = ledger->setting;
    double grams =
        ledger->quota[tube] - setting->leftover[tube] - setting->course[ledger->target * setting->tubes + tube];
    for (int l = 0; l < setting->layout.lane_count; l++)
        grams += ledger->makeup[l][tube] * ledger_stock(ledger)->lane[l].grams;
    return grams;
}

double ledger_spare_moves(const LaneLedger *ledger) {
    int targets = ledger_targets_left(ledger);
    int operations = builder_operations_left(ledger->pourer.builder) - targets - ledger->setting->layout.lane_count;
    for (int k = 0; k < ledger->setting->tubes; k++) operations -= ledger->quota[k];
    /* Once all is bought, can_afford still holds back an add for each target. */
    return (operations - min_int(targets, ledger->setting->ending) - 2) / 2.0;
}

/* Whether a plain finish would still be possible after so many more operations and deliveries. */
static bool can_afford(LaneLedger *ledger, int operations, int deliveries) {
    int needed = operations + 2 * (ledger_targets_left(ledger) - deliveries);
    if (needed > builder_operations_left(ledger->pourer.builder)) ledger->exhausted = true;
    return !ledger->exhausted;
}

/* For a lane that has just got a gram of the tube. */
static void update_makeup(LaneLedger *ledger, int lane, int tube) {
    double share =
        1 / palette_well(&ledger->pourer.builder->palette, ledger->setting->layout.path[lane].cell[0])->grams;
    for (int k = 0; k < ledger->setting->tubes; k++)
        ledger->makeup[lane][k] += share * ((k == tube) - ledger->makeup[lane][k]);
}

void ledger_replay(LaneLedger *ledger, Operation operation) {
    const LaneSetting *setting = ledger->setting;
    builder_apply(ledger->pourer.builder, operation);
    if (operation.kind == MIXPLAN_DELIVER)
        ledger->goals_left = colour_sub(ledger->goals_left, setting->goal[ledger->target++]);
    if (operation.kind != MIXPLAN_ADD) return;
    int tube = 0;
    while (setting->tube[tube] != operation.other) tube++;
    ledger->quota[tube]--;
    for (int l = 0; l < setting->layout.lane_count; l++)
        if (operation.cell == setting->layout.path[l].cell[0]) update_makeup(ledger, l, tube);
}

void ledger_resume(LaneLedger *ledger) {
    pouring_read_stock(&ledger->pourer);
    update_shift(ledger);
}

void ledger_add(LaneLedger *ledger, int lane, int tube) {
    if (!can_afford(ledger, 3, 0) || !pouring_add(&ledger->pourer, lane, ledger->setting->tube[tube])) return;
    assert(ledger->quota[tube] > 0);
    ledger->quota[tube]--;
    update_makeup(ledger, lane, tube);
}

/* The tube nearest to the next goal; if possible, one that was to be bought anyway. */
static int stopgap_tube(const LaneLedger *ledger) {
    int best = 0;
    double least = INFINITY;
    for (int k = 0; k < ledger->setting->tubes; k++) {
        double cost =
            colour_distance(ledger->setting->colour[k], ledger_aim(ledger, 0)) + (ledger->quota[k] > 0 ? 0 : 1e6);
        if (cost >= least) continue;
        least = cost;
        best = k;
    }
    return best;
}

void ledger_deliver(LaneLedger *ledger, const Draw *draws) {
    const Stock *stock = ledger_stock(ledger);
    const Palette *palette = &ledger->pourer.builder->palette;
    Draw nothing[MOST_LANES];
    for (int l = 0; l < stock->lane_count; l++) nothing[l] = draw_nothing(&stock->lane[l]);
    if (!draws) draws = nothing;
    if (!can_afford(ledger, pouring_operations(stock, draws) + 1, 1)) return;

    int stopgap = stopgap_tube(ledger), adds = palette->adds;
    pouring_deliver(&ledger->pourer, draws, ledger->setting->tube[stopgap]);
    ledger->last_error = colour_distance(stock->hub_colour, ledger_aim(ledger, 0));
    if (palette->adds > adds && ledger->quota[stopgap] > 0) ledger->quota[stopgap]--;
    ledger->goals_left = colour_sub(ledger->goals_left, ledger->setting->goal[ledger->target++]);
    assert(ledger->target == palette->deliveries);
    assert(builder_operations_left(ledger->pourer.builder) >= 2 * ledger_targets_left(ledger));
    /* In the ending, errors can go into the leftover instead of being made up for. */
    if (ledger->setting->exact || ledger_targets_left(ledger) >= ledger->setting->ending) update_shift(ledger);
}
