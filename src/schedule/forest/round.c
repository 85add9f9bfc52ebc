#include "schedule/forest/round.h"

#include "base/maths.h"
#include "schedule/forest/blending.h"
#include "schedule/forest/work.h"

enum { MOST_TASKS = 64, WORK_PER_TASK = 16000, ENTRIES_PER_SLICE = 1500 };
enum { MOST_KEY_TASKS = 16, KEYS_PER_TASK = 2500, SPARE_TASK_KEYS = 32 * BLOCK_PARTS };

/* A task gives up once it has this many times its share of the meetings. Those of blends cost more. */
static const double PATIENCE = 12, BLEND_PATIENCE = 3;

/* A round while it is played. */
typedef struct {
    const Round *round;
    Workshop *shop;
    MeetingRules rules;
    bool used[TIERS]; /* the tiers of the tables that are looked into */
    CellTable tables[TIERS];
    const CellTable *table_of[TIERS];
    int table_count, slices, tasks, key_tasks, task_keys;
    KeyRun runs[TIERS][MOST_KEY_TASKS]; /* each task's keys up to a tier */
    MeetingCounts counts[MOST_TASKS];
    struct {
        int64_t stems, wells;
    } keyed[MOST_KEY_TASKS];
} Play;

void workshop_init(Workshop *shop, Arena *arena, Pool *pool, const Control *control, JoinLimits most) {
    int workers = pool_size(pool), key_room = 2 * most.keys + MOST_KEY_TASKS * SPARE_TASK_KEYS;
    *shop = (Workshop){.pool = pool,
                       .control = control,
                       .sieve = sieve_choose(),
                       .probes = ARENA_NEW(arena, Probe, workers),
                       .standings = ARENA_NEW(arena, Standing, workers),
                       .keys = ARENA_NEW(arena, Key, key_room),
                       .key_room = key_room};
    table_room_init(&shop->room, arena, parts_most(most.parts), key_room, workers);
    for (int i = 0; i < workers && shop->probes; i++) meeting_init(&shop->probes[i].meeting, arena, most.matches);
}

/* Makes the keys in the order of their tiers, as far as any table needs them. A task that runs out of room drops its
 * most intricate blends. */
static void key_task(void *context, int task, int worker) {
    Play *play = context;
    const Round *round = play->round;
    const Pairing *pairing = round->keys->pairing, *end = pairing + round->keys->count;
    Probe *probe = &play->shop->probes[worker];
    Key *first = play->shop->keys + task * play->task_keys, *keys = first;
    int top = TIERS - 1;
    int64_t wells = 0;
    while (top && !play->used[top]) top--;
    meeting_begin(&probe->meeting, &play->rules);
    for (int tier = 0; tier <= top; tier++) {
        for (; pairing < end && pairing->table_tier == tier; pairing++) {
            Errand errand = pairing_errand(pairing, round->parts, task, play->key_tasks);
            errand.count = min_int(errand.count, MOST_KEY_BLOCKS - (int)(errand.blocks - round->parts->blocks));
            const Key *before = keys;
            keys = blending_keys(probe, &errand, (float)(1 / round->pitch), keys, first + play->task_keys);
            if (pairing->asking == ASK_WITH_WELL) wells += keys - before;
        }
        play->runs[tier][task] = (KeyRun){first, (int)(keys - first)};
    }
    play->keyed[task].stems = probe->meeting.counts.stems;
    play->keyed[task].wells = wells;
}

static void make_keys(Play *play) {
    double keys = play->round->keys->look_ups;
    play->key_tasks = clamp_int(keys / KEYS_PER_TASK, 1, MOST_KEY_TASKS);
    play->task_keys =
        clamp_int(2 * keys / play->key_tasks + SPARE_TASK_KEYS, 0, play->shop->key_room / play->key_tasks);
    pool_run(play->shop->pool, play->key_tasks, key_task, play);
}

static int entries_up_to(const Play *play, int tier) {
    int count = play->round->keys ? 0 : parts_up_to(play->round->parts, tier);
    for (int task = 0; task < play->key_tasks; task++) count += play->runs[tier][task].count;
    return count;
}

/* One table for each tier in use, unless a larger one is nearly the same. */
static void prepare_tables(Play *play) {
    const Round *round = play->round;
    TableRoom *room = &play->shop->room;
    table_room_clear(room);
    for (int tier = TIERS - 1; tier >= 0; tier--) {
        if (!play->used[tier]) continue;
        int count = entries_up_to(play, tier);
        CellTable *table = &play->tables[play->table_count];
        bool own = !play->table_count || 2 * count <= table[-1].count;
        if (own && round->keys)
            table_prepare_keys(table, room, round->parts->blocks, play->runs[tier], play->key_tasks, round->pitch);
        else if (own)
            table_prepare(table, room, round->parts->blocks, round->parts->first_block[tier + 1], count, round->pitch);
        play->table_count += own;
        play->table_of[tier] = &play->tables[play->table_count - 1];
    }
}

