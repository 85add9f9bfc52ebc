#include "schedule/batch/horizon/horizon.h"

#include <assert.h>
#include <string.h>

enum { MOST_COLUMNS = 20000, MOST_ROUNDS = 100 };
static const double USED = 1e-6; /* a column's value, above GLPK's tolerance */

/* The work of screening a site, of translating a row or column, and of a pivot for each row or column. */
static const double SCREEN_WORK = 50, TRANSLATION_WORK = 3000, PIVOT_WORK = 14;

bool horizon_start(Horizon *horizon, const Job *job, const BatchTuning *tuning, const MoveRules *rules, double effort,
                   Arena *arena) {
    int lengths[MOST_SITE_WELLS] = {tuning->single_horizon, tuning->pair_horizon, tuning->triple_horizon,
                                    tuning->quad_horizon};
    *horizon = (Horizon){.tuning = tuning,
                         .rules = rules,
                         .length = lengths[rules->layout->site_wells - 1],
                         .rounds = clamp_int(tuning->rounds * cbrt(effort), 1, MOST_ROUNDS),
                         .master = {.model = job_model(job, ROLE_HORIZON),
                                    .control = job->control,
                                    .columns = ARENA_NEW(arena, HorizonColumn, MOST_COLUMNS),
                                    .variables = ARENA_NEW(arena, int, MOST_COLUMNS)},
                         .histories = ARENA_NEW(arena, History, MOST_COLUMNS),
                         .pricing = ARENA_NEW(arena, Pricing, 1),
                         .difficulty = ARENA_NEW(arena, double, job->instance->target_count)};
    if (arena->failed) return false;
    Pricing *pricing = horizon->pricing;
    pricing->tuning = tuning;
    pricing->rules = rules;
    pricing->now = &horizon->now;
    pricing->duals = &horizon->duals;
    pricing->width = clamp_int(tuning->labels * cbrt(effort), 1, MOST_LABELS);
    pricing->first_work = tuning->first_work * cbrt(effort);
    pricing->later_work = tuning->later_work * cbrt(effort);
    pricing->depth = horizon_is_assignment(horizon->master.model) ? 1 : tuning->services;
    return true;
}

void horizon_end(Horizon *horizon) { horizon_close(&horizon->master); }

double horizon_work(const Horizon *horizon) {
    const HorizonMaster *master = &horizon->master;
    return horizon->pricing->work + SCREEN_WORK * horizon->seen * horizon->rules->layout->site_count +
           TRANSLATION_WORK * master->translated + PIVOT_WORK * master->pivoted;
}

static HorizonColumn column_of(const Horizon *horizon, const History *history) {
    BatchState *scratch = &horizon->pricing->state;
    HorizonColumn column = history_play(history, horizon->rules, scratch);
    history_undo(&column, &horizon->now, scratch);
    return column;
}

static void add_history(Horizon *horizon, const History *history, HorizonColumn column) {
    assert(horizon->master.column_count < MOST_COLUMNS);
    horizon->histories[horizon->master.column_count] = *history;
    horizon->master.columns[horizon->master.column_count++] = column;
}

/* Keeps the histories that were in use or nearly so, as columns for the wells as they are now. */
static void carry_over(Horizon *horizon, const BatchState *state) {
    HorizonMaster *master = &horizon->master;
    int count = master->column_count, passed = state->due - horizon->now.due;
    double bar = horizon->tuning->keep_bar * horizon->pricing->scale;
    horizon->now = horizon->pricing->state = *state;
    master->column_count = 0;
    for (int c = 0; c < count; c++) {
        History history = horizon->histories[c];
        if (history.count &&
            (horizon_use(master, c) > USED || horizon_reduced_cost(&master->columns[c], &horizon->duals) < bar))
            add_history(horizon, &history, column_of(horizon, &history));
    }
    horizon_close(master);
    int known = max_int(master->problem.target_count - passed, 0);
    if (known) memmove(horizon->duals.target, horizon->duals.target + passed, (size_t)known * sizeof(double));
    master->problem.target_count = known;
}

/* A target that the LP leaves out will get the screen's best move. For one that is nearly due, that would break
 * histories which are about to be played, so it costs more. */
static void state_problem(Horizon *horizon, double scale) {
    const BatchTuning *tuning = horizon->tuning;
    const MoveRules *rules = horizon->rules;
    const BatchState *now = &horizon->now;
    HorizonProblem *problem = &horizon->master.problem;
    int left = rules->instance->target_count - now->due, known = problem->target_count;
    problem->target_count = min_int(left, horizon->length);
    problem->well_count = rules->layout->well_count;
    problem->needed_grams = now->shortfall;
    problem->usual_grams = fmax(0, (double)now->shortfall / left);
    problem->leftover_cost = rules->instance->gram_cost - rules->prices.gram;
    problem->operations_left = now->spare + max_int(0, -now->shortfall);
    double bought = rules->prices.gram * problem->usual_grams;
    for (horizon->seen = max_int(horizon->seen, now->due); horizon->seen < now->due + problem->target_count;
         horizon->seen++)
        horizon->difficulty[horizon->seen] =
            screen_best_move(rules, now, &(WellClaims){0}, horizon->seen, 1).cost - bought;
    double far_penalty = rules->layout->site_wells == 1 ? tuning->single_penalty : tuning->joined_penalty, mean = 0;
    for (int t = 0; t < problem->target_count; t++) mean += horizon->difficulty[now->due + t] / problem->target_count;
    for (int t = 0; t < problem->target_count; t++) {
        double own = horizon->difficulty[now->due + t];
        problem->usual_cost[t] = bought + own + tuning->to_mean * fmax(mean - own, 0) +
                                 scale * (far_penalty + tuning->near_penalty * exp(-t / tuning->near_targets));
        if (t >= known) horizon->duals.target[t] = bought + own;
    }
}

