#include "schedule/forest/candidates/parts.h"

#include "base/maths.h"
#include "base/prefetch.h"
#include "schedule/forest/tuning/work.h"

#include <string.h>

enum { PARTS_PER_TASK = 2500, MOST_NEIGHBOURS = 256, WRITE_AHEAD = 1024 /* bytes */ };

/* A part without tubes, which further links can extend. */
typedef struct {
    Portion portion;
    SlotShares share;
    Holders holders;
    LinkChain chain;
    float price, level, lean, handicap;
    uint32_t region, nearby;
    int cells, cut_count;
} Prefix;

/* A family with what is needed to list its parts. Each quantity is `x + x_slope * fraction`, before the cut's own cost.
 */
typedef struct {
    PartFamily family;
    Portion portion, portion_slope;
    float price, price_slope, lean, lean_slope, level;
    float least_level; /* of its parts, once they are listed */
    uint32_t region, holders;
    SizeSet blends; /* the sizes whose parts are blends: see PartBlock */
    const SurveyedWell *well;
} FamilyDraft;

/* One task's share of the listing. It has its own memory, so the result does not depend on the threads. */
typedef struct {
    const Menu *menu;
    PartFamily *families;
    PartBlock *next_block, *end_block, *open[TIERS];
    uint32_t next_family, end_family;
    float limit, tier_offset;
    float least_step; /* in level, from a part to one that grows from it */
    int drafts;
    bool full;
} Lister;

typedef struct {
    Parts *parts;
    const Menu *menu;
    float limit, tier_offset;
    int tasks, task_blocks, task_families;
    struct {
        int blocks, drafts;
        bool full;
    } done[LISTING_TASKS];
} Listing;

static int blocks_for(int parts) { return 2 * parts / BLOCK_PARTS + 2 * TIERS; }
static int families_for(int parts) { return parts + 256; }

int parts_most(int capacity) { return (1 + blocks_for(capacity) + LISTING_TASKS * blocks_for(0)) * BLOCK_PARTS; }

void parts_init(Parts *parts, Arena *arena, int capacity) {
    int blocks = parts_most(capacity) / BLOCK_PARTS;
    *parts = (Parts){.families = ARENA_NEW(arena, PartFamily,
                                           1 + WRITE_AHEAD + families_for(capacity) + LISTING_TASKS * families_for(0)),
                     .storage = ARENA_NEW(arena, PartBlock, blocks + 1) /* one more for prefetches */,
                     .blocks = ARENA_NEW(arena, const PartBlock *, blocks),
                     .capacity = capacity};
}

static PartBlock *open_block(Lister *lister, int tier) {
    if (lister->next_block == lister->end_block) {
        lister->full = true;
        return NULL;
    }
    PartBlock *block = lister->open[tier] = lister->next_block++;
    for (int byte = 0; byte < WRITE_AHEAD; byte += 64) prefetch_for_writing((const char *)(block + 1) + byte);
    prefetch_for_writing(&block[1].count);
    block->count = 0;
    block->tier = tier;
    memset(block->blends, 0, sizeof block->blends);
    return block;
}

/* Lists the draft's parts of these sizes, by rising size. Returns those that stay below the limit by `margin`. */
static SizeSet emit(Lister *lister, FamilyDraft *draft, SizeSet sizes, float margin) {
    const Menu *menu = lister->menu;
    lister->full |= lister->next_family == lister->end_family;
    if (lister->full) return 0;
    lister->drafts++;
    float per_cell = 1 / (float)draft->well->cells, price = draft->price + draft->family.handicap / 2;
    float least = INFINITY;
    SizeSet roomy = 0;
    while (sizes) {
        int size = take_bit(&sizes);
        float fraction = (float)size_cells(draft->well, size) * per_cell, is_cut = size != WHOLE;
        float level =
            draft->level + is_cut * menu->cut_level + lean_level(menu, draft->lean + draft->lean_slope * fraction);
        if (level >= lister->limit) continue;
        least = level < least ? level : least;
        int tier = max_int(FIRST_TIER, (int)(level * (1.0f / LEVELS_PER_TIER) + lister->tier_offset));
        PartBlock *block = lister->open[tier];
        if ((!block || block->count == BLOCK_PARTS) && !(block = open_block(lister, tier))) break;
        prefetch_for_writing((const char *)&block->part[block->count] + WRITE_AHEAD);
        block->blends[(unsigned)block->count / 64] |= (draft->blends >> size & 1) << (unsigned)block->count % 64;
        block->part[block->count++] = (Part){draft->portion + draft->portion_slope * fraction,
                                             price + draft->price_slope * fraction + is_cut * menu->cut_price,
                                             lister->next_family * 64 + (uint32_t)size, draft->region, draft->holders};

        roomy |= (SizeSet)(level + margin < lister->limit) << size;
    }
    prefetch_for_writing((const char *)&lister->families[lister->next_family] + WRITE_AHEAD);
    if (least < INFINITY) lister->families[lister->next_family++] = draft->family;
    draft->least_level = least;
    return roomy;
}

