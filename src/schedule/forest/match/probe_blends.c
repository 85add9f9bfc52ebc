#include "schedule/forest/match/probe_blends.h"

#include "base/maths.h"
#include "base/prefetch.h"
#include "schedule/forest/candidates/pivot.h"
#include "schedule/forest/match/match_blends.h"

/* A point's tag holds its part's place in the block, whether it is of use only with a tube, its slot, and its well. */
enum { TAG_SLOT = 8, TAG_WELL = 16, TAG_NEEDS_TUBE = 1 << 7 };

/* A base has one link fewer than its blend, so it has a slot for each of those, and AT_END. */
enum { BLEND_SLOTS = MOST_LINKS };

enum { KEY_BATCH = 2048, WRITE_AHEAD = 512 /* bytes */ };

static const float LEAST_SHARE = 0.01f, MOST_SHARE = 0.999f; /* with more, the slot is as good as AT_END */

static void find_groups(Probe *probe, const BlockRange *range, const PartBlock *block) {
    const RoundRules *rules = probe->matcher.rules;
    if (range->kind == BLEND_AS_IT_IS) {
        blend_groups_as_they_are(&probe->groups, block);
        return;
    }
    blend_groups_with_wells(&probe->groups, rules->menu, rules->parts, block, range->slack);
    probe->matcher.counts.bases += block->count;
}

/* ---- The keys ---- */

/* Hashes all parts of the block with so many wells, and keeps those that touch. */
static void key_wells(Probe *probe, const uint16_t *wells, int count, uint32_t place, float per_bin, Keys *keys) {
    const Menu *menu = probe->matcher.rules->menu;
    const Kernel *kernel = probe->matcher.rules->kernel;
    Vec4 shifts[PROBE_SHIFTS];
    for (int i = 0; i < count; i++) shifts[i] = pivot_view(menu, menu->wells[wells[i]].portion);
    kernel->by_direction(&probe->points, shifts, count, per_bin, probe->hashes);
    int next = keys->count;
    for (int i = 0; i < count && keys->room - next >= BLOCK_PARTS; i++)
        for (int base = 0; base < BLOCK_PARTS; base += 64)
            next +=
                kernel->pick(probe->hashes + i * probe->points.count + base, probe->groups.bases[wells[i]][base / 64],
                             ((uint32_t)wells[i] << KEY_PART_BITS | place) + (uint32_t)base, keys->hashes + next,
                             keys->places + next);
    keys->count = next;
}

static uint32_t first_place(const Probe *probe, const BlockRange *range, int block) {
    return part_place((int)(range->blocks - probe->matcher.rules->parts->blocks) + block, 0);
}

void blends_make_keys(Probe *probe, const BlockRange *range, float per_bin, Keys *keys) {
    const BlendGroups *groups = &probe->groups;
    for (int b = 0; b < range->count; b++) {
        const PartBlock *block = range->blocks[b];
        uint32_t place = first_place(probe, range, b);
        find_groups(probe, range, block);
        for (int i = 0; i < block->count; i++) {
            points_put(&probe->points, i, pivot_view(probe->matcher.rules->menu, -block->part[i].portion));
            probe->points.share[i] = -1;
        }
        probe->points.count = block->count;
        for (int i = 0; i < groups->count; i += PROBE_SHIFTS)
            key_wells(probe, groups->wells + i, min_int(groups->count - i, PROBE_SHIFTS), place, per_bin, keys);
    }
    probe->points.count = 0;
}

/* ---- The look-ups ---- */

/* The points are blends of the block that starts at `place`. */
static void look_up_queued(Probe *probe, const BlockRange *range, const HitSink *sink, uint32_t place) {
    const Kernel *kernel = probe->matcher.rules->kernel;
    const Menu *menu = probe->matcher.rules->menu;
    uint32_t points = (uint32_t)probe->points.count;
    bool choosy = range->kind == BLEND_WITH_WELL;
    const int *tubes = choosy ? menu->favoured : menu->stocked;
    int tube_count = choosy ? menu->favoured_count : menu->stocked_count;
    Vec4 shifts[PROBE_SHIFTS];
    for (int i = 0; i < tube_count; i++) shifts[i] = pivot_view(menu, menu->tubes[tubes[i]].portion);
    shifts[tube_count] = (Vec4){0};
    int look_ups = probe_hash(probe, kernel->by_direction, shifts, tube_count + 1, sink->per_bin);
    int next = sink->run->next;
    int passed = min_int(kernel->sift(probe->hashes, look_ups, &sink->filter, probe->places), sink->run->end - next);
    for (const uint32_t *passing = probe->places; passing < probe->places + passed; passing++) {
        uint32_t point = *passing % points, tag = probe->tag[point];
        int shift = (int)(*passing / points), slot = (uint8_t)(tag >> TAG_SLOT);
        bool with_tube = shift < tube_count;
        prefetch_for_writing((const char *)&sink->hits[next] + WRITE_AHEAD);
        sink->hits[next] = (BlendHit){probe->hashes[*passing],
                                      place + tag % TAG_NEEDS_TUBE,
                                      probe->points.share[point],
                                      (uint16_t)(tag >> TAG_WELL),
                                      (uint8_t)(with_tube * add_code(slot, tubes[shift * with_tube])),
                                      (uint8_t)sink->tier};
        next += with_tube | !(tag & TAG_NEEDS_TUBE);
    }
    sink->run->next = next;
    probe->points.count = 0;
}

/* Where a part can take a tube. */
typedef struct {
    float share[BLEND_SLOTS];
    Vec4i tag;
    int count;
} TubeSlots;

