#include "base/random.h"
#include "schedule/forest/sieve.h"
#include "support/support.h"

#include <stdlib.h>

enum { WORD_BITS = 8, VARIANTS = 3, HASHES = VARIANTS * SIEVE_POINTS + SIEVE_LANES };

static uint32_t hash_of(const Points *points, int i, Variant variant) {
    float at[3], scale = (variant.keep * points->weight[i] + variant.more) * points->unit[i];
    for (int axis = 0; axis < 3; axis++)
        at[axis] = (points->at[axis][i] + points->share[i] * variant.shift[axis]) * scale;
    return sieve_hash(at[0], at[1], at[2]);
}

static void check_kernel(const Sieve *sieve, int count) {
    Random random = {(uint64_t)count};
    const Variant variants[VARIANTS] = {{{31.7f, -250.2f, 0.4f}, 0, 1}, {{3, 1, -9}, 1, 7}, {{0, 0, 0}, 0, 5}};
    Points points = {.count = count};
    uint32_t words[1 << WORD_BITS] = {0}, hashes[HASHES] = {0}, places[HASHES];
    Filter filter = {words, 32 - WORD_BITS};
    for (int i = 0; i < SIEVE_POINTS; i++) {
        for (int axis = 0; axis < 3; axis++) points.at[axis][i] = (float)(600 * random_unit(&random) - 300);
        points.share[i] = (float)random_unit(&random);
        points.weight[i] = (float)random_below(&random, 30);
        points.unit[i] = (float)(0.5 + random_unit(&random));
        uint32_t hash = hash_of(&points, i, variants[i % VARIANTS]);
        words[hash >> filter.drop] |= sieve_bits(hash);
    }
    sieve->hash(&points, variants, VARIANTS, hashes);
    int passed = sieve->sift(hashes, VARIANTS * count, &filter, places), expected = 0;
    for (int place = 0; place < VARIANTS * count; place++) {
        uint32_t hash = hash_of(&points, place % count, variants[place / count]);
        assert_int_equal(hashes[place], hash);
        if (sieve_bits(hash) & ~words[hash >> filter.drop]) continue;
        assert_true(expected < passed);
        assert_int_equal(places[expected++], place);
    }
    assert_int_equal(passed, expected);
    assert_in_range(expected, count, count * 5 / 4);
}

TEST(every_kernel_passes_exactly_the_points_in_the_filter) {
    const int counts[] = {0, 1, 7, 8, 15, 16, 17, 64, 171, 253, SIEVE_POINTS};
    for (int kernel = 0; sieve_kernel(kernel); kernel++)
        for (int i = 0; i < COUNT_OF(counts); i++) check_kernel(sieve_kernel(kernel), counts[i]);
}

TEST(nearby_points_share_a_cell_on_both_sides_of_zero) {
    assert_int_equal(sieve_hash(-0.4f, 2.6f, -7.3f), sieve_hash(0.4f, 3.4f, -6.7f));
    assert_int_not_equal(sieve_hash(0.4f, 0, 0), sieve_hash(0.6f, 0, 0));
}

TEST(the_environment_can_name_the_kernel) {
    setenv("MIXPLAN_KERNEL", "portable", 1);
    assert_ptr_equal(sieve_choose(), sieve_kernel(0));
    unsetenv("MIXPLAN_KERNEL");
    int fastest = 0;
    while (sieve_kernel(fastest + 1)) fastest++;
    assert_ptr_equal(sieve_choose(), sieve_kernel(fastest));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_passes_exactly_the_points_in_the_filter),
        cmocka_unit_test(nearby_points_share_a_cell_on_both_sides_of_zero),
        cmocka_unit_test(the_environment_can_name_the_kernel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