/* Lists the draft again with each tube in each slot, from `first_tube` of the stocked ones on. */
static void emit_with_tubes(Lister *lister, const FamilyDraft *draft, SizeSet sizes, int first_tube) {
    const Menu *menu = lister->menu;
    int adds = draft->family.chain.adds, last = draft->family.chain.links - 1;
    if (adds == MOST_PART_ADDS || adds >= menu->most_adds) return;
    float least = draft->least_level;
    if (least + menu->least_tube_level >= lister->limit) return;
    for (int i = first_tube; i < menu->stocked_count; i++) {
        const Ingredient *tube = &menu->tubes[menu->stocked[i]];
        for (int slot = 0; slot <= AT_END && least + tube->level < lister->limit; slot++) {
            float share = slot == AT_END ? 1 : draft->family.share[slot],
                  slope = slot == AT_END ? 0 : draft->family.share_slope[slot];
            if (share + slope <= 0) continue;
            FamilyDraft with_tube = *draft;
            with_tube.family.chain.add[with_tube.family.chain.adds++] =
                tube_add((unsigned)slot, (unsigned)menu->stocked[i]);
            with_tube.portion += tube->portion * share;
            with_tube.portion_slope += tube->portion * slope;
            with_tube.price += tube_price(tube, share);
            with_tube.price_slope += tube->worth * slope;
            with_tube.level += tube->level;
            SizeSet roomy =
                emit(lister, &with_tube, slot == last ? sizes & ~(1ull << WHOLE) : sizes, menu->least_tube_level);
            if (roomy) emit_with_tubes(lister, &with_tube, roomy, i);
        }
    }
}

/* Sets all that is linear in the fraction. */
static void draft_link(FamilyDraft *draft, const Menu *menu, const Prefix *prefix, Link link) {
    LinkEffect effect = link_effect(menu, prefix->portion, prefix->cells, link);
    float lean = menu->wells[link.well].lean;
    SlotShares share = prefix->share;
    draft->portion = effect.portion;
    draft->portion_slope = effect.portion_slope;
    draft->price = prefix->price + effect.price;
    draft->price_slope = effect.price_slope;
    if (link.mode == CUT_THEN_MERGE) {
        bool backdated = link.payer != BOTH_PAY;
        float served = backdated ? menu->per_gram[link.well].lean : 0;
        draft->lean = prefix->lean - (link.payer == PIECE_PAYS ? served : 0);
        draft->lean_slope = lean + served;
        draft->family.share = share;
        draft->family.share_slope = (SlotShares){0};
        draft->family.share_slope[prefix->chain.links] = !backdated && tree_has_room(draft->well->tree);
        return;
    }
    share[prefix->chain.links] = 1;
    draft->lean = (prefix->lean + lean) * effect.kept;
    draft->lean_slope = (prefix->lean + lean) * effect.kept_slope;
    draft->level += menu->mode_level;
    draft->family.share = share * effect.kept;
    draft->family.share_slope = share * effect.kept_slope;
}

static void extend(Lister *lister, const Prefix *prefix);

