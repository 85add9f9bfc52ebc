#include "schedule/forest/parts.h"

#include "base/maths.h"
#include "base/prefetch.h"
#include "schedule/forest/work.h"

#include <string.h>

enum { PARTS_PER_TASK = 2500, MOST_NEIGHBOURS = 256, WRITE_AHEAD = 1024 /* bytes */ };

/* A part without tubes, which further links can extend. */
typedef struct {
    Portion portion, share;
    Holders holders;
    Chain chain;
    float price, level, lean, handicap;
    uint32_t region, halo;
    int cells, cuts;
} Stem;

/* A ray with what is needed to list its parts. Each quantity is `x + x_slope * fraction`, before the cut's own cost. */
typedef struct {
    Ray ray;
    Portion portion, portion_slope;
    float price, price_slope, lean, lean_slope, level;
    float least_level; /* of its parts, once they are listed */
    uint32_t region, holders;
    const Source *source;
} Line;

/* One task's share of the listing. It has its own memory, so the result does not depend on the threads. */
typedef struct {
    const Menu *menu;
    Ray *rays;
    Block *next_block, *end_block, *open[TIERS];
    uint32_t next_ray, end_ray;
    float limit, tier_offset;
    float least_step; /* in level, from a part to one that grows from it */
    int lines;
    bool full;
} Lister;

typedef struct {
    Parts *parts;
    const Menu *menu;
    float limit, tier_offset;
    int tasks, task_blocks, task_rays;
    struct {
        int blocks, lines;
        bool full;
    } done[LISTING_TASKS];
} Listing;

static int blocks_for(int parts) { return 2 * parts / BLOCK_PARTS + 2 * TIERS; }
static int rays_for(int parts) { return parts + 256; }

int parts_most(int capacity) { return (1 + blocks_for(capacity) + LISTING_TASKS * blocks_for(0)) * BLOCK_PARTS; }

void parts_init(Parts *parts, Arena *arena, int capacity) {
    int blocks = parts_most(capacity) / BLOCK_PARTS;
    *parts = (Parts){.rays = ARENA_NEW(arena, Ray, 1 + WRITE_AHEAD + rays_for(capacity) + LISTING_TASKS * rays_for(0)),
                     .storage = ARENA_NEW(arena, Block, blocks + 1) /* one more for prefetches */,
                     .blocks = ARENA_NEW(arena, const Block *, blocks),
                     .capacity = capacity};
}

static Block *open_block(Lister *lister, int tier) {
    if (lister->next_block == lister->end_block) {
        lister->full = true;
        return NULL;
    }
    Block *block = lister->open[tier] = lister->next_block++;
    for (int byte = 0; byte < WRITE_AHEAD; byte += 64) prefetch_for_writing((const char *)(block + 1) + byte);
    prefetch_for_writing(&block[1].count);
    block->count = 0;
    block->tier = tier;
    return block;
}

/* Lists the line's parts at these cuts. Returns those that stay below the limit by `margin`. */
static Cuts emit(Lister *lister, Line *line, Cuts cuts, float margin) {
    const Menu *menu = lister->menu;
    lister->full |= lister->next_ray == lister->end_ray;
    if (lister->full) return 0;
    lister->lines++;
    float per_cell = 1 / (float)line->source->cells, price = line->price + line->ray.handicap / 2;
    float least = INFINITY;
    Cuts roomy = 0;
    while (cuts) {
        int cut = take_bit(&cuts);
        float fraction = (float)cut_cells(line->source, cut) * per_cell, is_cut = cut != WHOLE;
        float level = line->level + is_cut * menu->cut_level + lean_level(line->lean + line->lean_slope * fraction);
        if (level >= lister->limit) continue;
        least = level < least ? level : least;
        int tier = max_int(FIRST_TIER, (int)(level * (1.0f / LEVELS_PER_TIER) + lister->tier_offset));
        Block *block = lister->open[tier];
        if ((!block || block->count == BLOCK_PARTS) && !(block = open_block(lister, tier))) break;
        prefetch_for_writing((const char *)&block->part[block->count] + WRITE_AHEAD);
        block->part[block->count++] = (Part){line->portion + line->portion_slope * fraction,
                                             price + line->price_slope * fraction + is_cut * menu->cut_price,
                                             lister->next_ray * 64 + (uint32_t)cut, line->region, line->holders};

        roomy |= (Cuts)(level + margin < lister->limit) << cut;
    }
    prefetch_for_writing((const char *)&lister->rays[lister->next_ray] + WRITE_AHEAD);
    if (least < INFINITY) lister->rays[lister->next_ray++] = line->ray;
    line->least_level = least;
    return roomy;
}