static inline void find_slots(const RoundRules *rules, const PartBlock *block, int base, TubeSlots *slots) {
    SlotShares shares = parts_shares(rules->parts, rules->menu->survey, block->part[base].name);
    int count = 0;
    for (int slot = 0; slot < BLEND_SLOTS; slot++) {
        bool last = slot == BLEND_SLOTS - 1;
        slots->share[count] = last ? 1 : shares[slot];
        slots->tag[count] = (last ? AT_END << TAG_SLOT : slot << TAG_SLOT | TAG_NEEDS_TUBE) | base;
        count += last | ((shares[slot] > LEAST_SHARE) & (shares[slot] < MOST_SHARE));
    }
    slots->count = count;
}

/* All slots have the same point, so it is written four times over. Returns the new number of points. */
static inline int queue_blend(Probe *probe, int count, Vec4 blend, int well, const TubeSlots *slots) {
    Vec4i tag = slots->tag | well << TAG_WELL;
    for (int axis = 0; axis < 3; axis++) {
        Vec4 at = {blend[axis], blend[axis], blend[axis], blend[axis]};
        vec4_store(&probe->points.at[axis][count], at);
    }
    memcpy(&probe->points.share[count], slots->share, sizeof slots->share);
    memcpy(&probe->tag[count], &tag, sizeof tag);
    return count + slots->count;
}

/* A part that ends in a cut is no blend, since a second cut adds nothing. With a tube after that cut, it is one. */
static void admit_cut_parts(BlendGroups *groups, const PartBlock *block, TubeSlots *slots) {
    for (int base = 0; base < block->count; base++) {
        uint64_t *word = &groups->bases[NO_WELL][base / 64], bit = 1ull << base % 64;
        if (*word & bit || block->part[base].name % 64 == WHOLE) continue;
        slots[base] = (TubeSlots){{1}, {TAG_NEEDS_TUBE | AT_END << TAG_SLOT | base}, 1};
        *word |= bit;
    }
}

static void look_up_block(Probe *probe, const BlockRange *range, const HitSink *sink, int index) {
    const PartBlock *block = range->blocks[index];
    uint32_t place = first_place(probe, range, index);
    const RoundRules *rules = probe->matcher.rules;
    BlendGroups *groups = &probe->groups;
    TubeSlots slots[BLOCK_PARTS] = {0};
    int count = 0;
    find_groups(probe, range, block);
    for (int base = 0; base < block->count; base++)
        if (range->kind == BLEND_WITH_WELL || block->blends[base / 64] >> base % 64 & 1)
            find_slots(rules, block, base, &slots[base]);
    if (range->kind == BLEND_AS_IT_IS) admit_cut_parts(groups, block, slots);
    for (int i = 0; i < groups->count; i++) {
        int well = groups->wells[i];
        Portion portion = rules->menu->wells[well].portion;
        for (int word = 0; word < BLOCK_WORDS; word++)
            for (uint64_t set = groups->bases[well][word]; set;) {
                int base = 64 * word + take_bit(&set);
                Vec4 blend = pivot_view(rules->menu, block->part[base].portion + portion);
                count = queue_blend(probe, count, blend, well, &slots[base]);
                if (count <= KERNEL_POINTS - BLEND_SLOTS) continue;
                probe->points.count = count;
                look_up_queued(probe, range, sink, place);
                count = 0;
            }
    }
    probe->points.count = count;
    if (count) look_up_queued(probe, range, sink, place);
}

void blends_look_up(Probe *probe, const BlockRange *range, const HitSink *sink) {
    for (int b = 0; b < range->count && sink->run->next < sink->run->end; b++) look_up_block(probe, range, sink, b);
}

/* ---- The collisions ---- */

/* `passing` names some of the keys. */
static void collide_keys(Probe *probe, Keys keys, const uint32_t *passing, int count, int tier) {
    Matcher *matcher = &probe->matcher;
    const Parts *parts = matcher->rules->parts;
    const BlendHit *hits = probe->hit_table.hits;
    Collision collisions[COLLIDING_KEYS * LONGEST_BUCKET];
    for (int i = 0; i < count; i++) __builtin_prefetch(&keys.places[passing[i]]);
    int found =
        hit_table_collide(&probe->hit_table, keys.hashes, passing, count, tier, collisions, &matcher->counts.entries);
    for (int i = 0; i < found; i++) __builtin_prefetch(&hits[collisions[i].hit], 0, 2);
    for (int i = 0; i < found; i += BLEND_PAIRS) {
        Blend pairs[BLEND_PAIRS][SIDES];
        int size = matcher_may_go_on(matcher) ? min_int(found - i, BLEND_PAIRS) : 0;
        for (int p = 0; p < size; p++) {
            const BlendHit *hit = &hits[collisions[i + p].hit];
            uint32_t place = keys.places[collisions[i + p].key];
            pairs[p][0] = (Blend){parts_at(parts, hit->place), hit->well, hit->add, hit->share};
            __builtin_prefetch(pairs[p][0].base);
            pairs[p][1] = (Blend){parts_at(parts, place % (1u << KEY_PART_BITS)), (int)(place >> KEY_PART_BITS)};
        }
        match_blends(matcher, pairs, size);
    }
}

void blends_collide(Probe *probe, Keys keys, int tier) {
    Matcher *matcher = &probe->matcher;
    for (int first = 0; first < keys.count && matcher_may_go_on(matcher); first += KEY_BATCH) {
        Keys batch = {keys.hashes + first, keys.places + first, min_int(keys.count - first, KEY_BATCH)};
        int passed = matcher->rules->kernel->sift(batch.hashes, batch.count, &probe->hit_table.filter, probe->places);
        for (int i = 0; i < passed && matcher_may_go_on(matcher); i += COLLIDING_KEYS)
            collide_keys(probe, batch, probe->places + i, min_int(passed - i, COLLIDING_KEYS), tier);
    }
}