/* Adds the best new histories that end at each target. Gives their number. */
static int add_columns(Horizon *horizon) {
    Pricing *pricing = horizon->pricing;
    int before = horizon->master.column_count;
    pricing_search(pricing);
    for (const LabelList *list = pricing->labels; list < pricing->labels + pricing->target_count; list++)
        for (int i = 0, added = 0; i < list->count && added < horizon->tuning->new_columns; i++) {
            History history = label_history(&list->of[i]);
            HorizonColumn column = column_of(horizon, &history);
            if (horizon->master.column_count == MOST_COLUMNS ||
                horizon_reduced_cost(&column, &horizon->duals) > -horizon->tuning->least_gain * pricing->scale)
                continue;
            add_history(horizon, &history, column);
            added++;
        }
    return horizon->master.column_count - before;
}

static void mix_duals(HorizonDuals *duals, const HorizonDuals *old, double share) {
    for (int t = 0; t < HORIZON_TARGETS; t++) duals->target[t] += share * (old->target[t] - duals->target[t]);
    for (int w = 0; w < HORIZON_WELLS; w++) duals->well[w] += share * (old->well[w] - duals->well[w]);
    duals->gram += share * (old->gram - duals->gram);
    duals->operation += share * (old->operation - duals->operation);
}

Status horizon_plan(Horizon *horizon, const BatchState *state, double typical_error, double most_work, Error *error) {
    const BatchTuning *tuning = horizon->tuning;
    Pricing *pricing = horizon->pricing;
    double end = horizon_work(horizon) + most_work;
    carry_over(horizon, state);
    pricing->scale = fmax(typical_error, 1);
    state_problem(horizon, pricing->scale);
    pricing->target_count = horizon->master.problem.target_count;
    for (int round = 1; add_columns(horizon) || round == 1; round++) {
        HorizonDuals old = horizon->duals;
        TRY(horizon_relax(&horizon->master, &horizon->duals, error));
        if (round >= horizon->rounds || horizon_work(horizon) >= end || control_stopped(horizon->master.control)) break;
        mix_duals(&horizon->duals, &old, tuning->smoothing);
    }
    horizon->outdated = true;
    return MIXPLAN_OK;
}

/* The due target's service with the greatest use, over all the histories that start with it. NULL if it is left out. */
static const Service *most_used(const Horizon *horizon, int due) {
    enum { MOST = 64 };
    const Service *services[MOST];
    double uses[MOST];
    int count = 0, best = 0;
    for (int c = 0; c < horizon->master.column_count; c++) {
        const Service *first = &horizon->histories[c].of[0];
        double use = horizon->histories[c].count && first->target == due ? horizon_use(&horizon->master, c) : 0;
        if (use < USED) continue;
        int at = 0;
        while (at < count && !same_service(services[at], first)) at++;
        if (at == MOST) continue;
        uses[at] = at < count ? uses[at] + use : use;
        services[at] = first;
        count += at == count;
        if (uses[at] > uses[best]) best = at;
    }
    return count ? services[best] : NULL;
}

/* The LP's limits hold for its mixture of histories, and one of them alone may overstep them. */
static bool is_affordable(const Horizon *horizon, const BatchState *state, const BatchMove *move) {
    const HorizonProblem *problem = &horizon->master.problem;
    double waste = (double)move_leftover(state, move) * horizon->rules->instance->gram_cost;
    return move_operations(state, move) <= state->spare &&
           waste <= fmax(problem->usual_cost[state->due - horizon->now.due], 0);
}

Status horizon_move(Horizon *horizon, const BatchState *state, BatchMove *move, Error *error) {
    if (horizon->outdated) TRY(horizon_decide(&horizon->master, error));
    horizon->outdated = false;
    const Service *service = most_used(horizon, state->due);
    if (service && is_affordable(horizon, state, &service->move)) {
        *move = service->move;
        return MIXPLAN_OK;
    }
    WellClaims claims;
    for (int well = 0; well < horizon->rules->layout->well_count; well++) {
        claims.points[well] = horizon->duals.well[well];
        claims.grams[well] = state->grams[well];
    }
    *move = screen_best_move(horizon->rules, state, &claims, state->due, 1).move;
    return MIXPLAN_OK;
}

void horizon_follow(Horizon *horizon, const Service *played) {
    for (int c = 0; c < horizon->master.column_count; c++) {
        if (history_follow(&horizon->histories[c], played)) continue;
        horizon->outdated |= horizon_use(&horizon->master, c) > USED;
        horizon->histories[c].count = 0;
        horizon_strike_out(&horizon->master, c);
    }
}