/* Lists the line again with each tube in each slot, from `first_tube` of the stocked ones on. */
static void emit_with_tubes(Lister *lister, const Line *line, Cuts cuts, int first_tube) {
    const Menu *menu = lister->menu;
    int doses = line->ray.chain.doses, last = line->ray.chain.links - 1;
    if (doses == MOST_PART_ADDS || doses >= menu->most_adds) return;
    float least = line->least_level;
    if (least + menu->least_tube_level >= lister->limit) return;
    for (int i = first_tube; i < menu->stocked_count; i++) {
        const Offer *tube = &menu->tubes[menu->stocked[i]];
        for (int slot = 0; slot <= AT_END && least + tube->level < lister->limit; slot++) {
            float share = slot == AT_END ? 1 : line->ray.share[slot],
                  slope = slot == AT_END ? 0 : line->ray.share_slope[slot];
            if (share + slope <= 0) continue;
            Line dosed = *line;
            dosed.ray.chain.dose[dosed.ray.chain.doses++] = (Dose){(uint8_t)slot, (uint8_t)menu->stocked[i]};
            dosed.portion += tube->portion * share;
            dosed.portion_slope += tube->portion * slope;
            dosed.price += offer_price(tube, share);
            dosed.price_slope += tube->worth * slope;
            dosed.level += tube->level;
            Cuts roomy = emit(lister, &dosed, slot == last ? cuts & ~(1ull << WHOLE) : cuts, menu->least_tube_level);
            if (roomy) emit_with_tubes(lister, &dosed, roomy, i);
        }
    }
}

/* Sets all that is linear in the fraction. */
static void trace_line(Line *line, const Menu *menu, const Stem *stem, Link link) {
    Trace trace = link_trace(menu, stem->portion, stem->cells, link);
    float lean = menu->sources[link.source].lean;
    Portion share = stem->share;
    line->portion = trace.portion;
    line->portion_slope = trace.portion_slope;
    line->price = stem->price + trace.price;
    line->price_slope = trace.price_slope;
    if (link.mode == CUT_THEN_MERGE) {
        bool backdated = link.payer != BOTH_PAY;
        float served = backdated ? menu->per_gram[link.source].lean : 0;
        line->lean = stem->lean - (link.payer == PIECE_PAYS ? served : 0);
        line->lean_slope = lean + served;
        line->ray.share = share;
        line->ray.share_slope = (Portion){0};
        line->ray.share_slope[stem->chain.links] = !backdated && tree_has_room(line->source->tree);
        return;
    }
    share[stem->chain.links] = 1;
    line->lean = (stem->lean + lean) * trace.kept;
    line->lean_slope = (stem->lean + lean) * trace.kept_slope;
    line->level += menu->mode_level;
    line->ray.share = share * trace.kept;
    line->ray.share_slope = share * trace.kept_slope;
}

static void extend(Lister *lister, const Stem *stem);

static Stem stem_at(const Menu *menu, const Stem *parent, const Line *line, const Holders *holders, int cut) {
    int cells = cut_cells(line->source, cut), last = parent->chain.links;
    float fraction = (float)cells / (float)line->source->cells, is_cut = cut != WHOLE;
    bool leave = line->ray.chain.link[last].mode == MERGE_THEN_LEAVE;
    Stem stem = {.portion = line->portion + line->portion_slope * fraction,
                 .share = line->ray.share + line->ray.share_slope * (fraction * is_cut),
                 .holders = *holders,
                 .chain = line->ray.chain,
                 .price = line->price + line->price_slope * fraction + is_cut * menu->cut_price + menu->merge_price,
                 .level = line->level + is_cut * menu->cut_level + menu->merge_level,
                 .lean = line->lean + line->lean_slope * fraction,
                 .handicap = line->ray.handicap,
                 .region = line->region,
                 .halo = line->ray.halo,
                 .cells = cells + (leave ? 0 : parent->cells),
                 .cuts = parent->cuts + (cut != WHOLE)};
    stem.chain.link[last].cut = (uint8_t)cut;
    return stem;
}

