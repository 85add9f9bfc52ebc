/* Few blends ever meet another, so neither side is put into a table. The keys only mark a filter; the look-ups that
 * pass it leave calls; and the keys then answer those. Threads share the filter and the calls, but not the keys. */
#include "schedule/forest/round.h"

#include "base/maths.h"
#include "base/prefetch.h"
#include "schedule/forest/work.h"

enum {
    KEYS_PER_TASK = 1000,
    LOOK_UPS_PER_TASK = 12000,
    MEETINGS_PER_TASK = 800,
    WORDS_PER_TASK = 4096,
    LEAST_TASK_CALLS = 256
};

static const double PATIENCE = 3;            /* a task gives up once it has this many times its share of the meetings */
static const double MOST_FALSE_CALLS = 0.05; /* for a look-up */

typedef struct {
    const Round *round;
    const Pairings *key_plan;
    Workshop *shop;
    MeetingRules rules;
    int key_tasks, task_keys, top_tier;
    struct {
        int up_to[TIERS]; /* its keys come in the order of their tiers */
        int64_t stems, wells;
    } keyed[KEY_TASKS];
    Filter filters[TIERS];
    int filter_tier[TIERS], filter_of[WAYS * TIERS]; /* the second for each pairing */
    int filter_count, words, marks;
    int ask_tasks, task_calls;
    CallRun runs[ROUND_TASKS];
    double asking_work[ROUND_TASKS];
    int splits; /* tasks that answer for each one that made keys */
    MeetingCounts counts[ROUND_TASKS];
} Play;

static Keys keys_of(const Play *play, int task, int first, int end) {
    const Keys *all = &play->shop->keys;
    int start = task * play->task_keys + first;
    return (Keys){all->hashes + start, all->places + start, end - first, play->task_keys - SIEVE_LANES - first};
}

/* A task that runs out of room drops its most intricate blends. */
static void key_task(void *context, int task, int worker) {
    Play *play = context;
    const Parts *parts = play->round->parts;
    const Pairing *pairing = play->key_plan->pairing, *end = pairing + play->key_plan->count;
    Probe *probe = &play->shop->probes[worker];
    Keys keys = keys_of(play, task, 0, 0);
    int64_t wells = 0;
    meeting_begin(&probe->meeting, &play->rules);
    for (int tier = 0; tier < TIERS; tier++) {
        for (; pairing < end && pairing->table_tier == tier && tier <= play->top_tier; pairing++) {
            Errand errand = pairing_errand(pairing, parts, task, play->key_tasks);
            errand.count = min_int(errand.count, MOST_KEY_BLOCKS - (int)(errand.blocks - parts->blocks));
            int before = keys.count;
            blending_keys(probe, &errand, (float)(1 / play->round->pitch), &keys);
            if (pairing->asking == ASK_WITH_WELL) wells += keys.count - before;
        }
        play->keyed[task].up_to[tier] = keys.count;
    }
    play->keyed[task].stems = probe->meeting.counts.stems;
    play->keyed[task].wells = wells;
}

static void make_keys(Play *play) {
    const Pairings *plan = &play->round->plan;
    double keys = play->key_plan->look_ups;
    for (int i = 0; i < plan->count; i++) play->top_tier = max_int(play->top_tier, plan->pairing[i].table_tier);
    play->key_tasks = clamp_int(keys / KEYS_PER_TASK, 1, KEY_TASKS);
    play->task_keys =
        clamp_int(2 * keys / play->key_tasks + SPARE_TASK_KEYS, 0, play->shop->keys.room / play->key_tasks);
    pool_run(play->shop->pool, play->key_tasks, key_task, play);
}

/* Each thread marks filters of its own. */
static void mark_task(void *context, int task, int worker) {
    const Play *play = context;
    Probe *probe = &play->shop->probes[worker];
    uint32_t *words = play->rules.workers > 1 ? probe->marks : play->shop->key_words;
    if (!probe->ready) memset(words, 0, (size_t)play->words * sizeof *words);
    probe->ready = true;
    for (int i = 0; i < play->filter_count; i++) {
        Filter filter = {words + (play->filters[i].words - play->shop->key_words), play->filters[i].drop};
        Keys keys = keys_of(play, task, 0, play->keyed[task].up_to[play->filter_tier[i]]);
        for (int key = 0; key < keys.count; key++) filter_put(filter, keys.hashes[key]);
    }
}

static void unite_task(void *context, int task, int worker) {
    const Play *play = context;
    const Workshop *shop = play->shop;
    int first = task * WORDS_PER_TASK, end = min_int(first + WORDS_PER_TASK, play->words);
    (void)worker;
    memset(shop->key_words + first, 0, (size_t)(end - first) * sizeof *shop->key_words);
    for (const Probe *probe = shop->probes; probe < shop->probes + play->rules.workers; probe++)
        for (int i = probe->ready ? first : end; i < end; i++) shop->key_words[i] |= probe->marks[i];
}

