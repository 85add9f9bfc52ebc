#include "schedule/forest/brood.h"

#include "base/maths.h"
#include "schedule/forest/work.h"

/* A recipe changes the ranks of different palettes by nearly the same amount: within about this many typical errors. */
static const double RANK_SLACK = 0.15;

enum { TRIES_PER_CHILD = 4, NO_SCRIPT = 0, LEAST_BATCH = 12, MOST_BATCH = 128 };

static size_t seen_slots(int children) {
    size_t slots = 256;
    while (slots < (size_t)children * 8 * TRIES_PER_CHILD) slots *= 2;
    return slots;
}

void brood_init(Brood *brood, Arena *arena, int most_children, int most_matches) {
    int most_scripts = 4 * most_children + 2 * most_matches;
    *brood = (Brood){.children = {ARENA_NEW(arena, Pick, most_children)},
                     .scripts = ARENA_NEW(arena, Script, most_scripts),
                     .most_scripts = most_scripts,
                     .queue = {ARENA_NEW(arena, Pick, 2 * most_matches), 0, 2 * most_matches},
                     .first_offers = ARENA_NEW(arena, Pick, 2 * most_matches),
                     .seen = ARENA_NEW(arena, uint64_t, seen_slots(most_children))};
}

void brood_clear(Brood *brood, int children) {
    brood->children.count = brood->script_count = 0;
    brood->children.limit = children;
    brood->least_error = brood->least_value = INFINITY;
    brood->seen_mask = seen_slots(children) - 1;
    brood->seen_count = 0;
    brood->work = 0;
    memset(brood->seen, 0, (brood->seen_mask + 1) * sizeof *brood->seen);
}

/* One mixture turns up once for each way to split it into parts. An equal total error gives it away. */
static uint64_t error_key(double error) { return (uint64_t)(error * 0x1p36) + 1; }

/* Where the key is in the set, or would go. */
static uint64_t *seen_slot(Brood *brood, uint64_t key) {
    size_t slot = random_stream(key, 0).state & brood->seen_mask;
    while (brood->seen[slot] && brood->seen[slot] != key) slot = (slot + 1) & brood->seen_mask;
    return &brood->seen[slot];
}

/* INFINITY if the member cannot afford the impact. */
static double rank_after(const Member *member, const Impact *impact, const Forecast *forecast) {
    Ledger ledger = member->forest->ledger;
    if (!impact_book(impact, &ledger)) return INFINITY;
    Tally tally = tally_sum(&member->tally, &impact->change);
    return forecast_rank(forecast, &ledger, &tally) + member->correction;
}

/* The search's findings on the surveyed members, which start at `first`. */
typedef struct {
    Brood *brood;
    Search *search;
    const Member *members;
    int first;
} Adoption;

/* Offers the finding to the best palette that it has not been tried on. The value is higher for a better child, and
 * -INFINITY if no palette is left. */
static Pick next_offer(const Adoption *adoption, uint32_t index, uint32_t script) {
    Finding *finding = &adoption->search->findings[index];
    for (int holder; (holder = holders_first(&finding->holders)) >= 0;) {
        holders_drop(&finding->holders, holder);
        int parent = adoption->first + holder;
        double rank = rank_after(&adoption->members[parent], &finding->impact, adoption->search->menu.forecast);
        if (isfinite(rank)) return (Pick){(float)(adoption->members->rank - rank), {index, (uint32_t)parent, script}};
    }
    return (Pick){-INFINITY};
}

static void offer_findings(void *context, int task, int worker) {
    const Adoption *adoption = context;
    (void)worker;
    for (int i = task * FINDINGS_PER_TASK; i < min_int((task + 1) * FINDINGS_PER_TASK, adoption->search->finding_count);
         i++)
        adoption->brood->first_offers[i] = next_offer(adoption, (uint32_t)i, NO_SCRIPT);
}

static void queue_offer(Brood *brood, Pick offer) {
    brood->work += WORK_PER_RANK;
    if (isfinite(offer.value)) shortlist_offer(&brood->queue, offer);
}

/* Places a finding, and with it the next few that may be wanted, so that threads can share the work. */
static void place_with_next(const Brood *brood, Search *search, uint32_t index, float bound) {
    Pick picks[MOST_BATCH] = {{0, {index}}};
    Shortlist next = {picks + 1, 0, min_int(LEAST_BATCH + brood->children.limit / 2, MOST_BATCH) - 1};
    for (const Pick *pick = brood->queue.picks; pick < brood->queue.picks + brood->queue.count; pick++)
        if (-pick->value <= bound && search->findings[pick->item[0]].state == UNPLACED)
            shortlist_offer(&next, (Pick){-pick->value, {pick->item[0]}});
    search_place(search, picks, 1 + next.count);
}

void brood_adopt(Brood *brood, Search *search, const Member *members, int first) {
    float slack = (float)(RANK_SLACK * search->menu.forecast->scale);
    brood->queue.count = 0;
    Adoption adoption = {brood, search, members, first};
    pool_run(search->join.shop.pool, search_finding_tasks(search), offer_findings, &adoption);
    for (int i = 0; i < search->finding_count; i++) queue_offer(brood, brood->first_offers[i]);
    for (int tries = TRIES_PER_CHILD * brood->children.limit; tries > 0 && brood->queue.count;) {
        Pick next = shortlist_pop(&brood->queue);
        uint32_t index = next.item[0], parent = next.item[1], script = next.item[2];
        Finding *finding = &search->findings[index];
        uint64_t key = error_key(members[parent].forest->ledger.error + colour_norm(finding->impact.miss));
        uint64_t *seen = seen_slot(brood, key);
        float bound = shortlist_bound(&brood->children) + slack;
        if (-next.value > bound) return;
        if (!*seen) {
            if (finding->state == UNPLACED) place_with_next(brood, search, index, bound);
            if (finding->state == UNPLACEABLE) continue;
            if (2 * brood->seen_count++ < brood->seen_mask) *seen = key;
            if (script == NO_SCRIPT && brood->script_count == brood->most_scripts) return;
            if (script == NO_SCRIPT) brood->scripts[(script = (uint32_t)++brood->script_count) - 1] = finding->script;
            shortlist_offer(&brood->children,
                            (Pick){-next.value, {[CHILD_PARENT] = parent, [CHILD_SCRIPT] = script - 1}});
            if (-next.value < brood->least_value)
                brood->least_error = colour_distance(finding->impact.miss, search->menu.forecast->shift);
            brood->least_value = fminf(brood->least_value, -next.value);
            tries--;
        } else if (script == NO_SCRIPT) {
            continue;
        }
        queue_offer(brood, next_offer(&adoption, index, script));
    }
}