/* Lists the stem with one more link, and everything that grows from that. */
static void list_link(Lister *lister, const Stem *stem, const Holders *holders, float handicap, Link link, Cuts cuts) {
    const Menu *menu = lister->menu;
    const Offer *offer = &menu->sources[link.source];
    bool leave = link.mode == MERGE_THEN_LEAVE;
    Line line;
    line.source = &menu->survey->sources[link.source];
    line.level = stem->level + offer->level + menu->level_per_handicap * (handicap - stem->handicap);
    line.region = line.source->region | (leave ? 0 : stem->region);
    line.holders = holders_fold(holders);
    line.ray.halo = line.source->halo | (leave ? 0 : stem->halo);
    line.ray.handicap = handicap;
    line.ray.chain = stem->chain;
    line.ray.chain.link[line.ray.chain.links++] = link;
    trace_line(&line, menu, stem, link);
    Cuts roomy = emit(lister, &line, cuts, lister->least_step);
    if (!roomy) return;
    emit_with_tubes(lister, &line, roomy, 0);
    while (roomy && line.ray.chain.links < MOST_LINKS) {
        Stem longer = stem_at(menu, stem, &line, holders, take_bit(&roomy));
        extend(lister, &longer);
    }
}

/* The same for a piece that is cut off before it joins, with each payer. */
static void list_piece(Lister *lister, const Stem *stem, const Holders *holders, float handicap, int source,
                       Cuts cuts) {
    const Cuts *payable = lister->menu->survey->sources[source].payable;
    for (unsigned payer = 0; payer < PAYERS; payer++)
        if (cuts & payable[payer])
            list_link(lister, stem, holders, handicap, (Link){(uint16_t)source, WHOLE, CUT_THEN_MERGE, payer & 15},
                      cuts & payable[payer]);
}

static Cuts opposite_cuts(const Source *source, Cuts cuts) {
    Cuts opposite = 0;
    while (cuts) opposite |= 1ull << cut_opposite(source, take_bit(&cuts));
    return opposite;
}

typedef struct {
    int source;
    Cuts touching, touching_earlier; /* any link in hand; one before the last */
} Neighbour;

/* The sources that a palette has beside the stem, and their cuts that can touch it. */
static int find_neighbours(const Survey *survey, const Stem *stem, Neighbour *neighbours) {
    const Chain *chain = &stem->chain;
    int count = 0;
    for (int i = chain_first_held(chain, chain->links); i < chain->links; i++) {
        const Source *source = &survey->sources[chain->link[i].source];
        int known = count;
        for (const Border *border = source->borders; border < source->borders + source->border_count; border++) {
            if (!(border->own_cuts >> chain->link[i].cut & 1)) continue;
            Holders holders = holders_common(&stem->holders, &survey->sources[border->other].holders);
            if (!holders_fold(&holders) || chain_uses(chain, border->other)) continue;
            Cuts cuts = 0;
            for (const Contact *contact = border->contacts; contact < border->contacts + border->count; contact++)
                cuts |= contact->other_cuts & -(contact->own_cuts >> chain->link[i].cut & 1);
            int at = 0;
            while (at < known && neighbours[at].source != border->other) at++;
            if (at == known) {
                if (!cuts || count == MOST_NEIGHBOURS) continue;
                neighbours[at = count++] = (Neighbour){.source = border->other};
            }
            neighbours[at].touching |= cuts;
            if (i < chain->links - 1) neighbours[at].touching_earlier |= cuts;
        }
    }
    return count;
}

/* Plain merges commute, so only one order of them is listed. */
static Cuts plain_cuts(const Chain *chain, const Neighbour *neighbour) {
    for (int i = 1; i < chain->links; i++)
        if (chain->link[i].mode != CUT_THEN_MERGE) return neighbour->touching;
    if (neighbour->source < chain->link[0].source) return 0;
    if (neighbour->source < chain->link[chain->links - 1].source)
        return neighbour->touching & ~neighbour->touching_earlier;
    return neighbour->touching;
}

