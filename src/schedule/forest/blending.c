#include "schedule/forest/blending.h"

#include "base/maths.h"
#include "base/prefetch.h"
#include "schedule/forest/aligning.h"

/* A point's tag holds its part's place in the block, whether it is of use only with a tube, its slot, and its well. */
enum { TAG_SLOT = 8, TAG_WELL = 16, TAG_NEEDS_TUBE = 1 << 7, BLEND_SLOTS = 4 };

enum { KEY_BATCH = 2048, WRITE_AHEAD = 512 /* bytes */ };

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

/* ---- The keys ---- */

/* Hashes all parts of the block with so many wells, and keeps those that touch. */
static void key_wells(Probe *probe, const Neighbourhood *around, int count, uint32_t place, float per_cell,
                      Keys *keys) {
    Four shifts[PROBE_SHIFTS];
    for (int i = 0; i < count; i++) shifts[i] = probe->meeting.rules->menu->sources[around[i].well].portion;
    probe->meeting.rules->sieve->by_bearing(&probe->points, shifts, count, per_cell, probe->hashes);
    int next = keys->count;
    for (int i = 0; i < count && keys->room - next >= BLOCK_PARTS; i++) {
        const uint32_t *hashes = probe->hashes + i * probe->points.count;
        uint32_t first = (uint32_t)around[i].well << KEY_PART_BITS | place;
        for (int word = 0; word < STEM_WORDS; word++)
            for (uint64_t set = around[i].stems[word]; set; next++) {
                int stem = 64 * word + take_bit(&set);
                keys->hashes[next] = hashes[stem];
                keys->places[next] = first + (uint32_t)stem;
            }
    }
    keys->count = next;
}

static uint32_t first_place(const Probe *probe, const Errand *errand, int block) {
    return part_place((int)(errand->blocks - probe->meeting.rules->parts->blocks) + block, 0);
}

void blending_keys(Probe *probe, const Errand *errand, float per_cell, Keys *keys) {
    const Stems *stems = &probe->stems;
    for (int b = 0; b < errand->count; b++) {
        const Block *block = errand->blocks[b];
        uint32_t place = first_place(probe, errand, b);
        find_stems(probe, errand, block);
        for (int i = 0; i < block->count; i++) {
            points_put(&probe->points, i, -block->part[i].portion);
            probe->points.share[i] = -1;
        }
        probe->points.count = block->count;
        for (int i = 0; i < stems->count; i += PROBE_SHIFTS)
            key_wells(probe, stems->around + i, min_int(stems->count - i, PROBE_SHIFTS), place, per_cell, keys);
    }
    probe->points.count = 0;
}

/* ---- The look-ups ---- */

/* The points are blends of the block that starts at `place`. */
static void ask_queued(Probe *probe, const Errand *errand, const Inquiry *inquiry, uint32_t place) {
    const Sieve *sieve = probe->meeting.rules->sieve;
    const Menu *menu = probe->meeting.rules->menu;
    uint32_t points = (uint32_t)probe->points.count;
    bool choosy = errand->asking == ASK_WITH_WELL;
    const int *tubes = choosy ? menu->favoured : menu->stocked;
    int tube_count = choosy ? menu->favoured_count : menu->stocked_count;
    Four shifts[PROBE_SHIFTS];
    for (int i = 0; i < tube_count; i++) shifts[i] = menu->tubes[tubes[i]].portion;
    shifts[tube_count] = (Four){0};
    int look_ups = probe_hash(probe, sieve->by_bearing, shifts, tube_count + 1, inquiry->per_cell);
    int next = inquiry->run->next;
    int passed =
        min_int(sieve->sift(probe->hashes, look_ups, &inquiry->filter, probe->places), inquiry->run->end - next);
    for (const uint32_t *hit = probe->places; hit < probe->places + passed; hit++) {
        uint32_t point = *hit % points, tag = probe->tag[point];
        int shift = (int)(*hit / points), slot = (uint8_t)(tag >> TAG_SLOT);
        bool dosed = shift < tube_count;
        prefetch_for_writing((const char *)&inquiry->calls[next] + WRITE_AHEAD);
        inquiry->calls[next] = (Call){probe->hashes[*hit],
                                      place + tag % TAG_NEEDS_TUBE,
                                      probe->points.share[point],
                                      (uint16_t)(tag >> TAG_WELL),
                                      (uint8_t)(dosed * dose_code(slot, tubes[shift * dosed])),
                                      (uint8_t)inquiry->tier};
        next += dosed | !(tag & TAG_NEEDS_TUBE);
    }
    inquiry->run->next = next;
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

static void ask_block(Probe *probe, const Errand *errand, const Inquiry *inquiry, int index) {
    const Block *block = errand->blocks[index];
    uint32_t place = first_place(probe, errand, index);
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
                ask_queued(probe, errand, inquiry, place);
                count = 0;
            }
    }
    probe->points.count = count;
    if (count) ask_queued(probe, errand, inquiry, place);
}

void blending_ask(Probe *probe, const Errand *errand, const Inquiry *inquiry) {
    for (int b = 0; b < errand->count && inquiry->run->next < inquiry->run->end; b++)
        ask_block(probe, errand, inquiry, b);
}

/* ---- The answers ---- */

/* `passing` names some of the keys. */
static void answer_calls(Probe *probe, Keys keys, const uint32_t *passing, int count, int tier) {
    Meeting *meeting = &probe->meeting;
    const Parts *parts = meeting->rules->parts;
    const Call *calls = probe->calls.calls;
    Answer answers[ANSWERING_KEYS * LONGEST_CHAIN];
    for (int i = 0; i < count; i++) __builtin_prefetch(&keys.places[passing[i]]);
    int found = call_table_answer(&probe->calls, keys.hashes, passing, count, tier, answers, &meeting->counts.entries);
    for (int i = 0; i < found; i++) __builtin_prefetch(&calls[answers[i].call], 0, 2);
    for (int i = 0; i < found; i += ALIGNING_PAIRS) {
        Blend pairs[ALIGNING_PAIRS][SIDES];
        int size = meeting_is_patient(meeting) ? min_int(found - i, ALIGNING_PAIRS) : 0;
        for (int p = 0; p < size; p++) {
            const Call *call = &calls[answers[i + p].call];
            uint32_t place = keys.places[answers[i + p].key];
            pairs[p][0] = (Blend){parts_at(parts, call->place), call->well, call->dose, call->share};
            __builtin_prefetch(pairs[p][0].stem);
            pairs[p][1] = (Blend){parts_at(parts, place % (1u << KEY_PART_BITS)), (int)(place >> KEY_PART_BITS)};
        }
        aligning_try(meeting, pairs, size);
    }
}

void blending_answer(Probe *probe, Keys keys, int tier) {
    Meeting *meeting = &probe->meeting;
    for (int first = 0; first < keys.count && meeting_is_patient(meeting); first += KEY_BATCH) {
        Keys batch = {keys.hashes + first, keys.places + first, min_int(keys.count - first, KEY_BATCH)};
        int passed = meeting->rules->sieve->sift(batch.hashes, batch.count, &probe->calls.filter, probe->places);
        for (int i = 0; i < passed && meeting_is_patient(meeting); i += ANSWERING_KEYS)
            answer_calls(probe, batch, probe->places + i, min_int(passed - i, ANSWERING_KEYS), tier);
    }
}
