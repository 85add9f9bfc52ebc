/* The results file: its first format, and what other programs make of it. */
#include "base/output.h"
#include "bench/results/reader.h"
#include "support/support.h"

#include <stdlib.h>

/* Written by version 0.1.0. Never change it: users have such files. */
static const char FORMAT_1[] = "tests/data/results/format-1.csv";

static Results parsed(const char *text) {
    Results results = {0};
    assert_ok(results_parse(&results, "r.csv", text, strlen(text), &error));
    assert_ok(results_settle(&results, &error));
    return results;
}

static char *written(const Results *results) {
    assert_ok(output_write(scratch_path("written.csv"), results_write, results, &error));
    return read_whole(scratch_path("written.csv")).bytes;
}

static const Row *row_of(const Results *results, const char *case_name, const char *solver) {
    const Row *row = results_find(results, case_name, solver);
    expect(row, "no row for %s on %s", solver, case_name);
    return row;
}

static void assert_refused(const char *text, const char *message) {
    Results results = {0};
    Error error = {0};
    Status status = results_parse(&results, "r.csv", text, strlen(text), &error);
    assert_int_equal(status ? status : results_settle(&results, &error), MIXPLAN_BAD_INPUT);
    assert_contains(error.message, message);
    results_free(&results);
}

TEST(the_first_format_still_reads) {
    Results results = {0};
    assert_ok(results_read(&results, FORMAT_1, &error));
    assert_ok(results_settle(&results, &error));
    assert_int_equal(results_count(&results), 9);
    assert_int_equal(results_other_count(&results), 0);
    const Row *row = row_of(&results, "1", "nearest");
    assert_near(row->number[COLUMN_SCORE], 2210599, 0);
    assert_near(row->number[COLUMN_T], 23052, 0);
    assert_string_equal(row->text[COLUMN_OPTIONS], "strategy=nearest threads=1");
    row = row_of(&results, "18446744073709551615", "-odd, \"one\"");
    assert_false(row_solved(row));
    assert_string_equal(row->text[COLUMN_REASON], "exit code 3: oops");
    results_free(&results);
}

TEST(a_benchmark_resumes_a_file_of_the_first_format) {
    Outcome run = run_shell("cp $ROOT/%s old.csv && mixplan bench --seeds 0-2 --strategy nearest -o old.csv", FORMAT_1);
    assert_string_equal(run.err, "1 run done, 0 failed; 2 more kept from before.\n");
}

TEST(saved_again_by_other_programs_it_reads_the_same) {
    static const char *const FORMS[] = {
        "solver,case,score,status,seconds\n\"a,b\",1007,12345,ok,1.25\n",
        "\xEF\xBB\xBFsolver,case,score,status,seconds\r\n\"a,b\",1007,12345,ok,1.25",
        "sep=;\nsolver;case;score;status;seconds;;\n;;;;;;\na,b;1.007;12.345;ok;1,25;;\n",
        "Results by solver, with score\n\nSolver\tCase\tScore\tStatus\tSeconds\na,b\t1007\t12 345\tOK\t1.250\n",
        "\"\",\"score\",\"seconds\",\"case\",\"solver\"\n\"1\",12345.0,1.25e0,1007.0,\"a,b\"\n",
        "solver, case, score, seconds\n# a note, with a comma\n \"a,b\" , 1007, \"12,345\", \"1,25\"\n",
        "solver,case,score,status,seconds\n\"a,b\",1007,1.2345E+04,ok,1.25\nTotal,1007,12345,,1.25\n",
        "\"solver,case,score,seconds\"\n\"\"\"a,b\"\",1007,12345,1.25\"\n",
        "solver,case,score,seconds\nsolver,case,score,seconds\n\"a,b\",1007,12345,1.25\n\"a,b\",1007,12345,9\n",
    };
    for (int i = 0; i < COUNT_OF(FORMS); i++) {
        Results results = parsed(FORMS[i]);
        assert_int_equal(results_count(&results), 1);
        const Row *row = row_of(&results, "1007", "a,b");
        assert_near(row->number[COLUMN_SCORE], 12345, 0);
        assert_near(row->number[COLUMN_SECONDS], 1.25, 0);
        assert_string_equal(row->text[COLUMN_STATUS], "ok");
        results_free(&results);
    }
}

TEST(long_seeds_that_a_spreadsheet_rounded_stay_apart) {
    Results results = parsed("solver,case,score,fingerprint\na,1.84467E+19,5,x0000000000000001\n"
                             "a,1.84467E+19,6,x0000000000000002\n");
    assert_int_equal(results_count(&results), 2);
    results_free(&results);
}

TEST(columns_that_it_does_not_know_are_kept) {
    Results results = parsed("note,solver,case,score,delta,Memory MB\n\"x, y\",a,1,5,-2.5,7\n");
    const char *more = "solver,case,score,host,note\nb,1,6,=cmd,z\n";
    assert_ok(results_parse(&results, "s.csv", more, strlen(more), &error));
    assert_near(results_rows(&results)->number[COLUMN_MEMORY], 7, 0);
    char *text = written(&results);
    assert_contains(text, ",fingerprint,note,delta,host\n");
    assert_contains(text, ",\"x, y\",-2.5,\n");
    assert_contains(text, ",z,,'=cmd\n");
    free(text);
    results_free(&results);
}

