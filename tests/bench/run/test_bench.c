/* The bench and merge commands, as a user runs them. */
#include "bench/results/reader.h"
#include "support/support.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#define NEAREST "mixplan solve --strategy nearest"
#define SMALL "cp $ROOT/tests/data/same/clean.txt "

/* Waits for a file, for ten seconds at most. */
#define AWAIT(file) "for i in $(seq 1000); do [ -s " file " ] && break; sleep 0.01; done; "

static Results results;

static int start_afresh(void **state __attribute__((unused))) {
    results_free(&results);
    return run_shell("rm -rf ./*").code;
}

static void read_results(const char *name) {
    results_free(&results);
    assert_ok(results_read(&results, scratch_path(name), &error));
    size_t count = results_count(&results);
    assert_ok(results_settle(&results, &error));
    assert_int_equal(results_count(&results), count); /* no run is there twice */
}

static void bench(const char *arguments) {
    Outcome run = run_shell("mixplan bench %s -o r.csv", arguments);
    expect(!run.code, "bench %s: %s", arguments, run.err);
    read_results("r.csv");
}

static const char *cell(const char *case_name, const char *solver, Column column) {
    const Row *row = results_find(&results, case_name, solver);
    expect(row, "no row for %s on %s", solver, case_name);
    return row->text[column];
}

static void assert_refused(const char *arguments, const char *message) {
    run_shell("cat r.csv >before.csv");
    Outcome run = run_shell("mixplan bench %s -o r.csv", arguments);
    assert_int_equal(run.code, 2);
    assert_contains(run.err, message);
    assert_int_equal(run_shell("if [ -s before.csv ]; then cmp r.csv before.csv; else [ ! -e r.csv ]; fi").code, 0);
}

static void assert_all_ended(const char *pid_file, int count) {
    Buffer pids = read_whole(scratch_path(pid_file));
    char *at = pids.bytes;
    for (pid_t pid; (pid = (pid_t)strtol(at, &at, 10)) > 0; count--) {
        for (int i = 0; i < 1000 && !kill(pid, 0); i++) usleep(10000);
        expect(kill(pid, 0) && errno == ESRCH, "process %d is still running", pid);
    }
    assert_int_equal(count, 0);
    buffer_free(&pids);
}

TEST(rows_hold_what_the_judge_says_of_strategies_and_commands) {
    bench("--seeds 007,3 --strategy nearest --solver 'mine=echo Score = 1 >&2; " NEAREST "' --jobs 2");
    assert_int_equal(results_count(&results), 4);
    char score[64];
    snprintf(score, sizeof score, "Score = %s\n", cell("7", "mine", COLUMN_SCORE));
    assert_contains(run_shell("mixplan gen 7 >in && " NEAREST " in | mixplan score in -").out, score);
    assert_string_equal(cell("7", "nearest", COLUMN_SCORE), cell("7", "mine", COLUMN_SCORE));
    assert_string_equal(cell("7", "nearest", COLUMN_NEAREST), cell("7", "mine", COLUMN_SCORE));
    assert_string_equal(cell("7", "mine", COLUMN_STRATEGY), "nearest");
    const double *number = results_rows(&results)->number;
    assert_true(number[COLUMN_SCORE] == 1 + number[COLUMN_WASTE_COST] + number[COLUMN_ERROR_COST]);
    assert_true(number[COLUMN_BOUND] >= 1 && number[COLUMN_SECONDS] > 0 && number[COLUMN_MEMORY] > 0);
    assert_string_equal(run_shell("head -c 31 r.csv").out, "solver,case,score,status,K,T,D,");
}

TEST(files_work_in_place_of_seeds) {
    run_shell("mkdir a b && mixplan gen 5 >a/in.txt && mixplan gen 6 >b/in.txt && echo 5 >seeds");
    bench("a/in.txt a/in.txt --seeds seeds --strategy nearest");
    assert_int_equal(results_count(&results), 2);
    assert_string_equal(cell("in.txt", "nearest", COLUMN_FINGERPRINT), cell("5", "nearest", COLUMN_FINGERPRINT));
    assert_refused("b/in.txt --strategy nearest", "case 'in.txt' was another instance");
    bench("a/in.txt b/in.txt --strategy nearest");
    assert_string_equal(cell("b/in.txt", "nearest", COLUMN_STATUS), "ok");
}

