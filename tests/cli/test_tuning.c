#include "support/support.h"

#include "base/number.h"
#include "solve/tuned.h"

static void assert_accepted(const char *name, const char *value) {
    char setting[200];
    snprintf(setting, sizeof setting, "%s=%s", name, value);
    assert_ok(overrides_parse(&(Overrides){0}, setting, &error));
}

static void check_row(const NamedNumber *named, char *line) {
    const TunedNumber *number = named->number;
    assert_string_equal(strsep(&line, ","), named->name);
    double values[3];
    for (int i = 0; i < COUNT_OF(values); i++) {
        const char *cell = strsep(&line, ",");
        assert_accepted(named->name, cell);
        assert_true(number_parse(cell, &values[i]));
    }
    assert_string_equal(strsep(&line, ","), number->whole ? "int" : "double");
    double usual = tuned_default(number, 8, 10);
    assert_near(values[0], usual, !tuned_varies(number) ? 0 : number->whole ? 1 : 0.005 * usual);
    assert_true(values[1] == number->low && values[2] == number->high);
    assert_true(tuned_varies(number) == (strstr(line, "(the default depends on ") != NULL));
    expect(!strchr(line, ',') || (line[0] == '"' && line[strlen(line) - 1] == '"'), "%s is not quoted", line);
}

TEST(csv_has_a_row_for_each_number_with_values_that_set_accepts) {
    Outcome run = run_shell("mixplan tuning --format csv >tuning.csv");
    assert_int_equal(run.code, 0);
    Buffer listing = read_whole(scratch_path("tuning.csv"));
    char *rest = listing.bytes;
    assert_string_equal(strsep(&rest, "\n"), "name,default,low,high,type,help");
    NamedNumber named;
    for (int i = 0; tuned_number_at(i, &named); i++) check_row(&named, strsep(&rest, "\n"));
    assert_string_equal(rest, "");
    buffer_free(&listing);
}

TEST(table_has_the_same_cells) {
    Outcome run = run_shell("mixplan tuning | sed -E 's/  +/,/g' >table && mixplan tuning --format csv | "
                            "tr -d '\"' | cmp - table");
    expect(run.code == 0, "%s", run.out);
    assert_contains(run_shell("mixplan tuning | grep '^forest.wells '").out, "depends on T/H and K: ");
    run = run_shell("mixplan tuning --format json");
    assert_int_equal(run.code, 2);
    assert_contains(run.err, "table, csv");
}

TEST(every_command_with_effort_takes_set_and_refuses_a_bad_one_before_any_work) {
    assert_string_equal(run_shell("for c in $(mixplan --help | sed -n 's/^  \\([a-z]*\\)  *[A-Z].*/\\1/p'); do "
                                  "mixplan $c -h | grep -q '^ *--effort' && ! mixplan $c -h | grep -q '^ *--set ' && "
                                  "echo $c; done")
                            .out,
                        "");
    static const char *const COMMANDS[] = {
        "solve", "bound", "recipes", "bench", "compare --model grams", "export --model grams"};
    for (int i = 0; i < COUNT_OF(COMMANDS); i++) {
        Outcome run = run_shell("mixplan %s $ROOT/tests/data/same/clean.txt --set batch.nothing=1", COMMANDS[i]);
        assert_int_equal(run.code, 2);
        assert_contains(run.err, "no tuned number is named 'batch.nothing'");
        run = run_shell("mixplan %s $ROOT/tests/data/same/clean.txt --set batch.worth=11", COMMANDS[i]);
        assert_int_equal(run.code, 2);
        assert_string_equal(run.out, "");
        assert_contains(run.err, "batch.worth '11' is not a number from 0 to 10");
    }
}

TEST(a_setting_reaches_the_work_of_every_command) {
    static const char *const CASES[][2] = {
        {"solve in.txt --strategy batch --effort 0.02", "batch.triple_cells=5"},
        {"bench in.txt --strategy batch --effort 0.02 | cut -d, -f1-3", "batch.triple_cells=5"},
        {"compare in.txt --without grams --effort 0.02 --format csv | cut -d, -f1-4", "batch.triple_cells=5"},
        {"export in.txt --model grams --effort 0.02", "batch.triple_cells=5"},
        {"recipes $ROOT/tests/data/same/clean.txt --model grams", "recipes.well_cells=1"},
        {"bound in.txt --effort 0.01", "bound.separation_steps=0"},
    };
    run_shell("mixplan gen 8 >in.txt");
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        int head = (int)strcspn(CASES[i][0], "|");
        const char *command = CASES[i][0], *filter = command + head;
        Outcome run = run_shell("mixplan %s >usual && mixplan %.*s --set %s %s >set && test -s set && ! cmp usual set",
                                command, head, command, CASES[i][1], filter);
        expect(run.code == 0, "%s changes nothing in '%s': %s", CASES[i][1], command, run.err);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(csv_has_a_row_for_each_number_with_values_that_set_accepts),
        cmocka_unit_test(table_has_the_same_cells),
        cmocka_unit_test(every_command_with_effort_takes_set_and_refuses_a_bad_one_before_any_work),
        cmocka_unit_test(a_setting_reaches_the_work_of_every_command),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
