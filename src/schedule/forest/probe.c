#include "schedule/forest/probe.h"

#include <stddef.h>

enum { START_AHEAD = 16, ENTRY_AHEAD = 8, RAY_AHEAD = 16 };

_Static_assert(offsetof(Part, region) == offsetof(Part, price) + 8 &&
                   offsetof(Part, holders) == offsetof(Part, price) + 12,
               "`compare` reads these fields as one vector");

/* Specks of paint all match each other, and never make a gram. Without a tube, the heavier of a pair does the asking.
 */
static const float LEAST_GRAMS_WITH_TUBE = 0.35f, LEAST_GRAMS_ALONE = 0.45f, LEAST_GRAMS_TO_TOUCH_UP = 0.7f;
static const float ALMOST_A_GRAM = 1 - 1e-6f;

/* The quick test must let in all that the full estimate would, whatever the rounding. */
static void tighten(Probe *probe) {
    float bound =
        fminf(probe->rules->bound, fminf(probe->least + probe->rules->reach, shortlist_bound(&probe->matches)));
    probe->bound = bound + 1e-3f * fabsf(bound) + 1e-7f;
}

void probe_begin(Probe *probe, const ProbeRules *rules, int64_t patience) {
    probe->rules = rules;
    probe->counts = (ProbeCounts){0};
    probe->patience = patience;
    if (!probe->matches.count) probe->least = INFINITY;
    tighten(probe);
}

/* The best palette that has all of the parts' wells, or -1; also if a well is used twice. Most matches fail here. */
static int first_with_wells(const ProbeRules *rules, const uint32_t *names) {
    Holders holders = rules->menu->may_add[0];
    int sources[MOST_CUTS], count = 0;
    bool repeated = false;
    for (int side = 0; side < MOST_SIDES && names[side]; side++) {
        const Chain *chain = &parts_ray(rules->parts, names[side])->chain;
        for (int i = 0, earlier = count; i < chain->links; i++) {
            int source = sources[count++] = chain->link[i].source;
            holders = holders_common(&holders, &rules->menu->survey->sources[source].holders);
            for (int j = 0; j < earlier; j++) repeated |= sources[j] == source;
        }
    }
    return repeated ? -1 : holders_first(&holders);
}

static void admit(Probe *probe, const Query *query, const Part *last, Portion sum) {
    const ProbeRules *rules = probe->rules;
    bool third = query->names[1] != 0;
    Pick match = {0, {query->names[0], third ? query->names[1] : last->name, third ? last->name : 0, query->dose}};
    int holder = first_with_wells(rules, match.item);
    if (holder < 0) return;
    float estimate = sqrtf(portion_squared_deviation(sum)) / sum[GRAMS] + query->price + last->price;
    for (int i = 0; i < MOST_SIDES; i++) estimate -= parts_ray(rules->parts, match.item[i])->handicap / 2;
    /* Three halves of the handicap were in the quick test, and it must not have been the stricter. */
    float per_handicap = third ? 1.5f : 1;
    if (estimate + per_handicap * rules->menu->handicap[holder] > probe->bound) return;
    Recipe recipe = recipe_of(rules->parts, &match);
    Holders holders = recipe_holders(&recipe, rules->menu);
    if ((holder = holders_first(&holders)) < 0) return;
    match.value = estimate + per_handicap * rules->menu->handicap[holder];
    Script script;
    if (!(match.value < rules->bound) || !recipe_place(&recipe, rules->menu->survey, &script)) return;
    shortlist_offer(&probe->matches, match);
    probe->least = fminf(probe->least, match.value);
    tighten(probe);
}

/* Four entries of a table against one query, lane by lane. */
typedef struct {
    FourInts meets; /* is in the bucket, and near the query */
    FourInts joins; /* may also touch it, on some palette */
    FourInts close; /* also makes a gram, within the bound */
    Four grams, price;
} Comparison;

/* May read past `end`, which the tables allow for. */
static inline Comparison compare(const Query *query, const Part *parts, const Part *end, float squared_pitch,
                                 float bound) {
    Four sum[4], rest[4];
    for (int i = 0; i < 4; i++) {
        sum[i] = parts[i].portion + query->portion;
        rest[i] = four_load((const char *)&parts[i] + offsetof(Part, price));
    }
    four_transpose(sum);
    four_transpose(rest);
    Four squared = sum[0] * sum[0] + sum[1] * sum[1] + sum[2] * sum[2],
         radius = (bound - query->price - rest[0]) * sum[GRAMS];
    FourInts meets = (squared < squared_pitch) & ((FourInts){0, 1, 2, 3} < (int32_t)(end - parts));
    FourInts apart =
        (((FourInts)rest[2] & (int32_t)query->halo) == 0) | (((FourInts)rest[3] & (int32_t)query->holders) == 0);
    FourInts close = (squared < radius * radius) & (radius > 0) & (sum[GRAMS] >= ALMOST_A_GRAM);
    return (Comparison){meets, meets & ~apart, meets & ~apart & close, sum[GRAMS], rest[0]};
}