TEST(cases_can_be_shaped_and_chosen) {
    bench("--seeds 0 --K 5 --T 9000 --D 7 --strategy nearest --threads 2");
    assert_string_equal(cell("0", "nearest", COLUMN_OPTIONS), "strategy=nearest threads=2 K=5 T=9000 D=7");
    assert_string_equal(cell("0", "nearest", COLUMN_T), "9000");
    assert_string_equal(run_shell("mixplan bench --seeds 0-1 --only-T 60887- --strategy nearest | cut -d, -f2").out,
                        "case\n0\n");
}

TEST(a_solver_that_fails_scores_0_with_the_reason_and_the_run_goes_on) {
    bench("--seeds 0 --jobs 3 --solver 'exits=" NEAREST "; echo sorry >&2; exit 3' --solver 'dies=kill -SEGV $$' "
          "--solver floods=yes --solver 'shouts=yes >&2' --solver 'cheats=" NEAREST "; echo 2 0 0' "
          "--solver 'binary=head -c 99 /dev/zero' --solver silent=true --solver absent=./absent --strategy nearest");
    static const char *const FAILURES[][3] = {
        {"exits", "crash", "exit code 3: sorry"}, {"dies", "crash", "signal 11"},
        {"floods", "flood", "standard output"},   {"shouts", "flood", "standard error"},
        {"cheats", "illegal", "operation 2001"},  {"binary", "illegal", "NUL"},
        {"silent", "illegal", "line 1"},          {"absent", "crash", "exit code 127"}};
    for (int i = 0; i < COUNT_OF(FAILURES); i++) {
        assert_string_equal(cell("0", FAILURES[i][0], COLUMN_SCORE), "0");
        assert_string_equal(cell("0", FAILURES[i][0], COLUMN_STATUS), FAILURES[i][1]);
        assert_contains(cell("0", FAILURES[i][0], COLUMN_REASON), FAILURES[i][2]);
    }
    assert_string_equal(cell("0", "nearest", COLUMN_STATUS), "ok");
}

TEST(a_hung_solver_is_ended_with_all_that_it_started) {
    write_scratch("hang",
                  "trap '' TERM; (setsid sh -c 'sleep 100 & echo $$ $! >>pids; wait' &); echo $$ >>pids; sleep 100");
    bench("--seeds 0 --solver 'hangs=sh hang' --timeout 0.7");
    assert_string_equal(cell("0", "hangs", COLUMN_STATUS), "timeout");
    assert_all_ended("pids", 3);
}

TEST(a_child_that_holds_the_output_open_does_not_hold_up_the_run) {
    bench("--seeds 0 --solver 'leaves=setsid sleep 100 & echo $! >pids; " NEAREST "'");
    assert_string_equal(cell("0", "leaves", COLUMN_STATUS), "ok");
    assert_all_ended("pids", 1);
}

static void stop_and_resume(const char *signal_name, int code) {
    write_scratch("solver",
                  "echo >>runs; if [ $(wc -l <runs) = 3 ]; then sleep 100 & echo $$ $! >pids; wait; fi; " NEAREST);
    const char *arguments = "--seeds 0-3 --jobs 1 --solver 's=sh solver'";
    Outcome run =
        run_shell("mixplan bench %s -o r.csv & " AWAIT("pids") "kill -%s $!; wait $!", arguments, signal_name);
    assert_int_equal(run.code, code);
    assert_all_ended("pids", 2);
    read_results("r.csv");
    assert_int_equal(results_count(&results), 2);
    bench(arguments);
    assert_int_equal(results_count(&results), 4);
    assert_string_equal(run_shell("wc -l <runs").out, "5\n");
}

TEST(after_kill_9_nothing_runs_on_and_the_same_command_resumes) { stop_and_resume("KILL", 128 + SIGKILL); }
TEST(a_request_to_stop_records_no_failure) { stop_and_resume("TERM", 128 + SIGTERM); }

TEST(a_torn_or_resaved_file_is_resumed) {
    bench("--seeds 0-1 --strategy 'é=nearest' --jobs 1");
    run_shell("printf '\\303\\0\\0' >>r.csv");
    bench("--seeds 0-2 --strategy 'é=nearest'");
    assert_int_equal(results_count(&results), 3);
    run_shell("head -c -40 r.csv >cut && mv cut r.csv");
    bench("--seeds 0-2 --strategy 'é=nearest'");
    assert_int_equal(results_count(&results), 3);
    run_shell("tr ,. ';,' <r.csv | sed 's/$/;mine\\r/' | iconv -f UTF-8 -t UTF-16 >saved && mv saved r.csv");
    bench("--seeds 0-3 --strategy 'é=nearest'");
    assert_string_equal(run_shell("grep -c ',mine$' r.csv; grep -c '^é,3,.*,$' r.csv").out, "4\n1\n");
}

