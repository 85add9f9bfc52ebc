#include "schedule/lanes/meter/metering.h"

#include "base/rough.h"

#include <assert.h>
#include <stdlib.h>

enum {
    TASKS = 4,       /* the attempts are dealt out to this many tasks, whatever the number of threads */
    NEIGHBOURS = 81, /* one move more, fewer or the same for each corner */

    DRAW_WORK = 10 /* listing one draw, in pairs visited */
};

typedef struct {
    MeterAttempt attempt;
    double penalty; /* of its recipe, its miss and its moves */
    int serial;
    double promise; /* the penalty and part of the forecast: the attempts worth making first could well beat theirs */
} RankedAttempt;

/* One thread's scratch space. */
typedef struct {
    LaneMatcher *matcher;
    Draw draws[CORNERS][MOST_PORTIONS];
    LanePortion portions[CORNERS][MOST_PORTIONS];
} MeterScratch;

struct Meter {
    Pool *pool;
    const Span *span;
    const LanesTuning *tuning;
    MeterScratch *scratch;
    const LaneRecipe *recipes;
    MeterBudget budget;
    AttemptLimits limits;
    double most_visits; /* for listing one lane's draws */
    Gauge gauge[MOST_RECIPES];
    RankedAttempt candidate[MOST_RECIPES * NEIGHBOURS];
    int candidate_count;
    Metered best[TASKS];
};

Meter *meter_create(Arena *arena, Pool *pool, const Span *span, const LanesTuning *tuning) {
    Meter *meter = ARENA_NEW(arena, Meter, 1);
    MeterScratch *scratch = ARENA_NEW(arena, MeterScratch, pool_size(pool));
    if (!meter || !scratch) return NULL;
    meter->pool = pool;
    meter->span = span;
    meter->tuning = tuning;
    meter->scratch = scratch;
    for (int i = 0; i < pool_size(pool); i++) scratch[i].matcher = lane_matcher_create(arena, tuning);
    return arena->failed ? NULL : meter;
}

/* ---- Choosing the attempts ---- */

static double forecast_cost(const Meter *meter, const MeterAttempt *attempt) {
    return attempt->error + meter->budget.move_price * attempt->total_moves;
}

/* The fewest moves, above `moves`, that give a corner finer draws; 0 if none do. */
static int finer_moves(const Gauge *gauge, int j, int moves) {
    for (int more = moves + 1; more <= MOST_MOVES; more++)
        if (gauge->spacing[j][more] < gauge->spacing[j][moves]) return more;
    return 0;
}

/* Gives the next moves to the coarsest corner, again and again, and returns the best point on that path. */
static MeterAttempt best_moves(const Meter *meter, const Gauge *gauge) {
    int moves[CORNERS] = {0};
    MeterAttempt attempt = gauge_forecast(gauge, moves, &meter->limits), best = attempt;
    for (;;) {
        int coarsest = -1;
        double grain = 0;
        for (int j = 0; j < gauge->corners; j++) {
            int finer = finer_moves(gauge, j, moves[j]);
            if (!finer || attempt.total_moves + finer - moves[j] > meter->budget.most_moves) continue;
            double its_grain = gauge->spacing[j][moves[j]] * gauge->arm[j];
            if (its_grain > grain) {
                grain = its_grain;
                coarsest = j;
            }
        }
        if (coarsest < 0) return best;
        moves[coarsest] = finer_moves(gauge, coarsest, moves[coarsest]);
        attempt = gauge_forecast(gauge, moves, &meter->limits);
        if (forecast_cost(meter, &attempt) < forecast_cost(meter, &best)) best = attempt;
    }
}

static void add_candidates(Meter *meter, const Gauge *gauge) {
    MeterAttempt centre = best_moves(meter, gauge);
    for (int code = 0; code < NEIGHBOURS; code++) {
        int moves[CORNERS], total = 0;
        bool valid = true;
        for (int j = 0, digits = code; j < CORNERS; j++, digits /= 3) {
            moves[j] = centre.moves[j] + digits % 3 - 1;
            total += moves[j];
            valid = valid && moves[j] >= 0 && moves[j] <= MOST_MOVES;
        }
        if (!valid || total > meter->budget.most_moves || abs(total - centre.total_moves) > meter->tuning->move_spread)
            continue;
        MeterAttempt attempt = gauge_forecast(gauge, moves, &meter->limits);
        if (attempt.error == INFINITY) continue;
        double penalty = gauge->recipe->penalty + gauge->miss + meter->budget.move_price * total;
        meter->candidate[meter->candidate_count] = (RankedAttempt){attempt, penalty, meter->candidate_count,
                                                                   penalty + meter->tuning->optimism * attempt.error};
        meter->candidate_count++;
    }
}

