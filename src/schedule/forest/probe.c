#include "schedule/forest/probe.h"

enum { ENTRY_AHEAD = 6, RAY_AHEAD = 16 };

_Static_assert(PROBE_HASHES >= FOREST_TUBES * SIEVE_POINTS, "all tubes are hashed at once");

/* Specks of paint all match each other, and never make a gram. Without a tube, the heavier of a pair does the asking.
 */
static const float LEAST_GRAMS_ALONE = 0.45f;

static Variant variant_of(Portion shift, float keep, float more) {
    return (Variant){{shift[0], shift[1], shift[2]}, keep, more};
}

/* Returns the number of hits. */
static int look_up(Probe *probe, const CellTable *table, const Variant *variants, int count) {
    probe->meeting.rules->sieve->hash(&probe->points, variants, count, probe->hashes);
    count *= probe->points.count;
    probe->meeting.counts.queries += probe->points.count;
    probe->meeting.counts.look_ups += count;
    count = table_look_up(table, probe->meeting.rules->sieve, probe->hashes, count, probe->places, probe->hits);
    for (int i = 0; i < count && i < ENTRY_AHEAD; i++) table_prefetch(table, probe->hits[i]);
    return count;
}

static inline void meet(Probe *probe, const Query *query, const CellTable *table, int hit, int hits) {
    if (hit + ENTRY_AHEAD < hits) table_prefetch(table, probe->hits[hit + ENTRY_AHEAD]);
    meeting_hold(&probe->meeting, query, table, probe->hits[hit]);
}

static inline Query query_of(const MeetingRules *rules, const Part *part) {
    return (Query){part->portion,
                   part->price + rules->menu->merge_price,
                   parts_ray(rules->parts, part->name)->halo,
                   part->holders,
                   {part->name}};
}

/* ---- Alone, or with a tube ---- */

static void ask_queued(Probe *probe, const Errand *errand) {
    const MeetingRules *rules = probe->meeting.rules;
    const Menu *menu = rules->menu;
    bool with_tube = errand->asking == ASK_WITH_TUBE;
    uint32_t points = (uint32_t)probe->points.count;
    Variant variants[FOREST_TUBES];
    int count = with_tube ? menu->stocked_count : 1;
    for (uint32_t i = 0; i < points; i++) probe->points.unit[i] = errand->table->per_cell;
    for (int i = 0; i < count; i++)
        variants[i] = variant_of(with_tube ? menu->tubes[menu->stocked[i]].portion : (Portion){0}, 0, 1);
    int hits = look_up(probe, errand->table, variants, count);
    for (int i = 0; i < hits && meeting_is_patient(&probe->meeting); i++) {
        uint32_t point = probe->hits[i].place % points;
        Query query = query_of(rules, probe->part[point]);
        if (with_tube) {
            int tube = menu->stocked[probe->hits[i].place / points];
            query.portion += menu->tubes[tube].portion * probe->points.share[point];
            query.price += offer_price(&menu->tubes[tube], probe->points.share[point]);
            query.extras = dose_code(probe->slot[point], tube);
        }
        meet(probe, &query, errand->table, i, hits);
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
        probe->slot[count] = (uint8_t)slot;
        count += slot < AT_END ? -usable[slot] : 1;
    }
    return count;
}

static void queue_block(Probe *probe, const Errand *errand, const Block *block, const Block *next) {
    int count = probe->points.count;
    for (int i = 0; i < block->count; i++) {
        const Part *part = &block->part[i];
        __builtin_prefetch(&next->part[i]);
        if (errand->asking == ASK_WITH_TUBE) {
            if (i + RAY_AHEAD < block->count)
                __builtin_prefetch(parts_ray(probe->meeting.rules->parts, part[RAY_AHEAD].name));
            count = queue_slots(probe, part, count);
        } else {
            points_put(&probe->points, count, part->portion);
            probe->part[count] = part;
            count += part->portion[GRAMS] >= LEAST_GRAMS_ALONE;
        }
        if (count < SIEVE_POINTS - AT_END) continue;
        probe->points.count = count;
        ask_queued(probe, errand);
        count = 0;
    }
    probe->points.count = count;
}

/* ---- With one more link ---- */

/* The neighbourhood of a source, which is opened if need be. NULL if there are too many. */
static inline Neighbourhood *neighbourhood_of(Probe *probe, int source) {
    int at = probe->neighbour_of[source];
    if (at < probe->neighbour_count && probe->neighbours[at].source == source) return &probe->neighbours[at];
    if (probe->neighbour_count == PROBE_NEIGHBOURS) return NULL;
    probe->neighbour_of[source] = (uint8_t)probe->neighbour_count;
    probe->neighbours[probe->neighbour_count] = (Neighbourhood){.source = source};
    return &probe->neighbours[probe->neighbour_count++];
}

/* Enters the block's parts from `first` to `end`, which are of one ray, in the neighbourhood of each well that they
 * touch. Gives the cells that each holds. */
