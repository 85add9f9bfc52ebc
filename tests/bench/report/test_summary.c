/* The report's statistics, against values worked out apart from the code. */
#include "base/random.h"
#include "bench/report/bootstrap.h"
#include "bench/report/summary.h"
#include "bench/results/reader.h"
#include "support/support.h"

typedef struct {
    Results results;
    Summary summary;
} Study;

static void study_make(Study *study, const char *text, const char *baseline) {
    study->results = (Results){0};
    assert_ok(results_parse(&study->results, "r.csv", text, strlen(text), &error));
    assert_ok(results_settle(&study->results, &error));
    assert_ok(summary_make(&study->results, baseline, &study->summary, &error));
}

static void study_free(Study *study) {
    summary_free(&study->summary);
    results_free(&study->results);
}

static const double *figures(const Study *study, Grouping grouping, double from, const char *solver) {
    const Lines *lines = &study->summary.grouped[grouping];
    for (const Line *line = lines->lines; line < lines->lines + lines->count; line++)
        if (line->from == from && !strcmp(study->summary.solvers[line->solver].name, solver)) return line->figures;
    fail_at(__FILE__, __LINE__, "no line for %s from %g", solver, from);
}

static const char TWO_SOLVERS[] = "solver,case,score,status,bound,seconds,memory_mb\n"
                                  "b,1,400,ok,2,1,10\nb,2,50,ok,8,2,20\nb,3,0,timeout,4,9,60\nb,4,7,ok,4,4,10\n"
                                  "a,1,100,ok,1,1,1\na,2,100,ok,1,1,1\na,3,10,ok,1,1,1\na,4,7,ok,1,1,1\n";

TEST(the_relative_score_is_the_contests_and_ranks_the_solvers) {
    Study study;
    study_make(&study, TWO_SOLVERS, NULL);
    assert_string_equal(study.summary.solvers[study.summary.baseline].name, "a");
    assert_near(figures(&study, GROUPED_OVERALL, 0, "a")[FIGURE_RELATIVE], (1 + 0.5 + 1 + 1) / 4, 1e-12);
    assert_near(figures(&study, GROUPED_OVERALL, 0, "b")[FIGURE_RELATIVE], (0.25 + 1 + 0 + 1) / 4, 1e-12);
    study_free(&study);
}

TEST(a_failure_loses_and_stays_out_of_the_means_of_scores) {
    Study study;
    study_make(&study, TWO_SOLVERS, NULL);
    const double *b = figures(&study, GROUPED_OVERALL, 0, "b");
    assert_near(b[FIGURE_FAILED], 1, 0);
    assert_near(b[FIGURE_MEAN], cbrt(400 * 50 * 7), 1e-9);
    assert_near(b[FIGURE_BOUND], 4, 1e-12);
    assert_near(b[FIGURE_RATIO], cbrt(4 * 0.5 * 1), 1e-12);
    assert_true(b[FIGURE_WINS] == 1 && b[FIGURE_LOSSES] == 2 && b[FIGURE_TIES] == 1);
    assert_true(b[FIGURE_SECONDS] == 4 && b[FIGURE_MOST_SECONDS] == 9);
    assert_true(b[FIGURE_MEMORY] == 25 && b[FIGURE_MOST_MEMORY] == 60);
    study_free(&study);
}

TEST(another_baseline_turns_the_comparison_round) {
    Study study;
    study_make(&study, TWO_SOLVERS, "b");
    const double *a = figures(&study, GROUPED_OVERALL, 0, "a");
    assert_near(a[FIGURE_RATIO], 1 / cbrt(2), 1e-12);
    assert_true(a[FIGURE_WINS] == 2 && a[FIGURE_LOSSES] == 1);
    assert_true(isnan(figures(&study, GROUPED_OVERALL, 0, "b")[FIGURE_RATIO]));
    study_free(&study);
}

TEST(a_solver_with_few_runs_is_not_the_baseline) {
    Study study;
    study_make(&study, "solver,case,score\nfew,1,1\nall,1,5\nall,2,5\n", NULL);
    assert_string_equal(study.summary.solvers[study.summary.baseline].name, "all");
    study_free(&study);
}

TEST(pairing_cancels_the_spread_between_cases) {
    Study study;
    study_make(&study, "solver,case,score\na,1,1\na,2,1000\na,3,1000000\na,4,5\nb,1,2\nb,2,2000\nb,3,2000000\n", NULL);
    const double *b = figures(&study, GROUPED_OVERALL, 0, "b");
    assert_true(b[FIGURE_MEAN_HIGH] > 100 * b[FIGURE_MEAN_LOW]);
    assert_near(b[FIGURE_RATIO_LOW], 2, 1e-9);
    assert_near(b[FIGURE_RATIO_HIGH], 2, 1e-9);
    study_free(&study);
}

