#include "schedule/forest/join/pairing.h"

#include "base/maths.h"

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

/* A part may take a worse well, as far as it is simpler than the last that were taken. */
static void give_slack(Pairings *plan, const Menu *menu) {
    int last = 0;
    for (int i = 0; i < plan->count; i++)
        if (plan->pairing[i].kind == BLEND_WITH_WELL) last = plan->pairing[i].tier;
    for (Pairing *pairing = plan->pairing; pairing < plan->pairing + plan->count; pairing++)
        pairing->slack = ((float)(last - pairing->tier) + (float)menu_tuning(menu)->well_slack) * LEVELS_PER_TIER;
}

/* Takes the parts in the order of their tier plus their kind's, and pairs those whose sum with a table's is at
 * most `ceiling`. */
static void plan_below(Pairings *plan, const PairingOptions *options, int ceiling, double look_ups) {
    plan->count = 0;
    plan->pairs = plan->look_ups = 0;
    for (int sum = 0; sum <= ceiling && sum <= options->top_tier + options->kinds[ROUND_KINDS - 1].tiers; sum++)
        for (int k = 0; k < ROUND_KINDS; k++) {
            Pairing pairing = {.tier = sum - options->kinds[k].tiers,
                               .table_tier = min_int(ceiling - sum, options->top_table),
                               .kind = options->kinds[k].kind};
            double entries = options->entries[pairing.table_tier];
            int lowest = pairing.kind == BLEND_AS_IT_IS ? 0 : FIRST_TIER; /* the empty part makes a tube alone */
            if (pairing.tier < lowest || pairing.tier > options->top_tier || entries <= 0) continue;
            plan->pairs +=
                entries * take_tier(plan, options->parts, pairing, options->kinds[k].each, look_ups - plan->look_ups);
        }
    give_slack(plan, options->menu);
}

void pairings_plan(Pairings *plan, const PairingOptions *options, double pairs, double look_ups) {
    int ceiling = FIRST_TIER;
    for (double before = 0; ceiling <= options->top_tier + options->top_table + options->kinds[ROUND_KINDS - 1].tiers;
         ceiling++) {
        plan_below(plan, options, ceiling, look_ups);
        if (plan->pairs > pairs && before > 0) break;
        before = plan->pairs;
    }
    plan_below(plan, options, ceiling - 1, look_ups);
}

PairingOptions options_of_parts(const Parts *parts, const Menu *menu, int top_tier) {
    PairingOptions options = {parts,
                              menu,
                              {{PART_ALONE, 1, 0},
                               {PART_WITH_TUBE, menu_tuning(menu)->slots_per_part * menu->stocked_count,
                                max_int(tiers_of(menu->add_level), 0)}},
                              .top_tier = top_tier,
                              .top_table = top_tier};
    for (int tier = 0; tier <= top_tier; tier++) options.entries[tier] = parts_up_to(parts, tier);
    return options;
}

PairingOptions options_of_blends(const Parts *parts, const Menu *menu, double wells_per_part, double keys,
                                 Pairings *key_plan) {
    const ForestTuning *tuning = menu_tuning(menu);
    PairingOptions options = {parts,
                              menu,
                              {{BLEND_AS_IT_IS, tuning->blends_among_parts, 0},
                               {BLEND_WITH_WELL, wells_per_part, tiers_of(menu->merge_level)}},
                              .top_tier = parts->top_tier};
    *key_plan = (Pairings){0};
    for (int sum = FIRST_TIER; sum < TIERS; sum++) {
        for (int k = 0; k < ROUND_KINDS; k++) {
            Pairing pairing = {.tier = sum - options.kinds[k].tiers, .table_tier = sum, .kind = options.kinds[k].kind};
            if (pairing.tier >= FIRST_TIER &&
                take_tier(key_plan, parts, pairing, options.kinds[k].each, keys - key_plan->look_ups) > 0)
                options.top_table = sum;
        }
        options.entries[sum] = key_plan->look_ups;
    }
    give_slack(key_plan, menu);
    options.kinds[0].each = tuning->blends_among_parts * tuning->slots_per_part * (menu->stocked_count + 1) +
                            tuning->cuts_among_parts * menu->stocked_count;
    options.kinds[1].each *= tuning->slots_per_part * (menu->favoured_count + 1);
    return options;
}

/* A tier's blocks lie in the order of the tasks that listed them, so a thread mostly gets those that it wrote. */
BlockRange pairing_range(const Pairing *pairing, const Parts *parts, int task, int tasks) {
    int start = parts->first_block[pairing->tier];
    int skipped = parts->first_block[pairing->tier + 1] - start - pairing->blocks;
    int turn = (7 * pairing->tier + 3 * (int)pairing->kind) % tasks; /* spreads the short pairings over the tasks */
    int first = (pairing->blocks * task + turn) / tasks, end = (pairing->blocks * (task + 1) + turn) / tasks;
    return (BlockRange){.blocks = parts->blocks + start + first + skipped * task / tasks,
                        .count = end - first,
                        .kind = pairing->kind,
                        .slack = pairing->slack};
}
