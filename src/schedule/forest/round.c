#include "schedule/forest/round.h"

#include "base/maths.h"
#include "schedule/forest/work.h"

enum { MOST_TASKS = 64, WORK_PER_TASK = 16000, ENTRIES_PER_SLICE = 1500, TOUCH_UP_BLOCKS = 128 };

static const double TOUCH_UP_FILL = 0.3; /* touch-ups per cell of their grid */

/* A round while it is played. */
typedef struct {
    const Round *round;
    Workshop *shop;
    MeetingRules rules;
    CellTable tables[TIERS], touch_ups;
    const CellTable *table_of[TIERS];
    int table_count, slices, tasks;
    int64_t patience;
    MeetingCounts counts[MOST_TASKS];
} Play;

void workshop_init(Workshop *shop, Arena *arena, Pool *pool, const Control *control, int most_parts, int most_matches) {
    int workers = pool_size(pool);
    *shop = (Workshop){.pool = pool,
                       .control = control,
                       .sieve = sieve_choose(),
                       .probes = ARENA_NEW(arena, Probe, workers),
                       .touch_ups = ARENA_NEW(arena, Block, TOUCH_UP_BLOCKS)};
    dosing_init(&shop->dosing, arena, parts_most(most_parts));
    table_room_init(&shop->room, arena, parts_most(most_parts), workers);
    for (int i = 0; i < workers && shop->probes; i++)
        shop->probes[i].meeting.matches.picks = ARENA_NEW(arena, Pick, most_matches);
}

/* One table for each tier in use, unless a larger one is nearly the same. */
static void prepare_tables(Play *play) {
    const Round *round = play->round;
    bool used[TIERS] = {false};
    for (int i = 0; i < round->plan.count; i++) used[round->plan.pairing[i].table_tier] = true;
    for (int tier = round->parts->top_tier; tier >= 0; tier--) {
        int count = parts_up_to(round->parts, tier);
        if (!used[tier]) continue;
        if (!play->table_count || 2 * count <= play->tables[play->table_count - 1].count)
            table_prepare(&play->tables[play->table_count++], &play->shop->room, round->parts->blocks,
                          round->parts->first_block[tier + 1], count, round->pitch);
        play->table_of[tier] = &play->tables[play->table_count - 1];
    }
}

/* Returns the work. */
static double prepare_dosed_table(Play *play) {
    Workshop *shop = play->shop;
    double work = dosing_run(&shop->dosing, play->round->pitch, shop->pool);
    play->table_of[0] = &play->tables[play->table_count++];
    table_prepare_keys(play->tables, &shop->room, play->round->parts->blocks, shop->dosing.runs, shop->dosing.run_count,
                       play->round->pitch);
    return work;
}

/* Copies the parts that are small enough to finish a pair, simplest first. Returns their number. */
static int collect_touch_ups(Play *play, double reach) {
    const Parts *parts = play->rules.parts;
    Block *blocks = play->shop->touch_ups;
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
    play->rules.cheapest_touch_up = cheapest + play->rules.menu->merge_price;
    return count;
}

static void fill_touch_ups(Play *play, int worker) {
    const Round *round = play->round;
    const Block *blocks[TOUCH_UP_BLOCKS];
    int count = collect_touch_ups(play, round->menu->forecast->setting->tuning.touch_up_reach * round->pitch);
    if (!count) return;
    for (int b = 0; b < TOUCH_UP_BLOCKS; b++) blocks[b] = &play->shop->touch_ups[b];
    table_prepare(&play->touch_ups, &play->shop->room, blocks, (count + BLOCK_PARTS - 1) / BLOCK_PARTS, count,
                  fmax(round->touch_up_pitch, round->pitch * cbrt(TOUCH_UP_FILL / count)));
    table_fill(&play->touch_ups, &play->shop->room, 0, 1, worker);
    play->touch_ups.blocks = NULL;
    play->rules.touch_ups = &play->touch_ups;
}

/* The largest table comes first, in slices; then the touch-ups and the other tables. */
static void fill_task(void *context, int task, int worker) {
    Play *play = context;
    if (task < play->slices)
        table_fill(play->tables, &play->shop->room, task, play->slices, worker);
    else if (task > play->slices)
        table_fill(&play->tables[task - play->slices], &play->shop->room, 0, 1, worker);
    else if (play->round->touch_up_pitch > 0)
        fill_touch_ups(play, worker);
}