static void admit_lanes(Probe *probe, const Query *query, const Part *parts, FourInts close) {
    for (int lane = 0; lane < 4; lane++)
        if (close[lane]) admit(probe, query, &parts[lane], query->portion + parts[lane].portion);
}

static inline void put_point(Points *points, int index, Portion at, float share) {
    for (int axis = 0; axis < 3; axis++) points->at[axis][index] = at[axis];
    points->share[index] = share;
}

static void flush_pairs(Probe *probe) {
    const CellTable *table = probe->rules->touch_ups;
    uint32_t tags[SIEVE_POINTS + SIEVE_LANES], hashes[SIEVE_POINTS + SIEVE_LANES];
    Hits hits = {tags, hashes, 0};
    probe->rules->sieve(&probe->pairs, (const float[]){0, 0, 0}, &table->filter, 0, &hits);
    for (int i = 0; i < hits.count && probe->counts.pairs < probe->patience; i++) {
        const Query *query = &probe->pair_query[tags[i]];
        const uint32_t *start = &table->start[hashes[i] >> table->filter.drop];
        for (const Part *parts = table->entries + start[0], *end = table->entries + start[1]; parts < end; parts += 4) {
            FourInts close = compare(query, parts, end, INFINITY, probe->bound).close;
            if (four_any(close)) admit_lanes(probe, query, parts, close);
        }
        probe->counts.pairs += start[1] - start[0];
    }
    probe->counts.queries += 2 * probe->pairs.count;
    probe->counts.hits += hits.count;
    probe->pairs.count = 0;
}

/* Two parts that meet in a cell nearly cancel. A third, tiny one may take up the rest. */
static inline void queue_pairs(Probe *probe, const Query *query, const Part *parts, FourInts wanted) {
    float price = query->price + probe->rules->menu->merge_price, per_cell = probe->rules->touch_ups->per_cell;
    int count = probe->pairs.count;
    FourInts bits = wanted & (FourInts){1, 2, 4, 8};
    for (uint64_t lanes = (uint64_t)(bits[0] | bits[1] | bits[2] | bits[3]); lanes;) {
        const Part *part = &parts[take_bit(&lanes)];
        Portion sum = query->portion + part->portion;
        put_point(&probe->pairs, count, sum * per_cell, 0);
        probe->pair_query[count] = (Query){sum,
                                           price + part->price,
                                           query->halo | part->region,
                                           query->holders & part->holders,
                                           {query->names[0], part->name},
                                           query->dose};
        count += part->name != 0;
    }
    probe->pairs.count = count;
    if (count > SIEVE_POINTS - 4) flush_pairs(probe);
}

static inline void scan_bucket(Probe *probe, const Query *query, const Part *parts, const Part *end,
                               float squared_pitch) {
    const ProbeRules *rules = probe->rules;
    float dearest = rules->touch_ups ? rules->bound - rules->cheapest_touch_up - query->price : -INFINITY;
    FourInts meetings = {0};
    probe->counts.pairs += end - parts;
    for (; parts < end; parts += 4) {
        Comparison lanes = compare(query, parts, end, squared_pitch, probe->bound);
        FourInts unfinished = lanes.joins & (lanes.price < dearest) & (lanes.grams >= LEAST_GRAMS_TO_TOUCH_UP);
        meetings -= lanes.meets;
        if (!four_any(lanes.close | unfinished)) continue;
        if (four_any(lanes.close)) admit_lanes(probe, query, parts, lanes.close);
        if (rules->touch_ups) queue_pairs(probe, query, parts, unfinished);
    }
    probe->counts.meetings += meetings[0] + meetings[1] + meetings[2] + meetings[3];
}

/* A hit's tag is its point, plus SIEVE_POINTS times its tube. */
static inline Query query_of(const Probe *probe, uint32_t tag, bool with_tubes) {
    const Menu *menu = probe->rules->menu;
    uint32_t point = tag % SIEVE_POINTS, tube = tag / SIEVE_POINTS;
    const Part *part = probe->single_part[point];
    Query query = {part->portion,
                   part->price + menu->merge_price,
                   parts_ray(probe->rules->parts, part->name)->halo,
                   part->holders,
                   {part->name},
                   NO_DOSE};
    if (!with_tubes) return query;
    float share = probe->singles.share[point];
    query.portion += menu->tubes[tube].portion * share;
    query.price += offer_price(&menu->tubes[tube], share);
    query.dose = dose_code(probe->single_slot[point], (int)tube);
    return query;
}

