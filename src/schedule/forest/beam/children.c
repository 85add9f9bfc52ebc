#include "schedule/forest/beam/children.h"

#include "base/maths.h"
#include "schedule/forest/tuning/work.h"

enum { SEEN_PER_CHILD = 32, NO_RECIPE = 0, MOST_BATCH = 128 };

static size_t seen_slots(int count) {
    size_t slots = 256;
    while (slots < (size_t)count * SEEN_PER_CHILD) slots *= 2;
    return slots;
}

void children_init(Children *children, Arena *arena, int most_children, int most_matches) {
    int most_recipes = 4 * most_children + 2 * most_matches;
    *children = (Children){.best = {ARENA_NEW(arena, Ranked, most_children)},
                           .recipes = ARENA_NEW(arena, PlacedRecipe, most_recipes),
                           .most_recipes = most_recipes,
                           .queue = {ARENA_NEW(arena, Ranked, 2 * most_matches), 0, 2 * most_matches},
                           .first_offers = ARENA_NEW(arena, Ranked, 2 * most_matches),
                           .seen = ARENA_NEW(arena, uint64_t, seen_slots(most_children))};
}

void children_clear(Children *children, int count) {
    children->best.count = children->recipe_count = 0;
    children->best.limit = count;
    children->least_error = children->least_value = INFINITY;
    children->seen_mask = seen_slots(count) - 1;
    children->seen_count = 0;
    children->work = 0;
    memset(children->seen, 0, (children->seen_mask + 1) * sizeof *children->seen);
}

/* One mixture turns up once for each way to split it into parts. An equal total error gives it away. */
static uint64_t error_key(double error) { return (uint64_t)(error * 0x1p36) + 1; }

/* Where the key is in the set, or would go. */
static uint64_t *seen_slot(Children *children, uint64_t key) {
    size_t slot = random_stream(key, 0).state & children->seen_mask;
    while (children->seen[slot] && children->seen[slot] != key) slot = (slot + 1) & children->seen_mask;
    return &children->seen[slot];
}

/* INFINITY if the member cannot afford the impact. */
static double rank_after(const BeamMember *member, const Impact *impact, const Forecast *forecast) {
    ForestLedger ledger = member->forest->ledger;
    if (!impact_book(impact, &ledger)) return INFINITY;
    Tally tally = tally_sum(&member->tally, &impact->change);
    return forecast_rank(forecast, &ledger, &tally) + member->correction;
}

/* An offer is a Ranked with these items: a candidate on one member. The last is NO_RECIPE, or from `keep_recipe`. */
enum { OFFER_CANDIDATE, OFFER_PARENT, OFFER_RECIPE };

/* The search's candidates on the surveyed members, which start at `first`. */
typedef struct {
    Children *children;
    TargetSearch *search;
    const BeamMember *members;
    int first;
} Assignment;

/* Offers the candidate to the best palette that it has not been tried on. The value is higher for a better child, and
 * -INFINITY if no palette is left. */
static Ranked next_offer(const Assignment *assignment, uint32_t index, uint32_t recipe) {
    Candidate *candidate = &assignment->search->candidates[index];
    for (int holder; (holder = holders_first(&candidate->holders)) >= 0;) {
        holders_drop(&candidate->holders, holder);
        int parent = assignment->first + holder;
        double rank = rank_after(&assignment->members[parent], &candidate->impact, assignment->search->menu.forecast);
        if (isfinite(rank))
            return (Ranked){(float)(assignment->members->rank - rank), {index, (uint32_t)parent, recipe}};
    }
    return (Ranked){-INFINITY};
}

static void offer_candidates(void *context, int task, int worker) {
    const Assignment *assignment = context;
    (void)worker;
    for (int i = task * CANDIDATES_PER_TASK;
         i < min_int((task + 1) * CANDIDATES_PER_TASK, assignment->search->candidate_count); i++)
        assignment->children->first_offers[i] = next_offer(assignment, (uint32_t)i, NO_RECIPE);
}

static void queue_offer(Children *children, Ranked offer) {
    children->work += WORK_PER_RANK;
    if (isfinite(offer.value)) top_k_offer(&children->queue, offer);
}

/* Places a candidate, and with it the next few that may be wanted, so that threads can share the work. */
static void place_with_next(const Children *children, TargetSearch *search, uint32_t index, float bound) {
    Ranked entries[MOST_BATCH] = {{0, {index}}};
    int least = menu_tuning(&search->menu)->least_placings;
    TopK next = {entries + 1, 0, min_int(least + children->best.limit / 2, MOST_BATCH) - 1};
    for (const Ranked *entry = children->queue.entries; entry < children->queue.entries + children->queue.count;
         entry++)
        if (-entry->value <= bound && search->candidates[entry->item[OFFER_CANDIDATE]].state == UNPLACED)
            top_k_offer(&next, (Ranked){-entry->value, {entry->item[OFFER_CANDIDATE]}});
    search_place(search, entries, 1 + next.count);
}

/* Copies a placed recipe out of the search, which the next search overwrites. Returns its index plus 1. */
static uint32_t keep_recipe(Children *children, const Candidate *candidate) {
    children->recipes[children->recipe_count] = candidate->placed;
    return (uint32_t)++children->recipe_count;
}

/* Best first: the queue holds each candidate on the best palette that it has not yet been tried on. */
void children_offer(Children *children, TargetSearch *search, const BeamMember *members, int first) {
    float slack = (float)(menu_tuning(&search->menu)->rank_slack * search->menu.forecast->scale);
    children->queue.count = 0;
    Assignment assignment = {children, search, members, first};
    pool_run(search->join.memory.pool, search_candidate_tasks(search), offer_candidates, &assignment);
    for (int i = 0; i < search->candidate_count; i++) queue_offer(children, children->first_offers[i]);
    for (int tries = menu_tuning(&search->menu)->tries_per_child * children->best.limit;
         tries > 0 && children->queue.count;) {
        Ranked next = top_k_pop(&children->queue);
        uint32_t index = next.item[OFFER_CANDIDATE], parent = next.item[OFFER_PARENT], recipe = next.item[OFFER_RECIPE];
        Candidate *candidate = &search->candidates[index];
        uint64_t key = error_key(members[parent].forest->ledger.error + colour_norm(candidate->impact.miss));
        uint64_t *seen = seen_slot(children, key);
        float bound = top_k_bound(&children->best) + slack;
        if (-next.value > bound) return;
        if (!*seen) {
            if (candidate->state == UNPLACED) place_with_next(children, search, index, bound);
            if (candidate->state == UNPLACEABLE) continue;
            if (2 * children->seen_count++ < children->seen_mask) *seen = key;
            if (recipe == NO_RECIPE && children->recipe_count == children->most_recipes) return;
            if (recipe == NO_RECIPE) recipe = keep_recipe(children, candidate);
            top_k_offer(&children->best, (Ranked){-next.value, {[CHILD_PARENT] = parent, [CHILD_RECIPE] = recipe - 1}});
            if (-next.value < children->least_value)
                children->least_error = colour_distance(candidate->impact.miss, search->menu.forecast->shift);
            children->least_value = fminf(children->least_value, -next.value);
            tries--;
        } else if (recipe == NO_RECIPE) {
            continue;
        }
        queue_offer(children, next_offer(&assignment, index, recipe));
    }
}
