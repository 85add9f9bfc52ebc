#include "schedule/lanes/meter/matching.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "base/rough.h"
#include <assert.h>

enum {

    FIELD_BITS = 21,   /* a position packs three coordinates in one word, so that a sum is one addition */
    FRACTION_BITS = 7, /* of each coordinate, below the cell's number */
    MOST_FILTER_BITS = 22,
    MOST_CHAIN_BITS = 17,
    MOST_SUSPECTS = 1 << MOST_CHAIN_BITS,
    FILTER_BITS_PER_PAIR = 24,
    FILTER_BITS_PER_SUSPECT = 64,
    FEW_PAIRS = 1000,
    COMPARISON_WORK = 6, /* this and the next are in pairs visited */
    PORTION_WORK = 12
};

typedef struct {
    int begin, end;
} PairRun;

/* Two lists. The inner one is sorted into buckets by distance from the other side's plane, so each
 * portion of the outer one pairs with one run of it. */
typedef struct {
    int outer_count;
    long pairs;
    uint64_t outer[MOST_PORTIONS], inner[MOST_PORTIONS]; /* packed positions */
    uint16_t inner_index[MOST_PORTIONS];
    PairRun run[MOST_PORTIONS];
} MatchSide;

/* A right pair whose cell may hold a left pair. */
typedef struct {
    uint32_t check; /* more of the cell's hash */
    int next;       /* in its chain, plus one */
    uint16_t outer, inner;
} Suspect;

struct LaneMatcher {
    const LanesTuning *tuning;
    MatchSide left, right;
    int filter_bits, chain_bits, suspect_count;
    uint64_t filter[(1 << MOST_FILTER_BITS) / 64];
    int chain[1 << MOST_CHAIN_BITS];
    Suspect suspect[MOST_SUSPECTS + MOST_PORTIONS];
    int bucket_start[MOST_PORTIONS + 2];
    double height[CORNERS][MOST_PORTIONS];
};

LaneMatcher *lane_matcher_create(Arena *arena, const LanesTuning *tuning) {
    LaneMatcher *matcher = ARENA_NEW(arena, LaneMatcher, 1);
    if (matcher) matcher->tuning = tuning;
    return matcher;
}

/* Coordinates wrap around, and a carry into the next field moves it by one unit of its fraction. */
static uint64_t pack(Colour deviation, double scale) {
    return (uint64_t)(int64_t)(deviation.c * scale) + ((uint64_t)(int64_t)(deviation.m * scale) << FIELD_BITS) +
           ((uint64_t)(int64_t)(deviation.y * scale) << 2 * FIELD_BITS);
}

static uint64_t in_each_field(uint64_t value) { return value | value << FIELD_BITS | value << 2 * FIELD_BITS; }

static uint64_t cell_hash(uint64_t position) {
    const uint64_t whole_cells = in_each_field((1U << FIELD_BITS) - (1U << FRACTION_BITS));
    const uint64_t cell = position & whole_cells;
    return (cell ^ cell >> 29) * 0x9E3779B97F4A7C15U;
}

/* Measures every portion along `normal`, and gives each list's extremes. */
static void measure(LaneMatcher *matcher, const MatchQuery *query, Colour normal, double *low, double *high) {
    for (int j = 0; j < CORNERS; j++) {
        double least = INFINITY;
        double most = -INFINITY;
        for (int i = 0; i < query->count[j]; i++) {
            const double height = colour_dot(query->list[j][i].deviation, normal);
            matcher->height[j][i] = height;
            least = rough_min(least, height);
            most = rough_max(most, height);
        }
        low[j] = least;
        high[j] = most;
    }
}

/* Sorts a list into `count` buckets by height. Bucket b then starts at bucket_start[b]. */
static void sort_inner(LaneMatcher *matcher, MatchSide *side, const double *height, int count, double low,
                       double per_height) {
    int *start = matcher->bucket_start;
    memset(start, 0, (size_t)(count + 2) * sizeof *start);
    for (int i = 0; i < count; i++) {
        start[(int)((height[i] - low) * per_height) + 2]++;
    }
    for (int b = 2; b < count + 2; b++) {
        start[b] += start[b - 1];
    }
    for (int i = 0; i < count; i++) {
        side->inner_index[start[(int)((height[i] - low) * per_height) + 1]++] = (uint16_t)i;
    }
}

