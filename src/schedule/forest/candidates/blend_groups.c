#include "schedule/forest/candidates/blend_groups.h"

#include "base/maths.h"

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

/* Some parts in a row of a block, which are of one family. They lie in one word of a group's bits. */
typedef struct {
    const PartFamily *family;
    const Part *parts;
    int first, count;
    SizeSet sizes;
    Holders holders;
    float most_level; /* for a blend's handicap and its well's lean */
} FamilyRun;

static FamilyRun run_from(const Parts *parts, const PartBlock *block, int first) {
    FamilyRun run = {parts_family(parts, block->part[first].name), block->part + first, first};
    int most = min_int(block->count - first, 64 - first % 64);
    for (; run.count < most && run.parts[run.count].name / 64 == run.parts->name / 64; run.count++)
        run.sizes |= 1ull << run.parts[run.count].name % 64;
    return run;
}

/* A bit for each of the run's parts whose last piece has one of these sizes. Mostly that is all of them. */
static inline uint64_t parts_of_sizes(const FamilyRun *run, SizeSet sizes) {
    if (!(run->sizes & ~sizes)) return ~0ull >> (64 - run->count);
    uint64_t bits = 0;
    for (int i = 0; i < run->count; i++) bits |= (sizes >> run->parts[i].name % 64 & 1) << i;
    return bits;
}

/* A whole well that was merged in plainly could change places with the blend's own. Returns its link, or -1. */
static int swappable_link(const FamilyRun *run) {
    const LinkChain *chain = &run->family->chain;
    int last = chain->links - 1;
    if (last < 1 || chain->link[last].mode != CUT_THEN_MERGE) return -1;
    if (last == 1 && chain->link->size == WHOLE) return 0;
    return run->sizes >> WHOLE ? last : -1;
}

/* Enters the run's parts in the group of each well that touches their link `i`. A well whose level is below `least`
 * makes the same blend from a simpler base, so the parts of the sizes `doubled` are taken out of its group. */
static void enter_link(BlendGroups *groups, const Menu *menu, const FamilyRun *run, int i, float least,
                       SizeSet doubled) {
    const LinkChain *chain = &run->family->chain;
    const SurveyedWell *wells = menu->survey->wells, *well = &wells[chain->link[i].well];
    uint64_t all = parts_of_sizes(run, ~0ull), doubled_parts = least > -INFINITY ? parts_of_sizes(run, doubled) : 0;
    for (const Border *border = well->borders; border < well->borders + well->border_count; border++) {
        const Ingredient *offer = &menu->wells[border->other];
        Holders both = holders_common(&run->holders, &wells[border->other].holders);
        int holder = holders_first(&both);
        if (holder < 0 || menu->level_per_handicap * menu->handicap[holder] + offer->lean > run->most_level ||
            chain_uses(chain, border->other))
            continue;
        BlendGroup *group = group_of(groups, border->other);
        if (!group) continue;
        uint64_t touching = i < chain->links - 1 ? all & -(border->own_sizes >> chain->link[i].size & 1)
                                                 : parts_of_sizes(run, border->own_sizes);
        uint64_t dropped = touching & doubled_parts & -(uint64_t)(offer->whole_level < least);
        uint64_t *bases = &group->bases[run->first / 64];
        *bases = (*bases | touching << run->first % 64) & ~(dropped << run->first % 64);
    }
}

static void enter_run(BlendGroups *groups, const Menu *menu, FamilyRun *run, float slack) {
    const LinkChain *chain = &run->family->chain;
    if (chain->links == MOST_LINKS) return;
    run->holders = chain_holders(chain, menu->survey, menu->may_add[0]);
    run->most_level = menu->level_per_handicap * run->family->handicap + slack;
    int swappable = swappable_link(run);
    float least = -INFINITY;
    if (swappable >= 0) enter_link(groups, menu, run, swappable, least, 0);
    /* Two whole wells make the same blend in either order, too. */
    if (swappable >= 0 || (chain->links == 1 && !chain->adds))
        least = menu->wells[chain->link[max_int(swappable, 0)].well].whole_level;
    SizeSet doubled = swappable == 0 ? ~0ull : 1ull << WHOLE; /* link 0 is whole at every size of the last */
    for (int i = chain_first_held(chain, chain->links); i < chain->links; i++)
        if (i != swappable) enter_link(groups, menu, run, i, least, doubled);
}

void blend_groups_with_wells(BlendGroups *groups, const Menu *menu, const Parts *parts, const PartBlock *block,
                             float slack) {
    groups->count = 0;
    for (int first = 0; first < block->count;) {
        FamilyRun run = run_from(parts, block, first);
        enter_run(groups, menu, &run, slack);
        first += run.count;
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
