#include "schedule/forest/join/round_of_blends.h"

#include "base/maths.h"
#include "base/prefetch.h"
#include "schedule/forest/tuning/work.h"

enum {
    KEYS_PER_TASK = 1000,
    LOOK_UPS_PER_TASK = 12000,
    COLLISIONS_PER_TASK = 800,
    WORDS_PER_TASK = 4096,
    LEAST_TASK_HITS = 256,
    LEAST_TASK_VERNIERS = 2
};

static const double MOST_FALSE_HITS = 0.05; /* for a look-up */

typedef struct {
    const Round *round;
    const Pairings *key_plan;
    JoinMemory *memory;
    RoundRules rules;
    int key_tasks, task_keys, top_tier;
    struct {
        int up_to[TIERS]; /* its keys come in the order of their tiers */
        int64_t bases, wells;
    } keyed[KEY_TASKS];
    BloomFilter filters[TIERS];
    int filter_tier[TIERS], filter_of[ROUND_KINDS * TIERS]; /* the second for each pairing */
    int filter_count, words, marks;
    int look_up_tasks, task_hits;
    HitRun runs[ROUND_TASKS];
    double look_up_work[ROUND_TASKS];
    int splits; /* tasks that collide the keys of each one that made them */
    JoinCounts counts[ROUND_TASKS];
} BlendRound;

static Keys keys_of(const BlendRound *play, int task, int first, int end) {
    const Keys *all = &play->memory->keys;
    int start = task * play->task_keys + first;
    return (Keys){all->hashes + start, all->places + start, end - first, play->task_keys - KERNEL_WIDTH - first};
}

/* A task that runs out of room drops its most intricate blends. */
static void key_task(void *context, int task, int worker) {
    BlendRound *play = context;
    const Parts *parts = play->round->parts;
    const Pairing *pairing = play->key_plan->pairing, *end = pairing + play->key_plan->count;
    Probe *probe = &play->memory->probes[worker];
    Keys keys = keys_of(play, task, 0, 0);
    int64_t wells = 0;
    matcher_begin(&probe->matcher, &play->rules);
    for (int tier = 0; tier < TIERS; tier++) {
        for (; pairing < end && pairing->table_tier == tier && tier <= play->top_tier; pairing++) {
            BlockRange range = pairing_range(pairing, parts, task, play->key_tasks);
            range.count = min_int(range.count, MOST_KEY_BLOCKS - (int)(range.blocks - parts->blocks));
            int before = keys.count;
            blends_make_keys(probe, &range, (float)(1 / play->round->pitch), &keys);
            if (pairing->kind == BLEND_WITH_WELL) wells += keys.count - before;
        }
        play->keyed[task].up_to[tier] = keys.count;
    }
    play->keyed[task].bases = probe->matcher.counts.bases;
    play->keyed[task].wells = wells;
}

static void make_keys(BlendRound *play) {
    const Pairings *plan = &play->round->plan;
    double keys = play->key_plan->look_ups;
    for (int i = 0; i < plan->count; i++) play->top_tier = max_int(play->top_tier, plan->pairing[i].table_tier);
    play->key_tasks = clamp_int(keys / KEYS_PER_TASK, 1, KEY_TASKS);
    play->task_keys =
        clamp_int(2 * keys / play->key_tasks + SPARE_TASK_KEYS, 0, play->memory->keys.room / play->key_tasks);
    pool_run(play->memory->pool, play->key_tasks, key_task, play);
}

/* Each thread marks filters of its own. */
static void mark_task(void *context, int task, int worker) {
    const BlendRound *play = context;
    Probe *probe = &play->memory->probes[worker];
    uint32_t *words = play->rules.workers > 1 ? probe->marks : play->memory->key_words;
    if (!probe->ready) memset(words, 0, (size_t)play->words * sizeof *words);
    probe->ready = true;
    for (int i = 0; i < play->filter_count; i++) {
        BloomFilter filter = {words + (play->filters[i].words - play->memory->key_words), play->filters[i].drop};
        Keys keys = keys_of(play, task, 0, play->keyed[task].up_to[play->filter_tier[i]]);
        play->rules.kernel->mark(keys.hashes, keys.count, filter);
    }
}

static void unite_task(void *context, int task, int worker) {
    const BlendRound *play = context;
    const JoinMemory *memory = play->memory;
    int first = task * WORDS_PER_TASK, end = min_int(first + WORDS_PER_TASK, play->words);
    (void)worker;
    memset(memory->key_words + first, 0, (size_t)(end - first) * sizeof *memory->key_words);
    for (const Probe *probe = memory->probes; probe < memory->probes + play->rules.workers; probe++)
        for (int i = probe->ready ? first : end; i < end; i++) memory->key_words[i] |= probe->marks[i];
}