TEST(rows_made_with_other_options_are_never_mixed_in) {
    bench("--seeds 0 --strategy nearest --effort 2 --solver s=true");
    assert_refused("--seeds 0-1 --strategy nearest", "r.csv:");
    assert_refused("--seeds 0-1 --strategy nearest --effort 3", "other options");
    assert_refused("--seeds 1 --strategy nearest --effort 2 --K 5", "other options");
    assert_refused("--seeds 0-1 --solver s=false", "other options");
    assert_refused("--seeds 0-1 --solver s=true --timeout 5", "other options");
    assert_refused("--seeds 0 --solver new=true --D 1", "another instance");
    bench("--seeds 0-1 --strategy nearest --effort 2.0 --strategy more=nearest,effort=3");
    assert_int_equal(results_count(&results), 5);
    assert_string_equal(cell("1", "more", COLUMN_OPTIONS), "strategy=nearest effort=3 threads=1");
}

TEST(tuned_numbers_are_recorded_in_one_order_and_spelling) {
    bench("--seeds 0 --strategy nearest --set batch.sharer_targets=7 --set batch.worth=0.50");
    assert_string_equal(cell("0", "nearest", COLUMN_OPTIONS),
                        "strategy=nearest threads=1 set=batch.worth=0.5 set=batch.sharer_targets=7");
    assert_refused("--seeds 0-1 --strategy nearest --set batch.sharer_targets=7", "other options");
    assert_refused("--seeds 0-1 --strategy nearest --set batch.sharer_targets=8 --set batch.worth=0.5",
                   "other options");
    bench("--seeds 0-1 --set batch.worth=5e-1 --set batch.sharer_targets=3 --set batch.sharer_targets=7.0 --strategy "
          "nearest "
          "--strategy own=nearest,set=batch.worth=2,set=batch.nodes=9");
    assert_int_equal(results_count(&results), 4);
    assert_string_equal(cell("1", "own", COLUMN_OPTIONS),
                        "strategy=nearest threads=1 set=batch.worth=2 set=batch.sharer_targets=7 set=batch.nodes=9");
}

TEST(a_model_goes_by_its_text_and_settings) {
    const char *arguments = "in.txt --strategy batch --strategy nearest --model my.mod:folds=1";
    run_shell("cp $ROOT/lp_models/grams.mod my.mod && cp $ROOT/tests/data/same/clean.txt in.txt");
    bench(arguments);
    assert_contains(cell("in.txt", "batch", COLUMN_OPTIONS), ":folds=1");
    assert_string_equal(cell("in.txt", "nearest", COLUMN_OPTIONS), "strategy=nearest threads=1");
    assert_refused("in.txt --strategy batch,model=my.mod --strategy batch --model my.mod:folds=2", "my.mod");
    assert_refused("in.txt --strategy batch --model my.mod:folds=2", "other options");
    run_shell("echo '# edited' >>my.mod");
    assert_refused(arguments, "other options");
    assert_refused("in.txt --strategy nearest --model my.mod", "no strategy in this benchmark uses");
    run_shell("rm r.csv; sed -i 's/^end;/var never >= 1; s.t. no: never <= 0; end;/' my.mod");
    assert_refused("in.txt --strategy batch --model my.mod", "my.mod");
}

