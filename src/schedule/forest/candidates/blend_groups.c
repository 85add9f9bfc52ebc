#include "schedule/forest/candidates/blend_groups.h"

_Static_assert(BLOCK_PARTS <= 64 * BASE_WORDS, "a bit for each part of a block");

/* The group of a well, which is opened if need be. NULL if there are too many. */
static inline BlendGroup *group_of(BlendGroups *groups, int well) {
    int at = groups->place_of[well];
    if (at < groups->count && groups->group[at].well == well) return &groups->group[at];
    if (groups->count == MOST_BLEND_GROUPS) return NULL;
    groups->place_of[well] = (uint8_t)groups->count;
    groups->group[groups->count] = (BlendGroup){.well = well};
    return &groups->group[groups->count++];
}

/* Enters the block's parts from `first` to `end`, which are of one family, in the group of each well that they
 * touch. */
static void enter_family(BlendGroups *groups, const Menu *menu, const PartFamily *family, const PartBlock *block,
                         int first, int end, float slack) {
    const SurveyedWell *wells = menu->survey->wells;
    const LinkChain *chain = &family->chain;
    if (chain->links == MOST_LINKS) return;
    Holders holders = chain_holders(chain, menu->survey, menu->may_add[0]);
    for (int i = chain_first_held(chain, chain->links); i < chain->links; i++) {
        const SurveyedWell *well = &wells[chain->link[i].well];
        uint8_t size[BLOCK_PARTS];
        for (int base = first; base < end; base++)
            size[base] = i == chain->links - 1 ? block->part[base].name % 64 : chain->link[i].size;
        for (const Border *border = well->borders; border < well->borders + well->border_count; border++) {
            Holders both = holders_common(&holders, &wells[border->other].holders);
            int holder = holders_first(&both);
            if (holder < 0 || menu->handicap[holder] > family->handicap + slack || chain_uses(chain, border->other))
                continue;
            /* Two whole wells make the same blend in either order. */
            bool twice = chain->links == 1 && !chain->adds && border->other < chain->link[0].well;
            SizeSet touching = border->own_sizes & ~((SizeSet)twice << WHOLE);
            BlendGroup *group = group_of(groups, border->other);
            for (int base = first; group && base < end; base++)
                group->bases[base / 64] |= (touching >> size[base] & 1) << base % 64;
        }
    }
}

void blend_groups_with_wells(BlendGroups *groups, const Menu *menu, const Parts *parts, const PartBlock *block,
                             float slack) {
    groups->count = 0;
    for (int first = 0, end = 0; first < block->count; first = end) {
        while (end < block->count && block->part[end].name / 64 == block->part[first].name / 64) end++;
        enter_family(groups, menu, parts_family(parts, block->part[first].name), block, first, end, slack);
    }
}

void blend_groups_as_they_are(BlendGroups *groups, const Parts *parts, const PartBlock *block) {
    BlendGroup none = {.well = NO_WELL};
    for (int base = 0; base < block->count; base++) {
        const LinkChain *chain = &parts_family(parts, block->part[base].name)->chain;
        bool whole = block->part[base].name % 64 == WHOLE;
        bool merged = chain->links > 1 && !whole && chain->link[chain->links - 1].mode == CUT_THEN_MERGE &&
                      (chain->links > 2 || chain->link[0].size != WHOLE);
        none.bases[base / 64] |= (uint64_t)(merged || (chain->links == 1 && whole)) << base % 64;
    }
    groups->group[0] = none;
    groups->count = 1;
}
