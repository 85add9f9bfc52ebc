#include "schedule/forest/meeting.h"

#include <stddef.h>

_Static_assert(offsetof(Part, region) == offsetof(Part, price) + 8 &&
                   offsetof(Part, holders) == offsetof(Part, price) + 12,
               "`compare` reads these fields as one vector");

static const float LEAST_GRAMS_TO_TOUCH_UP = 0.7f, ALMOST_A_GRAM = 1 - 1e-6f;

/* The quick test must let in all that the full estimate would, whatever the rounding. */
static void tighten(Meeting *meeting) {
    float bound =
        fminf(meeting->rules->bound, fminf(meeting->least + meeting->rules->reach, shortlist_bound(&meeting->matches)));
    meeting->bound = bound + 1e-3f * fabsf(bound) + 1e-7f;
}

void meeting_begin(Meeting *meeting, const MeetingRules *rules, int64_t patience) {
    meeting->rules = rules;
    meeting->counts = (MeetingCounts){0};
    meeting->patience = patience;
    if (!meeting->matches.count) meeting->least = INFINITY;
    tighten(meeting);
    for (int i = 0; i < SIEVE_POINTS; i++) meeting->pairs.unit[i] = 1;
}

/* The best palette that has all of the recipe's wells, or -1; also if a well is used twice. Most matches fail here. */
static int first_with_wells(const Recipe *recipe, const Menu *menu) {
    Holders holders = menu->may_add[0];
    int sources[MOST_CUTS], count = 0;
    bool repeated = false;
    for (const Chain *chain = recipe->side; chain < recipe->side + recipe->sides; chain++)
        for (int i = 0, earlier = count; i < chain->links; i++) {
            int source = sources[count++] = chain->link[i].source;
            holders = holders_common(&holders, &menu->survey->sources[source].holders);
            for (int j = 0; j < earlier; j++) repeated |= sources[j] == source;
        }
    return repeated ? -1 : holders_first(&holders);
}

