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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_keep_their_order_and_expand_ranges),
        cmocka_unit_test(bad_lists_name_their_line_and_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
