/* The report's formats. The plots are in page.mjs. */
#include "bench/report/report.h"
#include "bench/results/reader.h"
#include "support/support.h"
#include "text/plotting.h"

#include <stdlib.h>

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
                                           {"empty.csv -o out", "no rows"}};
    write_scratch("r.csv", RESULTS);
    write_scratch("empty.csv", "solver,case,score\n");
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        Outcome run = run_shell("mixplan report %s; [ $? = 2 ] && [ ! -e out ]", CASES[i][0]);
        assert_int_equal(run.code, 0);
        assert_contains(run.err, CASES[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_table_lines_up_and_says_how_failures_count),
        cmocka_unit_test(the_options_show_which_strategies_made_the_plans),
        cmocka_unit_test(markdown_keeps_names_as_text),
        cmocka_unit_test(json_has_every_figure_and_null_for_the_unknown),
        cmocka_unit_test(without_the_plotting_library_the_page_has_its_tables_and_says_what_to_install),
        cmocka_unit_test(bad_usage_is_refused_and_nothing_is_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
