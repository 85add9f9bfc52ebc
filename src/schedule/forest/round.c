#include "schedule/forest/round.h"

#include "schedule/forest/work.h"

void workshop_init(Workshop *shop, Arena *arena, Pool *pool, const Control *control, JoinLimits most) {
    int workers = pool_size(pool), key_room = 2 * most.keys + KEY_TASKS * SPARE_TASK_KEYS;
    int key_words = 4 * (key_room / KEYS_PER_WORD) + TIERS * 2 * FILTER_LEAST_WORDS;
    *shop = (Workshop){
        .pool = pool,
        .control = control,
        .sieve = sieve_choose(),
        .probes = ARENA_NEW(arena, Probe, workers),
        .standings = ARENA_NEW(arena, Standing, workers),
        .keys = {ARENA_NEW(arena, uint32_t, key_room + SIEVE_LANES), ARENA_NEW(arena, uint32_t, key_room), 0, key_room},
        .key_words = ARENA_NEW(arena, uint32_t, key_words),
        .calls = ARENA_NEW(arena, Call, most.calls),
        .call_room = most.calls};
    table_room_init(&shop->room, arena, parts_most(most.parts), workers);
    for (Probe *probe = shop->probes; probe && probe < shop->probes + workers; probe++) {
        meeting_init(&probe->meeting, arena, most.matches);
        call_table_init(&probe->calls, arena, shop->calls, most.calls);
        if (workers > 1) probe->marks = ARENA_NEW(arena, uint32_t, key_words);
    }
}

MeetingRules round_open(const Round *round, Workshop *shop, const Shortlist *matches) {
    MeetingRules rules = {round->menu,
                          round->parts,
                          shop->sieve,
                          round->bound,
                          round->reach,
                          .standings = shop->standings,
                          .workers = pool_size(shop->pool),
                          .most_entries = INT64_MAX,
                          .most_meetings = INT64_MAX};
    if (matches->count == matches->limit) rules.bound = fminf(rules.bound, matches->picks[matches->count - 1].value);
    if (matches->count) rules.bound = fminf(rules.bound, matches->picks->value + round->reach);
    for (int i = 0; i < rules.workers; i++)
        meeting_clear(&shop->probes[i].meeting, matches->limit, &shop->standings[i], rules.workers);
    return rules;
}

void round_next_stage(Workshop *shop) {
    for (int i = 0; i < pool_size(shop->pool); i++) shop->probes[i].ready = false;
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
static void gather_matches(Workshop *shop, Shortlist *all, float reach) {
    Shortlist *found = &shop->probes->meeting.matches;
    for (const Probe *probe = shop->probes + 1; probe < shop->probes + pool_size(shop->pool); probe++)
        for (int i = 0; i < probe->meeting.matches.count; i++) shortlist_offer(found, probe->meeting.matches.picks[i]);
    shortlist_sort(found);
    shortlist_merge(all, found);
    while (all->count && all->picks[all->count - 1].value > all->picks->value + reach) all->count--;
}

double round_work(const MeetingCounts *counts) {
    return WORK_PER_QUERY * (double)counts->queries + WORK_PER_STEM * (double)counts->stems +
           WORK_PER_LOOK_UP * (double)counts->look_ups + WORK_PER_HIT * (double)counts->hits +
           WORK_PER_PAIR * (double)counts->entries + WORK_PER_ALIGNED * (double)counts->aligned;
}

Yield round_close(Workshop *shop, const MeetingRules *rules, const MeetingCounts *counts, int tasks,
                  Shortlist *matches) {
    Yield yield = {0};
    int impatient = 0;
    gather_matches(shop, matches, rules->reach);
    for (int task = 0; task < tasks; task++) {
        yield.work += round_work(&counts[task]);
        yield.meetings += (double)counts[task].meetings;
        impatient += !counts_are_bearable(&counts[task], rules);
    }
    yield.cut_short = 2 * impatient > tasks;
    return yield;
}
