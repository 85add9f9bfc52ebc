#include "schedule/forest/join.h"

#include "base/maths.h"
#include "schedule/forest/work.h"

enum { MOST_TASKS = 64, WORK_PER_TASK = 16000, ENTRIES_PER_SLICE = 1500, TOUCH_UP_BLOCKS = 128 };

static const double SLOTS_PER_PART = 2.3;  /* on average */
static const double FIRST_PAIRS = 30;      /* of the first round, per meeting of the last */
static const double ROUND_GROWTH = 200;    /* of the pairs */
static const double EARLY_SHARE = 1. / 16; /* of the meetings, for each round but the last */
static const double COARSEST = 16;
static const double TOUCH_UP_FILL = 0.3; /* touch-ups per cell of their grid */

/* The first blocks of a tier, looked up among all parts up to another tier. */
typedef struct {
    int tier, blocks, table_tier;
    bool with_tubes;
} Pairing;

/* Simple recipes are few and may be far off; intricate ones are many and must be close. So the join runs in rounds,
 * with ever more pairs on an ever finer grid. */
typedef struct {
    Join *join;
    ProbeRules rules;
    Pairing pairings[2 * TIERS];
    int pairing_count;
    int top_tier; /* that takes part */
    double pairs, look_ups;
    CellTable tables[TIERS + 1];
    const CellTable *table_of[TIERS];
    int table_count, slices;
    int tasks;
    int64_t patience;
    ProbeCounts counts[MOST_TASKS];
} Round;

void join_init(Join *join, Arena *arena, Pool *pool, const Control *control, int most_parts, int most_matches) {
    int workers = pool_size(pool);
    *join = (Join){.matches = {ARENA_NEW(arena, Pick, 2 * most_matches)},
                   .pool = pool,
                   .control = control,
                   .sieve = sieve_choose()->run,
                   .probes = ARENA_NEW(arena, Probe, workers),
                   .touch_ups = ARENA_NEW(arena, Block, TOUCH_UP_BLOCKS),
                   .most_matches = most_matches};
    table_room_init(&join->room, arena, parts_most(most_parts), workers);
    for (int i = 0; i < workers && join->probes; i++)
        join->probes[i].matches.picks = ARENA_NEW(arena, Pick, most_matches);
}

static int parts_up_to(const Parts *parts, int tier) {
    int count = 0;
    for (int i = 0; i <= tier; i++) count += parts->count[i];
    return count;
}

static int add_tiers(const Menu *menu) { return (int)(menu->add_level / LEVELS_PER_TIER + 0.5f); }

/* Pairs the tiers whose sum, with a tube's, is at most `ceiling`, as far as the look-ups allow. */
static void plan_round(Round *round, int ceiling, double look_ups) {
    const Parts *parts = round->rules.parts;
    const Menu *menu = round->rules.menu;
    round->pairing_count = 0;
    round->pairs = round->look_ups = 0;
    for (int with_tubes = 0; with_tubes <= (menu->stocked_count > 0); with_tubes++) {
        double each = with_tubes ? SLOTS_PER_PART * menu->stocked_count : 1;
        double affordable = look_ups / each;
        for (int tier = FIRST_TIER; tier <= round->top_tier && affordable > 0; tier++) {
            int table_tier = min_int(ceiling - tier - with_tubes * add_tiers(menu), round->top_tier);
            if (table_tier < 0 || !parts->count[tier]) continue;
            double share = fmin(1, affordable / parts->count[tier]);
            int blocks = (int)ceil(share * (parts->first_block[tier + 1] - parts->first_block[tier]));
            round->pairings[round->pairing_count++] = (Pairing){tier, blocks, table_tier, with_tubes};
            round->look_ups += share * parts->count[tier] * each;
            round->pairs += share * parts->count[tier] * each * parts_up_to(parts, table_tier);
            affordable -= parts->count[tier];
        }
    }
}

/* One table for each tier in use, unless a larger one is nearly the same. */
static void prepare_tables(Round *round, double pitch) {
    const Parts *parts = round->rules.parts;
    bool used[TIERS] = {false};
    for (int i = 0; i < round->pairing_count; i++) used[round->pairings[i].table_tier] = true;
    table_room_clear(&round->join->room);
    round->table_count = 0;
    for (int tier = parts->top_tier; tier >= 0; tier--) {
        int count = parts_up_to(parts, tier);
        if (!used[tier]) continue;
        if (!round->table_count || 2 * count <= round->tables[round->table_count - 1].count)
            table_prepare(&round->tables[round->table_count++], &round->join->room, parts->blocks,
                          parts->first_block[tier + 1], count, pitch);
        round->table_of[tier] = &round->tables[round->table_count - 1];
    }
}

