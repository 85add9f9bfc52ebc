#include "schedule/forest/probe.h"

#include "base/maths.h"

enum { ENTRY_AHEAD = 14 };

/* Specks of paint all match each other, and never make a gram. Without a tube, the heavier of a pair does the asking.
 */
static const float LEAST_GRAMS_ALONE = 0.45f;

int probe_hash(Probe *probe, Hasher *hasher, const Four *shifts, int count, float per_cell) {
    hasher(&probe->points, shifts, count, per_cell, probe->hashes);
    probe->meeting.counts.queries += probe->points.count;
    probe->meeting.counts.look_ups += count * probe->points.count;
    return count * probe->points.count;
}

static void ask_queued(Probe *probe, const Errand *errand, const CellTable *table) {
    const MeetingRules *rules = probe->meeting.rules;
    const Menu *menu = rules->menu;
    bool with_tube = errand->asking == ASK_WITH_TUBE;
    uint32_t points = (uint32_t)probe->points.count;
    Four shifts[FOREST_TUBES];
    int count = with_tube ? menu->stocked_count : 1;
    for (int i = 0; i < count; i++) shifts[i] = with_tube ? menu->tubes[menu->stocked[i]].portion : (Portion){0};
    int look_ups = probe_hash(probe, rules->sieve->by_place, shifts, count, table->per_cell);
    int hits = table_look_up(table, rules->sieve, probe->hashes, look_ups, probe->places, probe->hits);
    probe->meeting.counts.hits += hits;
    for (int i = 0; i < min_int(hits, ENTRY_AHEAD); i++) table_prefetch(table, probe->hits[i]);
    for (int i = 0; i < hits && meeting_is_patient(&probe->meeting); i++) {
        uint32_t point = probe->hits[i].place % points;
        const Part *part = probe->part[point];
        Query query = {part->portion, part->price + menu->merge_price, parts_ray(rules->parts, part->name)->halo,
                       part->holders, part->name};
        if (with_tube) {
            int tube = menu->stocked[probe->hits[i].place / points];
            query.portion += menu->tubes[tube].portion * probe->points.share[point];
            query.price += offer_price(&menu->tubes[tube], probe->points.share[point]);
            query.dose = dose_code((int)probe->tag[point], tube);
        }
        if (i + ENTRY_AHEAD < hits) table_prefetch(table, probe->hits[i + ENTRY_AHEAD]);
        cancelling_hold(&probe->cancelling, &probe->meeting, &query, table, probe->hits[i]);
    }
    probe->points.count = 0;
}

/* Queues the part once for each slot that can take a tube. Returns the new number of points. */
static inline int queue_slots(Probe *probe, const Part *part, int count) {
    Portion shares = parts_shares(probe->meeting.rules->parts, probe->meeting.rules->menu->survey, part->name);
    FourInts usable = part_usable_slots(part, shares);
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

/* Meanwhile it fetches the rays of the next block, and the parts of the one after that. */
static void queue_block(Probe *probe, const Errand *errand, const CellTable *table, const Block *block,
                        const Block *next, const Block *later) {
    int count = probe->points.count;
    for (int i = 0; i < block->count; i++) {
        const Part *part = &block->part[i];
        __builtin_prefetch(&later->part[i]);
        __builtin_prefetch(parts_ray(probe->meeting.rules->parts, next->part[i].name));
        if (errand->asking == ASK_WITH_TUBE) {
            count = queue_slots(probe, part, count);
        } else {
            points_put(&probe->points, count, part->portion);
            probe->part[count] = part;
            count += part->portion[GRAMS] >= LEAST_GRAMS_ALONE;
        }
        if (count < SIEVE_POINTS - AT_END) continue;
        probe->points.count = count;
        ask_queued(probe, errand, table);
        count = 0;
    }
    probe->points.count = count;
}

void probe_parts(Probe *probe, const Errand *errand, const CellTable *table) {
    for (int b = 0; b < errand->count && meeting_is_patient(&probe->meeting); b++) {
        int next = min_int(b + 1, errand->count - 1), later = min_int(b + 2, errand->count - 1);
        queue_block(probe, errand, table, errand->blocks[b], errand->blocks[next], errand->blocks[later]);
    }
    if (probe->points.count) ask_queued(probe, errand, table);
    cancelling_flush(&probe->cancelling, &probe->meeting);
}
