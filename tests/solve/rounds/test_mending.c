#include "schedule/common/builder.h"
#include "solve/rounds/mending.h"
#include "support/support.h"

enum { TARGETS = 300 };

/* The targets that a mending plans again, after a plan that claims to have lost its ending, and to have this waste. */
static int mended_targets(int turn, int64_t waste_cost, bool *keeps_purchases) {
    Instance *instance = random_instance(1, 4, 4, TARGETS, 2 * TARGETS, 100);
    Builder *builder = builder_create(instance);
    builder_start(builder, &(Walls){.side = instance->side});
    for (int i = 0; i < 2 * TARGETS; i++) builder_apply(builder, (Operation){i % 2 ? MIXPLAN_DELIVER : MIXPLAN_ADD});
    Job job = {.instance = instance, .effort = 1, .control = &(Control){.deadline = INFINITY}};
    Ladder ladder = ladder_make(&job, INFINITY, RUN_SOLVE);
    Standing standing = {.best = builder->plan,
                         .verdict = {.error = 1e4, .waste_cost = waste_cost, .score = 100000000 + waste_cost},
                         .rounds = ladder.rungs + turn};
    bool needed;
    Error error;
    assert_int_equal(mending_next_round(&ladder, &job, 1, &standing, &needed, &error), MIXPLAN_OK);
    int targets = needed ? TARGETS - plan_deliveries(standing.round.handover.plan) : 0;
    *keeps_purchases = standing.round.handover.planned;
    handover_free(&standing.round.handover);
    builder_free(builder);
    mixplan_instance_free(instance);
    return targets;
}

TEST(the_purchases_are_kept_first_unless_they_made_much_waste) {
    bool kept;
    for (int wasteful = 0; wasteful < 2; wasteful++) {
        int64_t waste_cost = wasteful ? 50000000 : 100;
        assert_int_equal(mended_targets(wasteful, waste_cost, &kept), 64);
        assert_true(kept);
        assert_int_equal(mended_targets(!wasteful, waste_cost, &kept), 128);
        assert_false(kept);
        assert_int_equal(mended_targets(2, waste_cost, &kept), 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_purchases_are_kept_first_unless_they_made_much_waste)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