/* Copies the parts that are small enough to finish a pair, simplest first. Returns their number. */
static int collect_touch_ups(Round *round, double reach) {
    const Parts *parts = round->rules.parts;
    Block *blocks = round->join->touch_ups;
    float squared_reach = (float)square(reach), cheapest = INFINITY;
    int count = 0;
    for (int b = 1; b < parts->first_block[TIERS] && count < (TOUCH_UP_BLOCKS - 1) * BLOCK_PARTS; b++)
        for (const Part *part = parts->blocks[b]->part; part < parts->blocks[b]->part + parts->blocks[b]->count;
             part++) {
            if (portion_squared_deviation(part->portion) > squared_reach || part->portion[GRAMS] < 1e-4f) continue;
            blocks[count / BLOCK_PARTS].part[count % BLOCK_PARTS] = *part;
            blocks[count / BLOCK_PARTS].count = count % BLOCK_PARTS + 1;
            cheapest = fminf(cheapest, part->price);
            count++;
        }
    round->rules.cheapest_touch_up = cheapest + round->rules.menu->merge_price;
    return count;
}

static void fill_touch_ups(Round *round, double pitch, double finest, int worker) {
    const Block *blocks[TOUCH_UP_BLOCKS];
    CellTable *table = &round->tables[TIERS];
    int count = collect_touch_ups(round, round->rules.menu->forecast->setting->tuning.touch_up_reach * pitch);
    if (!count) return;
    for (int b = 0; b < TOUCH_UP_BLOCKS; b++) blocks[b] = &round->join->touch_ups[b];
    table_prepare(table, &round->join->room, blocks, (count + BLOCK_PARTS - 1) / BLOCK_PARTS, count,
                  fmax(finest, pitch * cbrt(TOUCH_UP_FILL / count)));
    table_fill(table, &round->join->room, 0, 1, worker);
    table->blocks = NULL;
    round->rules.touch_ups = table;
}

typedef struct {
    Round *round;
    double pitch, finest;
    bool touch_up;
} Filling;

/* The largest table comes first, in slices; then the touch-ups and the other tables. */
static void fill_task(void *context, int task, int worker) {
    const Filling *filling = context;
    Round *round = filling->round;
    if (task < round->slices)
        table_fill(round->tables, &round->join->room, task, round->slices, worker);
    else if (task > round->slices)
        table_fill(&round->tables[task - round->slices], &round->join->room, 0, 1, worker);
    else if (filling->touch_up)
        fill_touch_ups(round, filling->pitch, filling->finest, worker);
}

static void probe_task(void *context, int task, int worker) {
    Round *round = context;
    const Parts *parts = round->rules.parts;
    Probe *probe = &round->join->probes[worker];
    probe_begin(probe, &round->rules, round->patience);
    for (int i = 0; i < round->pairing_count && !control_stopped(round->join->control); i++) {
        const Pairing *pairing = &round->pairings[i];
        int first = (task + 7 * i) % round->tasks;
        if (first < pairing->blocks)
            probe_blocks(probe, parts->blocks + parts->first_block[pairing->tier] + first, pairing->blocks - first,
                         round->tasks, round->table_of[pairing->table_tier], pairing->with_tubes);
    }
    probe_finish(probe);
    round->counts[task] = probe->counts;
}

/* Merges the threads' matches into the join's, which may have found some of them before. */
static void gather_matches(Join *join, float reach) {
    Shortlist *found = &join->probes->matches, *all = &join->matches;
    for (int worker = 1; worker < pool_size(join->pool); worker++)
        for (int i = 0; i < join->probes[worker].matches.count; i++)
            shortlist_offer(found, join->probes[worker].matches.picks[i]);
    shortlist_sort(found);
    shortlist_merge(all, found);
    while (all->count && all->picks[all->count - 1].value > all->picks->value + reach) all->count--;
}