/* Each task fills a slice of every large table, and a share of the small ones. */
static void fill_task(void *context, int task, int worker) {
    Play *play = context;
    for (int i = 0; i < play->table_count; i++) {
        bool large = play->tables[i].count >= (play->slices - 1) * ENTRIES_PER_SLICE;
        if (large || i % play->slices == task)
            table_fill(&play->tables[i], &play->shop->room, large ? task : 0, large ? play->slices : 1, worker);
    }
}

static void probe_task(void *context, int task, int worker) {
    Play *play = context;
    const Pairings *plan = &play->round->plan;
    Probe *probe = &play->shop->probes[worker];
    for (int i = 0; i < play->table_count && probe->cold; i++) table_warm(&play->tables[i]);
    probe->cold = false;
    meeting_begin(&probe->meeting, &play->rules);
    for (int i = 0; i < plan->count && !control_stopped(play->shop->control); i++) {
        Errand errand = pairing_errand(&plan->pairing[i], play->rules.parts, task, play->tasks);
        errand.table = play->table_of[plan->pairing[i].table_tier];
        (play->round->keys ? blending_ask : probe_parts)(probe, &errand);
    }
    meeting_end(&probe->meeting);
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

static double work_of(const MeetingCounts *counts, bool blended) {
    return WORK_PER_QUERY * (double)counts->queries + WORK_PER_STEM * (double)counts->stems +
           WORK_PER_LOOK_UP * (double)counts->look_ups + WORK_PER_HIT * (double)counts->hits +
           WORK_PER_PAIR * (double)counts->entries + blended * WORK_PER_OPPOSED * (double)counts->meetings +
           WORK_PER_ALIGNED * (double)counts->aligned;
}

static Yield sum_up(const Play *play) {
    bool blended = play->round->keys;
    Yield yield = {.work = (blended ? WORK_PER_KEY : WORK_PER_ENTRY) * (double)play->shop->room.entries_used};
    int impatient = 0;
    for (int task = 0; task < play->key_tasks; task++) {
        yield.stems += (double)play->keyed[task].stems;
        yield.wells += (double)play->keyed[task].wells;
    }
    yield.work += WORK_PER_STEM * yield.stems;
    for (const MeetingCounts *counts = play->counts; counts < play->counts + play->tasks; counts++) {
        yield.work += work_of(counts, blended);
        yield.meetings += (double)counts->meetings;
        impatient += !counts_are_bearable(counts, &play->rules);
    }
    yield.cut_short = 2 * impatient > play->tasks;
    return yield;
}

static MeetingRules rules_of(const Play *play, const Shortlist *matches) {
    const Round *round = play->round;
    double meetings = (round->keys ? BLEND_PATIENCE : PATIENCE) * round->meetings / play->tasks;
    MeetingRules rules = {round->menu,
                          round->parts,
                          play->shop->sieve,
                          round->bound,
                          round->reach,
                          .standings = play->shop->standings,
                          .workers = pool_size(play->shop->pool),
                          .most_entries =
                              (int64_t)((PATIENCE * round->meetings + round->plan.look_ups) / play->tasks) + 1,
                          .most_meetings = round->keys ? (int64_t)meetings + 1 : INT64_MAX};
    if (matches->count == matches->limit) rules.bound = fminf(rules.bound, matches->picks[matches->count - 1].value);
    if (matches->count) rules.bound = fminf(rules.bound, matches->picks->value + round->reach);
    return rules;
}

Yield round_play(const Round *round, Workshop *shop, Shortlist *matches) {
    Play play = {round, shop,
                 .tasks = clamp_int((round->plan.look_ups + 8 * round->meetings) / WORK_PER_TASK, 1, MOST_TASKS)};
    play.rules = rules_of(&play, matches);
    for (int i = 0; i < round->plan.count; i++) play.used[round->plan.pairing[i].table_tier] = true;
    for (int i = 0; i < pool_size(shop->pool); i++) {
        meeting_clear(&shop->probes[i].meeting, matches->limit, &shop->standings[i], play.rules.workers);
        shop->probes[i].cold = play.rules.workers > 1;
    }
    if (round->keys) make_keys(&play);
    prepare_tables(&play);
    play.slices = min_int(pool_size(shop->pool), 1 + play.tables->count / ENTRIES_PER_SLICE);
    pool_run(shop->pool, play.slices, fill_task, &play);
    pool_run(shop->pool, play.tasks, probe_task, &play);
    gather_matches(shop, matches, round->reach);
    return sum_up(&play);
}