static void extend(Lister *lister, const Stem *stem) {
    const Menu *menu = lister->menu;
    const Cuts whole = 1ull << WHOLE;
    Neighbour neighbours[MOST_NEIGHBOURS];
    int count = lister->full ? 0 : find_neighbours(menu->survey, stem, neighbours);
    lister->lines += 1 + count / 4;
    for (const Neighbour *next = neighbours; next < neighbours + count; next++) {
        const Source *source = &menu->survey->sources[next->source];
        const Offer *offer = &menu->sources[next->source];
        Holders holders = holders_common(&stem->holders, &source->holders);
        float handicap = menu->handicap[holders_first(&holders)];
        float room =
            lister->limit - stem->level - offer->level - menu->level_per_handicap * (handicap - stem->handicap);
        float room_to_cut = stem->cuts < menu->most_cuts ? room - menu->cut_level : -INFINITY;
        float together = lean_level(stem->lean + offer->lean), alone = lean_level(stem->lean);
        Cuts cuts = (room > together ? whole : 0) | (room_to_cut > (alone < together ? alone : together) ? ~whole : 0);
        list_piece(lister, stem, &holders, handicap, next->source, cuts & plain_cuts(&stem->chain, next));
        if (room_to_cut - menu->mode_level <= (together < 0 ? together : 0) || !(cuts = next->touching & ~whole))
            continue;
        Link link = {(uint16_t)next->source, WHOLE, MERGE_THEN_CUT};
        list_link(lister, stem, &holders, handicap, link, cuts);
        link.mode = MERGE_THEN_LEAVE;
        list_link(lister, stem, &holders, handicap, link, opposite_cuts(source, cuts));
    }
}

/* First links are dealt out to the tasks in turn. */
static void list_task(void *context, int task, int worker) {
    Listing *listing = context;
    const Menu *menu = listing->menu;
    (void)worker;
    Block *first_block = listing->parts->storage + 1 + task * listing->task_blocks;
    Lister lister = {.menu = menu,
                     .rays = listing->parts->rays,
                     .next_block = first_block,
                     .end_block = first_block + listing->task_blocks,
                     .next_ray = (uint32_t)(1 + task * listing->task_rays),
                     .end_ray = (uint32_t)(1 + (task + 1) * listing->task_rays),
                     .limit = listing->limit,
                     .least_step = fminf(menu->merge_level, menu->least_tube_level),
                     .tier_offset = listing->tier_offset};
    const Stem nothing = {0};
    for (int index = 0, turn = 0; index < menu->survey->source_count; index++) {
        const Source *source = &menu->survey->sources[index];
        Cuts own = 0;
        for (Cuts cuts = menu->most_cuts ? source->cuts : 1ull << WHOLE; cuts;
             turn = turn + 1 < listing->tasks ? turn + 1 : 0)
            own |= (Cuts)(turn == task) << take_bit(&cuts);
        float handicap = menu->handicap[holders_first(&source->holders)];
        list_piece(&lister, &nothing, &source->holders, handicap, index, own);
    }
    listing->done[task].blocks = (int)(lister.next_block - first_block);
    listing->done[task].lines = lister.lines;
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
                const Block *block = &parts->storage[1 + task * listing->task_blocks + i];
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
        parts, menu, (float)limit, (float)offset, tasks, blocks_for(wanted / tasks), rays_for(wanted / tasks), {{0}}};
    parts->rays[0] = (Ray){.halo = ~0u};
    parts->storage->part[0] = (Part){.price = -menu->merge_price, .region = ~0u, .holders = ~0u};
    parts->storage->count = 1;
    pool_run(pool, tasks, list_task, &listing);
    index_blocks(parts, &listing);
    parts->work = WORK_PER_PART * parts->total;
    parts->overflowed = false;
    for (int task = 0; task < tasks; task++) {
        parts->work += WORK_PER_RAY * listing.done[task].lines;
        parts->overflowed |= listing.done[task].full;
    }
}
