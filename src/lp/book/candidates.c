#include "lp/book/candidates.h"

#include "base/maths.h"

#include <string.h>

enum { MOST_GRAMS = 24, BEAM = 24 };

static const double FARTHEST = 2; /* no two colours are farther apart */

/* Whole grams, as a list of tubes in rising order. */
typedef struct {
    uint8_t tubes[MOST_GRAMS];
    Colour off;  /* the sum of the grams' colours, each less the colour that is wanted */
    double miss; /* its length */
} GramList;

typedef struct {
    const Instance *instance;
    double *grams; /* a row for each candidate */
    int count;
} CandidateTable;

static GramList with_gram(GramList list, int total, int tube) {
    for (; total > 0 && list.tubes[total - 1] > tube; total--) list.tubes[total] = list.tubes[total - 1];
    list.tubes[total] = (uint8_t)tube;
    return list;
}

/* Keeps the beam sorted, and free of repeats. */
static void offer(GramList *beam, int *size, GramList list) {
    for (int i = 0; i < *size; i++)
        if (!memcmp(beam[i].tubes, list.tubes, sizeof list.tubes)) return;
    int at = min_int(*size, BEAM - 1);
    *size = at + 1;
    for (; at > 0 && beam[at - 1].miss > list.miss; at--) beam[at] = beam[at - 1];
    beam[at] = list;
}

static void list_once(CandidateTable *table, const GramList *list, int total) {
    size_t tubes = (size_t)table->instance->tube_count;
    double *row = table->grams + (size_t)table->count * tubes;
    for (size_t k = 0; k < tubes; k++) row[k] = 0;
    for (int i = 0; i < total; i++) row[list->tubes[i]]++;
    for (const double *other = table->grams; other < row; other += tubes) {
        size_t k = 0;
        while (k < tubes && other[k] == row[k]) k++;
        if (k == tubes) return;
    }
    table->count++;
}

/* A beam search that adds a gram at a time. It lists the best of each total from `least` to `most`. */
static void list_batches(CandidateTable *table, Colour wanted, int least, int most) {
    const Instance *instance = table->instance;
    GramList beam[BEAM] = {0}, next[BEAM];
    for (int total = 1, size = 1; total <= most; total++) {
        int next_size = 0;
        for (int i = 0; i < size; i++)
            for (int k = 0; k < instance->tube_count; k++) {
                Colour off = colour_add(beam[i].off, colour_sub(instance->tubes[k], wanted));
                double miss = colour_norm(off);
                if (next_size == BEAM && miss >= next[BEAM - 1].miss) continue;
                GramList list = with_gram(beam[i], total - 1, k);
                list.off = off;
                list.miss = miss;
                offer(next, &next_size, list);
            }
        size = next_size;
        memcpy(beam, next, (size_t)size * sizeof *beam);
        if (total >= least) list_once(table, &beam[0], total);
    }
}

/* Grows a cluster from one target, each time by the target nearest to its mean. */
static void list_clusters(CandidateTable *table, int seed, int capacity, const BookTuning *tuning, bool *member) {
    const Instance *instance = table->instance;
    memset(member, 0, (size_t)instance->target_count * sizeof *member);
    Colour mean = {0, 0, 0};
    for (int size = 1, joiner = seed; joiner >= 0 && size <= min_int(tuning->largest_cluster, capacity); size++) {
        member[joiner] = true;
        mean = colour_mix(size - 1, mean, 1, instance->targets[joiner]);
        list_batches(table, mean, size, size == 1 ? capacity : min_int(size + tuning->spare_grams, capacity));
        double least = INFINITY;
        joiner = -1;
        for (int t = 0; t < instance->target_count; t++) {
            double distance = member[t] ? INFINITY : colour_distance(instance->targets[t], mean);
            if (distance < least) joiner = t;
            least = fmin(least, distance);
        }
    }
}

/* Takes in one target more than the batch can serve, or than a cluster has, so that there is a choice. */
static double reach_of(const CandidateTable *table, int candidate, int largest_cluster) {
    const Instance *instance = table->instance;
    const double *grams = table->grams + (size_t)candidate * (size_t)instance->tube_count;
    Colour colour = {0, 0, 0};
    int size = 0;
    for (int k = 0; k < instance->tube_count; size += (int)grams[k++])
        colour = colour_mix(size, colour, grams[k], instance->tubes[k]);
    double reach = -1;
    for (int taken = 0; taken <= min_int(size, largest_cluster) && reach < FARTHEST;) {
        double next = FARTHEST;
        for (int t = 0; t < instance->target_count; t++)
            if (colour_distance(instance->targets[t], colour) > reach)
                next = fmin(next, colour_distance(instance->targets[t], colour));
        for (int t = 0; t < instance->target_count; t++) taken += colour_distance(instance->targets[t], colour) == next;
        reach = next;
    }
    return reach + 1e-9;
}

bool candidates_describe(const Instance *instance, int capacity, const BookTuning *tuning, LpData *data, Arena *arena) {
    int most = instance->target_count * (capacity + tuning->largest_cluster * (tuning->spare_grams + 1));
    CandidateTable table = {instance, ARENA_NEW(arena, double, most * instance->tube_count)};
    bool *member = ARENA_NEW(arena, bool, instance->target_count);
    double *reach = ARENA_NEW(arena, double, most);
    if (arena->failed) return false;
    for (int t = 0; t < instance->target_count; t++) list_clusters(&table, t, capacity, tuning, member);
    lp_data_set(data, "CANDIDATES", table.count);
    lp_data_table(data, "candidate", table.grams, table.count, instance->tube_count);
    for (int c = 0; c < table.count; c++) reach[c] = reach_of(&table, c, tuning->largest_cluster);
    lp_data_numbers(data, "reach", reach, table.count);
    return true;
}
