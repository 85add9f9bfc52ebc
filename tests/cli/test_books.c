#include "support/support.h"

#define INSTANCE "\"$ROOT/tests/data/same/clean.txt\"" /* N = 20, K = 5, H = 12, T = 240, D = 150 */
#define QUICKLY " --effort 0.01 -o plan"

static Outcome succeed(const char *command) {
    Outcome outcome = run_shell("%s", command);
    expect(outcome.code == 0, "%s: %s", command, outcome.err);
    return outcome;
}

TEST(recipes_keep_their_columns_and_those_of_version_0_1_0_schedule) {
    succeed("for role in weights grams cluster; do old=\"$ROOT/tests/data/books/0.1.0-$role.csv\" &&"
            " mixplan recipes " INSTANCE " --model $role | cmp - \"$old\" &&"
            " mixplan schedule " INSTANCE " \"$old\"" QUICKLY " && mixplan score " INSTANCE " plan || exit; done");
}

TEST(a_book_saved_as_utf_16_or_piped_gives_the_same_plan) {
    succeed("mixplan recipes " INSTANCE " -o b.csv && mixplan schedule " INSTANCE " b.csv --effort 0.01 > one &&"
            "sed 's/,/;/g; s/\\./,/g; s/$/\\r/' b.csv | iconv -t UTF-16 | mixplan schedule " INSTANCE " -" QUICKLY
            " && cmp one plan");
}

TEST(batches_come_on_request_and_the_summary_splits_the_score) {
    Outcome outcome = succeed("mixplan recipes " INSTANCE " --model book_batches | head -1");
    assert_string_equal(outcome.out, "target,tube_0,tube_1,tube_2,tube_3,tube_4,error\n");
    succeed("mixplan recipes " INSTANCE " --model book_batches --batches -o b.csv &&"
            "mixplan solve " INSTANCE " --model book_batches --recipes-out again.csv -o one && cmp b.csv again.csv &&"
            "mixplan schedule " INSTANCE " b.csv --set book.nodes=9 | cmp - one");
    outcome =
        succeed("mixplan recipes " INSTANCE " --model cluster --batches | mixplan schedule " INSTANCE " - -o plan");
    assert_contains(outcome.err, "[DATA] strategy = exact\n");
    assert_contains(outcome.err, "[DATA] recipe_error_cost = ");
    assert_contains(outcome.err, "[DATA] recipe_waste_cost = ");
    assert_contains(outcome.err, "[DATA] scheduling_cost = 0\n");
}

TEST(refusals_write_nothing_and_spare_the_inputs) {
    const char *const cases[][2] = {
        {"schedule in b.csv -o b.csv", "b.csv: the output would replace an input file"},
        {"schedule in b.csv --recipes-out ./b.csv -o new", "./b.csv: the output would replace an input file"},
        {"solve in --recipes-out in -o new", "in: the output would replace an input file"},
        {"solve in --recipes-out ./new -o new", "./new: the plan goes there too"},
        {"solve in --recipes-out -", "the plan goes there too"},
        {"solve in --recipes-out absent/new -o new", "absent/new: cannot write"},
        {"schedule in in -o new --recipes-out new2", "in:1: not a recipe book"},
        {"schedule in absent.csv -o new", "absent.csv: cannot read"},
        {"schedule - - < in", "only one of the two files"},
        {"schedule in b.csv --model book -o new", "there is a book already"},
        {"recipes in --batches -o new", "--batches needs a model that answers in whole grams"},
    };
    succeed("cp " INSTANCE " in && mixplan recipes in -o b.csv && cat in b.csv > before");
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Outcome outcome = run_shell("mixplan %s", cases[i][0]);
        assert_int_equal(outcome.code, 2);
        assert_contains(outcome.err, cases[i][1]);
        succeed("cat in b.csv | cmp - before && ! ls new*");
    }
}

TEST(compare_bench_and_export_take_the_role_book) {
    Outcome outcome = succeed("mixplan compare " INSTANCE " --model book --model book_batches --without book --effort "
                              "0.01 --format csv");
    assert_contains(outcome.out, "book_batches,exact,");
    outcome = succeed("mixplan bench " INSTANCE " --model book_batches --strategy nnls -o r.csv && cat r.csv");
    assert_contains(outcome.out, ",exact,");
    succeed("mixplan gen 5 | awk 'NR == 1 { $3 = 6 } NR <= 21' > other &&"
            "for model in book book_batches; do mixplan export " INSTANCE " --model $model -o mine.mod &&"
            " mixplan recipes other --model $model -o ours && mixplan recipes other --model mine.mod | cmp - ours &&"
            " mixplan export --model mine.mod -o mine.lp || exit; done");
}

