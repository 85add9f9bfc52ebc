#include "schedule/forest/dosing.h"

#include "base/cholesky.h"
#include "base/maths.h"
#include "schedule/forest/recipe.h"
#include "schedule/forest/work.h"

enum {
    BLOCKS_PER_TASK = 12,
    SAMPLES = 160,
    BINS = 256,
    BINS_PER_OCTAVE = 4,
    MOST_KEYS_A_PART = 1 + (AT_END + 1) * FOREST_TUBES
};

static const double LEAST_VARIANCE = 1e-6;
static const float LEAST_GRAMS_WITHOUT_TUBE = 0.2f; /* specks all match each other, and never make a gram */

void dosing_init(Dosing *dosing, Arena *arena, int capacity) {
    *dosing = (Dosing){.storage = ARENA_NEW(arena, Key, capacity), .capacity = capacity};
}

static const Part *sample(const Parts *parts, int index, int *tier) {
    const Block *block = parts->blocks[1 + (int64_t)index * (parts->first_block[TIERS] - 1) / SAMPLES];
    *tier = block->tier;
    return &block->part[index * 37 % block->count];
}

static inline Four along_axes(const Ruler *ruler, Portion portion) {
    return ruler->axis[0] * portion[0] + ruler->axis[1] * portion[1] + ruler->axis[2] * portion[2];
}

static void make_ruler(Ruler *ruler, const Parts *parts, const Menu *menu) {
    const ForestTuning *tuning = &menu->forecast->setting->tuning;
    Portion mean = {0};
    double factor[9] = {0};
    for (int i = 0, tier; i < SAMPLES; i++) {
        Portion portion = sample(parts, i, &tier)->portion;
        mean += portion * (1.0f / SAMPLES);
        for (int cell = 0; cell < 9; cell++) factor[cell] += portion[cell / 3] * portion[cell % 3] / SAMPLES;
    }
    for (int cell = 0; cell < 9; cell++) factor[cell] -= mean[cell / 3] * mean[cell % 3];
    cholesky_factor(factor, 3, LEAST_VARIANCE);
    *ruler = (Ruler){.fours = (menu->stocked_count + 3) / 4, .share_gain = (float)tuning->dose_share};
    for (int axis = 0; axis < 3; axis++) {
        double unit[3] = {axis == 0, axis == 1, axis == 2};
        cholesky_forward(factor, 3, unit);
        ruler->axis[axis] = (Four){(float)unit[0], (float)unit[1], (float)unit[2], 0};
    }
    ruler->centre = along_axes(ruler, mean);
    for (int i = 0; i < FOREST_TUBES; i++) {
        Four tube = i < menu->stocked_count ? along_axes(ruler, menu->tubes[menu->stocked[i]].portion) : (Four){0};
        for (int axis = 0; axis < 3; axis++) ruler->tube[axis][i / 4][i % 4] = tube[axis];
        ruler->tube_squared[i / 4][i % 4] = i < menu->stocked_count ? four_sum(tube * tube) : INFINITY;
    }
    for (int tier = 0; tier < TIERS; tier++)
        ruler->tier_weight[tier] = (float)pow(tuning->dose_narrowing, tier - parts->top_tier);
}

/* A part's distances with each tube are a parabola in the share of it that arrives. */
typedef struct {
    float alone;
    Four twice_along[TUBE_FOURS];
    float share[AT_END + 1];
    uint64_t slots;
} Reach;

static inline void measure(const Dosing *dosing, const Part *part, Reach *reach) {
    const Ruler *ruler = &dosing->ruler;
    Four at = along_axes(ruler, part->portion) + ruler->centre;
    reach->alone = four_sum(at * at);
    at += at;
    for (int i = 0; i < ruler->fours; i++)
        reach->twice_along[i] = ruler->tube[0][i] * at[0] + ruler->tube[1][i] * at[1] + ruler->tube[2][i] * at[2];
    Portion shares = parts_shares(dosing->parts, dosing->menu->survey, part->name);
    memcpy(reach->share, &shares, sizeof shares);
    reach->share[AT_END] = 1;
    reach->slots = four_bits(part_usable_slots(part, shares)) | 1 << AT_END;
}

static inline Four distances(const Ruler *ruler, const Reach *reach, float share, int four) {
    return reach->alone + share * (reach->twice_along[four] + share * ruler->tube_squared[four]);
}

/* A large share of a tube finds more matches than its distance says, since it leaves less to make up a gram. */
static inline float share_allowance(const Ruler *ruler, float share) { return 1 + ruler->share_gain * share; }