static void enter_stems(Probe *probe, const Errand *errand, const Block *block, int first, int end, int *cells) {
    const Menu *menu = probe->meeting.rules->menu;
    const Source *sources = menu->survey->sources;
    const Ray *ray = parts_ray(probe->meeting.rules->parts, block->part[first].name);
    const Chain *chain = &ray->chain;
    if (chain->doses || chain->links == MOST_LINKS) return;
    Holders holders = sources[chain->link[0].source].holders;
    for (int i = 1; i < chain->links; i++) holders = holders_common(&holders, &sources[chain->link[i].source].holders);
    for (int i = chain_first_held(chain, chain->links); i < chain->links; i++) {
        const Source *source = &sources[chain->link[i].source];
        uint8_t cut[BLOCK_PARTS];
        for (int stem = first; stem < end; stem++) {
            cut[stem] = i == chain->links - 1 ? block->part[stem].name % 64 : chain->link[i].cut;
            cells[stem] += cut_cells(source, cut[stem]);
        }
        for (const Border *border = source->borders; border < source->borders + source->border_count; border++) {
            Holders both = holders_common(&holders, &sources[border->other].holders);
            int holder = holders_first(&both);
            if (holder < 0 || menu->handicap[holder] > ray->handicap + errand->slack ||
                chain_uses(chain, border->other))
                continue;
            Neighbourhood *around = neighbourhood_of(probe, border->other);
            for (int stem = first; around && stem < end; stem++)
                around->stems[stem / 64] |= (border->own_cuts >> cut[stem] & 1) << stem % 64;
        }
    }
}

/* Lists every link to the source, and returns their number. A point's weight is its cells, and its unit is one over
 * those and the source's together. */
static int list_links(const Menu *menu, int index, Link *links, Variant *variants) {
    const Source *source = &menu->survey->sources[index];
    Portion well = menu->sources[index].portion;
    int count = 0;
    for (Cuts cuts = source->cuts; cuts;) {
        int cut = take_bit(&cuts);
        float cells = (float)cut_cells(source, cut), all = (float)source->cells;
        variants[count + CUT_THEN_MERGE] = variant_of(well * (cells / all), 1, all);
        variants[count + MERGE_THEN_CUT] = variant_of(well, 1, cells);
        variants[count + MERGE_THEN_LEAVE] = variant_of(well, 0, cells);
        for (int mode = 0; mode < LINK_MODES; mode++)
            links[count + mode] = (Link){(uint16_t)index, (uint8_t)cut, (uint8_t)mode};
        count += cut == WHOLE ? 1 : LINK_MODES;
    }
    return count;
}

static inline Query linked_query(const MeetingRules *rules, const Part *part, int cells, Link link) {
    const Source *source = &rules->menu->survey->sources[link.source];
    Trace trace = link_trace(rules->menu, part->portion, cells, link);
    float fraction = (float)cut_cells(source, link.cut) / (float)source->cells;
    Query query = query_of(rules, part);
    query.portion = trace.portion + trace.portion_slope * fraction;
    query.price += trace.price + trace.price_slope * fraction + rules->menu->merge_price +
                   (link.cut != WHOLE ? rules->menu->cut_price : 0);
    query.halo = source->halo | (link.mode == MERGE_THEN_LEAVE ? 0 : query.halo);
    query.holders &= holders_fold(&source->holders);
    query.extras = link_code(link);
    return query;
}

static void ask_around(Probe *probe, const Errand *errand, const Block *block, const int *cells, Neighbourhood around) {
    const MeetingRules *rules = probe->meeting.rules;
    float more_cells = (float)rules->menu->survey->sources[around.source].cells;
    uint32_t points = 0;
    for (int word = 0; word < 2; word++)
        for (; around.stems[word]; points++) {
            int stem = 64 * word + take_bit(&around.stems[word]);
            probe->part[points] = &block->part[stem];
            points_put(&probe->points, (int)points, block->part[stem].portion);
            probe->points.share[points] = 1;
            probe->points.weight[points] = (float)cells[stem];
            probe->points.unit[points] = errand->table->per_cell / ((float)cells[stem] + more_cells);
        }
    if (!points) return;
    probe->points.count = (int)points;
    Link links[LINK_MODES * WHOLE];
    Variant variants[LINK_MODES * WHOLE];
    int count = list_links(rules->menu, around.source, links, variants);
    int hits = look_up(probe, errand->table, variants, count);
    for (int i = 0; i < hits && meeting_is_patient(&probe->meeting); i++) {
        uint32_t point = probe->hits[i].place % points;
        Query query = linked_query(rules, probe->part[point], (int)probe->points.weight[point],
                                   links[probe->hits[i].place / points]);
        meet(probe, &query, errand->table, i, hits);
    }
    probe->meeting.counts.linked += count * points;
    probe->points.count = 0;
}

/* The parts of a block grow from the same few wells, so each well beside them gets a long run of points. */
static void ask_with_links(Probe *probe, const Errand *errand, const Block *block) {
    int cells[BLOCK_PARTS] = {0};
    probe->neighbour_count = 0;
    for (int first = 0, end = 0; first < block->count; first = end) {
        while (end < block->count && block->part[end].name / 64 == block->part[first].name / 64) end++;
        enter_stems(probe, errand, block, first, end, cells);
    }
    probe->meeting.counts.stems += block->count;
    for (int i = 0; i < probe->neighbour_count; i++) ask_around(probe, errand, block, cells, probe->neighbours[i]);
}

void probe_run(Probe *probe, const Errand *errand) {
    for (int b = 0; b < errand->count && meeting_is_patient(&probe->meeting); b += errand->stride) {
        const Block *block = errand->blocks[b];
        if (errand->asking == ASK_WITH_LINK)
            ask_with_links(probe, errand, block);
        else
            queue_block(probe, errand, block,
                        b + errand->stride < errand->count ? errand->blocks[b + errand->stride] : block);
    }
    if (probe->points.count) ask_queued(probe, errand);
}
