#include "lp/glpk/solver.h"
#include "schedule/forest/purchases/replan.h"
#include "schedule/forest/run/purchasing.h"
#include "support/support.h"

enum { TARGETS = 70, WIDTH = 24 };

/* What a palette will have bought of the tube when it ends. */
static int total_of(const Beam *beam, const BeamMember *member, int tube) {
    Buffer played = {0};
    lineage_read(&beam->lineage, member->mark, &played);
    const Operation *operations = (const Operation *)(const void *)played.bytes;
    int grams = member->forest->ledger.to_buy[tube];
    for (size_t i = 0; i < played.size / sizeof *operations; i++)
        grams += operations[i].kind == MIXPLAN_ADD && operations[i].other == tube;
    buffer_free(&played);
    return grams;
}

static void expect_same_totals(const Beam *beam) {
    assert_true(beam->size > WIDTH / 2);
    for (const BeamMember *member = beam->members; member < beam->members + beam->size; member++) {
        const Forest *forest = member->forest;
        assert_true(forest->ledger.planned && forest_is_consistent(forest));
        assert_near(colour_distance(forest->ledger.gap, purchases_gap(forest)), 0, 1e-9);
        for (int k = 0; k < beam->setting->tubes; k++)
            assert_int_equal(total_of(beam, member, k), total_of(beam, beam->members, k));
    }
}

TEST(the_whole_beam_follows_a_first_plan_and_a_later_one) {
    Instance *instance = random_instance(45, 20, 8, TARGETS, 9 * TARGETS / 2, 300);
    Models models = models_built_in();
    Control control = {.deadline = INFINITY};
    Job job = {instance, &models, .effort = 0.1, .control = &control};
    Arena arena = {0};
    ForestRun run = {.job = &job};
    assert_true(forest_run_open(&run, &arena));
    forest_run_start(&run);
    for (int step = 0; step < 2; step++) {
        for (int target = 0; target < 3; target++) beam_advance(run.beam, (StepSize){WIDTH, 3000});
        run.demand = setting_demand(&run.setting, 3 * (step + 1));
        assert_ok(forest_follow_purchases(&run, 1e6, &error));
        expect_same_totals(run.beam);
    }
    forest_run_close(&run);
    arena_free(&arena);
    lp_end_thread();
    mixplan_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_whole_beam_follows_a_first_plan_and_a_later_one)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