static void mark_filters(Play *play) {
    Workshop *shop = play->shop;
    int keys[TIERS] = {0};
    for (int task = 0; task < play->key_tasks; task++)
        for (int tier = 0; tier < TIERS; tier++) keys[tier] += play->keyed[task].up_to[tier];
    play->filter_count = round_choose_tiers(&play->round->plan, keys, play->filter_tier, play->filter_of);
    for (int i = 0; i < play->filter_count; i++) {
        play->filters[i] = filter_for(shop->key_words + play->words, keys[play->filter_tier[i]] / KEYS_PER_WORD);
        play->words += (int)filter_size(&play->filters[i]);
        play->marks += keys[play->filter_tier[i]];
    }
    round_next_stage(shop);
    pool_run(shop->pool, play->key_tasks, mark_task, play);
    if (play->rules.workers > 1)
        pool_run(shop->pool, (play->words + WORDS_PER_TASK - 1) / WORDS_PER_TASK, unite_task, play);
}

static void ask_task(void *context, int task, int worker) {
    Play *play = context;
    const Pairings *plan = &play->round->plan;
    Workshop *shop = play->shop;
    Probe *probe = &shop->probes[worker];
    CallRun run = {task * play->task_calls, task * play->task_calls, (task + 1) * play->task_calls};
    if (!probe->ready && play->rules.workers > 1)
        prefetch_all(shop->key_words, (size_t)play->words * sizeof *shop->key_words);
    probe->ready = true;
    meeting_begin(&probe->meeting, &play->rules);
    for (int i = 0; i < plan->count && !control_stopped(shop->control); i++) {
        Errand errand = pairing_errand(&plan->pairing[i], play->rules.parts, task, play->ask_tasks);
        int filter = play->filter_of[i];
        blending_ask(probe, &errand,
                     &(Inquiry){play->filters[filter], play->filter_tier[filter], (float)(1 / play->round->pitch),
                                shop->calls, &run});
    }
    play->runs[task] = run;
    play->asking_work[task] = round_work(&probe->meeting.counts) + WORK_PER_CALL * (run.next - run.first);
}

static void make_calls(Play *play) {
    const Round *round = play->round;
    double calls = MOST_FALSE_CALLS * round->plan.look_ups + PATIENCE * round->meetings;
    play->ask_tasks = clamp_int(round->plan.look_ups / LOOK_UPS_PER_TASK, 1, ROUND_TASKS);
    play->task_calls =
        clamp_int(calls / play->ask_tasks + LEAST_TASK_CALLS, 0, play->shop->call_room / play->ask_tasks);
    round_next_stage(play->shop);
    pool_run(play->shop->pool, play->ask_tasks, ask_task, play);
}

static void answer_task(void *context, int task, int worker) {
    Play *play = context;
    Probe *probe = &play->shop->probes[worker];
    int owner = task / play->splits, split = task % play->splits;
    if (!probe->ready) call_table_fill(&probe->calls, play->runs, play->ask_tasks);
    probe->ready = true;
    meeting_begin(&probe->meeting, &play->rules);
    for (int tier = 0, first = 0; tier <= play->top_tier && !control_stopped(play->shop->control); tier++) {
        int count = play->keyed[owner].up_to[tier] - first;
        blending_answer(
            probe,
            keys_of(play, owner, first + count * split / play->splits, first + count * (split + 1) / play->splits),
            tier);
        first += count;
    }
    meeting_end(&probe->meeting);
    play->counts[task] = probe->meeting.counts;
}

/* Returns the number of tasks. */
static int answer_calls(Play *play) {
    double meetings = play->round->meetings;
    play->splits = clamp_int(ceil(meetings / MEETINGS_PER_TASK / play->key_tasks), 1, ROUND_TASKS / play->key_tasks);
    int tasks = play->splits * play->key_tasks;
    play->rules.most_meetings = (int64_t)(PATIENCE * meetings / tasks) + 1;
    round_next_stage(play->shop);
    pool_run(play->shop->pool, tasks, answer_task, play);
    return tasks;
}

Yield round_of_blends(const Round *round, const Pairings *keys, Workshop *shop, Shortlist *matches) {
    Play play = {round, keys, shop, round_open(round, shop, matches)};
    make_keys(&play);
    mark_filters(&play);
    make_calls(&play);
    int tasks = answer_calls(&play);
    Yield yield = round_close(shop, &play.rules, play.counts, tasks, matches);
    for (int task = 0; task < play.key_tasks; task++) {
        yield.stems += (double)play.keyed[task].stems;
        yield.wells += (double)play.keyed[task].wells;
        yield.work += WORK_PER_KEY * play.keyed[task].up_to[TIERS - 1];
    }
    for (int task = 0; task < play.ask_tasks; task++) yield.work += play.asking_work[task];
    yield.work += WORK_PER_STEM * yield.stems + WORK_PER_MARK * play.marks + WORK_PER_OPPOSED * yield.meetings;
    return yield;
}
