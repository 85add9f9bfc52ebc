#include "schedule/forest/join.h"

#include "base/maths.h"

enum { MOST_RETREATS = 3, FIRST_WELLS_PER_PART = 7 };

static const double FIRST_PAIRS = 30;        /* of the first round, per meeting of the last */
static const double ROUND_GROWTH = 200;      /* of the pairs */
static const double EARLY_SHARE = 1. / 16;   /* of the meetings, for each round but the last */
static const double LOOK_UPS_PER_ENTRY = 12; /* with fewer, the table is made smaller */
static const double COARSEST = 16, COARSEST_BEARING = 0.5;
static const double FIRST_BLEND_CROWDING = 0.15, CROWDING_POWER = 0.75;
static const double STARVED = 0.25;  /* of the meetings and of the matches */
static const double LEARNING = 0.15; /* the power of a surprise that carries over to later targets */

void join_init(Join *join, Arena *arena, Pool *pool, const Control *control, JoinLimits most) {
    *join = (Join){.matches = {ARENA_NEW(arena, Pick, 2 * most.matches)},
                   .blends = {ARENA_NEW(arena, Pick, 2 * most.matches)},
                   .most = most,
                   .wells_per_part = FIRST_WELLS_PER_PART,
                   .blend_crowding = FIRST_BLEND_CROWDING};
    workshop_init(&join->shop, arena, pool, control, most);
}

/* The meetings per pair in cells of size 1, given those of a round whose cells have this size. */
static double crowding_after(const Round *round, Yield yield, double cell, double guess) {
    return (yield.cut_short ? 3 : 1) * (yield.meetings + 3) / (round->plan.pairs * cell + 3 / guess);
}

/* The lowest tier up to which the list has at least so many parts, if it has. */
static int tier_with(const Parts *parts, double count) {
    int tier = parts->top_tier;
    while (tier > FIRST_TIER && parts_up_to(parts, tier - 1) > count) tier--;
    return tier;
}

/* Cuts the plan for a last round down to about `goal` pairs of the simplest parts. */
static void make_early(Round *round, const RoundBudget *budget, double entries, double goal) {
    Scope scope = scope_of_parts(round->parts, round->menu, tier_with(round->parts, EARLY_SHARE * entries));
    pairings_plan(&round->plan, &scope, fmin(goal, round->plan.pairs / 8), EARLY_SHARE * budget->look_ups + 1000);
    round->meetings =
        fmin(EARLY_SHARE * budget->meetings, 40 * sqrt(sqrt(round->plan.pairs)) + budget->matches * 20) + 100;
}

/* Each round is played on the grid that should give its meetings. Returns the crowding that the last one found. */
static double join_parts(Join *join, Round round, const RoundBudget *budget, double crowding) {
    double entries = fmin(round.parts->total, budget->look_ups / LOOK_UPS_PER_ENTRY);
    Scope scope = scope_of_parts(round.parts, round.menu, tier_with(round.parts, entries));
    double goal = FIRST_PAIRS * fmin(budget->meetings, 2e4);
    round.reach = (float)budget->reach;
    for (int played = 0, retreats = 0; retreats < MOST_RETREATS; played++) {
        round.meetings = budget->meetings;
        pairings_plan(&round.plan, &scope, budget->meetings / (crowding * pow(budget->finest, 3)), budget->look_ups);
        bool last = played > 0 && round.plan.pairs < 20 * goal;
        if (!last) make_early(&round, budget, entries, goal);
        if (round.plan.pairs <= 0) break;
        round.pitch = fmin(cbrt(round.meetings / (crowding * round.plan.pairs)), COARSEST);
        Yield yield = round_of_parts(&round, &join->shop, &join->matches);
        join->work += yield.work;
        crowding = crowding_after(&round, yield, pow(round.pitch, 3), crowding);
        if (yield.cut_short)
            retreats++;
        else if (last)
            break;
        else
            goal *= ROUND_GROWTH;
    }
    return crowding;
}

/* Returns the crowding that it found. */
static double play_blends(Join *join, Round round, const RoundBudget *budget, double keys, double guess) {
    Pairings key_plan;
    Scope scope =
        scope_of_blends(round.parts, round.menu, join->wells_per_part, fmin(keys, join->most.keys), &key_plan);
    pairings_plan(&round.plan, &scope, budget->meetings / (guess * square(budget->finest)), budget->look_ups);
    if (round.plan.pairs <= 0) return guess;
    round.meetings = budget->meetings;
    round.reach = (float)budget->reach;
    round.pitch = fmin(sqrt(round.meetings / (guess * round.plan.pairs)), COARSEST_BEARING);
    Yield yield = round_of_blends(&round, &key_plan, &join->shop, &join->blends);
    join->work += yield.work;
    if (yield.stems > 0)
        join->wells_per_part *= pow(fmax(yield.wells / yield.stems, 0.5) / join->wells_per_part, LEARNING);
    return crowding_after(&round, yield, square(round.pitch), guess);
}

/* Where parts are crowded, so are blends, by a ratio that is learnt over the run. If that guess starves the round of
 * matches, it is played again on a coarser grid. */
static void join_blends(Join *join, Round round, const RoundBudget *budget, double keys, double part_crowding) {
    double guess = join->blend_crowding * pow(clamp(part_crowding, 1e-3, 1e3), CROWDING_POWER);
    double crowding = play_blends(join, round, budget, keys, guess);
    join->blend_crowding = clamp(join->blend_crowding * pow(crowding / guess, LEARNING), 1e-3, 1e3);
    if (crowding < STARVED * guess && join->blends.count < STARVED * join->blends.limit)
        play_blends(join, round, budget, keys, crowding);
}

void join_run(Join *join, const Menu *menu, const Parts *parts, JoinBudget budget) {
    Round round = {.menu = menu, .parts = parts, .bound = INFINITY};
    join->matches.count = join->blends.count = 0;
    join->matches.limit = budget.parts.matches = min_int(budget.parts.matches, join->most.matches);
    join->blends.limit = min_int(budget.blends.matches, join->most.matches);
    join->work = 0;
    double crowding = join_parts(join, round, &budget.parts, budget.crowding);
    if (join->matches.count) round.bound = join->matches.picks->value + (float)budget.parts.reach;
    if (budget.keys > 0 && menu->most_cuts) join_blends(join, round, &budget.blends, budget.keys, crowding);
}
