#include "schedule/lanes/metering.h"

#include "schedule/lanes/rough.h"
#include "schedule/lanes/tuning.h"

#include <stdlib.h>

enum {
    CREWS = 4,       /* the attempts are dealt out to this many tasks, whatever the number of threads */
    NEIGHBOURS = 81, /* one move more, fewer or the same for each corner */
    ROUNDS = 11,     /* of widening an attempt that found nothing */
    DRAW_WORK = 10   /* listing one draw, in pairs visited */
};

/* Grams of surplus beyond a recipe's range. A widened search gets five times as much each round. */
static const double FIRST_SLACK = 1e-4;

typedef struct {
    Attempt attempt;
    double price; /* of its recipe, its miss and its moves */
    int serial;
} Candidate;

/* One thread's scratch space. */
typedef struct {
    Matcher *matcher;
    Draw draws[CORNERS][MAX_PORTIONS];
    Portion portions[CORNERS][MAX_PORTIONS];
} Desk;

struct Meter {
    Pool *pool;
    const Span *span;
    Desk *desks;
    const Recipe *recipes;
    MeterBudget budget;
    Allowance allowance;
    double most_steps; /* for listing one lane's draws */
    Gauge gauge[MAX_RECIPES];
    Candidate candidate[MAX_RECIPES * NEIGHBOURS];
    int candidate_count;
    Metered best[CREWS];
};

Meter *meter_create(Arena *arena, Pool *pool, const Span *span) {
    Meter *meter = ARENA_NEW(arena, Meter, 1);
    Desk *desks = ARENA_NEW(arena, Desk, pool_size(pool));
    if (!meter || !desks) return NULL;
    meter->pool = pool;
    meter->span = span;
    meter->desks = desks;
    for (int i = 0; i < pool_size(pool); i++) desks[i].matcher = matcher_create(arena);
    return arena->failed ? NULL : meter;
}

/* ---- Choosing the attempts ---- */

static double forecast_cost(const Meter *meter, const Attempt *attempt) {
    return attempt->error + meter->budget.move_price * attempt->total_moves;
}

/* The fewest moves, above `moves`, that give a corner finer draws; 0 if none do. */
static int finer_moves(const Gauge *gauge, int j, int moves) {
    for (int more = moves + 1; more <= MAX_MOVES; more++)
        if (gauge->spacing[j][more] < gauge->spacing[j][moves]) return more;
    return 0;
}

/* Gives the next moves to the coarsest corner, again and again, and returns the best point on that path. */
static Attempt best_moves(const Meter *meter, const Gauge *gauge) {
    int moves[CORNERS] = {0};
    Attempt attempt = gauge_forecast(gauge, moves, &meter->allowance), best = attempt;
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
        attempt = gauge_forecast(gauge, moves, &meter->allowance);
        if (forecast_cost(meter, &attempt) < forecast_cost(meter, &best)) best = attempt;
    }
}

static void add_candidates(Meter *meter, const Gauge *gauge) {
    Attempt centre = best_moves(meter, gauge);
    for (int code = 0; code < NEIGHBOURS; code++) {
        int moves[CORNERS], total = 0;
        bool valid = true;
        for (int j = 0, digits = code; j < CORNERS; j++, digits /= 3) {
            moves[j] = centre.moves[j] + digits % 3 - 1;
            total += moves[j];
            valid = valid && moves[j] >= 0 && moves[j] <= MAX_MOVES;
        }
        if (!valid || total > meter->budget.most_moves || abs(total - centre.total_moves) > 2) continue;
        Attempt attempt = gauge_forecast(gauge, moves, &meter->allowance);
        if (attempt.error == INFINITY) continue;
        double price = gauge->recipe->price + gauge->miss + meter->budget.move_price * total;
        meter->candidate[meter->candidate_count] = (Candidate){attempt, price, meter->candidate_count};
        meter->candidate_count++;
    }
}

/* Half the forecast, since the attempts worth making first are those that could well beat it. */
static double promise(const Candidate *candidate) { return candidate->price + 0.5 * candidate->attempt.error; }