/* Sets the limit that keeps about so many, judging by a sample. */
static void set_limit(Dosing *dosing, double wanted) {
    int bins[BINS] = {0}, total = 0;
    for (int i = 0, tier; i < SAMPLES; i++) {
        Reach reach = {0};
        const Part *part = sample(dosing->parts, i, &tier);
        measure(dosing, part, &reach);
        while (reach.slots) {
            float share = reach.share[take_bit(&reach.slots)];
            for (int k = 0; k < dosing->menu->stocked_count; k++, total++) {
                float distance = distances(&dosing->ruler, &reach, share, k / 4)[k % 4] *
                                 dosing->ruler.tier_weight[tier] / share_allowance(&dosing->ruler, share);
                bins[clamp_int(BINS / 2.0f + BINS_PER_OCTAVE * log2f(fabsf(distance) + 1e-20f), 0, BINS - 1)]++;
            }
        }
    }
    double per_sample = (double)dosing->parts->total / SAMPLES, left = wanted / per_sample;
    int bin = 0;
    while (bin < BINS - 1 && left >= bins[bin]) left -= bins[bin++];
    dosing->limit = (float)exp2((bin + fmin(left / (bins[bin] + 1), 1) - BINS / 2.0) / BINS_PER_OCTAVE);
    dosing->considered += total * per_sample;
}

void dosing_plan(Dosing *dosing, const Parts *parts, const Menu *menu, double wanted) {
    wanted = fmin(wanted, dosing->capacity / 3.0);
    dosing->parts = parts;
    dosing->menu = menu;
    dosing->considered = parts->total;
    dosing->run_count = min_int(1 + parts->first_block[TIERS] / BLOCKS_PER_TASK, DOSING_TASKS);
    dosing->task_keys =
        clamp_int(2 * (parts->total + wanted) + 16 * MOST_KEYS_A_PART, 0, dosing->capacity) / dosing->run_count;
    if (parts->first_block[TIERS] == 1) return;
    make_ruler(&dosing->ruler, parts, menu);
    set_limit(dosing, wanted);
}

/* Returns the end of the part's keys. */
static inline Key *dose_part(const Dosing *dosing, const Part *part, uint32_t place, float limit, Reach *reach,
                             Key *keys) {
    const Menu *menu = dosing->menu;
    *keys = (Key){table_hash(part->portion, dosing->per_cell), place};
    keys += part->portion[GRAMS] >= LEAST_GRAMS_WITHOUT_TUBE;
    measure(dosing, part, reach);
    /* Twelve tubes in five slots fit a word, and one loop over a word costs fewer wrong guesses than five would. */
    for (int first = 0; first < dosing->ruler.fours; first += 3) {
        uint64_t near = 0;
        for (uint64_t slots = reach->slots; slots;) {
            int slot = take_bit(&slots);
            float share = reach->share[slot], within = limit * share_allowance(&dosing->ruler, share);
            uint64_t bits = 0;
            for (int i = 0; i < 3; i++)
                bits |= four_bits(distances(&dosing->ruler, reach, share, first + i) < within) << 4 * i;
            near |= bits << 12 * slot;
        }
        while (near) {
            unsigned bit = (unsigned)take_bit(&near), slot = bit / 12;
            int k = menu->stocked[4 * first + (int)(bit % 12)];
            float share = reach->share[slot];
            *keys++ = (Key){table_hash(part->portion + menu->tubes[k].portion * share, dosing->per_cell),
                            place | dose_code((int)slot, k) << HOLDER_BITS};
        }
    }
    return keys;
}

/* The empty part goes first. A task that runs out of room drops its most intricate parts. */
static void dose_task(void *context, int task, int worker) {
    Dosing *dosing = context;
    (void)worker;
    Key *first = dosing->storage + task * dosing->task_keys, *keys = first;
    Reach reach = {0};
    if (task == 0) *keys++ = (Key){table_hash((Portion){0}, dosing->per_cell)};
    for (int b = 1 + task; b < dosing->parts->first_block[TIERS]; b += dosing->run_count) {
        const Block *block = dosing->parts->blocks[b];
        float limit = dosing->limit / dosing->ruler.tier_weight[block->tier];
        for (int i = 0; i < block->count && keys - first <= dosing->task_keys - MOST_KEYS_A_PART; i++)
            keys = dose_part(dosing, &block->part[i], (uint32_t)(b * (BLOCK_PARTS + 1) + i), limit, &reach, keys);
    }
    dosing->runs[task] = (KeyRun){first, (int)(keys - first)};
}

double dosing_run(Dosing *dosing, double pitch, Pool *pool) {
    dosing->per_cell = (float)(1 / pitch);
    pool_run(pool, dosing->run_count, dose_task, dosing);
    double work = WORK_PER_DOSING * (dosing->parts->total + 4 * SAMPLES);
    for (int task = 0; task < dosing->run_count; task++) work += WORK_PER_KEY * dosing->runs[task].count;
    return work;
}
