/* Compares the forest's kernels in one run, on filters that fit each level of cache.
 *     make build/bench/kernels && build/bench/kernels */
#include "schedule/forest/match/kernels.h"
#include "base/control.h"
#include "base/random.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    BATCHES = 500,
    SHIFTS = 16,
    LOOK_UPS = SHIFTS * KERNEL_POINTS,
    REPEATS = 7,
    ENTRIES_PER_WORD = 3,
    PER_CELL = 4000
};

typedef struct {
    double nanoseconds; /* per look-up, at best */
    uint64_t hits, checksum;
} Timing;

static float coordinate(Random *random) { return (float)(random_unit(random) - 0.5); }

static Timing time_kernel(const Kernel *kernel, bool direction, const Points *points, const BloomFilter *filter) {
    uint32_t hashes[LOOK_UPS + KERNEL_WIDTH], places[LOOK_UPS + KERNEL_WIDTH];
    Timing timing = {.nanoseconds = INFINITY};
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        Random random = {1};
        double start = clock_seconds();
        timing.hits = timing.checksum = 0;
        for (int batch = 0; batch < BATCHES; batch++) {
            Vec4 shifts[SHIFTS] = {{0}};
            for (int i = 0; i < 3 * SHIFTS; i++) shifts[i / 3][i % 3] = coordinate(&random);
            (direction ? kernel->by_direction : kernel->by_point)(points, shifts, SHIFTS, PER_CELL, hashes);
            int passed = kernel->sift(hashes, LOOK_UPS, filter, places);
            timing.hits += (uint64_t)passed;
            for (int i = 0; i < passed; i++) timing.checksum = 31 * timing.checksum + (places[i] ^ hashes[places[i]]);
        }
        timing.nanoseconds = fmin(timing.nanoseconds, 1e9 * (clock_seconds() - start) / BATCHES / LOOK_UPS);
    }
    return timing;
}

/* Prints a row for each kernel. Returns false if one disagrees with the portable kernel, or memory runs out. */
static bool compare_kernels(const Points *points, bool direction, int word_bits, Random *random) {
    BloomFilter filter = {calloc((size_t)1 << word_bits, sizeof(uint32_t)), 32 - word_bits};
    if (!filter.words) return false;
    for (int i = 0; i < ENTRIES_PER_WORD << word_bits; i++) filter_put(filter, (uint32_t)random_next(random));
    Timing portable = {0};
    bool agree = true;
    for (int k = 0; kernel_at(k); k++) {
        Timing timing = time_kernel(kernel_at(k), direction, points, &filter);
        if (k == 0) portable = timing;
        agree &= timing.checksum == portable.checksum;
        printf("%-9s  %9d  %-8s  %10.2f  %8.2f  %7.1f%%  %s\n", direction ? "direction" : "point",
               (4 << word_bits) / 1024, kernel_at(k)->name, timing.nanoseconds,
               portable.nanoseconds / timing.nanoseconds, 100.0 * (double)timing.hits / BATCHES / LOOK_UPS,
               timing.checksum == portable.checksum ? "same" : "DIFFERENT");
    }
    free(filter.words);
    return agree;
}

int main(void) {
    Random random = {2};
    Points points = {.count = KERNEL_POINTS};
    for (int i = 0; i < points.count; i++) {
        for (int axis = 0; axis < 3; axis++) points.at[axis][i] = coordinate(&random);
        points.share[i] = (float)random_unit(&random);
    }
    bool agree = true;
    printf("%-9s  %9s  %-8s  %10s  %8s  %8s  %s\n", "hash", "filter KB", "kernel", "ns/look-up", "speed-up", "passed",
           "hits");
    for (int direction = 0; direction < 2; direction++)
        for (int word_bits = 13; word_bits <= 19; word_bits += 3)
            agree &= compare_kernels(&points, direction, word_bits, &random);
    return agree ? EXIT_SUCCESS : EXIT_FAILURE;
}