TEST(the_bootstrap_agrees_with_the_normal_interval) {
    enum { COUNT = 401 };
    double values[COUNT], mean = 0, variance = 0;
    Random random = {7};
    for (int i = 0; i < COUNT; i++) mean += (values[i] = random_unit(&random)) / COUNT;
    for (int i = 0; i < COUNT; i++) variance += pow(values[i] - mean, 2) / COUNT;
    double half = 1.96 * sqrt(variance / COUNT);
    Interval interval = bootstrap_mean(values, COUNT, MOST_RESAMPLES);
    assert_near(interval.low, mean - half, 0.05 * half);
    assert_near(interval.high, mean + half, 0.05 * half);
    assert_true(isnan(bootstrap_mean(values, 1, MOST_RESAMPLES).low));
}

TEST(groups_take_their_lower_edge_and_leave_no_case_out) {
    Study study;
    study_make(&study,
               "solver,case,score,K,T,D\na,1,1,1,3999,0\na,2,1,4,4000,49\na,3,1,5,4999,50\na,4,1,20,64000,10000\n"
               "a,5,1,21,64001,10001\nb,5,1,,,\n",
               NULL);
    static const double T_FROM[] = {0, 4000, 36000, 64001}, T_CASES[] = {1, 2, 1, 1};
    for (int i = 0; i < COUNT_OF(T_FROM); i++)
        assert_near(figures(&study, GROUPED_BY_T, T_FROM[i], "a")[FIGURE_CASES], T_CASES[i], 0);
    assert_near(figures(&study, GROUPED_BY_D, 0, "a")[FIGURE_CASES], 2, 0);
    assert_near(figures(&study, GROUPED_BY_K, 21, "b")[FIGURE_CASES], 1, 0); /* its size is known from a's row */
    study_free(&study);
}

TEST(records_are_compared_with_their_own_weights) {
    Study study;
    study_make(
        &study,
        "solver,case,score,K,T,D,N,H,nearest_score\na,1,30000,9,7000,10,20,1000,1000000\n"
        "a,2,60000,9,8999,5000,20,1000,3000000\na,3,0,9,8000,10,20,1000,1000000\na,4,1,9,8000,10,20,500,1000000\n",
        NULL);
    const double *a = figures(&study, GROUPED_BY_T, 7000, "a");
    assert_true(a[FIGURE_RECORD_CASES] == 3 && a[FIGURE_BELOW_RECORD] == 1);
    assert_near(a[FIGURE_WEIGHTED_MEAN], 0.75 * 30000 + 0.25 * 60000, 1e-6);
    assert_near(a[FIGURE_BEST_CONTESTANT], 0.75 * 35476 + 0.25 * 59633, 1e-6);
    assert_near(a[FIGURE_BEST_WITH_AUTHOR], 0.75 * 34980 + 0.25 * 58885, 1e-6);
    study_free(&study);
}

TEST(the_records_cover_the_contests_2000_cases) {
    Records records;
    assert_ok(records_load(&records, &error));
    double cases = 0;
    for (int i = 0; i < records.count; i++) cases += records.bands[i].cases;
    assert_near(cases, 2000, 0);
    for (int operations = 4000; operations <= 64000; operations += 500)
        assert_true(records_find(&records, 20, 4, 1000, operations, 10) &&
                    records_find(&records, 20, 20, 1000, operations, 10000));
}

#define FIRST "x0000000000000001"
#define SECOND "x0000000000000002"

TEST(a_seed_and_its_file_are_one_case) {
    Study study;
    study_make(&study,
               "solver,case,score,fingerprint\ngood,0,10," FIRST "\ngood,1,20," SECOND "\nbad,a.txt,80," SECOND
               "\nbad,b.txt,40," FIRST "\nother,b.txt,20,\ngood,b.txt,5," FIRST "\n",
               NULL);
    assert_int_equal(study.summary.case_count, 2);
    assert_string_equal(study.summary.solvers[0].name, "good");
    assert_near(figures(&study, GROUPED_OVERALL, 0, "bad")[FIGURE_RELATIVE], 0.25, 1e-12);
    assert_near(figures(&study, GROUPED_OVERALL, 0, "bad")[FIGURE_RATIO], 4, 1e-12);
    assert_near(figures(&study, GROUPED_OVERALL, 0, "other")[FIGURE_RATIO], 2, 1e-12);
    assert_near(figures(&study, GROUPED_OVERALL, 0, "good")[FIGURE_CASES], 2, 0);
    assert_int_equal(study.summary.first_repeat->line, 7);
    study_free(&study);
    study_make(&study, "solver,case,score,fingerprint\na,1,5,NA\na,2,5,NA\n", NULL);
    assert_int_equal(study.summary.case_count, 2);
    study_free(&study);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_relative_score_is_the_contests_and_ranks_the_solvers),
        cmocka_unit_test(a_failure_loses_and_stays_out_of_the_means_of_scores),
        cmocka_unit_test(another_baseline_turns_the_comparison_round),
        cmocka_unit_test(a_solver_with_few_runs_is_not_the_baseline),
        cmocka_unit_test(pairing_cancels_the_spread_between_cases),
        cmocka_unit_test(the_bootstrap_agrees_with_the_normal_interval),
        cmocka_unit_test(groups_take_their_lower_edge_and_leave_no_case_out),
        cmocka_unit_test(records_are_compared_with_their_own_weights),
        cmocka_unit_test(the_records_cover_the_contests_2000_cases),
        cmocka_unit_test(a_seed_and_its_file_are_one_case),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