/* Finds the pairs from lists `first` and `first + 1` that the other two lists could cancel. */
static void pair_up(LaneMatcher *matcher, const MatchQuery *query, int first, MatchSide *side) {
    const int other = 2 - first;
    const int count = query->count[first + 1];
    const Colour across = colour_cross(query->line[other], query->line[other + 1]);
    double low[CORNERS];
    double high[CORNERS];
    measure(matcher, query, colour_unit(across), low, high);
    const double per_height = (count - 0.5) / (high[first + 1] - low[first + 1] + 1e-14);
    sort_inner(matcher, side, matcher->height[first + 1], count, low[first + 1], per_height);

    /* Sums of two lists' extremes are too rare to be worth their pairs, unless pairs are few. */
    const double thickness = high[other] + high[other + 1] - low[other] - low[other + 1];
    const bool many = query->count[other] * query->count[other + 1] > FEW_PAIRS;
    const double reach = query->radius - (many ? matcher->tuning->slab_trim * thickness : 0);
    const double from = -high[other] - high[other + 1] - reach - low[first + 1];
    const double to = -low[other] - low[other + 1] + reach - low[first + 1];
    side->pairs = 0;
    side->outer_count = 0;
    while (side->outer_count < query->count[first] && side->pairs < query->pairs) {
        const double height = matcher->height[first][side->outer_count];
        const PairRun run = {matcher->bucket_start[(int)clamp((from - height) * per_height, 0, count)],
                             matcher->bucket_start[(int)clamp((to - height) * per_height + 1, 0, count)]};
        side->run[side->outer_count++] = run;
        side->pairs += run.end - run.begin;
    }
}

static void pack_side(MatchSide *side, const MatchQuery *query, int first, double scale) {
    /* Mid-cell, so that a coordinate in which nothing varies doesn't straddle a border. */
    const uint64_t centre = in_each_field(1U << (FRACTION_BITS - 1));
    for (int i = 0; i < side->outer_count; i++) {
        side->outer[i] = pack(query->list[first][i].deviation, scale) + centre;
    }
    for (int i = 0; i < query->count[first + 1]; i++) {
        side->inner[i] = pack(query->list[first + 1][side->inner_index[i]].deviation, scale);
    }
}

static int bits_for(long count, int most) {
    int bits = 6;
    while (bits < most && 1L << bits < count) {
        bits++;
    }
    return bits;
}

static void clear_filter(LaneMatcher *matcher, long bits_wanted) {
    matcher->filter_bits = bits_for(bits_wanted, MOST_FILTER_BITS);
    memset(matcher->filter, 0, (size_t)1 << (matcher->filter_bits - 3));
}

static void mark_left_cells(LaneMatcher *matcher) {
    const MatchSide *side = &matcher->left;
    clear_filter(matcher, FILTER_BITS_PER_PAIR * side->pairs);
    const int shift = 64 - matcher->filter_bits;
    for (int i = 0; i < side->outer_count; i++) {
        const uint64_t outer = side->outer[i];
        for (int k = side->run[i].begin, end = side->run[i].end; k < end; k++) {
            const uint64_t bit = cell_hash(outer + side->inner[k]) >> shift;
            matcher->filter[bit / 64] |= (uint64_t)1 << bit % 64;
        }
    }
}

/* Keeps the right pairs whose cells are marked. The loop has no branch to mispredict. */
static void collect_suspects(LaneMatcher *matcher) {
    const MatchSide *side = &matcher->right;
    const int shift = 64 - matcher->filter_bits;
    int count = 0;
    for (int i = 0; i < side->outer_count && count < MOST_SUSPECTS; i++) {
        const uint64_t outer = side->outer[i];
        for (int k = side->run[i].begin, end = side->run[i].end; k < end; k++) {
            const uint64_t bit = cell_hash(outer + side->inner[k]) >> shift;
            matcher->suspect[count].outer = (uint16_t)i;
            matcher->suspect[count].inner = (uint16_t)k;
            count += (int)(matcher->filter[bit / 64] >> bit % 64 & 1);
        }
    }
    matcher->suspect_count = count;
}

