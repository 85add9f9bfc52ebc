#include "schedule/forest/match/match_parts.h"

#include <stddef.h>

_Static_assert(offsetof(Part, region) == offsetof(Part, price) + 8 &&
                   offsetof(Part, holders) == offsetof(Part, price) + 12,
               "`compare` reads these fields as one vector");

/* Most pairs fail here, for want of a palette with all of their wells. */
void match_pending_parts(PendingPairs *pending, Matcher *matcher) {
    const Menu *menu = matcher->rules->menu;
    for (int i = 0; i < pending->count; i++) {
        const uint32_t *names = pending->pairs[i].names;
        const PartFamily *own = parts_family(matcher->rules->parts, names[0]),
                         *other = parts_family(matcher->rules->parts, names[1]);
        int holder = chains_first_holder(&own->chain, &other->chain, menu->survey, menu->may_add[0]);
        float estimate = pending->pairs[i].estimate - own->handicap / 2 - other->handicap / 2;
        if (holder < 0 || estimate + menu->handicap[holder] > matcher->bound) continue;
        matcher_offer(matcher, (Ranked){estimate,
                                        {names[0], names[1], extras_code(pending->pairs[i].add, NO_WELL, 0),
                                         extras_code(0, NO_WELL, 0)}});
    }
    pending->count = 0;
}

static void queue_pair(PendingPairs *pending, Matcher *matcher, const PartLookUp *look_up, const Part *part) {
    Portion sum = look_up->portion + part->portion;
    int at = pending->count++;
    __builtin_prefetch(parts_family(matcher->rules->parts, part->name));
    pending->pairs[at].estimate = sqrtf(deviation_dot(sum, sum)) / sum[GRAMS] + look_up->price + part->price;
    pending->pairs[at].names[0] = look_up->name;
    pending->pairs[at].names[1] = part->name;
    pending->pairs[at].add = look_up->add;
    if (pending->count == PENDING_PAIRS) match_pending_parts(pending, matcher);
}

/* Four entries of a grid against one look-up, element by element. */
typedef struct {
    Vec4i meets; /* is in the bucket, and near the look-up */
    Vec4i close; /* may also touch it on some palette, and makes a gram within the bound */
} EntryComparison;

/* May read past `end`, which the grids allow for. */
static inline EntryComparison compare(const PartLookUp *look_up, const Part *parts, const Part *end,
                                      float squared_pitch, float bound) {
    Vec4 sum[4], rest[4];
    for (int i = 0; i < 4; i++) {
        sum[i] = parts[i].portion + look_up->portion;
        rest[i] = vec4_load((const char *)&parts[i] + offsetof(Part, price));
    }
    vec4_transpose(sum);
    vec4_transpose(rest);
    Vec4 squared = sum[0] * sum[0] + sum[1] * sum[1] + sum[2] * sum[2],
         radius = (bound - look_up->price - rest[0]) * sum[GRAMS];
    Vec4i meets = (squared < squared_pitch) & ((Vec4i){0, 1, 2, 3} < (int32_t)(end - parts));
    Vec4i apart =
        (((Vec4i)rest[2] & (int32_t)look_up->nearby) == 0) | (((Vec4i)rest[3] & (int32_t)look_up->holders) == 0);
    Vec4i close = (squared < radius * radius) & (radius > 0) & (sum[GRAMS] >= ALMOST_A_GRAM);
    return (EntryComparison){meets, meets & ~apart & close};
}

void match_parts(PendingPairs *pending, Matcher *matcher, const PartLookUp *look_up, const PartGrid *grid,
                 PartHit hit) {
    Vec4i collisions = {0};
    for (const Part *parts = grid->entries + hit.first, *end = grid->entries + hit.end; parts < end; parts += 4) {
        EntryComparison elements = compare(look_up, parts, end, grid->squared_pitch, matcher->bound);
        collisions -= elements.meets;
        for (uint64_t close = vec4_bits(elements.close); close;)
            queue_pair(pending, matcher, look_up, &parts[take_bit(&close)]);
    }
    matcher->counts.collisions += collisions[0] + collisions[1] + collisions[2] + collisions[3];
    matcher->counts.entries += hit.end - hit.first;
}
