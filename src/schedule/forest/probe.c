#include "schedule/forest/probe.h"

enum { START_AHEAD = 16, ENTRY_AHEAD = 8 };

/* Specks of paint all match each other, and never make a gram. Without a tube, the heavier of a pair does the asking.
 */
static const float LEAST_GRAMS_WITH_TUBE = 0.25f, LEAST_GRAMS_ALONE = 0.45f, LEAST_GRAMS_TO_TOUCH_UP = 0.7f;
static const float ALMOST_A_GRAM = 1 - 1e-6f;

/* The quick test must let in all that the full estimate would, whatever the rounding. */
static float loosened(float bound) { return bound + 1e-3f * fabsf(bound) + 1e-7f; }

void probe_begin(Probe *probe, const ProbeRules *rules, int64_t patience) {
    probe->rules = rules;
    probe->counts = (ProbeCounts){0};
    probe->patience = patience;
    probe->bound = loosened(fminf(rules->bound, shortlist_bound(&probe->matches)));
}

static void admit(Probe *probe, const Query *query, const Part *last, Portion sum) {
    const ProbeRules *rules = probe->rules;
    bool third = query->names[1] != 0;
    Pick match = {0, {query->names[0], third ? query->names[1] : last->name, third ? last->name : 0, query->dose}};
    Recipe recipe = recipe_of(rules->parts, &match);
    Holders holders = recipe_holders(&recipe, rules->menu);
    int holder = holders_first(&holders);
    if (holder < 0) return;
    match.value = sqrtf(portion_squared_deviation(sum)) / sum[GRAMS] + query->price + last->price;
    for (int i = 0; i < MOST_SIDES; i++) match.value -= parts_ray(rules->parts, match.item[i])->handicap / 2;
    match.value += rules->menu->handicap[holder] * (third ? 1.5f : 1);
    if (!(match.value < rules->bound)) return;
    shortlist_offer(&probe->matches, match);
    probe->bound = loosened(fminf(rules->bound, shortlist_bound(&probe->matches)));
}

static inline bool may_join(const Query *query, const Part *part) {
    return ((query->halo & part->region) != 0) & ((query->holders & part->holders) != 0);
}

static inline bool is_close(const Probe *probe, Portion sum, float squared, float price) {
    float radius = (probe->bound - price) * sum[GRAMS];
    return (squared < radius * fabsf(radius)) & (sum[GRAMS] >= ALMOST_A_GRAM);
}

static inline void put_point(Points *points, Portion at, float share) {
    for (int axis = 0; axis < 3; axis++) points->at[axis][points->count] = at[axis];
    points->share[points->count] = share;
}

static void flush_pairs(Probe *probe) {
    const CellTable *table = probe->rules->touch_ups;
    uint32_t tags[SIEVE_POINTS + SIEVE_LANES], hashes[SIEVE_POINTS + SIEVE_LANES];
    Hits hits = {tags, hashes, 0};
    probe->rules->sieve(&probe->pairs.points, (const float[]){0, 0, 0}, &table->filter, 0, &hits);
    for (int i = 0; i < hits.count && probe->counts.pairs < probe->patience; i++) {
        const Query *query = &probe->pairs.queries[tags[i]];
        const uint32_t *start = &table->start[hashes[i] >> table->filter.drop];
        for (const Part *part = table->entries + start[0]; part < table->entries + start[1]; part++) {
            Portion sum = query->portion + part->portion;
            if (may_join(query, part) &
                is_close(probe, sum, portion_squared_deviation(sum), query->price + part->price))
                admit(probe, query, part, sum);
        }
        probe->counts.pairs += start[1] - start[0];
    }
    probe->counts.queries += probe->pairs.points.count;
    probe->counts.hits += hits.count;
    probe->pairs.points.count = 0;
}

/* Two parts that meet in a cell nearly cancel. A third, tiny one may take up the rest. */
static void queue_pair(Probe *probe, const Query *query, const Part *part, Portion sum) {
    Points *points = &probe->pairs.points;
    put_point(points, sum * probe->rules->touch_ups->per_cell, 0);
    probe->pairs.queries[points->count++] = (Query){sum,
                                                    query->price + part->price + probe->rules->menu->merge_price,
                                                    query->halo | part->region,
                                                    query->holders & part->holders,
                                                    {query->names[0], part->name},
                                                    query->dose};
    if (points->count == SIEVE_POINTS) flush_pairs(probe);
}

