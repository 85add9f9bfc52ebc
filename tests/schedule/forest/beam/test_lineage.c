#include "schedule/forest/beam/lineage.h"
#include "support/support.h"

static int step(Lineage *lineage, int mark, int cell) {
    return lineage_extend(lineage, mark, &(Operation){MIXPLAN_DELIVER, (uint16_t)cell, 0}, 1);
}

TEST(a_path_outlives_its_abandoned_branches_whose_memory_is_used_again) {
    Lineage lineage = {0};
    int mark = 0;
    for (int cell = 0; cell < 1000; cell++) {
        int branches[20];
        for (int i = 0; i < 20; i++) branches[i] = step(&lineage, mark, i == 7 ? cell : 5000);
        lineage_release(&lineage, mark);
        for (int i = 0; i < 20; i++)
            if (i != 7) lineage_release(&lineage, branches[i]);
        mark = branches[7];
    }
    Buffer path = {0};
    lineage_read(&lineage, mark, &path);
    assert_int_equal(path.size, 1000 * sizeof(Operation));
    for (int cell = 0; cell < 1000; cell++)
        assert_int_equal(((const Operation *)(const void *)path.bytes)[cell].cell, cell);
    assert_true(lineage.nodes.size < 12 * path.size);
    buffer_free(&path);
    buffer_free(&lineage.nodes);
}

TEST(extensions_of_any_length_are_read_back_in_order) {
    enum { LONGEST = 40, TOTAL = LONGEST * (LONGEST + 1) / 2 };
    Operation operations[TOTAL];
    for (int i = 0; i < TOTAL; i++) operations[i] = (Operation){MIXPLAN_DELIVER, (uint16_t)i, 0};
    Lineage lineage = {0};
    int mark = 0;
    for (int count = 1, first = 0; count <= LONGEST; first += count++) {
        int longer = lineage_extend(&lineage, mark, operations + first, count);
        lineage_release(&lineage, mark);
        mark = longer;
    }
    Buffer path = {0};
    lineage_read(&lineage, mark, &path);
    assert_int_equal(path.size, sizeof operations);
    assert_memory_equal(path.bytes, operations, sizeof operations);
    buffer_free(&path);
    buffer_free(&lineage.nodes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_path_outlives_its_abandoned_branches_whose_memory_is_used_again),
        cmocka_unit_test(extensions_of_any_length_are_read_back_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