/* Each hit costs two cache misses, which are fetched ahead. */
static void follow_hits(Probe *probe, const Hits *hits, const CellTable *table, bool with_tubes) {
    int drop = table->filter.drop;
    float squared_pitch = 1 / (table->per_cell * table->per_cell);
    for (int i = -START_AHEAD; i < hits->count && probe->counts.pairs < probe->patience; i++) {
        if (i + START_AHEAD < hits->count) __builtin_prefetch(&table->start[hits->hashes[i + START_AHEAD] >> drop]);
        if (i + ENTRY_AHEAD >= 0 && i + ENTRY_AHEAD < hits->count) {
            const Part *entry = &table->entries[table->start[hits->hashes[i + ENTRY_AHEAD] >> drop]];
            for (int line = 0; line < 3; line++) __builtin_prefetch((const char *)entry + 64 * line);
        }
        if (i < 0) continue;
        Query query = query_of(probe, hits->tags[i], with_tubes);
        const uint32_t *start = &table->start[hits->hashes[i] >> drop];
        scan_bucket(probe, &query, table->entries + start[0], table->entries + start[1], squared_pitch);
    }
}

static void flush_singles(Probe *probe, const CellTable *table, bool with_tubes) {
    const Menu *menu = probe->rules->menu;
    Points *points = &probe->singles;
    Hits hits = {probe->tags, probe->hashes, 0};
    int shifts = with_tubes ? menu->stocked_count : 1;
    for (int i = 0; i < shifts; i++) {
        int tube = with_tubes ? menu->stocked[i] : 0;
        Portion shift = with_tubes ? menu->tubes[tube].portion * table->per_cell : (Portion){0};
        probe->rules->sieve(points, (const float[]){shift[0], shift[1], shift[2]}, &table->filter,
                            (uint32_t)tube * SIEVE_POINTS, &hits);
    }
    follow_hits(probe, &hits, table, with_tubes);
    probe->counts.queries += points->count;
    probe->counts.look_ups += points->count * shifts;
    probe->counts.hits += hits.count;
    points->count = 0;
}

/* Queues the part once for each slot that can take a tube. Returns the new number of points. */
static inline int queue_slots(Probe *probe, const Part *part, Portion at, int count) {
    const Parts *parts = probe->rules->parts;
    Portion shares = parts_shares(parts, probe->rules->menu->survey, part->name);
    FourInts usable = (shares > 0) & (shares >= LEAST_GRAMS_WITH_TUBE - part->portion[GRAMS]);
    /* All slots have the same point, so it is written five times over, and `count` keeps as many as are needed. */
    for (int i = 0; i <= AT_END; i++) {
        for (int axis = 0; axis < 3; axis++) probe->singles.at[axis][count + i] = at[axis];
        probe->single_part[count + i] = part;
    }
    for (int slot = 0; slot <= AT_END; slot++) {
        probe->singles.share[count] = slot < AT_END ? shares[slot] : 1;
        probe->single_slot[count] = (uint8_t)slot;
        count += slot < AT_END ? -usable[slot] : 1;
    }
    return count;
}

static void queue_block(Probe *probe, const Block *block, const Block *next, const CellTable *table, bool with_tubes) {
    int count = probe->singles.count;
    for (int i = 0; i < block->count; i++) {
        const Part *part = &block->part[i];
        Portion at = part->portion * table->per_cell;
        __builtin_prefetch(&next->part[i]);
        if (with_tubes) {
            if (i + RAY_AHEAD < block->count) __builtin_prefetch(parts_ray(probe->rules->parts, part[RAY_AHEAD].name));
            count = queue_slots(probe, part, at, count);
        } else {
            put_point(&probe->singles, count, at, 0);
            probe->single_part[count] = part;
            count += part->portion[GRAMS] >= LEAST_GRAMS_ALONE;
        }
        if (count < SIEVE_POINTS - AT_END) continue;
        probe->singles.count = count;
        flush_singles(probe, table, with_tubes);
        count = 0;
    }
    probe->singles.count = count;
}

void probe_blocks(Probe *probe, const Block *const *blocks, int count, int stride, const CellTable *table,
                  bool with_tubes) {
    for (int b = 0; b < count && probe->counts.pairs < probe->patience; b += stride)
        queue_block(probe, blocks[b], blocks[b + stride < count ? b + stride : b], table, with_tubes);
    if (probe->singles.count) flush_singles(probe, table, with_tubes);
}

void probe_finish(Probe *probe) {
    if (probe->pairs.count) flush_pairs(probe);
}