static int by_promise(const void *one, const void *other) {
    const Candidate *a = one, *b = other;
    int order = compare_doubles(promise(a), promise(b));
    return order ? order : a->serial - b->serial;
}

/* ---- Making an attempt ---- */

/* What leaving a lane's wall here costs its next draw, in prices. */
static double wall_cost(const Lane *lane, int wall) {
    double crowded = LANES_TUNING.crowding * lane->length / (lane->length - wall + 1);
    return LANES_TUNING.wall_cost * square((double)wall / lane->length - LANES_TUNING.best_wall) +
           crowded * crowded * crowded;
}

/* Lists a corner's draws into place `slot` of the query. Returns the work done. */
static long list_corner(const Meter *meter, Desk *desk, const Attempt *attempt, int slot, MatchQuery *query) {
    const Gauge *gauge = attempt->gauge;
    const Stock *stock = &gauge->recipe->stock;
    int j = attempt->order[slot], l = gauge->recipe->corner[j], count = 1;
    Portion *portions = desk->portions[slot];
    long steps = 0;
    portions[0] = (Portion){{0, 0, 0}, 0, 0};
    query->line[slot] = (Colour){0, 0, 0};
    if (j < gauge->corners) {
        const Lane *lane = &stock->lane[l];
        double reach = gauge_reach(attempt, j), per_gram = 1 / (lane->grams + 1e-300);
        DrawRange range = {(gauge->amount[j] - reach) * per_gram, (gauge->amount[j] + reach) * per_gram, MAX_PORTIONS,
                           (long)(2 * meter->most_steps)};
        count = draws_list(&gauge->lane[j], attempt->moves[j], &range, desk->draws[slot]);
        steps = range.steps;

        for (int i = 0; i < count; i++) {
            portions[i] = gauge_portion(stock, l, &desk->draws[slot][i], gauge->aim);
            portions[i].price = meter->budget.wall_price * wall_cost(lane, desk->draws[slot][i].wall);
        }
        query->line[slot] = colour_sub(lane->colour, gauge->aim);
    }
    for (int i = 0; slot == 0 && i < count; i++) {
        portions[i].offset = colour_add(portions[i].offset, gauge->given.offset);
        portions[i].grams += gauge->given.grams;
    }
    query->list[slot] = portions;
    query->count[slot] = count;
    return steps + (long)DRAW_WORK * count;
}

static void keep_match(const Meter *meter, const Desk *desk, const Candidate *candidate, const Match *match,
                       Metered *best) {
    const Attempt *attempt = &candidate->attempt;
    const Recipe *recipe = attempt->gauge->recipe;
    *best = (Metered){.recipe = (int)(recipe - meter->recipes),
                      .moves = attempt->total_moves,
                      .error = match->error + attempt->gauge->miss,
                      .cost = match->cost + candidate->price,
                      .forecast = attempt->error,
                      .natural_width = attempt->natural_width};
    memcpy(best->draw, recipe->draw, sizeof best->draw);
    for (int slot = 0; slot < CORNERS; slot++)
        if (attempt->moves[attempt->order[slot]] > 0)
            best->draw[recipe->corner[attempt->order[slot]]] = desk->draws[slot][match->pick[slot]];
}

/* Updates `best` if the candidate beats it. `slack` is surplus allowed beyond the ceiling. Returns the work done. */
static long attempt_candidate(const Meter *meter, Desk *desk, const Candidate *candidate, double slack, Metered *best) {
    const Gauge *gauge = candidate->attempt.gauge;
    Match match = {.cost = best->cost - candidate->price};
    MatchQuery query = {.least_grams = fmax(1, fmin(gauge->low, gauge->recipe->low) - slack),
                        .most_grams = fmax(gauge->low + gauge->width, gauge->recipe->high) + slack,
                        .radius = fmin(1.5 * candidate->attempt.error, match.cost),
                        .pairs = (long)(3 * meter->allowance.pairs)};
    for (int slot = 0; slot < CORNERS; slot++) {
        match.work += list_corner(meter, desk, &candidate->attempt, slot, &query);
        if (query.count[slot] == 0) return match.work;
    }
    /* A match far inside the radius means that the cells were crowded, and not all were compared. */
    while (matcher_run(desk->matcher, &query, &match)) {
        keep_match(meter, desk, candidate, &match, best);
        if (match.error > query.radius / 16 || match.error < meter->budget.enough) break;
        query.radius = match.error;
    }
    return match.work;
}