static void probe_task(void *context, int task, int worker) {
    Play *play = context;
    const Parts *parts = play->rules.parts;
    const Pairings *plan = &play->round->plan;
    Probe *probe = &play->shop->probes[worker];
    meeting_begin(&probe->meeting, &play->rules, play->patience);
    for (int i = 0; i < plan->count && !control_stopped(play->shop->control); i++) {
        const Pairing *pairing = &plan->pairing[i];
        int first = (task + 7 * i) % play->tasks;
        if (first >= pairing->blocks) continue;
        Errand errand = {.blocks = parts->blocks + parts->first_block[pairing->tier] + first,
                         .count = pairing->blocks - first,
                         .stride = play->tasks,
                         .table = play->table_of[pairing->table_tier],
                         .asking = pairing->asking,
                         .slack = pairing->slack};
        probe_run(probe, &errand);
    }
    meeting_finish(&probe->meeting);
    play->counts[task] = probe->meeting.counts;
}

/* Earlier rounds may have found some of the threads' matches before. */
static void gather_matches(Workshop *shop, Shortlist *all, float reach) {
    Shortlist *found = &shop->probes->meeting.matches;
    for (const Probe *probe = shop->probes + 1; probe < shop->probes + pool_size(shop->pool); probe++)
        for (int i = 0; i < probe->meeting.matches.count; i++) shortlist_offer(found, probe->meeting.matches.picks[i]);
    shortlist_sort(found);
    shortlist_merge(all, found);
    while (all->count && all->picks[all->count - 1].value > all->picks->value + reach) all->count--;
}

static double work_of(const MeetingCounts *counts) {
    return WORK_PER_QUERY * (double)counts->queries + WORK_PER_STEM * (double)counts->stems +
           WORK_PER_LOOK_UP * (double)counts->look_ups + WORK_PER_HIT * (double)counts->hits +
           WORK_PER_PAIR * (double)counts->pairs + WORK_PER_MET_KEY * (double)counts->keys +
           WORK_PER_UNFINISHED * (double)counts->unfinished;
}

static Yield sum_up(const Play *play, double work) {
    Yield yield = {.work = work + WORK_PER_ENTRY * (double)play->shop->room.entries_used};
    int impatient = 0;
    for (const MeetingCounts *counts = play->counts; counts < play->counts + play->tasks; counts++) {
        yield.work += work_of(counts);
        yield.meetings += (double)counts->meetings;
        yield.stems += (double)counts->stems;
        yield.linked += (double)counts->linked;
        impatient += counts->pairs >= play->patience;
    }
    yield.cut_short = 2 * impatient > play->tasks;
    return yield;
}

Yield round_play(const Round *round, Workshop *shop, Shortlist *matches) {
    Play play = {round, shop, {round->menu, round->parts, shop->sieve, .bound = INFINITY, .reach = round->reach}};
    if (matches->count == matches->limit) play.rules.bound = matches->picks[matches->count - 1].value;
    if (matches->count) play.rules.bound = fminf(play.rules.bound, matches->picks->value + round->reach);

    double work = 0;
    table_room_clear(&shop->room);
    if (round->dosed)
        work = prepare_dosed_table(&play);
    else
        prepare_tables(&play);
    play.slices = min_int(pool_size(shop->pool), 1 + play.tables->count / ENTRIES_PER_SLICE);
    pool_run(play.slices > 1 ? shop->pool : NULL, play.slices + play.table_count, fill_task, &play);

    play.tasks = clamp_int((round->plan.look_ups + 8 * round->meetings) / WORK_PER_TASK, 1, MOST_TASKS);
    play.patience = (int64_t)((12 * round->meetings + round->plan.look_ups) / play.tasks);
    for (int i = 0; i < pool_size(shop->pool); i++) {
        shop->probes[i].meeting.matches.count = 0;
        shop->probes[i].meeting.matches.limit = matches->limit;
    }
    pool_run(shop->pool, play.tasks, probe_task, &play);
    gather_matches(shop, matches, round->reach);
    return sum_up(&play, work);
}