/* Chains the suspects by cell, and marks their cells in a fresh filter that reads other bits of the hash. */
static void chain_suspects(LaneMatcher *matcher) {
    const MatchSide *side = &matcher->right;
    clear_filter(matcher, (long)FILTER_BITS_PER_SUSPECT * matcher->suspect_count);
    matcher->chain_bits = bits_for(2L * matcher->suspect_count, MOST_CHAIN_BITS);
    memset(matcher->chain, 0, sizeof(int) << matcher->chain_bits);
    for (int i = 0; i < matcher->suspect_count; i++) {
        Suspect *suspect = &matcher->suspect[i];
        const uint64_t hash = cell_hash(side->outer[suspect->outer] + side->inner[suspect->inner]);
        const uint64_t bit = hash << 16 >> (64 - matcher->filter_bits);
        int *head = &matcher->chain[hash >> (64 - matcher->chain_bits)];
        matcher->filter[bit / 64] |= (uint64_t)1 << bit % 64;
        suspect->check = (uint32_t)(hash >> 16);
        suspect->next = *head;
        *head = i + 1;
    }
}

static void compare(const MatchQuery *query, const int pick[CORNERS], LaneMatch *match) {
    LanePortion sum = query->list[0][pick[0]];
    for (int j = 1; j < CORNERS; j++) {
        const LanePortion *portion = &query->list[j][pick[j]];
        sum = (LanePortion){colour_add(sum.deviation, portion->deviation), sum.grams + portion->grams,
                            sum.penalty + portion->penalty};
    }
    const double room = rough_max(match->cost - sum.penalty, 0) * sum.grams;
    if (colour_dot(sum.deviation, sum.deviation) < room * room && sum.grams >= query->least_grams &&
        sum.grams <= query->most_grams) {
        match->error = colour_norm(sum.deviation) / sum.grams;
        match->cost = match->error + sum.penalty;
        memcpy(match->pick, pick, sizeof match->pick);
    }
}

/* Compares one left pair with the suspects in its cell. Returns the links followed. */
static int compare_cell(const LaneMatcher *matcher, const MatchQuery *query, int outer, int inner, LaneMatch *match) {
    const uint64_t hash = cell_hash(matcher->left.outer[outer] + matcher->left.inner[inner]);
    int links = 0;
    for (int at = matcher->chain[hash >> (64 - matcher->chain_bits)]; at; at = matcher->suspect[at - 1].next) {
        const Suspect *suspect = &matcher->suspect[at - 1];
        if (suspect->check == (uint32_t)(hash >> 16)) {
            const int pick[CORNERS] = {outer, matcher->left.inner_index[inner], suspect->outer,
                                       matcher->right.inner_index[suspect->inner]};
            compare(query, pick, match);
        }
        links++;
    }
    return links;
}

/* Returns the comparisons made. A radius far too large would make billions, so they have a limit. */
static long compare_suspects(const LaneMatcher *matcher, const MatchQuery *query, LaneMatch *match) {
    const MatchSide *side = &matcher->left;
    const int shift = 64 - matcher->filter_bits;
    const long limit = query->pairs / 4;
    long comparisons = 0;
    for (int i = 0; i < side->outer_count; i++) {
        const uint64_t outer = side->outer[i];
        for (int k = side->run[i].begin, end = side->run[i].end; k < end; k++) {
            const uint64_t bit = cell_hash(outer + side->inner[k]) << 16 >> shift;
            if (matcher->filter[bit / 64] >> bit % 64 & 1) {
                comparisons += compare_cell(matcher, query, i, k, match);
                if (comparisons > limit) return comparisons;
            }
        }
    }
    return comparisons;
}

bool lane_matcher_run(LaneMatcher *matcher, const MatchQuery *query, LaneMatch *match) {
    for (int j = 0; j < CORNERS; j++) assert(query->count[j] >= 1 && query->count[j] <= MOST_PORTIONS);
    const double scale = (1 << FRACTION_BITS) / (matcher->tuning->cell_radii * rough_max(query->radius, 1e-12));
    const double cost_before = match->cost;
    pair_up(matcher, query, 0, &matcher->left);
    pair_up(matcher, query, 2, &matcher->right);
    pack_side(&matcher->left, query, 0, scale);
    pack_side(&matcher->right, query, 2, -scale);
    mark_left_cells(matcher);
    collect_suspects(matcher);
    chain_suspects(matcher);
    const long comparisons = compare_suspects(matcher, query, match);
    match->work += 2 * matcher->left.pairs + matcher->right.pairs +
                   COMPARISON_WORK * (comparisons + matcher->suspect_count) +
                   (long)PORTION_WORK * (query->count[0] + query->count[1] + query->count[2] + query->count[3]);
    return match->cost < cost_before;
}
