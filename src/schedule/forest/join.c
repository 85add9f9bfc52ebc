#include "schedule/forest/join.h"

#include "base/maths.h"

enum { MOST_RETREATS = 3, MOST_DEEP_RETREATS = 2, FIRST_LINKS_PER_PART = 250, LEAST_LINKS_PER_PART = 10 };

static const double FIRST_PAIRS = 30;      /* of the first round, per meeting of the last */
static const double ROUND_GROWTH = 200;    /* of the pairs */
static const double EARLY_SHARE = 1. / 16; /* of the meetings, for each round but the last */
static const double COARSEST = 16;
static const double LEARNING = 0.1; /* the power of a surprise that carries over to later targets */

void join_init(Join *join, Arena *arena, Pool *pool, const Control *control, int most_parts, int most_matches) {
    *join = (Join){.matches = {ARENA_NEW(arena, Pick, 2 * most_matches)},
                   .most_matches = most_matches,
                   .links_per_part = FIRST_LINKS_PER_PART,
                   .deep_crowding = 1};
    workshop_init(&join->shop, arena, pool, control, most_parts, most_matches);
}

/* Plays the round on the grid that should give its meetings, but none finer than `least_pitch`. Corrects `crowding` by
 * what it found. Touch-ups join a last round whose grid is coarser than the errors hoped for. */
static Yield play(Join *join, Round *round, const JoinBudget *budget, bool last, double least_pitch, double *crowding) {
    round->pitch = fmin(fmax(cbrt(round->meetings / (*crowding * round->plan.pairs)), least_pitch), COARSEST);
    bool coarse = round->pitch > 1.5 * fmax(budget->finest, budget->finest_touch_up);
    round->touch_up_pitch = last && coarse ? budget->finest_touch_up : 0;
    Yield yield = round_play(round, &join->shop, &join->matches);
    join->work += yield.work;
    *crowding = (yield.meetings + 3) / (round->plan.pairs * pow(round->pitch, 3) + 3 / *crowding);
    if (yield.cut_short) *crowding *= 3;
    return yield;
}

/* Its pairs are of another kind. So their crowding is that of the earlier rounds, times a ratio learnt over the run. */
static void play_deep(Join *join, Round *round, const JoinBudget *budget, double crowding) {
    const double look_ups[ASKINGS] = {INFINITY, budget->deep.doubles, budget->deep.linked};
    dosing_plan(&join->shop.dosing, round->parts, round->menu, budget->deep.keys);
    round->plan = (Pairings){0};
    for (Asking asking = ASK_ALONE; asking < ASKINGS; asking++)
        pairings_add(&round->plan, round->parts, round->menu, asking, look_ups[asking], join->links_per_part);
    round->plan.pairs = round->plan.look_ups * join->shop.dosing.considered;
    round->dosed = true;
    round->meetings = budget->deep.meetings;
    crowding *= join->deep_crowding;
    for (int retreats = 0; retreats < MOST_DEEP_RETREATS && round->plan.pairs > 0; retreats++) {
        double guess = crowding;
        Yield yield = play(join, round, budget, true, budget->finest, &crowding);
        join->deep_crowding = clamp(join->deep_crowding * pow(crowding / guess, LEARNING), 1e-3, 1e3);
        if (yield.stems > 0)
            join->links_per_part = (join->links_per_part + fmax(yield.linked / yield.stems, LEAST_LINKS_PER_PART)) / 2;
        if (!yield.cut_short) return;
    }
}

/* Cuts the plan for a last round down to about `goal` pairs of the simplest parts. */
static void make_early(Round *round, const JoinBudget *budget, double goal) {
    const Parts *parts = round->parts;
    int top_tier = parts->top_tier;
    while (top_tier > FIRST_TIER && parts_up_to(parts, top_tier - 1) > EARLY_SHARE * parts->total) top_tier--;
    pairings_plan(&round->plan, parts, round->menu, top_tier, fmin(goal, round->plan.pairs / 8),
                  EARLY_SHARE * budget->look_ups + 1000);
    round->meetings =
        fmin(EARLY_SHARE * budget->meetings, 40 * sqrt(sqrt(round->plan.pairs)) + budget->matches * 20) + 100;
}

void join_run(Join *join, const Menu *menu, const Parts *parts, JoinBudget budget) {
    Round round = {.menu = menu, .parts = parts, .reach = (float)budget.reach};
    join->matches.count = 0;
    join->matches.limit = budget.matches = min_int(budget.matches, join->most_matches);
    join->work = 0;
    double crowding = budget.crowding, goal = FIRST_PAIRS * fmin(budget.meetings, 2e4);
    for (int played = 0, retreats = 0; retreats < MOST_RETREATS; played++) {
        round.meetings = budget.meetings;
        pairings_plan(&round.plan, parts, menu, parts->top_tier, budget.meetings / (crowding * pow(budget.finest, 3)),
                      budget.look_ups);
        bool last = played > 0 && round.plan.pairs < 20 * goal;
        if (last && budget.deep.linked > 0) {
            play_deep(join, &round, &budget, crowding);
            return;
        }
        if (!last) make_early(&round, &budget, goal);
        if (round.plan.pairs <= 0) return;
        if (play(join, &round, &budget, last, 0, &crowding).cut_short)
            retreats++;
        else if (last)
            return;
        else
            goal *= ROUND_GROWTH;
    }
}
