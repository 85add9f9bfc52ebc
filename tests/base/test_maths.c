#include "base/maths.h"
#include "base/random.h"
#include "support/support.h"

TEST(gathered_bits_are_the_same_with_and_without_the_instruction) {
    assert_int_equal(gather_bits_portably(0xB4, 0xF0), 0xB);
    assert_int_equal(gather_bits_portably(1ull << 63, 1ull << 63 | 1), 2);
    Random random = {1};
    for (int i = 0; i < 100; i++) {
        uint64_t bits = random_next(&random), mask = i < 2 ? -(uint64_t)i : random_next(&random);
        assert_int_equal(gather_bits(bits, mask), gather_bits_portably(bits, mask));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(gathered_bits_are_the_same_with_and_without_the_instruction)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
