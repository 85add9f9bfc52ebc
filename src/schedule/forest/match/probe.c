#include "schedule/forest/match/probe.h"

#include "base/maths.h"

enum { ENTRY_AHEAD = 14 };

int probe_hash(Probe *probe, Hasher *hasher, const Vec4 *shifts, int count, float per_bin) {
    hasher(&probe->points, shifts, count, per_bin, probe->hashes);
    probe->matcher.counts.points += probe->points.count;
    probe->matcher.counts.look_ups += count * probe->points.count;
    return count * probe->points.count;
}

static void look_up_queued(Probe *probe, const BlockRange *range, const PartGrid *grid) {
    const RoundRules *rules = probe->matcher.rules;
    const Menu *menu = rules->menu;
    bool with_tube = range->kind == PART_WITH_TUBE;
    uint32_t points = (uint32_t)probe->points.count;
    Vec4 shifts[TUBES_IN_USE];
    int count = with_tube ? menu->stocked_count : 1;
    for (int i = 0; i < count; i++) shifts[i] = with_tube ? menu->tubes[menu->stocked[i]].portion : (Portion){0};
    int look_ups = probe_hash(probe, rules->kernel->by_point, shifts, count, grid->per_bin);
    int hits = part_grid_look_up(grid, rules->kernel, probe->hashes, look_ups, probe->places, probe->part_hits);
    probe->matcher.counts.hits += hits;
    for (int i = 0; i < min_int(hits, ENTRY_AHEAD); i++) part_grid_prefetch(grid, probe->part_hits[i]);
    for (int i = 0; i < hits && matcher_may_go_on(&probe->matcher); i++) {
        uint32_t point = probe->part_hits[i].place % points;
        const Part *part = probe->part[point];
        PartLookUp look_up = {part->portion, part->price + menu->merge_price,
                              parts_family(rules->parts, part->name)->nearby, part->holders, part->name};
        if (with_tube) {
            int tube = menu->stocked[probe->part_hits[i].place / points];
            look_up.portion += menu->tubes[tube].portion * probe->points.share[point];
            look_up.price += tube_price(&menu->tubes[tube], probe->points.share[point]);
            look_up.add = add_code((int)probe->tag[point], tube);
        }
        if (i + ENTRY_AHEAD < hits) part_grid_prefetch(grid, probe->part_hits[i + ENTRY_AHEAD]);
        match_parts(&probe->pending, &probe->matcher, &look_up, grid, probe->part_hits[i]);
    }
    probe->points.count = 0;
}

/* Queues the part once for each slot that can take a tube. Returns the new number of points. */
static inline int queue_slots(Probe *probe, const Part *part, int count) {
    SlotShares shares = parts_shares(probe->matcher.rules->parts, probe->matcher.rules->menu->survey, part->name);
    Vec4i usable = part_usable_slots(part, shares, probe->matcher.rules->menu->least_grams);
    /* All slots have the same point, so it is written five times over, and `count` keeps as many as are needed. */
    for (int i = 0; i <= AT_END; i++) {
        points_put(&probe->points, count + i, part->portion);
        probe->part[count + i] = part;
    }
    for (int slot = 0; slot <= AT_END; slot++) {
        probe->points.share[count] = slot < AT_END ? shares[slot] : 1;
        probe->tag[count] = (uint32_t)slot;
        count += slot < AT_END ? -usable[slot] : 1;
    }
    return count;
}

/* Meanwhile it fetches the families of the next block, and the parts of the one after that. */
static void queue_block(Probe *probe, const BlockRange *range, const PartGrid *grid, const PartBlock *block,
                        const PartBlock *next, const PartBlock *later) {
    int count = probe->points.count;
    for (int i = 0; i < block->count; i++) {
        const Part *part = &block->part[i];
        __builtin_prefetch(&later->part[i]);
        __builtin_prefetch(parts_family(probe->matcher.rules->parts, next->part[i].name));
        if (range->kind == PART_WITH_TUBE) {
            count = queue_slots(probe, part, count);
        } else {
            points_put(&probe->points, count, part->portion);
            probe->part[count] = part;
            count += part->portion[GRAMS] >= probe->matcher.rules->menu->least_grams_alone;
        }
        if (count < KERNEL_POINTS - AT_END) continue;
        probe->points.count = count;
        look_up_queued(probe, range, grid);
        count = 0;
    }
    probe->points.count = count;
}

void probe_parts(Probe *probe, const BlockRange *range, const PartGrid *grid) {
    for (int b = 0; b < range->count && matcher_may_go_on(&probe->matcher); b++) {
        int next = min_int(b + 1, range->count - 1), later = min_int(b + 2, range->count - 1);
        queue_block(probe, range, grid, range->blocks[b], range->blocks[next], range->blocks[later]);
    }
    if (probe->points.count) look_up_queued(probe, range, grid);
    match_pending_parts(&probe->pending, &probe->matcher);
}
