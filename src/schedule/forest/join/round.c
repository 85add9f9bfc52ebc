#include "schedule/forest/join/round.h"

#include "schedule/forest/tuning/work.h"

void join_memory_init(JoinMemory *memory, Arena *arena, Pool *pool, const Control *control, JoinLimits most) {
    int workers = pool_size(pool), key_room = 2 * most.keys + KEY_TASKS * SPARE_TASK_KEYS;
    int key_words = 4 * (key_room / KEYS_PER_WORD) + TIERS * 2 * FILTER_LEAST_WORDS;
    *memory = (JoinMemory){.pool = pool,
                           .control = control,
                           .kernel = kernel_choose(),
                           .fractions = ARENA_NEW(arena, FractionTable, 1),
                           .probes = ARENA_NEW(arena, Probe, workers),
                           .all_bounds = ARENA_NEW(arena, SharedBounds, workers),
                           .keys = {ARENA_NEW(arena, uint32_t, key_room + KERNEL_WIDTH),
                                    ARENA_NEW(arena, uint32_t, key_room + KERNEL_WIDTH), 0, key_room},
                           .key_words = ARENA_NEW(arena, uint32_t, key_words),
                           .hits = ARENA_NEW(arena, BlendHit, most.hits),
                           .hit_room = most.hits};
    if (memory->fractions) fraction_table_fill(memory->fractions);
    grid_memory_init(&memory->room, arena, parts_most(most.parts), workers);
    for (Probe *probe = memory->probes; probe && probe < memory->probes + workers; probe++) {
        matcher_init(&probe->matcher, arena, most.matches);
        hit_table_init(&probe->hit_table, arena, memory->hits, most.hits);
        if (workers > 1) probe->marks = ARENA_NEW(arena, uint32_t, key_words);
    }
}

RoundRules round_open(const Round *round, JoinMemory *memory, const TopK *matches) {
    RoundRules rules = {round->menu,
                        round->parts,
                        memory->kernel,
                        memory->fractions,
                        round->bound,
                        round->reach,
                        .all_bounds = memory->all_bounds,
                        .workers = pool_size(memory->pool),
                        .most_entries = INT64_MAX,
                        .most_collisions = INT64_MAX};
    if (matches->count == matches->limit) rules.bound = fminf(rules.bound, matches->entries[matches->count - 1].value);
    if (matches->count) rules.bound = fminf(rules.bound, matches->entries->value + round->reach);
    for (int i = 0; i < rules.workers; i++)
        matcher_clear(&memory->probes[i].matcher, matches->limit, &memory->all_bounds[i], rules.workers);
    return rules;
}

void round_next_stage(JoinMemory *memory) {
    for (int i = 0; i < pool_size(memory->pool); i++) memory->probes[i].ready = false;
}

int round_choose_tiers(const Pairings *plan, const int entries[TIERS], int tiers[TIERS], int *choice_of) {
    int count = 0;
    for (int tier = TIERS - 1; tier >= 0; tier--)
        for (int i = 0; i < plan->count; i++) {
            if (plan->pairing[i].table_tier != tier) continue;
            if (!count || (tier < tiers[count - 1] && 2 * entries[tier] <= entries[tiers[count - 1]]))
                tiers[count++] = tier;
            choice_of[i] = count - 1;
        }
    return count;
}

/* Earlier rounds may have found some of the threads' matches before. */
static void gather_matches(JoinMemory *memory, TopK *all, float reach) {
    TopK *found = &memory->probes->matcher.matches;
    for (const Probe *probe = memory->probes + 1; probe < memory->probes + pool_size(memory->pool); probe++)
        for (int i = 0; i < probe->matcher.matches.count; i++) top_k_offer(found, probe->matcher.matches.entries[i]);
    top_k_sort(found);
    top_k_merge(all, found);
    while (all->count && all->entries[all->count - 1].value > all->entries->value + reach) all->count--;
}

double round_work(const JoinCounts *counts) {
    return WORK_PER_POINT * (double)counts->points + WORK_PER_BASE * (double)counts->bases +
           WORK_PER_LOOK_UP * (double)counts->look_ups + WORK_PER_PART_HIT * (double)counts->hits +
           WORK_PER_PAIR * (double)counts->entries + WORK_PER_SIZED_PAIR * (double)counts->sized_pairs +
           WORK_PER_VERNIER_PAIR * (double)counts->vernier_pairs +
           WORK_PER_VERNIER_MIXTURE * (double)counts->vernier_mixtures + WORK_PER_VERNIER * (double)counts->verniers;
}

RoundResult round_close(JoinMemory *memory, const RoundRules *rules, const JoinCounts *counts, int tasks,
                        TopK *matches) {
    RoundResult result = {0};
    int over_limit = 0;
    gather_matches(memory, matches, rules->reach);
    for (int task = 0; task < tasks; task++) {
        result.work += round_work(&counts[task]);
        result.collisions += (double)counts[task].collisions;
        over_limit += !counts_are_within_limits(&counts[task], rules);
    }
    result.cut_short = 2 * over_limit > tasks;
    return result;
}