static int by_promise(const void *one, const void *other) {
    const RankedAttempt *a = one, *b = other;
    int order = compare_doubles(a->promise, b->promise);
    return order ? order : a->serial - b->serial;
}

/* ---- Making an attempt ---- */

/* What leaving a lane's wall here costs its next draw, in prices. */
static double wall_cost(const LanesTuning *tuning, const Lane *lane, int wall) {
    double crowded = tuning->crowding * lane->length / (lane->length - wall + 1);
    return tuning->wall_cost * square((double)wall / lane->length - tuning->best_wall) + crowded * crowded * crowded;
}

/* Lists a corner's draws into place `slot` of the query. Returns the work done. */
static long list_corner(const Meter *meter, MeterScratch *scratch, const MeterAttempt *attempt, int slot,
                        MatchQuery *query) {
    const Gauge *gauge = attempt->gauge;
    const Stock *stock = &gauge->recipe->stock;
    int j = attempt->order[slot], l = gauge->recipe->corner[j], count = 1;
    LanePortion *portions = scratch->portions[slot];
    long visits = 0;
    portions[0] = (LanePortion){{0, 0, 0}, 0, 0};
    query->line[slot] = (Colour){0, 0, 0};
    if (j < gauge->corners) {
        const Lane *lane = &stock->lane[l];
        double reach = gauge_reach(attempt, j), per_gram = 1 / (lane->grams + 1e-300);
        DrawRange range = {(gauge->amount[j] - reach) * per_gram, (gauge->amount[j] + reach) * per_gram, MOST_PORTIONS,
                           (long)(meter->tuning->listing_overrun * meter->most_visits)};
        count = draws_list(&gauge->lane[j], attempt->moves[j], &range, scratch->draws[slot]);
        visits = range.visits;

        for (int i = 0; i < count; i++) {
            portions[i] = gauge_portion(stock, l, &scratch->draws[slot][i], gauge->aim);
            portions[i].penalty =
                meter->budget.wall_price * wall_cost(meter->tuning, lane, scratch->draws[slot][i].wall);
        }
        query->line[slot] = colour_sub(lane->colour, gauge->aim);
    }
    for (int i = 0; slot == 0 && i < count; i++) {
        portions[i].deviation = colour_add(portions[i].deviation, gauge->given.deviation);
        portions[i].grams += gauge->given.grams;
    }
    query->list[slot] = portions;
    query->count[slot] = count;
    return visits + (long)DRAW_WORK * count;
}

static void keep_match(const Meter *meter, const MeterScratch *scratch, const RankedAttempt *candidate,
                       const LaneMatch *match, Metered *best) {
    const MeterAttempt *attempt = &candidate->attempt;
    const LaneRecipe *recipe = attempt->gauge->recipe;
    *best = (Metered){.recipe = (int)(recipe - meter->recipes),
                      .moves = attempt->total_moves,
                      .error = match->error + attempt->gauge->miss,
                      .cost = match->cost + candidate->penalty,

                      .natural_width = attempt->natural_width};
    memcpy(best->draw, recipe->draw, sizeof best->draw);
    for (int slot = 0; slot < CORNERS; slot++)
        if (attempt->moves[attempt->order[slot]] > 0)
            best->draw[recipe->corner[attempt->order[slot]]] = scratch->draws[slot][match->pick[slot]];
}

/* Updates `best` if the candidate beats it. `slack` is surplus allowed beyond the ceiling. Returns the work done. */
static long attempt_candidate(const Meter *meter, MeterScratch *scratch, const RankedAttempt *candidate, double slack,
                              Metered *best) {
    const LanesTuning *tuning = meter->tuning;
    const Gauge *gauge = candidate->attempt.gauge;
    LaneMatch match = {.cost = best->cost - candidate->penalty};
    MatchQuery query = {.least_grams = fmax(1, fmin(gauge->low, gauge->recipe->low) - slack),
                        .most_grams = fmax(gauge->low + gauge->width, gauge->recipe->high) + slack,
                        .radius = fmin(tuning->radius * candidate->attempt.error, match.cost),
                        .pairs = (long)(tuning->pair_overrun * meter->limits.pairs)};
    for (int slot = 0; slot < CORNERS; slot++) {
        match.work += list_corner(meter, scratch, &candidate->attempt, slot, &query);
        if (query.count[slot] == 0) return match.work;
    }
    /* A match far inside the radius means that the cells were crowded, and not all were compared. */
    while (lane_matcher_run(scratch->matcher, &query, &match)) {
        keep_match(meter, scratch, candidate, &match, best);
        if (match.error > query.radius / tuning->rematch || match.error < meter->budget.enough) break;
        query.radius = match.error;
    }
    return match.work;
}

