/* gen, solve, score and bound, as a user runs them. */
#include "support/support.h"

#define CLEAN "\"$ROOT/tests/data/same/clean.txt\""
#define JUDGE "\"$ROOT\"/tests/data/judge/"

TEST(gen_matches_the_contests_files) {
    Outcome run =
        run_shell("seq 0 99 > seeds.txt && mixplan gen seeds.txt && cd in && "
                  "sha256sum -c \"$ROOT/tests/data/seeds.sha256\" | grep -c OK && mixplan gen 7 | cmp - 0007.txt");
    assert_int_equal(run.code, 0);
    assert_string_equal(run.out, "100\n");
}

TEST(gen_still_makes_the_draws_that_it_replaces) {
    Outcome run = run_shell("mixplan gen 0 --K 6 --T 5000 --D 0 | head -n 2");
    assert_string_equal(run.out, "20 6 1000 5000 0\n0.18582 0.09589 0.89627\n");
}

TEST(solve_works_as_a_contest_entry) {
    Outcome run =
        run_shell("mixplan solve --effort 0.01 < " CLEAN " > plan.txt && mixplan score " CLEAN " plan.txt | tail -n 1");
    assert_int_equal(run.code, 0);
    assert_null(strcasestr(run.err, "score = "));
    assert_contains(run.err, "[DATA] gap = ");
    const char *total = strstr(run.err, "[DATA] total_cost = ");
    expect(total && !strncmp(run.out, "Score = ", 8), "no score in '%s'", run.out);
    assert_memory_equal(total + strlen("[DATA] total_cost = "), run.out + 8, strlen(run.out + 8));
}

TEST(refused_input_leaves_the_old_plan) {
    Outcome run =
        run_shell("echo old > kept.txt; mixplan solve \"$ROOT/tests/data/refused/nan-colour.txt\" -o kept.txt; "
                  "echo $?; cat kept.txt");
    assert_string_equal(run.out, "2\nold\n");
    assert_contains(run.err, "nan-colour.txt:4: ");
}

TEST(illegal_plan_gets_its_fault_then_a_zero) {
    Outcome run = run_shell("mixplan score " JUDGE "bad-half-gram.in " JUDGE "bad-half-gram.out");
    assert_int_equal(run.code, 1);
    assert_contains(run.out, "operation 3, line 6: cannot deliver");
    assert_string_equal(run.out + strlen(run.out) - 11, "\nScore = 0\n");
}

TEST(json_stays_json_whatever_the_plan_holds) {
    write_scratch("odd.txt", "1 1 1 1 \"\\<\n");
    Outcome run = run_shell("mixplan score " JUDGE "plain.in odd.txt --json");
    assert_int_equal(run.code, 1);
    assert_contains(run.out, "{\"legal\": false, \"score\": 0,");
    assert_contains(run.out, "'\\\"\\\\\\u003c'");
    assert_ptr_equal(strchr(run.out, '\n'), run.out + strlen(run.out) - 1);
}

TEST(bound_comes_last) {
    Outcome run = run_shell("mixplan gen 0 | mixplan bound - | tail -n 1");
    assert_string_equal(run.out, "Bound = 1065\n");
}

TEST(every_command_has_help_with_an_example) {
    Outcome run =
        run_shell("for c in $(mixplan --help | sed -n '/^Commands:/,/^$/s/^  \\([a-z]*\\) .*/\\1/p'); do "
                  "mixplan $c --help | grep -A9 '^Example' | grep -q \"mixplan $c\" || exit 1; echo $c; done");
    assert_int_equal(run.code, 0);
    assert_contains(run.out, "solve\n");
    assert_string_equal(run_shell("mixplan --version").out, "mixplan " MIXPLAN_VERSION "\n");
}

TEST(bad_usage_exits_2_and_says_why) {
    static const char *const CASES[][2] = {
        {"", "Usage"},
        {"paint", "unknown command 'paint'"},
        {"solve --colour", "unknown option '--colour'"},
        {"solve --effort", "missing value after '--effort'"},
        {"solve --effort 0", "effort '0' is not a positive number"},
        {"solve --effort nan", "effort 'nan'"},
        {"solve --threads 0", "threads '0'"},
        {"solve --strategy best", "one of: auto"},
        {"solve a b", "unexpected argument 'b'"},
        {"solve missing.txt", "missing.txt: cannot read"},
        {"solve .", ".: cannot read"},
        {"solve /dev/zero", "not a text file"},
        {"solve " CLEAN " -o no/folder.txt", "no/folder.txt: cannot write"},
        {"score one", "expected 'INSTANCE PLAN'"},
        {"gen 18446744073709551616", "above the limit"},
        {"gen 0 --K 257", "1 to 256"},
        {"gen 0 --T 1999", "2000 to"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        Outcome run = run_shell("mixplan %s", CASES[i][0]);
        assert_int_equal(run.code, 2);
        assert_string_equal(run.out, "");
        assert_contains(run.err, CASES[i][1]);
    }
}

TEST(gen_takes_a_typed_list_as_bench_does) {
    Outcome run = run_shell("mixplan gen 4-5,9 --dir typed && mixplan gen 9 | cmp - typed/0002.txt && ls typed");
    assert_int_equal(run.code, 0);
    assert_string_equal(run.out, "0000.txt\n0001.txt\n0002.txt\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gen_matches_the_contests_files),
        cmocka_unit_test(gen_still_makes_the_draws_that_it_replaces),
        cmocka_unit_test(solve_works_as_a_contest_entry),
        cmocka_unit_test(refused_input_leaves_the_old_plan),
        cmocka_unit_test(illegal_plan_gets_its_fault_then_a_zero),
        cmocka_unit_test(json_stays_json_whatever_the_plan_holds),
        cmocka_unit_test(bound_comes_last),
        cmocka_unit_test(every_command_has_help_with_an_example),
        cmocka_unit_test(bad_usage_exits_2_and_says_why),
        cmocka_unit_test(gen_takes_a_typed_list_as_bench_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
