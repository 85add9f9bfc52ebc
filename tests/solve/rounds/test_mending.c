#include "schedule/common/builder.h"
#include "solve/rounds/mending.h"
#include "support/support.h"

enum { TARGETS = 300 };

/* The targets that a mending plans again, after a plan that claims this verdict. */
static int mended_targets(int turn, Verdict verdict, bool *keeps_purchases) {
    Instance *instance = random_instance(1, 4, 4, TARGETS, 2 * TARGETS, 100);
    Builder *builder = builder_create(instance);
    builder_start(builder, &(Walls){.side = instance->side});
    for (int i = 0; i < 2 * TARGETS; i++) builder_apply(builder, (Operation){i % 2 ? MIXPLAN_DELIVER : MIXPLAN_ADD});
    Job job = {.instance = instance, .effort = 1, .control = &(Control){.deadline = INFINITY}};
    Ladder ladder = ladder_make(&job, INFINITY, RUN_SOLVE);
    Standing standing = {.best = builder->plan, .verdict = verdict, .rounds = ladder.rungs + turn};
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
        Verdict lost = {.error = 1e4, .waste_cost = waste_cost, .score = 100000000 + waste_cost};
        assert_int_equal(mended_targets(wasteful, lost, &kept), 64);
        assert_true(kept);
        assert_int_equal(mended_targets(!wasteful, lost, &kept), 128);
        assert_false(kept);
        assert_int_equal(mended_targets(2, lost, &kept), 0);
    }
}

TEST(an_ending_without_error_is_mended_only_if_its_waste_is_most_of_the_score) {
    bool kept;
    assert_int_equal(mended_targets(0, (Verdict){.waste_cost = 50000000, .score = 55000000}, &kept), 128);
    assert_int_equal(mended_targets(0, (Verdict){.waste_cost = 50000000, .score = 100000000}, &kept), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_purchases_are_kept_first_unless_they_made_much_waste),
        cmocka_unit_test(an_ending_without_error_is_mended_only_if_its_waste_is_most_of_the_score),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
