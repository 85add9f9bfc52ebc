/* Users' models, through the commands that take them. */
#include "support/support.h"

#define INSTANCE "\"$ROOT/tests/data/same/clean.txt\""

/* Writes mine.mod: a built-in model with one more line before its end. */
static void write_edited(const char *name, const char *line) {
    write_scratch("line", line);
    Outcome made = run_shell("{ grep -v '^end;' \"$ROOT/lp_models/%s.mod\"; cat line; } > mine.mod", name);
    assert_int_equal(made.code, 0);
}

static void assert_refused(Outcome outcome, const char *message) {
    assert_contains(outcome.err, message);
    assert_int_equal(outcome.code, 2);
    assert_string_equal(outcome.out, "");
}

TEST(recipes_are_csv_and_nothing_else) {
    write_scratch("grey.txt", "3 2 2 10 10  0 0 0  1 1 1  0.25 0.25 0.25  1 1 0.7");
    Outcome shares = run_shell("mixplan recipes grey.txt --model weights_l1");
    assert_string_equal(shares.out, "target,tube_0,tube_1,error\n0,0.75,0.25,0.000000000\n1,0,1,0.300000000\n");
    assert_string_equal(shares.err, "");
    assert_contains(run_shell("mixplan recipes grey.txt").out, "\n0,0.75,0.25,0.000000000\n1,0.");
    assert_contains(run_shell("mixplan recipes grey.txt --model grams").out, "\n0,3,1,0.000000000\n");
}

TEST(recipes_of_a_cluster_are_one_batch) {
    write_scratch("twins.txt", "3 2 2 10 1000  0 0 0  1 1 1  0.5 0.5 0.5  0.5 0.5 0.51");
    assert_contains(run_shell("mixplan recipes twins.txt --model cluster").out,
                    "\n0,1,1,0.000000000\n1,1,1,0.010000000\n");
}

TEST(copy_saved_on_windows_gives_the_same_plan) {
    Outcome outcome = run_shell("sed 's/$/\\r/' \"$ROOT/lp_models/grams.mod\" | iconv -t UTF-16 > a.mod &&"
                                "{ printf '\\357\\273\\277'; cat \"$ROOT/lp_models/cluster.mod\"; } > b.mod &&"
                                "for effort in 1 0.05; do"
                                " mixplan solve " INSTANCE " --effort $effort --strategy batch -o ours &&"
                                " mixplan solve " INSTANCE " --effort $effort --model a.mod --model b.mod -o theirs &&"
                                " cmp ours theirs || exit; done");
    expect(outcome.code == 0, "%s%s", outcome.out, outcome.err);
}

TEST(in_any_scheduler_a_copy_changes_nothing_and_a_fault_is_noticed) {
    const char *const uses[][2] = {{"lanes", "cover"},   {"lanes", "purchases"}, {"lanes", "window"},
                                   {"lanes", "weights"}, {"forest", "window"},   {"forest", "purchases"},
                                   {"batch", "cluster"}, {"batch", "horizon"}};
    assert_int_equal(run_shell("mixplan gen 3 --K 6 | awk 'NR == 1 { $3 = 12; $4 = 300 } NR <= 19' > in").code, 0);
    for (int i = 0; i < COUNT_OF(uses); i++) {
        char solve[64];
        snprintf(solve, sizeof solve, "mixplan solve in --effort 0.01 --strategy %s", uses[i][0]);
        write_edited(uses[i][1], "");
        Outcome same = run_shell("%s -o ours && %s --model mine.mod -o theirs && cmp ours theirs", solve, solve);
        expect(same.code == 0, "a copy of %s changes the plan of %s: %s", uses[i][1], uses[i][0], same.err);
        write_edited(uses[i][1], "var impossible >= 1; s.t. never: impossible <= 0;");
        assert_refused(run_shell("%s --model mine.mod", solve), "mine.mod: the model is infeasible");
    }
}