static void mark_filters(BlendRound *play) {
    JoinMemory *memory = play->memory;
    int keys[TIERS] = {0};
    for (int task = 0; task < play->key_tasks; task++)
        for (int tier = 0; tier < TIERS; tier++) keys[tier] += play->keyed[task].up_to[tier];
    play->filter_count = round_choose_tiers(&play->round->plan, keys, play->filter_tier, play->filter_of);
    for (int i = 0; i < play->filter_count; i++) {
        play->filters[i] = filter_for(memory->key_words + play->words, keys[play->filter_tier[i]] / KEYS_PER_WORD);
        play->words += (int)filter_size(&play->filters[i]);
        play->marks += keys[play->filter_tier[i]];
    }
    round_next_stage(memory);
    pool_run(memory->pool, play->key_tasks, mark_task, play);
    if (play->rules.workers > 1)
        pool_run(memory->pool, (play->words + WORDS_PER_TASK - 1) / WORDS_PER_TASK, unite_task, play);
}

static void look_up_task(void *context, int task, int worker) {
    BlendRound *play = context;
    const Pairings *plan = &play->round->plan;
    JoinMemory *memory = play->memory;
    Probe *probe = &memory->probes[worker];
    HitRun run = {task * play->task_hits, task * play->task_hits, (task + 1) * play->task_hits};
    if (!probe->ready && play->rules.workers > 1)
        fetch_all(memory->key_words, (size_t)play->words * sizeof *memory->key_words);
    probe->ready = true;
    matcher_begin(&probe->matcher, &play->rules);
    for (int i = 0; i < plan->count && !control_stopped(memory->control); i++) {
        BlockRange range = pairing_range(&plan->pairing[i], play->rules.parts, task, play->look_up_tasks);
        int filter = play->filter_of[i];
        blends_look_up(probe, &range,
                       &(HitSink){play->filters[filter], play->filter_tier[filter], (float)(1 / play->round->pitch),
                                  memory->hits, &run});
    }
    play->runs[task] = run;
    play->look_up_work[task] = round_work(&probe->matcher.counts) + WORK_PER_BLEND_HIT * (run.next - run.first);
}

static void find_hits(BlendRound *play) {
    const Round *round = play->round;
    double hits =
        MOST_FALSE_HITS * round->plan.look_ups + menu_tuning(play->round->menu)->blend_patience * round->collisions;
    play->look_up_tasks = clamp_int(round->plan.look_ups / LOOK_UPS_PER_TASK, 1, ROUND_TASKS);
    play->task_hits =
        clamp_int(hits / play->look_up_tasks + LEAST_TASK_HITS, 0, play->memory->hit_room / play->look_up_tasks);
    round_next_stage(play->memory);
    pool_run(play->memory->pool, play->look_up_tasks, look_up_task, play);
}

static void collide_task(void *context, int task, int worker) {
    BlendRound *play = context;
    Probe *probe = &play->memory->probes[worker];
    int owner = task / play->splits, split = task % play->splits;
    if (!probe->ready) hit_table_fill(&probe->hit_table, play->runs, play->look_up_tasks);
    probe->ready = true;
    matcher_begin(&probe->matcher, &play->rules);
    for (int tier = 0, first = 0; tier <= play->top_tier && !control_stopped(play->memory->control); tier++) {
        int count = play->keyed[owner].up_to[tier] - first;
        blends_collide(
            probe,
            keys_of(play, owner, first + count * split / play->splits, first + count * (split + 1) / play->splits),
            tier);
        first += count;
    }
    matcher_end(&probe->matcher);
    play->counts[task] = probe->matcher.counts;
}

/* Returns the number of tasks. */
static int collide_keys(BlendRound *play) {
    double collisions = play->round->collisions;
    play->splits =
        clamp_int(ceil(collisions / COLLISIONS_PER_TASK / play->key_tasks), 1, ROUND_TASKS / play->key_tasks);
    int tasks = play->splits * play->key_tasks;
    play->rules.most_collisions = (int64_t)(menu_tuning(play->round->menu)->blend_patience * collisions / tasks) + 1;
    play->rules.most_verniers =
        (int64_t)(menu_tuning(play->round->menu)->pivot_verniers * collisions / tasks) + LEAST_TASK_VERNIERS;
    round_next_stage(play->memory);
    pool_run(play->memory->pool, tasks, collide_task, play);
    return tasks;
}

RoundResult round_of_blends(const Round *round, const Pairings *keys, JoinMemory *memory, TopK *matches) {
    BlendRound play = {round, keys, memory, round_open(round, memory, matches)};
    play.rules.vernier_angle = (float)(menu_tuning(round->menu)->vernier_angle * round->pitch);
    make_keys(&play);
    mark_filters(&play);
    find_hits(&play);
    int tasks = collide_keys(&play);
    RoundResult result = round_close(memory, &play.rules, play.counts, tasks, matches);
    for (int task = 0; task < play.key_tasks; task++) {
        result.bases += (double)play.keyed[task].bases;
        result.wells += (double)play.keyed[task].wells;
        result.work += WORK_PER_KEY * play.keyed[task].up_to[TIERS - 1];
    }
    for (int task = 0; task < play.look_up_tasks; task++) result.work += play.look_up_work[task];
    if (menu_has_pivot(round->menu)) result.work += WORK_PER_PIVOT_COLLISION * result.collisions;
    result.work +=
        WORK_PER_BASE * result.bases + WORK_PER_MARK * play.marks + WORK_PER_BLEND_COLLISION * result.collisions;
    return result;
}