static Prefix prefix_at(const Menu *menu, const Prefix *parent, const FamilyDraft *draft, const Holders *holders,
                        int size) {
    int cells = size_cells(draft->well, size), last = parent->chain.links;
    float fraction = (float)cells / (float)draft->well->cells, is_cut = size != WHOLE;
    bool leave = draft->family.chain.link[last].mode == MERGE_THEN_LEAVE;
    Prefix prefix = {.portion = draft->portion + draft->portion_slope * fraction,
                     .share = draft->family.share + draft->family.share_slope * (fraction * is_cut),
                     .holders = *holders,
                     .chain = draft->family.chain,
                     .price =
                         draft->price + draft->price_slope * fraction + is_cut * menu->cut_price + menu->merge_price,
                     .level = draft->level + is_cut * menu->cut_level + menu->merge_level,
                     .lean = draft->lean + draft->lean_slope * fraction,
                     .handicap = draft->family.handicap,
                     .region = draft->region,
                     .nearby = draft->family.nearby,
                     .cells = cells + (leave ? 0 : parent->cells),
                     .cut_count = parent->cut_count + (size != WHOLE)};
    prefix.chain.link[last].size = (uint8_t)size;
    return prefix;
}

/* A single whole well, or a piece that is merged last into anything but that. */
static SizeSet blend_sizes(const LinkChain *before, Link link) {
    if (!before->links) return 1ull << WHOLE;
    return link.mode == CUT_THEN_MERGE && (before->links > 1 || before->link->size != WHOLE) ? ~(1ull << WHOLE) : 0;
}

/* Lists the prefix with one more link, and everything that grows from that. */
static void list_link(Lister *lister, const Prefix *prefix, const Holders *holders, float handicap, Link link,
                      SizeSet sizes) {
    const Menu *menu = lister->menu;
    const Ingredient *offer = &menu->wells[link.well];
    bool leave = link.mode == MERGE_THEN_LEAVE;
    FamilyDraft draft;
    draft.well = &menu->survey->wells[link.well];
    draft.level = prefix->level + offer->level + menu->level_per_handicap * (handicap - prefix->handicap);
    draft.region = draft.well->region | (leave ? 0 : prefix->region);
    draft.holders = holders_fold(holders);
    draft.blends = blend_sizes(&prefix->chain, link);
    draft.family.nearby = draft.well->nearby | (leave ? 0 : prefix->nearby);
    draft.family.handicap = handicap;
    draft.family.chain = prefix->chain;
    draft.family.chain.earlier_cells = (uint16_t)(leave ? 0 : prefix->cells);
    draft.family.chain.link[draft.family.chain.links++] = link;
    draft_link(&draft, menu, prefix, link);
    SizeSet roomy = emit(lister, &draft, sizes, lister->least_step);
    if (!roomy) return;
    emit_with_tubes(lister, &draft, roomy, 0);
    while (roomy && draft.family.chain.links < MOST_LINKS) {
        Prefix longer = prefix_at(menu, prefix, &draft, holders, take_bit(&roomy));
        extend(lister, &longer);
    }
}

/* The same for a piece that is cut off before it joins, with each payer. */
static void list_piece(Lister *lister, const Prefix *prefix, const Holders *holders, float handicap, int well,
                       SizeSet sizes) {
    const SizeSet *payable = lister->menu->survey->wells[well].payable;
    for (unsigned payer = 0; payer < PAYERS; payer++)
        if (sizes & payable[payer])
            list_link(lister, prefix, holders, handicap, (Link){(uint16_t)well, WHOLE, CUT_THEN_MERGE, payer & 15},
                      sizes & payable[payer]);
}

/* The same for a well that is merged before the cut. Each size of their mixture is listed once, and of two whole wells
 * the smaller comes first. */
static void list_merged(Lister *lister, const Prefix *prefix, const Holders *holders, float handicap, int index) {
    const SurveyedWell *well = &lister->menu->survey->wells[index];
    const Link *first = prefix->chain.link;
    if (prefix->chain.links == 1 && first->size == WHOLE &&
        (prefix->cells == well->cells ? first->well > index : prefix->cells > well->cells))
        return;
    SizeSet sizes = well->sizes & ~(1ull << WHOLE), small = sizes & sizes_up_to(well, prefix->cells);
    if (sizes) list_link(lister, prefix, holders, handicap, (Link){(uint16_t)index, WHOLE, MERGE_THEN_CUT}, sizes);
    if (small) list_link(lister, prefix, holders, handicap, (Link){(uint16_t)index, WHOLE, MERGE_THEN_LEAVE}, small);
}

typedef struct {
    int well;
    const Border *border[MOST_LINKS - 1]; /* with each link in hand that can touch it */
} Neighbour;