static void run_crew(void *context, int crew, int worker) {
    Meter *meter = context;
    Metered *best = &meter->best[crew];
    *best = (Metered){.recipe = -1, .cost = INFINITY};
    const Candidate *first = &meter->candidate[0];
    double work = 0, expected = first->price + 1.5 * first->attempt.error + meter->budget.wall_price;
    for (int i = crew; i < meter->candidate_count && work < meter->budget.work / CREWS / 2; i += CREWS) {
        const Candidate *candidate = &meter->candidate[i];
        double room = (best->recipe < 0 ? expected : best->cost) - candidate->price;
        if (room < 0.3 * candidate->attempt.error || (best->recipe >= 0 && room < meter->budget.enough)) continue;
        work += (double)attempt_candidate(meter, &meter->desks[worker], candidate, 0, best);
    }
}

/* The candidate with at most `most` moves for each corner that has such draws. Their density is better known. */
static Candidate simpler_candidate(const Meter *meter, const Candidate *candidate, int most) {
    const Gauge *gauge = candidate->attempt.gauge;
    int moves[CORNERS];
    for (int j = 0; j < CORNERS; j++) {
        moves[j] = candidate->attempt.moves[j];
        if (moves[j] > most && gauge->spacing[j][most] < INFINITY) moves[j] = most;
    }
    Candidate simpler = {gauge_forecast(gauge, moves, &meter->allowance), candidate->price};
    simpler.price += meter->budget.move_price * (simpler.attempt.total_moves - candidate->attempt.total_moves);
    return simpler;
}

/* Where the forecast was too hopeful, tries the best candidates again with wider lists and cells. */
static void widen_search(Meter *meter, Metered *best) {
    const Candidate *first = &meter->candidate[0];
    double hoped = first->attempt.error, allowed = first->price + 3 * meter->budget.wall_price;

    for (int round = 0; round < ROUNDS && best->cost > allowed + 6 * hoped; round++) {
        hoped = fmax(5 * hoped, 1e-8);
        double slack = fmin(4 * hoped, FIRST_SLACK * pow(5, round));
        for (int i = 0; i < 2; i++) {
            const Candidate *other = &meter->candidate[i * (round + 1) % meter->candidate_count];
            Candidate wider = simpler_candidate(meter, other, i ? max_int(2, 4 - round / 2) : MAX_MOVES);
            wider.attempt.error = fmax(wider.attempt.error, hoped);
            attempt_candidate(meter, &meter->desks[0], &wider, slack, best);
        }
    }
}

Metered meter_run(Meter *meter, const Recipe *recipes, int count, const MeterBudget *budget) {
    meter->recipes = recipes;
    meter->budget = *budget;
    meter->allowance = (Allowance){clamp(budget->work / CREWS / 4, 1000, 1e6), budget->enough};
    meter->most_steps = meter->allowance.pairs + clamp(budget->work / 6, 5000, 60000);
    meter->candidate_count = 0;
    for (int i = 0; i < count; i++)
        if (gauge_set(&meter->gauge[i], &recipes[i], meter->span, meter->most_steps))
            add_candidates(meter, &meter->gauge[i]);
    Metered best = {.recipe = -1, .cost = INFINITY};
    if (meter->candidate_count == 0) return best;
    qsort(meter->candidate, (size_t)meter->candidate_count, sizeof(Candidate), by_promise);
    pool_run(meter->pool, CREWS, run_crew, meter);
    for (int crew = 0; crew < CREWS; crew++)
        if (meter->best[crew].cost < best.cost) best = meter->best[crew];
    widen_search(meter, &best);
    return best;
}
