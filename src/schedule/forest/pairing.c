#include "schedule/forest/pairing.h"

#include "base/maths.h"

static const double SLOTS_PER_PART = 2.3; /* on average */

static double look_ups_per_part(const Menu *menu, Asking asking, double links_per_part) {
    if (asking == ASK_WITH_LINK) return menu->most_cuts ? links_per_part : 0;
    return asking == ASK_WITH_TUBE ? SLOTS_PER_PART * menu->stocked_count : 1;
}

/* Adds a pairing for as many of the tier's parts as are affordable. Returns its look-ups. */
static double take_tier(Pairings *plan, const Parts *parts, Pairing pairing, double each, double *affordable) {
    int count = parts->count[pairing.tier];
    if (!count) return 0;
    double share = fmin(1, *affordable / (count * each));
    pairing.blocks = (int)ceil(share * (parts->first_block[pairing.tier + 1] - parts->first_block[pairing.tier]));
    plan->pairing[plan->count++] = pairing;
    plan->look_ups += share * count * each;
    *affordable -= count * each;
    return share * count * each;
}

static int tube_tiers(const Menu *menu) { return (int)(menu->add_level / LEVELS_PER_TIER + 0.5f); }

/* Pairs the tiers whose sum, with a tube's, is at most `ceiling`. */
static void plan_below(Pairings *plan, const Parts *parts, const Menu *menu, int top_tier, int ceiling,
                       double look_ups) {
    plan->count = 0;
    plan->pairs = plan->look_ups = 0;
    for (Asking asking = ASK_ALONE; asking <= ASK_WITH_TUBE; asking++) {
        double each = look_ups_per_part(menu, asking, 0), affordable = each > 0 ? look_ups : 0;
        for (int tier = FIRST_TIER; tier <= top_tier && affordable > 0; tier++) {
            int table_tier = min_int(ceiling - tier - (asking == ASK_WITH_TUBE) * tube_tiers(menu), top_tier);
            if (table_tier < 0) continue;
            Pairing pairing = {.tier = tier, .table_tier = table_tier, .asking = asking};
            plan->pairs += take_tier(plan, parts, pairing, each, &affordable) * parts_up_to(parts, table_tier);
        }
    }
}

void pairings_plan(Pairings *plan, const Parts *parts, const Menu *menu, int top_tier, double pairs, double look_ups) {
    int ceiling = FIRST_TIER;
    for (double before = 0; ceiling <= 2 * parts->top_tier + tube_tiers(menu); ceiling++) {
        plan_below(plan, parts, menu, top_tier, ceiling, look_ups);
        if (plan->pairs > pairs && before > 0) break;
        before = plan->pairs;
    }
    plan_below(plan, parts, menu, top_tier, ceiling - 1, look_ups);
}

void pairings_add(Pairings *plan, const Parts *parts, const Menu *menu, Asking asking, double look_ups,
                  double links_per_part) {
    int first = plan->count;
    double each = look_ups_per_part(menu, asking, links_per_part);
    for (int tier = FIRST_TIER; tier <= parts->top_tier && each > 0 && look_ups > 0; tier++)
        take_tier(plan, parts, (Pairing){.tier = tier, .asking = asking}, each, &look_ups);
    /* A part may trail the best palette by more, as far as it is simpler than the last that were taken. */
    for (int i = first; i < plan->count; i++) {
        float tiers = (float)(plan->pairing[plan->count - 1].tier - plan->pairing[i].tier) + 0.5f;
        plan->pairing[i].slack = tiers * LEVELS_PER_TIER / menu->level_per_handicap;
    }
}