/* Returns the number of meetings. `*cut_short` tells whether there would have been many more. */
static double play_round(Round *round, double pitch, double meetings, const JoinBudget *budget, bool last,
                         bool *cut_short) {
    Join *join = round->join;
    round->rules.bound =
        join->matches.count == budget->matches ? join->matches.picks[budget->matches - 1].value : INFINITY;
    if (join->matches.count)
        round->rules.bound = fminf(round->rules.bound, join->matches.picks->value + round->rules.reach);
    round->rules.touch_ups = NULL;
    prepare_tables(round, pitch);
    Filling filling = {round, pitch, budget->finest_touch_up,
                       last && pitch > 1.5 * fmax(budget->finest, budget->finest_touch_up)};
    round->slices = min_int(pool_size(join->pool), 1 + round->tables->count / ENTRIES_PER_SLICE);
    pool_run(round->slices > 1 ? join->pool : NULL, round->slices + round->table_count, fill_task, &filling);
    round->tasks = clamp_int((round->look_ups + 8 * meetings) / WORK_PER_TASK, 1, MOST_TASKS);
    round->patience = (int64_t)((12 * meetings + round->look_ups) / round->tasks);
    for (int i = 0; i < pool_size(join->pool); i++) {
        join->probes[i].matches.count = 0;
        join->probes[i].matches.limit = budget->matches;
    }
    pool_run(join->pool, round->tasks, probe_task, round);
    gather_matches(join, round->rules.reach);
    join->work += WORK_PER_ENTRY * (double)join->room.entries_used;
    double met = 0;
    int impatient = 0;
    for (const ProbeCounts *counts = round->counts; counts < round->counts + round->tasks; counts++) {
        join->work += WORK_PER_QUERY * (double)counts->queries + WORK_PER_LOOK_UP * (double)counts->look_ups +
                      WORK_PER_HIT * (double)counts->hits + WORK_PER_PAIR * (double)counts->pairs;
        met += (double)counts->meetings;
        impatient += counts->pairs >= round->patience;
    }
    *cut_short = 2 * impatient > round->tasks;
    return met;
}

/* The highest ceiling with at most so many pairs, or else the lowest with any. */
static int ceiling_for(Round *round, double pairs, double look_ups, int top) {
    int ceiling = FIRST_TIER;
    for (double before = 0; ceiling <= top; ceiling++) {
        plan_round(round, ceiling, look_ups);
        if (round->pairs > pairs && before > 0) break;
        before = round->pairs;
    }
    plan_round(round, ceiling - 1, look_ups);
    return ceiling - 1;
}

void join_run(Join *join, const Menu *menu, const Parts *parts, JoinBudget budget) {
    Round round = {.join = join,
                   .rules = {.menu = menu, .parts = parts, .sieve = join->sieve, .reach = (float)budget.reach}};
    budget.matches = min_int(budget.matches, join->most_matches);
    join->matches.count = 0;
    join->matches.limit = budget.matches;
    join->work = 0;
    int top = 2 * parts->top_tier + add_tiers(menu);
    double crowding = budget.crowding, goal = FIRST_PAIRS * fmin(budget.meetings, 2e4);
    for (int played = 0, retreats = 0; retreats < 3; played++) {
        double most = budget.meetings / (crowding * pow(budget.finest, 3));
        round.top_tier = parts->top_tier;
        ceiling_for(&round, most, budget.look_ups, top);
        bool last = played > 0 && round.pairs < 20 * goal, cut_short = false;
        while (!last && round.top_tier > FIRST_TIER &&
               parts_up_to(parts, round.top_tier - 1) > EARLY_SHARE * parts->total)
            round.top_tier--;
        if (!last) ceiling_for(&round, fmin(goal, round.pairs / 8), EARLY_SHARE * budget.look_ups + 1000, top);
        if (round.pairs <= 0) return;
        double meetings =
            last ? budget.meetings
                 : fmin(EARLY_SHARE * budget.meetings, 40 * sqrt(sqrt(round.pairs)) + budget.matches * 20) + 100;
        double pitch = fmin(cbrt(meetings / (crowding * round.pairs)), COARSEST), volume = pow(pitch, 3);
        double met = play_round(&round, pitch, meetings, &budget, last, &cut_short);
        crowding = (met + 3) / (round.pairs * volume + 3 / crowding) * (cut_short ? 3 : 1);
        retreats += cut_short;
        if (last && !cut_short) return;
        if (!cut_short) goal *= ROUND_GROWTH;
    }
}
