#include "support/studio.h"

#include "problem/hull.h"

static int count_within(const Instance *instance, double distance, int tubes) {
    int count = 0;
    for (int t = 0; t < instance->target_count; t++) {
        HullPoint nearest = hull_nearest(instance->tubes, instance->tube_count, instance->targets[t]);
        count += nearest.distance <= distance && nearest.count <= tubes;
    }
    return count;
}

TEST(each_kind_of_picture_has_its_share_of_pure_and_unreachable_targets) {
    static const struct {
        const char *kind;
        int least_pure, most_pure, least_outside, most_outside;
    } KINDS[] = {{"contest", 0, 0, 0, 0},  {"few-pure", 30, 70, 0, 0}, {"half-pure", 450, 550, 0, 0},
                 {"tints", 50, 120, 0, 0}, {"pairs", 50, 120, 0, 0},   {"repeats", 0, 0, 0, 0},
                 {"gradient", 2, 2, 0, 0}, {"greys", 0, 2, 50, 700},   {"any", 0, 0, 700, 1000}};
    for (int i = 0; i < COUNT_OF(KINDS); i++) {
        Instance *instance = studio_instance("artist", KINDS[i].kind, 1000, 9000);
        assert_in_range(count_within(instance, 0, 1), KINDS[i].least_pure, KINDS[i].most_pure);
        assert_in_range(1000 - count_within(instance, 1e-5, 4), KINDS[i].least_outside, KINDS[i].most_outside);
        mixplan_instance_free(instance);
    }
}

TEST(a_drawn_number_of_operations_keeps_its_ratio_to_the_targets) {
    assert_string_equal(run_shell("mixplan gen 0 --H 100 --N 7 >in.txt && head -n 1 in.txt").out,
                        "7 4 100 6089 3822\n");
}

TEST(bench_makes_the_same_instance_as_gen) {
    Outcome run =
        run_shell("flags='--H 9 --N 8 --paints printer --targets photo' && mixplan gen 4 $flags >in.txt && "
                  "{ mixplan bench in.txt --strategy nearest; mixplan bench --seeds 4 $flags --strategy nearest; } "
                  "| sed 's/.*,//' | sort -u | grep -c '^x'");
    assert_string_equal(run.out, "1\n");
}

TEST(bad_variations_are_refused_with_their_cause) {
    static const char *const CASES[][2] = {{"gen 0 --targets sunset", "'sunset' is not one of: contest, few-pure"},
                                           {"gen 0 --paints oil", "'oil' is not one of: random, printer"},
                                           {"gen 0 --paints printer --K 6", "have only 5 tubes"},
                                           {"gen 0 --H 50 --T 99", "100"},
                                           {"bench $ROOT/tests/data/same/clean.txt --H 5", "--H shapes the instances"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        Outcome run = run_shell("mixplan %s", CASES[i][0]);
        assert_int_equal(run.code, 2);
        assert_contains(run.err, CASES[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_picture_has_its_share_of_pure_and_unreachable_targets),
        cmocka_unit_test(a_drawn_number_of_operations_keeps_its_ratio_to_the_targets),
        cmocka_unit_test(bench_makes_the_same_instance_as_gen),
        cmocka_unit_test(bad_variations_are_refused_with_their_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