TEST(exported_model_is_a_copy_and_may_drop_a_parameter) {
    Outcome outcome = run_shell("mixplan gen 0 > in && mixplan export --model grams -o a.mod &&"
                                "mixplan solve in --effort 0.01 --strategy batch -o ours &&"
                                "mixplan solve in --effort 0.01 --model a.mod -o theirs && cmp ours theirs &&"
                                "sed '/^param capacity;/d; /fits_well/d' a.mod > b.mod &&"
                                "mixplan solve " INSTANCE " --model b.mod -o plan && mixplan export --model b.mod");
    expect(outcome.code == 0, "%s", outcome.err);
    assert_refused(run_shell("sed 's/^data;/& param fold := 4;/' a.mod > c.mod && mixplan export --model c.mod"),
                   "fold");
}

TEST(edited_model_decides_every_batch_at_any_effort) {
    const char *const roles[] = {"grams", "cluster"};
    for (int i = 0; i < COUNT_OF(roles); i++) {
        write_edited(roles[i], "s.t. only_one{k in TUBES: k != 2}: grams[k] = 0;");
        Outcome outcome = run_shell("sed 's/, <= most.k.//' mine.mod > one.mod &&"
                                    "mixplan gen 0 --K 4 | awk 'NR == 1 { $3 = 40 } NR <= 45' |"
                                    "mixplan solve --effort 0.01 --model one.mod |"
                                    "awk 'NF == 4 && $1 == 1 { print $4 }' | sort -u");
        assert_string_equal(outcome.out, "2\n");
    }
}

TEST(faulty_model_gives_its_name_and_no_output) {
    const char *const faults[][2] = {
        {"var broken", "syntax error"},
        {"param absent; s.t. a: miss[1] >= absent;", "no value for absent"},
        {"var x >= 1; s.t. a: x <= 0;", "mine.mod: the model is infeasible"},
        {"param p{i in 1..9e6} := if i = 1 then 0 else p[i-1]; check p[9e6] = 0;", "mine.mod"},
        {"check sum{i in 1..1e5, j in 1..1e5} 1 > 0;", "mine.mod: the model seems endless"},
    };
    for (int i = 0; i < COUNT_OF(faults); i++) {
        write_edited("grams", faults[i][0]);
        Outcome outcome = run_shell("mixplan solve " INSTANCE " --model mine.mod --time-limit 0.8");
        assert_refused(outcome, faults[i][1]);
        assert_contains(outcome.err, "mixplan: mine.mod:");
    }
    write_scratch("mine.mod", "# role: weights\nvar x >= 0; maximize z: x;");
    assert_refused(run_shell("mixplan recipes " INSTANCE " --model mine.mod"), "mine.mod: the model is unbounded");
}

TEST(nothing_that_a_model_prints_gets_out) {
    write_edited("grams",
                 "printf 'noise'; display TUBES; printf 'noise' > '/dev/stdout'; printf 'noise' > '/dev/stderr';");
    Outcome outcome =
        run_shell("mixplan solve " INSTANCE " --model mine.mod > plan && mixplan score " INSTANCE " plan");
    assert_int_equal(outcome.code, 0);
    assert_null(strstr(outcome.err, "noise"));
    write_scratch("notes.txt", "kept");
    write_edited("grams", "printf 'noise' > 'notes.txt';");
    assert_refused(run_shell("mixplan solve " INSTANCE " --model mine.mod"), "a model may not open files");
    assert_string_equal(run_shell("cat notes.txt").out, "kept");
}

