#include "base/random.h"
#include "schedule/forest/match/kernels.h"
#include "support/support.h"

#include <stdlib.h>

enum { WORD_BITS = 8, SHIFTS = 3, HASHES = SHIFTS * KERNEL_POINTS + KERNEL_WIDTH };

static const float PER_CELL = 370;

static uint32_t hash_of(const Points *points, int i, Vec4 shift, bool direction) {
    Vec4 at = (Vec4){points->at[0][i], points->at[1][i], points->at[2][i], 0} + points->share[i] * shift;
    return direction ? hash_direction(at, PER_CELL) : hash_point(at, PER_CELL);
}

static void check_kernel(const Kernel *kernel, int count, bool direction) {
    Random random = {(uint64_t)count};
    const Vec4 shifts[SHIFTS] = {{0.317f, -0.25f, 0.004f, 1}, {0.3f, 0.1f, -0.9f, 1}, {0}};
    Points points = {.count = count};
    uint32_t words[1 << WORD_BITS] = {0}, hashes[HASHES] = {0}, places[HASHES];
    BloomFilter filter = {words, 32 - WORD_BITS};
    for (int i = 0; i < KERNEL_POINTS; i++) {
        /* The third point lies at the origin, which has no direction. */
        for (int axis = 0; axis < 3; axis++) points.at[axis][i] = i == 2 ? 0 : (float)(2 * random_unit(&random) - 1);
        points.share[i] = (float)random_unit(&random);
        uint32_t hash = hash_of(&points, i, shifts[i % SHIFTS], direction);
        words[hash >> filter.drop] |= bloom_bits(hash);
    }
    (direction ? kernel->by_direction : kernel->by_point)(&points, shifts, SHIFTS, PER_CELL, hashes);
    int passed = kernel->sift(hashes, SHIFTS * count, &filter, places), expected = 0;
    for (int place = 0; place < SHIFTS * count; place++) {
        uint32_t hash = hash_of(&points, place % count, shifts[place / count], direction);
        assert_int_equal(hashes[place], hash);
        if (bloom_bits(hash) & ~words[hash >> filter.drop]) continue;
        assert_true(expected < passed);
        assert_int_equal(places[expected++], place);
    }
    assert_int_equal(passed, expected);
    assert_in_range(expected, count, count * 5 / 4 + 1);
}

TEST(every_kernel_passes_exactly_the_points_in_the_filter) {
    const int counts[] = {0, 1, 7, 8, 15, 16, 17, 64, 171, 253, KERNEL_POINTS};
    for (int kernel = 0; kernel_at(kernel); kernel++)
        for (int i = 0; i < 2 * COUNT_OF(counts); i++) check_kernel(kernel_at(kernel), counts[i / 2], i % 2);
}

TEST(nearby_points_share_a_bin_on_both_sides_of_zero) {
    assert_int_equal(hash_point((Vec4){-0.4f, 2.6f, -7.3f}, 1), hash_point((Vec4){0.4f, 3.4f, -6.7f}, 1));
    assert_int_not_equal(hash_point((Vec4){0.4f}, 1), hash_point((Vec4){0.6f}, 1));
}

TEST(a_direction_ignores_length_but_no_sign) {
    const Vec4 at = {0.21f, -0.07f, 0.13f};
    assert_int_equal(hash_direction(at, PER_CELL), hash_direction(at * 0.037f, PER_CELL));
    for (int axis = 0; axis < 3; axis++) {
        Vec4 mirrored = at;
        mirrored[axis] = -at[axis];
        assert_int_not_equal(hash_direction(at, PER_CELL), hash_direction(mirrored, PER_CELL));
    }
}

TEST(the_environment_can_name_the_kernel) {
    setenv("MIXPLAN_KERNEL", "portable", 1);
    assert_ptr_equal(kernel_choose(), kernel_at(0));
    unsetenv("MIXPLAN_KERNEL");
    int fastest = 0;
    while (kernel_at(fastest + 1)) fastest++;
    assert_ptr_equal(kernel_choose(), kernel_at(fastest));
}

TEST(every_kernel_marks_what_filter_put_would) {
    enum { MANY = 1100, WORDS = 1 << 12 };
    Random random = {1};
    uint32_t hashes[MANY], expected[WORDS] = {0};
    for (int i = 0; i < MANY; i++) filter_put(filter_for(expected, WORDS), hashes[i] = (uint32_t)random_next(&random));
    for (int kernel = 0; kernel_at(kernel); kernel++) {
        uint32_t words[WORDS] = {0};
        kernel_at(kernel)->mark(hashes, MANY, filter_for(words, WORDS));
        assert_memory_equal(words, expected, sizeof words);
    }
}

TEST(every_kernel_picks_the_chosen_hashes_in_order) {
    const uint32_t chosen[] = {0, 15, 16, 17, 40, 63};
    uint32_t hashes[64], picked[64 + KERNEL_WIDTH], places[64 + KERNEL_WIDTH];
    uint64_t bits = 0;
    for (uint32_t i = 0; i < 64; i++) hashes[i] = 7 * i;
    for (int i = 0; i < COUNT_OF(chosen); i++) bits |= 1ull << chosen[i];
    for (int kernel = 0; kernel_at(kernel); kernel++) {
        assert_int_equal(kernel_at(kernel)->pick(hashes, 0, 1000, picked, places), 0);
        assert_int_equal(kernel_at(kernel)->pick(hashes, ~0ull, 1000, picked, places), 64);
        assert_int_equal(kernel_at(kernel)->pick(hashes, bits, 1000, picked, places), COUNT_OF(chosen));
        for (int i = 0; i < COUNT_OF(chosen); i++) {
            assert_int_equal(picked[i], 7 * chosen[i]);
            assert_int_equal(places[i], 1000 + chosen[i]);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_passes_exactly_the_points_in_the_filter),
        cmocka_unit_test(nearby_points_share_a_bin_on_both_sides_of_zero),
        cmocka_unit_test(a_direction_ignores_length_but_no_sign),
        cmocka_unit_test(the_environment_can_name_the_kernel),
        cmocka_unit_test(every_kernel_marks_what_filter_put_would),
        cmocka_unit_test(every_kernel_picks_the_chosen_hashes_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
