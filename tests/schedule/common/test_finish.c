#include "support/support.h"

#include "base/random.h"
#include "schedule/common/finish.h"

TEST(any_state_with_two_operations_a_target_is_finished) {
    for (int seed = 0; seed < 200; seed++) {
        Random random = random_stream(seed, 3);
        int side = 1 + seed % 7, targets = 1 + seed % 23;
        Instance *instance = random_instance(seed, side, 4, targets, 2 * targets + 60, 10);
        Builder *builder = builder_create(instance);
        expect(builder, "no memory");
        for (int i = 0; i < 400 && builder_operations_left(builder) > 2 * builder_targets_left(builder) + seed % 4;
             i++) {
            int kind = 1 + random_below(&random, 5), cell = random_below(&random, side * side);
            int other = kind < MIXPLAN_TOGGLE ? seed % 4 : cell + grid_step(side, random_below(&random, 4));
            Operation operation = {kind < MIXPLAN_TOGGLE ? kind : MIXPLAN_TOGGLE, cell, other};
            Palette trial = builder->palette;
            if (palette_apply(&trial, operation, NULL) == RULE_KEPT) builder_apply(builder, operation);
        }
        finish_plainly(builder);
        expect(builder_targets_left(builder) == 0, "seed %d is unfinished", seed);
        builder_free(builder);
        mixplan_instance_free(instance);
    }
}

TEST(scattered_stock_is_gathered_instead_of_buying_more) {
    Instance *instance = random_instance(0, 2, 3, 1, 20, 1000);
    Builder *builder = builder_create(instance);
    expect(builder, "no memory");
    builder_add(builder, 0, 0);
    builder_toggle(builder, 0, 1);
    builder_toggle(builder, 0, 1);
    finish_plainly(builder);
    assert_int_equal(builder_targets_left(builder), 0);
    assert_int_equal(builder->palette.adds, 1);
    builder_free(builder);
    mixplan_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_state_with_two_operations_a_target_is_finished),
        cmocka_unit_test(scattered_stock_is_gathered_instead_of_buying_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
