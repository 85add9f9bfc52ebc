#include "schedule/forest/join/join.h"

#include "base/maths.h"
#include "schedule/forest/join/round_of_blends.h"
#include "schedule/forest/join/round_of_parts.h"

enum {
    MOST_ROUNDS = 3,      /* of parts */
    PRIOR_COLLISIONS = 3, /* that a guess at the crowding counts for */
    CUT_SHORT_FACTOR = 3  /* a round that was cut short is taken to have had this many times its collisions */
};

static const double COARSEST = 16, COARSEST_DIRECTION = 0.5;
static const double FINEST_DIRECTION = 5e-7; /* that floats can tell apart */

void join_init(Join *join, const ForestTuning *tuning, Arena *arena, Pool *pool, const Control *control,
               JoinLimits most) {
    *join = (Join){.matches = {ARENA_NEW(arena, Ranked, 2 * most.matches)},
                   .blends = {ARENA_NEW(arena, Ranked, 2 * most.matches)},
                   .most = most,
                   .wells_per_part = tuning->first_wells_per_part,
                   .blend_crowding = tuning->first_blend_crowding,
                   .pivot_crowding = tuning->first_pivot_crowding};
    join_memory_init(&join->memory, arena, pool, control, most);
}

/* The collisions per pair in bins of size 1, given those of a round whose bins have this size. */
static double crowding_after(const Round *round, RoundResult result, double bin, double guess) {
    double seen = (result.cut_short ? CUT_SHORT_FACTOR : 1) * (result.collisions + PRIOR_COLLISIONS);
    return seen / (round->plan.pairs * bin + PRIOR_COLLISIONS / guess);
}

/* The lowest tier up to which the list has at least so many parts, if it has. */
static int tier_with(const Parts *parts, double count) {
    int tier = parts->top_tier;
    while (tier > FIRST_TIER && parts_up_to(parts, tier - 1) > count) tier--;
    return tier;
}

/* The bins get the width that should give the budget's collisions. If the guess at the crowding was far too low, the
 * round is cut short, and played again. Returns the crowding that it found. */
static double join_parts(Join *join, Round round, const RoundBudget *budget, double crowding) {
    double entries = fmin(round.parts->total, budget->look_ups / menu_tuning(round.menu)->look_ups_per_entry);
    PairingOptions options = options_of_parts(round.parts, round.menu, tier_with(round.parts, entries));
    round.reach = (float)budget->reach;
    round.collisions = budget->collisions;
    for (int played = 0; played < MOST_ROUNDS; played++) {
        pairings_plan(&round.plan, &options, budget->collisions / (crowding * pow(budget->finest, 3)),
                      budget->look_ups);
        if (round.plan.pairs <= 0) break;
        round.pitch = fmin(cbrt(round.collisions / (crowding * round.plan.pairs)), COARSEST);
        RoundResult result = round_of_parts(&round, &join->memory, &join->matches);
        join->work += result.work;
        crowding = crowding_after(&round, result, pow(round.pitch, 3), crowding);
        if (!result.cut_short) break;
    }
    return crowding;
}

/* The bins of directions are squares, or intervals with a pivot. */
static double bin_of(const Menu *menu, double pitch) { return menu_has_pivot(menu) ? pitch : square(pitch); }
static double pitch_of(const Menu *menu, double bin) { return menu_has_pivot(menu) ? bin : sqrt(bin); }

/* Returns the crowding that it found. */
static double play_blends(Join *join, Round round, const RoundBudget *budget, double keys, double guess) {
    Pairings key_plan;
    PairingOptions options =
        options_of_blends(round.parts, round.menu, join->wells_per_part, fmin(keys, join->most.keys), &key_plan);
    pairings_plan(&round.plan, &options, budget->collisions / (guess * bin_of(round.menu, budget->finest)),
                  budget->look_ups);
    if (round.plan.pairs <= 0) return guess;
    round.collisions = budget->collisions;
    round.reach = (float)budget->reach;
    round.pitch = fmin(pitch_of(round.menu, round.collisions / (guess * round.plan.pairs)), COARSEST_DIRECTION);
    RoundResult result = round_of_blends(&round, &key_plan, &join->memory, &join->blends);
    join->work += result.work;
    if (result.bases > 0)
        join->wells_per_part *=
            pow(fmax(result.wells / result.bases, 0.5) / join->wells_per_part, menu_tuning(round.menu)->learning);
    return crowding_after(&round, result, bin_of(round.menu, round.pitch), guess);
}

/* Where parts are crowded, so are blends, by a ratio that is learnt over the run. If that guess starves the round of
 * matches, it is played again on a coarser grid. */
static void join_blends(Join *join, Round round, const RoundBudget *budget, double keys, double part_crowding) {
    const ForestTuning *tuning = menu_tuning(round.menu);
    double guess = join->blend_crowding * pow(clamp(part_crowding, 1e-3, 1e3), tuning->crowding_power);
    double crowding = play_blends(join, round, budget, keys, guess);
    join->blend_crowding = clamp(join->blend_crowding * pow(crowding / guess, tuning->learning), 1e-3, 1e3);
    if (crowding < tuning->starved * guess && join->blends.count < tuning->starved * join->blends.limit)
        play_blends(join, round, budget, keys, crowding);
}

/* Far more pairs collide, and few of those have sizes. So the work goes to collisions, and not to look-ups. */
static void join_around_pivot(Join *join, Round round, RoundBudget budget, double keys) {
    const ForestTuning *tuning = menu_tuning(round.menu);
    budget.look_ups *= tuning->pivot_blends;
    budget.collisions *=
        round.menu->forecast->two_verniers ? tuning->two_verniers_collisions : tuning->pivot_collisions;
    budget.finest = fmax(budget.finest, FINEST_DIRECTION);
    double guess = join->pivot_crowding,
           crowding = play_blends(join, round, &budget, keys * tuning->pivot_blends, guess);
    join->pivot_crowding = clamp(guess * pow(crowding / guess, tuning->learning), 1e-3, 1e3);
}

void join_run(Join *join, const Menu *menu, const Parts *parts, JoinBudget budget) {
    Round round = {.menu = menu, .parts = parts, .bound = INFINITY};
    join->matches.count = join->blends.count = 0;
    join->matches.limit = budget.parts.matches = min_int(budget.parts.matches, join->most.matches);
    join->blends.limit = min_int(budget.blends.matches, join->most.matches);
    join->work = 0;
    double crowding = join_parts(join, round, &budget.parts, budget.crowding);
    if (join->matches.count) round.bound = join->matches.entries->value + (float)budget.parts.reach;
    if (budget.keys <= 0 || !menu->most_cuts) return;
    if (menu_has_pivot(menu))
        join_around_pivot(join, round, budget.blends, budget.keys);
    else
        join_blends(join, round, &budget.blends, budget.keys, crowding);
}
