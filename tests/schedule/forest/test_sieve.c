#include "base/random.h"
#include "schedule/forest/sieve.h"
#include "support/support.h"

#include <stdlib.h>

enum { WORD_BITS = 6, TAG = 1024 };

static uint32_t hash_of(const Points *points, int i, const float shift[3]) {
    float share = points->share[i];
    return sieve_hash(points->at[0][i] + share * shift[0], points->at[1][i] + share * shift[1],
                      points->at[2][i] + share * shift[2]);
}

static void check_kernel(Sieve sieve, int count) {
    Random random = {(uint64_t)count};
    const float shift[3] = {31.7f, -250.2f, 0.4f};
    Points points = {.count = count};
    uint32_t words[1 << WORD_BITS] = {0}, tags[SIEVE_POINTS + SIEVE_LANES], hashes[SIEVE_POINTS + SIEVE_LANES];
    Filter filter = {words, 32 - WORD_BITS};
    for (int i = 0; i < SIEVE_POINTS; i++) {
        for (int axis = 0; axis < 3; axis++) points.at[axis][i] = (float)(600 * random_unit(&random) - 300);
        points.share[i] = (float)random_unit(&random);
        uint32_t hash = hash_of(&points, i, shift);
        if (i % 3 == 0) words[hash >> filter.drop] |= sieve_bits(hash);
    }
    Hits hits = {tags, hashes, 0};
    sieve(&points, shift, &filter, TAG, &hits);
    int expected = 0;
    for (int i = 0; i < count; i++) {
        uint32_t hash = hash_of(&points, i, shift);
        if (sieve_bits(hash) & ~words[hash >> filter.drop]) continue;
        assert_true(expected < hits.count);
        assert_int_equal(tags[expected], TAG + i);
        assert_int_equal(hashes[expected++], hash);
    }
    assert_int_equal(hits.count, expected);
    assert_in_range(expected, count / 3, count / 2 + 1);
}

TEST(every_kernel_passes_exactly_the_points_in_the_filter) {
    const int counts[] = {0, 1, 7, 8, 63, 64, 65, 509, SIEVE_POINTS};
    for (int kernel = 0; sieve_kernel(kernel); kernel++)
        for (int i = 0; i < COUNT_OF(counts); i++) check_kernel(sieve_kernel(kernel)->run, counts[i]);
}

TEST(nearby_points_share_a_cell_on_both_sides_of_zero) {
    assert_int_equal(sieve_hash(-0.4f, 2.6f, -7.3f), sieve_hash(0.4f, 3.4f, -6.7f));
    assert_int_not_equal(sieve_hash(0.4f, 0, 0), sieve_hash(0.6f, 0, 0));
}

TEST(the_environment_can_name_the_kernel) {
    setenv("MIXPLAN_KERNEL", "portable", 1);
    assert_ptr_equal(sieve_choose(), sieve_kernel(0));
    unsetenv("MIXPLAN_KERNEL");
    assert_ptr_equal(sieve_choose(), sieve_kernel(sieve_kernel(1) ? 1 : 0));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_passes_exactly_the_points_in_the_filter),
        cmocka_unit_test(nearby_points_share_a_cell_on_both_sides_of_zero),
        cmocka_unit_test(the_environment_can_name_the_kernel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
