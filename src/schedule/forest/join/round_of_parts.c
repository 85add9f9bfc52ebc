#include "schedule/forest/join/round_of_parts.h"

#include "base/maths.h"
#include "schedule/forest/tuning/work.h"

enum { LOOK_UPS_PER_TASK = 16000, LOOK_UPS_PER_COLLISION = 8, ENTRIES_PER_SLICE = 1500 };

typedef struct {
    const Round *round;
    JoinMemory *memory;
    RoundRules rules;
    PartGrid grids[TIERS];
    int table_of[ROUND_KINDS * TIERS]; /* for each pairing */
    int table_count, slices, tasks;
    JoinCounts counts[ROUND_TASKS];
} PartRound;

static void prepare_tables(PartRound *play) {
    const Round *round = play->round;
    int entries[TIERS], tiers[TIERS];
    for (int tier = 0; tier < TIERS; tier++) entries[tier] = parts_up_to(round->parts, tier);
    play->table_count = round_choose_tiers(&round->plan, entries, tiers, play->table_of);
    grid_memory_clear(&play->memory->room);
    for (int i = 0; i < play->table_count; i++)
        part_grid_prepare(&play->grids[i], &play->memory->room, round->parts, tiers[i], round->pitch);
}

/* Each task fills a slice of every large grid, and a share of the small ones. */
static void fill_task(void *context, int task, int worker) {
    PartRound *play = context;
    for (int i = 0; i < play->table_count; i++) {
        bool large = play->grids[i].count >= (play->slices - 1) * ENTRIES_PER_SLICE;
        if (large || i % play->slices == task)
            part_grid_fill(&play->grids[i], &play->memory->room, large ? task : 0, large ? play->slices : 1, worker);
    }
}

static void probe_task(void *context, int task, int worker) {
    PartRound *play = context;
    const Pairings *plan = &play->round->plan;
    Probe *probe = &play->memory->probes[worker];
    for (int i = 0; i < play->table_count && !probe->ready && play->rules.workers > 1; i++)
        part_grid_warm(&play->grids[i]);
    probe->ready = true;
    matcher_begin(&probe->matcher, &play->rules);
    for (int i = 0; i < plan->count && !control_stopped(play->memory->control); i++) {
        BlockRange range = pairing_range(&plan->pairing[i], play->rules.parts, task, play->tasks);
        probe_parts(probe, &range, &play->grids[play->table_of[i]]);
    }
    matcher_end(&probe->matcher);
    play->counts[task] = probe->matcher.counts;
}

RoundResult round_of_parts(const Round *round, JoinMemory *memory, TopK *matches) {
    double size = round->plan.look_ups + LOOK_UPS_PER_COLLISION * round->collisions;
    PartRound play = {round, memory, round_open(round, memory, matches),
                      .tasks = clamp_int(size / LOOK_UPS_PER_TASK, 1, ROUND_TASKS)};
    play.rules.most_entries =
        (int64_t)((menu_tuning(round->menu)->part_patience * round->collisions + round->plan.look_ups) / play.tasks) +
        1;
    prepare_tables(&play);
    play.slices = min_int(pool_size(memory->pool), 1 + play.grids->count / ENTRIES_PER_SLICE);
    pool_run(memory->pool, play.slices, fill_task, &play);
    round_next_stage(memory);
    pool_run(memory->pool, play.tasks, probe_task, &play);
    RoundResult result = round_close(memory, &play.rules, play.counts, play.tasks, matches);
    result.work += WORK_PER_ENTRY * (double)memory->room.entries_used;
    return result;
}
