#include "support/support.h"

#include "text/numerals.h"

TEST(a_number_that_reads_both_ways_follows_the_file) {
    static const struct {
        const char *cell;
        char mark;
        bool whole;
        double value;
    } CASES[] = {{"1,234", ',', false, 1.234},    {"1,234", '.', false, 1234},       {"1.234", '.', true, 1234},
                 {"12.000", '.', true, 12},       {"12.000", ',', true, 12000},      {"0,123", '.', false, 0.123},
                 {"1.234,5", '.', false, 1234.5}, {"1,234,567", ',', true, 1234567}, {"1'234'567", '.', true, 1234567},
                 {"1,5E+03", '.', true, 1500}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        char cell[32];
        double value = 0;
        snprintf(cell, sizeof cell, "%s", CASES[i].cell);
        assert_true(numeral_read(cell, CASES[i].mark, CASES[i].whole, &value));
        assert_near(value, CASES[i].value, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_number_that_reads_both_ways_follows_the_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
