#include "support/support.h"
#include "view/deliveries.h"

#define JUDGE_DATA "$ROOT/tests/data/judge/"

/* Two rows of two cells; cyan and magenta; two targets. */
static const char INSTANCE[] = "2 2 2 20 10\n1 0 0\n0 1 0\n0.5 0.5 0\n0.25 0.75 0\n";

typedef struct {
    const Instance *instance;
    double error;
} Audit;

static void audit_delivery(void *context, const Delivery *delivery) {
    Audit *audit = context;
    Colour mixed = {0};
    double total = 0;
    for (int k = 0; k < audit->instance->tube_count; k++) {
        assert_true(delivery->weights[k] >= 0);
        mixed = colour_add_scaled(mixed, delivery->weights[k], audit->instance->tubes[k]);
        total += delivery->weights[k];
    }
    assert_near(total, 1, 1e-9);
    assert_near(colour_distance(mixed, delivery->colour), 0, 1e-9);
    audit->error += delivery->error;
}

TEST(weights_mix_to_the_colour_that_the_judge_saw) {
    const char *names[] = {"2x2", "3x3", "5x5-open", "6x6-closed", "20x20"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        char path[100];
        snprintf(path, sizeof path, "tests/data/judge/random-%s.in", names[i]);
        Instance *instance = instance_from_file(path);
        snprintf(path, sizeof path, "tests/data/judge/random-%s.out", names[i]);
        Plan *plan;
        assert_ok(mixplan_plan_read(instance, path, &plan, &error));
        Audit audit = {instance};
        Verdict verdict;
        assert_ok(deliveries_visit(instance, plan, audit_delivery, &audit, &verdict, &error));
        assert_true(verdict.legal && audit.error > 0);
        assert_near(audit.error, verdict.error, 1e-12);
        mixplan_plan_free(plan);
        mixplan_instance_free(instance);
    }
}

TEST(csv_follows_paint_through_splits_merges_spills_and_discards) {
    write_scratch("in.txt", INSTANCE);
    write_scratch("plan.txt", "0\n1\n1 1\n"
                              "1 0 0 0\n1 0 0 1\n1 0 0 1\n" /* the third gram finds no room */
                              "2 0 0\n"
                              "4 0 0 0 1\n1 1 0 1\n4 0 0 1 0\n2 0 0\n"
                              "3 0 1\n");
    Outcome outcome = run_shell("mixplan score in.txt plan.txt --csv");
    assert_int_equal(outcome.code, 0);
    assert_string_equal(outcome.err, "");
    assert_string_equal(outcome.out, "target,operation,target_c,target_m,target_y,delivered_c,delivered_m,delivered_y,"
                                     "error,stock,lost,tube_0,tube_1\n"
                                     "0,4,0.5,0.5,0,0.5,0.5,0,0,1,1,0.5,0.5\n"
                                     "1,8,0.25,0.75,0,0.166666666667,0.833333333333,0,0.117851130198,1,1,"
                                     "0.166666666667,0.833333333333\n");
}

TEST(csv_of_an_illegal_plan_stops_at_the_fault_and_holds_nothing_else) {
    write_scratch("in.txt", INSTANCE);
    write_scratch("plan.txt", "1\n1\n1 1\n1 0 0 0\n3 0 0\n1 0 0 1\n2 0 0\n2 0 0\n");
    Outcome outcome = run_shell("mixplan score in.txt plan.txt --csv");
    assert_int_equal(outcome.code, 1);
    assert_string_equal(strchr(outcome.out, '\n'), "\n0,4,0.5,0.5,0,0,1,0,0.707106781187,0,1,0,1\n");
    assert_contains(outcome.err, "plan.txt:8: illegal plan at operation 5");
}

TEST(csv_and_json_together_are_refused) {
    Outcome outcome = run_shell("mixplan score " JUDGE_DATA "plain.in " JUDGE_DATA "plain.out --csv --json");
    assert_int_equal(outcome.code, 2);
    assert_string_equal(outcome.out, "");
}

TEST(two_files_cannot_share_standard_input) {
    Outcome outcome = run_shell("mixplan score - - <" JUDGE_DATA "plain.in");
    assert_int_equal(outcome.code, 2);
    assert_contains(outcome.err, "cannot both");
    const char *const operands[] = {"- " JUDGE_DATA "plain.out -", JUDGE_DATA "plain.in - -"};
    for (int i = 0; i < COUNT_OF(operands); i++) {
        outcome = run_shell("mixplan view %s <" JUDGE_DATA "plain.in", operands[i]);
        assert_int_equal(outcome.code, 2);
        assert_contains(outcome.err, "cannot both");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(weights_mix_to_the_colour_that_the_judge_saw),
        cmocka_unit_test(csv_follows_paint_through_splits_merges_spills_and_discards),
        cmocka_unit_test(csv_of_an_illegal_plan_stops_at_the_fault_and_holds_nothing_else),
        cmocka_unit_test(csv_and_json_together_are_refused),
        cmocka_unit_test(two_files_cannot_share_standard_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