static void admit(Meeting *meeting, const Query *query, const Part *last) {
    const MeetingRules *rules = meeting->rules;
    bool third = query->names[1] != 0;
    Pick match = {0,
                  {query->names[0], third ? query->names[1] : last->name, third ? last->name : 0,
                   query->extras | part_extra(last)}};
    Recipe recipe = recipe_of(rules->parts, &match);
    int holder = first_with_wells(&recipe, rules->menu);
    if (holder < 0) return;
    Portion sum = query->portion + last->portion;
    float estimate = sqrtf(portion_squared_deviation(sum)) / sum[GRAMS] + query->price + last->price;
    for (int i = 0; i < MOST_SIDES; i++) estimate -= parts_ray(rules->parts, match.item[i])->handicap / 2;
    /* Three halves of the handicap were in the quick test, and it must not have been the stricter. */
    float per_handicap = third ? 1.5f : 1;
    if (estimate + per_handicap * rules->menu->handicap[holder] > meeting->bound) return;
    Holders holders = recipe_holders(&recipe, rules->menu);
    if ((holder = holders_first(&holders)) < 0) return;
    match.value = estimate + per_handicap * rules->menu->handicap[holder];
    Script script;
    if (!(match.value < rules->bound) || !recipe_place(&recipe, rules->menu->survey, &script)) return;
    shortlist_offer(&meeting->matches, match);
    meeting->least = fminf(meeting->least, match.value);
    tighten(meeting);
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

static inline void admit_lanes(Meeting *meeting, const Query *query, const Part *parts, FourInts close) {
    for (uint64_t lanes = four_bits(close); lanes;) admit(meeting, query, &parts[take_bit(&lanes)]);
}

static void touch_up(Meeting *meeting) {
    const CellTable *table = meeting->rules->touch_ups;
    uint32_t hashes[SIEVE_POINTS + SIEVE_LANES], places[SIEVE_POINTS + SIEVE_LANES];
    Hit hits[SIEVE_POINTS];
    meeting->rules->sieve->hash(&meeting->pairs, &(Variant){.more = 1}, 1, hashes);
    int count = table_look_up(table, meeting->rules->sieve, hashes, meeting->pairs.count, places, hits);
    for (const Hit *hit = hits; hit < hits + count && meeting_is_patient(meeting); hit++) {
        const Query *query = &meeting->pair_query[hit->place];
        for (const Part *parts = table->entries + hit->first, *end = table->entries + hit->end; parts < end; parts += 4)
            admit_lanes(meeting, query, parts, compare(query, parts, end, INFINITY, meeting->bound).close);
        meeting->counts.pairs += hit->end - hit->first;
    }
    meeting->counts.unfinished += meeting->pairs.count;
    meeting->counts.hits += count;
    meeting->pairs.count = 0;
}

/* Two parts that meet in a cell nearly cancel. A third, tiny one may take up the rest. */
static inline void queue_pairs(Meeting *meeting, const Query *query, const Part *parts, FourInts wanted) {
    float price = query->price + meeting->rules->menu->merge_price, per_cell = meeting->rules->touch_ups->per_cell;
    int count = meeting->pairs.count;
    for (uint64_t lanes = four_bits(wanted); lanes;) {
        const Part *part = &parts[take_bit(&lanes)];
        Portion sum = query->portion + part->portion;
        points_put(&meeting->pairs, count, sum * per_cell);
        meeting->pair_query[count] = (Query){sum,
                                             price + part->price,
                                             query->halo | part->region,
                                             query->holders & part->holders,
                                             {query->names[0], part->name},
                                             query->extras | part_extra(part)};
        count += part->name != 0;
    }
    meeting->pairs.count = count;
    if (count > SIEVE_POINTS - 4) touch_up(meeting);
}

static inline void meet_parts(Meeting *meeting, const Query *query, const Part *parts, const Part *end,
                              float squared_pitch) {
    const MeetingRules *rules = meeting->rules;
    float dearest = rules->touch_ups ? rules->bound - rules->cheapest_touch_up - query->price : -INFINITY;
    FourInts meetings = {0};
    for (; parts < end; parts += 4) {
        Comparison lanes = compare(query, parts, end, squared_pitch, meeting->bound);
        FourInts unfinished = lanes.joins & (lanes.price < dearest) & (lanes.grams >= LEAST_GRAMS_TO_TOUCH_UP);
        meetings -= lanes.meets;
        admit_lanes(meeting, query, parts, lanes.close);
        if (rules->touch_ups) queue_pairs(meeting, query, parts, unfinished);
    }
    meeting->counts.meetings += meetings[0] + meetings[1] + meetings[2] + meetings[3];
}

static inline Part with_tube(const MeetingRules *rules, Part part, uint32_t code) {
    if (!code) return part;
    Dose dose = dose_of(code);
    const Offer *tube = &rules->menu->tubes[dose.tube];
    float share = dose.slot == AT_END ? 1 : parts_shares(rules->parts, rules->menu->survey, part.name)[dose.slot];
    part.portion += tube->portion * share;
    part.price += offer_price(tube, share);
    part.holders |= code << HOLDER_BITS;
    return part;
}

/* Makes the parts for the keys in the query's own cell. Those that cannot touch it count as meetings, and no more. */
static void meet_keys(Meeting *meeting, const Query *query, const CellTable *table, Hit hit) {
    int count = 0;
    for (const Key *key = table->keys + hit.first; key < table->keys + hit.end && count < MOST_MET_KEYS; key++) {
        if (key->hash != hit.hash) continue;
        const Part *plain = table_part(table, key->place);
        bool apart = !(plain->region & query->halo) || !(plain->holders & query->holders);
        meeting->counts.meetings += apart;
        meeting->counts.keys++;
        if (apart) continue;
        meeting->met[count++] = with_tube(meeting->rules, *plain, key->place >> HOLDER_BITS);
    }
    meet_parts(meeting, query, meeting->met, meeting->met + count, table->squared_pitch);
}

void meeting_hold(Meeting *meeting, const Query *query, const CellTable *table, Hit hit) {
    if (table->keys)
        meet_keys(meeting, query, table, hit);
    else
        meet_parts(meeting, query, table->entries + hit.first, table->entries + hit.end, table->squared_pitch);
    meeting->counts.hits++;
    meeting->counts.pairs += hit.end - hit.first;
}

void meeting_finish(Meeting *meeting) {
    if (meeting->pairs.count) touch_up(meeting);
}
