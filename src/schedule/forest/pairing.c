#include "schedule/forest/pairing.h"

#include "base/maths.h"

/* On average. */
static const double SLOTS_PER_PART = 2.3, BLENDS_AMONG_PARTS = 0.2, CUTS_AMONG_PARTS = 0.6;

static int tiers_of(float level) { return (int)(level / LEVELS_PER_TIER + 0.5f); }

/* Adds a pairing for as many of the tier's parts as are affordable. Returns its look-ups. */
static double take_tier(Pairings *plan, const Parts *parts, Pairing pairing, double each, double affordable) {
    double all = parts->count[pairing.tier] * each;
    if (all <= 0 || affordable <= 0) return 0;
    double share = fmin(1, affordable / all);
    pairing.blocks = (int)ceil(share * (parts->first_block[pairing.tier + 1] - parts->first_block[pairing.tier]));
    plan->pairing[plan->count++] = pairing;
    plan->look_ups += share * all;
    return share * all;
}

/* A part may trail the best palette by more, as far as it is simpler than the last that were taken. */
static void give_slack(Pairings *plan, const Menu *menu) {
    int last = 0;
    for (int i = 0; i < plan->count; i++)
        if (plan->pairing[i].asking == ASK_WITH_WELL) last = plan->pairing[i].tier;
    for (Pairing *pairing = plan->pairing; pairing < plan->pairing + plan->count; pairing++)
        pairing->slack = ((float)(last - pairing->tier) + 0.5f) * LEVELS_PER_TIER / menu->level_per_handicap;
}

/* Takes the scope's parts in the order of their tiers with the way's, and pairs those whose sum with a table's is at
 * most `ceiling`. */
static void plan_below(Pairings *plan, const Scope *scope, int ceiling, double look_ups) {
    plan->count = 0;
    plan->pairs = plan->look_ups = 0;
    for (int sum = 0; sum <= ceiling && sum <= scope->top_tier + scope->ways[WAYS - 1].tiers; sum++)
        for (int way = 0; way < WAYS; way++) {
            Pairing pairing = {.tier = sum - scope->ways[way].tiers,
                               .table_tier = min_int(ceiling - sum, scope->top_table),
                               .asking = scope->ways[way].asking};
            double entries = scope->entries[pairing.table_tier];
            int lowest = pairing.asking == ASK_AS_BLEND ? 0 : FIRST_TIER; /* the empty part makes a tube alone */
            if (pairing.tier < lowest || pairing.tier > scope->top_tier || entries <= 0) continue;
            plan->pairs +=
                entries * take_tier(plan, scope->parts, pairing, scope->ways[way].each, look_ups - plan->look_ups);
        }
    give_slack(plan, scope->menu);
}

void pairings_plan(Pairings *plan, const Scope *scope, double pairs, double look_ups) {
    int ceiling = FIRST_TIER;
    for (double before = 0; ceiling <= scope->top_tier + scope->top_table + scope->ways[WAYS - 1].tiers; ceiling++) {
        plan_below(plan, scope, ceiling, look_ups);
        if (plan->pairs > pairs && before > 0) break;
        before = plan->pairs;
    }
    plan_below(plan, scope, ceiling - 1, look_ups);
}

Scope scope_of_parts(const Parts *parts, const Menu *menu, int top_tier) {
    Scope scope = {parts,
                   menu,
                   {{ASK_ALONE, 1, 0},
                    {ASK_WITH_TUBE, SLOTS_PER_PART * menu->stocked_count, max_int(tiers_of(menu->add_level), 0)}},
                   .top_tier = top_tier,
                   .top_table = top_tier};
    for (int tier = 0; tier <= top_tier; tier++) scope.entries[tier] = parts_up_to(parts, tier);
    return scope;
}

Scope scope_of_blends(const Parts *parts, const Menu *menu, double wells_per_part, double keys, Pairings *key_plan) {
    Scope scope = {
        parts,
        menu,
        {{ASK_AS_BLEND, BLENDS_AMONG_PARTS, 0}, {ASK_WITH_WELL, wells_per_part, tiers_of(menu->merge_level)}},
        .top_tier = parts->top_tier};
    *key_plan = (Pairings){0};
    for (int sum = FIRST_TIER; sum < TIERS; sum++) {
        for (int way = 0; way < WAYS; way++) {
            Pairing pairing = {
                .tier = sum - scope.ways[way].tiers, .table_tier = sum, .asking = scope.ways[way].asking};
            if (pairing.tier >= FIRST_TIER &&
                take_tier(key_plan, parts, pairing, scope.ways[way].each, keys - key_plan->look_ups) > 0)
                scope.top_table = sum;
        }
        scope.entries[sum] = key_plan->look_ups;
    }
    give_slack(key_plan, menu);
    scope.ways[0].each =
        BLENDS_AMONG_PARTS * SLOTS_PER_PART * (menu->stocked_count + 1) + CUTS_AMONG_PARTS * menu->stocked_count;
    scope.ways[1].each *= SLOTS_PER_PART * (menu->favoured_count + 1);
    return scope;
}

/* A tier's blocks lie in the order of the tasks that listed them, so a thread mostly gets those that it wrote. */
Errand pairing_errand(const Pairing *pairing, const Parts *parts, int task, int tasks) {
    int start = parts->first_block[pairing->tier];
    int skipped = parts->first_block[pairing->tier + 1] - start - pairing->blocks;
    int turn = (7 * pairing->tier + 3 * (int)pairing->asking) % tasks; /* spreads the short pairings over the tasks */
    int first = (pairing->blocks * task + turn) / tasks, end = (pairing->blocks * (task + 1) + turn) / tasks;
    return (Errand){.blocks = parts->blocks + start + first + skipped * task / tasks,
                    .count = end - first,
                    .asking = pairing->asking,
                    .slack = pairing->slack};
}