TEST(misplaced_models_are_refused) {
    write_edited("grams", "");
    const char *const cases[][2] = {
        {"solve " INSTANCE " --model mine.mod --model grams_l1", "already has the model mine.mod"},
        {"solve " INSTANCE " --model weights --strategy batch", "uses no model in the role 'weights'"},
        {"recipes " INSTANCE " --model grams --model weights", "one model alone"},
        {"recipes " INSTANCE " --model purchases", "gives no recipes"},
        {"export", "give one model"},
        {"export " INSTANCE " --model grams --problem 999", "there is no problem 999"},
        {"compare " INSTANCE, "nothing to compare"},
        {"solve " INSTANCE " --model mine.mod:folds=1 -o ./mine.mod", "would replace an input"},
        {"recipes " INSTANCE " --model mine.mod -o mine.mod", "would replace an input"},
        {"export --model mine.mod -o mine.mod", "would replace an input"},
        {"compare " INSTANCE " --model mine.mod --format csv -o mine.mod", "would replace an input"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) assert_refused(run_shell("mixplan %s", cases[i][0]), cases[i][1]);
}

TEST(export_names_the_line_of_bad_data) {
    write_scratch("bad.dat", "# sample\ndata;\nset TUBES := 0;\nparam gram_price := 1 2;\nend;\n");
    assert_refused(run_shell("mixplan export --model grams --data bad.dat"), "bad.dat:4: ");
}

TEST(exported_problem_is_the_one_asked_for) {
    write_scratch("two.txt", "3 2 2 10 10  0 0 0  1 1 1  0.25 0.25 0.25  0.5 0.5 0.125");
    Outcome outcome = run_shell("mixplan export two.txt --model weights --problem 1 --format mathprog");
    assert_contains(outcome.out, "param target := 1 0.5 2 0.5 3 0.125;");
}

TEST(compare_shows_the_scores_that_solve_gives) {
    Outcome outcome = run_shell(
        "mixplan compare " INSTANCE " --model grams_l1 --model grams:folds=1,gram_price=0 --without cluster -o t.csv &&"
        "score() { mixplan solve " INSTANCE " \"$@\" 2>&1 >/dev/null | sed -n 's/.*total_cost = //p'; } &&"
        "grep \"^grams_l1,batch,$(score --model grams_l1),\" t.csv &&"
        "grep \"^without cluster,batch,$(score --strategy batch --without cluster --without horizon),\" t.csv &&"
        "grep '^\"grams:folds=1,gram_price=0\",batch,' t.csv &&"
        "awk -F, '$1 == \"grams_l1\" { for (i = 7; i <= 15; i++) if (i != 12 && $i <= 0) exit 1 }' t.csv");
    expect(outcome.code == 0, "%s%s", outcome.out, outcome.err);
}

TEST(compare_spares_its_list_of_seeds) {
    Outcome outcome = run_shell("echo 0 > list.txt; mixplan compare --seeds list.txt --model grams -o list.txt");
    assert_refused(outcome, "list.txt: the output would replace an input");
    assert_string_equal(run_shell("cat list.txt").out, "0\n");
}

TEST(ending_that_promises_another_format_is_refused) {
    write_scratch("r.csv", "solver,case,score\na,0,5\n");
    assert_refused(run_shell("mixplan compare " INSTANCE " --model grams -o no.json"), "writes no .json files");
    assert_refused(run_shell("mixplan export --model grams -o no.mps.gz"), "end the name in .lp, .mps, .mod or .csv");
    assert_refused(run_shell("mixplan report r.csv -o no.PDF"), "writes no .pdf files");
    Outcome outcome = run_shell("! ls no.* && mixplan report r.csv -o r.v2 && "
                                "mixplan report r.csv --format table -o r.tex && cmp r.v2 r.tex && head -n 1 r.v2");
    assert_string_equal(outcome.out, "Overall\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(recipes_are_csv_and_nothing_else),
        cmocka_unit_test(recipes_of_a_cluster_are_one_batch),
        cmocka_unit_test(copy_saved_on_windows_gives_the_same_plan),
        cmocka_unit_test(in_any_scheduler_a_copy_changes_nothing_and_a_fault_is_noticed),
        cmocka_unit_test(exported_model_is_a_copy_and_may_drop_a_parameter),
        cmocka_unit_test(edited_model_decides_every_batch_at_any_effort),
        cmocka_unit_test(faulty_model_gives_its_name_and_no_output),
        cmocka_unit_test(nothing_that_a_model_prints_gets_out),
        cmocka_unit_test(misplaced_models_are_refused),
        cmocka_unit_test(export_names_the_line_of_bad_data),
        cmocka_unit_test(exported_problem_is_the_one_asked_for),
        cmocka_unit_test(compare_shows_the_scores_that_solve_gives),
        cmocka_unit_test(compare_spares_its_list_of_seeds),
        cmocka_unit_test(ending_that_promises_another_format_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
