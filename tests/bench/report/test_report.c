/* The report's formats. The plots are in page.mjs. */
#include "bench/report/report.h"
#include "bench/results/reader.h"
#include "support/support.h"
#include "text/plotting.h"

#include <stdlib.h>
#include <unistd.h>

/* Takes the place of the build's table, as if Chart.js were not installed. */
const EmbeddedFile embedded_plotting[] = {{0}};

static const char RESULTS[] = "solver,case,score,status,K,T,D,seconds,reason\n"
                              "a_b,1,1000,ok,4,4000,10,1,\na_b,2,4000000,ok,5,4500,20,3,\n"
                              "<b>|*x*\x1B,1,2000,ok,4,4000,10,0.5,\n<b>|*x*\x1B,2,0,crash,5,4500,20,0.5,</td>\n";

static const char *report(const char *arguments) {
    write_scratch("r.csv", RESULTS);
    Outcome run = run_shell("mixplan report r.csv %s", arguments);
    expect(!run.code, "%s", run.err);
    return run.out;
}

TEST(the_table_lines_up_and_says_how_failures_count) {
    const char *text = report("--tables failures,notes");
    assert_contains(text, "Failures\nsolver       status  runs  first case  its reason\n"
                          "<b>|*x*\\x1B  crash      1  2           </td>\n");
    assert_contains(text, "A failed run has a relative score of 0");
    assert_null(strstr(text, "Overall"));
}

TEST(the_options_show_which_strategies_made_the_plans) {
    write_scratch("s.csv", "solver,case,score,strategy,options\na,1,5,lanes,x\na,2,5,forest,x\na,3,5,lanes,x\n");
    assert_contains(run_shell("mixplan report s.csv --tables options").out, "a       lanes 2, forest 1  x\n");
}

TEST(markdown_keeps_names_as_text) {
    const char *text = report("-o r.md && cat r.md");
    assert_contains(text, "| 4,000-4,999 | a_b | 2 | 0 | 100.00% | 63,246 | - | baseline | - | - | 2.00 | 3.00 |");
    assert_contains(text, "| &lt;b&gt;\\|\\*x\\*\\\\x1B | 2 | 1 | 25.00% | 2,000 | - | - | 2.00 | - | 0-2-0 |");
}

TEST(json_has_every_figure_and_null_for_the_unknown) {
    const char *text = report("--json");
    assert_contains(text, "\"baseline\": \"a_b\"");
    assert_contains(text, "{\"solver\": \"\\u003cb\\u003e|*x*\\u001b\", \"from\": 4000, \"to\": 4999, \"cases\": 2, "
                          "\"failed\": 1, \"relative_score\": 0.25, \"geometric_mean\": 2000, ");
    assert_contains(text, "\"mean_memory_mb\": null");
}

TEST(without_the_plotting_library_the_page_has_its_tables_and_says_what_to_install) {
    Results results = {0};
    Summary summary;
    assert_ok(results_parse(&results, "r.csv", RESULTS, strlen(RESULTS), &error));
    assert_ok(results_settle(&results, &error));
    assert_ok(summary_make(&results, NULL, &summary, &error));
    char *page;
    size_t size;
    FILE *stream = open_memstream(&page, &size);
    assert_ok(report_write_html(stream, &(Report){&summary, ALL_TABLES}, &error));
    fclose(stream);
    assert_contains(page, "libjs-chart.js");
    assert_contains(page, "<td>63,246</td>");
    assert_null(strstr(page, "<b>"));
    free(page);
    summary_free(&summary);
    results_free(&results);
}

TEST(bad_usage_is_refused_and_nothing_is_written) {
    static const char *const CASES[][2] = {{"r.csv --format pdf -o out", "--format 'pdf'"},
                                           {"r.csv --tables T,x -o out", "--tables 'x'"},
                                           {"r.csv --baseline c -o out", "baseline 'c'"},
                                           {"r.csv --json -o r.csv", "would replace an input"},
                                           {"r.csv --solvers a_b,c -o out", "--solvers 'c' is not a solver"},
                                           {"r.csv --format csv --tables T,K -o out", "holds one table"},
                                           {"r.csv --rank best -o out", "--rank 'best'"},
                                           {"r.csv --plans r.csv -o out", "not a folder"},
                                           {"empty.csv -o out", "no rows"}};
    write_scratch("r.csv", RESULTS);
    write_scratch("empty.csv", "solver,case,score\n");
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        Outcome run = run_shell("mixplan report %s; [ $? = 2 ] && [ ! -e out ]", CASES[i][0]);
        assert_int_equal(run.code, 0);
        assert_contains(run.err, CASES[i][1]);
    }
}