/* The wells that a palette has beside the prefix. */
static int find_neighbours(const Survey *survey, const Prefix *prefix, Neighbour *neighbours) {
    const LinkChain *chain = &prefix->chain;
    int count = 0;
    for (int i = chain_first_held(chain, chain->links); i < chain->links; i++) {
        const SurveyedWell *well = &survey->wells[chain->link[i].well];
        int known = count;
        for (const Border *border = well->borders; border < well->borders + well->border_count; border++) {
            if (!(border->own_sizes >> chain->link[i].size & 1)) continue;
            Holders holders = holders_common(&prefix->holders, &survey->wells[border->other].holders);
            if (!holders_fold(&holders) || chain_uses(chain, border->other)) continue;
            int at = 0;
            while (at < known && neighbours[at].well != border->other) at++;
            if (at == known) {
                if (count == MOST_NEIGHBOURS) continue;
                neighbours[at = count++] = (Neighbour){.well = border->other};
            }
            neighbours[at].border[i] = border;
        }
    }
    return count;
}

/* Those of the neighbour's `sizes` that can touch one of the chain's first `links`. The whole well can if any piece
 * can. */
static SizeSet touching(const Neighbour *neighbour, const LinkChain *chain, int links, SizeSet sizes) {
    SizeSet found = 0;
    for (int i = 0; i < links && sizes; i++) {
        const Border *border = neighbour->border[i];
        if (!border) continue;
        if (sizes == 1ull << WHOLE) return sizes;
        for (const Contact *contact = border->contacts; contact < border->contacts + border->count; contact++)
            found |= contact->other_sizes & -(contact->own_sizes >> chain->link[i].size & 1);
    }
    return found & sizes;
}

/* Whole wells come first and large pieces last, which makes the families long. */
static int merge_order(const Survey *survey, int well, bool is_cut) {
    return (is_cut * FOREST_CELLS + survey->wells[well].cells) * SURVEY_WELLS + well;
}

/* Those of the `sizes` that can touch the chain. Plain merges commute, so only one order of them is listed. */
static SizeSet plain_sizes(const Survey *survey, const LinkChain *chain, const Neighbour *neighbour, SizeSet sizes) {
    for (int i = 1; i < chain->links; i++)
        if (chain->link[i].mode != CUT_THEN_MERGE) return touching(neighbour, chain, chain->links, sizes);
    Link first = chain->link[0], last = chain->link[chain->links - 1];
    SizeSet early = 0; /* these would come before the last link, if they could touch the others */
    for (int is_cut = 0; is_cut < 2; is_cut++) {
        int order = merge_order(survey, neighbour->well, is_cut);
        SizeSet kind = is_cut ? ~(1ull << WHOLE) : 1ull << WHOLE;
        sizes &= ~(kind & -(SizeSet)(order < merge_order(survey, first.well, first.size != WHOLE)));
        early |= kind & -(SizeSet)(order < merge_order(survey, last.well, last.size != WHOLE));
    }
    return touching(neighbour, chain, chain->links,
                    sizes & ~touching(neighbour, chain, chain->links - 1, sizes & early));
}

static void extend(Lister *lister, const Prefix *prefix) {
    const Menu *menu = lister->menu;
    const SizeSet whole = 1ull << WHOLE;
    Neighbour neighbours[MOST_NEIGHBOURS];
    int count = lister->full ? 0 : find_neighbours(menu->survey, prefix, neighbours);
    lister->drafts += 1 + count / 4;
    for (const Neighbour *next = neighbours; next < neighbours + count; next++) {
        const SurveyedWell *well = &menu->survey->wells[next->well];
        const Ingredient *offer = &menu->wells[next->well];
        Holders holders = holders_common(&prefix->holders, &well->holders);
        float handicap = menu->handicap[holders_first(&holders)];
        float room =
            lister->limit - prefix->level - offer->level - menu->level_per_handicap * (handicap - prefix->handicap);
        float room_to_cut = prefix->cut_count < menu->most_cuts ? room - menu->cut_level : -INFINITY;
        float together = lean_level(menu, prefix->lean + offer->lean), alone = lean_level(menu, prefix->lean);
        SizeSet sizes =
            (room > together ? whole : 0) | (room_to_cut > (alone < together ? alone : together) ? ~whole : 0);
        if (sizes && (sizes = plain_sizes(menu->survey, &prefix->chain, next, sizes)))
            list_piece(lister, prefix, &holders, handicap, next->well, sizes);
        if (room_to_cut - menu->mode_level > (together < 0 ? together : 0))
            list_merged(lister, prefix, &holders, handicap, next->well);
    }
}

