#include "schedule/forest/blending.h"

#include "base/maths.h"

/* A point's tag holds its part's place in the block, whether it is of use only with a tube, its slot, and its well. */
enum { TAG_SLOT = 8, TAG_WELL = 16, TAG_NEEDS_TUBE = 1 << 7, BLEND_SLOTS = 4 };

static const float LEAST_SHARE = 0.01f, MOST_SHARE = 0.999f; /* with more, the slot is as good as AT_END */

static void find_stems(Probe *probe, const Errand *errand, const Block *block) {
    const MeetingRules *rules = probe->meeting.rules;
    if (errand->asking == ASK_AS_BLEND) {
        stems_as_blends(&probe->stems, rules->parts, block);
        return;
    }
    stems_with_wells(&probe->stems, rules->menu, rules->parts, block, errand->slack);
    probe->meeting.counts.stems += block->count;
}

/* ---- The table's side ---- */

/* Hashes all parts of the block with so many wells, and keeps those that touch. */
static Key *key_wells(Probe *probe, const Neighbourhood *around, int count, uint32_t place, float per_cell, Key *keys,
                      const Key *end) {
    Four shifts[PROBE_SHIFTS];
    for (int i = 0; i < count; i++) shifts[i] = probe->meeting.rules->menu->sources[around[i].well].portion;
    probe->meeting.rules->sieve->by_bearing(&probe->points, shifts, count, per_cell, probe->hashes);
    for (int i = 0; i < count && end - keys >= BLOCK_PARTS; i++) {
        const uint32_t *hashes = probe->hashes + i * probe->points.count;
        for (int word = 0; word < STEM_WORDS; word++)
            for (uint64_t set = around[i].stems[word]; set;) {
                uint32_t stem = (uint32_t)(64 * word + take_bit(&set));
                *keys++ = (Key){hashes[stem], (uint32_t)around[i].well << KEY_PART_BITS | (place + stem)};
            }
    }
    return keys;
}

Key *blending_keys(Probe *probe, const Errand *errand, float per_cell, Key *keys, const Key *end) {
    const Stems *stems = &probe->stems;
    for (int b = 0; b < errand->count; b++) {
        const Block *block = errand->blocks[b];
        uint32_t place = (uint32_t)(errand->blocks + b - probe->meeting.rules->parts->blocks) * (BLOCK_PARTS + 1);
        find_stems(probe, errand, block);
        for (int i = 0; i < block->count; i++) {
            points_put(&probe->points, i, -block->part[i].portion);
            probe->points.share[i] = -1;
        }
        probe->points.count = block->count;
        for (int i = 0; i < stems->count; i += PROBE_SHIFTS)
            keys = key_wells(probe, stems->around + i, min_int(stems->count - i, PROBE_SHIFTS), place, per_cell, keys,
                             end);
    }
    probe->points.count = 0;
    return keys;
}

/* ---- The look-ups ---- */

static void ask_queued(Probe *probe, const Errand *errand, const Block *block) {
    const Menu *menu = probe->meeting.rules->menu;
    uint32_t points = (uint32_t)probe->points.count;
    bool choosy = errand->asking == ASK_WITH_WELL;
    const int *tubes = choosy ? menu->favoured : menu->stocked;
    int tube_count = choosy ? menu->favoured_count : menu->stocked_count;
    Four shifts[PROBE_SHIFTS];
    for (int i = 0; i < tube_count; i++) shifts[i] = menu->tubes[tubes[i]].portion;
    shifts[tube_count] = (Four){0};
    int hits = probe_look_up(probe, errand->table, shifts, tube_count + 1);
    for (const Hit *hit = probe->hits; hit < probe->hits + hits && meeting_is_patient(&probe->meeting); hit++) {
        uint32_t point = hit->place % points, tag = probe->tag[point];
        int shift = (int)(hit->place / points), slot = (uint8_t)(tag >> TAG_SLOT);
        Blend asker = {&block->part[tag % TAG_NEEDS_TUBE], (int)(tag >> TAG_WELL), 0, probe->points.share[point]};
        if (shift < tube_count) asker.dose = dose_code(slot, tubes[shift]);
        if (asker.dose || !(tag & TAG_NEEDS_TUBE))
            aligning_hold(&probe->aligning, &probe->meeting, asker, errand->table, *hit);
    }
    probe->points.count = 0;
}