TEST(bad_usage_is_refused_before_any_run) {
    static const char *const CASES[][2] = {
        {"--strategy nearest", "no cases"},
        {"--seeds 5-2", "'5-2' is not a seed"},
        {"--seeds 0 --strategy best", "not one of"},
        {"--seeds 0 --solver ./a.out", "NAME=COMMAND"},
        {"--seeds 0 --solver =true", "cannot name a solver"},
        {"--seeds 0 --strategy nearest --solver nearest=true", "two solvers are named"},
        {"--seeds 0 --shard 3/2", "--shard"},
        {"--seeds 0 --only-T 1-2", "leaves none"},
        {"--seeds 0 --jobs 0", "--jobs"},
        {"--seeds 0 --timeout 0", "--timeout"},
        {"--seeds 0 $ROOT/tests/data/refused/nan-colour.txt", "nan-colour.txt:"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) assert_refused(CASES[i][0], CASES[i][1]);
    write_scratch("r.csv", "my notes\n");
    assert_refused("--seeds 0 --strategy nearest", "not a results file");
}

TEST(two_benchmarks_cannot_write_one_file) {
    Outcome run = run_shell("mixplan bench --seeds 0 --solver 's=echo >going; sleep 100' -o r.csv & " AWAIT(
        "going") "mixplan bench --seeds 1 --strategy nearest -o r.csv; code=$?; kill $!; wait; exit $code");
    assert_int_equal(run.code, 2);
    assert_contains(run.err, "another benchmark is writing");
}

TEST(closed_standard_streams_do_not_spoil_the_file) {
    bench("--seeds 0 --solver 's=" NEAREST "' --solver fails=false <&- >&- 2>&-");
    assert_int_equal(results_count(&results), 2);
    assert_string_equal(cell("0", "s", COLUMN_STATUS), "ok");
}

TEST(plans_are_kept_inside_their_folder) {
    bench("--seeds 4 --strategy '../a%=nearest' --solver 'bad=echo no plan' --solver dies=false --plans kept/plans");
    assert_string_equal(run_shell("find kept -type f | LC_ALL=C sort; cat kept/plans/bad/*").out,
                        "kept/plans/%2E.%2Fa%25/4.txt\nkept/plans/bad/4.illegal.txt\nno plan\n");
    assert_contains(run_shell("mixplan gen 4 | mixplan score - kept/plans/*/4.txt").out,
                    cell("4", "../a%", COLUMN_SCORE));
}

TEST(merge_refuses_unlike_shards_and_keeps_the_old_output) {
    Outcome run = run_shell("for i in 1 2; do mixplan bench --seeds 0-1 --shard $i/2 --strategy nearest --seed $i >$i; "
                            "done; echo old >all.csv; mixplan merge 1 2 -o all.csv || cat all.csv");
    assert_contains(run.err, "2:2: the solver 'nearest' has options");
    assert_string_equal(run.out, "old\n");
    assert_contains(run_shell("mixplan merge 1 -o 1").err, "would replace an input");
}

TEST(a_files_ending_is_not_doubled_unless_a_seed_has_the_name) {
    run_shell("for f in t10 7 8; do " SMALL "$f.txt; done");
    bench("t10.txt 7.txt 8.txt --seeds 7 --strategy nearest --plans p");
    bench("--seeds 8 --strategy nearest --plans p");
    assert_string_equal(run_shell("cd p/nearest; LC_ALL=C ls").out, "7.txt\n7.txt.txt\n8.txt\n8.txt.txt\nt10.txt\n");
    assert_int_equal(run_shell("cd p/nearest; cmp t10.txt 7.txt.txt && cmp t10.txt 8.txt.txt").code, 0);
}

TEST(a_rerun_replaces_one_solvers_rows_and_plans_on_these_cases) {
    run_shell(SMALL "a.txt; " SMALL "b.txt; echo 'echo 1' >mine");
    bench("a.txt b.txt --solver 'mine=sh mine' --solver 'other=echo >>runs' --plans p");
    run_shell("echo '" NEAREST "' >mine; echo >p/mine/a.txt.txt; echo >p/mine/a.html");
    bench("a.txt --solver 'mine=sh mine' --solver 'other=echo >>runs' --plans p --rerun mine");
    assert_int_equal(results_count(&results), 4);
    assert_string_equal(cell("a.txt", "mine", COLUMN_STATUS), "ok");
    assert_string_equal(cell("b.txt", "mine", COLUMN_STATUS), "illegal");
    assert_string_equal(run_shell("wc -l <runs; ls p/mine").out, "2\na.txt\nb.illegal.txt\n");
    assert_refused("a.txt --solver mine=true --rerun other", "--rerun 'other' is not a solver of this command");
    assert_refused("a.txt --solver mine=true --rerun mine", "other options");
    bench("a.txt b.txt --solver mine=false --rerun mine");
    assert_string_equal(cell("b.txt", "mine", COLUMN_STATUS), "crash");
}

TEST(data_lines_become_columns_even_in_a_file_of_the_first_format) {
    write_scratch("one", "echo '[DATA] steps = 1'; echo '[DATA] steps=-2 '; echo '[DATA] no name = 3'; seq 50000\n"
                         "echo '[DATA] score = =a,b'; printf '[DATA] strategy = mine'");
    run_shell(SMALL "in; cp $ROOT/tests/data/results/format-1.csv r.csv");
    bench("in --jobs 1 --solver 'one=sh one >&2' --solver \"two=echo [DATA] more = 5 >&2\" --strategy greedy");
    assert_int_equal(results_count(&results), 12);
    assert_string_equal(cell("in", "one", COLUMN_STRATEGY), "mine");
    const char *text = run_shell("sed 's/.*,\\(x[0-9a-f]*\\|fingerprint\\),/,/' r.csv | uniq").out;
    assert_string_equal(text, ",data_steps,data_score,data_more\n,,,\n,-2,\"'=a,b\",\n,,,5\n,,,\n");
    assert_int_equal(run_shell("mixplan merge r.csv $ROOT/tests/data/results/format-1.csv | grep data_more").code, 0);

    Outcome piped = run_shell("mixplan bench in -j 1 --solver 'one=sh one >&2' --solver 'two=echo [DATA] more=5 >&2'");
    assert_contains(piped.out, ",fingerprint,data_steps,data_score\n");
    assert_contains(piped.err, "names that the first row lacks are dropped");
}

TEST(a_plan_that_the_contest_would_reject_and_a_starved_run_get_warnings) {
    run_shell(SMALL "in");
    Outcome run = run_shell("mixplan bench in --time-limit 30 --solver 's=sleep 1; " NEAREST " | iconv -t UTF-16'");
    assert_contains(run.out, ",ok,");
    assert_contains(run.err, "s on case in: warning: the contest's judge would reject a file saved with UTF-16");
    assert_contains(run.err, "1 run with a time limit got much less than a core (try fewer --jobs).\n1 run done, 0 f");
}

TEST(a_crash_keeps_its_own_message_in_whole_characters) {
    run_shell(SMALL "in");
    write_scratch("aborts", "echo 'x.c:3: Assertion failed.' >&2; kill -ABRT $$");
    bench("in --solver 'c=sh aborts; exit $?' --solver 'long=printf x >&2; yes é | head -n 500 | tr -d \"\\n\" >&2; "
          "false'");
    assert_string_equal(cell("in", "c", COLUMN_REASON), "exit code 134 (Aborted): x.c:3: Assertion failed.");
    assert_contains(cell("in", "long", COLUMN_REASON), "éé...");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(rows_hold_what_the_judge_says_of_strategies_and_commands, start_afresh),
        cmocka_unit_test_setup(files_work_in_place_of_seeds, start_afresh),
        cmocka_unit_test_setup(cases_can_be_shaped_and_chosen, start_afresh),
        cmocka_unit_test_setup(a_solver_that_fails_scores_0_with_the_reason_and_the_run_goes_on, start_afresh),
        cmocka_unit_test_setup(a_hung_solver_is_ended_with_all_that_it_started, start_afresh),
        cmocka_unit_test_setup(a_child_that_holds_the_output_open_does_not_hold_up_the_run, start_afresh),
        cmocka_unit_test_setup(after_kill_9_nothing_runs_on_and_the_same_command_resumes, start_afresh),
        cmocka_unit_test_setup(a_request_to_stop_records_no_failure, start_afresh),
        cmocka_unit_test_setup(a_torn_or_resaved_file_is_resumed, start_afresh),
        cmocka_unit_test_setup(rows_made_with_other_options_are_never_mixed_in, start_afresh),
        cmocka_unit_test_setup(tuned_numbers_are_recorded_in_one_order_and_spelling, start_afresh),
        cmocka_unit_test_setup(a_model_goes_by_its_text_and_settings, start_afresh),
        cmocka_unit_test_setup(bad_usage_is_refused_before_any_run, start_afresh),
        cmocka_unit_test_setup(two_benchmarks_cannot_write_one_file, start_afresh),
        cmocka_unit_test_setup(closed_standard_streams_do_not_spoil_the_file, start_afresh),
        cmocka_unit_test_setup(plans_are_kept_inside_their_folder, start_afresh),
        cmocka_unit_test_setup(merge_refuses_unlike_shards_and_keeps_the_old_output, start_afresh),
        cmocka_unit_test_setup(a_files_ending_is_not_doubled_unless_a_seed_has_the_name, start_afresh),
        cmocka_unit_test_setup(a_rerun_replaces_one_solvers_rows_and_plans_on_these_cases, start_afresh),
        cmocka_unit_test_setup(data_lines_become_columns_even_in_a_file_of_the_first_format, start_afresh),
        cmocka_unit_test_setup(a_plan_that_the_contest_would_reject_and_a_starved_run_get_warnings, start_afresh),
        cmocka_unit_test_setup(a_crash_keeps_its_own_message_in_whole_characters, start_afresh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