static inline void scan_bucket(Probe *probe, const Query *query, const CellTable *table, const uint32_t *start) {
    const ProbeRules *rules = probe->rules;
    float squared_pitch = 1 / (table->per_cell * table->per_cell);
    float dearest = rules->touch_ups ? rules->bound - rules->cheapest_touch_up - query->price : -INFINITY;
    int meetings = 0;
    for (const Part *part = table->entries + start[0], *end = table->entries + start[1]; part < end; part++) {
        Portion sum = query->portion + part->portion;
        float squared = portion_squared_deviation(sum);
        bool meets = squared < squared_pitch, joins = meets & may_join(query, part);
        meetings += meets;
        if (joins & is_close(probe, sum, squared, query->price + part->price)) admit(probe, query, part, sum);
        if (joins & (part->price < dearest) & (sum[GRAMS] >= LEAST_GRAMS_TO_TOUCH_UP) && part->name)
            queue_pair(probe, query, part, sum);
    }
    probe->counts.meetings += meetings;
    probe->counts.pairs += start[1] - start[0];
}

/* A hit's tag is its point, plus SIEVE_POINTS times its tube. Each hit costs two cache misses, fetched ahead. */
static void follow_hits(Probe *probe, const Hits *hits, const CellTable *table, bool with_tubes) {
    const Menu *menu = probe->rules->menu;
    int drop = table->filter.drop;
    for (int i = 0; i < hits->count && probe->counts.pairs < probe->patience; i++) {
        if (i + START_AHEAD < hits->count) __builtin_prefetch(&table->start[hits->hashes[i + START_AHEAD] >> drop]);
        if (i + ENTRY_AHEAD < hits->count) {
            const Part *entry = &table->entries[table->start[hits->hashes[i + ENTRY_AHEAD] >> drop]];
            __builtin_prefetch(entry);
            __builtin_prefetch((const char *)entry + 64);
        }
        uint32_t point = hits->tags[i] % SIEVE_POINTS, tube = hits->tags[i] / SIEVE_POINTS;
        Query query = probe->singles.queries[point];
        if (with_tubes) {
            float share = probe->singles.points.share[point];
            query.portion += menu->tubes[tube].portion * share;
            query.price += offer_price(&menu->tubes[tube], share);
            query.dose = dose_code((int)query.dose, (int)tube);
        }
        scan_bucket(probe, &query, table, &table->start[hits->hashes[i] >> drop]);
    }
}

static void flush_singles(Probe *probe, const CellTable *table, bool with_tubes) {
    const Menu *menu = probe->rules->menu;
    Points *points = &probe->singles.points;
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

/* Until a hit names the tube, a query's `dose` holds the slot. */
static void queue_part(Probe *probe, const Part *part, const CellTable *table, bool with_tubes) {
    const ProbeRules *rules = probe->rules;
    Points *points = &probe->singles.points;
    const Ray *ray = parts_ray(rules->parts, part->name);
    Query query = {part->portion, part->price + rules->menu->merge_price, ray->halo, part->holders, {part->name},
                   NO_DOSE};
    Portion at = part->portion * table->per_cell;
    if (!with_tubes) {
        put_point(points, at, 0);
        probe->singles.queries[points->count] = query;
        points->count += part->portion[GRAMS] >= LEAST_GRAMS_ALONE;
        return;
    }
    Portion shares = parts_shares(rules->parts, rules->menu->survey, part->name);
    for (int i = 0; i <= ray->chain.links; i++) {
        float share = i < ray->chain.links ? shares[i] : 1;
        query.dose = (uint32_t)(i < ray->chain.links ? i : AT_END);
        put_point(points, at, share);
        probe->singles.queries[points->count] = query;
        points->count += (share > 0) & (part->portion[GRAMS] + share >= LEAST_GRAMS_WITH_TUBE);
    }
}

void probe_blocks(Probe *probe, const Block *const *blocks, int count, int stride, const CellTable *table,
                  bool with_tubes) {
    for (int b = 0; b < count && probe->counts.pairs < probe->patience; b += stride)
        for (const Part *part = blocks[b]->part; part < blocks[b]->part + blocks[b]->count; part++) {
            queue_part(probe, part, table, with_tubes);
            if (probe->singles.points.count >= SIEVE_POINTS - AT_END) flush_singles(probe, table, with_tubes);
        }
    if (probe->singles.points.count) flush_singles(probe, table, with_tubes);
}

void probe_finish(Probe *probe) {
    if (probe->pairs.points.count) flush_pairs(probe);
}