/* Where a part can take a tube. */
typedef struct {
    float share[BLEND_SLOTS];
    FourInts tag;
    int count;
} Slots;

static inline void find_slots(const MeetingRules *rules, const Block *block, int stem, Slots *slots) {
    Portion shares = parts_shares(rules->parts, rules->menu->survey, block->part[stem].name);
    int count = 0;
    for (int slot = 0; slot < BLEND_SLOTS; slot++) {
        bool last = slot == BLEND_SLOTS - 1;
        slots->share[count] = last ? 1 : shares[slot];
        slots->tag[count] = (last ? AT_END << TAG_SLOT : slot << TAG_SLOT | TAG_NEEDS_TUBE) | stem;
        count += last | ((shares[slot] > LEAST_SHARE) & (shares[slot] < MOST_SHARE));
    }
    slots->count = count;
}

/* All slots have the same point, so it is written four times over. Returns the new number of points. */
static inline int queue_blend(Probe *probe, int count, Portion blend, int well, const Slots *slots) {
    FourInts tag = slots->tag | well << TAG_WELL;
    for (int axis = 0; axis < 3; axis++) {
        Four at = {blend[axis], blend[axis], blend[axis], blend[axis]};
        memcpy(&probe->points.at[axis][count], &at, sizeof at);
    }
    memcpy(&probe->points.share[count], slots->share, sizeof slots->share);
    memcpy(&probe->tag[count], &tag, sizeof tag);
    return count + slots->count;
}

/* A part that ends in a cut is no blend, since a second cut adds nothing. With a tube after that cut, it is one. */
static void admit_cut_parts(Stems *stems, const Block *block, Slots *slots) {
    for (int stem = 0; stem < block->count; stem++) {
        uint64_t *word = &stems->around->stems[stem / 64], bit = 1ull << stem % 64;
        if (*word & bit || block->part[stem].name % 64 == WHOLE) continue;
        slots[stem] = (Slots){{1}, {TAG_NEEDS_TUBE | AT_END << TAG_SLOT | stem}, 1};
        *word |= bit;
    }
}

static void ask_block(Probe *probe, const Errand *errand, const Block *block) {
    const MeetingRules *rules = probe->meeting.rules;
    Stems *stems = &probe->stems;
    Slots slots[BLOCK_PARTS] = {0};
    int count = 0;
    find_stems(probe, errand, block);
    for (int stem = 0; stem < block->count; stem++)
        if (errand->asking == ASK_WITH_WELL || stems->around->stems[stem / 64] >> stem % 64 & 1)
            find_slots(rules, block, stem, &slots[stem]);
    if (errand->asking == ASK_AS_BLEND) admit_cut_parts(stems, block, slots);
    for (const Neighbourhood *around = stems->around; around < stems->around + stems->count; around++) {
        Portion well = rules->menu->sources[around->well].portion;
        for (int word = 0; word < STEM_WORDS; word++)
            for (uint64_t set = around->stems[word]; set;) {
                int stem = 64 * word + take_bit(&set);
                count = queue_blend(probe, count, block->part[stem].portion + well, around->well, &slots[stem]);
                if (count <= SIEVE_POINTS - BLEND_SLOTS) continue;
                probe->points.count = count;
                ask_queued(probe, errand, block);
                count = 0;
            }
    }
    probe->points.count = count;
    if (count) ask_queued(probe, errand, block);
}

void blending_ask(Probe *probe, const Errand *errand) {
    for (int b = 0; b < errand->count && meeting_is_patient(&probe->meeting); b++)
        ask_block(probe, errand, errand->blocks[b]);
    aligning_flush(&probe->aligning, &probe->meeting);
}
