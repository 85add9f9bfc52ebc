#include "schedule/forest/candidates/blend_groups.h"

#include "base/hash.h"
#include "base/maths.h"

/* Takes back all groups but the first `count`. */
static void keep_groups(BlendGroups *groups, int count) {
    for (int i = count; i < groups->count; i++) {
        memset(groups->bases[groups->wells[i]], 0, sizeof *groups->bases);
        groups->met[groups->wells[i]] = false;
    }
    groups->count = min_int(groups->count, count);
}

/* Some parts in a row of a block, which are of one family, by rising size. They lie in one word of a group's bits. */
typedef struct {
    const PartFamily *family;
    const Part *parts;
    unsigned first;
    int count;
    SizeSet sizes;
    float slack;
    uint64_t hash; /* of the slack, plus the salts of the family's wells */
} FamilyRun;

static FamilyRun run_from(const Parts *parts, const PartBlock *block, int first) {
    FamilyRun run = {parts_family(parts, block->part[first].name), block->part + first, (unsigned)first};
    int most = min_int(block->count - first, 64 - first % 64);
    for (; run.count < most && run.parts[run.count].name / 64 == run.parts->name / 64; run.count++)
        run.sizes |= 1ull << run.parts[run.count].name % 64;
    return run;
}

/* A bit of a group's word for each of the run's parts whose last piece has one of these sizes. */
static inline uint64_t parts_of_sizes(const FamilyRun *run, SizeSet sizes) {
    return gather_bits(sizes, run->sizes) << run->first % 64;
}

/* A whole well that was merged in plainly could change places with the blend's own. Returns its link, or -1. */
static int swappable_link(const FamilyRun *run) {
    const LinkChain *chain = &run->family->chain;
    int last = chain->links - 1;
    if (last < 1 || chain->link[last].mode != CUT_THEN_MERGE) return -1;
    if (last == 1 && chain->link->size == WHOLE) return 0;
    return run->sizes >> WHOLE ? last : -1;
}

/* Of 64 borders from the `first`, a bit for each with a well that the family may take in. */
static uint64_t find_usable_borders(const Menu *menu, const PartFamily *family, const SurveyedWell *well, int first,
                                    float slack) {
    Holders holders = chain_holders(&family->chain, menu->survey, menu->may_add[0]);
    float most_level = menu->level_per_handicap * family->handicap + slack;
    uint64_t usable = 0;
    for (int i = 0; i < min_int(well->border_count - first, 64); i++) {
        int other = well->borders[first + i].other;
        Holders both = holders_common(&holders, &menu->survey->wells[other].holders);
        int holder = holders_first(&both);
        if (holder < 0) continue;
        float level = menu->level_per_handicap * menu->handicap[holder] + menu->wells[other].lean;
        usable |= (uint64_t)((level <= most_level) & !chain_uses(&family->chain, other)) << i;
    }
    return usable;
}

/* The answer is the same for all families of the same wells, and those are many. A multiple of the well's salt tells
 * which of them, and which 64 of its borders, it is for. */
static inline uint64_t usable_borders(BlendGroups *groups, const Menu *menu, const FamilyRun *run, int index,
                                      int first) {
    const SurveyedWell *well = &menu->survey->wells[index];
    uint64_t hash = run->hash + menu->wells[index].salt * (uint64_t)(first + 2);
    UsableBorders *known = &groups->known[hash % KNOWN_BORDERS];
    if (known->hash != hash)
        *known = (UsableBorders){hash, find_usable_borders(menu, run->family, well, first, run->slack)};
    return known->usable;
}

/* Enters the run's parts in the group of each well that touches their link `i`. A well whose level is below `least`
 * makes the same blend from a simpler base, so the parts of the sizes `doubled` are taken out of its group. */
static void enter_link(BlendGroups *groups, const Menu *menu, FamilyRun run, int i, float least, SizeSet doubled) {
    Link link = run.family->chain.link[i];
    const SurveyedWell *well = &menu->survey->wells[link.well];
    bool last = i == run.family->chain.links - 1;
    uint64_t all = parts_of_sizes(&run, ~0ull), doubled_parts = parts_of_sizes(&run, doubled);
    const Border *borders = well->borders;
    const Ingredient *offers = menu->wells;
    int count = groups->count;
    for (int first = 0; first < well->border_count; first += 64)
        for (uint64_t usable = usable_borders(groups, menu, &run, link.well, first); usable;) {
            Border border = borders[first + take_bit(&usable)];
            uint64_t touching =
                last ? parts_of_sizes(&run, border.own_sizes) : all & -(border.own_sizes >> link.size & 1);
            uint64_t *bases = &groups->bases[border.other][run.first / 64];
            *bases |= touching;
            if (doubled_parts)
                *bases &= ~(touching & doubled_parts & -(uint64_t)(offers[border.other].whole_level < least));
            groups->wells[count] = (uint16_t)border.other;
            count += !groups->met[border.other];
            groups->met[border.other] = true;
        }
    groups->count = count;
}

static void enter_run(BlendGroups *groups, const Menu *menu, FamilyRun *run) {
    const LinkChain *chain = &run->family->chain;
    if (chain->links == MOST_LINKS) return;
    for (int i = 0; i < MOST_LINKS - 1; i++) run->hash += menu->wells[chain->link[i].well].salt;
    int swappable = swappable_link(run);
    float least = -INFINITY;
    if (swappable >= 0) enter_link(groups, menu, *run, swappable, least, 0);
    /* Two whole wells make the same blend in either order, too. */
    if (swappable >= 0 || (chain->links == 1 && !chain->adds))
        least = menu->wells[chain->link[max_int(swappable, 0)].well].whole_level;
    SizeSet doubled = swappable == 0 ? ~0ull : 1ull << WHOLE; /* link 0 is whole at every size of the last */
    if (least == -INFINITY) doubled = 0;
    for (int i = chain_first_held(chain, chain->links); i < chain->links; i++)
        if (i != swappable) enter_link(groups, menu, *run, i, least, doubled);
}

void blend_groups_with_wells(BlendGroups *groups, const Menu *menu, const Parts *parts, const PartBlock *block,
                             float slack) {
    uint64_t hash = hash_number(HASH_START, slack);
    keep_groups(groups, 0);
    for (int first = 0; first < block->count;) {
        FamilyRun run = run_from(parts, block, first);
        run.slack = slack;
        run.hash = hash;
        enter_run(groups, menu, &run);
        first += run.count;
    }
    keep_groups(groups, MOST_BLEND_GROUPS);
}

void blend_groups_as_they_are(BlendGroups *groups, const PartBlock *block) {
    keep_groups(groups, 0);
    groups->wells[groups->count++] = NO_WELL;
    memcpy(groups->bases[NO_WELL], block->blends, sizeof block->blends);
}