static const char *report_of_parts(const char *arguments) {
    write_scratch("p.csv",
                  "solver,case,score,status,waste_cost,error_cost,bound,data_steps\n"
                  "a,1,101,ok,0,100,1,\na,2,5001,ok,4000,1000,4001,\na,3,11,ok,0,10,1,\n"
                  "\"b,=c\",1,303,ok,200,102,1,-7\n\"b,=c\",2,4501,ok,0,4500,4001,=x\n\"b,=c\",3,0,crash,,,1,\n"
                  "d,1,999,ok,0,998,1,\n");
    return run_shell("mixplan report p.csv %s", arguments).out;
}

TEST(cases_are_ranked_by_loss_or_by_gap_in_every_format) {
    assert_contains(
        report_of_parts("--solvers a,b,=c --tables cases --top 3"),
        "case  solver  score  ratio  gap  waste  error  bound  baseline  waste loss  error loss  status  data_steps\n"
        "3     b,=c        0      -    -      -      -      1        11           -           -  crash            -\n"
        "1     b,=c      303   3.00  302    200    102      1       101         200           2  ok              -7\n"
        "2     b,=c    4,501  0.900  500      0  4,500  4,001     5,001      -4,000       3,500  ok              "
        "=x\nFail");
    assert_string_equal(
        report_of_parts("--tables cases --rank gap --top 3 --format csv"),
        "case,solver,score,ratio,gap,waste_cost,error_cost,bound,baseline_score,waste_loss,error_loss,K,T,D,"
        "seconds,status,data_steps,reason\n3,\"b,=c\",0,,,,,1,11,,,,,,,crash,,\n"
        "2,a,5001,,1000,4000,1000,4001,,,,,,,,ok,,\n1,d,999,9.89108910891089,998,0,998,1,101,0,898,,,,,ok,,\n");
    assert_contains(report_of_parts("--tables cases --format csv"), ",ok,'=x,\n");
    assert_contains(report_of_parts("--format markdown"), "| 1 | b,=c | 303 | 3.00 | 302 |");
    assert_contains(report_of_parts("--format latex"), "\n1 & b,=c & 303 & 3.00 & 302 &");
    assert_contains(report_of_parts("--json"),
                    "{\"case\": \"1\", \"solver\": \"b,=c\", \"score\": 303, \"ratio\": 3, \"gap\": 302,");
}

TEST(scores_are_split_into_waste_and_error) {
    assert_string_equal(report_of_parts("--tables parts --solvers d --baseline a --format csv"),
                        "from,to,solver,split_cases,mean_waste_cost,mean_error_cost,waste_share\n"
                        "0,,a,3,1333.33333333333,370,0.782778864970646\n0,,d,1,0,998,0\n");
}

TEST(csv_and_latex_keep_names_as_text_and_numbers_as_numbers) {
    assert_contains(report("-o out.csv && cat out.csv"), ",ratio,ratio_low,ratio_high,wins,losses,ties,");
    assert_contains(report("--format csv --tables T"), "\n4000,4999,a_b,2,0,1,63245.55320336");
    const char *text = report("-o r.tex && cat r.tex");
    assert_contains(text, "\n\\textless{}b\\textgreater{}\\textbar{}{*}x{*}\\textbackslash{}x1B & 2 & 1 & 25.00\\% &");
    assert_contains(text, "\na\\_b & 2 & 0 & 100.00\\% & 63,246 & 1,000 to 4,000,000\\dag{} &");
}

