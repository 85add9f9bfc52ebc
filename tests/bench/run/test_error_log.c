/* What is kept of a solver's standard error. */
#include "bench/run/error_log.h"
#include "support/support.h"

/* The text comes a byte at a time, as a pipe may hand it over. */
static ErrorLog log_of(const char *text) {
    ErrorLog log = {0};
    for (; *text; text++) {
        buffer_append(&log.tail, text, 1);
        error_log_digest(&log, false);
    }
    error_log_digest(&log, true);
    return log;
}

TEST(a_crash_is_explained_by_the_programs_own_words) {
    static const char *const CASES[][3] = {
        {"a.out: a.c:3: main: Assertion `n' failed.\nAborted (core dumped)\n", "Aborted",
         "a.out: a.c:3: main: Assertion `n' failed."},
        {"Segmentation fault\n", "Segmentation fault", ""},
        {"\nthread 'main' panicked at a.rs:2:5:\nno well\nnote: run with `RUST_BACKTRACE=1` environment variable\n",
         NULL, "thread 'main' panicked at a.rs:2:5: no well"},
        {"thread 'main' panicked at 'no well', a.rs:2:5\nstack backtrace:\n   0: main\n", NULL,
         "thread 'main' panicked at 'no well', a.rs:2:5"},
        {"terminate called after throwing an instance of 'E'\n  what():  at\nAborted\n", "Aborted",
         "terminate called after throwing an instance of 'E' what():  at"},
        {"Traceback (most recent call last):\n  File \"a.py\"\nKeyError: 3\r\n\n[DATA] steps = 5\n", NULL,
         "KeyError: 3"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        ErrorLog log = log_of(CASES[i][0]);
        Buffer message = {0};
        error_log_explain(&log, CASES[i][1], &message);
        assert_string_equal(message.bytes, CASES[i][2]);
        buffer_free(&message);
        buffer_free(&log.tail);
    }
}

TEST(data_lines_are_read_whole_and_only_so_many_are_kept) {
    Buffer text = {0};
    for (int i = 0; i < 2 * MOST_DATA; i++) buffer_printf(&text, "[DATA] n%d = %d\n", i, i);
    buffer_printf(&text, "[DATA] n0 = %0126dé", 7);
    ErrorLog log = log_of(text.bytes);
    assert_int_equal(log.data.count, MOST_DATA);
    assert_string_equal(log.data.items[12].value, "12");
    assert_string_equal(log.data.items[0].value + 124, "07");
    buffer_free(&text);
    buffer_free(&log.tail);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_crash_is_explained_by_the_programs_own_words),
        cmocka_unit_test(data_lines_are_read_whole_and_only_so_many_are_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
