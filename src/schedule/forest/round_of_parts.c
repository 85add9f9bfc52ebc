/* The simplest parts go into tables, and all are looked up in them. */
#include "schedule/forest/round.h"

#include "base/maths.h"
#include "schedule/forest/work.h"

enum { LOOK_UPS_PER_TASK = 16000, LOOK_UPS_PER_MEETING = 8, ENTRIES_PER_SLICE = 1500 };

static const double PATIENCE =
    12; /* a task gives up once it has read this many entries for each meeting that it expects */

typedef struct {
    const Round *round;
    Workshop *shop;
    MeetingRules rules;
    CellTable tables[TIERS];
    int table_of[WAYS * TIERS]; /* for each pairing */
    int table_count, slices, tasks;
    MeetingCounts counts[ROUND_TASKS];
} Play;

static void prepare_tables(Play *play) {
    const Round *round = play->round;
    int entries[TIERS], tiers[TIERS];
    for (int tier = 0; tier < TIERS; tier++) entries[tier] = parts_up_to(round->parts, tier);
    play->table_count = round_choose_tiers(&round->plan, entries, tiers, play->table_of);
    table_room_clear(&play->shop->room);
    for (int i = 0; i < play->table_count; i++)
        table_prepare(&play->tables[i], &play->shop->room, round->parts, tiers[i], round->pitch);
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
    for (int i = 0; i < play->table_count && !probe->ready && play->rules.workers > 1; i++)
        table_warm(&play->tables[i]);
    probe->ready = true;
    meeting_begin(&probe->meeting, &play->rules);
    for (int i = 0; i < plan->count && !control_stopped(play->shop->control); i++) {
        Errand errand = pairing_errand(&plan->pairing[i], play->rules.parts, task, play->tasks);
        probe_parts(probe, &errand, &play->tables[play->table_of[i]]);
    }
    meeting_end(&probe->meeting);
    play->counts[task] = probe->meeting.counts;
}

Yield round_of_parts(const Round *round, Workshop *shop, Shortlist *matches) {
    double size = round->plan.look_ups + LOOK_UPS_PER_MEETING * round->meetings;
    Play play = {round, shop, round_open(round, shop, matches),
                 .tasks = clamp_int(size / LOOK_UPS_PER_TASK, 1, ROUND_TASKS)};
    play.rules.most_entries = (int64_t)((PATIENCE * round->meetings + round->plan.look_ups) / play.tasks) + 1;
    prepare_tables(&play);
    play.slices = min_int(pool_size(shop->pool), 1 + play.tables->count / ENTRIES_PER_SLICE);
    pool_run(shop->pool, play.slices, fill_task, &play);
    round_next_stage(shop);
    pool_run(shop->pool, play.tasks, probe_task, &play);
    Yield yield = round_close(shop, &play.rules, play.counts, play.tasks, matches);
    yield.work += WORK_PER_ENTRY * (double)shop->room.entries_used;
    return yield;
}