TEST(any_name_comes_back_and_none_is_a_formula) {
    static const char *const NAMES[] = {"=1+1", "+a", "-a", "@a", "'=a", "'a", "a\"b", "a;b", "#1", "solver", "Total"};
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        Results results = parsed("solver,case,score\na,1,5\n");
        results_rows(&results)->text[COLUMN_SOLVER] = NAMES[i];
        char *text = written(&results), *row = strchr(text, '\n') + 1;
        assert_null(strchr("=+-@", row[*row == '"']));
        Results again = parsed(text);
        row_of(&again, "1", NAMES[i]);
        free(text);
        results_free(&again);
        results_free(&results);
    }
}

TEST(quoted_names_keep_their_spaces_and_all_else_is_trimmed) {
    Results results = parsed("\" solver \",\" case\",\"score \",status\n"
                             "\" a \",\" 1,007 \",\" 5 \",\" ok \"\n"
                             " a ,1007,6,ok\n"
                             "a, \"in.txt \" ,7,ok\n"
                             "\" Total \",,18,\n");
    char *text = written(&results);
    Results again = parsed(text);
    assert_int_equal(results_count(&again), 3);
    assert_near(row_of(&again, "1007", " a ")->number[COLUMN_SCORE], 5, 0);
    assert_near(row_of(&again, "1007", "a")->number[COLUMN_SCORE], 6, 0);
    assert_near(row_of(&again, "in.txt ", "a")->number[COLUMN_SCORE], 7, 0);
    assert_refused("solver,case,score\n\" \",1,5\n", "r.csv:2: this row has no solver");
    free(text);
    results_free(&again);
    results_free(&results);
}

TEST(a_last_row_cut_at_any_byte_is_left_out) {
    Buffer whole = read_whole(FORMAT_1);
    size_t start = (size_t)((char *)memrchr(whole.bytes, '\n', whole.size - 1) + 1 - whole.bytes);
    for (size_t size = start; size <= whole.size; size++) {
        Results results = {0};
        assert_ok(results_parse(&results, "r.csv", whole.bytes, size, &error));
        assert_int_equal(results_count(&results), size < whole.size - 1 ? 8 : 9);
        results_free(&results);
    }
    buffer_free(&whole);
}

TEST(faults_are_refused_with_their_line_and_cause) {
    assert_refused("20 4 1000 60887 3822\n", "r.csv:1: this is not a results file");
    assert_refused("title\nsolver,score\n", "r.csv:2: the header has no column 'case'");
    assert_refused("solver,case,score,Score\n", "r.csv:1: two columns are named 'Score'");
    assert_refused("solver,case,score\na,1,5\n\na,2,5x\n", "r.csv:4: score '5x' is not a whole number");
    assert_refused("solver,case,score\na,1,-5\n", "r.csv:2: score '-5'");
    assert_refused("solver,case,score\na,1,5.5\n", "r.csv:2: score '5.5'");
    assert_refused("solver,case,score\na,1,\n", "r.csv:2: this row has no score");
    assert_refused("solver,case,score\na,,5\n", "r.csv:2: this row has no case");
    assert_refused("solver,case,score\na,b,1,5\n", "r.csv:2: this row has 4 cells");
    assert_refused("solver,case,score\n\"a,1,5\nb,1,5\n", "r.csv:2: a quote opens here");
    assert_refused("solver,case,score,status\na,1,5,fine\n", "r.csv:2: the status 'fine' marks a failure");
}

TEST(unlike_runs_never_share_a_name) {
    assert_refused("solver,case,score,options\na,1,5,effort=1\na,2,5,effort=2\n",
                   "r.csv:3: the solver 'a' has options");
    assert_refused("solver,case,score,fingerprint\na,1,5,x1\nb,1,5,x2\n", "r.csv:3: the case '1' has fingerprint");
    assert_refused("solver,case,score\na,1,5\na,1,6\n", "r.csv:3: 'a' scores 6 on case '1' here, but 5 at r.csv:2");
}

TEST(a_score_that_is_not_the_sum_of_its_parts_gets_a_warning) {
    Results results = parsed("solver,case,score,waste_cost,error_cost\na,1,8,3,4\na,2,2.44E+05,816,243000\na,3,9,,\n"
                             "a,4,0,5,5\na,5,7,3,4\n");
    assert_string_equal(
        results.warnings.bytes,
        "r.csv:3: the score 2.44E+05 is not 1 + waste_cost 816 + error_cost 243000, and so in 2 rows in "
        "all (a spreadsheet may have rounded the numbers)\n");
    results_free(&results);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_format_still_reads),
        cmocka_unit_test(a_benchmark_resumes_a_file_of_the_first_format),
        cmocka_unit_test(saved_again_by_other_programs_it_reads_the_same),
        cmocka_unit_test(long_seeds_that_a_spreadsheet_rounded_stay_apart),
        cmocka_unit_test(columns_that_it_does_not_know_are_kept),
        cmocka_unit_test(any_name_comes_back_and_none_is_a_formula),
        cmocka_unit_test(quoted_names_keep_their_spaces_and_all_else_is_trimmed),
        cmocka_unit_test(a_last_row_cut_at_any_byte_is_left_out),
        cmocka_unit_test(faults_are_refused_with_their_line_and_cause),
        cmocka_unit_test(unlike_runs_never_share_a_name),
        cmocka_unit_test(a_score_that_is_not_the_sum_of_its_parts_gets_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
