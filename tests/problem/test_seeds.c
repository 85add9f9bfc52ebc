#include "support/support.h"

#include "problem/seeds.h"

static Status parse(const char *content, Seeds *seeds, Error *failure) {
    Text text;
    assert_ok(text_decode("seeds", content, strlen(content), &text, &error));
    Status status = seeds_parse(&text, seeds, failure);
    text_free(&text);
    return status;
}

TEST(lists_keep_their_order_and_expand_ranges) {
    static const uint64_t WANTED[] = {7, 2, 3, 4, 7, 9, UINT64_MAX};
    Seeds seeds;
    assert_ok(parse("\xEF\xBB\xBFseed\r\n7 # best\r\n\r\n2-4,\"7\";9.0\r\n18446744073709551615", &seeds, &error));
    assert_int_equal(seeds.count, COUNT_OF(WANTED));
    assert_memory_equal(seeds.seeds, WANTED, sizeof WANTED);
    seeds_free(&seeds);
}

TEST(bad_lists_name_their_line_and_cause) {
    static const char *const CASES[][2] = {
        {"1\n-2\n", "seeds:2: '-2' is not a seed"},
        {"1\nx\n", "seeds:2: 'x' is not a seed"},
        {"３\n5\n", "seeds:1: '３' is not a seed"},
        {"Tuning\nNaN\n5\n", "seeds:2: 'NaN' is not a seed"},
        {"seed\nabout 3\n5\n", "seeds:2: 'about' is not a seed"},
        {"seeds: 1 2 3\n4 5\n", "seeds:1: 'seeds:' is not a seed"},
        {"seeds = [1, 2,\n3]\n", "put # before a note"},
        {"9-3", "'9-3' is not a seed"},
        {"18446744073709551616", "is not a seed"},
        {"1.8e19", "is not a seed"},
        {"1,000", "ambiguous"},
        {"0-18446744073709551615", "above the limit"},
        {"# nothing\n", "no seeds"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        Seeds seeds;
        Error error;
        assert_int_equal(parse(CASES[i][0], &seeds, &error), MIXPLAN_BAD_INPUT);
        assert_contains(error.message, CASES[i][1]);
    }
}

TEST(titles_may_hold_numbers_and_take_several_rows) {
    Seeds seeds;
    assert_ok(parse("Seeds for run 2\nDecember 2025\n\nSeed\n\n# the best\n8\n", &seeds, &error));
    assert_int_equal(seeds.count, 1);
    assert_int_equal(seeds.seeds[0], 8);
    seeds_free(&seeds);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_keep_their_order_and_expand_ranges),
        cmocka_unit_test(bad_lists_name_their_line_and_cause),
        cmocka_unit_test(titles_may_hold_numbers_and_take_several_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