TEST(what_makes_a_ranking_doubtful_is_said_beside_the_first_table) {
    write_scratch("w.csv",
                  "solver,case,score,waste_cost,error_cost,seconds,cpu_seconds,options\n"
                  "a,1,5,,,3,1.2,time-limit=3\na,2,5,,,3,2.9,time-limit=3\nb,2,9,1,1,3,1,timeout=60 command=x\n"
                  "c,3,5,,,3,1,strategy=lanes\n");
    static const char *const FORMATS[] = {"table", "markdown", "json", "html", "latex", "csv 2>&1"};
    for (int i = 0; i < COUNT_OF(FORMATS); i++) {
        const char *text =
            run_shell("mixplan report w.csv --tables overall --format %s | sed \"s/&#39;/'/g\"", FORMATS[i]).out;
        assert_contains(text, "'a' and 'c' share no case");
        assert_null(strstr(text, "'a' and 'b'"));
        assert_contains(text, "'a' had a time limit and got only 40");
        assert_null(strstr(text, "'b' had"));
        assert_null(strstr(text, "'c' had"));
        assert_contains(text, "w.csv:4: the score 9 is not");
    }
    assert_null(strstr(report(""), "Warnings"));
}

TEST(a_reader_that_has_seen_enough_gets_no_complaint) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    close(ends[0]);
    write_scratch("r.csv", RESULTS);
    assert_string_equal(run_shell("mixplan report r.csv >&%d; mixplan merge r.csv >&%d", ends[1], ends[1]).err, "");
    close(ends[1]);
    assert_contains(run_shell("mixplan report r.csv >/dev/full").err, "No space left");
}

TEST(the_worst_plans_get_viewer_pages_beside_the_baselines) {
    Outcome run = run_shell(
        "mkdir in && cp $ROOT/tests/data/same/clean.txt in/t.txt && mixplan bench --seeds 3 in/t.txt --T 4000 --plans "
        "p "
        "--strategy first=nearest --solver 'bad=echo 5' -o v.csv && mixplan report v.csv --plans p --pages 2");
    assert_int_equal(run.code, 0);
    assert_contains(run.err, "./t.txt is missing or is another instance (give its folder with --instances)");
    run = run_shell(
        "mixplan report v.csv --plans p --pages 2 --instances in -o v.html && grep -l '\"first\"' p/*/*.html");
    assert_string_equal(run.out, "p/bad/3.html\np/bad/t.html\n");
    assert_contains(run_shell("grep /bad/ v.html").out, "\"/bad/t.html\"]");
}

TEST(a_page_takes_its_instance_from_the_baselines_seed_if_the_file_is_gone) {
    Outcome run =
        run_shell("mkdir paired && cd paired && mixplan gen 3 > gone.txt && mixplan bench gone.txt --strategy nearest "
                  "--plans q -o f.csv && "
                  "rm gone.txt && mixplan bench --seeds 3 --strategy greedy --plans q -o s.csv && "
                  "mixplan report f.csv s.csv --plans q --pages 1 -o q.html && grep -l '\"greedy\"' q/*/*.html");
    assert_string_equal(run.out, "q/nearest/gone.html\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_table_lines_up_and_says_how_failures_count),
        cmocka_unit_test(the_options_show_which_strategies_made_the_plans),
        cmocka_unit_test(markdown_keeps_names_as_text),
        cmocka_unit_test(json_has_every_figure_and_null_for_the_unknown),
        cmocka_unit_test(without_the_plotting_library_the_page_has_its_tables_and_says_what_to_install),
        cmocka_unit_test(bad_usage_is_refused_and_nothing_is_written),
        cmocka_unit_test(cases_are_ranked_by_loss_or_by_gap_in_every_format),
        cmocka_unit_test(scores_are_split_into_waste_and_error),
        cmocka_unit_test(csv_and_latex_keep_names_as_text_and_numbers_as_numbers),
        cmocka_unit_test(what_makes_a_ranking_doubtful_is_said_beside_the_first_table),
        cmocka_unit_test(a_reader_that_has_seen_enough_gets_no_complaint),
        cmocka_unit_test(the_worst_plans_get_viewer_pages_beside_the_baselines),
        cmocka_unit_test(a_page_takes_its_instance_from_the_baselines_seed_if_the_file_is_gone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
