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

/* Enters the run's parts in the group of each well that they touch. */
static void enter_run(BlendGroups *groups, const Menu *menu, const FamilyRun *run, float slack) {
    const SurveyedWell *wells = menu->survey->wells;
    const LinkChain *chain = &run->family->chain;
    if (chain->links == MOST_LINKS) return;
    Holders holders = chain_holders(chain, menu->survey, menu->may_add[0]);
    for (int i = chain_first_held(chain, chain->links); i < chain->links; i++) {
        const SurveyedWell *well = &wells[chain->link[i].well];
        for (const Border *border = well->borders; border < well->borders + well->border_count; border++) {
            Holders both = holders_common(&holders, &wells[border->other].holders);
            int holder = holders_first(&both);
            if (holder < 0 || menu->handicap[holder] > run->family->handicap + slack ||
                chain_uses(chain, border->other))
                continue;
            /* Two whole wells make the same blend in either order. */
            bool twice = chain->links == 1 && !chain->adds && border->other < chain->link[0].well;
            SizeSet touching = border->own_sizes & ~((SizeSet)twice << WHOLE);
            if (i < chain->links - 1) touching = -(touching >> chain->link[i].size & 1);
            BlendGroup *group = group_of(groups, border->other);
            if (group) group->bases[run->first / 64] |= parts_of_sizes(run, touching) << run->first % 64;
        }
    }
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
