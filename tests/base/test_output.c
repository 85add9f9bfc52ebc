#include "base/output.h"
#include "support/support.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

/* Each test starts in a folder that holds in.txt, plan.txt and out.txt, which reads "old". */
static int lay_out_files(void **state) {
    (void)state;
    return run_shell("rm -rf -- * && mixplan gen 0 >in.txt && mixplan solve in.txt --strategy nearest -o plan.txt && "
                     "echo old >out.txt")
        .code;
}

static void assert_nothing_changed(void) {
    assert_string_equal(run_shell("cat out.txt; LC_ALL=C ls -A").out, "old\n.err\n.out\nin.txt\nout.txt\nplan.txt\n");
}

/* Each takes `-o FILE`. */
static const char *const WRITERS[] = {"solve in.txt --strategy nearest", "view in.txt plan.txt"};

TEST(a_write_that_runs_out_of_room_leaves_the_old_file) {
    for (int i = 0; i < COUNT_OF(WRITERS); i++) {
        Outcome outcome = run_shell("ulimit -f 4; mixplan %s -o out.txt", WRITERS[i]);
        assert_int_equal(outcome.code, 2);
        assert_contains(outcome.err, "out.txt: cannot write");
        assert_nothing_changed();
    }
}

TEST(a_full_disk_or_a_closed_pipe_is_an_error) {
    const char *commands[] = {"gen 0", "score in.txt plan.txt", "score in.txt plan.txt --csv", WRITERS[0], WRITERS[1]};
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    close(ends[0]);
    for (int i = 0; i < COUNT_OF(commands); i++) {
        Outcome outcome = run_shell("mixplan %s >/dev/full", commands[i]);
        assert_int_equal(outcome.code, 2);
        assert_contains(outcome.err, "cannot write: No space left on device");
        outcome = run_shell("mixplan %s >&%d", commands[i], ends[1]);
        assert_int_equal(outcome.code, 2);
        assert_contains(outcome.err, "cannot write: Broken pipe");
    }
    Outcome unheard = run_shell("mixplan %s -o out.txt >&%d 2>&1; cmp out.txt plan.txt", WRITERS[0], ends[1]);
    assert_int_equal(unheard.code, 0);
    close(ends[1]);
}

static Status write_half_and_die(FILE *stream, const void *context, Error *error) {
    (void)context;
    fputs("half", stream);
    TRY(output_flush(stream, "half", error));
    raise(SIGKILL);
    return MIXPLAN_OK;
}

TEST(a_kill_in_mid_write_leaves_the_old_file_and_no_draft) {
    const char *names[] = {"out.txt", "new.txt"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        pid_t child = fork();
        if (!child) _exit(output_write(scratch_path(names[i]), write_half_and_die, NULL, NULL));
        int status;
        assert_int_equal(waitpid(child, &status, 0), child);
        assert_true(WIFSIGNALED(status));
        assert_nothing_changed();
    }
}

TEST(an_output_that_names_an_input_is_refused) {
    const char *commands[] = {"solve in.txt -o in.txt",
                              "solve in.txt --strategy batch --model grams.mod -o grams.mod",
                              "export in.txt --model grams -o in.txt",
                              "compare in.txt --model grams -o in.txt",
                              "bench in.txt --strategy nearest -o in.txt",
                              "report results -o results",
                              "solve in.txt -o ./soft",
                              "solve soft -o hard",
                              "solve -o in.txt <in.txt",
                              "view in.txt plan.txt -o hard",
                              "view in.txt plan.txt -o plan.txt",
                              "view in.txt plan.txt results -o results",
                              "view in.txt - -o plan.txt <plan.txt"};
    run_shell("ln -s in.txt soft; ln in.txt hard; cp \"$ROOT/lp_models/grams.mod\" .; "
              "cp \"$ROOT/tests/data/fuzz/results/two-solvers.csv\" results; sha256sum -- * >sums");
    for (int i = 0; i < COUNT_OF(commands); i++) {
        Outcome outcome = run_shell("mixplan %s", commands[i]);
        assert_int_equal(outcome.code, 2);
        assert_contains(outcome.err, "would replace an input file");
    }
    assert_int_equal(run_shell("sha256sum -c sums").code, 0);
}

TEST(a_replaced_file_keeps_its_permissions_and_its_link) {
    Outcome outcome = run_shell("chmod 600 out.txt; ln -s out.txt link; umask 027; mixplan %s -o link; "
                                "mixplan %s -o new.txt; cmp out.txt plan.txt && stat -c '%%a %%F' out.txt link new.txt",
                                WRITERS[0], WRITERS[0]);
    assert_string_equal(outcome.out, "600 regular file\n777 symbolic link\n640 regular file\n");
}

TEST(an_output_that_cannot_be_made_is_refused_before_the_input_is_read) {
    const char *outputs[] = {"absent/plan.txt", ".", "''"};
    for (int i = 0; i < COUNT_OF(outputs); i++) {
        Outcome outcome = run_shell("mixplan solve absent.txt -o %s", outputs[i]);
        assert_int_equal(outcome.code, 2);
        assert_contains(outcome.err, "cannot write");
    }
    assert_nothing_changed();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_write_that_runs_out_of_room_leaves_the_old_file, lay_out_files),
        cmocka_unit_test_setup(a_full_disk_or_a_closed_pipe_is_an_error, lay_out_files),
        cmocka_unit_test_setup(a_kill_in_mid_write_leaves_the_old_file_and_no_draft, lay_out_files),
        cmocka_unit_test_setup(an_output_that_names_an_input_is_refused, lay_out_files),
        cmocka_unit_test_setup(a_replaced_file_keeps_its_permissions_and_its_link, lay_out_files),
        cmocka_unit_test_setup(an_output_that_cannot_be_made_is_refused_before_the_input_is_read, lay_out_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
