#include "schedule/forest/cancelling.h"

#include <stddef.h>

_Static_assert(offsetof(Part, region) == offsetof(Part, price) + 8 &&
                   offsetof(Part, holders) == offsetof(Part, price) + 12,
               "`compare` reads these fields as one vector");

/* Most pairs fail here, for want of a palette with all of their wells. */
void cancelling_flush(Cancelling *cancelling, Meeting *meeting) {
    const Menu *menu = meeting->rules->menu;
    for (int i = 0; i < cancelling->count; i++) {
        const uint32_t *names = cancelling->pairs[i].names;
        const Ray *own = parts_ray(meeting->rules->parts, names[0]),
                  *other = parts_ray(meeting->rules->parts, names[1]);
        int holder = chains_first_holder(&own->chain, &other->chain, menu->survey, menu->may_add[0]);
        float estimate = cancelling->pairs[i].estimate - own->handicap / 2 - other->handicap / 2;
        if (holder < 0 || estimate + menu->handicap[holder] > meeting->bound) continue;
        meeting_offer(meeting, (Pick){estimate,
                                      {names[0], names[1], extras_code(cancelling->pairs[i].dose, NO_WELL, 0),
                                       extras_code(0, NO_WELL, 0)}});
    }
    cancelling->count = 0;
}

static void queue_pair(Cancelling *cancelling, Meeting *meeting, const Query *query, const Part *part) {
    Portion sum = query->portion + part->portion;
    int at = cancelling->count++;
    __builtin_prefetch(parts_ray(meeting->rules->parts, part->name));
    cancelling->pairs[at].estimate = sqrtf(portion_squared_deviation(sum)) / sum[GRAMS] + query->price + part->price;
    cancelling->pairs[at].names[0] = query->name;
    cancelling->pairs[at].names[1] = part->name;
    cancelling->pairs[at].dose = query->dose;
    if (cancelling->count == CANCELLING_PAIRS) cancelling_flush(cancelling, meeting);
}

/* Four entries of a table against one query, lane by lane. */
typedef struct {
    FourInts meets; /* is in the bucket, and near the query */
    FourInts close; /* may also touch it on some palette, and makes a gram within the bound */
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
    return (Comparison){meets, meets & ~apart & close};
}

void cancelling_hold(Cancelling *cancelling, Meeting *meeting, const Query *query, const CellTable *table, Hit hit) {
    FourInts meetings = {0};
    for (const Part *parts = table->entries + hit.first, *end = table->entries + hit.end; parts < end; parts += 4) {
        Comparison lanes = compare(query, parts, end, table->squared_pitch, meeting->bound);
        meetings -= lanes.meets;
        for (uint64_t close = four_bits(lanes.close); close;)
            queue_pair(cancelling, meeting, query, &parts[take_bit(&close)]);
    }
    meeting->counts.meetings += meetings[0] + meetings[1] + meetings[2] + meetings[3];
    meeting->counts.entries += hit.end - hit.first;
}