static void run_task(void *context, int task, int worker) {
    Meter *meter = context;
    Metered *best = &meter->best[task];
    *best = (Metered){.recipe = -1, .cost = INFINITY};
    const RankedAttempt *first = &meter->candidate[0];
    double work = 0;
    double expected = first->penalty + meter->tuning->radius * first->attempt.error + meter->budget.wall_price;
    for (int i = task; i < meter->candidate_count && work < meter->budget.work / TASKS / 2; i += TASKS) {
        const RankedAttempt *candidate = &meter->candidate[i];
        double room = (best->recipe < 0 ? expected : best->cost) - candidate->penalty;
        if (room < meter->tuning->least_chance * candidate->attempt.error ||
            (best->recipe >= 0 && room < meter->budget.enough))
            continue;
        work += (double)attempt_candidate(meter, &meter->scratch[worker], candidate, 0, best);
    }
}

/* The candidate with at most `most` moves for each corner that has such draws. Their density is better known. */
static RankedAttempt simpler_candidate(const Meter *meter, const RankedAttempt *candidate, int most) {
    const Gauge *gauge = candidate->attempt.gauge;
    int moves[CORNERS];
    for (int j = 0; j < CORNERS; j++) {
        moves[j] = candidate->attempt.moves[j];
        if (moves[j] > most && gauge->spacing[j][most] < INFINITY) moves[j] = most;
    }
    RankedAttempt simpler = {gauge_forecast(gauge, moves, &meter->limits), candidate->penalty};
    simpler.penalty += meter->budget.move_price * (simpler.attempt.total_moves - candidate->attempt.total_moves);
    return simpler;
}

/* Where the forecast was too hopeful, tries the best candidates again with wider lists and cells. */
static void widen_search(Meter *meter, Metered *best) {
    const LanesTuning *tuning = meter->tuning;
    const RankedAttempt *first = &meter->candidate[0];
    double hoped = first->attempt.error, allowed = first->penalty + tuning->widen_prices * meter->budget.wall_price;

    for (int round = 0; round < tuning->widenings && best->cost > allowed + tuning->widen_errors * hoped; round++) {
        hoped = fmax(tuning->widen_growth * hoped, 1e-8);
        double slack = fmin(tuning->most_slack * hoped, tuning->first_slack * pow(tuning->widen_growth, round));
        for (int i = 0; i < 2; i++) {
            const RankedAttempt *other = &meter->candidate[i * (round + 1) % meter->candidate_count];
            RankedAttempt wider = simpler_candidate(meter, other, i ? max_int(2, 4 - round / 2) : MOST_MOVES);
            wider.attempt.error = fmax(wider.attempt.error, hoped);
            attempt_candidate(meter, &meter->scratch[0], &wider, slack, best);
        }
    }
}

Metered meter_run(Meter *meter, const LaneRecipe *recipes, int count, const MeterBudget *budget) {
    const LanesTuning *tuning = meter->tuning;
    assert(count <= MOST_RECIPES);
    meter->recipes = recipes;
    meter->budget = *budget;
    meter->limits = (AttemptLimits){
        clamp(budget->work / TASKS * tuning->attempt_work, tuning->least_pairs, tuning->most_pairs), budget->enough};
    meter->most_visits = meter->limits.pairs +
                         clamp(budget->work / tuning->listing_divisor, tuning->least_listing, tuning->most_listing);
    meter->candidate_count = 0;
    for (int i = 0; i < count; i++)
        if (gauge_set(&meter->gauge[i], &recipes[i], meter->span, meter->tuning, meter->most_visits))
            add_candidates(meter, &meter->gauge[i]);
    Metered best = {.recipe = -1, .cost = INFINITY};
    if (meter->candidate_count == 0) return best;
    qsort(meter->candidate, (size_t)meter->candidate_count, sizeof(RankedAttempt), by_promise);
    pool_run(meter->pool, TASKS, run_task, meter);
    for (int task = 0; task < TASKS; task++)
        if (meter->best[task].cost < best.cost) best = meter->best[task];
    widen_search(meter, &best);
    assert(best.recipe < count && best.moves <= budget->most_moves);
    return best;
}