/* First links are dealt out to the tasks in turn. */
static void list_task(void *context, int task, int worker) {
    Listing *listing = context;
    const Menu *menu = listing->menu;
    (void)worker;
    PartBlock *first_block = listing->parts->storage + 1 + task * listing->task_blocks;
    Lister lister = {.menu = menu,
                     .families = listing->parts->families,
                     .next_block = first_block,
                     .end_block = first_block + listing->task_blocks,
                     .next_family = (uint32_t)(1 + task * listing->task_families),
                     .end_family = (uint32_t)(1 + (task + 1) * listing->task_families),
                     .limit = listing->limit,
                     .least_step = fminf(menu->merge_level, menu->least_tube_level),
                     .tier_offset = listing->tier_offset};
    const Prefix nothing = {.chain = EMPTY_CHAIN};
    for (int index = 0, turn = 0; index < menu->survey->well_count; index++) {
        const SurveyedWell *well = &menu->survey->wells[index];
        SizeSet own = 0;
        for (SizeSet sizes = menu->most_cuts ? well->sizes : 1ull << WHOLE; sizes;
             turn = turn + 1 < listing->tasks ? turn + 1 : 0)
            own |= (SizeSet)(turn == task) << take_bit(&sizes);
        float handicap = menu->handicap[holders_first(&well->holders)];
        list_piece(&lister, &nothing, &well->holders, handicap, index, own);
    }
    listing->done[task].blocks = (int)(lister.next_block - first_block);
    listing->done[task].drafts = lister.drafts;
    listing->done[task].full = lister.full;
}

/* Sorts the blocks by tier, and counts. */
static void index_blocks(Parts *parts, const Listing *listing) {
    int next[TIERS] = {1};
    memset(parts->count, 0, sizeof parts->count);
    parts->count[0] = 1;
    parts->blocks[0] = parts->storage;
    for (int placing = 0; placing < 2; placing++) {
        for (int task = 0; task < listing->tasks; task++)
            for (int i = 0; i < listing->done[task].blocks; i++) {
                const PartBlock *block = &parts->storage[1 + task * listing->task_blocks + i];
                if (placing)
                    parts->blocks[next[block->tier]] = block;
                else
                    parts->count[block->tier] += block->count;
                next[block->tier]++;
            }
        for (int tier = 0; tier < TIERS && !placing; tier++) {
            parts->first_block[tier + 1] = parts->first_block[tier] + next[tier];
            next[tier] = parts->first_block[tier];
        }
    }
    parts->total = 0;
    for (int tier = 0; tier < TIERS; tier++) {
        parts->total += parts->count[tier];
        if (parts->count[tier]) parts->top_tier = tier;
    }
}

void parts_list(Parts *parts, const Menu *menu, double limit, int wanted, Pool *pool) {
    wanted = min_int(wanted, parts->capacity);
    limit = clamp(limit, 1, (TIERS - FIRST_TIER - 2) * LEVELS_PER_TIER);
    int tasks = min_int(1 + wanted / PARTS_PER_TASK, LISTING_TASKS);
    /* The top tier ends at the limit, so that it is as full as the others. */
    double in_tiers = limit / LEVELS_PER_TIER, offset = FIRST_TIER + ceil(in_tiers) - in_tiers - 1e-3;
    Listing listing = {
        parts, menu, (float)limit, (float)offset, tasks, blocks_for(wanted / tasks), families_for(wanted / tasks),
        {{0}}};
    parts->families[0] = (PartFamily){.chain = EMPTY_CHAIN, .nearby = ~0u};
    parts->storage->part[0] = (Part){.price = -menu->merge_price, .region = ~0u, .holders = ~0u};
    parts->storage->count = 1;
    pool_run(pool, tasks, list_task, &listing);
    index_blocks(parts, &listing);
    parts->work = WORK_PER_PART * parts->total;
    parts->overflowed = false;
    for (int task = 0; task < tasks; task++) {
        parts->work += WORK_PER_FAMILY * listing.done[task].drafts;
        parts->overflowed |= listing.done[task].full;
    }
}
