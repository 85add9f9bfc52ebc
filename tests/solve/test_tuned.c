#include "support/support.h"

#include "base/number.h"
#include "solve/options.h"
#include "solve/tuned.h"

TEST(names_are_whole_plain_and_unique_and_all_can_be_set_at_once) {
    NamedNumber named, other;
    int count = 0;
    for (; tuned_number_at(count, &named); count++) {
        assert_int_equal(strlen(named.name), strlen(named.owner) + 1 + strlen(named.number->name));
        assert_int_equal(strspn(named.name, "abcdefghijklmnopqrstuvwxyz0123456789_."), strlen(named.name));
        expect(*named.number->help, "%s has no help", named.name);
        for (int i = 0; i < count && tuned_number_at(i, &other); i++) assert_string_not_equal(named.name, other.name);
    }
    assert_in_range(count, 100, MOST_OVERRIDES);
}

TEST(every_default_lies_in_its_range) {
    NamedNumber named;
    for (int i = 0; tuned_number_at(i, &named); i++) {
        const TunedNumber *number = named.number;
        expect(number->low < number->high, "%s has no room", named.name);
        expect(!number->whole || (number->low == floor(number->low) && number->high == floor(number->high)),
               "%s has an end that cannot be set", named.name);
        for (int tubes = 1; tubes <= 24; tubes++)
            for (int quarters = 8; quarters <= 400; quarters++) {
                double value = tuned_default(number, quarters / 4.0, tubes);
                expect(value >= number->low && value <= number->high, "%s is %.17g at T/H = %g and K = %d", named.name,
                       value, quarters / 4.0, tubes);
            }
    }
}

static bool same_plan_with(const Instance *instance, const char *options, const Overrides *overrides) {
    mixplan_options *changed = options_from(options);
    changed->overrides = *overrides;
    mixplan_solution *usual = solve_with(instance, options), *other;
    assert_ok(mixplan_solve(instance, changed, &other, &error));
    bool same = same_plans(usual->plan, other->plan);
    mixplan_solution_free(usual);
    mixplan_solution_free(other);
    mixplan_options_free(changed);
    return same;
}

TEST(defaults_give_the_usual_plan_and_another_value_does_not) {
    static const struct {
        const char *options, *setting;
        int per_target;
    } CASES[] = {
        {"effort=0.005 strategy=forest", "forest.wells=6", 8},
        {"effort=0.005 strategy=lanes", "lanes.most_surplus=0.1", 30},
        {"effort=0.005 strategy=batch", "batch.triple_cells=5", 8},
    };
    for (int c = 0; c < COUNT_OF(CASES); c++) {
        Instance *instance = random_instance(c, 20, 7, 60, 60 * CASES[c].per_target, 500);
        Overrides overrides = {0};
        NamedNumber named;
        for (int i = 0; tuned_number_at(i, &named); i++)
            if (!tuned_varies(named.number)) overrides_put(&overrides, named.number, named.number->value);
        assert_true(same_plan_with(instance, CASES[c].options, &overrides));
        assert_ok(overrides_parse(&overrides, CASES[c].setting, &error));
        expect(!same_plan_with(instance, CASES[c].options, &overrides), "%s changes nothing", CASES[c].setting);
        mixplan_instance_free(instance);
    }
}

TEST(settings_reach_the_choice_of_scheduler_and_its_race) {
    Instance *instance = random_instance(1, 20, 10, 500, 9000, 100);
    mixplan_solution *solution = solve_with(instance, "effort=0.002 set=auto.least_crossing=19");
    assert_string_equal(solution->strategy, "forest");
    mixplan_solution_free(solution);
    mixplan_instance_free(instance);
    instance = random_instance(2, 8, 6, 30, 200, 100); /* so small that the schedulers race */
    int64_t forest = score_with(instance, "effort=0.005 set=forest.wells=6 strategy=forest");
    assert_int_not_equal(forest, score_with(instance, "effort=0.005 strategy=forest"));
    assert_int_equal(forest, score_with(instance, "effort=0.005 set=forest.wells=6"));
    mixplan_instance_free(instance);
}

TEST(a_refused_setting_says_why_and_changes_nothing) {
    static const char *const CASES[][2] = {
        {"batch.sharer_targets", "is not NAME=VALUE"},
        {"horizon=3", "no tuned number is named 'horizon'"},
        {"batch.horizo=3", "no tuned number is named 'batch.horizo'"},
        {"=3", "no tuned number is named ''"},
        {"batch.sharer_targets=", "batch.sharer_targets '' is not a whole number from 0 to 1000"},
        {"batch.sharer_targets=2.5", "is not a whole number"},
        {"batch.sharer_targets=1001", "from 0 to 1000"},
        {"batch.worth=-0.001", "batch.worth '-0.001' is not a number from 0 to 10"},
        {"batch.worth=nan", "is not a number"},
        {"batch.worth=1,5", "is not a number"},
    };
    mixplan_options *options = options_from("set=batch.sharer_targets=9 set=batch.sharer_targets=7");
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        Error error;
        assert_int_equal(mixplan_options_set(options, "set", CASES[i][0], &error), MIXPLAN_BAD_INPUT);
        assert_contains(error.message, CASES[i][1]);
    }
    assert_int_equal(options->overrides.count, 1);
    assert_near(options->overrides.of[0].value, 7, 0);
    mixplan_options_free(options);
}

TEST(numbers_are_written_briefly_and_read_back_exactly) {
    assert_string_equal(number_format(0.1).text, "0.1");
    assert_string_equal(number_format(1e6).text, "1000000");
    assert_string_equal(number_format(-0.0).text, "0");
    for (int i = 1; i < 200; i++) {
        double value = pow(-1.3, i - 100), read;
        assert_true(number_parse(number_format(value).text, &read) && read == value);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_are_whole_plain_and_unique_and_all_can_be_set_at_once),
        cmocka_unit_test(every_default_lies_in_its_range),
        cmocka_unit_test(defaults_give_the_usual_plan_and_another_value_does_not),
        cmocka_unit_test(settings_reach_the_choice_of_scheduler_and_its_race),
        cmocka_unit_test(a_refused_setting_says_why_and_changes_nothing),
        cmocka_unit_test(numbers_are_written_briefly_and_read_back_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
