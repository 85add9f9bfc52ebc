#include "base/top_k.h"
#include "support/support.h"

TEST(it_keeps_the_lowest_in_whatever_order_they_come) {
    for (uint32_t stride = 1; stride < 101; stride += 9) {
        Ranked entries[10];
        TopK list = {entries, 0, 10};
        for (uint32_t i = 0; i < 101; i++) {
            uint32_t number = i * stride % 101, value = number / 4;
            top_k_offer(&list, (Ranked){(float)value, {0, number}});
        }
        assert_near(top_k_bound(&list), 2, 0);
        top_k_sort(&list);
        for (int i = 0; i < 10; i++) assert_int_equal(entries[i].item[1], i);
    }
}

TEST(a_merge_keeps_each_entry_once) {
    Ranked own[8] = {{1}, {3}, {5}}, other[] = {{0}, {3}, {4}, {9}};
    TopK list = {own, 3, 4};
    top_k_merge(&list, &(TopK){other, 4, 4});
    const float expected[] = {0, 1, 3, 4};
    assert_int_equal(list.count, 4);
    for (int i = 0; i < 4; i++) assert_near(own[i].value, expected[i], 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_keeps_the_lowest_in_whatever_order_they_come),
        cmocka_unit_test(a_merge_keeps_each_entry_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