/* A model in the role weights whose answer shows the numbers that it got. */
static const char *numbers_seen(const char *declarations, const char *settings, const char *data) {
    char model[500];
    snprintf(
        model, sizeof model,
        "# role: weights\nset TUBES; %s var weight{TUBES} >= 0;\ns.t. a: weight[0] = 1; s.t. b: weight[1] = x;\n%s",
        declarations, data);
    write_scratch("mine.mod", model);
    Outcome outcome = run_shell("mixplan recipes " INSTANCE " --model mine.mod%s |"
                                " awk -F, 'NR == 2 { printf \"%%.0f\", $3 / $2 }'",
                                settings);
    return *outcome.out ? outcome.out : outcome.err;
}

TEST(a_model_gets_the_instances_sizes_unless_it_defines_the_names) {
    assert_string_equal(numbers_seen("param N; param K, integer; param x := 100 * N + K;", "", ""), "2005");
    assert_string_equal(numbers_seen("param H in {1..99}; param T > 0; param x := 1000 * H + T;", "", ""), "12240");
    assert_string_equal(numbers_seen("param D; param x := D;", "", ""), "150");
    assert_string_equal(numbers_seen("param D; param x := D;", ":D=6", ""), "6");
    assert_string_equal(numbers_seen("param D; param x := D;", "", "data; param D := 7; end;"), "7");
    assert_string_equal(numbers_seen("param D default 8; param x := D;", "", ""), "8");
    assert_string_equal(numbers_seen("param D := 9; param x := D;", "", ""), "9");
    assert_string_equal(numbers_seen("set K; param x := card(K);", "", "data; set K := a b; end;"), "2");
    assert_string_equal(numbers_seen("param D{1..2}; param x := D[2];", "", "data; param D := 1 3 2 4; end;"), "4");
    assert_string_equal(numbers_seen("var T; set N := 1..3; param x := card(N);", "", ""), "3");
}

TEST(every_role_may_ask_for_the_sizes_and_export_writes_them) {
    succeed("for role in weights grams cluster cover purchases window; do"
            " { grep -v '^end;' \"$ROOT/lp_models/$role.mod\" | sed '/^param T;/d'; echo 'param T; check T >= 240;'; }"
            " > mine.mod && mixplan solve " INSTANCE " --model mine.mod" QUICKLY " &&"
            " mixplan export --model mine.mod > /dev/null || exit; done");
    Outcome outcome = succeed("mixplan export " INSTANCE " --model mine.mod --format mathprog --effort 0.01");
    assert_contains(outcome.out, "param T := 240");
}

TEST(a_model_that_forces_a_far_worse_scheduler_gets_a_note) {
    Outcome outcome = succeed("mixplan solve " INSTANCE " --model grams_l1" QUICKLY);
    assert_contains(outcome.err, "mixplan: note: grams_l1.mod has the role 'grams', so auto used the strategy 'batch'");
    outcome = succeed("mixplan solve " INSTANCE " --model grams_l1 --strategy batch" QUICKLY " &&"
                      "mixplan solve " INSTANCE " --model weights_l1" QUICKLY " && mixplan solve " INSTANCE QUICKLY);
    assert_null(strstr(outcome.err, "note"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(recipes_keep_their_columns_and_those_of_version_0_1_0_schedule),
        cmocka_unit_test(a_book_saved_as_utf_16_or_piped_gives_the_same_plan),
        cmocka_unit_test(batches_come_on_request_and_the_summary_splits_the_score),
        cmocka_unit_test(refusals_write_nothing_and_spare_the_inputs),
        cmocka_unit_test(compare_bench_and_export_take_the_role_book),
        cmocka_unit_test(a_model_gets_the_instances_sizes_unless_it_defines_the_names),
        cmocka_unit_test(every_role_may_ask_for_the_sizes_and_export_writes_them),
        cmocka_unit_test(a_model_that_forces_a_far_worse_scheduler_gets_a_note),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
